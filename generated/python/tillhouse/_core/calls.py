# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
"""What a generated method hands to the transport."""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias, TypedDict, TypeVar
from urllib.parse import quote

import httpx

from .model import Json, Model, encoded

T = TypeVar("T")

Fresh: TypeAlias = T | Callable[[], T]
"""A value, or a function that is asked again before every request."""


class CallOptions(TypedDict, total=False):
    idempotency_key: str | None
    """Left out, a random one. Give your own to repeat a call safely after a crash."""
    timeout: float
    """Seconds for the call, with its retries."""
    retries: int
    headers: Mapping[str, str]
    extra_body: Mapping[str, Any]
    """Fields that this client does not know, such as another store's extension."""


class WatchOptions(TypedDict, total=False):
    last_event_id: str | None
    """Resume after this event. Left out, the first event is the present state."""
    timeout: float
    """Seconds for the whole watch. Left out, it lasts until a final state."""
    silence: float
    """Seconds with no event and no ping after which the connection is replaced. The default is 45."""
    headers: Mapping[str, str]


@dataclass(frozen=True)
class Call:
    method: str
    path: str
    query: Json = field(default_factory=dict[str, Any])
    body: Json | None = field(default=None, repr=False)
    repeatable: bool = True
    """Whether sending it twice has the effect of sending it once."""

    def content(self, extra: Mapping[str, Any] | None) -> bytes | None:
        if self.body is None and not extra:
            return None
        body = encoded(given(self.body or {}) | dict(extra or {}))
        return json.dumps(body, separators=(",", ":"), allow_nan=False).encode()


def given(fields: Mapping[str, Any]) -> Json:
    return {name: value for name, value in fields.items() if value is not None}


def overlaid(record: Model | Mapping[str, Any] | None, fields: Json) -> Json:
    """A whole record, with the fields that were named beside it."""
    return {**encoded(record or {}), **given(fields)}


def current(value: Fresh[T]) -> T:
    return value() if callable(value) else value


def refuse_unknown(options: Mapping[str, object], *kinds: Any) -> None:
    """`**options` would swallow a misspelt keyword."""
    for name in options:
        if not any(name in kind.__annotations__ for kind in kinds):
            raise TypeError(f"Unexpected keyword argument {name!r}. A field of an extension goes in extra_body.")


def segment(value: object) -> str:
    """An id as one segment of a path."""
    if not isinstance(value, str):
        raise TypeError(f"An id must be a str, not {type(value).__name__}.")
    if value in ("", ".", ".."):
        raise ValueError(f"{value!r} is not an id.")
    return quote(value, safe="")


def checked_headers(headers: Mapping[str, str]) -> httpx.Headers:
    """The HTTP library's own complaint would quote the value, which may be a secret."""
    checked = httpx.Headers()
    for name, value in headers.items():
        if not re.fullmatch(r"[\t -~]*", value.strip()):
            raise ValueError(f"The {name} header may hold only printable ASCII.")
        checked[name] = value.strip()
    return checked


def web_url(text: str, subject: str) -> httpx.URL:
    try:
        url = httpx.URL(text)
    except httpx.InvalidURL:
        url = httpx.URL()
    if url.scheme not in ("http", "https") or not url.host:
        raise ValueError(f"{subject} must be an absolute http or https URL, not {text!r}.")
    return url


def origin_of(url: httpx.URL) -> str:
    return f"{url.scheme}://{url.netloc.decode()}"


def json_in(content: bytes | str) -> Any:
    """None where the content is not JSON."""
    try:
        return json.loads(content)
    except ValueError:
        return None
