from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

T = TypeVar("T", bound="AvailableMethod")


@_attrs_define
class AvailableMethod:
    """A way in which some lines could reach the buyer.

    Attributes:
        type_ (str): `shipping` or `pickup`.
        line_item_ids (list[str]):
        description (str | Unset):
    """

    type_: str
    line_item_ids: list[str]
    description: str | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        type_ = self.type_

        line_item_ids = self.line_item_ids

        description = self.description

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "type": type_,
                "line_item_ids": line_item_ids,
            }
        )
        if description is not UNSET:
            field_dict["description"] = description

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        type_ = d.pop("type")

        line_item_ids = cast(list[str], d.pop("line_item_ids"))

        description = d.pop("description", UNSET)

        available_method = cls(
            type_=type_,
            line_item_ids=line_item_ids,
            description=description,
        )

        available_method.additional_properties = d
        return available_method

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
