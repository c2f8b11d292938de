from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.postal_address import PostalAddress


T = TypeVar("T", bound="Destination")


@_attrs_define
class Destination:
    """An address that the goods can go to, or a location where they can be collected.

    Attributes:
        id (str):
        type_ (str): `shipping_address`, or `business_location`, which has `name` and `address` instead.
        first_name (str | Unset):
        last_name (str | Unset):
        street_address (str | Unset):
        extended_address (str | Unset): Apartment, floor or suite.
        address_locality (str | Unset): The city or town.
        address_country (str | Unset): An ISO 3166-1 code, such as `US`. English names are read too.
        address_region (str | Unset): The state or province, best as its code, such as `CA`.
        postal_code (str | Unset):
        phone_number (str | Unset):
        name (str | Unset):
        address (PostalAddress | Unset): A postal address.
    """

    id: str
    type_: str
    first_name: str | Unset = UNSET
    last_name: str | Unset = UNSET
    street_address: str | Unset = UNSET
    extended_address: str | Unset = UNSET
    address_locality: str | Unset = UNSET
    address_country: str | Unset = UNSET
    address_region: str | Unset = UNSET
    postal_code: str | Unset = UNSET
    phone_number: str | Unset = UNSET
    name: str | Unset = UNSET
    address: PostalAddress | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        type_ = self.type_

        first_name = self.first_name

        last_name = self.last_name

        street_address = self.street_address

        extended_address = self.extended_address

        address_locality = self.address_locality

        address_country = self.address_country

        address_region = self.address_region

        postal_code = self.postal_code

        phone_number = self.phone_number

        name = self.name

        address: dict[str, Any] | Unset = UNSET
        if not isinstance(self.address, Unset):
            address = self.address.to_dict()

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "id": id,
                "type": type_,
            }
        )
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
        if name is not UNSET:
            field_dict["name"] = name
        if address is not UNSET:
            field_dict["address"] = address

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.postal_address import PostalAddress  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        type_ = d.pop("type")

        first_name = d.pop("first_name", UNSET)

        last_name = d.pop("last_name", UNSET)

        street_address = d.pop("street_address", UNSET)

        extended_address = d.pop("extended_address", UNSET)

        address_locality = d.pop("address_locality", UNSET)

        address_country = d.pop("address_country", UNSET)

        address_region = d.pop("address_region", UNSET)

        postal_code = d.pop("postal_code", UNSET)

        phone_number = d.pop("phone_number", UNSET)

        name = d.pop("name", UNSET)

        _address = d.pop("address", UNSET)
        address: PostalAddress | Unset
        if isinstance(_address, Unset):
            address = UNSET
        else:
            address = PostalAddress.from_dict(_address)

        destination = cls(
            id=id,
            type_=type_,
            first_name=first_name,
            last_name=last_name,
            street_address=street_address,
            extended_address=extended_address,
            address_locality=address_locality,
            address_country=address_country,
            address_region=address_region,
            postal_code=postal_code,
            phone_number=phone_number,
            name=name,
            address=address,
        )

        destination.additional_properties = d
        return destination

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
