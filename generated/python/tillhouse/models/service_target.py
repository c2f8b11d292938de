from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.geo import Geo
    from ..models.locality import Locality


T = TypeVar("T", bound="ServiceTarget")


@_attrs_define
class ServiceTarget:
    """Refused: this store's locations have no service areas.

    Attributes:
        point (Geo | Unset): A point, in WGS 84 degrees.
        address (Locality | Unset): Part of an address.
    """

    point: Geo | Unset = UNSET
    address: Locality | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        point: dict[str, Any] | Unset = UNSET
        if not isinstance(self.point, Unset):
            point = self.point.to_dict()

        address: dict[str, Any] | Unset = UNSET
        if not isinstance(self.address, Unset):
            address = self.address.to_dict()

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update({})
        if point is not UNSET:
            field_dict["point"] = point
        if address is not UNSET:
            field_dict["address"] = address

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.geo import Geo  # noqa: PLC0415
        from ..models.locality import Locality  # noqa: PLC0415

        d = dict(src_dict)
        _point = d.pop("point", UNSET)
        point: Geo | Unset
        if isinstance(_point, Unset):
            point = UNSET
        else:
            point = Geo.from_dict(_point)

        _address = d.pop("address", UNSET)
        address: Locality | Unset
        if isinstance(_address, Unset):
            address = UNSET
        else:
            address = Locality.from_dict(_address)

        service_target = cls(
            point=point,
            address=address,
        )

        service_target.additional_properties = d
        return service_target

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
