# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
"""UCP's side of a call: discovery, the agent's credentials, and the store's signatures."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from threading import Lock

import http_sf
import httpx

from .._core import mandates, signatures
from .._core.calls import Call, CallOptions, Fresh, checked_headers, current, json_in, origin_of, web_url
from .._core.errors import StoreError, VerificationError, raise_if_no_resource
from .._core.keys import SigningKey, verifying_keys
from .._core.model import Json, is_list, is_object, member
from .._core.retries import Deadline
from .transport import Transport

# A key that the store withdraws is trusted for no longer than this.
_KEYS_LIFETIME = 5 * 60
# Anybody can post a webhook with an unknown key, and each would otherwise cost the store a request.
_WEBHOOK_REFRESH = 10
_CURED_BY_FRESH_KEYS = ("key_not_found", "merchant_authorization_invalid")
# Up to this release, the body of an update may have to repeat the id that is in its path.
_LAST_RELEASE_WITH_ID_IN_BODY = "2026-04-08"


@dataclass(frozen=True)
class Agent:
    profile: str
    version: str
    api_key: Fresh[str] | None = field(repr=False)
    access_token: Fresh[str] | None = field(repr=False)
    signing_key: Fresh[SigningKey] | None
    require_signed_completion: bool


class AgentTransport(Transport):
    def __init__(self, url: httpx.URL, agent: Agent, http: httpx.Client | None, timeout: float, retries: int) -> None:
        super().__init__(origin_of(url), http, timeout, retries)
        self.agent = agent
        self.store_profile: Json = {}
        self._url = url
        self._fetched_at = time.monotonic()
        self._refreshed_for_webhook_at = -float(_WEBHOOK_REFRESH)
        self._refreshing = Lock()

    def discover(self) -> None:
        self.refresh(Deadline(self.timeout))
        services = member(self.store_profile, "ucp", "services", "dev.ucp.shopping")
        for service in services if is_list(services) else []:
            if member(service, "transport") == "rest" and service.get("endpoint"):
                self.endpoint = str(self._linked(service["endpoint"]))
                return
        raise StoreError("unexpected_reply", f"The profile of {self.endpoint} lists no REST endpoint for shopping.")

    def refresh(self, deadline: Deadline) -> None:
        """Reads the store's profile for the agent's release, or its main one where it lists none for that release."""
        profile = self._read_profile(httpx.URL(f"{origin_of(self._url)}/.well-known/ucp"), deadline)
        other = member(profile, "ucp", "supported_versions", self.agent.version)
        if other and profile["ucp"]["version"] != self.agent.version:
            keys = {name: profile[name] for name in ("keys", "signing_keys") if name in profile}
            profile = keys | self._read_profile(self._linked(other), deadline)
        self.store_profile, self._fetched_at = profile, time.monotonic()

    def _read_profile(self, url: httpx.URL, deadline: Deadline) -> Json:
        failures = 0
        while True:
            # A cached profile would hide the new key that it is fetched for.
            request = self.plain_request("GET", url, {"Accept": "application/json", "Cache-Control": "no-cache"})
            try:
                response = self.open(request, deadline)
                profile = json_in(self.read(response, deadline))
            except StoreError as error:
                self.back_off(error, failures, self.retries, deadline)
                failures += 1
                continue
            if is_object(profile) and isinstance(member(profile, "ucp", "version"), str):
                return profile
            raise StoreError("unexpected_reply", f"{url} is not a UCP profile.", status=response.status_code)

    def _linked(self, link: object) -> httpx.URL:
        """A store reached over HTTPS cannot send credentials on to plain HTTP."""
        message = f"The profile of {origin_of(self._url)} names {link!r}, which is not an HTTPS URL."
        try:
            url = web_url(str(link), "A link")
        except ValueError:
            raise StoreError("unexpected_reply", message) from None
        if url.scheme not in ("https", self._url.scheme):
            raise StoreError("unexpected_reply", message)
        return url

    def exchange(self, call: Call, options: CallOptions) -> tuple[Json, httpx.Headers]:
        if call.method == "PUT" and self.agent.version <= _LAST_RELEASE_WITH_ID_IN_BODY:
            call = replace(call, body={"id": httpx.URL(call.path).path.split("/", 2)[2], **(call.body or {})})
        return super().exchange(call, options)

    def authorize(self, request: httpx.Request) -> None:
        request.headers["UCP-Agent"] = http_sf.ser({"profile": self.agent.profile})
        if self.agent.api_key:
            request.headers.update(checked_headers({"X-API-Key": current(self.agent.api_key)}))
        if self.agent.access_token:
            request.headers.update(checked_headers({"Authorization": f"Bearer {current(self.agent.access_token)}"}))
        if self.agent.signing_key:
            signatures.sign_request(request, current(self.agent.signing_key))

    def check_reply(self, call: Call, response: httpx.Response, content: bytes, deadline: Deadline) -> None:
        required = self.agent.require_signed_completion and call.method == "POST" and call.path.endswith("/complete")
        if required or signatures.is_signed(response.headers):
            self.verify(lambda keys: signatures.verify_response(response, content, keys), deadline)

    def check_resource(self, resource: Json, deadline: Deadline) -> None:
        if not is_object(resource.get("ucp")):
            raise StoreError("unexpected_reply", "The store's reply has no ucp member.")
        raise_if_no_resource(resource)
        if mandates.is_under_ap2(resource):
            self.verify(lambda keys: mandates.verify_checkout(resource, keys), deadline)

    def verify(self, check: Callable[[list[Json]], None], deadline: Deadline, webhook: bool = False) -> None:
        """Runs a check with the store's keys, and again with fresh ones if they may have changed."""
        used, failure = self.store_profile, None
        if time.monotonic() - self._fetched_at <= _KEYS_LIFETIME:
            try:
                return check(verifying_keys(used))
            except VerificationError as error:
                if error.code not in _CURED_BY_FRESH_KEYS:
                    raise
                failure = error
        # Checks that come together share one fetch.
        with self._refreshing:
            if self.store_profile is used:
                if webhook and failure:
                    if time.monotonic() - self._refreshed_for_webhook_at < _WEBHOOK_REFRESH:
                        raise failure
                    self._refreshed_for_webhook_at = time.monotonic()
                self.refresh(deadline)
        check(verifying_keys(self.store_profile))
