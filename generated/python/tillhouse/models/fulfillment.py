from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.available_method import AvailableMethod
    from ..models.fulfillment_method import FulfillmentMethod


T = TypeVar("T", bound="Fulfillment")


@_attrs_define
class Fulfillment:
    """Shipping or pickup for the physical lines. Needs the fulfillment extension.

    Attributes:
        methods (list[FulfillmentMethod] | Unset):
        available_methods (list[AvailableMethod] | Unset): Present while the store offers pickup.
    """

    methods: list[FulfillmentMethod] | Unset = UNSET
    available_methods: list[AvailableMethod] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        methods: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.methods, Unset):
            methods = []
            for methods_item_data in self.methods:
                methods_item = methods_item_data.to_dict()
                methods.append(methods_item)

        available_methods: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.available_methods, Unset):
            available_methods = []
            for available_methods_item_data in self.available_methods:
                available_methods_item = available_methods_item_data.to_dict()
                available_methods.append(available_methods_item)

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update({})
        if methods is not UNSET:
            field_dict["methods"] = methods
        if available_methods is not UNSET:
            field_dict["available_methods"] = available_methods

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.available_method import AvailableMethod  # noqa: PLC0415
        from ..models.fulfillment_method import FulfillmentMethod  # noqa: PLC0415

        d = dict(src_dict)
        _methods = d.pop("methods", UNSET)
        methods: list[FulfillmentMethod] | Unset = UNSET
        if _methods is not UNSET:
            methods = []
            for methods_item_data in _methods:
                methods_item = FulfillmentMethod.from_dict(methods_item_data)

                methods.append(methods_item)

        _available_methods = d.pop("available_methods", UNSET)
        available_methods: list[AvailableMethod] | Unset = UNSET
        if _available_methods is not UNSET:
            available_methods = []
            for available_methods_item_data in _available_methods:
                available_methods_item = AvailableMethod.from_dict(available_methods_item_data)

                available_methods.append(available_methods_item)

        fulfillment = cls(
            methods=methods,
            available_methods=available_methods,
        )

        fulfillment.additional_properties = d
        return fulfillment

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
