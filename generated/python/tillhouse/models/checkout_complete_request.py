from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.ap_2_mandate import Ap2Mandate
    from ..models.attribution import Attribution
    from ..models.buyer_input import BuyerInput
    from ..models.payment_input import PaymentInput


T = TypeVar("T", bound="CheckoutCompleteRequest")


@_attrs_define
class CheckoutCompleteRequest:
    """The payment. Of `buyer`, only `consent` is read.

    Attributes:
        payment (PaymentInput | Unset): The buyer's instruments. A completion sends exactly one.
        buyer (BuyerInput | Unset): What the agent knows of the buyer.
        attribution (Attribution | Unset): Campaign and click ids. They change no reply, and are kept with the order.
        ap2 (Ap2Mandate | Unset): The buyer's proof of consent to these terms. Required when AP2 mandates were
            negotiated.
    """

    payment: PaymentInput | Unset = UNSET
    buyer: BuyerInput | Unset = UNSET
    attribution: Attribution | Unset = UNSET
    ap2: Ap2Mandate | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        payment: dict[str, Any] | Unset = UNSET
        if not isinstance(self.payment, Unset):
            payment = self.payment.to_dict()

        buyer: dict[str, Any] | Unset = UNSET
        if not isinstance(self.buyer, Unset):
            buyer = self.buyer.to_dict()

        attribution: dict[str, Any] | Unset = UNSET
        if not isinstance(self.attribution, Unset):
            attribution = self.attribution.to_dict()

        ap2: dict[str, Any] | Unset = UNSET
        if not isinstance(self.ap2, Unset):
            ap2 = self.ap2.to_dict()

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update({})
        if payment is not UNSET:
            field_dict["payment"] = payment
        if buyer is not UNSET:
            field_dict["buyer"] = buyer
        if attribution is not UNSET:
            field_dict["attribution"] = attribution
        if ap2 is not UNSET:
            field_dict["ap2"] = ap2

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.ap_2_mandate import Ap2Mandate  # noqa: PLC0415
        from ..models.attribution import Attribution  # noqa: PLC0415
        from ..models.buyer_input import BuyerInput  # noqa: PLC0415
        from ..models.payment_input import PaymentInput  # noqa: PLC0415

        d = dict(src_dict)
        _payment = d.pop("payment", UNSET)
        payment: PaymentInput | Unset
        if isinstance(_payment, Unset):
            payment = UNSET
        else:
            payment = PaymentInput.from_dict(_payment)

        _buyer = d.pop("buyer", UNSET)
        buyer: BuyerInput | Unset
        if isinstance(_buyer, Unset):
            buyer = UNSET
        else:
            buyer = BuyerInput.from_dict(_buyer)

        _attribution = d.pop("attribution", UNSET)
        attribution: Attribution | Unset
        if isinstance(_attribution, Unset):
            attribution = UNSET
        else:
            attribution = Attribution.from_dict(_attribution)

        _ap2 = d.pop("ap2", UNSET)
        ap2: Ap2Mandate | Unset
        if isinstance(_ap2, Unset):
            ap2 = UNSET
        else:
            ap2 = Ap2Mandate.from_dict(_ap2)

        checkout_complete_request = cls(
            payment=payment,
            buyer=buyer,
            attribution=attribution,
            ap2=ap2,
        )

        checkout_complete_request.additional_properties = d
        return checkout_complete_request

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
