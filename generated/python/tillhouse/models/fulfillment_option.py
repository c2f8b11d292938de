from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.description import Description
    from ..models.total import Total


T = TypeVar("T", bound="FulfillmentOption")


@_attrs_define
class FulfillmentOption:
    """One shipping rate, or the pickup at the selected location.

    Attributes:
        id (str):
        title (str):
        totals (list[Total]):
        description (Description | Unset): Descriptive text. This store always fills `plain`.
        carrier (str | Unset):
        earliest_fulfillment_time (str | Unset): The start of the first day on which it may arrive, in RFC 3339.
        latest_fulfillment_time (str | Unset): The end of the last day on which it should arrive, in RFC 3339.
    """

    id: str
    title: str
    totals: list[Total]
    description: Description | Unset = UNSET
    carrier: str | Unset = UNSET
    earliest_fulfillment_time: str | Unset = UNSET
    latest_fulfillment_time: str | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        title = self.title

        totals = []
        for totals_item_data in self.totals:
            totals_item = totals_item_data.to_dict()
            totals.append(totals_item)

        description: dict[str, Any] | Unset = UNSET
        if not isinstance(self.description, Unset):
            description = self.description.to_dict()

        carrier = self.carrier

        earliest_fulfillment_time = self.earliest_fulfillment_time

        latest_fulfillment_time = self.latest_fulfillment_time

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "id": id,
                "title": title,
                "totals": totals,
            }
        )
        if description is not UNSET:
            field_dict["description"] = description
        if carrier is not UNSET:
            field_dict["carrier"] = carrier
        if earliest_fulfillment_time is not UNSET:
            field_dict["earliest_fulfillment_time"] = earliest_fulfillment_time
        if latest_fulfillment_time is not UNSET:
            field_dict["latest_fulfillment_time"] = latest_fulfillment_time

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.description import Description  # noqa: PLC0415
        from ..models.total import Total  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        title = d.pop("title")

        totals = []
        _totals = d.pop("totals")
        for totals_item_data in _totals:
            totals_item = Total.from_dict(totals_item_data)

            totals.append(totals_item)

        _description = d.pop("description", UNSET)
        description: Description | Unset
        if isinstance(_description, Unset):
            description = UNSET
        else:
            description = Description.from_dict(_description)

        carrier = d.pop("carrier", UNSET)

        earliest_fulfillment_time = d.pop("earliest_fulfillment_time", UNSET)

        latest_fulfillment_time = d.pop("latest_fulfillment_time", UNSET)

        fulfillment_option = cls(
            id=id,
            title=title,
            totals=totals,
            description=description,
            carrier=carrier,
            earliest_fulfillment_time=earliest_fulfillment_time,
            latest_fulfillment_time=latest_fulfillment_time,
        )

        fulfillment_option.additional_properties = d
        return fulfillment_option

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
