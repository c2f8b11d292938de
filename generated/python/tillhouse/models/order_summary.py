from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

T = TypeVar("T", bound="OrderSummary")


@_attrs_define
class OrderSummary:
    """One order in a list. `get_order` has the rest.

    Attributes:
        id (str):
        label (str): The number that the buyer sees.
        placed_at (str): In RFC 3339.
        status (str): Such as `unfulfilled`, `shipped`, `delivered` or `canceled`. Expect others.
        currency (str):
        total (int): What was paid, in minor units.
        titles (list[str]): The titles of its first few lines.
    """

    id: str
    label: str
    placed_at: str
    status: str
    currency: str
    total: int
    titles: list[str]
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        label = self.label

        placed_at = self.placed_at

        status = self.status

        currency = self.currency

        total = self.total

        titles = self.titles

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "id": id,
                "label": label,
                "placed_at": placed_at,
                "status": status,
                "currency": currency,
                "total": total,
                "titles": titles,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        id = d.pop("id")

        label = d.pop("label")

        placed_at = d.pop("placed_at")

        status = d.pop("status")

        currency = d.pop("currency")

        total = d.pop("total")

        titles = cast(list[str], d.pop("titles"))

        order_summary = cls(
            id=id,
            label=label,
            placed_at=placed_at,
            status=status,
            currency=currency,
            total=total,
            titles=titles,
        )

        order_summary.additional_properties = d
        return order_summary

    @property
    def additional_keys(self) -> list[str]:
        return list(self.additional_properties.keys())

    def __getitem__(self, key: str) -> Any:
        return self.additional_properties[key]

    def __setitem__(self, key: str, value: Any) -> None:
        self.additional_properties[key] = value

    def __delitem__(self, key: str) -> None:
        del self.additional_properties[key]

    def __contains__(self, key: str) -> bool:
        return key in self.additional_properties
