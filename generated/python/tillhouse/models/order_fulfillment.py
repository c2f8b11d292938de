from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.expectation import Expectation
    from ..models.fulfillment_event import FulfillmentEvent


T = TypeVar("T", bound="OrderFulfillment")


@_attrs_define
class OrderFulfillment:
    """What was promised and what has happened.

    Attributes:
        expectations (list[Expectation] | Unset):
        events (list[FulfillmentEvent] | Unset):
    """

    expectations: list[Expectation] | Unset = UNSET
    events: list[FulfillmentEvent] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        expectations: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.expectations, Unset):
            expectations = []
            for expectations_item_data in self.expectations:
                expectations_item = expectations_item_data.to_dict()
                expectations.append(expectations_item)

        events: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.events, Unset):
            events = []
            for events_item_data in self.events:
                events_item = events_item_data.to_dict()
                events.append(events_item)

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update({})
        if expectations is not UNSET:
            field_dict["expectations"] = expectations
        if events is not UNSET:
            field_dict["events"] = events

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.expectation import Expectation  # noqa: PLC0415
        from ..models.fulfillment_event import FulfillmentEvent  # noqa: PLC0415

        d = dict(src_dict)
        _expectations = d.pop("expectations", UNSET)
        expectations: list[Expectation] | Unset = UNSET
        if _expectations is not UNSET:
            expectations = []
            for expectations_item_data in _expectations:
                expectations_item = Expectation.from_dict(expectations_item_data)

                expectations.append(expectations_item)

        _events = d.pop("events", UNSET)
        events: list[FulfillmentEvent] | Unset = UNSET
        if _events is not UNSET:
            events = []
            for events_item_data in _events:
                events_item = FulfillmentEvent.from_dict(events_item_data)

                events.append(events_item)

        order_fulfillment = cls(
            expectations=expectations,
            events=events,
        )

        order_fulfillment.additional_properties = d
        return order_fulfillment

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
