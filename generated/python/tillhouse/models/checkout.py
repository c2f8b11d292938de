from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.checkout_status import CheckoutStatus
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.ap_2_authorization import Ap2Authorization
    from ..models.buyer import Buyer
    from ..models.context import Context
    from ..models.discounts import Discounts
    from ..models.envelope import Envelope
    from ..models.fulfillment import Fulfillment
    from ..models.line_item import LineItem
    from ..models.link import Link
    from ..models.message import Message
    from ..models.order_confirmation import OrderConfirmation
    from ..models.payment import Payment
    from ..models.policy import Policy
    from ..models.total import Total


T = TypeVar("T", bound="Checkout")


@_attrs_define
class Checkout:
    """A purchase in the making. Each error in `messages` points at something to send next.

    Attributes:
        ucp (Envelope): The terms on which a reply was made.
        id (str):
        currency (str):
        line_items (list[LineItem]):
        totals (list[Total]):
        status (CheckoutStatus): What the checkout waits for: the agent (`incomplete`), the buyer
            (`requires_escalation`), payment (`ready_for_complete`) or the processor (`complete_in_progress`). `completed`
            and `canceled` are final.
        links (list[Link]):
        buyer (Buyer | Unset): The person buying.
        context (Context | Unset): Hints about the buyer, used until an address says better.
        discounts (Discounts | Unset): The codes sent and the discounts in force. A rejected code has a warning. Needs
            the discount extension.
        messages (list[Message] | Unset):
        policies (list[Policy] | Unset):
        continue_url (str | Unset): The buyer's page. The link is a secret: give it to the buyer only.
        expires_at (datetime.datetime | Unset):
        fulfillment (Fulfillment | Unset): Shipping or pickup for the physical lines. Needs the fulfillment extension.
        payment (Payment | Unset): The instruments known to a checkout.
        order (OrderConfirmation | Unset): The order that a completed checkout made.
        ap2 (Ap2Authorization | Unset): The store's signature over this checkout. Needs the AP2 mandates extension.
    """

    ucp: Envelope
    id: str
    currency: str
    line_items: list[LineItem]
    totals: list[Total]
    status: CheckoutStatus
    links: list[Link]
    buyer: Buyer | Unset = UNSET
    context: Context | Unset = UNSET
    discounts: Discounts | Unset = UNSET
    messages: list[Message] | Unset = UNSET
    policies: list[Policy] | Unset = UNSET
    continue_url: str | Unset = UNSET
    expires_at: datetime.datetime | Unset = UNSET
    fulfillment: Fulfillment | Unset = UNSET
    payment: Payment | Unset = UNSET
    order: OrderConfirmation | Unset = UNSET
    ap2: Ap2Authorization | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        ucp = self.ucp.to_dict()

        id = self.id

        currency = self.currency

        line_items = []
        for line_items_item_data in self.line_items:
            line_items_item = line_items_item_data.to_dict()
            line_items.append(line_items_item)

        totals = []
        for totals_item_data in self.totals:
            totals_item = totals_item_data.to_dict()
            totals.append(totals_item)

        status = self.status.value

        links = []
        for links_item_data in self.links:
            links_item = links_item_data.to_dict()
            links.append(links_item)

        buyer: dict[str, Any] | Unset = UNSET
        if not isinstance(self.buyer, Unset):
            buyer = self.buyer.to_dict()

        context: dict[str, Any] | Unset = UNSET
        if not isinstance(self.context, Unset):
            context = self.context.to_dict()

        discounts: dict[str, Any] | Unset = UNSET
        if not isinstance(self.discounts, Unset):
            discounts = self.discounts.to_dict()

        messages: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.messages, Unset):
            messages = []
            for messages_item_data in self.messages:
                messages_item = messages_item_data.to_dict()
                messages.append(messages_item)

        policies: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.policies, Unset):
            policies = []
            for policies_item_data in self.policies:
                policies_item = policies_item_data.to_dict()
                policies.append(policies_item)

        continue_url = self.continue_url

        expires_at: str | Unset = UNSET
        if not isinstance(self.expires_at, Unset):
            expires_at = self.expires_at.isoformat()

        fulfillment: dict[str, Any] | Unset = UNSET
        if not isinstance(self.fulfillment, Unset):
            fulfillment = self.fulfillment.to_dict()

        payment: dict[str, Any] | Unset = UNSET
        if not isinstance(self.payment, Unset):
            payment = self.payment.to_dict()

        order: dict[str, Any] | Unset = UNSET
        if not isinstance(self.order, Unset):
            order = self.order.to_dict()

        ap2: dict[str, Any] | Unset = UNSET
        if not isinstance(self.ap2, Unset):
            ap2 = self.ap2.to_dict()

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "ucp": ucp,
                "id": id,
                "currency": currency,
                "line_items": line_items,
                "totals": totals,
                "status": status,
                "links": links,
            }
        )
        if buyer is not UNSET:
            field_dict["buyer"] = buyer
        if context is not UNSET:
            field_dict["context"] = context
        if discounts is not UNSET:
            field_dict["discounts"] = discounts
        if messages is not UNSET:
            field_dict["messages"] = messages
        if policies is not UNSET:
            field_dict["policies"] = policies
        if continue_url is not UNSET:
            field_dict["continue_url"] = continue_url
        if expires_at is not UNSET:
            field_dict["expires_at"] = expires_at
        if fulfillment is not UNSET:
            field_dict["fulfillment"] = fulfillment
        if payment is not UNSET:
            field_dict["payment"] = payment
        if order is not UNSET:
            field_dict["order"] = order
        if ap2 is not UNSET:
            field_dict["ap2"] = ap2

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.ap_2_authorization import Ap2Authorization  # noqa: PLC0415
        from ..models.buyer import Buyer  # noqa: PLC0415
        from ..models.context import Context  # noqa: PLC0415
        from ..models.discounts import Discounts  # noqa: PLC0415
        from ..models.envelope import Envelope  # noqa: PLC0415
        from ..models.fulfillment import Fulfillment  # noqa: PLC0415
        from ..models.line_item import LineItem  # noqa: PLC0415
        from ..models.link import Link  # noqa: PLC0415
        from ..models.message import Message  # noqa: PLC0415
        from ..models.order_confirmation import OrderConfirmation  # noqa: PLC0415
        from ..models.payment import Payment  # noqa: PLC0415
        from ..models.policy import Policy  # noqa: PLC0415
        from ..models.total import Total  # noqa: PLC0415

        d = dict(src_dict)
        ucp = Envelope.from_dict(d.pop("ucp"))

        id = d.pop("id")

        currency = d.pop("currency")

        line_items = []
        _line_items = d.pop("line_items")
        for line_items_item_data in _line_items:
            line_items_item = LineItem.from_dict(line_items_item_data)

            line_items.append(line_items_item)

        totals = []
        _totals = d.pop("totals")
        for totals_item_data in _totals:
            totals_item = Total.from_dict(totals_item_data)

            totals.append(totals_item)

        status = CheckoutStatus(d.pop("status"))

        links = []
        _links = d.pop("links")
        for links_item_data in _links:
            links_item = Link.from_dict(links_item_data)

            links.append(links_item)

        _buyer = d.pop("buyer", UNSET)
        buyer: Buyer | Unset
        if isinstance(_buyer, Unset):
            buyer = UNSET
        else:
            buyer = Buyer.from_dict(_buyer)

        _context = d.pop("context", UNSET)
        context: Context | Unset
        if isinstance(_context, Unset):
            context = UNSET
        else:
            context = Context.from_dict(_context)

        _discounts = d.pop("discounts", UNSET)
        discounts: Discounts | Unset
        if isinstance(_discounts, Unset):
            discounts = UNSET
        else:
            discounts = Discounts.from_dict(_discounts)

        _messages = d.pop("messages", UNSET)
        messages: list[Message] | Unset = UNSET
        if _messages is not UNSET:
            messages = []
            for messages_item_data in _messages:
                messages_item = Message.from_dict(messages_item_data)

                messages.append(messages_item)

        _policies = d.pop("policies", UNSET)
        policies: list[Policy] | Unset = UNSET
        if _policies is not UNSET:
            policies = []
            for policies_item_data in _policies:
                policies_item = Policy.from_dict(policies_item_data)

                policies.append(policies_item)

        continue_url = d.pop("continue_url", UNSET)

        _expires_at = d.pop("expires_at", UNSET)
        expires_at: datetime.datetime | Unset
        if isinstance(_expires_at, Unset):
            expires_at = UNSET
        else:
            expires_at = datetime.datetime.fromisoformat(_expires_at)

        _fulfillment = d.pop("fulfillment", UNSET)
        fulfillment: Fulfillment | Unset
        if isinstance(_fulfillment, Unset):
            fulfillment = UNSET
        else:
            fulfillment = Fulfillment.from_dict(_fulfillment)

        _payment = d.pop("payment", UNSET)
        payment: Payment | Unset
        if isinstance(_payment, Unset):
            payment = UNSET
        else:
            payment = Payment.from_dict(_payment)

        _order = d.pop("order", UNSET)
        order: OrderConfirmation | Unset
        if isinstance(_order, Unset):
            order = UNSET
        else:
            order = OrderConfirmation.from_dict(_order)

        _ap2 = d.pop("ap2", UNSET)
        ap2: Ap2Authorization | Unset
        if isinstance(_ap2, Unset):
            ap2 = UNSET
        else:
            ap2 = Ap2Authorization.from_dict(_ap2)

        checkout = cls(
            ucp=ucp,
            id=id,
            currency=currency,
            line_items=line_items,
            totals=totals,
            status=status,
            links=links,
            buyer=buyer,
            context=context,
            discounts=discounts,
            messages=messages,
            policies=policies,
            continue_url=continue_url,
            expires_at=expires_at,
            fulfillment=fulfillment,
            payment=payment,
            order=order,
            ap2=ap2,
        )

        checkout.additional_properties = d
        return checkout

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
