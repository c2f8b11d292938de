# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
import math
import time
from email.utils import mktime_tz, parsedate_tz

from ..shopping import ErrorResponse, ProtocolError
from .model import is_list, member


class TillhouseError(Exception):
    """The base of the client's errors. `code` is for a program, and `message` for a person or a model."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return f"{self.code}: {self.message}"


class StoreError(TillhouseError):
    """The store turned a call away, or no usable reply came.

    `code` is the store's own, or `connection_failed`, `timeout` or `unexpected_reply`.
    """

    def __init__(
        self,
        code: str,
        message: str,
        *,
        status: int | None = None,
        body: ProtocolError | None = None,
        retry_after: float | None = None,
    ) -> None:
        super().__init__(code, message)
        self.status = status
        """The HTTP status, if a reply came."""
        self.body = body
        """The store's error as it was sent. Its `path` names a field at fault."""
        self.retry_after = retry_after
        """The seconds that the store asked you to wait."""
        self.idempotency_key: str | None = None
        """The failed call's key. Repeat the call under it and it takes effect at most once."""


class NoResourceError(TillhouseError):
    """The store has no such record or could not make one. `code` is such as `not_found` or `out_of_stock`."""

    def __init__(self, code: str, message: str, reply: ErrorResponse | None = None) -> None:
        super().__init__(code, message)
        self.reply = reply or ErrorResponse.from_dict({"messages": []})


class VerificationError(TillhouseError):
    """A reply, a checkout or a webhook is not provably the store's."""


def _first_error(reply: object) -> object:
    messages = member(reply, "messages")
    return next((each for each in messages if member(each, "type") == "error"), None) if is_list(messages) else None


def raise_if_no_resource(reply: dict[str, object]) -> None:
    if member(reply, "ucp", "status") != "error":
        return
    error = _first_error(reply)
    message = member(error, "content") or "The store gave no reason."
    raise NoResourceError(member(error, "code") or "error", message, ErrorResponse.from_dict(reply))


def refusal(status: int | None, reply: object, retry_after: str | None = None) -> StoreError:
    """Reads an error in UCP's shape, or as the `messages` that some stores send under a 4xx status."""
    error = reply if isinstance(member(reply, "code"), str) else _first_error(reply)
    code, content, asked = member(error, "code"), member(error, "content"), member(error, "retry_after")
    seconds = _seconds_in(retry_after) if retry_after else None
    if seconds is None and isinstance(asked, int):
        seconds = asked
    if not isinstance(code, str) or not isinstance(content, str):
        message = f"The store answered {status}, not with UCP."
        return StoreError("unexpected_reply", message, status=status, retry_after=seconds)
    return StoreError(code, content, status=status, body=ProtocolError.from_dict(member(error)), retry_after=seconds)


def _seconds_in(header: str) -> int | None:
    """Retry-After is a number of seconds or a date (RFC 9110, 10.2.3)."""
    if header.isdecimal():
        return int(header[:12])
    date = parsedate_tz(header)
    return max(math.ceil(mktime_tz(date) - time.time()), 0) if date else None
