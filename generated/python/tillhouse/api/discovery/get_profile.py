from http import HTTPStatus
from typing import Any

import httpx

from ... import errors
from ...client import AuthenticatedClient, Client
from ...models.business_profile import BusinessProfile
from ...models.protocol_error import ProtocolError
from ...types import Response


def _get_kwargs() -> dict[str, Any]:

    _kwargs: dict[str, Any] = {
        "method": "get",
        "url": "/.well-known/ucp",
    }

    return _kwargs


def _parse_response(
    *, client: AuthenticatedClient | Client, response: httpx.Response
) -> BusinessProfile | ProtocolError | None:
    if response.status_code == 200:
        response_200 = BusinessProfile.from_dict(response.json())

        return response_200

    if response.status_code == 429:
        response_429 = ProtocolError.from_dict(response.json())

        return response_429

    if response.status_code == 500:
        response_500 = ProtocolError.from_dict(response.json())

        return response_500

    if response.status_code == 503:
        response_503 = ProtocolError.from_dict(response.json())

        return response_503

    if client.raise_on_unexpected_status:
        raise errors.UnexpectedStatus(response.status_code, response.content)
    else:
        return None


def _build_response(
    *, client: AuthenticatedClient | Client, response: httpx.Response
) -> Response[BusinessProfile | ProtocolError]:
    return Response(
        status_code=HTTPStatus(response.status_code),
        content=response.content,
        headers=response.headers,
        parsed=_parse_response(client=client, response=response),
    )


def sync_detailed(
    *,
    client: AuthenticatedClient | Client,
) -> Response[BusinessProfile | ProtocolError]:
    """Discover the store

     Returns the profile of the newest release that the store has enabled. It may be cached for a minute.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        Response[BusinessProfile | ProtocolError]
    """

    kwargs = _get_kwargs()

    response = client.get_httpx_client().request(
        **kwargs,
    )

    return _build_response(client=client, response=response)


def sync(
    *,
    client: AuthenticatedClient | Client,
) -> BusinessProfile | ProtocolError | None:
    """Discover the store

     Returns the profile of the newest release that the store has enabled. It may be cached for a minute.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        BusinessProfile | ProtocolError
    """

    return sync_detailed(
        client=client,
    ).parsed


async def asyncio_detailed(
    *,
    client: AuthenticatedClient | Client,
) -> Response[BusinessProfile | ProtocolError]:
    """Discover the store

     Returns the profile of the newest release that the store has enabled. It may be cached for a minute.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        Response[BusinessProfile | ProtocolError]
    """

    kwargs = _get_kwargs()

    response = await client.get_async_httpx_client().request(**kwargs)

    return _build_response(client=client, response=response)


async def asyncio(
    *,
    client: AuthenticatedClient | Client,
) -> BusinessProfile | ProtocolError | None:
    """Discover the store

     Returns the profile of the newest release that the store has enabled. It may be cached for a minute.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        BusinessProfile | ProtocolError
    """

    return (
        await asyncio_detailed(
            client=client,
        )
    ).parsed
