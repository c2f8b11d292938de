# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
"""A method for each operation of the OpenAPI document."""

from collections.abc import AsyncIterator, Mapping, Sequence
from typing import Unpack

from .. import shopping as m
from .._core.calls import Call, CallOptions, WatchOptions, segment
from .pages import pages
from .transport import AsyncConnection
from .updates import AsyncUpdates, watch


class AsyncStoreOperations(AsyncConnection):
    async def search_catalog(
        self,
        *,
        query: str | None = None,
        filters: m.Filters | m.FiltersDict | None = None,
        context: m.Context | m.ContextDict | None = None,
        pagination: m.PageRequest | m.PageRequestDict | None = None,
        sort: m.SearchOrder | None = None,
        **options: Unpack[CallOptions],
    ) -> m.SearchResponse:
        """Search the catalog.

        Finds products. Full matches come first, then close ones with `match: partial`; a `partial_match` note
        means that none is full. A `query_read` note says how the query was read. To buy, put a variant's id
        into a cart or checkout.

        :param query: Words, a SKU or a sentence. "Under $50" and "not leather" are understood.
        """
        return m.SearchResponse.from_dict(
            await self._transport.call(
                Call(
                    "POST",
                    "/catalog/search",
                    body={
                        "query": query,
                        "filters": filters,
                        "context": context,
                        "pagination": pagination,
                        "sort": sort,
                    },
                ),
                options,
            )
        )

    async def search_catalog_iter(
        self,
        *,
        query: str | None = None,
        filters: m.Filters | m.FiltersDict | None = None,
        context: m.Context | m.ContextDict | None = None,
        pagination: m.PageRequest | m.PageRequestDict | None = None,
        sort: m.SearchOrder | None = None,
        **options: Unpack[CallOptions],
    ) -> AsyncIterator[m.Product]:
        """The products of every page of `search_catalog`, fetched as they are needed.

        :param query: Words, a SKU or a sentence. "Under $50" and "not leather" are understood.
        """
        async for page in pages(
            self._transport,
            Call(
                "POST",
                "/catalog/search",
                body={"query": query, "filters": filters, "context": context, "pagination": pagination, "sort": sort},
            ),
            options,
        ):
            for item in m.SearchResponse.from_dict(page).products:
                yield item

    async def lookup_catalog(
        self,
        *,
        ids: list[str],
        filters: m.Filters | m.FiltersDict | None = None,
        context: m.Context | m.ContextDict | None = None,
        **options: Unpack[CallOptions],
    ) -> m.LookupResponse:
        """Look up products by id.

        Resolves up to 100 ids that you already hold to their present price and availability. Each variant lists
        the ids that led to it.

        :param ids: Product ids, variant ids, handles, SKUs or barcodes.
        """
        return m.LookupResponse.from_dict(
            await self._transport.call(
                Call("POST", "/catalog/lookup", body={"ids": ids, "filters": filters, "context": context}), options
            )
        )

    async def get_product(
        self,
        *,
        id: str,
        selected: Sequence[m.SelectedOption | m.SelectedOptionDict] | None = None,
        preferences: list[str] | None = None,
        filters: m.Filters | m.FiltersDict | None = None,
        context: m.Context | m.ContextDict | None = None,
        **options: Unpack[CallOptions],
    ) -> m.ProductResponse:
        """Get a product and choose its options.

        Returns one product with the variants that fit the selected options, and says which other option values
        exist and are in stock. Use it to settle on a size or colour.

        :param id: A product id or a variant id.
        :param preferences: Option names, the one to give up last first.
        """
        return m.ProductResponse.from_dict(
            await self._transport.call(
                Call(
                    "POST",
                    "/catalog/product",
                    body={
                        "id": id,
                        "selected": selected,
                        "preferences": preferences,
                        "filters": filters,
                        "context": context,
                    },
                ),
                options,
            )
        )

    async def create_cart(
        self,
        *,
        line_items: Sequence[m.LineItemInput | m.LineItemInputDict],
        buyer: m.BuyerInput | m.BuyerInputDict | None = None,
        context: m.Context | m.ContextDict | None = None,
        attribution: Mapping[str, str] | None = None,
        discounts: m.DiscountsInput | m.DiscountsInputDict | None = None,
        **options: Unpack[CallOptions],
    ) -> m.Cart:
        """Create a cart.

        Starts a cart from variant ids and prices it. Nothing is reserved. To buy it, create a checkout with its
        id as `cart_id`.
        """
        return m.Cart.from_dict(
            await self._transport.call(
                Call(
                    "POST",
                    "/carts",
                    body={
                        "line_items": line_items,
                        "buyer": buyer,
                        "context": context,
                        "attribution": attribution,
                        "discounts": discounts,
                    },
                ),
                options,
            )
        )

    async def get_cart(self, id: str, **options: Unpack[CallOptions]) -> m.Cart:
        """Get a cart.

        Returns the cart as it was last priced. A cart that expired, was canceled or was bought is `not_found`.

        :param id: The cart's id.
        """
        return m.Cart.from_dict(await self._transport.call(Call("GET", f"/carts/{segment(id)}"), options))

    async def update_cart(
        self,
        id: str,
        *,
        line_items: Sequence[m.LineItemInput | m.LineItemInputDict],
        buyer: m.BuyerInput | m.BuyerInputDict | None = None,
        context: m.Context | m.ContextDict | None = None,
        attribution: Mapping[str, str] | None = None,
        discounts: m.DiscountsInput | m.DiscountsInputDict | None = None,
        **options: Unpack[CallOptions],
    ) -> m.Cart:
        """Replace a cart's contents.

        Replaces the whole cart and prices it again. Send every line and field that should stay.

        :param id: The cart's id.
        """
        return m.Cart.from_dict(
            await self._transport.call(
                Call(
                    "PUT",
                    f"/carts/{segment(id)}",
                    body={
                        "line_items": line_items,
                        "buyer": buyer,
                        "context": context,
                        "attribution": attribution,
                        "discounts": discounts,
                    },
                ),
                options,
            )
        )

    async def cancel_cart(self, id: str, **options: Unpack[CallOptions]) -> m.Cart:
        """Cancel a cart.

        Deletes the cart and returns it one last time.

        :param id: The cart's id.
        """
        return m.Cart.from_dict(await self._transport.call(Call("POST", f"/carts/{segment(id)}/cancel"), options))

    async def create_checkout(
        self,
        *,
        line_items: Sequence[m.LineItemInput | m.LineItemInputDict] | None = None,
        buyer: m.BuyerInput | m.BuyerInputDict | None = None,
        context: m.Context | m.ContextDict | None = None,
        attribution: Mapping[str, str] | None = None,
        discounts: m.DiscountsInput | m.DiscountsInputDict | None = None,
        fulfillment: m.FulfillmentInput | m.FulfillmentInputDict | None = None,
        payment: m.PaymentInput | m.PaymentInputDict | None = None,
        cart_id: str | None = None,
        **options: Unpack[CallOptions],
    ) -> m.Checkout:
        """Create a checkout.

        Starts a purchase from variant ids or from a cart. Nothing is charged or reserved. While `status` is
        `incomplete`, each error in `messages` names the field to send in an update. A cart has one open
        checkout: asking again returns it.

        :param cart_id: A cart whose lines, buyer, context and codes to take over.
        """
        return m.Checkout.from_dict(
            await self._transport.call(
                Call(
                    "POST",
                    "/checkout-sessions",
                    body={
                        "line_items": line_items,
                        "buyer": buyer,
                        "context": context,
                        "attribution": attribution,
                        "discounts": discounts,
                        "fulfillment": fulfillment,
                        "payment": payment,
                        "cart_id": cart_id,
                    },
                ),
                options,
            )
        )

    async def get_checkout(self, id: str, **options: Unpack[CallOptions]) -> m.Checkout:
        """Get a checkout.

        Returns the checkout as it stands. Use it to learn how a payment in progress, or a hand-off to the
        buyer, ended.

        :param id: The checkout's id.
        """
        return m.Checkout.from_dict(
            await self._transport.call(Call("GET", f"/checkout-sessions/{segment(id)}"), options)
        )

    async def update_checkout(
        self,
        id: str,
        *,
        line_items: Sequence[m.LineItemInput | m.LineItemInputDict],
        buyer: m.BuyerInput | m.BuyerInputDict | None = None,
        context: m.Context | m.ContextDict | None = None,
        attribution: Mapping[str, str] | None = None,
        discounts: m.DiscountsInput | m.DiscountsInputDict | None = None,
        fulfillment: m.FulfillmentInput | m.FulfillmentInputDict | None = None,
        payment: m.PaymentInput | m.PaymentInputDict | None = None,
        **options: Unpack[CallOptions],
    ) -> m.Checkout:
        """Replace a checkout's contents.

        Replaces the lines, buyer, address, shipping rate and codes, and prices them again. Send everything that
        should stay: a field left out is cleared.

        :param id: The checkout's id.
        """
        return m.Checkout.from_dict(
            await self._transport.call(
                Call(
                    "PUT",
                    f"/checkout-sessions/{segment(id)}",
                    body={
                        "line_items": line_items,
                        "buyer": buyer,
                        "context": context,
                        "attribution": attribution,
                        "discounts": discounts,
                        "fulfillment": fulfillment,
                        "payment": payment,
                    },
                ),
                options,
            )
        )

    async def complete_checkout(
        self,
        id: str,
        *,
        payment: m.PaymentInput | m.PaymentInputDict | None = None,
        buyer: m.BuyerInput | m.BuyerInputDict | None = None,
        attribution: Mapping[str, str] | None = None,
        ap2: m.Ap2Mandate | m.Ap2MandateDict | None = None,
        **options: Unpack[CallOptions],
    ) -> m.Checkout:
        """Pay and place the order.

        Charges one instrument for a checkout that is `ready_for_complete`. Get the buyer's approval first.
        `completed` carries the order. After a decline (`payment_failed`) or a new total (`total_changed`)
        nothing was charged, and you may complete again under a new idempotency key.

        :param id: The checkout's id.
        """
        return m.Checkout.from_dict(
            await self._transport.call(
                Call(
                    "POST",
                    f"/checkout-sessions/{segment(id)}/complete",
                    body={"payment": payment, "buyer": buyer, "attribution": attribution, "ap2": ap2},
                ),
                options,
            )
        )

    async def cancel_checkout(self, id: str, **options: Unpack[CallOptions]) -> m.Checkout:
        """Cancel a checkout.

        Closes a checkout for good. It is canceled only if the reply says so: a payment under way may finish
        first.

        :param id: The checkout's id.
        """
        return m.Checkout.from_dict(
            await self._transport.call(Call("POST", f"/checkout-sessions/{segment(id)}/cancel"), options)
        )

    def watch_checkout(self, id: str, **options: Unpack[WatchOptions]) -> AsyncUpdates[m.Checkout]:
        """Follow a checkout.

        Sends the whole checkout as a server-sent event each time it changes, until it is completed or canceled.

        Beyond UCP: other stores may not have this operation.

        :param id: The checkout's id.
        """
        return watch(self._transport, Call("GET", f"/checkout-sessions/{segment(id)}/events"), m.Checkout, options)

    async def get_order(self, id: str, **options: Unpack[CallOptions]) -> m.Order:
        """Get an order.

        Returns an order that your platform placed, with its shipments, tracking and refunds. Its id is in the
        completed checkout.

        :param id: The order's id.
        """
        return m.Order.from_dict(await self._transport.call(Call("GET", f"/orders/{segment(id)}"), options))

    async def cancel_order(self, id: str, *, reason: str | None = None, **options: Unpack[CallOptions]) -> m.Order:
        """Cancel an order.

        Refunds and restocks an order of which nothing has shipped or been collected. Any other order comes back
        unchanged, with `cancel_not_allowed`.

        Beyond UCP: other stores may not have this operation.

        :param id: The order's id.
        """
        return m.Order.from_dict(
            await self._transport.call(Call("POST", f"/orders/{segment(id)}/cancel", body={"reason": reason}), options)
        )

    def watch_order(self, id: str, **options: Unpack[WatchOptions]) -> AsyncUpdates[m.Order]:
        """Follow an order.

        Sends the whole order as a server-sent event each time it changes, until all of it is delivered or
        canceled and no refund is pending.

        Beyond UCP: other stores may not have this operation.

        :param id: The order's id.
        """
        return watch(self._transport, Call("GET", f"/orders/{segment(id)}/events"), m.Order, options)

    async def list_buyer_orders(self, *, cursor: str | None = None, **options: Unpack[CallOptions]) -> m.BuyerOrders:
        """List a linked buyer's orders.

        Returns the orders of the buyer whose access token is in `Authorization`, wherever they were placed. It
        needs identity linking, and the scope `dev.ucp.shopping.order:read`.

        Beyond UCP: other stores may not have this operation.

        :param cursor: `next_cursor` of the previous page. A page has up to 20 orders.
        """
        return m.BuyerOrders.from_dict(
            await self._transport.call(Call("GET", "/orders", query={"cursor": cursor}), options)
        )

    async def list_buyer_orders_iter(
        self, *, cursor: str | None = None, **options: Unpack[CallOptions]
    ) -> AsyncIterator[m.OrderSummary]:
        """The orders of every page of `list_buyer_orders`, fetched as they are needed.

        :param cursor: `next_cursor` of the previous page. A page has up to 20 orders.
        """
        async for page in pages(self._transport, Call("GET", "/orders", query={"cursor": cursor}), options):
            for item in m.BuyerOrders.from_dict(page).orders:
                yield item

    async def ask_business(
        self,
        *,
        query: str,
        ids: list[str] | None = None,
        conversation: m.Conversation | m.ConversationDict | None = None,
        context: m.Context | m.ContextDict | None = None,
        **options: Unpack[CallOptions],
    ) -> m.AskResponse:
        """Ask the store a question.

        Answers a question about returns, warranty, shipping, tax, payment, a product or your own order, from
        what the store knows, with links. It changes nothing, and says so when it does not know. A store offers
        it only if its profile lists it.

        :param query: The buyer's question, in English.
        :param ids: Products or variants by id, SKU, handle or URL, and your own carts, checkouts or orders by
        id.
        """
        return m.AskResponse.from_dict(
            await self._transport.call(
                Call(
                    "POST", "/ask", body={"query": query, "ids": ids, "conversation": conversation, "context": context}
                ),
                options,
            )
        )

    async def search_locations(
        self,
        *,
        query: str | None = None,
        distance: m.Distance | m.DistanceDict | None = None,
        serves: m.ServiceTarget | m.ServiceTargetDict | None = None,
        filters: m.LocationFilters | m.LocationFiltersDict | None = None,
        pagination: m.PageRequest | m.PageRequestDict | None = None,
        **options: Unpack[CallOptions],
    ) -> m.LocationsResponse:
        """Find the store's locations.

        Finds shops and pickup points by words, distance, opening hours, amenities or items, nearest first. A
        store offers it only if its profile lists it.

        :param query: Words of a name, address or amenity.
        """
        return m.LocationsResponse.from_dict(
            await self._transport.call(
                Call(
                    "POST",
                    "/locations/search",
                    body={
                        "query": query,
                        "distance": distance,
                        "serves": serves,
                        "filters": filters,
                        "pagination": pagination,
                    },
                ),
                options,
            )
        )

    async def search_locations_iter(
        self,
        *,
        query: str | None = None,
        distance: m.Distance | m.DistanceDict | None = None,
        serves: m.ServiceTarget | m.ServiceTargetDict | None = None,
        filters: m.LocationFilters | m.LocationFiltersDict | None = None,
        pagination: m.PageRequest | m.PageRequestDict | None = None,
        **options: Unpack[CallOptions],
    ) -> AsyncIterator[m.Location]:
        """The locations of every page of `search_locations`, fetched as they are needed.

        :param query: Words of a name, address or amenity.
        """
        async for page in pages(
            self._transport,
            Call(
                "POST",
                "/locations/search",
                body={
                    "query": query,
                    "distance": distance,
                    "serves": serves,
                    "filters": filters,
                    "pagination": pagination,
                },
            ),
            options,
        ):
            for item in m.LocationsResponse.from_dict(page).locations:
                yield item

    async def lookup_locations(
        self,
        *,
        ids: list[str],
        distance: m.Distance | m.DistanceDict | None = None,
        serves: m.ServiceTarget | m.ServiceTargetDict | None = None,
        filters: m.LocationFilters | m.LocationFiltersDict | None = None,
        **options: Unpack[CallOptions],
    ) -> m.LocationsResponse:
        """Look up locations by id.

        Returns each one's address, hours and amenities. An unknown id gets a `not_found` message.

        :param ids: The first 100 are looked up.
        """
        return m.LocationsResponse.from_dict(
            await self._transport.call(
                Call(
                    "POST",
                    "/locations/lookup",
                    body={"ids": ids, "distance": distance, "serves": serves, "filters": filters},
                ),
                options,
            )
        )
