from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.quantity_unit import QuantityUnit


T = TypeVar("T", bound="ItemReference")


@_attrs_define
class ItemReference:
    """Names a variant.

    Attributes:
        id (str): A variant id from the catalog.
        quantity_unit (QuantityUnit | Unset): The unit that the agent believes it orders in. This store sells whole
            items only: `C62` at scale 0.
    """

    id: str
    quantity_unit: QuantityUnit | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        quantity_unit: dict[str, Any] | Unset = UNSET
        if not isinstance(self.quantity_unit, Unset):
            quantity_unit = self.quantity_unit.to_dict()

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "id": id,
            }
        )
        if quantity_unit is not UNSET:
            field_dict["quantity_unit"] = quantity_unit

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.quantity_unit import QuantityUnit  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        _quantity_unit = d.pop("quantity_unit", UNSET)
        quantity_unit: QuantityUnit | Unset
        if isinstance(_quantity_unit, Unset):
            quantity_unit = UNSET
        else:
            quantity_unit = QuantityUnit.from_dict(_quantity_unit)

        item_reference = cls(
            id=id,
            quantity_unit=quantity_unit,
        )

        item_reference.additional_properties = d
        return item_reference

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
