STORE=http://localhost:8787
AGENT="UCP-Agent: profile=\"$STORE/sandbox/agents/2026-08-25.json\""

ID=$(curl -s $STORE/checkout-sessions -H "$AGENT" -d '{
  "line_items": [{"item": {"id": "tempo-runner-blue-9"}, "quantity": 1}],
  "buyer": {"email": "buyer@example.com"}, "discounts": {"codes": ["WELCOME10"]},
  "fulfillment": {"methods": [{"type": "shipping", "destinations": [{"street_address": "1 Example Street",
    "address_locality": "Sacramento", "address_region": "CA", "postal_code": "95814", "address_country": "US"}]}]}
}' | node -p 'JSON.parse(fs.readFileSync(0)).id')

curl $STORE/checkout-sessions/$ID/complete -H "$AGENT" -d '{"payment": {"instruments": [{"id": "card_1",
  "handler_id": "mock_payment_handler", "type": "card", "credential": {"type": "token", "token": "success_token"}}]}}'
