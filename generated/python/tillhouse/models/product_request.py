from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.context import Context
    from ..models.filters import Filters
    from ..models.selected_option import SelectedOption


T = TypeVar("T", bound="ProductRequest")


@_attrs_define
class ProductRequest:
    """A product, and the options chosen so far.

    Attributes:
        id (str): A product id or a variant id.
        selected (list[SelectedOption] | Unset):
        preferences (list[str] | Unset): Option names, the one to give up last first.
        filters (Filters | Unset): Conditions that must all hold.
        context (Context | Unset): Hints about the buyer, used until an address says better.
    """

    id: str
    selected: list[SelectedOption] | Unset = UNSET
    preferences: list[str] | Unset = UNSET
    filters: Filters | Unset = UNSET
    context: Context | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        selected: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.selected, Unset):
            selected = []
            for selected_item_data in self.selected:
                selected_item = selected_item_data.to_dict()
                selected.append(selected_item)

        preferences: list[str] | Unset = UNSET
        if not isinstance(self.preferences, Unset):
            preferences = self.preferences

        filters: dict[str, Any] | Unset = UNSET
        if not isinstance(self.filters, Unset):
            filters = self.filters.to_dict()

        context: dict[str, Any] | Unset = UNSET
        if not isinstance(self.context, Unset):
            context = self.context.to_dict()

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "id": id,
            }
        )
        if selected is not UNSET:
            field_dict["selected"] = selected
        if preferences is not UNSET:
            field_dict["preferences"] = preferences
        if filters is not UNSET:
            field_dict["filters"] = filters
        if context is not UNSET:
            field_dict["context"] = context

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.context import Context  # noqa: PLC0415
        from ..models.filters import Filters  # noqa: PLC0415
        from ..models.selected_option import SelectedOption  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        _selected = d.pop("selected", UNSET)
        selected: list[SelectedOption] | Unset = UNSET
        if _selected is not UNSET:
            selected = []
            for selected_item_data in _selected:
                selected_item = SelectedOption.from_dict(selected_item_data)

                selected.append(selected_item)

        preferences = cast(list[str], d.pop("preferences", UNSET))

        _filters = d.pop("filters", UNSET)
        filters: Filters | Unset
        if isinstance(_filters, Unset):
            filters = UNSET
        else:
            filters = Filters.from_dict(_filters)

        _context = d.pop("context", UNSET)
        context: Context | Unset
        if isinstance(_context, Unset):
            context = UNSET
        else:
            context = Context.from_dict(_context)

        product_request = cls(
            id=id,
            selected=selected,
            preferences=preferences,
            filters=filters,
            context=context,
        )

        product_request.additional_properties = d
        return product_request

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
