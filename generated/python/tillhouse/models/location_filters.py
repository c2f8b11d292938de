from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.hours_filter import HoursFilter


T = TypeVar("T", bound="LocationFilters")


@_attrs_define
class LocationFilters:
    """A location must pass them all.

    Attributes:
        hours (HoursFilter | Unset): Open at a moment.
        amenities (list[str] | Unset): Such as `dev.ucp.amenity.shopping.in_store_pickup`.
        items (list[str] | Unset): Variant ids that can be collected there now.
    """

    hours: HoursFilter | Unset = UNSET
    amenities: list[str] | Unset = UNSET
    items: list[str] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        hours: dict[str, Any] | Unset = UNSET
        if not isinstance(self.hours, Unset):
            hours = self.hours.to_dict()

        amenities: list[str] | Unset = UNSET
        if not isinstance(self.amenities, Unset):
            amenities = self.amenities

        items: list[str] | Unset = UNSET
        if not isinstance(self.items, Unset):
            items = self.items

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update({})
        if hours is not UNSET:
            field_dict["hours"] = hours
        if amenities is not UNSET:
            field_dict["amenities"] = amenities
        if items is not UNSET:
            field_dict["items"] = items

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.hours_filter import HoursFilter  # noqa: PLC0415

        d = dict(src_dict)
        _hours = d.pop("hours", UNSET)
        hours: HoursFilter | Unset
        if isinstance(_hours, Unset):
            hours = UNSET
        else:
            hours = HoursFilter.from_dict(_hours)

        amenities = cast(list[str], d.pop("amenities", UNSET))

        items = cast(list[str], d.pop("items", UNSET))

        location_filters = cls(
            hours=hours,
            amenities=amenities,
            items=items,
        )

        location_filters.additional_properties = d
        return location_filters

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
