from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.fulfillment_method_input import FulfillmentMethodInput


T = TypeVar("T", bound="FulfillmentInput")


@_attrs_define
class FulfillmentInput:
    """The buyer's shipping choices.

    Attributes:
        methods (list[FulfillmentMethodInput] | Unset):
    """

    methods: list[FulfillmentMethodInput] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        methods: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.methods, Unset):
            methods = []
            for methods_item_data in self.methods:
                methods_item = methods_item_data.to_dict()
                methods.append(methods_item)

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update({})
        if methods is not UNSET:
            field_dict["methods"] = methods

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.fulfillment_method_input import FulfillmentMethodInput  # noqa: PLC0415

        d = dict(src_dict)
        _methods = d.pop("methods", UNSET)
        methods: list[FulfillmentMethodInput] | Unset = UNSET
        if _methods is not UNSET:
            methods = []
            for methods_item_data in _methods:
                methods_item = FulfillmentMethodInput.from_dict(methods_item_data)

                methods.append(methods_item)

        fulfillment_input = cls(
            methods=methods,
        )

        fulfillment_input.additional_properties = d
        return fulfillment_input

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
