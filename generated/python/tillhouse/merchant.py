# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
"""The types of the merchant's API."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NotRequired, TypeAlias, TypedDict

from ._core.model import Model

AbsentProductField: TypeAlias = Literal[
    "title", "description", "handle", "brand", "url", "categories", "tags", "images", "hidden"
]
"""A field of a product that a source may say nothing about."""
AbsentVariantField: TypeAlias = Literal[
    "options",
    "list_price",
    "stock",
    "count",
    "backorder",
    "hidden",
    "sku",
    "barcode",
    "grams",
    "digital",
    "taxable",
    "tax_class",
    "image_url",
]
"""A field of a variant that a source may say nothing about. `count` means that it says only whether there
is stock: `stock` is 0 if there is none, and left out if there is some.
"""
AccessArea: TypeAlias = Literal["catalog", "cart", "checkout", "completion", "order"]
"""A group of operations that can be closed to unauthenticated agents."""
AdjustmentStatus: TypeAlias = Literal["pending", "completed", "failed"]
"""Whether an adjustment took effect."""


class LineQuantity(Model):
    """Some units of an order line. In an adjustment, units taken away are negative."""

    id: str
    """The line's id."""
    quantity: int


class Total(Model):
    """One row of a bill. The other rows add up to the `total` row."""

    type: str
    """`subtotal`, `items_discount`, `discount`, `fulfillment`, `tax` or `total`."""
    display_text: str | None = None
    """The label to show."""
    amount: int
    """Minor units of the currency. A discount is negative."""


class Adjustment(Model):
    """A change after the purchase. Money moves only in a `refund`, whose total is negative."""

    id: str
    type: str
    """`cancellation`, `return` or `refund`."""
    occurred_at: str
    status: AdjustmentStatus | str
    line_items: list[LineQuantity] | None = None
    totals: list[Total] | None = None
    tax: int | None = None
    """The tax inside a refund's total, where there is any. It is negative, as that total is."""
    description: str | None = None


class Alert(Model):
    """Something that needs the merchant. It leaves the list when its cause ends, or when it is dismissed."""

    id: str
    kind: str
    """Such as `refund_pending`, `refund_failed`, `dispute`, `payment_stuck`, `hold` or `payment_setup`. Expect
    others.
    """
    message: str
    """What is wrong, and what to do."""
    raised_at: str
    order_id: str | None = None
    checkout_id: str | None = None
    amount: int | None = None
    """The money at stake."""
    currency: str | None = None


class AlertNotice(Model):
    """The body of the merchant's webhook about an alert."""

    type: str
    """`alert.raised` or `alert.cleared`."""
    timestamp: str
    data: Alert


class AlertPage(Model):
    """One page of a list."""

    items: list[Alert]
    next_cursor: str | None = None
    """Absent on the last page."""


class ApiKey(Model):
    """A key that authenticates one platform. Only its hash is stored."""

    id: str
    profile_url: str
    """The profile URL that names the platform in `UCP-Agent`."""
    created_at: str


class ApiKeyPage(Model):
    """One page of a list."""

    items: list[ApiKey]
    next_cursor: str | None = None
    """Absent on the last page."""


class ApiKeyRequest(Model):
    """The platform that the key is for."""

    profile_url: str
    """The profile URL that names the platform in `UCP-Agent`."""


class ApiKeyRequestDict(TypedDict):
    """A `ApiKeyRequest` as a plain dict."""

    profile_url: str
    """The profile URL that names the platform in `UCP-Agent`."""


class TaxShare(Model):
    """One tax on one line, or on shipping."""

    line_id: str | None = None
    """Absent for shipping."""
    taxable: int
    """What was taxed, without tax."""
    amount: int


class AppliedTax(Model):
    """One tax at one rate, by line."""

    title: str
    percent: float | None = None
    """Absent for a flat fee, and for an order placed before rates were kept."""
    country: str | None = None
    region: str | None = None
    """Set where the tax is that of a region, or of a part of one."""
    locality: str | None = None
    """The postal prefix, city, county or district whose tax it is."""
    shares: list[TaxShare]


class ArchiveRequest(Model):
    """Which orders to archive."""

    before: str
    """Orders placed before this day, in the store's `time_zone`."""
    after: int | None = None
    """The `next` of the previous call."""


class ArchiveRequestDict(TypedDict):
    """A `ArchiveRequest` as a plain dict."""

    before: str
    """Orders placed before this day, in the store's `time_zone`."""
    after: NotRequired[int]
    """The `next` of the previous call."""


class ArchiveResult(Model):
    """What one call archived."""

    archived: int
    left: int
    """Orders that are old enough, but have something pending."""
    ledger_bytes: int
    """The size of the ledger now."""
    next: int | None = None
    """Call again with this as `after`. Absent once every order has been looked at."""


class Arrival(Model):
    """Which parcel has arrived."""

    shipment_id: str | None = None
    """The id of a `shipped` event. Left out, every parcel under way."""


class ArrivalDict(TypedDict):
    """A `Arrival` as a plain dict."""

    shipment_id: NotRequired[str]
    """The id of a `shipped` event. Left out, every parcel under way."""


Attribution: TypeAlias = dict[str, str]
"""Campaign and click ids. They change no reply, and are kept with the order."""


class BuyGet(Model):
    """Makes a `percentage` discount buy X get Y. It then falls on the cheapest `get` units of each whole set."""

    buy: int
    """Units to pay for in each set."""
    get: int
    """Further units in each set, which get the discount."""
    products: list[str] | None = None
    """The ids to buy. With neither this nor `categories`, the discount's own items."""
    categories: list[str] | None = None
    """The categories to buy from."""
    max_sets: int | None = None
    """The most sets in one order."""


class BuyGetDict(TypedDict):
    """A `BuyGet` as a plain dict."""

    buy: int
    """Units to pay for in each set."""
    get: int
    """Further units in each set, which get the discount."""
    products: NotRequired[list[str]]
    """The ids to buy. With neither this nor `categories`, the discount's own items."""
    categories: NotRequired[list[str]]
    """The categories to buy from."""
    max_sets: NotRequired[int]
    """The most sets in one order."""


ConsentSource: TypeAlias = Literal["business", "platform"]
"""`business` for the store's default, `platform` for what the buyer said."""


class Link(Model):
    """A policy or other page to show the buyer."""

    type: str
    """Such as `privacy_policy`, `terms_of_service` or `refund_policy`."""
    url: str
    title: str | None = None
    id: str | None = None
    """In an answer, the id of the product or order that the page shows."""


class ConsentSegment(Model):
    """One channel of a purpose. It outranks the purpose."""

    granted: bool
    source: ConsentSource | str
    description: str
    links: list[Link] | None = None


ConsentSegments: TypeAlias = dict[str, ConsentSegment]
"""Segments by name."""


class ConsentPurpose(Model):
    """One use of the buyer's data, and whether it is allowed."""

    granted: bool
    source: ConsentSource | str
    description: str
    links: list[Link] | None = None
    segments: ConsentSegments | None = None


Consent: TypeAlias = dict[str, ConsentPurpose]
"""Every purpose that the store asks about, by name. Needs the buyer consent extension."""


class Buyer(Model):
    """The person buying."""

    first_name: str | None = None
    last_name: str | None = None
    email: str | None = None
    """Where the order confirmation goes."""
    phone_number: str | None = None
    consent: Consent | None = None


class CallMessage(Model):
    """A reply's message or a refusal, with anything that looks personal or secret masked."""

    type: str
    code: str | None = None
    path: str | None = None
    content: str


class Units(Model):
    """Some units of an order line."""

    id: str
    quantity: int


class UnitsDict(TypedDict):
    """A `Units` as a plain dict."""

    id: str
    quantity: int


class Cancellation(Model):
    """Unshipped units to call off. They are restocked and refunded; shipping is refunded when nothing is left."""

    line_items: list[Units] | None = None
    """Left out, everything not yet shipped."""
    reason: str | None = None
    """Shown to the agent and the buyer."""


class CancellationDict(TypedDict):
    """A `Cancellation` as a plain dict."""

    line_items: NotRequired[Sequence[Units | UnitsDict]]
    """Left out, everything not yet shipped."""
    reason: NotRequired[str]
    """Shown to the agent and the buyer."""


class ProductImage(Model):
    """A picture."""

    url: str
    alt: str | None = None


class ProductImageDict(TypedDict):
    """A `ProductImage` as a plain dict."""

    url: str
    alt: NotRequired[str]


class SelectedOption(Model):
    """One value of one option, such as Color: Blue."""

    name: str
    label: str


class SelectedOptionDict(TypedDict):
    """A `SelectedOption` as a plain dict."""

    name: str
    label: str


class CatalogVariant(Model):
    """A variant as the merchant keeps it."""

    id: str
    """Unique among all the store's variants. Agents buy by it."""
    options: list[SelectedOption] = []
    price: int
    """Minor units of the store's currency."""
    list_price: int | None = None
    """The price before a sale."""
    stock: int | None = None
    """Units not yet sold. Left out, stock is not tracked."""
    shared_stock: bool | None = None
    """The product's variants that have this draw on one count, which each shows as its `stock`."""
    reserved: int | None = None
    """Units of `stock` held by payments under way. The store sets it."""
    backorder: bool = False
    """Keep selling when the stock runs out."""
    hidden: bool = False
    """Agents can neither see nor buy it."""
    sku: str | None = None
    barcode: str | None = None
    grams: int = 0
    digital: bool = False
    """Needs no shipping."""
    taxable: bool = True
    tax_class: str | None = None
    """Picks the tax rows of this `class`, or a Stripe tax code. Left out, the standard rate."""
    image_url: str | None = None


class CatalogVariantDict(TypedDict):
    """A `CatalogVariant` as a plain dict."""

    id: str
    """Unique among all the store's variants. Agents buy by it."""
    options: NotRequired[Sequence[SelectedOption | SelectedOptionDict]]
    price: int
    """Minor units of the store's currency."""
    list_price: NotRequired[int]
    """The price before a sale."""
    stock: NotRequired[int]
    """Units not yet sold. Left out, stock is not tracked."""
    shared_stock: NotRequired[bool]
    """The product's variants that have this draw on one count, which each shows as its `stock`."""
    reserved: NotRequired[int]
    """Units of `stock` held by payments under way. The store sets it."""
    backorder: NotRequired[bool]
    """Keep selling when the stock runs out."""
    hidden: NotRequired[bool]
    """Agents can neither see nor buy it."""
    sku: NotRequired[str]
    barcode: NotRequired[str]
    grams: NotRequired[int]
    digital: NotRequired[bool]
    """Needs no shipping."""
    taxable: NotRequired[bool]
    tax_class: NotRequired[str]
    """Picks the tax rows of this `class`, or a Stripe tax code. Left out, the standard rate."""
    image_url: NotRequired[str]


class CatalogProduct(Model):
    """A product as the merchant keeps it."""

    id: str
    title: str
    description: str = ""
    """Plain text."""
    handle: str | None = None
    brand: str | None = None
    url: str | None = None
    """The product's page in the merchant's shop. Left out, the store's own page."""
    categories: list[str] = []
    tags: list[str] = []
    images: list[ProductImage] = []
    hidden: bool = False
    """Agents can neither see nor buy it."""
    variants: list[CatalogVariant]


class CatalogProductDict(TypedDict):
    """A `CatalogProduct` as a plain dict."""

    id: str
    title: str
    description: NotRequired[str]
    """Plain text."""
    handle: NotRequired[str]
    brand: NotRequired[str]
    url: NotRequired[str]
    """The product's page in the merchant's shop. Left out, the store's own page."""
    categories: NotRequired[list[str]]
    tags: NotRequired[list[str]]
    images: NotRequired[Sequence[ProductImage | ProductImageDict]]
    hidden: NotRequired[bool]
    """Agents can neither see nor buy it."""
    variants: Sequence[CatalogVariant | CatalogVariantDict]


class CatalogProductPage(Model):
    """One page of a list."""

    items: list[CatalogProduct]
    next_cursor: str | None = None
    """Absent on the last page."""


class Categories(Model):
    """The categories that products are in."""

    categories: list[str]


class ChangeCount(Model):
    """The size of a bulk change."""

    changed: int


class Check(Model):
    """One thing to have in place."""

    id: str
    title: str
    passed: bool
    advice: str
    """What to do if it fails."""


Mode: TypeAlias = Literal["live", "sandbox"]
"""Whether payments are real."""


class Checklist(Model):
    """What a store needs before it takes real orders."""

    mode: Mode | str
    checks: list[Check]
    recommendations: list[Check] | None = None
    """What is wise, though a store may go live without it."""


class CheckoutSettings(Model):
    """Rules for carts and checkouts."""

    require_email: bool = True
    """A checkout needs the buyer's email address."""
    require_recipient_name: bool | None = None
    """A parcel with no name on it is an error for agents too, not a warning."""
    free_over_shipped_only: bool | None = None
    """A rate's `free_over` counts only the goods that ship."""
    review_above: int | None = None
    """A total above this needs the buyer's own confirmation."""
    require_approval: bool | None = None
    """Only approved platforms may pay by token. The others hand the checkout to the buyer."""
    lifetime_seconds: int = 21600
    """How long a checkout stays open."""
    cart_lifetime_seconds: int = 604800
    """How long a cart lasts after its last change."""


class CheckoutSettingsDict(TypedDict):
    """A `CheckoutSettings` as a plain dict."""

    require_email: NotRequired[bool]
    """A checkout needs the buyer's email address."""
    require_recipient_name: NotRequired[bool]
    """A parcel with no name on it is an error for agents too, not a warning."""
    free_over_shipped_only: NotRequired[bool]
    """A rate's `free_over` counts only the goods that ship."""
    review_above: NotRequired[int]
    """A total above this needs the buyer's own confirmation."""
    require_approval: NotRequired[bool]
    """Only approved platforms may pay by token. The others hand the checkout to the buyer."""
    lifetime_seconds: NotRequired[int]
    """How long a checkout stays open."""
    cart_lifetime_seconds: NotRequired[int]
    """How long a cart lasts after its last change."""


ClientAuthentication: TypeAlias = Literal["secret", "private_key_jwt", "none"]
"""How it proves itself: by a `secret`, by a JWT signed with a key in its profile, or, as an app on the
buyer's device, not at all.
"""


class Collection(Model):
    """Units that the buyer has collected."""

    line_items: list[Units] | None = None
    """Left out, everything not yet collected."""


class CollectionDict(TypedDict):
    """A `Collection` as a plain dict."""

    line_items: NotRequired[Sequence[Units | UnitsDict]]
    """Left out, everything not yet collected."""


class SegmentOffer(Model):
    """One channel of a purpose."""

    name: str
    description: str
    """The wording shown to the buyer."""
    granted: bool = False
    """The answer until the buyer gives one."""


class SegmentOfferDict(TypedDict):
    """A `SegmentOffer` as a plain dict."""

    name: str
    description: str
    """The wording shown to the buyer."""
    granted: NotRequired[bool]
    """The answer until the buyer gives one."""


class ConsentOffer(Model):
    """A use of the buyer's data that the store asks about."""

    name: str
    description: str
    """The wording shown to the buyer."""
    granted: bool = False
    """The answer until the buyer gives one."""
    segments: list[SegmentOffer] = []


class ConsentOfferDict(TypedDict):
    """A `ConsentOffer` as a plain dict."""

    name: str
    description: str
    """The wording shown to the buyer."""
    granted: NotRequired[bool]
    """The answer until the buyer gives one."""
    segments: NotRequired[Sequence[SegmentOffer | SegmentOfferDict]]


class StockCount(Model):
    """A count for a variant that the store has. It is matched by `id`, else by `handle` and `options`, else by
    a `sku` that only one variant has.
    """

    id: str | None = None
    """The variant's id."""
    handle: str | None = None
    """The product's id, which for Shopify is its handle."""
    options: list[str] | None = None
    """The variant's option values, in any order."""
    sku: str | None = None
    stock: int
    """The sum over all locations."""


class StockCountDict(TypedDict):
    """A `StockCount` as a plain dict."""

    id: NotRequired[str]
    """The variant's id."""
    handle: NotRequired[str]
    """The product's id, which for Shopify is its handle."""
    options: NotRequired[list[str]]
    """The variant's option values, in any order."""
    sku: NotRequired[str]
    stock: int
    """The sum over all locations."""


class CountBatch(Model):
    """Some stock counts. A later count for a variant replaces an earlier one."""

    counts: list[StockCount]


class CountBatchDict(TypedDict):
    """A `CountBatch` as a plain dict."""

    counts: Sequence[StockCount | StockCountDict]


class DailyActivity(Model):
    """What one platform began on one day."""

    day: str
    platform: str
    """A profile URL; `storefront`; `unverified` for platforms that did not prove their name to a live store;
    or `other` once a day has had too many.
    """
    searches: int
    carts: int
    checkouts: int


class DailySales(Model):
    """One platform's orders of one day, in one currency. Test orders from before going live are left out."""

    day: str
    platform: str
    """A profile URL; `storefront`; `unverified` for platforms that did not prove their name to a live store;
    or `other` once a day has had too many.
    """
    currency: str
    orders: int
    total: int
    """What was paid, with tax and shipping."""
    refunded: int
    """What has since been refunded of these orders, pending refunds included."""


DecimalMark: TypeAlias = Literal[".", ","]
"""The mark before a number's fraction."""
Delegation: TypeAlias = Literal[
    "payment.instruments_change", "payment.credential", "fulfillment.address_change", "window.open"
]
"""A step that a host may handle in its own interface."""
DeliveryKind: TypeAlias = Literal["platform", "merchant", "email"]
"""Who is being told: the agent's platform, the merchant's system, or the buyer by email."""
DeliveryState: TypeAlias = Literal["queued", "retrying", "failed"]
"""`queued` has not been tried, `retrying` has failed and will be tried again, `failed` was given up after
three days.
"""


class Delivery(Model):
    """A webhook or email that has not arrived. One that arrives leaves the list."""

    id: str
    """Also its `Webhook-Id`."""
    kind: DeliveryKind | str
    state: DeliveryState | str
    order_id: str
    """Empty for an alert that concerns no order."""
    alert_id: str | None = None
    """The alert that it tells of."""
    receiver: str
    """The receiver's origin, or `email`."""
    created_at: str
    attempts: int
    last_error: str | None = None
    next_attempt_at: str | None = None
    """Absent when failed, or behind an earlier event of the same order."""


class DeliveryDays(Model):
    """How long after the order a parcel arrives. Agents get it as dates, in the store's `time_zone`."""

    min: int
    max: int
    business_days: bool | None = None
    """Count Monday to Friday only."""


class DeliveryDaysDict(TypedDict):
    """A `DeliveryDays` as a plain dict."""

    min: int
    max: int
    business_days: NotRequired[bool]
    """Count Monday to Friday only."""


class DeliveryPage(Model):
    """One page of a list."""

    items: list[Delivery]
    next_cursor: str | None = None
    """Absent on the last page."""


DiscountType: TypeAlias = Literal["percentage", "fixed", "free_shipping"]
"""What a discount takes off."""


class Discount(Model):
    """A rule that lowers a price."""

    id: str
    title: str
    """Shown to the buyer."""
    code: str | None = None
    """What the buyer enters, in any letter case. Left out, the discount is automatic."""
    type: DiscountType | str
    percent: float | None = None
    """For `percentage`, with up to four decimals."""
    amount: int | None = None
    """For `fixed`: taken off once, shared among the lines that qualify."""
    products: list[str] | None = None
    """The product or variant ids that it is for. With no `categories` either, the whole order."""
    categories: list[str] | None = None
    """The categories that it is for, with all beneath them, beside any `products`."""
    excluded_products: list[str] | None = None
    """Product or variant ids that it is never for."""
    excluded_categories: list[str] | None = None
    """Categories that it is never for."""
    buy_get: BuyGet | None = None
    max_amount: int | None = None
    """For `percentage` and `free_shipping`: the most that it takes off an order."""
    rates: list[str] | None = None
    """For `free_shipping`: the ids of the shipping rates that it is for. Left out, all."""
    minimum: int | None = None
    """The least subtotal, before discounts, that qualifies."""
    starts_at: str | None = None
    ends_at: str | None = None
    use_limit: int | None = None
    """How many orders may use it."""
    buyer_limit: int | None = None
    """How many orders one buyer, known by email address, may use it in."""
    uses: int | None = None
    """Orders, and payments under way, that use it. The store sets it."""
    combines: bool = True
    """May stand beside other discounts."""
    priority: int = 100
    """Lower numbers are worked out first."""


class DiscountDict(TypedDict):
    """A `Discount` as a plain dict."""

    id: str
    title: str
    """Shown to the buyer."""
    code: NotRequired[str]
    """What the buyer enters, in any letter case. Left out, the discount is automatic."""
    type: DiscountType
    percent: NotRequired[float]
    """For `percentage`, with up to four decimals."""
    amount: NotRequired[int]
    """For `fixed`: taken off once, shared among the lines that qualify."""
    products: NotRequired[list[str]]
    """The product or variant ids that it is for. With no `categories` either, the whole order."""
    categories: NotRequired[list[str]]
    """The categories that it is for, with all beneath them, beside any `products`."""
    excluded_products: NotRequired[list[str]]
    """Product or variant ids that it is never for."""
    excluded_categories: NotRequired[list[str]]
    """Categories that it is never for."""
    buy_get: NotRequired[BuyGet | BuyGetDict]
    max_amount: NotRequired[int]
    """For `percentage` and `free_shipping`: the most that it takes off an order."""
    rates: NotRequired[list[str]]
    """For `free_shipping`: the ids of the shipping rates that it is for. Left out, all."""
    minimum: NotRequired[int]
    """The least subtotal, before discounts, that qualifies."""
    starts_at: NotRequired[str]
    ends_at: NotRequired[str]
    use_limit: NotRequired[int]
    """How many orders may use it."""
    buyer_limit: NotRequired[int]
    """How many orders one buyer, known by email address, may use it in."""
    uses: NotRequired[int]
    """Orders, and payments under way, that use it. The store sets it."""
    combines: NotRequired[bool]
    """May stand beside other discounts."""
    priority: NotRequired[int]
    """Lower numbers are worked out first."""


class DiscountEdit(Model):
    """A discount before and after a change. With no `before`, it is new."""

    before: Discount | None = None
    after: Discount


class DiscountEditDict(TypedDict):
    """A `DiscountEdit` as a plain dict."""

    before: NotRequired[Discount | DiscountDict]
    after: Discount | DiscountDict


class DiscountPage(Model):
    """One page of a list."""

    items: list[Discount]
    next_cursor: str | None = None
    """Absent on the last page."""


class Dispute(Model):
    """The buyer has asked their bank for the money back. It is answered in the processor's dashboard."""

    reference: str
    """The processor's id for it."""
    status: str
    """`needs_response`, `under_review`, `won` or `lost`."""
    amount: int
    reason: str
    """The bank's category, such as `fraudulent`."""
    respond_by: str | None = None
    """When evidence is due."""


class Done(Model):
    """The change was made."""

    done: bool


class EmbeddedSettings(Model):
    """Who may frame the cart and checkout pages, and what they may take over."""

    origins: list[str] = []
    delegations: list[Delegation | str] = []


class EmbeddedSettingsDict(TypedDict):
    """A `EmbeddedSettings` as a plain dict."""

    origins: NotRequired[list[str]]
    delegations: NotRequired[Sequence[Delegation]]


class Erasure(Model):
    """Whose data to erase: give one of the two."""

    email: str | None = None
    order_id: str | None = None
    """For a buyer who gave no email address."""


class ErasureDict(TypedDict):
    """A `Erasure` as a plain dict."""

    email: NotRequired[str]
    order_id: NotRequired[str]
    """For a buyer who gave no email address."""


class ErasureResult(Model):
    """How many records held the buyer's data."""

    orders: int
    baskets: int
    """Carts and checkouts."""
    accounts: int | None = None
    """Accounts made by linking, with their addresses and tokens. Absent if none."""


class PostalAddress(Model):
    """A postal address."""

    first_name: str | None = None
    last_name: str | None = None
    street_address: str | None = None
    extended_address: str | None = None
    """Apartment, floor or suite."""
    address_locality: str | None = None
    """The city or town."""
    address_country: str | None = None
    """An ISO 3166-1 code, such as `US`. English names are read too."""
    address_region: str | None = None
    """The state or province, best as its code, such as `CA`."""
    postal_code: str | None = None
    phone_number: str | None = None


class PostalAddressDict(TypedDict):
    """A `PostalAddress` as a plain dict."""

    first_name: NotRequired[str]
    last_name: NotRequired[str]
    street_address: NotRequired[str]
    extended_address: NotRequired[str]
    """Apartment, floor or suite."""
    address_locality: NotRequired[str]
    """The city or town."""
    address_country: NotRequired[str]
    """An ISO 3166-1 code, such as `US`. English names are read too."""
    address_region: NotRequired[str]
    """The state or province, best as its code, such as `CA`."""
    postal_code: NotRequired[str]
    phone_number: NotRequired[str]


class Expectation(Model):
    """What the buyer was promised for some lines."""

    id: str
    line_items: list[LineQuantity]
    method_type: str
    """`shipping`, `pickup` or `digital`."""
    destination: PostalAddress
    location_id: str | None = None
    """Beyond UCP: the location of a pickup, whose address is `destination`."""
    description: str | None = None


class Feed(Model):
    """One product feed that the store publishes."""

    name: str
    """`google` or `openai`. Expect others."""
    url: str
    """The address to give the platform: the secret one while the catalog is closed."""
    secret_url: str
    """Serves the feed to anybody who has it, even while the catalog is closed."""
    warnings: list[str]
    """What in the settings would keep the platform from taking the feed."""


class FeedContents(Model):
    """What a feed was found to hold."""

    format: str
    products: int
    variants: int
    skipped: int
    """Rows that could not be imported."""
    notes: list[str]
    """The first skipped rows and warnings."""


StockMode: TypeAlias = Literal["changed", "available", "on-hand", "keep"]
"""What a source's counts mean. `available`: units free to sell. `on-hand`: units on the shelf, sold but
unshipped ones included. `keep`: nothing, for variants that the store has. `changed`: as `available`,
but a count that equals the last import's leaves the stock alone.
"""


class StockReport(Model):
    """What an import did with its counts for variants that the store had. A shared stock counts once."""

    mode: StockMode | str
    set: int
    """Variants whose stock changed."""
    kept: int
    """Variants whose stock stayed, though their count differs from it."""
    deducted: int
    """Units sold here that were taken off the counts."""


class ImportResult(Model):
    """What an import did, counted in products."""

    added: int
    changed: int
    unchanged: int
    removed: int
    """Hidden because the import lacked them."""
    stock: StockReport | None = None
    unmatched: int | None = None
    """Stock counts that fit no variant, or several. `warnings` names the first."""
    warnings: list[str]


class FeedFetch(Model):
    """One fetch of the feed. Only `imported` changes the catalog."""

    started_at: str
    ended_at: str
    result: str
    """`imported`, `unchanged`, `unreachable`, `refused` for a file that cannot be read, or `held` for one that
    looks incomplete. Expect others.
    """
    problem: str | None = None
    """What is wrong, and what to do. It never quotes the feed's URL."""
    contents: FeedContents | None = None
    changes: ImportResult | None = None


class FeedFetchRequest(Model):
    """How to fetch the feed this once."""

    accept_smaller: bool | None = None
    """The feed that was held is whole. Import it, unless it has shrunk again."""
    force: bool | None = None
    """Import the feed even if it has not changed."""


class FeedFetchRequestDict(TypedDict):
    """A `FeedFetchRequest` as a plain dict."""

    accept_smaller: NotRequired[bool]
    """The feed that was held is whole. Import it, unless it has shrunk again."""
    force: NotRequired[bool]
    """Import the feed even if it has not changed."""


class FeedProblem(Model):
    """One reason that a platform would reject variants of a product, or show less of them."""

    code: str
    """Such as `missing_image`, `missing_brand` or `invalid_gtin`. Expect others."""
    rejected: bool
    """False where the variants are listed all the same."""
    message: str
    """What is wrong, and what to do."""
    variants: int
    """How many variants have the problem."""
    variant_ids: list[str]
    """The first 20 of them."""


class FeedFinding(Model):
    """A product that is on sale, and its problems in one feed."""

    product_id: str
    title: str
    problems: list[FeedProblem]


class FeedFindingPage(Model):
    """One page of a list."""

    items: list[FeedFinding]
    next_cursor: str | None = None
    """Absent on the last page."""


class FeedList(Model):
    """The store's product feeds."""

    closed: bool
    """The catalog needs credentials, and so do the feeds' plain addresses."""
    feeds: list[Feed]


class FeedSettings(Model):
    """A product export that the store fetches and imports by itself."""

    url: str
    """An HTTPS address. It may hold a secret, or a user name and password."""
    every_minutes: int | None = None
    """The time between fetches. Left out, 60."""
    replace: bool | None = None
    """Hide the products and variants that the feed lacks. Left out, true."""
    max_shrink_percent: int | None = None
    """A feed that loses more of its variants than this waits to be accepted. Left out, 40."""
    stock: StockMode | str | None = None
    currency: str | None = None
    """The currency of its prices. Left out, the file's or else the store's."""
    format: str | None = None
    """As the import command's `--format`. Left out, it is detected."""
    decimal: DecimalMark | str | None = None
    encoding: str | None = None
    """The text encoding, such as `windows-1251`."""
    sheet: str | None = None
    """The sheet of a workbook."""
    map: list[str] | None = None
    """What columns hold, each as `COLUMN=FIELD`."""


class FeedSettingsDict(TypedDict):
    """A `FeedSettings` as a plain dict."""

    url: str
    """An HTTPS address. It may hold a secret, or a user name and password."""
    every_minutes: NotRequired[int]
    """The time between fetches. Left out, 60."""
    replace: NotRequired[bool]
    """Hide the products and variants that the feed lacks. Left out, true."""
    max_shrink_percent: NotRequired[int]
    """A feed that loses more of its variants than this waits to be accepted. Left out, 40."""
    stock: NotRequired[StockMode]
    currency: NotRequired[str]
    """The currency of its prices. Left out, the file's or else the store's."""
    format: NotRequired[str]
    """As the import command's `--format`. Left out, it is detected."""
    decimal: NotRequired[DecimalMark]
    encoding: NotRequired[str]
    """The text encoding, such as `windows-1251`."""
    sheet: NotRequired[str]
    """The sheet of a workbook."""
    map: NotRequired[list[str]]
    """What columns hold, each as `COLUMN=FIELD`."""


class FeedSource(Model):
    """The state of the feed that the store imports. With no `feed` in the settings it has no `host`."""

    host: str | None = None
    """The host of `feed.url`."""
    fetching: bool
    """A fetch is under way, or about to start."""
    next_fetch_at: str | None = None
    last_fetch: FeedFetch | None = None
    last_import: FeedFetch | None = None


class FeedsOutSettings(Model):
    """What the feeds for Google and OpenAI say beyond the catalog."""

    brand: str | None = None
    """The brand of products that have none, for a store that makes what it sells."""
    google_checkout: bool | None = None
    """Buyers may pay on Google, through UCP. Left out, true."""
    google_checkout_except: list[str] | None = None
    """Ids of products or variants, and categories, that are listed on Google but not sold there."""


class FeedsOutSettingsDict(TypedDict):
    """A `FeedsOutSettings` as a plain dict."""

    brand: NotRequired[str]
    """The brand of products that have none, for a store that makes what it sells."""
    google_checkout: NotRequired[bool]
    """Buyers may pay on Google, through UCP. Left out, true."""
    google_checkout_except: NotRequired[list[str]]
    """Ids of products or variants, and categories, that are listed on Google but not sold there."""


class FieldChange(Model):
    """One field before and after: the start of its text, or of its JSON. A new variant shows as a change of
    `id`.
    """

    variant_id: str | None = None
    """Left out for a field of the product."""
    field: str
    before: str | None = None
    after: str | None = None


class FlatRate(Model):
    """One price for any parcel."""

    type: Literal["flat"] | str
    id: str
    """The option id that agents choose."""
    title: str
    description: str | None = None
    """Such as the time it takes."""
    carrier: str | None = None
    free_over: int | None = None
    """Free once the goods cost this much after discounts."""
    free_with: list[str] | None = None
    """Free when the order holds any of these product or variant ids."""
    days: DeliveryDays | None = None
    amount: int


class FlatRateDict(TypedDict):
    """A `FlatRate` as a plain dict."""

    type: Literal["flat"]
    id: str
    """The option id that agents choose."""
    title: str
    description: NotRequired[str]
    """Such as the time it takes."""
    carrier: NotRequired[str]
    free_over: NotRequired[int]
    """Free once the goods cost this much after discounts."""
    free_with: NotRequired[list[str]]
    """Free when the order holds any of these product or variant ids."""
    days: NotRequired[DeliveryDays | DeliveryDaysDict]
    amount: int


class FulfillmentEvent(Model):
    """Something that happened to a parcel or a pickup."""

    id: str
    occurred_at: str
    type: str
    """`shipped`, `delivered`, `ready_for_pickup` or `picked_up`."""
    line_items: list[LineQuantity]
    carrier: str | None = None
    tracking_number: str | None = None
    tracking_url: str | None = None
    description: str | None = None


class Geo(Model):
    """A point, in WGS 84 degrees."""

    latitude: float
    longitude: float


class GeoDict(TypedDict):
    """A `Geo` as a plain dict."""

    latitude: float
    longitude: float


class HeldUnits(Model):
    """Units of one variant."""

    variant_id: str
    title: str
    quantity: int


class Hold(Model):
    """A payment that has begun and not ended. Nobody else can buy its units or spend its discount uses."""

    id: str
    """The checkout's id."""
    waits_for: str
    """`buyer` on a payment page or challenge, or `processor`."""
    platform: str
    """The profile URL of the agent that opened the checkout, or `storefront`."""
    started_at: str
    amount: int
    currency: str
    processor: str
    reference: str | None = None
    """The processor's id for the payment."""
    line_items: list[HeldUnits]
    discount_ids: list[str]


class HoldPage(Model):
    """One page of a list."""

    items: list[Hold]
    next_cursor: str | None = None
    """Absent on the last page."""


class HoldRelease(Model):
    """Which hold to end."""

    force: bool | None = None
    """If the processor gives no answer, cancel the checkout anyway. The buyer may have paid, so an alert asks
    you to check.
    """


class HoldReleaseDict(TypedDict):
    """A `HoldRelease` as a plain dict."""

    force: NotRequired[bool]
    """If the processor gives no answer, cancel the checkout anyway. The buyer may have paid, so an alert asks
    you to check.
    """


Scope: TypeAlias = Literal[
    "dev.ucp.shopping.cart:manage",
    "dev.ucp.shopping.checkout:manage",
    "dev.ucp.shopping.order:read",
    "dev.ucp.shopping.order:manage",
]
"""A group of operations that an agent carries out for a linked buyer."""


class IdentitySettings(Model):
    """Identity linking: buyers sign in by email, and let an agent use their addresses and orders."""

    linking: bool | None = None
    """Offer it. A live store also needs the EMAIL binding and `email_from`."""
    require: list[Scope | str] | None = None
    """What an agent may do only for a linked buyer. Left out, guests may do all."""


class IdentitySettingsDict(TypedDict):
    """A `IdentitySettings` as a plain dict."""

    linking: NotRequired[bool]
    """Offer it. A live store also needs the EMAIL binding and `email_from`."""
    require: NotRequired[Sequence[Scope]]
    """What an agent may do only for a linked buyer. Left out, guests may do all."""


class ImportVariant(Model):
    """A variant as a source gives it."""

    id: str
    """Unique among all the store's variants. Agents buy by it."""
    options: list[SelectedOption] = []
    price: int
    """Minor units of the store's currency."""
    list_price: int | None = None
    """The price before a sale."""
    stock: int | None = None
    """Units not yet sold. Left out, stock is not tracked."""
    shared_stock: bool | None = None
    """The product's variants that have this draw on one count, which each shows as its `stock`."""
    reserved: int | None = None
    """Units of `stock` held by payments under way. The store sets it."""
    backorder: bool = False
    """Keep selling when the stock runs out."""
    hidden: bool = False
    """Agents can neither see nor buy it."""
    sku: str | None = None
    barcode: str | None = None
    grams: int = 0
    digital: bool = False
    """Needs no shipping."""
    taxable: bool = True
    tax_class: str | None = None
    """Picks the tax rows of this `class`, or a Stripe tax code. Left out, the standard rate."""
    image_url: str | None = None
    absent: list[AbsentVariantField | str] | None = None
    """Fields that the source has no column for. The store keeps what it has; the values here serve a new
    entry.
    """


class ImportVariantDict(TypedDict):
    """A `ImportVariant` as a plain dict."""

    id: str
    """Unique among all the store's variants. Agents buy by it."""
    options: NotRequired[Sequence[SelectedOption | SelectedOptionDict]]
    price: int
    """Minor units of the store's currency."""
    list_price: NotRequired[int]
    """The price before a sale."""
    stock: NotRequired[int]
    """Units not yet sold. Left out, stock is not tracked."""
    shared_stock: NotRequired[bool]
    """The product's variants that have this draw on one count, which each shows as its `stock`."""
    reserved: NotRequired[int]
    """Units of `stock` held by payments under way. The store sets it."""
    backorder: NotRequired[bool]
    """Keep selling when the stock runs out."""
    hidden: NotRequired[bool]
    """Agents can neither see nor buy it."""
    sku: NotRequired[str]
    barcode: NotRequired[str]
    grams: NotRequired[int]
    digital: NotRequired[bool]
    """Needs no shipping."""
    taxable: NotRequired[bool]
    tax_class: NotRequired[str]
    """Picks the tax rows of this `class`, or a Stripe tax code. Left out, the standard rate."""
    image_url: NotRequired[str]
    absent: NotRequired[Sequence[AbsentVariantField]]
    """Fields that the source has no column for. The store keeps what it has; the values here serve a new
    entry.
    """


class ImportProduct(Model):
    """A product as a source gives it."""

    id: str
    title: str
    description: str = ""
    """Plain text."""
    handle: str | None = None
    brand: str | None = None
    url: str | None = None
    """The product's page in the merchant's shop. Left out, the store's own page."""
    categories: list[str] = []
    tags: list[str] = []
    images: list[ProductImage] = []
    hidden: bool = False
    """Agents can neither see nor buy it."""
    variants: list[ImportVariant]
    absent: list[AbsentProductField | str] | None = None
    """Fields that the source has no column for. The store keeps what it has; the values here serve a new
    entry.
    """


class ImportProductDict(TypedDict):
    """A `ImportProduct` as a plain dict."""

    id: str
    title: str
    description: NotRequired[str]
    """Plain text."""
    handle: NotRequired[str]
    brand: NotRequired[str]
    url: NotRequired[str]
    """The product's page in the merchant's shop. Left out, the store's own page."""
    categories: NotRequired[list[str]]
    tags: NotRequired[list[str]]
    images: NotRequired[Sequence[ProductImage | ProductImageDict]]
    hidden: NotRequired[bool]
    """Agents can neither see nor buy it."""
    variants: Sequence[ImportVariant | ImportVariantDict]
    absent: NotRequired[Sequence[AbsentProductField]]
    """Fields that the source has no column for. The store keeps what it has; the values here serve a new
    entry.
    """


class ImportBatch(Model):
    """Some products. A product sent again replaces its fields and adds to its variants, so a batch can be
    retried and a large product split.
    """

    products: list[ImportProduct]


class ImportBatchDict(TypedDict):
    """A `ImportBatch` as a plain dict."""

    products: Sequence[ImportProduct | ImportProductDict]


class ProductChange(Model):
    """What an import would do to one product."""

    id: str
    title: str
    action: Literal["added", "changed", "removed"] | str
    fields: list[FieldChange]
    """The first 20, for a changed product."""


class ImportPreview(Model):
    """What an import would do if it were committed now."""

    added: int
    changed: int
    unchanged: int
    removed: int
    """Hidden because the import lacked them."""
    stock: StockReport | None = None
    unmatched: int | None = None
    """Stock counts that fit no variant, or several. `warnings` names the first."""
    warnings: list[str]
    changes: list[ProductChange]
    """The first 100 products that it would touch."""


class ImportProgress(Model):
    """What an open import holds so far."""

    id: str
    products: int
    variants: int


class ImportStart(Model):
    """What an import's prices are in, and what it does to the rest of the catalog."""

    currency: str
    replace: bool = False
    """Also hide the products and variants that the import lacks."""
    stock: StockMode | str | None = None
    as_of: str | None = None
    """When the source was read. Left out, now. Sales after it are taken off the counts."""
    dry_run: bool | None = None
    """The import can only be previewed, and leaves an open one alone."""


class ImportStartDict(TypedDict):
    """A `ImportStart` as a plain dict."""

    currency: str
    replace: NotRequired[bool]
    """Also hide the products and variants that the import lacks."""
    stock: NotRequired[StockMode]
    as_of: NotRequired[str]
    """When the source was read. Left out, now. Sales after it are taken off the counts."""
    dry_run: NotRequired[bool]
    """The import can only be previewed, and leaves an open one alone."""


class ImportStatus(Model):
    """How far an import has come. From `applying` on, it has taken effect."""

    id: str
    products: int
    variants: int
    state: Literal["open", "applying", "committed"] | str
    applied: int
    """How many of its products have been written out."""
    result: ImportResult | None = None


class IndexStatus(Model):
    """How far the search index is behind the ledger."""

    pending: int
    """Products whose changes are not searchable yet."""


InlineProfile: TypeAlias = dict[str, Any]
"""The platform's UCP profile. With it, the URL is never fetched."""


class SearchCount(Model):
    """A query that recurs."""

    query: str
    """In lower case."""
    count: int
    found_nothing: int
    """How many of these searches had no full match within their filters."""


class QuestionCount(Model):
    """A question that recurs, and that the store could not answer in full."""

    question: str
    """In lower case."""
    count: int


class StallCount(Model):
    """Checkouts that expired or were canceled for one reason."""

    reason: str
    """The code of the error that stood in the way, such as `out_of_stock`; `address_missing`,
    `address_invalid` or `email_missing`; or `not_paid` if nothing did.
    """
    subject: str | None = None
    """The item that was out of stock, or the country that could not be shipped to."""
    count: int


class RecentCall(Model):
    """One operation that an agent called. Nothing of its headers or body is kept."""

    at: str
    request_id: str
    operation: str
    """Its operation id, such as `create_checkout`."""
    transport: str
    """`rest`, `rpc`, `mcp` or `a2a`."""
    platform: str | None = None
    """Its profile URL without the query. Absent if the call was not admitted."""
    release: str | None = None
    outcome: str
    """The status of the checkout, or else `ok`, `error` or `refused`."""
    messages: list[CallMessage]


class Insights(Model, wire_names={"from_": "from"}):
    """What agents looked for, bought and left. Counts may be a few seconds behind."""

    from_: str
    """The first day, in the store's `time_zone`."""
    to: str
    """Today."""
    activity: list[DailyActivity]
    sales: list[DailySales]
    top_searches: list[SearchCount]
    """The most frequent first, as in each list below."""
    failed_searches: list[SearchCount]
    """The queries that most often found nothing."""
    unanswered_questions: list[QuestionCount]
    stalled_checkouts: list[StallCount]
    recent_calls: list[RecentCall] | None = None
    """In a sandbox only: the last 100, newest first."""


class IssuedApiKey(Model):
    """A new key. This is the only time that its secret is shown."""

    id: str
    profile_url: str
    """The profile URL that names the platform in `UCP-Agent`."""
    created_at: str
    key: str
    """The value for `X-API-Key`."""


class Item(Model):
    """The variant on a line, as the store priced it."""

    id: str
    """The variant's id."""
    title: str
    price: int
    """The price of one, in minor units."""
    image_url: str | None = None


class KeyRotation(Model):
    """How to treat the older keys."""

    compromised: bool | None = None
    """Withdraw them at once, with no overlap."""


class KeyRotationDict(TypedDict):
    """A `KeyRotation` as a plain dict."""

    compromised: NotRequired[bool]
    """Withdraw them at once, with no overlap."""


class LocationAddress(Model):
    """Where a location is. A pickup there is taxed by it."""

    street_address: str
    extended_address: str | None = None
    address_locality: str | None = None
    """The city or town."""
    address_region: str | None = None
    """The state or province."""
    postal_code: str | None = None
    address_country: str
    phone_number: str | None = None


class LocationAddressDict(TypedDict):
    """A `LocationAddress` as a plain dict."""

    street_address: str
    extended_address: NotRequired[str]
    address_locality: NotRequired[str]
    """The city or town."""
    address_region: NotRequired[str]
    """The state or province."""
    postal_code: NotRequired[str]
    address_country: str
    phone_number: NotRequired[str]


class PublicKey(Model):
    """A public signing key, as a JWK."""

    kid: str
    kty: str
    crv: str | None = None
    x: str | None = None
    y: str | None = None
    use: str | None = None
    alg: str | None = None
    key_ops: list[str] | None = None


class MandateKeys(Model):
    """The public keys that a mandate was checked against, so that it can be checked again after they are
    withdrawn.
    """

    platform: list[PublicKey]
    store: list[PublicKey]


class McpSettings(Model):
    """How the store serves general MCP clients, such as chat assistants."""

    anonymous_shoppers: bool | None = None
    """On a live store, a client with no UCP profile may search, ask and fill a cart. The buyer pays on the
    store's page.
    """
    image_origins: list[str] | None = None
    """Origins that product cards may load pictures from, besides those of the first 100 products."""


class McpSettingsDict(TypedDict):
    """A `McpSettings` as a plain dict."""

    anonymous_shoppers: NotRequired[bool]
    """On a live store, a client with no UCP profile may search, ask and fill a cart. The buyer pays on the
    store's page.
    """
    image_origins: NotRequired[list[str]]
    """Origins that product cards may load pictures from, besides those of the first 100 products."""


class OrderFulfillment(Model):
    """What was promised and what has happened."""

    expectations: list[Expectation] | None = None
    events: list[FulfillmentEvent] | None = None


OrderStatus: TypeAlias = Literal["unfulfilled", "partly_shipped", "shipped", "delivered", "canceled"]
"""Where an order's goods are. One that is refunded in full has nothing left to ship. A pickup is
`unfulfilled` until it is collected, and then `delivered`.
"""


class OrderQuantity(Model):
    """Units ordered at first, still on the order, and sent."""

    original: int | None = None
    total: int
    fulfilled: int


OrderLineStatus: TypeAlias = Literal["processing", "partial", "fulfilled", "removed"]
"""How far a line has got."""


class MerchantOrderLine(Model):
    """A line of an order, with what the warehouse needs."""

    id: str
    item: Item
    quantity: OrderQuantity
    totals: list[Total]
    status: OrderLineStatus | str
    product_id: str
    sku: str | None = None
    returned: int


class OrderPickup(Model):
    """Where the buyer collects an order, as it was at the purchase. Such an order is not to be shipped."""

    location_id: str
    name: str
    address: PostalAddress
    status: str
    """`preparing`, `ready`, `collected` or `canceled`."""


class TaxPlace(Model):
    """The place that decided an order's tax."""

    source: str
    """The address that it came from: `shipping`, `pickup`, `billing` or `context`."""
    country: str
    region: str | None = None
    postal_code: str | None = None


class TaxDetail(Model):
    """An order's tax by rate and line."""

    included: bool
    """The tax is inside the prices."""
    place: TaxPlace | None = None
    rates: list[AppliedTax]
    service: str | None = None
    """The outside service that worked it out."""
    reference: str | None = None
    """That service's id for its calculation."""


class RefundPart(Model):
    """A line's or the shipping's part of a refund, tax included."""

    line_id: str | None = None
    """Absent for shipping."""
    amount: int


class RefundDetail(Model):
    """What one refund gave back, by line and by rate."""

    id: str
    """The id of the `refund` adjustment."""
    parts: list[RefundPart]
    rates: list[AppliedTax]


class OrderPayment(Model):
    """The charge at the processor. A zero total has the processor `none`."""

    processor: str
    reference: str


class ReturnRequest(Model):
    """A buyer's wish to send shipped units back, made on their order page. It moves no money and no stock."""

    id: str
    requested_at: str
    line_items: list[LineQuantity]
    reason: str | None = None
    """The buyer's own words."""
    open: bool
    """False once a return of those units is recorded, or the order is refunded in full."""


class MerchantOrder(Model):
    """An order as the merchant sees it."""

    id: str
    label: str | None = None
    """The number to show the buyer."""
    checkout_id: str
    permalink_url: str
    """The buyer's order page. The link is a secret."""
    currency: str
    totals: list[Total]
    """The bill as it was paid. Refunds are in `adjustments`."""
    fulfillment: OrderFulfillment
    adjustments: list[Adjustment] | None = None
    attribution: Attribution | None = None
    revision: int
    """Goes up by one with each change."""
    created_at: str
    status: OrderStatus | str
    platform: str
    """The profile URL of the agent that placed it, or `storefront`."""
    buyer: Buyer
    line_items: list[MerchantOrderLine]
    shipping_rate: str | None = None
    """The id of the rate that the buyer chose."""
    pickup: OrderPickup | None = None
    discount_codes: list[str]
    total: int
    tax: int
    """The tax in `total`, whether added or included."""
    tax_detail: TaxDetail | None = None
    refunded: int
    """Refunds made or pending."""
    tax_refunded: int | None = None
    """The tax in `refunded`."""
    refund_details: list[RefundDetail] | None = None
    """Those refunds by line and rate, for an order with `tax_detail`."""
    payment: OrderPayment
    mandate: str | None = None
    """The AP2 checkout mandate, kept as evidence."""
    mandate_keys: MandateKeys | None = None
    shop_order: str | None = None
    """The connected shop's id for it, once the shop has taken it."""
    disputes: list[Dispute] | None = None
    return_requests: list[ReturnRequest] | None = None
    test: bool | None = None
    """It was placed before the store went live. It counts in no revenue, and cannot change."""
    unverified: bool | None = None
    """No call proved the platform's name, so anybody may have used it."""
    erased: bool | None = None
    """The buyer's personal data was erased."""


class MerchantOrderPage(Model):
    """One page of a list."""

    items: list[MerchantOrder]
    next_cursor: str | None = None
    """Absent on the last page."""


class MerchantWebhook(Model):
    """Where the merchant's own system hears of each new or changed order."""

    url: str
    secret: str
    alerts: bool | None = None
    """Also send `alert.raised` and `alert.cleared`, whose `data` is an alert and not an order."""


class MerchantWebhookDict(TypedDict):
    """A `MerchantWebhook` as a plain dict."""

    url: str
    secret: str
    alerts: NotRequired[bool]
    """Also send `alert.raised` and `alert.cleared`, whose `data` is an alert and not an order."""


MessageType: TypeAlias = Literal["error", "warning", "info"]
"""How much a message matters."""
Severity: TypeAlias = Literal["recoverable", "requires_buyer_input", "requires_buyer_review", "unrecoverable"]
"""Who can clear an error: the agent (`recoverable`), the buyer at `continue_url`, or nobody."""


class Message(Model):
    """Something that the agent or the buyer should know. An error says what stands in the way."""

    type: MessageType | str
    code: str | None = None
    """A stable name, such as `out_of_stock`. Errors and warnings always have one."""
    content: str
    """The message as text."""
    path: str | None = None
    """JSONPath of the part of the reply that it concerns."""
    severity: Severity | str | None = None
    url: str | None = None
    """A page that belongs to a warning."""
    presentation: str | None = None
    """`disclosure` marks a warning that must be shown to the buyer, and stay shown."""


class OAuthClient(Model):
    """A platform's registration for OAuth."""

    id: str
    """Its `client_id`."""
    profile_url: str
    """The profile URL that the platform names in `UCP-Agent`. Its tokens work for no other."""
    name: str | None = None
    """What a buyer sees when asked to link. Left out, the host of the profile URL."""
    authentication: ClientAuthentication | str = "secret"
    redirect_uris: list[str] = []
    """Where a buyer may be sent back to. With none, it only authenticates the platform."""
    pkce_optional: bool | None = None
    """For a platform on a release before 2026-04-08 that sends no PKCE challenge. Not with `none`."""
    test_buyer: str | None = None
    """In a sandbox, this buyer is linked at once, with no page. A live store ignores it."""
    created_at: str


class OAuthClientPage(Model):
    """One page of a list."""

    items: list[OAuthClient]
    next_cursor: str | None = None
    """Absent on the last page."""


class OAuthClientRequest(Model):
    """A platform that is to get OAuth tokens."""

    profile_url: str
    """The profile URL that the platform names in `UCP-Agent`. Its tokens work for no other."""
    name: str | None = None
    """What a buyer sees when asked to link. Left out, the host of the profile URL."""
    authentication: ClientAuthentication | str = "secret"
    redirect_uris: list[str] = []
    """Where a buyer may be sent back to. With none, it only authenticates the platform."""
    pkce_optional: bool | None = None
    """For a platform on a release before 2026-04-08 that sends no PKCE challenge. Not with `none`."""
    test_buyer: str | None = None
    """In a sandbox, this buyer is linked at once, with no page. A live store ignores it."""


class OAuthClientRequestDict(TypedDict):
    """A `OAuthClientRequest` as a plain dict."""

    profile_url: str
    """The profile URL that the platform names in `UCP-Agent`. Its tokens work for no other."""
    name: NotRequired[str]
    """What a buyer sees when asked to link. Left out, the host of the profile URL."""
    authentication: NotRequired[ClientAuthentication]
    redirect_uris: NotRequired[list[str]]
    """Where a buyer may be sent back to. With none, it only authenticates the platform."""
    pkce_optional: NotRequired[bool]
    """For a platform on a release before 2026-04-08 that sends no PKCE challenge. Not with `none`."""
    test_buyer: NotRequired[str]
    """In a sandbox, this buyer is linked at once, with no page. A live store ignores it."""


class OrderNotice(Model):
    """The body of the merchant's webhook."""

    type: str
    """`order.created` or `order.updated`."""
    timestamp: str
    data: MerchantOrder


OriginStanding: TypeAlias = Literal["approved", "blocked"]
"""`approved` lifts the budgets from calls that are signed. `blocked` refuses every call with 403."""


class OriginRule(Model):
    """What the merchant says about every platform whose profile is at one origin."""

    origin: str
    """The scheme, host and port of profile URLs, such as `https://agent.example`."""
    standing: OriginStanding | str


class OriginRuleDict(TypedDict):
    """A `OriginRule` as a plain dict."""

    origin: str
    """The scheme, host and port of profile URLs, such as `https://agent.example`."""
    standing: OriginStanding


class OriginRuleRemoval(Model):
    """Names an origin."""

    origin: str
    """The scheme, host and port of profile URLs, such as `https://agent.example`."""


class OriginRuleRemovalDict(TypedDict):
    """A `OriginRuleRemoval` as a plain dict."""

    origin: str
    """The scheme, host and port of profile URLs, such as `https://agent.example`."""


WebhookForm: TypeAlias = Literal["ucp", "google"]
"""`google` writes `Webhook-Timestamp` in RFC 3339, and gives `Webhook-Id` the id of the order, shipment or
adjustment that is new. Left out, `ucp`.
"""
WebhookHeaders: TypeAlias = dict[str, str]
"""Headers added to webhooks sent to `webhook_url`."""


class Platform(Model):
    """What the merchant says about one agent platform."""

    profile_url: str
    """The profile URL that names the platform in `UCP-Agent`."""
    name: str | None = None
    blocked: bool = False
    """Refuse its every call with 403."""
    profile: InlineProfile | None = None
    webhook_url: str | None = None
    """Where its order webhooks go, in place of the URL in its profile."""
    webhook_form: WebhookForm | str | None = None
    webhook_headers: WebhookHeaders | None = None


class PlatformDict(TypedDict):
    """A `Platform` as a plain dict."""

    profile_url: str
    """The profile URL that names the platform in `UCP-Agent`."""
    name: NotRequired[str]
    blocked: NotRequired[bool]
    """Refuse its every call with 403."""
    profile: NotRequired[Mapping[str, Any]]
    webhook_url: NotRequired[str]
    """Where its order webhooks go, in place of the URL in its profile."""
    webhook_form: NotRequired[WebhookForm]
    webhook_headers: NotRequired[Mapping[str, str]]


class PlatformPage(Model):
    """One page of a list."""

    items: list[Platform]
    next_cursor: str | None = None
    """Absent on the last page."""


class PlatformRemoval(Model):
    """Names a platform."""

    profile_url: str
    """The profile URL that names the platform in `UCP-Agent`."""


class PlatformRemovalDict(TypedDict):
    """A `PlatformRemoval` as a plain dict."""

    profile_url: str
    """The profile URL that names the platform in `UCP-Agent`."""


class PlatformRevenue(Model):
    """One platform's orders in one currency."""

    platform: str
    currency: str
    orders: int
    total: int
    refunded: int


class PlatformRevenuePage(Model):
    """One page of a list."""

    items: list[PlatformRevenue]
    next_cursor: str | None = None
    """Absent on the last page."""


class PolicyLink(Model):
    """A policy page."""

    type: str
    url: str
    title: str | None = None


class PolicyLinkDict(TypedDict):
    """A `PolicyLink` as a plain dict."""

    type: str
    url: str
    title: NotRequired[str]


class PolicyText(Model):
    """One of the store's terms, in the words that agents are to quote."""

    type: str
    """`return`, `warranty`, `shipping`, `payment`, `privacy`, `terms`, or a name in your own domain, such as
    `com.example.policy.price_match`.
    """
    text: str
    """Plain text. It is public."""
    url: str | None = None
    """The page with the full terms. Left out, the page of that kind in `links`."""
    products: list[str] | None = None
    """Ids of the products or variants that it is for."""
    categories: list[str] | None = None
    """Categories that it is for. With neither list, it is for all others."""
    disclose: bool | None = None
    """Agents must show it beside each item that it is for, as for a final sale."""


class PolicyTextDict(TypedDict):
    """A `PolicyText` as a plain dict."""

    type: str
    """`return`, `warranty`, `shipping`, `payment`, `privacy`, `terms`, or a name in your own domain, such as
    `com.example.policy.price_match`.
    """
    text: str
    """Plain text. It is public."""
    url: NotRequired[str]
    """The page with the full terms. Left out, the page of that kind in `links`."""
    products: NotRequired[list[str]]
    """Ids of the products or variants that it is for."""
    categories: NotRequired[list[str]]
    """Categories that it is for. With neither list, it is for all others."""
    disclose: NotRequired[bool]
    """Agents must show it beside each item that it is for, as for a final sale."""


class PreviewRate(Model):
    """A shipping rate on offer."""

    id: str
    title: str
    amount: int
    selected: bool
    """It is the one in `totals`."""


class Preview(Model):
    """What a buyer at that address would be offered and charged."""

    currency: str
    titles: list[str]
    """The items that were priced."""
    zone: str | None = None
    """The name of the shipping zone that the address falls in."""
    rates: list[PreviewRate]
    totals: list[Total]
    tax_detail: TaxDetail | None = None
    problems: list[str]
    """What the checkout would say about the items, the place or the codes."""


class PreviewItem(Model):
    """Some units of a variant."""

    id: str
    quantity: int


class PreviewItemDict(TypedDict):
    """A `PreviewItem` as a plain dict."""

    id: str
    quantity: int


class PreviewRequest(Model):
    """A purchase to price."""

    items: list[PreviewItem]
    address: PostalAddress
    codes: list[str] | None = None
    shipping_rate: str | None = None
    """The id of the rate to total with. Left out, the cheapest."""


class PreviewRequestDict(TypedDict):
    """A `PreviewRequest` as a plain dict."""

    items: Sequence[PreviewItem | PreviewItemDict]
    address: PostalAddress | PostalAddressDict
    codes: NotRequired[list[str]]
    shipping_rate: NotRequired[str]
    """The id of the rate to total with. Left out, the cheapest."""


class ProductEdit(Model):
    """A product before and after a change. With no `before`, it is new."""

    before: CatalogProduct | None = None
    after: CatalogProduct


class ProductEditDict(TypedDict):
    """A `ProductEdit` as a plain dict."""

    before: NotRequired[CatalogProduct | CatalogProductDict]
    after: CatalogProduct | CatalogProductDict


class ProtocolError(Model):
    """The body of every 4xx and 5xx reply."""

    code: str
    """What went wrong, for a program."""
    content: str
    """What went wrong and what to do next, for a person or a model."""
    path: str | None = None
    """JSONPath of the request field at fault."""
    reason: str | None = None
    """A finer code, where the UCP release has no reply of its own for the outcome."""
    order_id: str | None = None
    """The order that a closed checkout made."""
    www_authenticate: str | None = None
    """The OAuth challenge, which is in the header of this name too."""
    retry_after: int | None = None
    """Seconds to wait before trying again."""
    continue_url: str | None = None
    """A page where the buyer can carry on instead."""
    detail: str | None = None
    """The same as `content`. Only in the reference dialect."""
    messages: list[Message] | None = None
    """The error as a message: for identity linking, and in the reference dialect."""


class Readiness(Model):
    """Word that a pickup order waits for its buyer."""

    note: str | None = None
    """Shown to the agent and the buyer."""


class ReadinessDict(TypedDict):
    """A `Readiness` as a plain dict."""

    note: NotRequired[str]
    """Shown to the agent and the buyer."""


class Refund(Model):
    """Money to give back. Stock does not move."""

    amount: int | None = None
    """Minor units. Left out, all that has not been refunded."""
    reason: str | None = None
    """Shown to the agent and the buyer."""


class RefundDict(TypedDict):
    """A `Refund` as a plain dict."""

    amount: NotRequired[int]
    """Minor units. Left out, all that has not been refunded."""
    reason: NotRequired[str]
    """Shown to the agent and the buyer."""


RefundFilter: TypeAlias = Literal["pending", "failed"]
"""Orders with a refund that is pending, or with one that failed and has not been made good."""


class RegisteredOAuthClient(Model):
    """A new client. This is the only time that its secret is shown, and only its hash is stored."""

    id: str
    """Its `client_id`."""
    profile_url: str
    """The profile URL that the platform names in `UCP-Agent`. Its tokens work for no other."""
    name: str | None = None
    """What a buyer sees when asked to link. Left out, the host of the profile URL."""
    authentication: ClientAuthentication | str = "secret"
    redirect_uris: list[str] = []
    """Where a buyer may be sent back to. With none, it only authenticates the platform."""
    pkce_optional: bool | None = None
    """For a platform on a release before 2026-04-08 that sends no PKCE challenge. Not with `none`."""
    test_buyer: str | None = None
    """In a sandbox, this buyer is linked at once, with no page. A live store ignores it."""
    created_at: str
    secret: str | None = None
    """Its `client_secret`, where it authenticates by one."""


class RestoreChunk(Model):
    """A piece of one line, or several lines. Sending a chunk again is harmless."""

    index: int
    """The chunk's place in the file, from 0."""
    text: str
    """The file's next characters after its header line."""


class RestoreChunkDict(TypedDict):
    """A `RestoreChunk` as a plain dict."""

    index: int
    """The chunk's place in the file, from 0."""
    text: str
    """The file's next characters after its header line."""


class Return(Model):
    """Shipped units that came back."""

    line_items: list[Units]
    restock: bool = True
    """Put them back on sale."""
    refund: bool = True
    """Give back what was paid for them, tax included."""
    reason: str | None = None
    """Shown to the agent and the buyer."""


class ReturnDict(TypedDict):
    """A `Return` as a plain dict."""

    line_items: Sequence[Units | UnitsDict]
    restock: NotRequired[bool]
    """Put them back on sale."""
    refund: NotRequired[bool]
    """Give back what was paid for them, tax included."""
    reason: NotRequired[str]
    """Shown to the agent and the buyer."""


class SearchSettings(Model):
    """How the catalog's words are matched."""

    language: str | None = None
    """The language that the catalog is written in. Left out, that of `locale`. A change rebuilds the index."""
    synonyms: list[list[str]] | None = None
    """Groups of words or phrases that mean the same."""


class SearchSettingsDict(TypedDict):
    """A `SearchSettings` as a plain dict."""

    language: NotRequired[str]
    """The language that the catalog is written in. Left out, that of `locale`. A change rebuilds the index."""
    synonyms: NotRequired[Sequence[list[str]]]
    """Groups of words or phrases that mean the same."""


class WeightBracket(Model):
    """The price up to a weight."""

    up_to_grams: int
    amount: int


class WeightBracketDict(TypedDict):
    """A `WeightBracket` as a plain dict."""

    up_to_grams: int
    amount: int


class WeightRate(Model):
    """A price by weight. A parcel heavier than every bracket is not offered this rate."""

    type: Literal["weight"] | str
    id: str
    """The option id that agents choose."""
    title: str
    description: str | None = None
    """Such as the time it takes."""
    carrier: str | None = None
    free_over: int | None = None
    """Free once the goods cost this much after discounts."""
    free_with: list[str] | None = None
    """Free when the order holds any of these product or variant ids."""
    days: DeliveryDays | None = None
    brackets: list[WeightBracket]


class WeightRateDict(TypedDict):
    """A `WeightRate` as a plain dict."""

    type: Literal["weight"]
    id: str
    """The option id that agents choose."""
    title: str
    description: NotRequired[str]
    """Such as the time it takes."""
    carrier: NotRequired[str]
    free_over: NotRequired[int]
    """Free once the goods cost this much after discounts."""
    free_with: NotRequired[list[str]]
    """Free when the order holds any of these product or variant ids."""
    days: NotRequired[DeliveryDays | DeliveryDaysDict]
    brackets: Sequence[WeightBracket | WeightBracketDict]


ShippingRate: TypeAlias = FlatRate | WeightRate
"""A way to ship within a zone."""


class ShippingZone(Model):
    """Where some rates apply. An address takes the first zone that fits it."""

    name: str
    countries: list[str] | None = None
    """Left out, every country."""
    regions: list[str] | None = None
    """Region codes, such as `AK`. Left out, every region."""
    postal_prefixes: list[str] | None = None
    rates: list[ShippingRate]
    """With none, the store does not ship to this zone."""


class ShippingZoneDict(TypedDict):
    """A `ShippingZone` as a plain dict."""

    name: str
    countries: NotRequired[list[str]]
    """Left out, every country."""
    regions: NotRequired[list[str]]
    """Region codes, such as `AK`. Left out, every region."""
    postal_prefixes: NotRequired[list[str]]
    rates: Sequence[FlatRate | FlatRateDict | WeightRate | WeightRateDict]
    """With none, the store does not ship to this zone."""


Weekday: TypeAlias = Literal["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
"""The day on which a span of opening begins."""


class StoreHours(Model):
    """One span of opening in each week."""

    day: Weekday | str
    opens: str
    """Local time. `00:00` with `23:59` is the whole day."""
    closes: str
    """Local time. One before `opens` is on the next day."""


class StoreHoursDict(TypedDict):
    """A `StoreHours` as a plain dict."""

    day: Weekday
    opens: str
    """Local time. `00:00` with `23:59` is the whole day."""
    closes: str
    """Local time. One before `opens` is on the next day."""


class StoreSpecialHours(Model):
    """Other hours, or a closure, on some dates."""

    title: str | None = None
    """Such as the holiday's name."""
    valid_from: str
    """The first local date."""
    valid_through: str
    """The last local date."""
    opens: str | None = None
    """Left out with `closes`, the location is closed on these dates."""
    closes: str | None = None


class StoreSpecialHoursDict(TypedDict):
    """A `StoreSpecialHours` as a plain dict."""

    title: NotRequired[str]
    """Such as the holiday's name."""
    valid_from: str
    """The first local date."""
    valid_through: str
    """The last local date."""
    opens: NotRequired[str]
    """Left out with `closes`, the location is closed on these dates."""
    closes: NotRequired[str]


StoreAmenities: TypeAlias = dict[str, str]
"""The words for each amenity, by a name such as `dev.ucp.amenity.parking`."""


class StoreLocation(Model):
    """A place that buyers can visit. All of it is public, unless it is hidden."""

    id: str
    """What agents choose it by. Keep it the same."""
    name: str
    address: LocationAddress
    geo: Geo | None = None
    timezone: str
    """The IANA zone that its hours are in, such as `Europe/London`."""
    hours: list[StoreHours] | None = None
    """Left out, they are not known. A day with none is closed."""
    exception_hours: list[StoreSpecialHours] | None = None
    """Two entries have the same dates, or share none."""
    amenities: StoreAmenities | None = None
    pickup: bool | None = None
    """Buyers may collect orders here, at no charge."""
    pickup_time: str | None = None
    """Said at checkout, such as `Usually ready in 2 hours`."""
    pickup_instructions: str | None = None
    """Said with the order, such as where to go and what to bring."""
    hidden: bool | None = None
    """Nobody sees it or can choose it. Its orders stand."""


class StoreLocationDict(TypedDict):
    """A `StoreLocation` as a plain dict."""

    id: str
    """What agents choose it by. Keep it the same."""
    name: str
    address: LocationAddress | LocationAddressDict
    geo: NotRequired[Geo | GeoDict]
    timezone: str
    """The IANA zone that its hours are in, such as `Europe/London`."""
    hours: NotRequired[Sequence[StoreHours | StoreHoursDict]]
    """Left out, they are not known. A day with none is closed."""
    exception_hours: NotRequired[Sequence[StoreSpecialHours | StoreSpecialHoursDict]]
    """Two entries have the same dates, or share none."""
    amenities: NotRequired[Mapping[str, str]]
    pickup: NotRequired[bool]
    """Buyers may collect orders here, at no charge."""
    pickup_time: NotRequired[str]
    """Said at checkout, such as `Usually ready in 2 hours`."""
    pickup_instructions: NotRequired[str]
    """Said with the order, such as where to go and what to bring."""
    hidden: NotRequired[bool]
    """Nobody sees it or can choose it. Its orders stand."""


class TaxRate(Model, wire_names={"class_": "class"}):
    """One row of the tax table. Of the rows for a variant's class, the most specific that fits in each group
    applies.
    """

    country: str
    region: str | None = None
    postal_prefix: str | None = None
    city: str | None = None
    percent: float
    """Such as 7.25, with up to four decimals."""
    title: str = "Tax"
    on_shipping: bool = False
    """These goods' share of the shipping is taxed too."""
    class_: str | None = None
    """The `tax_class` of the variants that it taxes. Left out, those with none."""
    group: str | None = None
    """Rows of different groups apply side by side, as GST and PST do."""
    compound: bool | None = None
    """It is charged on the price plus the other taxes."""


TaxRateDict = TypedDict(
    "TaxRateDict",
    {
        "country": str,
        "region": NotRequired[str],
        "postal_prefix": NotRequired[str],
        "city": NotRequired[str],
        "percent": float,
        "title": NotRequired[str],
        "on_shipping": NotRequired[bool],
        "class": NotRequired[str],
        "group": NotRequired[str],
        "compound": NotRequired[bool],
    },
)


class TaxHome(Model):
    """The place whose tax inclusive prices hold. For a buyer elsewhere it comes off, and their own goes on."""

    country: str
    region: str | None = None
    postal_code: str | None = None


class TaxHomeDict(TypedDict):
    """A `TaxHome` as a plain dict."""

    country: str
    region: NotRequired[str]
    postal_code: NotRequired[str]


TaxCodes: TypeAlias = dict[str, str]
"""Stripe's tax code for each `tax_class`."""


class TaxSettings(Model):
    """How tax is worked out."""

    inclusive: bool = False
    """Prices and shipping rates already hold the tax."""
    rates: list[TaxRate] = []
    home: TaxHome | None = None
    service: str | None = None
    """`stripe` has Stripe Tax work out the tax, and `rates` is not read."""
    codes: TaxCodes | None = None


class TaxSettingsDict(TypedDict):
    """A `TaxSettings` as a plain dict."""

    inclusive: NotRequired[bool]
    """Prices and shipping rates already hold the tax."""
    rates: NotRequired[Sequence[TaxRate | TaxRateDict]]
    home: NotRequired[TaxHome | TaxHomeDict]
    service: NotRequired[str]
    """`stripe` has Stripe Tax work out the tax, and `rates` is not read."""
    codes: NotRequired[Mapping[str, str]]


class StripeSettings(Model):
    """The public half of the Stripe set-up. The secret key is a Worker secret."""

    publishable_key: str | None = None
    """Needed for Google Pay."""
    google_merchant_id: str | None = None
    """From the Google Pay console. With `publishable_key` it turns Google Pay on."""
    network_id: str | None = None
    """The id of your Stripe profile, `profile_...`. It turns shared payment tokens on."""


class StripeSettingsDict(TypedDict):
    """A `StripeSettings` as a plain dict."""

    publishable_key: NotRequired[str]
    """Needed for Google Pay."""
    google_merchant_id: NotRequired[str]
    """From the Google Pay console. With `publishable_key` it turns Google Pay on."""
    network_id: NotRequired[str]
    """The id of your Stripe profile, `profile_...`. It turns shared payment tokens on."""


class StoreQuestion(Model):
    """A question that buyers ask, and the merchant's answer."""

    question: str
    also: list[str] | None = None
    """Other ways of asking it."""
    answer: str
    """Plain text, quoted whole. It is public."""
    url: str | None = None


class StoreQuestionDict(TypedDict):
    """A `StoreQuestion` as a plain dict."""

    question: str
    also: NotRequired[list[str]]
    """Other ways of asking it."""
    answer: str
    """Plain text, quoted whole. It is public."""
    url: NotRequired[str]


class StoreContact(Model):
    """How buyers reach the merchant. It is public: the buyer's pages show it, and ask answers from it."""

    email: str | None = None
    phone: str | None = None
    """As buyers should dial it, such as `+1 212 555 0100`."""
    address: str | None = None
    """The postal address, as plain text. It may have several lines."""
    hours: str | None = None
    """When somebody answers, such as `Monday to Friday, 9 to 5`."""
    url: str | None = None
    """A contact page or form."""


class StoreContactDict(TypedDict):
    """A `StoreContact` as a plain dict."""

    email: NotRequired[str]
    phone: NotRequired[str]
    """As buyers should dial it, such as `+1 212 555 0100`."""
    address: NotRequired[str]
    """The postal address, as plain text. It may have several lines."""
    hours: NotRequired[str]
    """When somebody answers, such as `Monday to Friday, 9 to 5`."""
    url: NotRequired[str]
    """A contact page or form."""


class ShopSettings(Model):
    """How the store works with a connected shop."""

    pricing: str | None = None
    """Whose tax, shipping rates and coupons price a checkout: the `shop`'s, or the store's own `tables`. Left
    out, `shop`.
    """
    checkout: str | None = None
    """Where a cart's `continue_url` leads: to the `store`'s page, or to the `shop`'s own checkout. Left out,
    `store`.
    """
    sweep_minutes: int | None = None
    """How often the shop is asked what has changed. Left out, 15."""
    require_stock_check: bool | None = None
    """Take no payment while the shop cannot confirm its stock. Left out, the last known count decides."""
    test_orders: bool | None = None
    """Send the shop orders that no real money paid for. Left out, only a shop on loopback gets them."""


class ShopSettingsDict(TypedDict):
    """A `ShopSettings` as a plain dict."""

    pricing: NotRequired[str]
    """Whose tax, shipping rates and coupons price a checkout: the `shop`'s, or the store's own `tables`. Left
    out, `shop`.
    """
    checkout: NotRequired[str]
    """Where a cart's `continue_url` leads: to the `store`'s page, or to the `shop`'s own checkout. Left out,
    `store`.
    """
    sweep_minutes: NotRequired[int]
    """How often the shop is asked what has changed. Left out, 15."""
    require_stock_check: NotRequired[bool]
    """Take no payment while the shop cannot confirm its stock. Left out, the last known count decides."""
    test_orders: NotRequired[bool]
    """Send the shop orders that no real money paid for. Left out, only a shop on loopback gets them."""


class Settings(Model, wire_names={"schema": "$schema"}):
    """The store's whole configuration. Amounts are minor units of its currency."""

    schema: str | None = None
    """For editors; the store ignores it."""
    name: str = "Tillhouse store"
    currency: str = "XXX"
    """`XXX` until the merchant, or the first import, sets it."""
    locale: str = "en-US"
    """The BCP 47 tag by which pages and emails write money."""
    time_zone: str | None = None
    """The IANA zone in which the store's days begin, such as `Europe/London`. Left out, UTC."""
    public_url: str | None = None
    """The origin in every link. Left out, the origin that each request came to."""
    links: list[PolicyLink] = []
    shipping: list[ShippingZone] = []
    locations: list[StoreLocation] | None = None
    """Shops and pickup points."""
    tax: TaxSettings | None = None
    consent: list[ConsentOffer] = []
    checkout: CheckoutSettings | None = None
    authenticate: list[AccessArea | str] | None = None
    """What needs a signature or API key. Left out: `completion` and `order` when live, nothing in a sandbox."""
    platforms: list[Platform] = []
    platform_origins: list[OriginRule] | None = None
    """Platforms approved or blocked by the origin of their profile."""
    unapproved_mb_per_day: int | None = None
    """Megabytes that buyers and unapproved platforms together may store in a day. Left out, 100."""
    releases: list[str] | None = None
    """The UCP releases to serve, by date. Left out, all of them."""
    dialect: Literal["standard", "reference"] | str | None = None
    """`reference` answers as UCP's reference server does, where the specification leaves the choice open."""
    sign_replies: bool | None = None
    """Sign every successful REST reply. Left out, only completions and orders are."""
    ap2: bool = False
    """Offer AP2 mandates."""
    stripe: StripeSettings | None = None
    embedded: EmbeddedSettings | None = None
    identity: IdentitySettings | None = None
    mcp: McpSettings | None = None
    webhook: MerchantWebhook | None = None
    policies: list[PolicyText] | None = None
    questions: list[StoreQuestion] | None = None
    contact: StoreContact | None = None
    ask: bool | None = None
    """Offer UCP's ask. Left out, it is offered once there is a policy or a question."""
    email_from: str | None = None
    """The sender of order confirmations and sign-in codes."""
    search: SearchSettings | None = None
    shop: ShopSettings | None = None
    feed: FeedSettings | None = None
    feeds_out: FeedsOutSettings | None = None


SettingsDict = TypedDict(
    "SettingsDict",
    {
        "$schema": NotRequired[str],
        "name": NotRequired[str],
        "currency": NotRequired[str],
        "locale": NotRequired[str],
        "time_zone": NotRequired[str],
        "public_url": NotRequired[str],
        "links": NotRequired[Sequence[PolicyLink | PolicyLinkDict]],
        "shipping": NotRequired[Sequence[ShippingZone | ShippingZoneDict]],
        "locations": NotRequired[Sequence[StoreLocation | StoreLocationDict]],
        "tax": NotRequired[TaxSettings | TaxSettingsDict],
        "consent": NotRequired[Sequence[ConsentOffer | ConsentOfferDict]],
        "checkout": NotRequired[CheckoutSettings | CheckoutSettingsDict],
        "authenticate": NotRequired[Sequence[AccessArea]],
        "platforms": NotRequired[Sequence[Platform | PlatformDict]],
        "platform_origins": NotRequired[Sequence[OriginRule | OriginRuleDict]],
        "unapproved_mb_per_day": NotRequired[int],
        "releases": NotRequired[list[str]],
        "dialect": NotRequired[Literal["standard", "reference"]],
        "sign_replies": NotRequired[bool],
        "ap2": NotRequired[bool],
        "stripe": NotRequired[StripeSettings | StripeSettingsDict],
        "embedded": NotRequired[EmbeddedSettings | EmbeddedSettingsDict],
        "identity": NotRequired[IdentitySettings | IdentitySettingsDict],
        "mcp": NotRequired[McpSettings | McpSettingsDict],
        "webhook": NotRequired[MerchantWebhook | MerchantWebhookDict],
        "policies": NotRequired[Sequence[PolicyText | PolicyTextDict]],
        "questions": NotRequired[Sequence[StoreQuestion | StoreQuestionDict]],
        "contact": NotRequired[StoreContact | StoreContactDict],
        "ask": NotRequired[bool],
        "email_from": NotRequired[str],
        "search": NotRequired[SearchSettings | SearchSettingsDict],
        "shop": NotRequired[ShopSettings | ShopSettingsDict],
        "feed": NotRequired[FeedSettings | FeedSettingsDict],
        "feeds_out": NotRequired[FeedsOutSettings | FeedsOutSettingsDict],
    },
)


class SettingsEdit(Model):
    """The settings before and after a change. A member that stays may be left out of both."""

    before: Settings
    after: Settings


class SettingsEditDict(TypedDict):
    """A `SettingsEdit` as a plain dict."""

    before: Settings | SettingsDict
    after: Settings | SettingsDict


class Shipment(Model):
    """A parcel that has left."""

    line_items: list[Units] | None = None
    """Left out, everything not yet shipped."""
    carrier: str | None = None
    tracking_number: str | None = None
    tracking_url: str | None = None


class ShipmentDict(TypedDict):
    """A `Shipment` as a plain dict."""

    line_items: NotRequired[Sequence[Units | UnitsDict]]
    """Left out, everything not yet shipped."""
    carrier: NotRequired[str]
    tracking_number: NotRequired[str]
    tracking_url: NotRequired[str]


class ShopBacklog(Model):
    """What has yet to pass between the store and the shop. None of it is ever given up."""

    orders: int
    """Paid orders that the shop has not taken."""
    updates: int
    """Refunds, cancellations and shipments that the shop has not been told of."""
    notices: int
    """Products and orders that the shop says have changed, not yet read."""
    oldest_at: str | None = None
    last_error: str | None = None
    """Why the oldest order or update waits."""


class ShopConnection(Model):
    """Where the merchant's shop is, and its keys. No reply, log or backup ever holds the keys."""

    connector: str
    """`woocommerce`, or `hooks` for any other system."""
    url: str
    """The shop's home page, or the URL that the hooks' paths are added to."""
    key: str | None = None
    """WooCommerce's consumer key."""
    secret: str
    """WooCommerce's consumer secret, or the `whsec_` secret that signs the hooks."""
    hooks: list[str] | None = None
    """Which of `quote`, `stock` and `order` the system answers. Left out, all three."""
    cart_url: str | None = None
    """For `hooks`: the page that opens a cart in the system's own checkout."""
    replace: bool | None = None
    """Also hide the store's products that the shop lacks."""


class ShopConnectionDict(TypedDict):
    """A `ShopConnection` as a plain dict."""

    connector: str
    """`woocommerce`, or `hooks` for any other system."""
    url: str
    """The shop's home page, or the URL that the hooks' paths are added to."""
    key: NotRequired[str]
    """WooCommerce's consumer key."""
    secret: str
    """WooCommerce's consumer secret, or the `whsec_` secret that signs the hooks."""
    hooks: NotRequired[list[str]]
    """Which of `quote`, `stock` and `order` the system answers. Left out, all three."""
    cart_url: NotRequired[str]
    """For `hooks`: the page that opens a cart in the system's own checkout."""
    replace: NotRequired[bool]
    """Also hide the store's products that the shop lacks."""


class ShopDisconnection(Model):
    """What to do about orders that wait."""

    force: bool | None = None
    """Never send them. An alert names each."""


class ShopDisconnectionDict(TypedDict):
    """A `ShopDisconnection` as a plain dict."""

    force: NotRequired[bool]
    """Never send them. An alert names each."""


class ShopSync(Model):
    """One reading of the shop's catalog and orders."""

    started_at: str
    finished_at: str | None = None
    """Absent while it runs."""
    full: bool
    """It reads the whole catalog, not only what has changed."""
    products: int
    """How many it has read."""
    variants: int
    warnings: list[str]
    """What was left out, and why."""


class ShopStatus(Model):
    """How the store stands with the merchant's shop."""

    state: str
    """`not_connected`, `ok`, `noisy`, `slow`, `down`, `challenged`, `unauthorized`, `garbled`, `refused` or
    `needs_keys`. Expect others.
    """
    message: str
    """What the state means, and what to do."""
    since: str | None = None
    """When the state began."""
    connector: str | None = None
    url: str | None = None
    abilities: list[str]
    """Of `catalog`, `quote`, `stock`, `order` and `cart`, what the shop offers."""
    connected_at: str | None = None
    webhook_url: str | None = None
    """Where the shop sends its news."""
    last_webhook_at: str | None = None
    last_sync: ShopSync | None = None
    running_sync: ShopSync | None = None
    next_sync_at: str | None = None
    waiting: ShopBacklog
    warnings: list[str]
    """What the merchant should know about the set-up."""


class ShopSyncRequest(Model):
    """How much to read."""

    full: bool | None = None
    """Read the whole catalog, not only what has changed."""


class ShopSyncRequestDict(TypedDict):
    """A `ShopSyncRequest` as a plain dict."""

    full: NotRequired[bool]
    """Read the whole catalog, not only what has changed."""


class SigningKeys(Model):
    """The store's published keys. The first one signs."""

    keys: list[PublicKey]


class SnapshotHeader(Model):
    """The first line of a backup file."""

    format: Literal["tillhouse-backup"] | str
    version: int
    """The stored format of the ledger that it was taken from."""
    created_at: str
    lines: int
    """How many lines follow."""


class SnapshotHeaderDict(TypedDict):
    """A `SnapshotHeader` as a plain dict."""

    format: Literal["tillhouse-backup"]
    version: int
    """The stored format of the ledger that it was taken from."""
    created_at: str
    lines: int
    """How many lines follow."""


class Snapshot(Model):
    """The ledger at one instant, readable for a day."""

    id: str
    header: SnapshotHeader


class SnapshotPage(Model):
    """Lines of a backup file, one ledger row each."""

    lines: list[str]
    next_cursor: str | None = None
    """Absent on the last page."""


TaxPeriod: TypeAlias = Literal["day", "month", "quarter", "year"]
"""What one row covers; a month unless set."""


class TaxReportRow(Model):
    """One tax in one period. A sale counts on its own day, and a refund on the day that it was ordered."""

    period: str
    """Such as `2027-01-31`, `2027-01`, `2027-Q1` or `2027`."""
    currency: str
    title: str
    percent: float | None = None
    """Absent for a flat fee, and for an order placed before rates were kept."""
    country: str | None = None
    region: str | None = None
    """Set where the tax is that of a region, or of a part of one."""
    locality: str | None = None
    """The postal prefix, city, county or district whose tax it is."""
    taxable: int
    """Sales at this rate, without tax."""
    tax: int
    taxable_refunded: int
    tax_refunded: int


class TaxReport(Model):
    """Tax charged and given back."""

    rows: list[TaxReportRow]


class TaxWarnings(Model):
    """What is amiss, and how to mend it."""

    warnings: list[str]


class UnknownPlatform(Model):
    """An origin whose platforms have called, and that the merchant has neither approved nor blocked."""

    origin: str
    """The origin of their profile URLs."""
    profile_url: str
    """One profile URL that was used. If any call was signed, one that signed."""
    signed: bool
    """A call was signed with a key from that origin. Otherwise anybody may have named it."""
    first_seen_at: str
    last_seen_at: str
    """Brought up to date about once an hour."""


class UnknownPlatformPage(Model):
    """One page of a list."""

    items: list[UnknownPlatform]
    next_cursor: str | None = None
    """Absent on the last page."""


class VariantChange(Model):
    """New figures for one variant. A field left out stays as it is."""

    id: str
    price: int | None = None
    stock: int | None = None
    hidden: bool | None = None


class VariantChangeDict(TypedDict):
    """A `VariantChange` as a plain dict."""

    id: str
    price: NotRequired[int]
    stock: NotRequired[int]
    hidden: NotRequired[bool]


class VariantChanges(Model):
    """Up to 5,000 changes."""

    variants: list[VariantChange]


class VariantChangesDict(TypedDict):
    """A `VariantChanges` as a plain dict."""

    variants: Sequence[VariantChange | VariantChangeDict]
