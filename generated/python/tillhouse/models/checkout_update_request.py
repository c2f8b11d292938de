from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.attribution import Attribution
    from ..models.buyer_input import BuyerInput
    from ..models.context import Context
    from ..models.discounts_input import DiscountsInput
    from ..models.fulfillment_input import FulfillmentInput
    from ..models.line_item_input import LineItemInput
    from ..models.payment_input import PaymentInput


T = TypeVar("T", bound="CheckoutUpdateRequest")


@_attrs_define
class CheckoutUpdateRequest:
    """The checkout's whole new contents.

    Attributes:
        line_items (list[LineItemInput]):
        buyer (BuyerInput | Unset): What the agent knows of the buyer.
        context (Context | Unset): Hints about the buyer, used until an address says better.
        attribution (Attribution | Unset): Campaign and click ids. They change no reply, and are kept with the order.
        discounts (DiscountsInput | Unset): Discount codes, in any letter case. They replace the earlier ones.
        fulfillment (FulfillmentInput | Unset): The buyer's shipping choices.
        payment (PaymentInput | Unset): The buyer's instruments. A completion sends exactly one.
    """

    line_items: list[LineItemInput]
    buyer: BuyerInput | Unset = UNSET
    context: Context | Unset = UNSET
    attribution: Attribution | Unset = UNSET
    discounts: DiscountsInput | Unset = UNSET
    fulfillment: FulfillmentInput | Unset = UNSET
    payment: PaymentInput | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        line_items = []
        for line_items_item_data in self.line_items:
            line_items_item = line_items_item_data.to_dict()
            line_items.append(line_items_item)

        buyer: dict[str, Any] | Unset = UNSET
        if not isinstance(self.buyer, Unset):
            buyer = self.buyer.to_dict()

        context: dict[str, Any] | Unset = UNSET
        if not isinstance(self.context, Unset):
            context = self.context.to_dict()

        attribution: dict[str, Any] | Unset = UNSET
        if not isinstance(self.attribution, Unset):
            attribution = self.attribution.to_dict()

        discounts: dict[str, Any] | Unset = UNSET
        if not isinstance(self.discounts, Unset):
            discounts = self.discounts.to_dict()

        fulfillment: dict[str, Any] | Unset = UNSET
        if not isinstance(self.fulfillment, Unset):
            fulfillment = self.fulfillment.to_dict()

        payment: dict[str, Any] | Unset = UNSET
        if not isinstance(self.payment, Unset):
            payment = self.payment.to_dict()

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "line_items": line_items,
            }
        )
        if buyer is not UNSET:
            field_dict["buyer"] = buyer
        if context is not UNSET:
            field_dict["context"] = context
        if attribution is not UNSET:
            field_dict["attribution"] = attribution
        if discounts is not UNSET:
            field_dict["discounts"] = discounts
        if fulfillment is not UNSET:
            field_dict["fulfillment"] = fulfillment
        if payment is not UNSET:
            field_dict["payment"] = payment

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.attribution import Attribution  # noqa: PLC0415
        from ..models.buyer_input import BuyerInput  # noqa: PLC0415
        from ..models.context import Context  # noqa: PLC0415
        from ..models.discounts_input import DiscountsInput  # noqa: PLC0415
        from ..models.fulfillment_input import FulfillmentInput  # noqa: PLC0415
        from ..models.line_item_input import LineItemInput  # noqa: PLC0415
        from ..models.payment_input import PaymentInput  # noqa: PLC0415

        d = dict(src_dict)
        line_items = []
        _line_items = d.pop("line_items")
        for line_items_item_data in _line_items:
            line_items_item = LineItemInput.from_dict(line_items_item_data)

            line_items.append(line_items_item)

        _buyer = d.pop("buyer", UNSET)
        buyer: BuyerInput | Unset
        if isinstance(_buyer, Unset):
            buyer = UNSET
        else:
            buyer = BuyerInput.from_dict(_buyer)

        _context = d.pop("context", UNSET)
        context: Context | Unset
        if isinstance(_context, Unset):
            context = UNSET
        else:
            context = Context.from_dict(_context)

        _attribution = d.pop("attribution", UNSET)
        attribution: Attribution | Unset
        if isinstance(_attribution, Unset):
            attribution = UNSET
        else:
            attribution = Attribution.from_dict(_attribution)

        _discounts = d.pop("discounts", UNSET)
        discounts: DiscountsInput | Unset
        if isinstance(_discounts, Unset):
            discounts = UNSET
        else:
            discounts = DiscountsInput.from_dict(_discounts)

        _fulfillment = d.pop("fulfillment", UNSET)
        fulfillment: FulfillmentInput | Unset
        if isinstance(_fulfillment, Unset):
            fulfillment = UNSET
        else:
            fulfillment = FulfillmentInput.from_dict(_fulfillment)

        _payment = d.pop("payment", UNSET)
        payment: PaymentInput | Unset
        if isinstance(_payment, Unset):
            payment = UNSET
        else:
            payment = PaymentInput.from_dict(_payment)

        checkout_update_request = cls(
            line_items=line_items,
            buyer=buyer,
            context=context,
            attribution=attribution,
            discounts=discounts,
            fulfillment=fulfillment,
            payment=payment,
        )

        checkout_update_request.additional_properties = d
        return checkout_update_request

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
