"""Buys a pair of shoes from a sandbox store. The first card is declined and the second one pays."""

import os

import tillhouse
from tillhouse.shopping import Credential, DestinationInputDict, PaymentInstrumentInput

url = os.environ.get("STORE_URL", "http://localhost:8787")
key = tillhouse.SigningKey.load(path) if (path := os.environ.get("AGENT_KEY")) else None
profile = os.environ.get("AGENT_PROFILE", f"{url}/sandbox/agents/2026-08-25.json")
store = tillhouse.connect(url, profile=profile, signing_key=key)

found = store.search_catalog(query="blue running shoes", filters={"available": True})
city: DestinationInputDict = {"address_locality": "Sacramento", "address_region": "CA", "address_country": "US"}
address: DestinationInputDict = {"street_address": "1 Example Street", "postal_code": "95814", **city}
checkout = store.create_checkout(
    line_items=[{"item": {"id": found.products[0].variants[0].id}, "quantity": 1}],
    buyer={"email": "buyer@example.com"},
    fulfillment={"methods": [{"type": "shipping", "destinations": [address]}]},
)

for token in ("fail_token", "success_token"):
    credential = Credential(type="token", token=token)
    card = PaymentInstrumentInput(id="card", handler_id="mock_payment_handler", type="card", credential=credential)
    checkout = store.complete_checkout(checkout.id, payment={"instruments": [card]})
    # A decline is an outcome and not an exception: the checkout comes back with a message.
    decline = next((message for message in checkout.messages or [] if message.code == "payment_failed"), None)
    if not decline:
        break
    print(f"Declined: {decline.content}")

if not checkout.order:
    raise SystemExit(f"The checkout is {checkout.status}. Send the buyer to {checkout.continue_url}")
order = store.get_order(checkout.order.id)
print(f"Ordered {order.line_items[0].item.title}: {order.id}")
