# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
from collections.abc import Iterator
from dataclasses import replace

from .._core.calls import Call, CallOptions
from .._core.errors import StoreError
from .._core.model import Json, encoded, member
from .transport import Transport


def pages(transport: Transport, call: Call, options: CallOptions) -> Iterator[Json]:
    """Each page in turn. The cursor is UCP's `pagination`, or the merchant API's `cursor` and `next_cursor`."""
    seen: set[str] = set()
    while True:
        # Each page is a request of its own, so no two share a key.
        page = transport.call(call, {**options, "idempotency_key": None})
        yield page
        if "cursor" in call.query:
            cursor = page.get("next_cursor")
            call = replace(call, query={**call.query, "cursor": cursor})
        else:
            cursor = member(page, "pagination", "has_next_page") and member(page, "pagination", "cursor")
            body: Json = encoded(call.body)
            call = replace(call, body={**body, "pagination": {**(body["pagination"] or {}), "cursor": cursor}})
        if not cursor:
            return
        if cursor in seen:
            raise StoreError("unexpected_reply", "The store gave the same cursor twice, so its pages would never end.")
        seen.add(cursor)
