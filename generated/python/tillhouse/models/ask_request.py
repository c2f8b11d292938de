from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.context import Context
    from ..models.conversation import Conversation


T = TypeVar("T", bound="AskRequest")


@_attrs_define
class AskRequest:
    """A question, and what it is about.

    Attributes:
        query (str): The buyer's question, in English.
        ids (list[str] | Unset): Products or variants by id, SKU, handle or URL, and your own carts, checkouts or orders
            by id.
        conversation (Conversation | Unset): Send an answer's conversation with the next question, and `it` means the
            same product.
        context (Context | Unset): Hints about the buyer, used until an address says better.
    """

    query: str
    ids: list[str] | Unset = UNSET
    conversation: Conversation | Unset = UNSET
    context: Context | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        query = self.query

        ids: list[str] | Unset = UNSET
        if not isinstance(self.ids, Unset):
            ids = self.ids

        conversation: dict[str, Any] | Unset = UNSET
        if not isinstance(self.conversation, Unset):
            conversation = self.conversation.to_dict()

        context: dict[str, Any] | Unset = UNSET
        if not isinstance(self.context, Unset):
            context = self.context.to_dict()

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "query": query,
            }
        )
        if ids is not UNSET:
            field_dict["ids"] = ids
        if conversation is not UNSET:
            field_dict["conversation"] = conversation
        if context is not UNSET:
            field_dict["context"] = context

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.context import Context  # noqa: PLC0415
        from ..models.conversation import Conversation  # noqa: PLC0415

        d = dict(src_dict)
        query = d.pop("query")

        ids = cast(list[str], d.pop("ids", UNSET))

        _conversation = d.pop("conversation", UNSET)
        conversation: Conversation | Unset
        if isinstance(_conversation, Unset):
            conversation = UNSET
        else:
            conversation = Conversation.from_dict(_conversation)

        _context = d.pop("context", UNSET)
        context: Context | Unset
        if isinstance(_context, Unset):
            context = UNSET
        else:
            context = Context.from_dict(_context)

        ask_request = cls(
            query=query,
            ids=ids,
            conversation=conversation,
            context=context,
        )

        ask_request.additional_properties = d
        return ask_request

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
