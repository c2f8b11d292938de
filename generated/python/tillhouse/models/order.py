from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.adjustment import Adjustment
    from ..models.attribution import Attribution
    from ..models.envelope import Envelope
    from ..models.message import Message
    from ..models.order_fulfillment import OrderFulfillment
    from ..models.order_line_item import OrderLineItem
    from ..models.total import Total


T = TypeVar("T", bound="Order")


@_attrs_define
class Order:
    """A paid purchase as it stands now.

    Attributes:
        ucp (Envelope): The terms on which a reply was made.
        id (str):
        checkout_id (str):
        permalink_url (str): The buyer's order page. The link is a secret.
        currency (str):
        totals (list[Total]): The bill as it was paid. Refunds are in `adjustments`.
        fulfillment (OrderFulfillment): What was promised and what has happened.
        line_items (list[OrderLineItem]):
        label (str | Unset): The number to show the buyer.
        adjustments (list[Adjustment] | Unset):
        attribution (Attribution | Unset): Campaign and click ids. They change no reply, and are kept with the order.
        messages (list[Message] | Unset):
    """

    ucp: Envelope
    id: str
    checkout_id: str
    permalink_url: str
    currency: str
    totals: list[Total]
    fulfillment: OrderFulfillment
    line_items: list[OrderLineItem]
    label: str | Unset = UNSET
    adjustments: list[Adjustment] | Unset = UNSET
    attribution: Attribution | Unset = UNSET
    messages: list[Message] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        ucp = self.ucp.to_dict()

        id = self.id

        checkout_id = self.checkout_id

        permalink_url = self.permalink_url

        currency = self.currency

        totals = []
        for totals_item_data in self.totals:
            totals_item = totals_item_data.to_dict()
            totals.append(totals_item)

        fulfillment = self.fulfillment.to_dict()

        line_items = []
        for line_items_item_data in self.line_items:
            line_items_item = line_items_item_data.to_dict()
            line_items.append(line_items_item)

        label = self.label

        adjustments: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.adjustments, Unset):
            adjustments = []
            for adjustments_item_data in self.adjustments:
                adjustments_item = adjustments_item_data.to_dict()
                adjustments.append(adjustments_item)

        attribution: dict[str, Any] | Unset = UNSET
        if not isinstance(self.attribution, Unset):
            attribution = self.attribution.to_dict()

        messages: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.messages, Unset):
            messages = []
            for messages_item_data in self.messages:
                messages_item = messages_item_data.to_dict()
                messages.append(messages_item)

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "ucp": ucp,
                "id": id,
                "checkout_id": checkout_id,
                "permalink_url": permalink_url,
                "currency": currency,
                "totals": totals,
                "fulfillment": fulfillment,
                "line_items": line_items,
            }
        )
        if label is not UNSET:
            field_dict["label"] = label
        if adjustments is not UNSET:
            field_dict["adjustments"] = adjustments
        if attribution is not UNSET:
            field_dict["attribution"] = attribution
        if messages is not UNSET:
            field_dict["messages"] = messages

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.adjustment import Adjustment  # noqa: PLC0415
        from ..models.attribution import Attribution  # noqa: PLC0415
        from ..models.envelope import Envelope  # noqa: PLC0415
        from ..models.message import Message  # noqa: PLC0415
        from ..models.order_fulfillment import OrderFulfillment  # noqa: PLC0415
        from ..models.order_line_item import OrderLineItem  # noqa: PLC0415
        from ..models.total import Total  # noqa: PLC0415

        d = dict(src_dict)
        ucp = Envelope.from_dict(d.pop("ucp"))

        id = d.pop("id")

        checkout_id = d.pop("checkout_id")

        permalink_url = d.pop("permalink_url")

        currency = d.pop("currency")

        totals = []
        _totals = d.pop("totals")
        for totals_item_data in _totals:
            totals_item = Total.from_dict(totals_item_data)

            totals.append(totals_item)

        fulfillment = OrderFulfillment.from_dict(d.pop("fulfillment"))

        line_items = []
        _line_items = d.pop("line_items")
        for line_items_item_data in _line_items:
            line_items_item = OrderLineItem.from_dict(line_items_item_data)

            line_items.append(line_items_item)

        label = d.pop("label", UNSET)

        _adjustments = d.pop("adjustments", UNSET)
        adjustments: list[Adjustment] | Unset = UNSET
        if _adjustments is not UNSET:
            adjustments = []
            for adjustments_item_data in _adjustments:
                adjustments_item = Adjustment.from_dict(adjustments_item_data)

                adjustments.append(adjustments_item)

        _attribution = d.pop("attribution", UNSET)
        attribution: Attribution | Unset
        if isinstance(_attribution, Unset):
            attribution = UNSET
        else:
            attribution = Attribution.from_dict(_attribution)

        _messages = d.pop("messages", UNSET)
        messages: list[Message] | Unset = UNSET
        if _messages is not UNSET:
            messages = []
            for messages_item_data in _messages:
                messages_item = Message.from_dict(messages_item_data)

                messages.append(messages_item)

        order = cls(
            ucp=ucp,
            id=id,
            checkout_id=checkout_id,
            permalink_url=permalink_url,
            currency=currency,
            totals=totals,
            fulfillment=fulfillment,
            line_items=line_items,
            label=label,
            adjustments=adjustments,
            attribution=attribution,
            messages=messages,
        )

        order.additional_properties = d
        return order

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
