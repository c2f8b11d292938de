from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.instrument_display import InstrumentDisplay
    from ..models.postal_address import PostalAddress


T = TypeVar("T", bound="PaymentInstrument")


@_attrs_define
class PaymentInstrument:
    """An instrument, without its credential.

    Attributes:
        id (str): The agent's own name for the instrument.
        handler_id (str): The `id` of one of the checkout's `ucp.payment_handlers`.
        type_ (str): Such as `card`.
        selected (bool | Unset):
        billing_address (PostalAddress | Unset): A postal address.
        display (InstrumentDisplay | Unset): What lets the buyer recognise an instrument.
    """

    id: str
    handler_id: str
    type_: str
    selected: bool | Unset = UNSET
    billing_address: PostalAddress | Unset = UNSET
    display: InstrumentDisplay | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        handler_id = self.handler_id

        type_ = self.type_

        selected = self.selected

        billing_address: dict[str, Any] | Unset = UNSET
        if not isinstance(self.billing_address, Unset):
            billing_address = self.billing_address.to_dict()

        display: dict[str, Any] | Unset = UNSET
        if not isinstance(self.display, Unset):
            display = self.display.to_dict()

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "id": id,
                "handler_id": handler_id,
                "type": type_,
            }
        )
        if selected is not UNSET:
            field_dict["selected"] = selected
        if billing_address is not UNSET:
            field_dict["billing_address"] = billing_address
        if display is not UNSET:
            field_dict["display"] = display

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.instrument_display import InstrumentDisplay  # noqa: PLC0415
        from ..models.postal_address import PostalAddress  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        handler_id = d.pop("handler_id")

        type_ = d.pop("type")

        selected = d.pop("selected", UNSET)

        _billing_address = d.pop("billing_address", UNSET)
        billing_address: PostalAddress | Unset
        if isinstance(_billing_address, Unset):
            billing_address = UNSET
        else:
            billing_address = PostalAddress.from_dict(_billing_address)

        _display = d.pop("display", UNSET)
        display: InstrumentDisplay | Unset
        if isinstance(_display, Unset):
            display = UNSET
        else:
            display = InstrumentDisplay.from_dict(_display)

        payment_instrument = cls(
            id=id,
            handler_id=handler_id,
            type_=type_,
            selected=selected,
            billing_address=billing_address,
            display=display,
        )

        payment_instrument.additional_properties = d
        return payment_instrument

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
