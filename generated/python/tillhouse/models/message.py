from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.message_type import MessageType
from ..models.severity import Severity
from ..types import UNSET, Unset

T = TypeVar("T", bound="Message")


@_attrs_define
class Message:
    """Something that the agent or the buyer should know. An error says what stands in the way.

    Attributes:
        type_ (MessageType): How much a message matters.
        content (str): The message as text.
        code (str | Unset): A stable name, such as `out_of_stock`. Errors and warnings always have one.
        path (str | Unset): JSONPath of the part of the reply that it concerns.
        severity (Severity | Unset): Who can clear an error: the agent (`recoverable`), the buyer at `continue_url`, or
            nobody.
        url (str | Unset): A page that belongs to a warning.
        presentation (str | Unset): `disclosure` marks a warning that must be shown to the buyer, and stay shown.
    """

    type_: MessageType
    content: str
    code: str | Unset = UNSET
    path: str | Unset = UNSET
    severity: Severity | Unset = UNSET
    url: str | Unset = UNSET
    presentation: str | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        type_ = self.type_.value

        content = self.content

        code = self.code

        path = self.path

        severity: str | Unset = UNSET
        if not isinstance(self.severity, Unset):
            severity = self.severity.value

        url = self.url

        presentation = self.presentation

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "type": type_,
                "content": content,
            }
        )
        if code is not UNSET:
            field_dict["code"] = code
        if path is not UNSET:
            field_dict["path"] = path
        if severity is not UNSET:
            field_dict["severity"] = severity
        if url is not UNSET:
            field_dict["url"] = url
        if presentation is not UNSET:
            field_dict["presentation"] = presentation

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        type_ = MessageType(d.pop("type"))

        content = d.pop("content")

        code = d.pop("code", UNSET)

        path = d.pop("path", UNSET)

        _severity = d.pop("severity", UNSET)
        severity: Severity | Unset
        if isinstance(_severity, Unset):
            severity = UNSET
        else:
            severity = Severity(_severity)

        url = d.pop("url", UNSET)

        presentation = d.pop("presentation", UNSET)

        message = cls(
            type_=type_,
            content=content,
            code=code,
            path=path,
            severity=severity,
            url=url,
            presentation=presentation,
        )

        message.additional_properties = d
        return message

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
