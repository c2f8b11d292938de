from http import HTTPStatus
from typing import Any

import httpx

from ... import errors
from ...client import AuthenticatedClient, Client
from ...models.error_response import ErrorResponse
from ...models.location_lookup_request import LocationLookupRequest
from ...models.locations_response import LocationsResponse
from ...models.protocol_error import ProtocolError
from ...types import UNSET, Response, Unset


def _get_kwargs(
    *,
    body: LocationLookupRequest,
    ucp_agent: str,
    request_id: str | Unset = UNSET,
) -> dict[str, Any]:
    headers: dict[str, Any] = {}
    headers["UCP-Agent"] = ucp_agent

    if not isinstance(request_id, Unset):
        headers["Request-Id"] = request_id

    _kwargs: dict[str, Any] = {
        "method": "post",
        "url": "/locations/lookup",
    }

    _kwargs["json"] = body.to_dict()

    headers["Content-Type"] = "application/json"

    _kwargs["headers"] = headers
    return _kwargs


def _parse_response(
    *, client: AuthenticatedClient | Client, response: httpx.Response
) -> ErrorResponse | LocationsResponse | ProtocolError | None:
    if response.status_code == 200:

        def _parse_response_200(data: object) -> ErrorResponse | LocationsResponse:
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                componentsschemas_locations_result_type_0 = LocationsResponse.from_dict(data)

                return componentsschemas_locations_result_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            if not isinstance(data, dict):
                raise TypeError()
            componentsschemas_locations_result_type_1 = ErrorResponse.from_dict(data)

            return componentsschemas_locations_result_type_1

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
) -> Response[ErrorResponse | LocationsResponse | ProtocolError]:
    return Response(
        status_code=HTTPStatus(response.status_code),
        content=response.content,
        headers=response.headers,
        parsed=_parse_response(client=client, response=response),
    )


def sync_detailed(
    *,
    client: AuthenticatedClient | Client,
    body: LocationLookupRequest,
    ucp_agent: str,
    request_id: str | Unset = UNSET,
) -> Response[ErrorResponse | LocationsResponse | ProtocolError]:
    """Look up locations by id

     Returns each one's address, hours and amenities. An unknown id gets a `not_found` message.

    Args:
        ucp_agent (str):
        request_id (str | Unset):
        body (LocationLookupRequest): Locations to fetch.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        Response[ErrorResponse | LocationsResponse | ProtocolError]
    """

    kwargs = _get_kwargs(
        body=body,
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
    body: LocationLookupRequest,
    ucp_agent: str,
    request_id: str | Unset = UNSET,
) -> ErrorResponse | LocationsResponse | ProtocolError | None:
    """Look up locations by id

     Returns each one's address, hours and amenities. An unknown id gets a `not_found` message.

    Args:
        ucp_agent (str):
        request_id (str | Unset):
        body (LocationLookupRequest): Locations to fetch.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        ErrorResponse | LocationsResponse | ProtocolError
    """

    return sync_detailed(
        client=client,
        body=body,
        ucp_agent=ucp_agent,
        request_id=request_id,
    ).parsed


async def asyncio_detailed(
    *,
    client: AuthenticatedClient | Client,
    body: LocationLookupRequest,
    ucp_agent: str,
    request_id: str | Unset = UNSET,
) -> Response[ErrorResponse | LocationsResponse | ProtocolError]:
    """Look up locations by id

     Returns each one's address, hours and amenities. An unknown id gets a `not_found` message.

    Args:
        ucp_agent (str):
        request_id (str | Unset):
        body (LocationLookupRequest): Locations to fetch.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        Response[ErrorResponse | LocationsResponse | ProtocolError]
    """

    kwargs = _get_kwargs(
        body=body,
        ucp_agent=ucp_agent,
        request_id=request_id,
    )

    response = await client.get_async_httpx_client().request(**kwargs)

    return _build_response(client=client, response=response)


async def asyncio(
    *,
    client: AuthenticatedClient | Client,
    body: LocationLookupRequest,
    ucp_agent: str,
    request_id: str | Unset = UNSET,
) -> ErrorResponse | LocationsResponse | ProtocolError | None:
    """Look up locations by id

     Returns each one's address, hours and amenities. An unknown id gets a `not_found` message.

    Args:
        ucp_agent (str):
        request_id (str | Unset):
        body (LocationLookupRequest): Locations to fetch.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        ErrorResponse | LocationsResponse | ProtocolError
    """

    return (
        await asyncio_detailed(
            client=client,
            body=body,
            ucp_agent=ucp_agent,
            request_id=request_id,
        )
    ).parsed
