from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

T = TypeVar("T", bound="Locality")


@_attrs_define
class Locality:
    """Part of an address.

    Attributes:
        address_country (str | Unset): An ISO 3166-1 code, such as `US`. English names are read too.
        address_region (str | Unset): The state or province, best as its code, such as `CA`.
        postal_code (str | Unset):
    """

    address_country: str | Unset = UNSET
    address_region: str | Unset = UNSET
    postal_code: str | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        address_country = self.address_country

        address_region = self.address_region

        postal_code = self.postal_code

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update({})
        if address_country is not UNSET:
            field_dict["address_country"] = address_country
        if address_region is not UNSET:
            field_dict["address_region"] = address_region
        if postal_code is not UNSET:
            field_dict["postal_code"] = postal_code

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        address_country = d.pop("address_country", UNSET)

        address_region = d.pop("address_region", UNSET)

        postal_code = d.pop("postal_code", UNSET)

        locality = cls(
            address_country=address_country,
            address_region=address_region,
            postal_code=postal_code,
        )

        locality.additional_properties = d
        return locality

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
