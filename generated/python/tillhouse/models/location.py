from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.amenities import Amenities
    from ..models.geo import Geo
    from ..models.location_match import LocationMatch
    from ..models.postal_address import PostalAddress
    from ..models.special_hours import SpecialHours
    from ..models.weekly_hours import WeeklyHours


T = TypeVar("T", bound="Location")


@_attrs_define
class Location:
    """A place that buyers can visit.

    Attributes:
        id (str): A pickup's `selected_destination_id`.
        name (str):
        address (PostalAddress | Unset): A postal address.
        geo (Geo | Unset): A point, in WGS 84 degrees.
        amenities (Amenities | Unset): What the place offers, by reverse-domain name.
        timezone (str | Unset): The IANA zone that its hours are in.
        hours (list[WeeklyHours] | Unset): Absent when they are not known.
        exception_hours (list[SpecialHours] | Unset):
        inputs (list[LocationMatch] | Unset): In a lookup, the ids that led here.
    """

    id: str
    name: str
    address: PostalAddress | Unset = UNSET
    geo: Geo | Unset = UNSET
    amenities: Amenities | Unset = UNSET
    timezone: str | Unset = UNSET
    hours: list[WeeklyHours] | Unset = UNSET
    exception_hours: list[SpecialHours] | Unset = UNSET
    inputs: list[LocationMatch] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        name = self.name

        address: dict[str, Any] | Unset = UNSET
        if not isinstance(self.address, Unset):
            address = self.address.to_dict()

        geo: dict[str, Any] | Unset = UNSET
        if not isinstance(self.geo, Unset):
            geo = self.geo.to_dict()

        amenities: dict[str, Any] | Unset = UNSET
        if not isinstance(self.amenities, Unset):
            amenities = self.amenities.to_dict()

        timezone = self.timezone

        hours: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.hours, Unset):
            hours = []
            for hours_item_data in self.hours:
                hours_item = hours_item_data.to_dict()
                hours.append(hours_item)

        exception_hours: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.exception_hours, Unset):
            exception_hours = []
            for exception_hours_item_data in self.exception_hours:
                exception_hours_item = exception_hours_item_data.to_dict()
                exception_hours.append(exception_hours_item)

        inputs: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.inputs, Unset):
            inputs = []
            for inputs_item_data in self.inputs:
                inputs_item = inputs_item_data.to_dict()
                inputs.append(inputs_item)

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "id": id,
                "name": name,
            }
        )
        if address is not UNSET:
            field_dict["address"] = address
        if geo is not UNSET:
            field_dict["geo"] = geo
        if amenities is not UNSET:
            field_dict["amenities"] = amenities
        if timezone is not UNSET:
            field_dict["timezone"] = timezone
        if hours is not UNSET:
            field_dict["hours"] = hours
        if exception_hours is not UNSET:
            field_dict["exception_hours"] = exception_hours
        if inputs is not UNSET:
            field_dict["inputs"] = inputs

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.amenities import Amenities  # noqa: PLC0415
        from ..models.geo import Geo  # noqa: PLC0415
        from ..models.location_match import LocationMatch  # noqa: PLC0415
        from ..models.postal_address import PostalAddress  # noqa: PLC0415
        from ..models.special_hours import SpecialHours  # noqa: PLC0415
        from ..models.weekly_hours import WeeklyHours  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        name = d.pop("name")

        _address = d.pop("address", UNSET)
        address: PostalAddress | Unset
        if isinstance(_address, Unset):
            address = UNSET
        else:
            address = PostalAddress.from_dict(_address)

        _geo = d.pop("geo", UNSET)
        geo: Geo | Unset
        if isinstance(_geo, Unset):
            geo = UNSET
        else:
            geo = Geo.from_dict(_geo)

        _amenities = d.pop("amenities", UNSET)
        amenities: Amenities | Unset
        if isinstance(_amenities, Unset):
            amenities = UNSET
        else:
            amenities = Amenities.from_dict(_amenities)

        timezone = d.pop("timezone", UNSET)

        _hours = d.pop("hours", UNSET)
        hours: list[WeeklyHours] | Unset = UNSET
        if _hours is not UNSET:
            hours = []
            for hours_item_data in _hours:
                hours_item = WeeklyHours.from_dict(hours_item_data)

                hours.append(hours_item)

        _exception_hours = d.pop("exception_hours", UNSET)
        exception_hours: list[SpecialHours] | Unset = UNSET
        if _exception_hours is not UNSET:
            exception_hours = []
            for exception_hours_item_data in _exception_hours:
                exception_hours_item = SpecialHours.from_dict(exception_hours_item_data)

                exception_hours.append(exception_hours_item)

        _inputs = d.pop("inputs", UNSET)
        inputs: list[LocationMatch] | Unset = UNSET
        if _inputs is not UNSET:
            inputs = []
            for inputs_item_data in _inputs:
                inputs_item = LocationMatch.from_dict(inputs_item_data)

                inputs.append(inputs_item)

        location = cls(
            id=id,
            name=name,
            address=address,
            geo=geo,
            amenities=amenities,
            timezone=timezone,
            hours=hours,
            exception_hours=exception_hours,
            inputs=inputs,
        )

        location.additional_properties = d
        return location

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
