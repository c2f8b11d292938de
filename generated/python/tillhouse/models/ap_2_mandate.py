from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

T = TypeVar("T", bound="Ap2Mandate")


@_attrs_define
class Ap2Mandate:
    """The buyer's proof of consent to these terms. Required when AP2 mandates were negotiated.

    Attributes:
        checkout_mandate (str | Unset): An SD-JWT with key binding.
    """

    checkout_mandate: str | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        checkout_mandate = self.checkout_mandate

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update({})
        if checkout_mandate is not UNSET:
            field_dict["checkout_mandate"] = checkout_mandate

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        checkout_mandate = d.pop("checkout_mandate", UNSET)

        ap_2_mandate = cls(
            checkout_mandate=checkout_mandate,
        )

        ap_2_mandate.additional_properties = d
        return ap_2_mandate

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
