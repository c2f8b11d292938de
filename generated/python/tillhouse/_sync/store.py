# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
from collections.abc import Mapping
from typing import Any, Unpack

import httpx

from .._core import mandates, signatures
from .._core.amendments import amended
from .._core.calls import Call, CallOptions, Fresh, current, origin_of, refuse_unknown, segment, web_url
from .._core.errors import StoreError
from .._core.keys import SigningKey
from .._core.model import Json, encoded
from .._core.retries import DEFAULT_RETRIES, DEFAULT_TIMEOUT, Deadline
from .._core.versions import UCP_VERSION
from .._core.webhooks import Headers, OrderWebhook, order_webhook, received
from ..shopping import BusinessProfile, Cart, CartChangesDict, Checkout, CheckoutChangesDict
from .agent import Agent, AgentTransport
from .store_operations import StoreOperations

_AMENDMENT_TRIES = 3


class _CheckoutAmendment(CheckoutChangesDict, CallOptions):
    pass


class _CartAmendment(CartChangesDict, CallOptions):
    pass


class Store(StoreOperations):
    """One UCP store, as `connect` returns it."""

    _transport: AgentTransport

    @property
    def profile(self) -> BusinessProfile:
        """The store's profile as it was last fetched."""
        return BusinessProfile.from_dict(self._transport.store_profile)

    def get_profile(self) -> BusinessProfile:
        """Fetches the store's profile afresh."""
        self._transport.refresh(self._deadline())
        return self.profile

    def amend_checkout(self, id: str, **changes: Unpack[_CheckoutAmendment]) -> Checkout:
        """Changes what you name and keeps the rest: it reads the checkout, then updates it.

        `buyer` and `context` are merged, and any other field is replaced. `shipping_address` becomes the one
        destination, and `shipping_option_id` chooses a rate.
        """
        refuse_unknown(changes, _CheckoutAmendment)
        return Checkout.from_dict(self._amend(f"/checkout-sessions/{segment(id)}", changes))

    def amend_cart(self, id: str, **changes: Unpack[_CartAmendment]) -> Cart:
        """Changes what you name and keeps the rest. `buyer` and `context` are merged, and any other field is replaced."""
        refuse_unknown(changes, _CartAmendment)
        return Cart.from_dict(self._amend(f"/carts/{segment(id)}", changes))

    def _amend(self, path: str, keywords: Mapping[str, Any]) -> Json:
        """Where the store gives an ETag, a change that somebody makes between the read and the update is kept."""
        options: Any = {name: value for name, value in keywords.items() if name in CallOptions.__annotations__}
        changes = {name: encoded(value) for name, value in keywords.items() if name not in options}
        deadline = Deadline(options.get("timeout", self._transport.timeout))
        tries = 1
        while True:
            reading: Any = {**options, "extra_body": {}, "timeout": deadline.left()}
            basket, headers = self._transport.exchange(Call("GET", path), reading)
            guard = {"If-Match": headers["etag"]} if "etag" in headers else {}
            writing: Any = {**options, "headers": {**guard, **options.get("headers", {})}, "timeout": deadline.left()}
            try:
                return self._transport.call(Call("PUT", path, body=amended(basket, changes)), writing)
            except StoreError as error:
                if error.status != 412 or tries == _AMENDMENT_TRIES:
                    raise
                tries += 1

    def verify_checkout(self, checkout: Checkout | Mapping[str, Any]) -> None:
        """Raises a VerificationError unless the store signed this checkout as it stands (AP2)."""
        terms: Json = encoded(checkout)
        self._transport.verify(lambda keys: mandates.verify_checkout(terms, keys), self._deadline())

    def create_mandate(
        self,
        checkout: Checkout | Mapping[str, Any],
        *,
        issuer_key: SigningKey | None = None,
        holder_key: SigningKey | None = None,
        lifetime: int = 900,
    ) -> str:
        """The value for `ap2.checkout_mandate`. It says that the buyer agreed to this checkout, so ask them first.

        :param issuer_key: A key whose public half is in your profile. Left out, the connection's `signing_key`.
        :param holder_key: The key that signs the key binding. Left out, the issuer's.
        :param lifetime: Seconds until the mandate expires.
        """
        agent = self._transport.agent
        key = issuer_key or (current(agent.signing_key) if agent.signing_key else None)
        if key is None:
            raise TypeError("A mandate needs a key. Pass signing_key when you connect, or issuer_key here.")
        terms: Json = encoded(checkout)
        self.verify_checkout(terms)
        audience = origin_of(httpx.URL(self._transport.endpoint))
        return mandates.sign_mandate(
            terms,
            issuer=agent.profile,
            audience=audience,
            issuer_key=key,
            holder_key=holder_key or key,
            lifetime=lifetime,
        )

    def verify_webhook(self, *, url: str, headers: Headers, body: bytes | str) -> OrderWebhook:
        """Reads an order webhook, and raises a VerificationError unless this store signed it.

        :param url: The public URL that the store posted to. The signature covers its host and path.
        :param body: The bytes as they arrived.
        """
        target = web_url(url, "The webhook's URL")
        fields, content = received(headers, body)
        self._transport.verify(
            lambda keys: signatures.verify_request(target, fields, content, keys), self._deadline(), webhook=True
        )
        return order_webhook(fields, content)

    def _deadline(self) -> Deadline:
        return Deadline(self._transport.timeout)


def connect(
    url: str,
    *,
    profile: str,
    api_key: Fresh[str] | None = None,
    access_token: Fresh[str] | None = None,
    signing_key: Fresh[SigningKey] | None = None,
    headers: Fresh[Mapping[str, str]] | None = None,
    version: str = UCP_VERSION,
    require_signed_completion: bool = False,
    timeout: float = DEFAULT_TIMEOUT,
    retries: int = DEFAULT_RETRIES,
    http_client: httpx.Client | None = None,
) -> Store:
    """Reads the store's profile and returns a client for the endpoint that it names.

    :param profile: The URL of your platform's UCP profile. It is sent as `UCP-Agent`.
    :param api_key: A key that the merchant issued for your profile URL.
    :param access_token: An OAuth token: a linked buyer's, or your platform's own.
    :param signing_key: A key whose public half is in your profile. It signs every request, and your mandates.
    :param headers: Further headers for every call.
    :param version: The UCP release that your profile declares. The types describe the default.
    :param require_signed_completion: Refuse an unsigned reply to a completion. A signed one is always verified.
    :param timeout: Seconds for one call, with its retries.
    :param retries: How often a call is repeated after a lost connection, 429, 502, 503 or 504.
    :param http_client: Your own, for a proxy or a test. It is yours to close.
    """
    _refuse_bare_key(signing_key)
    profile_url = str(web_url(profile, "The profile"))
    agent = Agent(profile_url, version, api_key, access_token, signing_key, require_signed_completion)
    transport = AgentTransport(web_url(url, "The store's URL"), agent, http_client, timeout, retries)
    transport.headers = headers or {}
    try:
        transport.discover()
    except BaseException:
        transport.close()
        raise
    return Store(transport)


def _refuse_bare_key(key: object) -> None:
    if not (key is None or isinstance(key, SigningKey) or callable(key)):
        raise TypeError("signing_key must be a SigningKey. Use SigningKey.load(path) or SigningKey(jwk).")
