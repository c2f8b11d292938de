from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.envelope import Envelope
    from ..models.message import Message
    from ..models.order_summary import OrderSummary


T = TypeVar("T", bound="BuyerOrders")


@_attrs_define
class BuyerOrders:
    """A page of a linked buyer's orders, newest first.

    Attributes:
        ucp (Envelope): The terms on which a reply was made.
        orders (list[OrderSummary]):
        next_cursor (str | Unset): Absent on the last page.
        messages (list[Message] | Unset):
    """

    ucp: Envelope
    orders: list[OrderSummary]
    next_cursor: str | Unset = UNSET
    messages: list[Message] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        ucp = self.ucp.to_dict()

        orders = []
        for orders_item_data in self.orders:
            orders_item = orders_item_data.to_dict()
            orders.append(orders_item)

        next_cursor = self.next_cursor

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
                "orders": orders,
            }
        )
        if next_cursor is not UNSET:
            field_dict["next_cursor"] = next_cursor
        if messages is not UNSET:
            field_dict["messages"] = messages

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.envelope import Envelope  # noqa: PLC0415
        from ..models.message import Message  # noqa: PLC0415
        from ..models.order_summary import OrderSummary  # noqa: PLC0415

        d = dict(src_dict)
        ucp = Envelope.from_dict(d.pop("ucp"))

        orders = []
        _orders = d.pop("orders")
        for orders_item_data in _orders:
            orders_item = OrderSummary.from_dict(orders_item_data)

            orders.append(orders_item)

        next_cursor = d.pop("next_cursor", UNSET)

        _messages = d.pop("messages", UNSET)
        messages: list[Message] | Unset = UNSET
        if _messages is not UNSET:
            messages = []
            for messages_item_data in _messages:
                messages_item = Message.from_dict(messages_item_data)

                messages.append(messages_item)

        buyer_orders = cls(
            ucp=ucp,
            orders=orders,
            next_cursor=next_cursor,
            messages=messages,
        )

        buyer_orders.additional_properties = d
        return buyer_orders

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
