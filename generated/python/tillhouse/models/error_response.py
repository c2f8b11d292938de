from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.envelope import Envelope
    from ..models.message import Message


T = TypeVar("T", bound="ErrorResponse")


@_attrs_define
class ErrorResponse:
    """A 200 reply with no resource: it does not exist, or could not be made. `ucp.status` is `error`.

    Attributes:
        ucp (Envelope): The terms on which a reply was made.
        messages (list[Message]):
        continue_url (str | Unset): A page where the buyer can carry on instead.
    """

    ucp: Envelope
    messages: list[Message]
    continue_url: str | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        ucp = self.ucp.to_dict()

        messages = []
        for messages_item_data in self.messages:
            messages_item = messages_item_data.to_dict()
            messages.append(messages_item)

        continue_url = self.continue_url

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "ucp": ucp,
                "messages": messages,
            }
        )
        if continue_url is not UNSET:
            field_dict["continue_url"] = continue_url

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.envelope import Envelope  # noqa: PLC0415
        from ..models.message import Message  # noqa: PLC0415

        d = dict(src_dict)
        ucp = Envelope.from_dict(d.pop("ucp"))

        messages = []
        _messages = d.pop("messages")
        for messages_item_data in _messages:
            messages_item = Message.from_dict(messages_item_data)

            messages.append(messages_item)

        continue_url = d.pop("continue_url", UNSET)

        error_response = cls(
            ucp=ucp,
            messages=messages,
            continue_url=continue_url,
        )

        return error_response
