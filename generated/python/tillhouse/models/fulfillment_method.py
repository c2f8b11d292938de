from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.destination import Destination
    from ..models.fulfillment_group import FulfillmentGroup


T = TypeVar("T", bound="FulfillmentMethod")


@_attrs_define
class FulfillmentMethod:
    """How some lines reach the buyer.

    Attributes:
        id (str):
        type_ (str): `shipping` or `pickup`.
        line_item_ids (list[str]):
        destinations (list[Destination] | Unset):
        selected_destination_id (str | Unset):
        groups (list[FulfillmentGroup] | Unset):
    """

    id: str
    type_: str
    line_item_ids: list[str]
    destinations: list[Destination] | Unset = UNSET
    selected_destination_id: str | Unset = UNSET
    groups: list[FulfillmentGroup] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        type_ = self.type_

        line_item_ids = self.line_item_ids

        destinations: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.destinations, Unset):
            destinations = []
            for destinations_item_data in self.destinations:
                destinations_item = destinations_item_data.to_dict()
                destinations.append(destinations_item)

        selected_destination_id = self.selected_destination_id

        groups: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.groups, Unset):
            groups = []
            for groups_item_data in self.groups:
                groups_item = groups_item_data.to_dict()
                groups.append(groups_item)

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "id": id,
                "type": type_,
                "line_item_ids": line_item_ids,
            }
        )
        if destinations is not UNSET:
            field_dict["destinations"] = destinations
        if selected_destination_id is not UNSET:
            field_dict["selected_destination_id"] = selected_destination_id
        if groups is not UNSET:
            field_dict["groups"] = groups

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.destination import Destination  # noqa: PLC0415
        from ..models.fulfillment_group import FulfillmentGroup  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        type_ = d.pop("type")

        line_item_ids = cast(list[str], d.pop("line_item_ids"))

        _destinations = d.pop("destinations", UNSET)
        destinations: list[Destination] | Unset = UNSET
        if _destinations is not UNSET:
            destinations = []
            for destinations_item_data in _destinations:
                destinations_item = Destination.from_dict(destinations_item_data)

                destinations.append(destinations_item)

        selected_destination_id = d.pop("selected_destination_id", UNSET)

        _groups = d.pop("groups", UNSET)
        groups: list[FulfillmentGroup] | Unset = UNSET
        if _groups is not UNSET:
            groups = []
            for groups_item_data in _groups:
                groups_item = FulfillmentGroup.from_dict(groups_item_data)

                groups.append(groups_item)

        fulfillment_method = cls(
            id=id,
            type_=type_,
            line_item_ids=line_item_ids,
            destinations=destinations,
            selected_destination_id=selected_destination_id,
            groups=groups,
        )

        fulfillment_method.additional_properties = d
        return fulfillment_method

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
