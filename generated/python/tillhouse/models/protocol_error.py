from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.message import Message


T = TypeVar("T", bound="ProtocolError")


@_attrs_define
class ProtocolError:
    """The body of every 4xx and 5xx reply.

    Attributes:
        code (str): What went wrong, for a program.
        content (str): What went wrong and what to do next, for a person or a model.
        path (str | Unset): JSONPath of the request field at fault.
        reason (str | Unset): A finer code, where the UCP release has no reply of its own for the outcome.
        order_id (str | Unset): The order that a closed checkout made.
        www_authenticate (str | Unset): The OAuth challenge, which is in the header of this name too.
        retry_after (int | Unset): Seconds to wait before trying again.
        continue_url (str | Unset): A page where the buyer can carry on instead.
        detail (str | Unset): The same as `content`. Only in the reference dialect.
        messages (list[Message] | Unset): The error as a message: for identity linking, and in the reference dialect.
    """

    code: str
    content: str
    path: str | Unset = UNSET
    reason: str | Unset = UNSET
    order_id: str | Unset = UNSET
    www_authenticate: str | Unset = UNSET
    retry_after: int | Unset = UNSET
    continue_url: str | Unset = UNSET
    detail: str | Unset = UNSET
    messages: list[Message] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        code = self.code

        content = self.content

        path = self.path

        reason = self.reason

        order_id = self.order_id

        www_authenticate = self.www_authenticate

        retry_after = self.retry_after

        continue_url = self.continue_url

        detail = self.detail

        messages: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.messages, Unset):
            messages = []
            for messages_item_data in self.messages:
                messages_item = messages_item_data.to_dict()
                messages.append(messages_item)

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "code": code,
                "content": content,
            }
        )
        if path is not UNSET:
            field_dict["path"] = path
        if reason is not UNSET:
            field_dict["reason"] = reason
        if order_id is not UNSET:
            field_dict["order_id"] = order_id
        if www_authenticate is not UNSET:
            field_dict["www_authenticate"] = www_authenticate
        if retry_after is not UNSET:
            field_dict["retry_after"] = retry_after
        if continue_url is not UNSET:
            field_dict["continue_url"] = continue_url
        if detail is not UNSET:
            field_dict["detail"] = detail
        if messages is not UNSET:
            field_dict["messages"] = messages

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.message import Message  # noqa: PLC0415

        d = dict(src_dict)
        code = d.pop("code")

        content = d.pop("content")

        path = d.pop("path", UNSET)

        reason = d.pop("reason", UNSET)

        order_id = d.pop("order_id", UNSET)

        www_authenticate = d.pop("www_authenticate", UNSET)

        retry_after = d.pop("retry_after", UNSET)

        continue_url = d.pop("continue_url", UNSET)

        detail = d.pop("detail", UNSET)

        _messages = d.pop("messages", UNSET)
        messages: list[Message] | Unset = UNSET
        if _messages is not UNSET:
            messages = []
            for messages_item_data in _messages:
                messages_item = Message.from_dict(messages_item_data)

                messages.append(messages_item)

        protocol_error = cls(
            code=code,
            content=content,
            path=path,
            reason=reason,
            order_id=order_id,
            www_authenticate=www_authenticate,
            retry_after=retry_after,
            continue_url=continue_url,
            detail=detail,
            messages=messages,
        )

        protocol_error.additional_properties = d
        return protocol_error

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
