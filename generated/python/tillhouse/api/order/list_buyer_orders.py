from http import HTTPStatus
from typing import Any

import httpx

from ... import errors
from ...client import AuthenticatedClient, Client
from ...models.buyer_orders import BuyerOrders
from ...models.error_response import ErrorResponse
from ...models.protocol_error import ProtocolError
from ...types import UNSET, Response, Unset


def _get_kwargs(
    *,
    cursor: str | Unset = UNSET,
    ucp_agent: str,
    request_id: str | Unset = UNSET,
) -> dict[str, Any]:
    headers: dict[str, Any] = {}
    headers["UCP-Agent"] = ucp_agent

    if not isinstance(request_id, Unset):
        headers["Request-Id"] = request_id

    params: dict[str, Any] = {}

    params["cursor"] = cursor

    params = {k: v for k, v in params.items() if v is not UNSET and v is not None}

    _kwargs: dict[str, Any] = {
        "method": "get",
        "url": "/orders",
        "params": params,
    }

    _kwargs["headers"] = headers
    return _kwargs


def _parse_response(
    *, client: AuthenticatedClient | Client, response: httpx.Response
) -> BuyerOrders | ErrorResponse | ProtocolError | None:
    if response.status_code == 200:

        def _parse_response_200(data: object) -> BuyerOrders | ErrorResponse:
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                componentsschemas_buyer_orders_result_type_0 = BuyerOrders.from_dict(data)

                return componentsschemas_buyer_orders_result_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            if not isinstance(data, dict):
                raise TypeError()
            componentsschemas_buyer_orders_result_type_1 = ErrorResponse.from_dict(data)

            return componentsschemas_buyer_orders_result_type_1

        response_200 = _parse_response_200(response.json())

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


def _build_response(
    *, client: AuthenticatedClient | Client, response: httpx.Response
) -> Response[BuyerOrders | ErrorResponse | ProtocolError]:
    return Response(
        status_code=HTTPStatus(response.status_code),
        content=response.content,
        headers=response.headers,
        parsed=_parse_response(client=client, response=response),
    )


def sync_detailed(
    *,
    client: AuthenticatedClient | Client,
    cursor: str | Unset = UNSET,
    ucp_agent: str,
    request_id: str | Unset = UNSET,
) -> Response[BuyerOrders | ErrorResponse | ProtocolError]:
    """List a linked buyer's orders

     Returns the orders of the buyer whose access token is in `Authorization`, wherever they were placed.
    It needs identity linking, and the scope `dev.ucp.shopping.order:read`.

    Beyond UCP: other stores may not have this operation.

    Args:
        cursor (str | Unset):
        ucp_agent (str):
        request_id (str | Unset):

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        Response[BuyerOrders | ErrorResponse | ProtocolError]
    """

    kwargs = _get_kwargs(
        cursor=cursor,
        ucp_agent=ucp_agent,
        request_id=request_id,
    )

    response = client.get_httpx_client().request(
        **kwargs,
    )

    return _build_response(client=client, response=response)


def sync(
    *,
    client: AuthenticatedClient | Client,
    cursor: str | Unset = UNSET,
    ucp_agent: str,
    request_id: str | Unset = UNSET,
) -> BuyerOrders | ErrorResponse | ProtocolError | None:
    """List a linked buyer's orders

     Returns the orders of the buyer whose access token is in `Authorization`, wherever they were placed.
    It needs identity linking, and the scope `dev.ucp.shopping.order:read`.

    Beyond UCP: other stores may not have this operation.

    Args:
        cursor (str | Unset):
        ucp_agent (str):
        request_id (str | Unset):

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        BuyerOrders | ErrorResponse | ProtocolError
    """

    return sync_detailed(
        client=client,
        cursor=cursor,
        ucp_agent=ucp_agent,
        request_id=request_id,
    ).parsed


async def asyncio_detailed(
    *,
    client: AuthenticatedClient | Client,
    cursor: str | Unset = UNSET,
    ucp_agent: str,
    request_id: str | Unset = UNSET,
) -> Response[BuyerOrders | ErrorResponse | ProtocolError]:
    """List a linked buyer's orders

     Returns the orders of the buyer whose access token is in `Authorization`, wherever they were placed.
    It needs identity linking, and the scope `dev.ucp.shopping.order:read`.

    Beyond UCP: other stores may not have this operation.

    Args:
        cursor (str | Unset):
        ucp_agent (str):
        request_id (str | Unset):

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        Response[BuyerOrders | ErrorResponse | ProtocolError]
    """

    kwargs = _get_kwargs(
        cursor=cursor,
        ucp_agent=ucp_agent,
        request_id=request_id,
    )

    response = await client.get_async_httpx_client().request(**kwargs)

    return _build_response(client=client, response=response)


async def asyncio(
    *,
    client: AuthenticatedClient | Client,
    cursor: str | Unset = UNSET,
    ucp_agent: str,
    request_id: str | Unset = UNSET,
) -> BuyerOrders | ErrorResponse | ProtocolError | None:
    """List a linked buyer's orders

     Returns the orders of the buyer whose access token is in `Authorization`, wherever they were placed.
    It needs identity linking, and the scope `dev.ucp.shopping.order:read`.

    Beyond UCP: other stores may not have this operation.

    Args:
        cursor (str | Unset):
        ucp_agent (str):
        request_id (str | Unset):

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        BuyerOrders | ErrorResponse | ProtocolError
    """

    return (
        await asyncio_detailed(
            client=client,
            cursor=cursor,
            ucp_agent=ucp_agent,
            request_id=request_id,
        )
    ).parsed
