from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.allocation_method import AllocationMethod
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.allocation import Allocation


T = TypeVar("T", bound="AppliedDiscount")


@_attrs_define
class AppliedDiscount:
    """A discount in force.

    Attributes:
        title (str):
        amount (int): What it takes off, as a positive number of minor units.
        code (str | Unset): Absent when the discount is automatic.
        automatic (bool | Unset):
        method (AllocationMethod | Unset): Worked out for `each` line, or shared `across` lines.
        priority (int | Unset): Its place in the order of calculation, from 1.
        allocations (list[Allocation] | Unset): They add up to `amount`.
    """

    title: str
    amount: int
    code: str | Unset = UNSET
    automatic: bool | Unset = UNSET
    method: AllocationMethod | Unset = UNSET
    priority: int | Unset = UNSET
    allocations: list[Allocation] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        title = self.title

        amount = self.amount

        code = self.code

        automatic = self.automatic

        method: str | Unset = UNSET
        if not isinstance(self.method, Unset):
            method = self.method.value

        priority = self.priority

        allocations: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.allocations, Unset):
            allocations = []
            for allocations_item_data in self.allocations:
                allocations_item = allocations_item_data.to_dict()
                allocations.append(allocations_item)

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "title": title,
                "amount": amount,
            }
        )
        if code is not UNSET:
            field_dict["code"] = code
        if automatic is not UNSET:
            field_dict["automatic"] = automatic
        if method is not UNSET:
            field_dict["method"] = method
        if priority is not UNSET:
            field_dict["priority"] = priority
        if allocations is not UNSET:
            field_dict["allocations"] = allocations

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.allocation import Allocation  # noqa: PLC0415

        d = dict(src_dict)
        title = d.pop("title")

        amount = d.pop("amount")

        code = d.pop("code", UNSET)

        automatic = d.pop("automatic", UNSET)

        _method = d.pop("method", UNSET)
        method: AllocationMethod | Unset
        if isinstance(_method, Unset):
            method = UNSET
        else:
            method = AllocationMethod(_method)

        priority = d.pop("priority", UNSET)

        _allocations = d.pop("allocations", UNSET)
        allocations: list[Allocation] | Unset = UNSET
        if _allocations is not UNSET:
            allocations = []
            for allocations_item_data in _allocations:
                allocations_item = Allocation.from_dict(allocations_item_data)

                allocations.append(allocations_item)

        applied_discount = cls(
            title=title,
            amount=amount,
            code=code,
            automatic=automatic,
            method=method,
            priority=priority,
            allocations=allocations,
        )

        applied_discount.additional_properties = d
        return applied_discount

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
