from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.item_reference import ItemReference


T = TypeVar("T", bound="LineItemInput")


@_attrs_define
class LineItemInput:
    """A variant and how many of it.

    Attributes:
        item (ItemReference): Names a variant.
        quantity (int):
        id (str | Unset): On an update, the id of the line to keep.
    """

    item: ItemReference
    quantity: int
    id: str | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        item = self.item.to_dict()

        quantity = self.quantity

        id = self.id

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "item": item,
                "quantity": quantity,
            }
        )
        if id is not UNSET:
            field_dict["id"] = id

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.item_reference import ItemReference  # noqa: PLC0415

        d = dict(src_dict)
        item = ItemReference.from_dict(d.pop("item"))

        quantity = d.pop("quantity")

        id = d.pop("id", UNSET)

        line_item_input = cls(
            item=item,
            quantity=quantity,
            id=id,
        )

        line_item_input.additional_properties = d
        return line_item_input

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
