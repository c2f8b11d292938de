# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
"""Event streams that resume."""

import math
import time
from collections.abc import AsyncGenerator
from contextlib import aclosing
from dataclasses import dataclass
from typing import Generic, Self, TypeVar

import httpx
from anyio import sleep

from .._core.calls import Call, WatchOptions, checked_headers, json_in, refuse_unknown
from .._core.errors import StoreError, refusal
from .._core.events import Event, EventReader
from .._core.model import Json, Model, is_object
from .._core.retries import Deadline, delay_after, is_transient
from .transport import AsyncTransport, lost

Record = TypeVar("Record", bound=Model)

_DEFAULT_SILENCE = 45.0
# A connection that lasted this long was sound. One that ends sooner with no event adds to the next wait.
_STEADY = 20.0
# How far past its time limit a watch may run.
_SLACK = 1.0
# An error within a stream has no status to tell that it will pass.
_PASSING_CODES = ("rate_limited", "unavailable")


@dataclass
class _Watch:
    transport: AsyncTransport
    call: Call
    options: WatchOptions
    last_event_id: str | None
    finished: bool = False

    async def follow(self) -> AsyncGenerator[Json, None]:
        deadline = Deadline(self.options.get("timeout", math.inf))
        failures = 0
        while True:
            opened_at, retry_after = time.monotonic(), None
            try:
                async with aclosing(self._connection(deadline)) as events:
                    async for event in events:
                        if (record := await self._read(event, deadline)) is not None:
                            failures = 0
                            yield record
                        if self.finished:
                            return
            except StoreError as error:
                if not is_transient(error) and error.code not in _PASSING_CODES:
                    raise
                retry_after = error.retry_after
            if time.monotonic() - opened_at > _STEADY:
                failures = 0
            await sleep(min(delay_after(failures, retry_after), deadline.left()))
            failures += 1

    async def _connection(self, deadline: Deadline) -> AsyncGenerator[Event, None]:
        headers = checked_headers({**self.options.get("headers", {}), "Accept": "text/event-stream"})
        if self.last_event_id is not None:
            headers.update(checked_headers({"Last-Event-ID": self.last_event_id}))
        patience = min(self.options.get("silence", _DEFAULT_SILENCE), deadline.left())
        response = await self.transport.open(self.transport.request(self.call, None, headers), deadline, patience)
        try:
            if not response.headers.get("content-type", "").startswith("text/event-stream"):
                if is_object(reply := json_in(await self.transport.read(response, deadline))):
                    await self.transport.check_resource(reply, deadline)
                raise StoreError(
                    "unexpected_reply", f"{response.url} is not an event stream.", status=response.status_code
                )
            reader = EventReader()
            async for chunk in response.aiter_bytes():
                for event in reader.feed(chunk):
                    yield event
                # A connection's timeout is fixed, so near the time limit it gives way to one with less patience.
                if patience > deadline.left() + _SLACK:
                    return
        except httpx.RequestError as cause:
            raise lost(response.request, deadline) from cause
        finally:
            await response.aclose()

    async def _read(self, event: Event, deadline: Deadline) -> Json | None:
        """The record in an event, if it holds one."""
        if event.name not in ("message", "done", "error"):
            return None
        data = json_in("\n".join(event.lines))
        if not is_object(data):
            raise StoreError("unexpected_reply", "An event is not a JSON object.")
        if event.name == "error":
            raise refusal(None, data)
        if event.name == "done":
            self.finished = data.get("final") is True
            if not self.finished and "last_event_id" in data:
                self.last_event_id = str(data["last_event_id"])
            return None
        await self.transport.check_resource(data, deadline)
        self.last_event_id = event.id or self.last_event_id
        return data


class AsyncUpdates(Generic[Record]):
    """Each state of a checkout or an order, in order and once. It ends after a final state."""

    def __init__(self, watch: _Watch, model: type[Record]) -> None:
        self._watch = watch
        self._model = model
        self._records = watch.follow()

    @property
    def last_event_id(self) -> str | None:
        """The id of the last event given out. Keep it to resume in another process."""
        return self._watch.last_event_id

    def __aiter__(self) -> Self:
        return self

    async def __anext__(self) -> Record:
        return self._model.from_dict(await anext(self._records))

    async def aclose(self) -> None:
        await self._records.aclose()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.aclose()


def watch(transport: AsyncTransport, call: Call, model: type[Record], options: WatchOptions) -> AsyncUpdates[Record]:
    refuse_unknown(options, WatchOptions)
    return AsyncUpdates(_Watch(transport, call, options, options.get("last_event_id")), model)
