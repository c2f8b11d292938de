from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.price_filter import PriceFilter
    from ..models.selected_option import SelectedOption


T = TypeVar("T", bound="Filters")


@_attrs_define
class Filters:
    """Conditions that must all hold.

    Attributes:
        categories (list[str] | Unset): Any one of these, in any case or number.
        price (PriceFilter | Unset): Inclusive bounds in minor units.
        available (bool | Unset): Beyond UCP: true keeps only variants that can be bought now.
        brands (list[str] | Unset): Beyond UCP: any one of these.
        options (list[SelectedOption] | Unset): Beyond UCP: for each option named, any one of its labels.
    """

    categories: list[str] | Unset = UNSET
    price: PriceFilter | Unset = UNSET
    available: bool | Unset = UNSET
    brands: list[str] | Unset = UNSET
    options: list[SelectedOption] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        categories: list[str] | Unset = UNSET
        if not isinstance(self.categories, Unset):
            categories = self.categories

        price: dict[str, Any] | Unset = UNSET
        if not isinstance(self.price, Unset):
            price = self.price.to_dict()

        available = self.available

        brands: list[str] | Unset = UNSET
        if not isinstance(self.brands, Unset):
            brands = self.brands

        options: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.options, Unset):
            options = []
            for options_item_data in self.options:
                options_item = options_item_data.to_dict()
                options.append(options_item)

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update({})
        if categories is not UNSET:
            field_dict["categories"] = categories
        if price is not UNSET:
            field_dict["price"] = price
        if available is not UNSET:
            field_dict["available"] = available
        if brands is not UNSET:
            field_dict["brands"] = brands
        if options is not UNSET:
            field_dict["options"] = options

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.price_filter import PriceFilter  # noqa: PLC0415
        from ..models.selected_option import SelectedOption  # noqa: PLC0415

        d = dict(src_dict)
        categories = cast(list[str], d.pop("categories", UNSET))

        _price = d.pop("price", UNSET)
        price: PriceFilter | Unset
        if isinstance(_price, Unset):
            price = UNSET
        else:
            price = PriceFilter.from_dict(_price)

        available = d.pop("available", UNSET)

        brands = cast(list[str], d.pop("brands", UNSET))

        _options = d.pop("options", UNSET)
        options: list[SelectedOption] | Unset = UNSET
        if _options is not UNSET:
            options = []
            for options_item_data in _options:
                options_item = SelectedOption.from_dict(options_item_data)

                options.append(options_item)

        filters = cls(
            categories=categories,
            price=price,
            available=available,
            brands=brands,
            options=options,
        )

        filters.additional_properties = d
        return filters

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
