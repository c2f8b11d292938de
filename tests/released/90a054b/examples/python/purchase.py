"""Buys a pair of shoes from a sandbox store. The first card is declined and the second one pays."""

import os
from pathlib import Path
from typing import TypeVar
from uuid import uuid4

from signing import SignRequests
from tillhouse import Client
from tillhouse import models as m
from tillhouse.api.catalog import search_catalog
from tillhouse.api.checkout import complete_checkout, create_checkout
from tillhouse.api.order import get_order

Reply = TypeVar("Reply")

store = os.environ.get("STORE_URL", "http://localhost:8787")
profile = os.environ.get("AGENT_PROFILE", f"{store}/sandbox/agents/2026-08-25.json")
key = os.environ.get("AGENT_KEY")
auth = SignRequests(os.environ["AGENT_KEY_ID"], Path(key).read_bytes()) if key else None
client = Client(store, httpx_args={"auth": auth}, timeout=30, raise_on_unexpected_status=True)
agent = f'profile="{profile}"'


def ok(reply: Reply | m.ErrorResponse | m.ProtocolError | None) -> Reply:
    if isinstance(reply, m.ProtocolError):
        raise SystemExit(f"Refused ({reply.code}): {reply.content}")
    if isinstance(reply, m.ErrorResponse):
        raise SystemExit(reply.messages[0].content)
    assert reply is not None
    return reply


found = ok(search_catalog.sync(client=client, ucp_agent=agent, body=m.SearchRequest(query="blue running shoes")))
variant = next(v for product in found.products for v in product.variants if v.availability and v.availability.available)

address = m.DestinationInput(
    street_address="1 Example Street",
    address_locality="Sacramento",
    address_region="CA",
    postal_code="95814",
    address_country="US",
)
request = m.CheckoutCreateRequest(
    line_items=[m.LineItemInput(item=m.ItemReference(id=variant.id), quantity=1)],
    buyer=m.BuyerInput(email="buyer@example.com"),
    fulfillment=m.FulfillmentInput(methods=[m.FulfillmentMethodInput(type_="shipping", destinations=[address])]),
)
checkout = ok(create_checkout.sync(client=client, ucp_agent=agent, idempotency_key=str(uuid4()), body=request))

for token in ("fail_token", "success_token"):
    credential = m.Credential(type_="token", token=token)
    card = m.PaymentInstrumentInput(id="card", handler_id="mock_payment_handler", type_="card", credential=credential)
    payment = m.CheckoutCompleteRequest(payment=m.PaymentInput(instruments=[card]))
    checkout = ok(
        complete_checkout.sync(checkout.id, client=client, ucp_agent=agent, idempotency_key=str(uuid4()), body=payment)
    )
    # A decline is an outcome and not an HTTP error: the checkout comes back with a message.
    decline = next((message for message in checkout.messages or [] if message.code == "payment_failed"), None)
    if not decline:
        break
    print(f"Declined: {decline.content}")

if not checkout.order:
    raise SystemExit(f"The checkout is {checkout.status}. The buyer can carry on at {checkout.continue_url}")
order = ok(get_order.sync(checkout.order.id, client=client, ucp_agent=agent))
print(f"Ordered {order.line_items[0].item.title}: {order.id}")
