# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
"""Server-sent events, read a chunk at a time so that a ping counts as a sign of life."""

import re
from dataclasses import dataclass, field

# A last CR may be half of a CRLF, so it waits for the next chunk.
_LINE_END = re.compile(rb"\r\n|\n|\r(?!\Z)")


@dataclass
class Event:
    name: str = "message"
    id: str | None = None
    lines: list[str] = field(default_factory=list[str])


class EventReader:
    """An event that the stream's end cuts short is never given out."""

    def __init__(self) -> None:
        self._rest = b""
        self._event = Event()

    def feed(self, chunk: bytes) -> list[Event]:
        *lines, self._rest = _LINE_END.split(self._rest + chunk)
        events: list[Event] = []
        for line in lines:
            name, _, value = line.decode(errors="replace").removeprefix("\ufeff").partition(":")
            value = value.removeprefix(" ")
            if not line:
                events += [self._event] if self._event.lines else []
                self._event = Event()
            elif name == "data":
                self._event.lines.append(value)
            elif name == "event":
                self._event.name = value or "message"
            elif name == "id":
                self._event.id = value
        return events
