from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

T = TypeVar("T", bound="OptionValue")


@_attrs_define
class OptionValue:
    """A value that an option can take. Product detail adds how it stands beside the other selections.

    Attributes:
        label (str):
        available (bool | Unset): A variant with this value can be bought.
        exists (bool | Unset): A variant with this value exists.
    """

    label: str
    available: bool | Unset = UNSET
    exists: bool | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        label = self.label

        available = self.available

        exists = self.exists

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "label": label,
            }
        )
        if available is not UNSET:
            field_dict["available"] = available
        if exists is not UNSET:
            field_dict["exists"] = exists

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        label = d.pop("label")

        available = d.pop("available", UNSET)

        exists = d.pop("exists", UNSET)

        option_value = cls(
            label=label,
            available=available,
            exists=exists,
        )

        option_value.additional_properties = d
        return option_value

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
