from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

T = TypeVar("T", bound="SpecialHours")


@_attrs_define
class SpecialHours:
    """A span of opening, or a closure, that stands in for the weekly hours on some dates.

    Attributes:
        valid_from (str): The first local date.
        valid_through (str): The last local date.
        title (str | Unset): Such as the holiday's name.
        opens (str | Unset): Left out with `closes`, the location is closed on these dates.
        closes (str | Unset):
    """

    valid_from: str
    valid_through: str
    title: str | Unset = UNSET
    opens: str | Unset = UNSET
    closes: str | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        valid_from = self.valid_from

        valid_through = self.valid_through

        title = self.title

        opens = self.opens

        closes = self.closes

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "valid_from": valid_from,
                "valid_through": valid_through,
            }
        )
        if title is not UNSET:
            field_dict["title"] = title
        if opens is not UNSET:
            field_dict["opens"] = opens
        if closes is not UNSET:
            field_dict["closes"] = closes

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        valid_from = d.pop("valid_from")

        valid_through = d.pop("valid_through")

        title = d.pop("title", UNSET)

        opens = d.pop("opens", UNSET)

        closes = d.pop("closes", UNSET)

        special_hours = cls(
            valid_from=valid_from,
            valid_through=valid_through,
            title=title,
            opens=opens,
            closes=closes,
        )

        special_hours.additional_properties = d
        return special_hours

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
