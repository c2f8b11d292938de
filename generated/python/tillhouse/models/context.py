from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

T = TypeVar("T", bound="Context")


@_attrs_define
class Context:
    """Hints about the buyer, used until an address says better.

    Attributes:
        address_country (str | Unset): An ISO 3166-1 code, such as `US`. English names are read too.
        address_region (str | Unset): The state or province, best as its code, such as `CA`.
        postal_code (str | Unset):
        intent (str | Unset): What the buyer is after, in free text.
        language (str | Unset): A BCP 47 tag.
        currency (str | Unset): The currency that a price filter is written in.
        eligibility (list[str] | Unset): Benefits that the buyer claims. This store grants none.
    """

    address_country: str | Unset = UNSET
    address_region: str | Unset = UNSET
    postal_code: str | Unset = UNSET
    intent: str | Unset = UNSET
    language: str | Unset = UNSET
    currency: str | Unset = UNSET
    eligibility: list[str] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        address_country = self.address_country

        address_region = self.address_region

        postal_code = self.postal_code

        intent = self.intent

        language = self.language

        currency = self.currency

        eligibility: list[str] | Unset = UNSET
        if not isinstance(self.eligibility, Unset):
            eligibility = self.eligibility

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update({})
        if address_country is not UNSET:
            field_dict["address_country"] = address_country
        if address_region is not UNSET:
            field_dict["address_region"] = address_region
        if postal_code is not UNSET:
            field_dict["postal_code"] = postal_code
        if intent is not UNSET:
            field_dict["intent"] = intent
        if language is not UNSET:
            field_dict["language"] = language
        if currency is not UNSET:
            field_dict["currency"] = currency
        if eligibility is not UNSET:
            field_dict["eligibility"] = eligibility

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        address_country = d.pop("address_country", UNSET)

        address_region = d.pop("address_region", UNSET)

        postal_code = d.pop("postal_code", UNSET)

        intent = d.pop("intent", UNSET)

        language = d.pop("language", UNSET)

        currency = d.pop("currency", UNSET)

        eligibility = cast(list[str], d.pop("eligibility", UNSET))

        context = cls(
            address_country=address_country,
            address_region=address_region,
            postal_code=postal_code,
            intent=intent,
            language=language,
            currency=currency,
            eligibility=eligibility,
        )

        context.additional_properties = d
        return context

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
