from http import HTTPStatus
from typing import Any
from urllib.parse import quote

import httpx

from ... import errors
from ...client import AuthenticatedClient, Client
from ...models.error_response import ErrorResponse
from ...models.order import Order
from ...models.order_cancel_request import OrderCancelRequest
from ...models.protocol_error import ProtocolError
from ...types import UNSET, Response, Unset


def _get_kwargs(
    id: str,
    *,
    body: OrderCancelRequest | Unset = UNSET,
    ucp_agent: str,
    idempotency_key: str | Unset = UNSET,
    request_id: str | Unset = UNSET,
) -> dict[str, Any]:
    headers: dict[str, Any] = {}
    headers["UCP-Agent"] = ucp_agent

    if not isinstance(idempotency_key, Unset):
        headers["Idempotency-Key"] = idempotency_key

    if not isinstance(request_id, Unset):
        headers["Request-Id"] = request_id

    _kwargs: dict[str, Any] = {
        "method": "post",
        "url": "/orders/{id}/cancel".format(
            id=quote(str(id), safe=""),
        ),
    }

    if not isinstance(body, Unset):
        _kwargs["json"] = body.to_dict()

    headers["Content-Type"] = "application/json"

    _kwargs["headers"] = headers
    return _kwargs


def _parse_response(
    *, client: AuthenticatedClient | Client, response: httpx.Response
) -> ErrorResponse | Order | ProtocolError | None:
    if response.status_code == 200:

        def _parse_response_200(data: object) -> ErrorResponse | Order:
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                componentsschemas_order_result_type_0 = Order.from_dict(data)

                return componentsschemas_order_result_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            if not isinstance(data, dict):
                raise TypeError()
            componentsschemas_order_result_type_1 = ErrorResponse.from_dict(data)

            return componentsschemas_order_result_type_1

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

    if response.status_code == 409:
        response_409 = ProtocolError.from_dict(response.json())

        return response_409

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
) -> Response[ErrorResponse | Order | ProtocolError]:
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
    body: OrderCancelRequest | Unset = UNSET,
    ucp_agent: str,
    idempotency_key: str | Unset = UNSET,
    request_id: str | Unset = UNSET,
) -> Response[ErrorResponse | Order | ProtocolError]:
    """Cancel an order

     Refunds and restocks an order of which nothing has shipped or been collected. Any other order comes
    back unchanged, with `cancel_not_allowed`.

    Beyond UCP: other stores may not have this operation.

    Args:
        id (str):
        ucp_agent (str):
        idempotency_key (str | Unset):
        request_id (str | Unset):
        body (OrderCancelRequest | Unset): Why the order is called off.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        Response[ErrorResponse | Order | ProtocolError]
    """

    kwargs = _get_kwargs(
        id=id,
        body=body,
        ucp_agent=ucp_agent,
        idempotency_key=idempotency_key,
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
    body: OrderCancelRequest | Unset = UNSET,
    ucp_agent: str,
    idempotency_key: str | Unset = UNSET,
    request_id: str | Unset = UNSET,
) -> ErrorResponse | Order | ProtocolError | None:
    """Cancel an order

     Refunds and restocks an order of which nothing has shipped or been collected. Any other order comes
    back unchanged, with `cancel_not_allowed`.

    Beyond UCP: other stores may not have this operation.

    Args:
        id (str):
        ucp_agent (str):
        idempotency_key (str | Unset):
        request_id (str | Unset):
        body (OrderCancelRequest | Unset): Why the order is called off.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        ErrorResponse | Order | ProtocolError
    """

    return sync_detailed(
        id=id,
        client=client,
        body=body,
        ucp_agent=ucp_agent,
        idempotency_key=idempotency_key,
        request_id=request_id,
    ).parsed


async def asyncio_detailed(
    id: str,
    *,
    client: AuthenticatedClient | Client,
    body: OrderCancelRequest | Unset = UNSET,
    ucp_agent: str,
    idempotency_key: str | Unset = UNSET,
    request_id: str | Unset = UNSET,
) -> Response[ErrorResponse | Order | ProtocolError]:
    """Cancel an order

     Refunds and restocks an order of which nothing has shipped or been collected. Any other order comes
    back unchanged, with `cancel_not_allowed`.

    Beyond UCP: other stores may not have this operation.

    Args:
        id (str):
        ucp_agent (str):
        idempotency_key (str | Unset):
        request_id (str | Unset):
        body (OrderCancelRequest | Unset): Why the order is called off.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        Response[ErrorResponse | Order | ProtocolError]
    """

    kwargs = _get_kwargs(
        id=id,
        body=body,
        ucp_agent=ucp_agent,
        idempotency_key=idempotency_key,
        request_id=request_id,
    )

    response = await client.get_async_httpx_client().request(**kwargs)

    return _build_response(client=client, response=response)


async def asyncio(
    id: str,
    *,
    client: AuthenticatedClient | Client,
    body: OrderCancelRequest | Unset = UNSET,
    ucp_agent: str,
    idempotency_key: str | Unset = UNSET,
    request_id: str | Unset = UNSET,
) -> ErrorResponse | Order | ProtocolError | None:
    """Cancel an order

     Refunds and restocks an order of which nothing has shipped or been collected. Any other order comes
    back unchanged, with `cancel_not_allowed`.

    Beyond UCP: other stores may not have this operation.

    Args:
        id (str):
        ucp_agent (str):
        idempotency_key (str | Unset):
        request_id (str | Unset):
        body (OrderCancelRequest | Unset): Why the order is called off.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        ErrorResponse | Order | ProtocolError
    """

    return (
        await asyncio_detailed(
            id=id,
            client=client,
            body=body,
            ucp_agent=ucp_agent,
            idempotency_key=idempotency_key,
            request_id=request_id,
        )
    ).parsed
