from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.adjustment_status import AdjustmentStatus
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.line_quantity import LineQuantity
    from ..models.total import Total


T = TypeVar("T", bound="Adjustment")


@_attrs_define
class Adjustment:
    """A change after the purchase. Money moves only in a `refund`, whose total is negative.

    Attributes:
        id (str):
        type_ (str): `cancellation`, `return` or `refund`.
        occurred_at (datetime.datetime):
        status (AdjustmentStatus): Whether an adjustment took effect.
        line_items (list[LineQuantity] | Unset):
        totals (list[Total] | Unset):
        tax (int | Unset): The tax inside a refund's total, where there is any. It is negative, as that total is.
        description (str | Unset):
    """

    id: str
    type_: str
    occurred_at: datetime.datetime
    status: AdjustmentStatus
    line_items: list[LineQuantity] | Unset = UNSET
    totals: list[Total] | Unset = UNSET
    tax: int | Unset = UNSET
    description: str | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        type_ = self.type_

        occurred_at = self.occurred_at.isoformat()

        status = self.status.value

        line_items: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.line_items, Unset):
            line_items = []
            for line_items_item_data in self.line_items:
                line_items_item = line_items_item_data.to_dict()
                line_items.append(line_items_item)

        totals: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.totals, Unset):
            totals = []
            for totals_item_data in self.totals:
                totals_item = totals_item_data.to_dict()
                totals.append(totals_item)

        tax = self.tax

        description = self.description

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "id": id,
                "type": type_,
                "occurred_at": occurred_at,
                "status": status,
            }
        )
        if line_items is not UNSET:
            field_dict["line_items"] = line_items
        if totals is not UNSET:
            field_dict["totals"] = totals
        if tax is not UNSET:
            field_dict["tax"] = tax
        if description is not UNSET:
            field_dict["description"] = description

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.line_quantity import LineQuantity  # noqa: PLC0415
        from ..models.total import Total  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        type_ = d.pop("type")

        occurred_at = datetime.datetime.fromisoformat(d.pop("occurred_at"))

        status = AdjustmentStatus(d.pop("status"))

        _line_items = d.pop("line_items", UNSET)
        line_items: list[LineQuantity] | Unset = UNSET
        if _line_items is not UNSET:
            line_items = []
            for line_items_item_data in _line_items:
                line_items_item = LineQuantity.from_dict(line_items_item_data)

                line_items.append(line_items_item)

        _totals = d.pop("totals", UNSET)
        totals: list[Total] | Unset = UNSET
        if _totals is not UNSET:
            totals = []
            for totals_item_data in _totals:
                totals_item = Total.from_dict(totals_item_data)

                totals.append(totals_item)

        tax = d.pop("tax", UNSET)

        description = d.pop("description", UNSET)

        adjustment = cls(
            id=id,
            type_=type_,
            occurred_at=occurred_at,
            status=status,
            line_items=line_items,
            totals=totals,
            tax=tax,
            description=description,
        )

        adjustment.additional_properties = d
        return adjustment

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
