from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.distance import Distance
    from ..models.location_filters import LocationFilters
    from ..models.page_request import PageRequest
    from ..models.service_target import ServiceTarget


T = TypeVar("T", bound="LocationSearchRequest")


@_attrs_define
class LocationSearchRequest:
    """What to look for. With nothing, every location is listed.

    Attributes:
        query (str | Unset): Words of a name, address or amenity.
        distance (Distance | Unset): Within reach of a point, as the crow flies.
        serves (ServiceTarget | Unset): Refused: this store's locations have no service areas.
        filters (LocationFilters | Unset): A location must pass them all.
        pagination (PageRequest | Unset): Which page to return.
    """

    query: str | Unset = UNSET
    distance: Distance | Unset = UNSET
    serves: ServiceTarget | Unset = UNSET
    filters: LocationFilters | Unset = UNSET
    pagination: PageRequest | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        query = self.query

        distance: dict[str, Any] | Unset = UNSET
        if not isinstance(self.distance, Unset):
            distance = self.distance.to_dict()

        serves: dict[str, Any] | Unset = UNSET
        if not isinstance(self.serves, Unset):
            serves = self.serves.to_dict()

        filters: dict[str, Any] | Unset = UNSET
        if not isinstance(self.filters, Unset):
            filters = self.filters.to_dict()

        pagination: dict[str, Any] | Unset = UNSET
        if not isinstance(self.pagination, Unset):
            pagination = self.pagination.to_dict()

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update({})
        if query is not UNSET:
            field_dict["query"] = query
        if distance is not UNSET:
            field_dict["distance"] = distance
        if serves is not UNSET:
            field_dict["serves"] = serves
        if filters is not UNSET:
            field_dict["filters"] = filters
        if pagination is not UNSET:
            field_dict["pagination"] = pagination

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.distance import Distance  # noqa: PLC0415
        from ..models.location_filters import LocationFilters  # noqa: PLC0415
        from ..models.page_request import PageRequest  # noqa: PLC0415
        from ..models.service_target import ServiceTarget  # noqa: PLC0415

        d = dict(src_dict)
        query = d.pop("query", UNSET)

        _distance = d.pop("distance", UNSET)
        distance: Distance | Unset
        if isinstance(_distance, Unset):
            distance = UNSET
        else:
            distance = Distance.from_dict(_distance)

        _serves = d.pop("serves", UNSET)
        serves: ServiceTarget | Unset
        if isinstance(_serves, Unset):
            serves = UNSET
        else:
            serves = ServiceTarget.from_dict(_serves)

        _filters = d.pop("filters", UNSET)
        filters: LocationFilters | Unset
        if isinstance(_filters, Unset):
            filters = UNSET
        else:
            filters = LocationFilters.from_dict(_filters)

        _pagination = d.pop("pagination", UNSET)
        pagination: PageRequest | Unset
        if isinstance(_pagination, Unset):
            pagination = UNSET
        else:
            pagination = PageRequest.from_dict(_pagination)

        location_search_request = cls(
            query=query,
            distance=distance,
            serves=serves,
            filters=filters,
            pagination=pagination,
        )

        location_search_request.additional_properties = d
        return location_search_request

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
