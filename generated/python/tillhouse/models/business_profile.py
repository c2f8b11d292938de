from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.business_terms import BusinessTerms
    from ..models.public_key import PublicKey


T = TypeVar("T", bound="BusinessProfile")


@_attrs_define
class BusinessProfile:
    """What the store serves, and where.

    Attributes:
        ucp (BusinessTerms): The store's release, transports, capabilities and ways to pay.
        keys (list[PublicKey] | Unset): The keys that sign the store's webhooks, completions and AP2 authorizations.
        signing_keys (list[PublicKey] | Unset): The same keys, under the name that releases before 2026-08-25 look for.
    """

    ucp: BusinessTerms
    keys: list[PublicKey] | Unset = UNSET
    signing_keys: list[PublicKey] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        ucp = self.ucp.to_dict()

        keys: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.keys, Unset):
            keys = []
            for keys_item_data in self.keys:
                keys_item = keys_item_data.to_dict()
                keys.append(keys_item)

        signing_keys: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.signing_keys, Unset):
            signing_keys = []
            for signing_keys_item_data in self.signing_keys:
                signing_keys_item = signing_keys_item_data.to_dict()
                signing_keys.append(signing_keys_item)

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "ucp": ucp,
            }
        )
        if keys is not UNSET:
            field_dict["keys"] = keys
        if signing_keys is not UNSET:
            field_dict["signing_keys"] = signing_keys

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.business_terms import BusinessTerms  # noqa: PLC0415
        from ..models.public_key import PublicKey  # noqa: PLC0415

        d = dict(src_dict)
        ucp = BusinessTerms.from_dict(d.pop("ucp"))

        _keys = d.pop("keys", UNSET)
        keys: list[PublicKey] | Unset = UNSET
        if _keys is not UNSET:
            keys = []
            for keys_item_data in _keys:
                keys_item = PublicKey.from_dict(keys_item_data)

                keys.append(keys_item)

        _signing_keys = d.pop("signing_keys", UNSET)
        signing_keys: list[PublicKey] | Unset = UNSET
        if _signing_keys is not UNSET:
            signing_keys = []
            for signing_keys_item_data in _signing_keys:
                signing_keys_item = PublicKey.from_dict(signing_keys_item_data)

                signing_keys.append(signing_keys_item)

        business_profile = cls(
            ucp=ucp,
            keys=keys,
            signing_keys=signing_keys,
        )

        business_profile.additional_properties = d
        return business_profile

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
