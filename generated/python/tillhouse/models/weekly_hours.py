from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.weekday import Weekday

T = TypeVar("T", bound="WeeklyHours")


@_attrs_define
class WeeklyHours:
    """One span of opening in each week. A day may have several.

    Attributes:
        day (Weekday): The day on which a span of opening begins.
        opens (str): Local time. `00:00` with `23:59` is the whole day.
        closes (str): Local time. One before `opens` is on the next day.
    """

    day: Weekday
    opens: str
    closes: str
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        day = self.day.value

        opens = self.opens

        closes = self.closes

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "day": day,
                "opens": opens,
                "closes": closes,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        day = Weekday(d.pop("day"))

        opens = d.pop("opens")

        closes = d.pop("closes")

        weekly_hours = cls(
            day=day,
            opens=opens,
            closes=closes,
        )

        weekly_hours.additional_properties = d
        return weekly_hours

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
