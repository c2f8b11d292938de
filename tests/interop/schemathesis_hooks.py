"""Steers Schemathesis past negotiation and onto real records, and notes each reply."""

import itertools
import json
import os

import requests
import schemathesis

STORE = os.environ["STORE_URL"]
AGENT = os.environ["UCP_AGENT"]
# Request bodies that succeed in the demo store: `cart`, `checkout` and `payment`.
BODIES = json.loads(os.environ["GOOD_BODIES"])
VARIANT = BODIES["cart"]["line_items"][0]["item"]["id"]
CALLS = itertools.count()


def post(path, body=None):
    reply = requests.post(STORE + path, json=body, headers={"UCP-Agent": AGENT}, timeout=60)
    reply.raise_for_status()
    return reply.json()


def record_for(path):
    """The id of a new record. For an event stream it is a finished one, so that the stream ends."""
    if path.startswith("/carts"):
        return post("/carts", BODIES["cart"])["id"]
    collection, id = "/checkout-sessions", post("/checkout-sessions", BODIES["checkout"])["id"]
    if "/orders" in path:
        collection, id = "/orders", post(f"/checkout-sessions/{id}/complete", BODIES["payment"])["order"]["id"]
    if path.endswith("/events"):
        post(f"{collection}/{id}/cancel")
    return id


def name_real_variants(value):
    if isinstance(value, dict):
        if isinstance(value.get("item"), dict) and isinstance(value["item"].get("id"), str):
            value["item"]["id"] = VARIANT
        value = list(value.values())
    for child in value if isinstance(value, list) else []:
        name_real_variants(child)


@schemathesis.hook
def before_load_schema(_context, document):
    """Schemathesis holds each event to a stream's `schema`, which in OpenAPI 3.1 describes the whole body."""
    for path, item in document["paths"].items():
        if path.endswith("/events"):
            stream = item["get"]["responses"]["200"]["content"]["text/event-stream"]
            stream["schema"] = stream.pop("x-oai-itemSchema")


@schemathesis.hook
def before_call(_context, case, kwargs):
    # HTTP has no way to send a header value beyond Latin-1.
    for name, value in list(case.headers.items()):
        if isinstance(value, str):
            case.headers[name] = value.encode("latin-1", "replace").decode("latin-1")
    if not case.path.startswith("/merchant"):
        # The store fetches the URL in this header, so it is never a generated one.
        case.headers["UCP-Agent"] = AGENT
        if case.path == "/orders":
            case.headers["Authorization"] = f"Bearer {os.environ['BUYER_TOKEN']}"
    elif not case.path.startswith("/merchant/orders"):
        return
    # One case in four keeps its generated ids, but for a stream of a record that Schemathesis saw in an earlier
    # reply, which would stay open.
    stays_open = case.path.endswith("/events") and str(case.path_parameters.get("id")).startswith(("chk_", "ord_"))
    if next(CALLS) % 4 == 3 and not stays_open:
        return
    name_real_variants(case.body)
    if "id" in (case.path_parameters or {}):
        case.path_parameters["id"] = record_for(case.path)


@schemathesis.hook
def after_call(_context, case, response):
    served = response.status_code < 300 and b'"status":"error"' not in response.content
    with open(os.environ["REPLY_LOG"], "a") as log:
        print(json.dumps({"operation": case.operation.definition.raw["operationId"], "served": served}), file=log)
