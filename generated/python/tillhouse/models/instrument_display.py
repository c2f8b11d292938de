from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

T = TypeVar("T", bound="InstrumentDisplay")


@_attrs_define
class InstrumentDisplay:
    """What lets the buyer recognise an instrument.

    Attributes:
        brand (str | Unset):
        last_digits (str | Unset):
        expiry_month (int | Unset):
        expiry_year (int | Unset):
        description (str | Unset):
    """

    brand: str | Unset = UNSET
    last_digits: str | Unset = UNSET
    expiry_month: int | Unset = UNSET
    expiry_year: int | Unset = UNSET
    description: str | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        brand = self.brand

        last_digits = self.last_digits

        expiry_month = self.expiry_month

        expiry_year = self.expiry_year

        description = self.description

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update({})
        if brand is not UNSET:
            field_dict["brand"] = brand
        if last_digits is not UNSET:
            field_dict["last_digits"] = last_digits
        if expiry_month is not UNSET:
            field_dict["expiry_month"] = expiry_month
        if expiry_year is not UNSET:
            field_dict["expiry_year"] = expiry_year
        if description is not UNSET:
            field_dict["description"] = description

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        brand = d.pop("brand", UNSET)

        last_digits = d.pop("last_digits", UNSET)

        expiry_month = d.pop("expiry_month", UNSET)

        expiry_year = d.pop("expiry_year", UNSET)

        description = d.pop("description", UNSET)

        instrument_display = cls(
            brand=brand,
            last_digits=last_digits,
            expiry_month=expiry_month,
            expiry_year=expiry_year,
            description=description,
        )

        instrument_display.additional_properties = d
        return instrument_display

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
