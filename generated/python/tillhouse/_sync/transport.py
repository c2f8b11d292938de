# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
"""Sends calls: credentials, idempotency keys, retries and deadlines."""

import uuid
from collections.abc import Mapping
from time import sleep
from typing import Self

import httpx

from .._core.calls import Call, CallOptions, Fresh, checked_headers, current, given, json_in, origin_of, refuse_unknown
from .._core.errors import StoreError, refusal
from .._core.model import Json, is_object
from .._core.retries import Deadline, delay_after, is_transient
from .._core.versions import VERSION

# The socket library refuses an endless timeout.
_LONGEST_WAIT = 24 * 60 * 60


class Transport:
    """Calls one endpoint. A subclass adds its credentials, and its checks of a reply."""

    def __init__(self, endpoint: str, http: httpx.Client | None, timeout: float, retries: int) -> None:
        self.endpoint = endpoint
        self.timeout = timeout
        self.retries = retries
        self.headers: Fresh[Mapping[str, str]] = {}
        self._http = http or httpx.Client()
        self._owns_http = http is None

    def authorize(self, request: httpx.Request) -> None:
        """Adds credentials to a finished request."""

    def check_reply(self, call: Call, response: httpx.Response, content: bytes, deadline: Deadline) -> None:
        """Raises unless a successful reply may be read."""

    def check_resource(self, resource: Json, deadline: Deadline) -> None:
        """Raises unless a reply's or an event's JSON may be given out."""

    def close(self) -> None:
        if self._owns_http:
            self._http.close()

    def call(self, call: Call, options: CallOptions) -> Json:
        reply, _ = self.exchange(call, options)
        return reply

    def exchange(self, call: Call, options: CallOptions) -> tuple[Json, httpx.Headers]:
        refuse_unknown(options, CallOptions)
        headers = checked_headers(options.get("headers", {}))
        # UCP's signatures want a key on every POST and PUT, whether or not it has an effect.
        key = None
        if call.method != "GET" and call.repeatable:
            key = options.get("idempotency_key") or headers.get("idempotency-key") or str(uuid.uuid4())
            headers.update(checked_headers({"Idempotency-Key": key}))
        elif call.method != "GET" and options.get("idempotency_key"):
            raise TypeError(f"{call.method} {call.path} takes no idempotency key, so a repeat would take effect again.")
        # A retry sends the same bytes, whatever the caller does to its objects meanwhile.
        content = call.content(options.get("extra_body"))
        deadline = Deadline(options.get("timeout", self.timeout))
        failures = 0
        try:
            while True:
                try:
                    return self._attempt(call, content, headers, deadline)
                except StoreError as error:
                    self.back_off(error, failures, options.get("retries", self.retries), deadline, call.repeatable)
                    failures += 1
        except StoreError as error:
            error.idempotency_key = key
            raise

    def back_off(
        self, error: StoreError, failures: int, retries: int, deadline: Deadline, repeatable: bool = True
    ) -> None:
        """Waits until the next attempt is due, or raises the error if there is to be none."""
        delay = delay_after(failures, error.retry_after)
        # The refusal, with its Retry-After, tells the caller more than a timeout would.
        if failures >= retries or not is_transient(error, repeatable) or not deadline.allows(delay):
            raise error
        sleep(delay)

    def _attempt(
        self, call: Call, content: bytes | None, headers: httpx.Headers, deadline: Deadline
    ) -> tuple[Json, httpx.Headers]:
        response = self.open(self.request(call, content, headers), deadline)
        body = self.read(response, deadline)
        self.check_reply(call, response, body, deadline)
        reply = json_in(body)
        if not is_object(reply):
            raise refusal(response.status_code, None)
        self.check_resource(reply, deadline)
        return reply, response.headers

    def request(self, call: Call, content: bytes | None, own_headers: httpx.Headers) -> httpx.Request:
        headers = httpx.Headers({"Accept": "application/json", "Request-Id": str(uuid.uuid4())})
        headers.update(checked_headers(current(self.headers)))
        headers.update(own_headers)
        if content:
            headers["Content-Type"] = "application/json"
        url = httpx.URL(self.endpoint.rstrip("/") + call.path, params=given(call.query) or None)
        request = self.plain_request(call.method, url, headers, content)
        self.authorize(request)
        return request

    def plain_request(
        self, method: str, url: httpx.URL, headers: Mapping[str, str], content: bytes | None = None
    ) -> httpx.Request:
        named = httpx.Headers({"User-Agent": f"tillhouse-python/{VERSION}"})
        named.update(headers)
        return self._http.build_request(method, url, headers=named, content=content)

    def open(self, request: httpx.Request, deadline: Deadline, patience: float = _LONGEST_WAIT) -> httpx.Response:
        """A successful reply whose body is yet to be read. `patience` bounds each wait on the network."""
        request.extensions = {**request.extensions, "timeout": httpx.Timeout(min(deadline.left(), patience)).as_dict()}
        try:
            # A redirect would carry credentials elsewhere, and void a signature.
            response = self._http.send(request, stream=True, follow_redirects=False)
        except httpx.RequestError as cause:
            raise lost(request, deadline) from cause
        if response.is_success:
            return response
        status = response.status_code
        body = self.read(response, deadline)
        if status < 400:
            raise StoreError(
                "unexpected_reply", f"{request.url} redirects. Connect to the store's own origin.", status=status
            )
        raise refusal(status, json_in(body), response.headers.get("retry-after"))

    def read(self, response: httpx.Response, deadline: Deadline) -> bytes:
        chunks: list[bytes] = []
        try:
            for chunk in response.iter_bytes():
                deadline.left()
                chunks.append(chunk)
        except httpx.RequestError as cause:
            raise lost(response.request, deadline) from cause
        finally:
            response.close()
        return b"".join(chunks)


def lost(request: httpx.Request, deadline: Deadline) -> StoreError:
    # A socket's timer may fire a moment before the clock that it was set from.
    if not deadline.allows(0.01):
        return deadline.expired()
    return StoreError("connection_failed", f"The connection to {origin_of(request.url)} failed.")


class Connection:
    """Holds connections open until it is closed, or its `with` block ends."""

    def __init__(self, transport: Transport) -> None:
        self._transport = transport

    def close(self) -> None:
        """Closes the connections, unless they belong to an `http_client` of yours."""
        self._transport.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._transport.endpoint!r})"
