from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.search_order import SearchOrder
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.context import Context
    from ..models.filters import Filters
    from ..models.page_request import PageRequest


T = TypeVar("T", bound="SearchRequest")


@_attrs_define
class SearchRequest:
    """A query, filters, or both.

    Attributes:
        query (str | Unset): Words, a SKU or a sentence. "Under $50" and "not leather" are understood.
        filters (Filters | Unset): Conditions that must all hold.
        context (Context | Unset): Hints about the buyer, used until an address says better.
        pagination (PageRequest | Unset): Which page to return.
        sort (SearchOrder | Unset): Beyond UCP: the order of results.
    """

    query: str | Unset = UNSET
    filters: Filters | Unset = UNSET
    context: Context | Unset = UNSET
    pagination: PageRequest | Unset = UNSET
    sort: SearchOrder | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        query = self.query

        filters: dict[str, Any] | Unset = UNSET
        if not isinstance(self.filters, Unset):
            filters = self.filters.to_dict()

        context: dict[str, Any] | Unset = UNSET
        if not isinstance(self.context, Unset):
            context = self.context.to_dict()

        pagination: dict[str, Any] | Unset = UNSET
        if not isinstance(self.pagination, Unset):
            pagination = self.pagination.to_dict()

        sort: str | Unset = UNSET
        if not isinstance(self.sort, Unset):
            sort = self.sort.value

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update({})
        if query is not UNSET:
            field_dict["query"] = query
        if filters is not UNSET:
            field_dict["filters"] = filters
        if context is not UNSET:
            field_dict["context"] = context
        if pagination is not UNSET:
            field_dict["pagination"] = pagination
        if sort is not UNSET:
            field_dict["sort"] = sort

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.context import Context  # noqa: PLC0415
        from ..models.filters import Filters  # noqa: PLC0415
        from ..models.page_request import PageRequest  # noqa: PLC0415

        d = dict(src_dict)
        query = d.pop("query", UNSET)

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

        _pagination = d.pop("pagination", UNSET)
        pagination: PageRequest | Unset
        if isinstance(_pagination, Unset):
            pagination = UNSET
        else:
            pagination = PageRequest.from_dict(_pagination)

        _sort = d.pop("sort", UNSET)
        sort: SearchOrder | Unset
        if isinstance(_sort, Unset):
            sort = UNSET
        else:
            sort = SearchOrder(_sort)

        search_request = cls(
            query=query,
            filters=filters,
            context=context,
            pagination=pagination,
            sort=sort,
        )

        search_request.additional_properties = d
        return search_request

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
