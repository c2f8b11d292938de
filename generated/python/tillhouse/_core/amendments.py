# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
"""UCP's update replaces a whole cart or checkout. This builds the one that changes only what was named."""

from .calls import given
from .model import Json, member


def amended(basket: Json, changes: Json) -> Json:
    rest = given(changes)
    address, option_id = rest.pop("shipping_address", None), rest.pop("shipping_option_id", None)
    lines: list[Json] = rest.get("line_items", [_as_requested(line) for line in basket["line_items"]])
    line_ids = [line["id"] for line in lines if line.get("id")]
    kept = {
        "line_items": lines,
        "discounts": _picked(basket.get("discounts") or {}, "codes") or None,
        "payment": basket["payment"] if member(basket, "payment", "instruments") else None,
    }
    merged = {name: given((basket.get(name) or {}) | rest.get(name, {})) or None for name in ("buyer", "context")}

    fulfillment: Json = rest.get("fulfillment", {"methods": _methods_of(basket, line_ids)})
    methods: list[Json] = list(fulfillment.get("methods") or [])
    if address is not None or option_id is not None:
        at = next((at for at, each in enumerate(methods) if each.get("type", "shipping") == "shipping"), len(methods))
        shipping: Json = methods[at] if at < len(methods) else {"type": "shipping", "line_item_ids": line_ids}
        methods[at : at + 1] = [_with_shipping(shipping, address, option_id)]
    return given(kept | rest | merged | ({"fulfillment": {**fulfillment, "methods": methods}} if methods else {}))


def _picked(source: Json, *names: str) -> Json:
    return given({name: source.get(name) for name in names})


def _without(source: Json, *names: str) -> Json:
    return {name: value for name, value in source.items() if name not in names}


def _as_requested(line: Json) -> Json:
    """Only what the store adds is taken out. Another store's `quantity_unit` decides what the quantity means."""
    return {**_without(line, "totals"), "item": _without(line["item"], "title", "price", "image_url")}


def _methods_of(checkout: Json, line_ids: list[str]) -> list[Json]:
    """A new line has no id yet, so the store is left to say which method carries it."""
    methods: list[Json] = member(checkout, "fulfillment", "methods") or []
    return [
        given(
            {
                **_picked(method, "id", "type", "destinations", "selected_destination_id"),
                "line_item_ids": [each for each in method.get("line_item_ids") or () if each in line_ids],
                "groups": [_picked(group, "id", "selected_option_id") for group in method.get("groups") or ()] or None,
            }
        )
        for method in methods
    ]


def _with_shipping(method: Json, address: Json | None, option_id: str | None) -> Json:
    """Rates belong to an address, so with a new one the rate is chosen afresh."""
    groups: list[Json] = method.get("groups") or [{}]
    moved: Json = {} if address is None else {"destinations": [address], "selected_destination_id": None}
    chosen = None if option_id is None else [{**group, "selected_option_id": option_id} for group in groups]
    return given({**method, **moved, "groups": chosen})
