from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

if TYPE_CHECKING:
    from ..models.geo import Geo


T = TypeVar("T", bound="Distance")


@_attrs_define
class Distance:
    """Within reach of a point, as the crow flies.

    Attributes:
        center (Geo): A point, in WGS 84 degrees.
        max_ (float): Meters.
    """

    center: Geo
    max_: float
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        center = self.center.to_dict()

        max_ = self.max_

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "center": center,
                "max": max_,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.geo import Geo  # noqa: PLC0415

        d = dict(src_dict)
        center = Geo.from_dict(d.pop("center"))

        max_ = d.pop("max")

        distance = cls(
            center=center,
            max_=max_,
        )

        distance.additional_properties = d
        return distance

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
