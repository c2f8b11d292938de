# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
"""A method for each operation of the OpenAPI document."""

from collections.abc import AsyncIterator, Mapping, Sequence
from typing import Any, Literal, Unpack, overload

from .. import merchant as m
from .._core.calls import Call, CallOptions, overlaid, segment
from .pages import pages
from .transport import AsyncConnection


class AsyncMerchantOperations(AsyncConnection):
    async def get_settings(self, **options: Unpack[CallOptions]) -> m.Settings:
        """Get the settings."""
        return m.Settings.from_dict(await self._transport.call(Call("GET", "/merchant/settings"), options))

    @overload
    async def replace_settings(
        self,
        record: m.Settings | m.SettingsDict,
        /,
        *,
        schema: str | None = None,
        name: str | None = None,
        currency: str | None = None,
        locale: str | None = None,
        time_zone: str | None = None,
        public_url: str | None = None,
        links: Sequence[m.PolicyLink | m.PolicyLinkDict] | None = None,
        shipping: Sequence[m.ShippingZone | m.ShippingZoneDict] | None = None,
        locations: Sequence[m.StoreLocation | m.StoreLocationDict] | None = None,
        tax: m.TaxSettings | m.TaxSettingsDict | None = None,
        consent: Sequence[m.ConsentOffer | m.ConsentOfferDict] | None = None,
        checkout: m.CheckoutSettings | m.CheckoutSettingsDict | None = None,
        authenticate: Sequence[m.AccessArea] | None = None,
        platforms: Sequence[m.Platform | m.PlatformDict] | None = None,
        platform_origins: Sequence[m.OriginRule | m.OriginRuleDict] | None = None,
        unapproved_mb_per_day: int | None = None,
        releases: list[str] | None = None,
        dialect: Literal["standard", "reference"] | None = None,
        sign_replies: bool | None = None,
        ap2: bool | None = None,
        stripe: m.StripeSettings | m.StripeSettingsDict | None = None,
        embedded: m.EmbeddedSettings | m.EmbeddedSettingsDict | None = None,
        identity: m.IdentitySettings | m.IdentitySettingsDict | None = None,
        mcp: m.McpSettings | m.McpSettingsDict | None = None,
        webhook: m.MerchantWebhook | m.MerchantWebhookDict | None = None,
        policies: Sequence[m.PolicyText | m.PolicyTextDict] | None = None,
        questions: Sequence[m.StoreQuestion | m.StoreQuestionDict] | None = None,
        contact: m.StoreContact | m.StoreContactDict | None = None,
        ask: bool | None = None,
        email_from: str | None = None,
        search: m.SearchSettings | m.SearchSettingsDict | None = None,
        shop: m.ShopSettings | m.ShopSettingsDict | None = None,
        feed: m.FeedSettings | m.FeedSettingsDict | None = None,
        feeds_out: m.FeedsOutSettings | m.FeedsOutSettingsDict | None = None,
        **options: Unpack[CallOptions],
    ) -> m.Settings: ...
    @overload
    async def replace_settings(
        self,
        /,
        *,
        schema: str | None = None,
        name: str | None = None,
        currency: str | None = None,
        locale: str | None = None,
        time_zone: str | None = None,
        public_url: str | None = None,
        links: Sequence[m.PolicyLink | m.PolicyLinkDict] | None = None,
        shipping: Sequence[m.ShippingZone | m.ShippingZoneDict] | None = None,
        locations: Sequence[m.StoreLocation | m.StoreLocationDict] | None = None,
        tax: m.TaxSettings | m.TaxSettingsDict | None = None,
        consent: Sequence[m.ConsentOffer | m.ConsentOfferDict] | None = None,
        checkout: m.CheckoutSettings | m.CheckoutSettingsDict | None = None,
        authenticate: Sequence[m.AccessArea] | None = None,
        platforms: Sequence[m.Platform | m.PlatformDict] | None = None,
        platform_origins: Sequence[m.OriginRule | m.OriginRuleDict] | None = None,
        unapproved_mb_per_day: int | None = None,
        releases: list[str] | None = None,
        dialect: Literal["standard", "reference"] | None = None,
        sign_replies: bool | None = None,
        ap2: bool | None = None,
        stripe: m.StripeSettings | m.StripeSettingsDict | None = None,
        embedded: m.EmbeddedSettings | m.EmbeddedSettingsDict | None = None,
        identity: m.IdentitySettings | m.IdentitySettingsDict | None = None,
        mcp: m.McpSettings | m.McpSettingsDict | None = None,
        webhook: m.MerchantWebhook | m.MerchantWebhookDict | None = None,
        policies: Sequence[m.PolicyText | m.PolicyTextDict] | None = None,
        questions: Sequence[m.StoreQuestion | m.StoreQuestionDict] | None = None,
        contact: m.StoreContact | m.StoreContactDict | None = None,
        ask: bool | None = None,
        email_from: str | None = None,
        search: m.SearchSettings | m.SearchSettingsDict | None = None,
        shop: m.ShopSettings | m.ShopSettingsDict | None = None,
        feed: m.FeedSettings | m.FeedSettingsDict | None = None,
        feeds_out: m.FeedsOutSettings | m.FeedsOutSettingsDict | None = None,
        **options: Unpack[CallOptions],
    ) -> m.Settings: ...
    async def replace_settings(
        self,
        record: m.Settings | m.SettingsDict | None = None,
        /,
        *,
        schema: str | None = None,
        name: str | None = None,
        currency: str | None = None,
        locale: str | None = None,
        time_zone: str | None = None,
        public_url: str | None = None,
        links: Sequence[m.PolicyLink | m.PolicyLinkDict] | None = None,
        shipping: Sequence[m.ShippingZone | m.ShippingZoneDict] | None = None,
        locations: Sequence[m.StoreLocation | m.StoreLocationDict] | None = None,
        tax: m.TaxSettings | m.TaxSettingsDict | None = None,
        consent: Sequence[m.ConsentOffer | m.ConsentOfferDict] | None = None,
        checkout: m.CheckoutSettings | m.CheckoutSettingsDict | None = None,
        authenticate: Sequence[m.AccessArea] | None = None,
        platforms: Sequence[m.Platform | m.PlatformDict] | None = None,
        platform_origins: Sequence[m.OriginRule | m.OriginRuleDict] | None = None,
        unapproved_mb_per_day: int | None = None,
        releases: list[str] | None = None,
        dialect: Literal["standard", "reference"] | None = None,
        sign_replies: bool | None = None,
        ap2: bool | None = None,
        stripe: m.StripeSettings | m.StripeSettingsDict | None = None,
        embedded: m.EmbeddedSettings | m.EmbeddedSettingsDict | None = None,
        identity: m.IdentitySettings | m.IdentitySettingsDict | None = None,
        mcp: m.McpSettings | m.McpSettingsDict | None = None,
        webhook: m.MerchantWebhook | m.MerchantWebhookDict | None = None,
        policies: Sequence[m.PolicyText | m.PolicyTextDict] | None = None,
        questions: Sequence[m.StoreQuestion | m.StoreQuestionDict] | None = None,
        contact: m.StoreContact | m.StoreContactDict | None = None,
        ask: bool | None = None,
        email_from: str | None = None,
        search: m.SearchSettings | m.SearchSettingsDict | None = None,
        shop: m.ShopSettings | m.ShopSettingsDict | None = None,
        feed: m.FeedSettings | m.FeedSettingsDict | None = None,
        feeds_out: m.FeedsOutSettings | m.FeedsOutSettingsDict | None = None,
        **options: Unpack[CallOptions],
    ) -> m.Settings:
        """Replace the settings.

        A field left out returns to its default, except `currency`, which stays. Once a store has products, only
        an import changes its currency.

        :param schema: For editors; the store ignores it.
        :param currency: `XXX` until the merchant, or the first import, sets it.
        :param locale: The BCP 47 tag by which pages and emails write money.
        :param time_zone: The IANA zone in which the store's days begin, such as `Europe/London`. Left out, UTC.
        :param public_url: The origin in every link. Left out, the origin that each request came to.
        :param locations: Shops and pickup points.
        :param authenticate: What needs a signature or API key. Left out: `completion` and `order` when live,
        nothing in a sandbox.
        :param platform_origins: Platforms approved or blocked by the origin of their profile.
        :param unapproved_mb_per_day: Megabytes that buyers and unapproved platforms together may store in a
        day. Left out, 100.
        :param releases: The UCP releases to serve, by date. Left out, all of them.
        :param dialect: `reference` answers as UCP's reference server does, where the specification leaves the
        choice open.
        :param sign_replies: Sign every successful REST reply. Left out, only completions and orders are.
        :param ap2: Offer AP2 mandates.
        :param ask: Offer UCP's ask. Left out, it is offered once there is a policy or a question.
        :param email_from: The sender of order confirmations and sign-in codes.
        """
        return m.Settings.from_dict(
            await self._transport.call(
                Call(
                    "PUT",
                    "/merchant/settings",
                    body=overlaid(
                        record,
                        {
                            "$schema": schema,
                            "name": name,
                            "currency": currency,
                            "locale": locale,
                            "time_zone": time_zone,
                            "public_url": public_url,
                            "links": links,
                            "shipping": shipping,
                            "locations": locations,
                            "tax": tax,
                            "consent": consent,
                            "checkout": checkout,
                            "authenticate": authenticate,
                            "platforms": platforms,
                            "platform_origins": platform_origins,
                            "unapproved_mb_per_day": unapproved_mb_per_day,
                            "releases": releases,
                            "dialect": dialect,
                            "sign_replies": sign_replies,
                            "ap2": ap2,
                            "stripe": stripe,
                            "embedded": embedded,
                            "identity": identity,
                            "mcp": mcp,
                            "webhook": webhook,
                            "policies": policies,
                            "questions": questions,
                            "contact": contact,
                            "ask": ask,
                            "email_from": email_from,
                            "search": search,
                            "shop": shop,
                            "feed": feed,
                            "feeds_out": feeds_out,
                        },
                    ),
                ),
                options,
            )
        )

    async def edit_settings(
        self, *, before: m.Settings | m.SettingsDict, after: m.Settings | m.SettingsDict, **options: Unpack[CallOptions]
    ) -> m.Settings:
        """Change some settings.

        Send the record as you read it, and as you want it. Only what differs is changed, so other changes since
        then stand. If one of them touched the same field or list, nothing changes and the reply is 409, whose
        `path` names that field of the record.
        """
        return m.Settings.from_dict(
            await self._transport.call(
                Call("PATCH", "/merchant/settings", body={"before": before, "after": after}, repeatable=False), options
            )
        )

    async def preview_checkout(
        self,
        *,
        items: Sequence[m.PreviewItem | m.PreviewItemDict],
        address: m.PostalAddress | m.PostalAddressDict,
        codes: list[str] | None = None,
        shipping_rate: str | None = None,
        **options: Unpack[CallOptions],
    ) -> m.Preview:
        """Try an address.

        Prices a purchase as a checkout would, whatever the stock, and stores nothing. An outside service that
        the store uses is asked.

        :param shipping_rate: The id of the rate to total with. Left out, the cheapest.
        """
        return m.Preview.from_dict(
            await self._transport.call(
                Call(
                    "POST",
                    "/merchant/previews",
                    body={"items": items, "address": address, "codes": codes, "shipping_rate": shipping_rate},
                    repeatable=False,
                ),
                options,
            )
        )

    async def get_checklist(self, **options: Unpack[CallOptions]) -> m.Checklist:
        """Get the go-live checklist."""
        return m.Checklist.from_dict(await self._transport.call(Call("GET", "/merchant/checklist"), options))

    async def list_products(
        self,
        *,
        cursor: str | None = None,
        limit: str | int | None = None,
        query: str | None = None,
        **options: Unpack[CallOptions],
    ) -> m.CatalogProductPage:
        """List products.

        In order of id, hidden ones included.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        :param query: Text in a title, or an id or SKU.
        """
        return m.CatalogProductPage.from_dict(
            await self._transport.call(
                Call("GET", "/merchant/products", query={"cursor": cursor, "limit": limit, "query": query}), options
            )
        )

    async def list_products_iter(
        self,
        *,
        cursor: str | None = None,
        limit: str | int | None = None,
        query: str | None = None,
        **options: Unpack[CallOptions],
    ) -> AsyncIterator[m.CatalogProduct]:
        """The items of every page of `list_products`, fetched as they are needed.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        :param query: Text in a title, or an id or SKU.
        """
        async for page in pages(
            self._transport,
            Call("GET", "/merchant/products", query={"cursor": cursor, "limit": limit, "query": query}),
            options,
        ):
            for item in m.CatalogProductPage.from_dict(page).items:
                yield item

    @overload
    async def save_product(
        self,
        record: m.CatalogProduct | m.CatalogProductDict,
        /,
        *,
        id: str | None = None,
        title: str | None = None,
        description: str | None = None,
        handle: str | None = None,
        brand: str | None = None,
        url: str | None = None,
        categories: list[str] | None = None,
        tags: list[str] | None = None,
        images: Sequence[m.ProductImage | m.ProductImageDict] | None = None,
        hidden: bool | None = None,
        variants: Sequence[m.CatalogVariant | m.CatalogVariantDict] | None = None,
        **options: Unpack[CallOptions],
    ) -> m.CatalogProduct: ...
    @overload
    async def save_product(
        self,
        /,
        *,
        id: str,
        title: str,
        description: str | None = None,
        handle: str | None = None,
        brand: str | None = None,
        url: str | None = None,
        categories: list[str] | None = None,
        tags: list[str] | None = None,
        images: Sequence[m.ProductImage | m.ProductImageDict] | None = None,
        hidden: bool | None = None,
        variants: Sequence[m.CatalogVariant | m.CatalogVariantDict],
        **options: Unpack[CallOptions],
    ) -> m.CatalogProduct: ...
    async def save_product(
        self,
        record: m.CatalogProduct | m.CatalogProductDict | None = None,
        /,
        *,
        id: str | None = None,
        title: str | None = None,
        description: str | None = None,
        handle: str | None = None,
        brand: str | None = None,
        url: str | None = None,
        categories: list[str] | None = None,
        tags: list[str] | None = None,
        images: Sequence[m.ProductImage | m.ProductImageDict] | None = None,
        hidden: bool | None = None,
        variants: Sequence[m.CatalogVariant | m.CatalogVariantDict] | None = None,
        **options: Unpack[CallOptions],
    ) -> m.CatalogProduct:
        """Add or replace a product.

        Variants that it had and that are left out become hidden. Nothing is deleted, since orders refer to it.

        :param description: Plain text.
        :param url: The product's page in the merchant's shop. Left out, the store's own page.
        :param hidden: Agents can neither see nor buy it.
        """
        return m.CatalogProduct.from_dict(
            await self._transport.call(
                Call(
                    "PUT",
                    "/merchant/products",
                    body=overlaid(
                        record,
                        {
                            "id": id,
                            "title": title,
                            "description": description,
                            "handle": handle,
                            "brand": brand,
                            "url": url,
                            "categories": categories,
                            "tags": tags,
                            "images": images,
                            "hidden": hidden,
                            "variants": variants,
                        },
                    ),
                ),
                options,
            )
        )

    async def edit_product(
        self,
        *,
        before: m.CatalogProduct | m.CatalogProductDict | None = None,
        after: m.CatalogProduct | m.CatalogProductDict,
        **options: Unpack[CallOptions],
    ) -> m.CatalogProduct:
        """Change part of a product.

        Send the record as you read it, and as you want it. Only what differs is changed, so other changes since
        then stand. If one of them touched the same field or list, nothing changes and the reply is 409, whose
        `path` names that field of the record.
        """
        return m.CatalogProduct.from_dict(
            await self._transport.call(
                Call("PATCH", "/merchant/products", body={"before": before, "after": after}, repeatable=False), options
            )
        )

    async def get_catalog_product(self, id: str, **options: Unpack[CallOptions]) -> m.CatalogProduct:
        """Get a product."""
        return m.CatalogProduct.from_dict(
            await self._transport.call(Call("GET", f"/merchant/products/{segment(id)}"), options)
        )

    async def get_categories(self, **options: Unpack[CallOptions]) -> m.Categories:
        """Get the catalog's categories."""
        return m.Categories.from_dict(await self._transport.call(Call("GET", "/merchant/categories"), options))

    async def change_variants(
        self, *, variants: Sequence[m.VariantChange | m.VariantChangeDict], **options: Unpack[CallOptions]
    ) -> m.ChangeCount:
        """Set prices and stock in bulk.

        Makes every change or, if one names an unknown variant, none.
        """
        return m.ChangeCount.from_dict(
            await self._transport.call(
                Call("PATCH", "/merchant/variants", body={"variants": variants}, repeatable=False), options
            )
        )

    async def start_import(
        self,
        *,
        currency: str,
        replace: bool | None = None,
        stock: m.StockMode | None = None,
        as_of: str | None = None,
        dry_run: bool | None = None,
        **options: Unpack[CallOptions],
    ) -> m.ImportProgress:
        """Start an import.

        Opens an import, which changes nothing until it is committed. It discards the one that was opened here
        before.

        :param replace: Also hide the products and variants that the import lacks.
        :param as_of: When the source was read. Left out, now. Sales after it are taken off the counts.
        :param dry_run: The import can only be previewed, and leaves an open one alone.
        """
        return m.ImportProgress.from_dict(
            await self._transport.call(
                Call(
                    "POST",
                    "/merchant/imports",
                    body={"currency": currency, "replace": replace, "stock": stock, "as_of": as_of, "dry_run": dry_run},
                    repeatable=False,
                ),
                options,
            )
        )

    async def add_to_import(
        self, id: str, *, products: Sequence[m.ImportProduct | m.ImportProductDict], **options: Unpack[CallOptions]
    ) -> m.ImportProgress:
        """Add products to an import.

        :param id: The import's id.
        """
        return m.ImportProgress.from_dict(
            await self._transport.call(
                Call(
                    "POST", f"/merchant/imports/{segment(id)}/products", body={"products": products}, repeatable=False
                ),
                options,
            )
        )

    async def add_counts_to_import(
        self, id: str, *, counts: Sequence[m.StockCount | m.StockCountDict], **options: Unpack[CallOptions]
    ) -> m.ImportProgress:
        """Add stock counts to an import.

        For an import that changes only stock. An import holds products or counts, not both.

        :param id: The import's id.
        """
        return m.ImportProgress.from_dict(
            await self._transport.call(
                Call("POST", f"/merchant/imports/{segment(id)}/counts", body={"counts": counts}, repeatable=False),
                options,
            )
        )

    async def preview_import(self, id: str, **options: Unpack[CallOptions]) -> m.ImportPreview:
        """Preview an import.

        Changes nothing, and leaves the import open.
        """
        return m.ImportPreview.from_dict(
            await self._transport.call(
                Call("POST", f"/merchant/imports/{segment(id)}/preview", repeatable=False), options
            )
        )

    async def commit_import(self, id: str, **options: Unpack[CallOptions]) -> m.ImportResult:
        """Commit an import.

        Makes the whole import take effect at once, and returns when it is written out. The store sells
        meanwhile. Committing again returns the same result.
        """
        return m.ImportResult.from_dict(
            await self._transport.call(
                Call("POST", f"/merchant/imports/{segment(id)}/commit", repeatable=False), options
            )
        )

    async def get_import(self, id: str, **options: Unpack[CallOptions]) -> m.ImportStatus:
        """Get an import's progress."""
        return m.ImportStatus.from_dict(
            await self._transport.call(Call("GET", f"/merchant/imports/{segment(id)}"), options)
        )

    async def delete_import(self, id: str, **options: Unpack[CallOptions]) -> m.Done:
        """Discard an import.

        Only an import that is not committed can be discarded.
        """
        return m.Done.from_dict(await self._transport.call(Call("DELETE", f"/merchant/imports/{segment(id)}"), options))

    async def sync_index(self, **options: Unpack[CallOptions]) -> m.IndexStatus:
        """Wait for the search index.

        The index catches up by itself. Call this until `pending` is 0 to know when it has.
        """
        return m.IndexStatus.from_dict(
            await self._transport.call(Call("POST", "/merchant/index/sync", repeatable=False), options)
        )

    async def rebuild_index(self, **options: Unpack[CallOptions]) -> m.IndexStatus:
        """Rebuild the search index.

        Empties the index and refills it from the ledger. Searches are incomplete until it has caught up.
        """
        return m.IndexStatus.from_dict(
            await self._transport.call(Call("POST", "/merchant/index/rebuild", repeatable=False), options)
        )

    async def list_feeds(self, **options: Unpack[CallOptions]) -> m.FeedList:
        """List the feeds that the store publishes."""
        return m.FeedList.from_dict(await self._transport.call(Call("GET", "/merchant/feeds"), options))

    async def replace_feed_secret(self, **options: Unpack[CallOptions]) -> m.FeedList:
        """Replace the feeds' secret addresses.

        The old ones stop working within seconds.
        """
        return m.FeedList.from_dict(
            await self._transport.call(Call("POST", "/merchant/feeds/secret", repeatable=False), options)
        )

    async def get_feed_report(
        self, name: str, *, cursor: str | None = None, limit: str | int | None = None, **options: Unpack[CallOptions]
    ) -> m.FeedFindingPage:
        """List the products that a platform would reject.

        A page covers a stretch of the catalog, so it may be empty and still have a `next_cursor`.

        :param name: `google` or `openai`.
        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        """
        return m.FeedFindingPage.from_dict(
            await self._transport.call(
                Call("GET", f"/merchant/feeds/{segment(name)}/report", query={"cursor": cursor, "limit": limit}),
                options,
            )
        )

    async def get_feed_report_iter(
        self, name: str, *, cursor: str | None = None, limit: str | int | None = None, **options: Unpack[CallOptions]
    ) -> AsyncIterator[m.FeedFinding]:
        """The items of every page of `get_feed_report`, fetched as they are needed.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        """
        async for page in pages(
            self._transport,
            Call("GET", f"/merchant/feeds/{segment(name)}/report", query={"cursor": cursor, "limit": limit}),
            options,
        ):
            for item in m.FeedFindingPage.from_dict(page).items:
                yield item

    async def get_feed_source(self, **options: Unpack[CallOptions]) -> m.FeedSource:
        """Get the state of the imported feed."""
        return m.FeedSource.from_dict(await self._transport.call(Call("GET", "/merchant/feed-source"), options))

    async def fetch_feed(
        self, *, accept_smaller: bool | None = None, force: bool | None = None, **options: Unpack[CallOptions]
    ) -> m.FeedSource:
        """Fetch the feed now.

        Returns at once. Get the feed's state until `fetching` is false to learn the result.

        :param accept_smaller: The feed that was held is whole. Import it, unless it has shrunk again.
        :param force: Import the feed even if it has not changed.
        """
        return m.FeedSource.from_dict(
            await self._transport.call(
                Call(
                    "POST",
                    "/merchant/feed-source/fetch",
                    body={"accept_smaller": accept_smaller, "force": force},
                    repeatable=False,
                ),
                options,
            )
        )

    async def get_shop(self, **options: Unpack[CallOptions]) -> m.ShopStatus:
        """Get the shop's state."""
        return m.ShopStatus.from_dict(await self._transport.call(Call("GET", "/merchant/shop"), options))

    async def connect_shop(
        self,
        *,
        connector: str,
        url: str,
        key: str | None = None,
        secret: str,
        hooks: list[str] | None = None,
        cart_url: str | None = None,
        replace: bool | None = None,
        **options: Unpack[CallOptions],
    ) -> m.ShopStatus:
        """Connect the shop.

        Checks the keys, registers webhooks and starts to read the catalog. Call it again to change the keys, or
        after a restore: what waits is kept.

        :param connector: `woocommerce`, or `hooks` for any other system.
        :param url: The shop's home page, or the URL that the hooks' paths are added to.
        :param key: WooCommerce's consumer key.
        :param secret: WooCommerce's consumer secret, or the `whsec_` secret that signs the hooks.
        :param hooks: Which of `quote`, `stock` and `order` the system answers. Left out, all three.
        :param cart_url: For `hooks`: the page that opens a cart in the system's own checkout.
        :param replace: Also hide the store's products that the shop lacks.
        """
        return m.ShopStatus.from_dict(
            await self._transport.call(
                Call(
                    "PUT",
                    "/merchant/shop",
                    body={
                        "connector": connector,
                        "url": url,
                        "key": key,
                        "secret": secret,
                        "hooks": hooks,
                        "cart_url": cart_url,
                        "replace": replace,
                    },
                ),
                options,
            )
        )

    async def sync_shop(self, *, full: bool | None = None, **options: Unpack[CallOptions]) -> m.ShopStatus:
        """Sync with the shop now.

        Reads what has changed, and retries all that waits. It replies within about 20 seconds; `running_sync`
        is there until the reading has ended.

        :param full: Read the whole catalog, not only what has changed.
        """
        return m.ShopStatus.from_dict(
            await self._transport.call(
                Call("POST", "/merchant/shop/sync", body={"full": full}, repeatable=False), options
            )
        )

    async def disconnect_shop(self, *, force: bool | None = None, **options: Unpack[CallOptions]) -> m.ShopStatus:
        """Disconnect the shop.

        Removes the webhooks and forgets the keys. The catalog stays. While orders wait it is 409.

        :param force: Never send them. An alert names each.
        """
        return m.ShopStatus.from_dict(
            await self._transport.call(
                Call("POST", "/merchant/shop/disconnect", body={"force": force}, repeatable=False), options
            )
        )

    async def list_discounts(
        self, *, cursor: str | None = None, limit: str | int | None = None, **options: Unpack[CallOptions]
    ) -> m.DiscountPage:
        """List discounts.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        """
        return m.DiscountPage.from_dict(
            await self._transport.call(
                Call("GET", "/merchant/discounts", query={"cursor": cursor, "limit": limit}), options
            )
        )

    async def list_discounts_iter(
        self, *, cursor: str | None = None, limit: str | int | None = None, **options: Unpack[CallOptions]
    ) -> AsyncIterator[m.Discount]:
        """The items of every page of `list_discounts`, fetched as they are needed.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        """
        async for page in pages(
            self._transport, Call("GET", "/merchant/discounts", query={"cursor": cursor, "limit": limit}), options
        ):
            for item in m.DiscountPage.from_dict(page).items:
                yield item

    @overload
    async def save_discount(
        self,
        record: m.Discount | m.DiscountDict,
        /,
        *,
        id: str | None = None,
        title: str | None = None,
        code: str | None = None,
        type: m.DiscountType | None = None,
        percent: float | None = None,
        amount: int | None = None,
        products: list[str] | None = None,
        categories: list[str] | None = None,
        excluded_products: list[str] | None = None,
        excluded_categories: list[str] | None = None,
        buy_get: m.BuyGet | m.BuyGetDict | None = None,
        max_amount: int | None = None,
        rates: list[str] | None = None,
        minimum: int | None = None,
        starts_at: str | None = None,
        ends_at: str | None = None,
        use_limit: int | None = None,
        buyer_limit: int | None = None,
        uses: int | None = None,
        combines: bool | None = None,
        priority: int | None = None,
        **options: Unpack[CallOptions],
    ) -> m.Discount: ...
    @overload
    async def save_discount(
        self,
        /,
        *,
        id: str,
        title: str,
        code: str | None = None,
        type: m.DiscountType,
        percent: float | None = None,
        amount: int | None = None,
        products: list[str] | None = None,
        categories: list[str] | None = None,
        excluded_products: list[str] | None = None,
        excluded_categories: list[str] | None = None,
        buy_get: m.BuyGet | m.BuyGetDict | None = None,
        max_amount: int | None = None,
        rates: list[str] | None = None,
        minimum: int | None = None,
        starts_at: str | None = None,
        ends_at: str | None = None,
        use_limit: int | None = None,
        buyer_limit: int | None = None,
        uses: int | None = None,
        combines: bool | None = None,
        priority: int | None = None,
        **options: Unpack[CallOptions],
    ) -> m.Discount: ...
    async def save_discount(
        self,
        record: m.Discount | m.DiscountDict | None = None,
        /,
        *,
        id: str | None = None,
        title: str | None = None,
        code: str | None = None,
        type: m.DiscountType | None = None,
        percent: float | None = None,
        amount: int | None = None,
        products: list[str] | None = None,
        categories: list[str] | None = None,
        excluded_products: list[str] | None = None,
        excluded_categories: list[str] | None = None,
        buy_get: m.BuyGet | m.BuyGetDict | None = None,
        max_amount: int | None = None,
        rates: list[str] | None = None,
        minimum: int | None = None,
        starts_at: str | None = None,
        ends_at: str | None = None,
        use_limit: int | None = None,
        buyer_limit: int | None = None,
        uses: int | None = None,
        combines: bool | None = None,
        priority: int | None = None,
        **options: Unpack[CallOptions],
    ) -> m.Discount:
        """Add or replace a discount.

        A replaced discount keeps its count of uses.

        :param title: Shown to the buyer.
        :param code: What the buyer enters, in any letter case. Left out, the discount is automatic.
        :param percent: For `percentage`, with up to four decimals.
        :param amount: For `fixed`: taken off once, shared among the lines that qualify.
        :param products: The product or variant ids that it is for. With no `categories` either, the whole
        order.
        :param categories: The categories that it is for, with all beneath them, beside any `products`.
        :param excluded_products: Product or variant ids that it is never for.
        :param excluded_categories: Categories that it is never for.
        :param max_amount: For `percentage` and `free_shipping`: the most that it takes off an order.
        :param rates: For `free_shipping`: the ids of the shipping rates that it is for. Left out, all.
        :param minimum: The least subtotal, before discounts, that qualifies.
        :param use_limit: How many orders may use it.
        :param buyer_limit: How many orders one buyer, known by email address, may use it in.
        :param uses: Orders, and payments under way, that use it. The store sets it.
        :param combines: May stand beside other discounts.
        :param priority: Lower numbers are worked out first.
        """
        return m.Discount.from_dict(
            await self._transport.call(
                Call(
                    "PUT",
                    "/merchant/discounts",
                    body=overlaid(
                        record,
                        {
                            "id": id,
                            "title": title,
                            "code": code,
                            "type": type,
                            "percent": percent,
                            "amount": amount,
                            "products": products,
                            "categories": categories,
                            "excluded_products": excluded_products,
                            "excluded_categories": excluded_categories,
                            "buy_get": buy_get,
                            "max_amount": max_amount,
                            "rates": rates,
                            "minimum": minimum,
                            "starts_at": starts_at,
                            "ends_at": ends_at,
                            "use_limit": use_limit,
                            "buyer_limit": buyer_limit,
                            "uses": uses,
                            "combines": combines,
                            "priority": priority,
                        },
                    ),
                ),
                options,
            )
        )

    async def edit_discount(
        self,
        *,
        before: m.Discount | m.DiscountDict | None = None,
        after: m.Discount | m.DiscountDict,
        **options: Unpack[CallOptions],
    ) -> m.Discount:
        """Change part of a discount.

        Send the record as you read it, and as you want it. Only what differs is changed, so other changes since
        then stand. If one of them touched the same field or list, nothing changes and the reply is 409, whose
        `path` names that field of the record.
        """
        return m.Discount.from_dict(
            await self._transport.call(
                Call("PATCH", "/merchant/discounts", body={"before": before, "after": after}, repeatable=False), options
            )
        )

    async def delete_discount(self, id: str, **options: Unpack[CallOptions]) -> m.Done:
        """Delete a discount."""
        return m.Done.from_dict(
            await self._transport.call(Call("DELETE", f"/merchant/discounts/{segment(id)}"), options)
        )

    async def list_platforms(
        self, *, cursor: str | None = None, limit: str | int | None = None, **options: Unpack[CallOptions]
    ) -> m.PlatformPage:
        """List registered platforms.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        """
        return m.PlatformPage.from_dict(
            await self._transport.call(
                Call("GET", "/merchant/platforms", query={"cursor": cursor, "limit": limit}), options
            )
        )

    async def list_platforms_iter(
        self, *, cursor: str | None = None, limit: str | int | None = None, **options: Unpack[CallOptions]
    ) -> AsyncIterator[m.Platform]:
        """The items of every page of `list_platforms`, fetched as they are needed.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        """
        async for page in pages(
            self._transport, Call("GET", "/merchant/platforms", query={"cursor": cursor, "limit": limit}), options
        ):
            for item in m.PlatformPage.from_dict(page).items:
                yield item

    @overload
    async def save_platform(
        self,
        record: m.Platform | m.PlatformDict,
        /,
        *,
        profile_url: str | None = None,
        name: str | None = None,
        blocked: bool | None = None,
        profile: Mapping[str, Any] | None = None,
        webhook_url: str | None = None,
        webhook_form: m.WebhookForm | None = None,
        webhook_headers: Mapping[str, str] | None = None,
        **options: Unpack[CallOptions],
    ) -> m.Platform: ...
    @overload
    async def save_platform(
        self,
        /,
        *,
        profile_url: str,
        name: str | None = None,
        blocked: bool | None = None,
        profile: Mapping[str, Any] | None = None,
        webhook_url: str | None = None,
        webhook_form: m.WebhookForm | None = None,
        webhook_headers: Mapping[str, str] | None = None,
        **options: Unpack[CallOptions],
    ) -> m.Platform: ...
    async def save_platform(
        self,
        record: m.Platform | m.PlatformDict | None = None,
        /,
        *,
        profile_url: str | None = None,
        name: str | None = None,
        blocked: bool | None = None,
        profile: Mapping[str, Any] | None = None,
        webhook_url: str | None = None,
        webhook_form: m.WebhookForm | None = None,
        webhook_headers: Mapping[str, str] | None = None,
        **options: Unpack[CallOptions],
    ) -> m.Platform:
        """Register, change or block a platform.

        Replaces the entry in the settings' `platforms` that has this profile URL, or adds one.

        :param profile_url: The profile URL that names the platform in `UCP-Agent`.
        :param blocked: Refuse its every call with 403.
        :param webhook_url: Where its order webhooks go, in place of the URL in its profile.
        """
        return m.Platform.from_dict(
            await self._transport.call(
                Call(
                    "PUT",
                    "/merchant/platforms",
                    body=overlaid(
                        record,
                        {
                            "profile_url": profile_url,
                            "name": name,
                            "blocked": blocked,
                            "profile": profile,
                            "webhook_url": webhook_url,
                            "webhook_form": webhook_form,
                            "webhook_headers": webhook_headers,
                        },
                    ),
                ),
                options,
            )
        )

    async def remove_platform(self, *, profile_url: str, **options: Unpack[CallOptions]) -> m.Done:
        """Remove a platform's registration.

        Its API keys stay valid until they are revoked.

        :param profile_url: The profile URL that names the platform in `UCP-Agent`.
        """
        return m.Done.from_dict(
            await self._transport.call(
                Call("POST", "/merchant/platforms/remove", body={"profile_url": profile_url}, repeatable=False), options
            )
        )

    async def list_unknown_platforms(
        self, *, cursor: str | None = None, limit: str | int | None = None, **options: Unpack[CallOptions]
    ) -> m.UnknownPlatformPage:
        """List unknown platforms that have called.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        """
        return m.UnknownPlatformPage.from_dict(
            await self._transport.call(
                Call("GET", "/merchant/platforms/unknown", query={"cursor": cursor, "limit": limit}), options
            )
        )

    async def list_unknown_platforms_iter(
        self, *, cursor: str | None = None, limit: str | int | None = None, **options: Unpack[CallOptions]
    ) -> AsyncIterator[m.UnknownPlatform]:
        """The items of every page of `list_unknown_platforms`, fetched as they are needed.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        """
        async for page in pages(
            self._transport,
            Call("GET", "/merchant/platforms/unknown", query={"cursor": cursor, "limit": limit}),
            options,
        ):
            for item in m.UnknownPlatformPage.from_dict(page).items:
                yield item

    @overload
    async def save_origin_rule(
        self,
        record: m.OriginRule | m.OriginRuleDict,
        /,
        *,
        origin: str | None = None,
        standing: m.OriginStanding | None = None,
        **options: Unpack[CallOptions],
    ) -> m.OriginRule: ...
    @overload
    async def save_origin_rule(
        self, /, *, origin: str, standing: m.OriginStanding, **options: Unpack[CallOptions]
    ) -> m.OriginRule: ...
    async def save_origin_rule(
        self,
        record: m.OriginRule | m.OriginRuleDict | None = None,
        /,
        *,
        origin: str | None = None,
        standing: m.OriginStanding | None = None,
        **options: Unpack[CallOptions],
    ) -> m.OriginRule:
        """Approve or block an origin.

        Replaces the entry in the settings' `platform_origins` that has this origin, or adds one. Approve only
        an origin that one party controls.

        :param origin: The scheme, host and port of profile URLs, such as `https://agent.example`.
        """
        return m.OriginRule.from_dict(
            await self._transport.call(
                Call(
                    "PUT",
                    "/merchant/platforms/origins",
                    body=overlaid(record, {"origin": origin, "standing": standing}),
                ),
                options,
            )
        )

    async def remove_origin_rule(self, *, origin: str, **options: Unpack[CallOptions]) -> m.Done:
        """Withdraw an origin's approval or block.

        :param origin: The scheme, host and port of profile URLs, such as `https://agent.example`.
        """
        return m.Done.from_dict(
            await self._transport.call(
                Call("POST", "/merchant/platforms/origins/remove", body={"origin": origin}, repeatable=False), options
            )
        )

    async def list_api_keys(
        self, *, cursor: str | None = None, limit: str | int | None = None, **options: Unpack[CallOptions]
    ) -> m.ApiKeyPage:
        """List API keys.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        """
        return m.ApiKeyPage.from_dict(
            await self._transport.call(
                Call("GET", "/merchant/api-keys", query={"cursor": cursor, "limit": limit}), options
            )
        )

    async def list_api_keys_iter(
        self, *, cursor: str | None = None, limit: str | int | None = None, **options: Unpack[CallOptions]
    ) -> AsyncIterator[m.ApiKey]:
        """The items of every page of `list_api_keys`, fetched as they are needed.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        """
        async for page in pages(
            self._transport, Call("GET", "/merchant/api-keys", query={"cursor": cursor, "limit": limit}), options
        ):
            for item in m.ApiKeyPage.from_dict(page).items:
                yield item

    async def issue_api_key(self, *, profile_url: str, **options: Unpack[CallOptions]) -> m.IssuedApiKey:
        """Issue an API key.

        :param profile_url: The profile URL that names the platform in `UCP-Agent`.
        """
        return m.IssuedApiKey.from_dict(
            await self._transport.call(
                Call("POST", "/merchant/api-keys", body={"profile_url": profile_url}, repeatable=False), options
            )
        )

    async def revoke_api_key(self, id: str, **options: Unpack[CallOptions]) -> m.Done:
        """Revoke an API key."""
        return m.Done.from_dict(
            await self._transport.call(Call("DELETE", f"/merchant/api-keys/{segment(id)}"), options)
        )

    async def list_oauth_clients(
        self, *, cursor: str | None = None, limit: str | int | None = None, **options: Unpack[CallOptions]
    ) -> m.OAuthClientPage:
        """List OAuth clients.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        """
        return m.OAuthClientPage.from_dict(
            await self._transport.call(
                Call("GET", "/merchant/oauth-clients", query={"cursor": cursor, "limit": limit}), options
            )
        )

    async def list_oauth_clients_iter(
        self, *, cursor: str | None = None, limit: str | int | None = None, **options: Unpack[CallOptions]
    ) -> AsyncIterator[m.OAuthClient]:
        """The items of every page of `list_oauth_clients`, fetched as they are needed.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        """
        async for page in pages(
            self._transport, Call("GET", "/merchant/oauth-clients", query={"cursor": cursor, "limit": limit}), options
        ):
            for item in m.OAuthClientPage.from_dict(page).items:
                yield item

    async def register_oauth_client(
        self,
        *,
        profile_url: str,
        name: str | None = None,
        authentication: m.ClientAuthentication | None = None,
        redirect_uris: list[str] | None = None,
        pkce_optional: bool | None = None,
        test_buyer: str | None = None,
        **options: Unpack[CallOptions],
    ) -> m.RegisteredOAuthClient:
        """Register an OAuth client.

        It approves the platform, as an API key does.

        :param profile_url: The profile URL that the platform names in `UCP-Agent`. Its tokens work for no
        other.
        :param name: What a buyer sees when asked to link. Left out, the host of the profile URL.
        :param redirect_uris: Where a buyer may be sent back to. With none, it only authenticates the platform.
        :param pkce_optional: For a platform on a release before 2026-04-08 that sends no PKCE challenge. Not
        with `none`.
        :param test_buyer: In a sandbox, this buyer is linked at once, with no page. A live store ignores it.
        """
        return m.RegisteredOAuthClient.from_dict(
            await self._transport.call(
                Call(
                    "POST",
                    "/merchant/oauth-clients",
                    body={
                        "profile_url": profile_url,
                        "name": name,
                        "authentication": authentication,
                        "redirect_uris": redirect_uris,
                        "pkce_optional": pkce_optional,
                        "test_buyer": test_buyer,
                    },
                    repeatable=False,
                ),
                options,
            )
        )

    async def remove_oauth_client(self, id: str, **options: Unpack[CallOptions]) -> m.Done:
        """Remove an OAuth client.

        Its tokens stop working at once, and its links to buyers end.
        """
        return m.Done.from_dict(
            await self._transport.call(Call("DELETE", f"/merchant/oauth-clients/{segment(id)}"), options)
        )

    async def rotate_signing_key(
        self, *, compromised: bool | None = None, **options: Unpack[CallOptions]
    ) -> m.SigningKeys:
        """Rotate the store's signing key.

        A new key signs from now on. The older ones stay in the profile for seven days.

        :param compromised: Withdraw them at once, with no overlap.
        """
        return m.SigningKeys.from_dict(
            await self._transport.call(
                Call("POST", "/merchant/signing-keys/rotate", body={"compromised": compromised}, repeatable=False),
                options,
            )
        )

    async def list_orders(
        self,
        *,
        cursor: str | None = None,
        limit: str | int | None = None,
        status: m.OrderStatus | None = None,
        platform: str | None = None,
        email: str | None = None,
        refund: m.RefundFilter | None = None,
        pickup: str | bool | None = None,
        location: str | None = None,
        query: str | None = None,
        from_: str | None = None,
        to: str | None = None,
        test: str | bool | None = None,
        **options: Unpack[CallOptions],
    ) -> m.MerchantOrderPage:
        """List orders.

        Newest first.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        :param platform: A profile URL.
        :param email: The buyer's email address.
        :param pickup: `true` lists only orders for pickup, and `false` only the others.
        :param location: The id of a pickup location.
        :param query: An order's number or id, or words in the name or email address of its buyer or recipient.
        :param from_: The first day on which it was placed, in the store's `time_zone`.
        :param to: The last day.
        :param test: `true` lists the test orders from before the store went live, which are otherwise left out.
        """
        return m.MerchantOrderPage.from_dict(
            await self._transport.call(
                Call(
                    "GET",
                    "/merchant/orders",
                    query={
                        "cursor": cursor,
                        "limit": limit,
                        "status": status,
                        "platform": platform,
                        "email": email,
                        "refund": refund,
                        "pickup": pickup,
                        "location": location,
                        "query": query,
                        "from": from_,
                        "to": to,
                        "test": test,
                    },
                ),
                options,
            )
        )

    async def list_orders_iter(
        self,
        *,
        cursor: str | None = None,
        limit: str | int | None = None,
        status: m.OrderStatus | None = None,
        platform: str | None = None,
        email: str | None = None,
        refund: m.RefundFilter | None = None,
        pickup: str | bool | None = None,
        location: str | None = None,
        query: str | None = None,
        from_: str | None = None,
        to: str | None = None,
        test: str | bool | None = None,
        **options: Unpack[CallOptions],
    ) -> AsyncIterator[m.MerchantOrder]:
        """The items of every page of `list_orders`, fetched as they are needed.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        :param platform: A profile URL.
        :param email: The buyer's email address.
        :param pickup: `true` lists only orders for pickup, and `false` only the others.
        :param location: The id of a pickup location.
        :param query: An order's number or id, or words in the name or email address of its buyer or recipient.
        :param from_: The first day on which it was placed, in the store's `time_zone`.
        :param to: The last day.
        :param test: `true` lists the test orders from before the store went live, which are otherwise left out.
        """
        async for page in pages(
            self._transport,
            Call(
                "GET",
                "/merchant/orders",
                query={
                    "cursor": cursor,
                    "limit": limit,
                    "status": status,
                    "platform": platform,
                    "email": email,
                    "refund": refund,
                    "pickup": pickup,
                    "location": location,
                    "query": query,
                    "from": from_,
                    "to": to,
                    "test": test,
                },
            ),
            options,
        ):
            for item in m.MerchantOrderPage.from_dict(page).items:
                yield item

    async def get_merchant_order(self, id: str, **options: Unpack[CallOptions]) -> m.MerchantOrder:
        """Get an order.

        :param id: The order's id.
        """
        return m.MerchantOrder.from_dict(
            await self._transport.call(Call("GET", f"/merchant/orders/{segment(id)}"), options)
        )

    async def ship_order(
        self,
        id: str,
        *,
        line_items: Sequence[m.Units | m.UnitsDict] | None = None,
        carrier: str | None = None,
        tracking_number: str | None = None,
        tracking_url: str | None = None,
        **options: Unpack[CallOptions],
    ) -> m.MerchantOrder:
        """Record a shipment.

        :param id: The order's id.
        :param line_items: Left out, everything not yet shipped.
        """
        return m.MerchantOrder.from_dict(
            await self._transport.call(
                Call(
                    "POST",
                    f"/merchant/orders/{segment(id)}/shipments",
                    body={
                        "line_items": line_items,
                        "carrier": carrier,
                        "tracking_number": tracking_number,
                        "tracking_url": tracking_url,
                    },
                ),
                options,
            )
        )

    async def deliver_order(
        self, id: str, *, shipment_id: str | None = None, **options: Unpack[CallOptions]
    ) -> m.MerchantOrder:
        """Record a delivery.

        :param id: The order's id.
        :param shipment_id: The id of a `shipped` event. Left out, every parcel under way.
        """
        return m.MerchantOrder.from_dict(
            await self._transport.call(
                Call("POST", f"/merchant/orders/{segment(id)}/deliveries", body={"shipment_id": shipment_id}), options
            )
        )

    async def ready_order(self, id: str, *, note: str | None = None, **options: Unpack[CallOptions]) -> m.MerchantOrder:
        """Mark a pickup order as ready.

        The agent is told, and so is the buyer, where the store sends email.

        :param id: The order's id.
        :param note: Shown to the agent and the buyer.
        """
        return m.MerchantOrder.from_dict(
            await self._transport.call(
                Call("POST", f"/merchant/orders/{segment(id)}/ready", body={"note": note}), options
            )
        )

    async def collect_order(
        self, id: str, *, line_items: Sequence[m.Units | m.UnitsDict] | None = None, **options: Unpack[CallOptions]
    ) -> m.MerchantOrder:
        """Record a pickup.

        :param id: The order's id.
        :param line_items: Left out, everything not yet collected.
        """
        return m.MerchantOrder.from_dict(
            await self._transport.call(
                Call("POST", f"/merchant/orders/{segment(id)}/collections", body={"line_items": line_items}), options
            )
        )

    async def cancel_order_items(
        self,
        id: str,
        *,
        line_items: Sequence[m.Units | m.UnitsDict] | None = None,
        reason: str | None = None,
        **options: Unpack[CallOptions],
    ) -> m.MerchantOrder:
        """Cancel an order, or part of it.

        :param id: The order's id.
        :param line_items: Left out, everything not yet shipped.
        :param reason: Shown to the agent and the buyer.
        """
        return m.MerchantOrder.from_dict(
            await self._transport.call(
                Call(
                    "POST",
                    f"/merchant/orders/{segment(id)}/cancellations",
                    body={"line_items": line_items, "reason": reason},
                ),
                options,
            )
        )

    async def refund_order(
        self, id: str, *, amount: int | None = None, reason: str | None = None, **options: Unpack[CallOptions]
    ) -> m.MerchantOrder:
        """Refund an order, or part of it.

        The refund is `pending` until the processor confirms it; the store keeps asking.

        :param id: The order's id.
        :param amount: Minor units. Left out, all that has not been refunded.
        :param reason: Shown to the agent and the buyer.
        """
        return m.MerchantOrder.from_dict(
            await self._transport.call(
                Call("POST", f"/merchant/orders/{segment(id)}/refunds", body={"amount": amount, "reason": reason}),
                options,
            )
        )

    async def return_order_items(
        self,
        id: str,
        *,
        line_items: Sequence[m.Units | m.UnitsDict],
        restock: bool | None = None,
        refund: bool | None = None,
        reason: str | None = None,
        **options: Unpack[CallOptions],
    ) -> m.MerchantOrder:
        """Record a return.

        :param id: The order's id.
        :param restock: Put them back on sale.
        :param refund: Give back what was paid for them, tax included.
        :param reason: Shown to the agent and the buyer.
        """
        return m.MerchantOrder.from_dict(
            await self._transport.call(
                Call(
                    "POST",
                    f"/merchant/orders/{segment(id)}/returns",
                    body={"line_items": line_items, "restock": restock, "refund": refund, "reason": reason},
                ),
                options,
            )
        )

    async def list_revenue(
        self, *, cursor: str | None = None, limit: str | int | None = None, **options: Unpack[CallOptions]
    ) -> m.PlatformRevenuePage:
        """Revenue by platform.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        """
        return m.PlatformRevenuePage.from_dict(
            await self._transport.call(
                Call("GET", "/merchant/revenue", query={"cursor": cursor, "limit": limit}), options
            )
        )

    async def list_revenue_iter(
        self, *, cursor: str | None = None, limit: str | int | None = None, **options: Unpack[CallOptions]
    ) -> AsyncIterator[m.PlatformRevenue]:
        """The items of every page of `list_revenue`, fetched as they are needed.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        """
        async for page in pages(
            self._transport, Call("GET", "/merchant/revenue", query={"cursor": cursor, "limit": limit}), options
        ):
            for item in m.PlatformRevenuePage.from_dict(page).items:
                yield item

    async def get_insights(self, *, days: str | int | None = None, **options: Unpack[CallOptions]) -> m.Insights:
        """See what agents looked for, bought and left.

        A search or question that is rare, or that looks personal, is counted without its text.

        :param days: How many days, ending today, from 1 to 90; 30 unless set.
        """
        return m.Insights.from_dict(
            await self._transport.call(Call("GET", "/merchant/insights", query={"days": days}), options)
        )

    async def get_tax_report(
        self,
        *,
        from_: str | None = None,
        to: str | None = None,
        period: m.TaxPeriod | None = None,
        time_zone: str | None = None,
        **options: Unpack[CallOptions],
    ) -> m.TaxReport:
        """Sum tax by place, rate and period.

        :param from_: The first day. Left out, that of the first order.
        :param to: The last day. Left out, today.
        :param time_zone: Where days begin and end, such as `Europe/Berlin`. Left out, the store's.
        """
        return m.TaxReport.from_dict(
            await self._transport.call(
                Call(
                    "GET",
                    "/merchant/tax/report",
                    query={"from": from_, "to": to, "period": period, "time_zone": time_zone},
                ),
                options,
            )
        )

    async def check_tax(self, **options: Unpack[CallOptions]) -> m.TaxWarnings:
        """Check the tax set-up.

        Finds rows that can never apply, and tax classes on sale that have no rate.
        """
        return m.TaxWarnings.from_dict(await self._transport.call(Call("GET", "/merchant/tax/warnings"), options))

    async def erase_buyer(
        self, *, email: str | None = None, order_id: str | None = None, **options: Unpack[CallOptions]
    ) -> m.ErasureResult:
        """Erase a buyer's personal data.

        Removes names, contact details, addresses, tracking, notes and mandates. Lines and amounts stay, for the
        books. It is 409 while one of the orders has items to ship.

        :param order_id: For a buyer who gave no email address.
        """
        return m.ErasureResult.from_dict(
            await self._transport.call(
                Call("POST", "/merchant/erasures", body={"email": email, "order_id": order_id}, repeatable=False),
                options,
            )
        )

    async def list_webhooks(
        self,
        *,
        cursor: str | None = None,
        limit: str | int | None = None,
        state: m.DeliveryState | None = None,
        **options: Unpack[CallOptions],
    ) -> m.DeliveryPage:
        """List undelivered webhooks.

        Oldest first.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        """
        return m.DeliveryPage.from_dict(
            await self._transport.call(
                Call("GET", "/merchant/webhooks", query={"cursor": cursor, "limit": limit, "state": state}), options
            )
        )

    async def list_webhooks_iter(
        self,
        *,
        cursor: str | None = None,
        limit: str | int | None = None,
        state: m.DeliveryState | None = None,
        **options: Unpack[CallOptions],
    ) -> AsyncIterator[m.Delivery]:
        """The items of every page of `list_webhooks`, fetched as they are needed.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        """
        async for page in pages(
            self._transport,
            Call("GET", "/merchant/webhooks", query={"cursor": cursor, "limit": limit, "state": state}),
            options,
        ):
            for item in m.DeliveryPage.from_dict(page).items:
                yield item

    async def resend_webhook(self, id: str, **options: Unpack[CallOptions]) -> m.Delivery:
        """Send a webhook again.

        Tries at once, under the same `Webhook-Id`, and starts the three days anew.
        """
        return m.Delivery.from_dict(
            await self._transport.call(
                Call("POST", f"/merchant/webhooks/{segment(id)}/resend", repeatable=False), options
            )
        )

    async def list_alerts(
        self,
        *,
        cursor: str | None = None,
        limit: str | int | None = None,
        kind: str | None = None,
        **options: Unpack[CallOptions],
    ) -> m.AlertPage:
        """List what needs attention.

        Oldest first.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        :param kind: Only alerts of this kind.
        """
        return m.AlertPage.from_dict(
            await self._transport.call(
                Call("GET", "/merchant/alerts", query={"cursor": cursor, "limit": limit, "kind": kind}), options
            )
        )

    async def list_alerts_iter(
        self,
        *,
        cursor: str | None = None,
        limit: str | int | None = None,
        kind: str | None = None,
        **options: Unpack[CallOptions],
    ) -> AsyncIterator[m.Alert]:
        """The items of every page of `list_alerts`, fetched as they are needed.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        :param kind: Only alerts of this kind.
        """
        async for page in pages(
            self._transport,
            Call("GET", "/merchant/alerts", query={"cursor": cursor, "limit": limit, "kind": kind}),
            options,
        ):
            for item in m.AlertPage.from_dict(page).items:
                yield item

    async def dismiss_alert(self, id: str, **options: Unpack[CallOptions]) -> m.Done:
        """Dismiss an alert.

        It is raised again if the store meets its cause again.
        """
        return m.Done.from_dict(await self._transport.call(Call("DELETE", f"/merchant/alerts/{segment(id)}"), options))

    async def list_holds(
        self, *, cursor: str | None = None, limit: str | int | None = None, **options: Unpack[CallOptions]
    ) -> m.HoldPage:
        """List open payments, and what they hold.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        """
        return m.HoldPage.from_dict(
            await self._transport.call(
                Call("GET", "/merchant/holds", query={"cursor": cursor, "limit": limit}), options
            )
        )

    async def list_holds_iter(
        self, *, cursor: str | None = None, limit: str | int | None = None, **options: Unpack[CallOptions]
    ) -> AsyncIterator[m.Hold]:
        """The items of every page of `list_holds`, fetched as they are needed.

        :param cursor: `next_cursor` of the previous page.
        :param limit: Rows a page, from 1 to 100; 50 unless set.
        """
        async for page in pages(
            self._transport, Call("GET", "/merchant/holds", query={"cursor": cursor, "limit": limit}), options
        ):
            for item in m.HoldPage.from_dict(page).items:
                yield item

    async def release_hold(self, id: str, *, force: bool | None = None, **options: Unpack[CallOptions]) -> m.Done:
        """Release a hold.

        Calls the payment off at the processor, then frees the stock and discount uses. A payment that was made,
        or that a bank is processing, is 409.

        :param id: The checkout's id.
        :param force: If the processor gives no answer, cancel the checkout anyway. The buyer may have paid, so
        an alert asks you to check.
        """
        return m.Done.from_dict(
            await self._transport.call(
                Call("POST", f"/merchant/holds/{segment(id)}/release", body={"force": force}, repeatable=False), options
            )
        )

    async def take_snapshot(self, **options: Unpack[CallOptions]) -> m.Snapshot:
        """Take a snapshot.

        Fixes the ledger at this instant, in place of any earlier snapshot, while the store sells on. It keeps
        only the rows that change meanwhile, and ends if they pass 250 MB, so delete it once it is read. It
        holds buyers' data and the store's private keys.
        """
        return m.Snapshot.from_dict(
            await self._transport.call(Call("POST", "/merchant/snapshots", repeatable=False), options)
        )

    async def read_snapshot(
        self, id: str, *, cursor: str | None = None, **options: Unpack[CallOptions]
    ) -> m.SnapshotPage:
        """Read a snapshot."""
        return m.SnapshotPage.from_dict(
            await self._transport.call(
                Call("GET", f"/merchant/snapshots/{segment(id)}", query={"cursor": cursor}), options
            )
        )

    async def read_snapshot_iter(
        self, id: str, *, cursor: str | None = None, **options: Unpack[CallOptions]
    ) -> AsyncIterator[str]:
        """The lines of every page of `read_snapshot`, fetched as they are needed."""
        async for page in pages(
            self._transport, Call("GET", f"/merchant/snapshots/{segment(id)}", query={"cursor": cursor}), options
        ):
            for item in m.SnapshotPage.from_dict(page).lines:
                yield item

    async def delete_snapshot(self, id: str, **options: Unpack[CallOptions]) -> m.Done:
        """Delete a snapshot."""
        return m.Done.from_dict(
            await self._transport.call(Call("DELETE", f"/merchant/snapshots/{segment(id)}"), options)
        )

    @overload
    async def start_restore(
        self,
        record: m.SnapshotHeader | m.SnapshotHeaderDict,
        /,
        *,
        format: Literal["tillhouse-backup"] | None = None,
        version: int | None = None,
        created_at: str | None = None,
        lines: int | None = None,
        **options: Unpack[CallOptions],
    ) -> m.Snapshot: ...
    @overload
    async def start_restore(
        self,
        /,
        *,
        format: Literal["tillhouse-backup"],
        version: int,
        created_at: str,
        lines: int,
        **options: Unpack[CallOptions],
    ) -> m.Snapshot: ...
    async def start_restore(
        self,
        record: m.SnapshotHeader | m.SnapshotHeaderDict | None = None,
        /,
        *,
        format: Literal["tillhouse-backup"] | None = None,
        version: int | None = None,
        created_at: str | None = None,
        lines: int | None = None,
        **options: Unpack[CallOptions],
    ) -> m.Snapshot:
        """Start a restore.

        Needs a store with no orders and no products of its own. Nothing changes until the restore is committed.

        :param version: The stored format of the ledger that it was taken from.
        :param lines: How many lines follow.
        """
        return m.Snapshot.from_dict(
            await self._transport.call(
                Call(
                    "POST",
                    "/merchant/restores",
                    body=overlaid(
                        record, {"format": format, "version": version, "created_at": created_at, "lines": lines}
                    ),
                    repeatable=False,
                ),
                options,
            )
        )

    async def add_to_restore(self, id: str, *, index: int, text: str, **options: Unpack[CallOptions]) -> m.Done:
        """Upload part of a backup.

        :param id: The restore's id.
        :param index: The chunk's place in the file, from 0.
        :param text: The file's next characters after its header line.
        """
        return m.Done.from_dict(
            await self._transport.call(
                Call(
                    "POST",
                    f"/merchant/restores/{segment(id)}/chunks",
                    body={"index": index, "text": text},
                    repeatable=False,
                ),
                options,
            )
        )

    async def commit_restore(self, id: str, **options: Unpack[CallOptions]) -> m.IndexStatus:
        """Commit a restore.

        Puts the backup in place in one transaction, migrates it to the present format and starts rebuilding the
        search index.
        """
        return m.IndexStatus.from_dict(
            await self._transport.call(
                Call("POST", f"/merchant/restores/{segment(id)}/commit", repeatable=False), options
            )
        )

    async def delete_restore(self, id: str, **options: Unpack[CallOptions]) -> m.Done:
        """Give up a restore.

        Frees what was uploaded, which otherwise takes a day. It does not undo a commit.
        """
        return m.Done.from_dict(
            await self._transport.call(Call("DELETE", f"/merchant/restores/{segment(id)}"), options)
        )

    async def archive_orders(
        self, *, before: str, after: int | None = None, **options: Unpack[CallOptions]
    ) -> m.ArchiveResult:
        """Archive old orders.

        Compresses finished orders to make room, a few hundred a call. They stay in the store: every route and
        report has them as before, and a change takes one out of the archive. Only their past revisions are
        dropped. It is 409 while a snapshot is open.

        :param before: Orders placed before this day, in the store's `time_zone`.
        :param after: The `next` of the previous call.
        """
        return m.ArchiveResult.from_dict(
            await self._transport.call(
                Call("POST", "/merchant/order-archives", body={"before": before, "after": after}, repeatable=False),
                options,
            )
        )
