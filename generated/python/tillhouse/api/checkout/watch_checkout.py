from http import HTTPStatus
from typing import Any
from urllib.parse import quote

import httpx

from ... import errors
from ...client import AuthenticatedClient, Client
from ...models.protocol_error import ProtocolError
from ...types import UNSET, Response, Unset


def _get_kwargs(
    id: str,
    *,
    ucp_agent: str,
    last_event_id: str | Unset = UNSET,
    request_id: str | Unset = UNSET,
) -> dict[str, Any]:
    headers: dict[str, Any] = {}
    headers["UCP-Agent"] = ucp_agent

    if not isinstance(last_event_id, Unset):
        headers["Last-Event-ID"] = last_event_id

    if not isinstance(request_id, Unset):
        headers["Request-Id"] = request_id

    _kwargs: dict[str, Any] = {
        "method": "get",
        "url": "/checkout-sessions/{id}/events".format(
            id=quote(str(id), safe=""),
        ),
    }

    _kwargs["headers"] = headers
    return _kwargs


def _parse_response(*, client: AuthenticatedClient | Client, response: httpx.Response) -> ProtocolError | str | None:
    if response.status_code == 200:
        response_200 = response.text
        return response_200

    if response.status_code == 400:
        response_400 = ProtocolError.from_dict(response.json())

        return response_400

    if response.status_code == 401:
        response_401 = ProtocolError.from_dict(response.json())

        return response_401

    if response.status_code == 403:
        response_403 = ProtocolError.from_dict(response.json())

        return response_403

    if response.status_code == 404:
        response_404 = ProtocolError.from_dict(response.json())

        return response_404

    if response.status_code == 413:
        response_413 = ProtocolError.from_dict(response.json())

        return response_413

    if response.status_code == 422:
        response_422 = ProtocolError.from_dict(response.json())

        return response_422

    if response.status_code == 424:
        response_424 = ProtocolError.from_dict(response.json())

        return response_424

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


def _build_response(*, client: AuthenticatedClient | Client, response: httpx.Response) -> Response[ProtocolError | str]:
    return Response(
        status_code=HTTPStatus(response.status_code),
        content=response.content,
        headers=response.headers,
        parsed=_parse_response(client=client, response=response),
    )


def sync_detailed(
    id: str,
    *,
    client: AuthenticatedClient | Client,
    ucp_agent: str,
    last_event_id: str | Unset = UNSET,
    request_id: str | Unset = UNSET,
) -> Response[ProtocolError | str]:
    """Follow a checkout

     Sends the whole checkout as a server-sent event each time it changes, until it is completed or
    canceled.

    Beyond UCP: other stores may not have this operation.

    Args:
        id (str):
        ucp_agent (str):
        last_event_id (str | Unset):
        request_id (str | Unset):

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        Response[ProtocolError | str]
    """

    kwargs = _get_kwargs(
        id=id,
        ucp_agent=ucp_agent,
        last_event_id=last_event_id,
        request_id=request_id,
    )

    response = client.get_httpx_client().request(
        **kwargs,
    )

    return _build_response(client=client, response=response)


def sync(
    id: str,
    *,
    client: AuthenticatedClient | Client,
    ucp_agent: str,
    last_event_id: str | Unset = UNSET,
    request_id: str | Unset = UNSET,
) -> ProtocolError | str | None:
    """Follow a checkout

     Sends the whole checkout as a server-sent event each time it changes, until it is completed or
    canceled.

    Beyond UCP: other stores may not have this operation.

    Args:
        id (str):
        ucp_agent (str):
        last_event_id (str | Unset):
        request_id (str | Unset):

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        ProtocolError | str
    """

    return sync_detailed(
        id=id,
        client=client,
        ucp_agent=ucp_agent,
        last_event_id=last_event_id,
        request_id=request_id,
    ).parsed


async def asyncio_detailed(
    id: str,
    *,
    client: AuthenticatedClient | Client,
    ucp_agent: str,
    last_event_id: str | Unset = UNSET,
    request_id: str | Unset = UNSET,
) -> Response[ProtocolError | str]:
    """Follow a checkout

     Sends the whole checkout as a server-sent event each time it changes, until it is completed or
    canceled.

    Beyond UCP: other stores may not have this operation.

    Args:
        id (str):
        ucp_agent (str):
        last_event_id (str | Unset):
        request_id (str | Unset):

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        Response[ProtocolError | str]
    """

    kwargs = _get_kwargs(
        id=id,
        ucp_agent=ucp_agent,
        last_event_id=last_event_id,
        request_id=request_id,
    )

    response = await client.get_async_httpx_client().request(**kwargs)

    return _build_response(client=client, response=response)


async def asyncio(
    id: str,
    *,
    client: AuthenticatedClient | Client,
    ucp_agent: str,
    last_event_id: str | Unset = UNSET,
    request_id: str | Unset = UNSET,
) -> ProtocolError | str | None:
    """Follow a checkout

     Sends the whole checkout as a server-sent event each time it changes, until it is completed or
    canceled.

    Beyond UCP: other stores may not have this operation.

    Args:
        id (str):
        ucp_agent (str):
        last_event_id (str | Unset):
        request_id (str | Unset):

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        ProtocolError | str
    """

    return (
        await asyncio_detailed(
            id=id,
            client=client,
            ucp_agent=ucp_agent,
            last_event_id=last_event_id,
            request_id=request_id,
        )
    ).parsed
