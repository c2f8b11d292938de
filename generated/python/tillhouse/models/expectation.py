from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.line_quantity import LineQuantity
    from ..models.postal_address import PostalAddress


T = TypeVar("T", bound="Expectation")


@_attrs_define
class Expectation:
    """What the buyer was promised for some lines.

    Attributes:
        id (str):
        line_items (list[LineQuantity]):
        method_type (str): `shipping`, `pickup` or `digital`.
        destination (PostalAddress): A postal address.
        location_id (str | Unset): Beyond UCP: the location of a pickup, whose address is `destination`.
        description (str | Unset):
    """

    id: str
    line_items: list[LineQuantity]
    method_type: str
    destination: PostalAddress
    location_id: str | Unset = UNSET
    description: str | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        line_items = []
        for line_items_item_data in self.line_items:
            line_items_item = line_items_item_data.to_dict()
            line_items.append(line_items_item)

        method_type = self.method_type

        destination = self.destination.to_dict()

        location_id = self.location_id

        description = self.description

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "id": id,
                "line_items": line_items,
                "method_type": method_type,
                "destination": destination,
            }
        )
        if location_id is not UNSET:
            field_dict["location_id"] = location_id
        if description is not UNSET:
            field_dict["description"] = description

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.line_quantity import LineQuantity  # noqa: PLC0415
        from ..models.postal_address import PostalAddress  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        line_items = []
        _line_items = d.pop("line_items")
        for line_items_item_data in _line_items:
            line_items_item = LineQuantity.from_dict(line_items_item_data)

            line_items.append(line_items_item)

        method_type = d.pop("method_type")

        destination = PostalAddress.from_dict(d.pop("destination"))

        location_id = d.pop("location_id", UNSET)

        description = d.pop("description", UNSET)

        expectation = cls(
            id=id,
            line_items=line_items,
            method_type=method_type,
            destination=destination,
            location_id=location_id,
            description=description,
        )

        expectation.additional_properties = d
        return expectation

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
