from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.fulfillment_option import FulfillmentOption


T = TypeVar("T", bound="FulfillmentGroup")


@_attrs_define
class FulfillmentGroup:
    """A parcel and its rates, cheapest first.

    Attributes:
        id (str):
        line_item_ids (list[str]):
        options (list[FulfillmentOption] | Unset):
        selected_option_id (str | Unset):
    """

    id: str
    line_item_ids: list[str]
    options: list[FulfillmentOption] | Unset = UNSET
    selected_option_id: str | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        line_item_ids = self.line_item_ids

        options: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.options, Unset):
            options = []
            for options_item_data in self.options:
                options_item = options_item_data.to_dict()
                options.append(options_item)

        selected_option_id = self.selected_option_id

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "id": id,
                "line_item_ids": line_item_ids,
            }
        )
        if options is not UNSET:
            field_dict["options"] = options
        if selected_option_id is not UNSET:
            field_dict["selected_option_id"] = selected_option_id

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.fulfillment_option import FulfillmentOption  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        line_item_ids = cast(list[str], d.pop("line_item_ids"))

        _options = d.pop("options", UNSET)
        options: list[FulfillmentOption] | Unset = UNSET
        if _options is not UNSET:
            options = []
            for options_item_data in _options:
                options_item = FulfillmentOption.from_dict(options_item_data)

                options.append(options_item)

        selected_option_id = d.pop("selected_option_id", UNSET)

        fulfillment_group = cls(
            id=id,
            line_item_ids=line_item_ids,
            options=options,
            selected_option_id=selected_option_id,
        )

        fulfillment_group.additional_properties = d
        return fulfillment_group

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
