from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

T = TypeVar("T", bound="PostalAddress")


@_attrs_define
class PostalAddress:
    """A postal address.

    Attributes:
        first_name (str | Unset):
        last_name (str | Unset):
        street_address (str | Unset):
        extended_address (str | Unset): Apartment, floor or suite.
        address_locality (str | Unset): The city or town.
        address_country (str | Unset): An ISO 3166-1 code, such as `US`. English names are read too.
        address_region (str | Unset): The state or province, best as its code, such as `CA`.
        postal_code (str | Unset):
        phone_number (str | Unset):
    """

    first_name: str | Unset = UNSET
    last_name: str | Unset = UNSET
    street_address: str | Unset = UNSET
    extended_address: str | Unset = UNSET
    address_locality: str | Unset = UNSET
    address_country: str | Unset = UNSET
    address_region: str | Unset = UNSET
    postal_code: str | Unset = UNSET
    phone_number: str | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        first_name = self.first_name

        last_name = self.last_name

        street_address = self.street_address

        extended_address = self.extended_address

        address_locality = self.address_locality

        address_country = self.address_country

        address_region = self.address_region

        postal_code = self.postal_code

        phone_number = self.phone_number

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update({})
        if first_name is not UNSET:
            field_dict["first_name"] = first_name
        if last_name is not UNSET:
            field_dict["last_name"] = last_name
        if street_address is not UNSET:
            field_dict["street_address"] = street_address
        if extended_address is not UNSET:
            field_dict["extended_address"] = extended_address
        if address_locality is not UNSET:
            field_dict["address_locality"] = address_locality
        if address_country is not UNSET:
            field_dict["address_country"] = address_country
        if address_region is not UNSET:
            field_dict["address_region"] = address_region
        if postal_code is not UNSET:
            field_dict["postal_code"] = postal_code
        if phone_number is not UNSET:
            field_dict["phone_number"] = phone_number

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        first_name = d.pop("first_name", UNSET)

        last_name = d.pop("last_name", UNSET)

        street_address = d.pop("street_address", UNSET)

        extended_address = d.pop("extended_address", UNSET)

        address_locality = d.pop("address_locality", UNSET)

        address_country = d.pop("address_country", UNSET)

        address_region = d.pop("address_region", UNSET)

        postal_code = d.pop("postal_code", UNSET)

        phone_number = d.pop("phone_number", UNSET)

        postal_address = cls(
            first_name=first_name,
            last_name=last_name,
            street_address=street_address,
            extended_address=extended_address,
            address_locality=address_locality,
            address_country=address_country,
            address_region=address_region,
            postal_code=postal_code,
            phone_number=phone_number,
        )

        postal_address.additional_properties = d
        return postal_address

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
