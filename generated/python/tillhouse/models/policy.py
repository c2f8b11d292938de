from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.description import Description


T = TypeVar("T", bound="Policy")


@_attrs_define
class Policy:
    """The store's terms for the items in a reply. Of two with one type, the one that names an item holds for it.

    Attributes:
        type_ (str): Such as `dev.ucp.shopping.policy.return` or `dev.ucp.shopping.policy.warranty`.
        description (Description): Descriptive text. This store always fills `plain`.
        applies_to (list[str] | Unset): JSONPaths of the items that it is for. Left out, all of them.
        url (str | Unset): The full terms.
    """

    type_: str
    description: Description
    applies_to: list[str] | Unset = UNSET
    url: str | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        type_ = self.type_

        description = self.description.to_dict()

        applies_to: list[str] | Unset = UNSET
        if not isinstance(self.applies_to, Unset):
            applies_to = self.applies_to

        url = self.url

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "type": type_,
                "description": description,
            }
        )
        if applies_to is not UNSET:
            field_dict["applies_to"] = applies_to
        if url is not UNSET:
            field_dict["url"] = url

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.description import Description  # noqa: PLC0415

        d = dict(src_dict)
        type_ = d.pop("type")

        description = Description.from_dict(d.pop("description"))

        applies_to = cast(list[str], d.pop("applies_to", UNSET))

        url = d.pop("url", UNSET)

        policy = cls(
            type_=type_,
            description=description,
            applies_to=applies_to,
            url=url,
        )

        policy.additional_properties = d
        return policy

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
