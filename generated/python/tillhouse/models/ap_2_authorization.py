from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

T = TypeVar("T", bound="Ap2Authorization")


@_attrs_define
class Ap2Authorization:
    """The store's signature over this checkout. Needs the AP2 mandates extension.

    Attributes:
        merchant_authorization (str | Unset): A detached JWS over the checkout's JCS form, less `ap2`.
    """

    merchant_authorization: str | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        merchant_authorization = self.merchant_authorization

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update({})
        if merchant_authorization is not UNSET:
            field_dict["merchant_authorization"] = merchant_authorization

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        merchant_authorization = d.pop("merchant_authorization", UNSET)

        ap_2_authorization = cls(
            merchant_authorization=merchant_authorization,
        )

        ap_2_authorization.additional_properties = d
        return ap_2_authorization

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
