from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.line_quantity import LineQuantity


T = TypeVar("T", bound="FulfillmentEvent")


@_attrs_define
class FulfillmentEvent:
    """Something that happened to a parcel or a pickup.

    Attributes:
        id (str):
        occurred_at (datetime.datetime):
        type_ (str): `shipped`, `delivered`, `ready_for_pickup` or `picked_up`.
        line_items (list[LineQuantity]):
        carrier (str | Unset):
        tracking_number (str | Unset):
        tracking_url (str | Unset):
        description (str | Unset):
    """

    id: str
    occurred_at: datetime.datetime
    type_: str
    line_items: list[LineQuantity]
    carrier: str | Unset = UNSET
    tracking_number: str | Unset = UNSET
    tracking_url: str | Unset = UNSET
    description: str | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        occurred_at = self.occurred_at.isoformat()

        type_ = self.type_

        line_items = []
        for line_items_item_data in self.line_items:
            line_items_item = line_items_item_data.to_dict()
            line_items.append(line_items_item)

        carrier = self.carrier

        tracking_number = self.tracking_number

        tracking_url = self.tracking_url

        description = self.description

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "id": id,
                "occurred_at": occurred_at,
                "type": type_,
                "line_items": line_items,
            }
        )
        if carrier is not UNSET:
            field_dict["carrier"] = carrier
        if tracking_number is not UNSET:
            field_dict["tracking_number"] = tracking_number
        if tracking_url is not UNSET:
            field_dict["tracking_url"] = tracking_url
        if description is not UNSET:
            field_dict["description"] = description

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.line_quantity import LineQuantity  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        occurred_at = datetime.datetime.fromisoformat(d.pop("occurred_at"))

        type_ = d.pop("type")

        line_items = []
        _line_items = d.pop("line_items")
        for line_items_item_data in _line_items:
            line_items_item = LineQuantity.from_dict(line_items_item_data)

            line_items.append(line_items_item)

        carrier = d.pop("carrier", UNSET)

        tracking_number = d.pop("tracking_number", UNSET)

        tracking_url = d.pop("tracking_url", UNSET)

        description = d.pop("description", UNSET)

        fulfillment_event = cls(
            id=id,
            occurred_at=occurred_at,
            type_=type_,
            line_items=line_items,
            carrier=carrier,
            tracking_number=tracking_number,
            tracking_url=tracking_url,
            description=description,
        )

        fulfillment_event.additional_properties = d
        return fulfillment_event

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
