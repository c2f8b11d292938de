# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
from collections.abc import Mapping

import httpx

from .._core.calls import Fresh, checked_headers, current, origin_of, web_url
from .._core.retries import DEFAULT_RETRIES, DEFAULT_TIMEOUT
from .merchant_operations import AsyncMerchantOperations
from .transport import AsyncTransport


class AsyncMerchant(AsyncMerchantOperations):
    """One Tillhouse store's back office, as `connect_merchant_async` returns it."""


class _Transport(AsyncTransport):
    token: Fresh[str]

    def authorize(self, request: httpx.Request) -> None:
        request.headers.update(checked_headers({"Authorization": f"Bearer {current(self.token)}"}))


def connect_merchant_async(
    url: str,
    *,
    token: Fresh[str],
    headers: Fresh[Mapping[str, str]] | None = None,
    timeout: float = DEFAULT_TIMEOUT,
    retries: int = DEFAULT_RETRIES,
    http_client: httpx.AsyncClient | None = None,
) -> AsyncMerchant:
    """Returns a client for the merchant's API. It sends nothing until the first call.

    :param token: The store's merchant token.
    :param headers: Further headers for every call.
    :param timeout: Seconds for one call, with its retries.
    :param retries: How often a call is repeated, where that is safe.
    :param http_client: Your own, for a proxy or a test. It is yours to close.
    """
    if not token:
        raise ValueError("The token is empty. Pass the store's merchant token.")
    transport = _Transport(origin_of(web_url(url, "The store's URL")), http_client, timeout, retries)
    transport.token = token
    transport.headers = headers or {}
    return AsyncMerchant(transport)
