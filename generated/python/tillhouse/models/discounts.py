from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.applied_discount import AppliedDiscount


T = TypeVar("T", bound="Discounts")


@_attrs_define
class Discounts:
    """The codes sent and the discounts in force. A rejected code has a warning. Needs the discount extension.

    Attributes:
        codes (list[str] | Unset):
        applied (list[AppliedDiscount] | Unset):
    """

    codes: list[str] | Unset = UNSET
    applied: list[AppliedDiscount] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        codes: list[str] | Unset = UNSET
        if not isinstance(self.codes, Unset):
            codes = self.codes

        applied: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.applied, Unset):
            applied = []
            for applied_item_data in self.applied:
                applied_item = applied_item_data.to_dict()
                applied.append(applied_item)

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update({})
        if codes is not UNSET:
            field_dict["codes"] = codes
        if applied is not UNSET:
            field_dict["applied"] = applied

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.applied_discount import AppliedDiscount  # noqa: PLC0415

        d = dict(src_dict)
        codes = cast(list[str], d.pop("codes", UNSET))

        _applied = d.pop("applied", UNSET)
        applied: list[AppliedDiscount] | Unset = UNSET
        if _applied is not UNSET:
            applied = []
            for applied_item_data in _applied:
                applied_item = AppliedDiscount.from_dict(applied_item_data)

                applied.append(applied_item)

        discounts = cls(
            codes=codes,
            applied=applied,
        )

        discounts.additional_properties = d
        return discounts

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
