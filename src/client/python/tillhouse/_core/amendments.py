"""UCP's update replaces a whole cart or checkout. This builds the one that changes only what was named."""

from .calls import given
from .model import Json, member


def amended(basket: Json, changes: Json) -> Json:
    rest = given(changes)
    address, option_id = rest.pop("shipping_address", None), rest.pop("shipping_option_id", None)
    kept = {
        "line_items": [
            {**_picked(line, "id", "quantity"), "item": _picked(line["item"], "id")} for line in basket["line_items"]
        ],
        "discounts": _picked(basket.get("discounts") or {}, "codes") or None,
        "payment": basket["payment"] if member(basket, "payment", "instruments") else None,
    }
    merged = {name: given((basket.get(name) or {}) | rest.get(name, {})) or None for name in ("buyer", "context")}

    fulfillment: Json = rest.get("fulfillment", {"methods": _methods_of(basket, same_lines="line_items" not in rest)})
    methods: list[Json] = list(fulfillment.get("methods") or [])
    if address is not None or option_id is not None:
        at = next((at for at, each in enumerate(methods) if each.get("type", "shipping") == "shipping"), len(methods))
        methods[at : at + 1] = [
            _with_shipping(methods[at] if at < len(methods) else {"type": "shipping"}, address, option_id)
        ]
    return given(kept | rest | merged | ({"fulfillment": {**fulfillment, "methods": methods}} if methods else {}))


def _picked(source: Json, *names: str) -> Json:
    return given({name: source.get(name) for name in names})


def _methods_of(checkout: Json, same_lines: bool) -> list[Json]:
    """When the lines change, the store is left to say which of them each method carries."""
    names = ["id", "type", "destinations", "selected_destination_id", *(["line_item_ids"] if same_lines else [])]
    methods: list[Json] = member(checkout, "fulfillment", "methods") or []
    return [
        given(
            {
                **_picked(method, *names),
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
