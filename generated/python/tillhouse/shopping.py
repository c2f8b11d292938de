# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
"""The types of the agents' API, in UCP 2026-08-25."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NotRequired, TypeAlias, TypedDict

from ._core.model import Model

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


class Allocation(Model):
    """The part of a discount that fell on one line, or on shipping."""

    path: str
    """JSONPath of the target."""
    amount: int


AllocationMethod: TypeAlias = Literal["each", "across"]
"""Worked out for `each` line, or shared `across` lines."""


class Amenity(Model):
    """One thing on offer."""

    description: str


Amenities: TypeAlias = dict[str, Amenity]
"""What the place offers, by reverse-domain name."""


class Answer(Model):
    """Guidance, not an offer: where the catalog or a checkout says otherwise, that holds."""

    plain: str


class Ap2Authorization(Model):
    """The store's signature over this checkout. Needs the AP2 mandates extension."""

    merchant_authorization: str | None = None
    """A detached JWS over the checkout's JCS form, less `ap2`."""


class Ap2Mandate(Model):
    """The buyer's proof of consent to these terms. Required when AP2 mandates were negotiated."""

    checkout_mandate: str | None = None
    """An SD-JWT with key binding."""


class Ap2MandateDict(TypedDict):
    """A `Ap2Mandate` as a plain dict."""

    checkout_mandate: NotRequired[str]
    """An SD-JWT with key binding."""


class AppliedDiscount(Model):
    """A discount in force."""

    code: str | None = None
    """Absent when the discount is automatic."""
    title: str
    amount: int
    """What it takes off, as a positive number of minor units."""
    automatic: bool | None = None
    method: AllocationMethod | str | None = None
    priority: int | None = None
    """Its place in the order of calculation, from 1."""
    allocations: list[Allocation] | None = None
    """They add up to `amount`."""


class Conversation(Model):
    """Send an answer's conversation with the next question, and `it` means the same product."""

    id: str


class ConversationDict(TypedDict):
    """A `Conversation` as a plain dict."""

    id: str


class Context(Model):
    """Hints about the buyer, used until an address says better."""

    address_country: str | None = None
    """An ISO 3166-1 code, such as `US`. English names are read too."""
    address_region: str | None = None
    """The state or province, best as its code, such as `CA`."""
    postal_code: str | None = None
    intent: str | None = None
    """What the buyer is after, in free text."""
    language: str | None = None
    """A BCP 47 tag."""
    currency: str | None = None
    """The currency that a price filter is written in."""
    eligibility: list[str] | None = None
    """Benefits that the buyer claims. This store grants none."""


class ContextDict(TypedDict):
    """A `Context` as a plain dict."""

    address_country: NotRequired[str]
    """An ISO 3166-1 code, such as `US`. English names are read too."""
    address_region: NotRequired[str]
    """The state or province, best as its code, such as `CA`."""
    postal_code: NotRequired[str]
    intent: NotRequired[str]
    """What the buyer is after, in free text."""
    language: NotRequired[str]
    """A BCP 47 tag."""
    currency: NotRequired[str]
    """The currency that a price filter is written in."""
    eligibility: NotRequired[list[str]]
    """Benefits that the buyer claims. This store grants none."""


class AskRequest(Model):
    """A question, and what it is about."""

    query: str
    """The buyer's question, in English."""
    ids: list[str] | None = None
    """Products or variants by id, SKU, handle or URL, and your own carts, checkouts or orders by id."""
    conversation: Conversation | None = None
    context: Context | None = None


class AskRequestDict(TypedDict):
    """A `AskRequest` as a plain dict."""

    query: str
    """The buyer's question, in English."""
    ids: NotRequired[list[str]]
    """Products or variants by id, SKU, handle or URL, and your own carts, checkouts or orders by id."""
    conversation: NotRequired[Conversation | ConversationDict]
    context: NotRequired[Context | ContextDict]


ReplyStatus: TypeAlias = Literal["success", "error"]
"""`error` marks an ErrorResponse: messages and no resource."""
Config: TypeAlias = dict[str, Any]
"""Settings whose shape belongs to the entry's own specification."""
Transport: TypeAlias = Literal["rest", "mcp", "a2a", "embedded"]
"""A UCP transport."""


class Service(Model):
    """One transport on which a service answers."""

    version: str
    """The entry's release date."""
    spec: str | None = None
    """Where its specification is published."""
    schema: str | None = None
    """Where its schema is published."""
    config: Config | None = None
    transport: Transport | str
    endpoint: str | None = None
    """The transport's base URL."""


Services: TypeAlias = dict[str, list[Service]]
"""Services by reverse-domain name."""
CapabilityParents: TypeAlias = str | list[str]
"""The capability, or capabilities, that an extension adds to."""


class Capability(Model):
    """One version of a capability or an extension."""

    version: str
    """The entry's release date."""
    spec: str | None = None
    """Where its specification is published."""
    schema: str | None = None
    """Where its schema is published."""
    config: Config | None = None
    extends: CapabilityParents | None = None


Capabilities: TypeAlias = dict[str, list[Capability]]
"""Capabilities by reverse-domain name."""


class AvailableInstrument(Model):
    """A kind of instrument that a handler takes."""

    type: str


class PaymentHandler(Model):
    """A way to pay that the store accepts."""

    id: str
    """The value for an instrument's `handler_id`."""
    version: str
    """The entry's release date."""
    spec: str | None = None
    """Where its specification is published."""
    schema: str | None = None
    """Where its schema is published."""
    config: Config | None = None
    available_instruments: list[AvailableInstrument] | None = None


PaymentHandlers: TypeAlias = dict[str, list[PaymentHandler]]
"""Payment handlers by reverse-domain name."""


class Envelope(Model):
    """The terms on which a reply was made."""

    version: str
    """The UCP release of this reply."""
    status: ReplyStatus | str | None = None
    services: Services | None = None
    capabilities: Capabilities | None = None
    payment_handlers: PaymentHandlers | None = None


class Link(Model):
    """A policy or other page to show the buyer."""

    type: str
    """Such as `privacy_policy`, `terms_of_service` or `refund_policy`."""
    url: str
    title: str | None = None
    id: str | None = None
    """In an answer, the id of the product or order that the page shows."""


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


class AskResponse(Model):
    """An answer. A message with the code `unanswered` or `partly_answered` says that the store does not know."""

    ucp: Envelope
    answer: Answer
    links: list[Link] | None = None
    """The products, policies and orders that the answer draws on."""
    conversation: Conversation | None = None
    messages: list[Message] | None = None


Attribution: TypeAlias = dict[str, str]
"""Campaign and click ids. They change no reply, and are kept with the order."""


class Availability(Model):
    """Whether a variant can be bought now."""

    available: bool | None = None
    status: str | None = None
    """`in_stock`, `backorder` or `out_of_stock`."""


class AvailableMethod(Model):
    """A way in which some lines could reach the buyer."""

    type: str
    """`shipping` or `pickup`."""
    line_item_ids: list[str]
    description: str | None = None


class Barcode(Model):
    """A trade number."""

    type: str
    value: str


SupportedVersions: TypeAlias = dict[str, str]
"""The profile URL of each older release, by date."""


class BusinessTerms(Model):
    """The store's release, transports, capabilities and ways to pay."""

    version: str
    """The UCP release that this profile describes."""
    supported_versions: SupportedVersions | None = None
    services: Services
    capabilities: Capabilities | None = None
    payment_handlers: PaymentHandlers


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


class BusinessProfile(Model):
    """What the store serves, and where."""

    ucp: BusinessTerms
    keys: list[PublicKey] | None = None
    """The keys that sign the store's webhooks, completions and AP2 authorizations."""
    signing_keys: list[PublicKey] | None = None
    """The same keys, under the name that releases before 2026-08-25 look for."""


ConsentSource: TypeAlias = Literal["business", "platform"]
"""`business` for the store's default, `platform` for what the buyer said."""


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


class SegmentChoice(Model):
    """The answer for one segment."""

    granted: bool
    source: ConsentSource | str


class SegmentChoiceDict(TypedDict):
    """A `SegmentChoice` as a plain dict."""

    granted: bool
    source: ConsentSource


SegmentChoices: TypeAlias = dict[str, SegmentChoice]
"""Answers by segment name."""


class ConsentChoice(Model):
    """The answer for one purpose."""

    granted: bool
    source: ConsentSource | str
    segments: SegmentChoices | None = None


class ConsentChoiceDict(TypedDict):
    """A `ConsentChoice` as a plain dict."""

    granted: bool
    source: ConsentSource
    segments: NotRequired[Mapping[str, SegmentChoice | SegmentChoiceDict]]


ConsentChoices: TypeAlias = dict[str, ConsentChoice]
"""Answers by purpose name. Leaving this out keeps the earlier answers."""


class BuyerInput(Model):
    """What the agent knows of the buyer."""

    first_name: str | None = None
    last_name: str | None = None
    email: str | None = None
    """Where the order confirmation goes."""
    phone_number: str | None = None
    consent: ConsentChoices | None = None


class BuyerInputDict(TypedDict):
    """A `BuyerInput` as a plain dict."""

    first_name: NotRequired[str]
    last_name: NotRequired[str]
    email: NotRequired[str]
    """Where the order confirmation goes."""
    phone_number: NotRequired[str]
    consent: NotRequired[Mapping[str, ConsentChoice | ConsentChoiceDict]]


class OrderSummary(Model):
    """One order in a list. `get_order` has the rest."""

    id: str
    label: str
    """The number that the buyer sees."""
    placed_at: str
    """In RFC 3339."""
    status: str
    """Such as `unfulfilled`, `shipped`, `delivered` or `canceled`. Expect others."""
    currency: str
    total: int
    """What was paid, in minor units."""
    titles: list[str]
    """The titles of its first few lines."""


class BuyerOrders(Model):
    """A page of a linked buyer's orders, newest first."""

    ucp: Envelope
    orders: list[OrderSummary]
    next_cursor: str | None = None
    """Absent on the last page."""
    messages: list[Message] | None = None


class Item(Model):
    """The variant on a line, as the store priced it."""

    id: str
    """The variant's id."""
    title: str
    price: int
    """The price of one, in minor units."""
    image_url: str | None = None


class LineItem(Model):
    """A priced line of a cart or checkout."""

    id: str
    item: Item
    quantity: int
    totals: list[Total]


class Discounts(Model):
    """The codes sent and the discounts in force. A rejected code has a warning. Needs the discount extension."""

    codes: list[str] | None = None
    applied: list[AppliedDiscount] | None = None


class Description(Model):
    """Descriptive text. This store always fills `plain`."""

    plain: str | None = None
    html: str | None = None
    markdown: str | None = None


class Policy(Model):
    """The store's terms for the items in a reply. Of two with one type, the one that names an item holds for
    it.
    """

    type: str
    """Such as `dev.ucp.shopping.policy.return` or `dev.ucp.shopping.policy.warranty`."""
    description: Description
    applies_to: list[str] | None = None
    """JSONPaths of the items that it is for. Left out, all of them."""
    url: str | None = None
    """The full terms."""


class Cart(Model):
    """Lines with estimated totals. Shipping is settled in the checkout."""

    ucp: Envelope
    id: str
    currency: str
    line_items: list[LineItem]
    totals: list[Total]
    buyer: Buyer | None = None
    context: Context | None = None
    discounts: Discounts | None = None
    messages: list[Message] | None = None
    policies: list[Policy] | None = None
    continue_url: str | None = None
    """The buyer's page. The link is a secret: give it to the buyer only."""
    expires_at: str | None = None
    links: list[Link] | None = None


class QuantityUnit(Model):
    """The unit that the agent believes it orders in. This store sells whole items only: `C62` at scale 0."""

    unit: str
    scale: int | None = None


class QuantityUnitDict(TypedDict):
    """A `QuantityUnit` as a plain dict."""

    unit: str
    scale: NotRequired[int]


class ItemReference(Model):
    """Names a variant."""

    id: str
    """A variant id from the catalog."""
    quantity_unit: QuantityUnit | None = None


class ItemReferenceDict(TypedDict):
    """A `ItemReference` as a plain dict."""

    id: str
    """A variant id from the catalog."""
    quantity_unit: NotRequired[QuantityUnit | QuantityUnitDict]


class LineItemInput(Model):
    """A variant and how many of it."""

    id: str | None = None
    """On an update, the id of the line to keep."""
    item: ItemReference
    quantity: int


class LineItemInputDict(TypedDict):
    """A `LineItemInput` as a plain dict."""

    id: NotRequired[str]
    """On an update, the id of the line to keep."""
    item: ItemReference | ItemReferenceDict
    quantity: int


class DiscountsInput(Model):
    """Discount codes, in any letter case. They replace the earlier ones."""

    codes: list[str] | None = None


class DiscountsInputDict(TypedDict):
    """A `DiscountsInput` as a plain dict."""

    codes: NotRequired[list[str]]


class CartChanges(Model):
    """What to change. The buyer and the context are merged; any other field is replaced."""

    line_items: list[LineItemInput] | None = None
    buyer: BuyerInput | None = None
    context: Context | None = None
    attribution: Attribution | None = None
    discounts: DiscountsInput | None = None


class CartChangesDict(TypedDict):
    """A `CartChanges` as a plain dict."""

    line_items: NotRequired[Sequence[LineItemInput | LineItemInputDict]]
    buyer: NotRequired[BuyerInput | BuyerInputDict]
    context: NotRequired[Context | ContextDict]
    attribution: NotRequired[Mapping[str, str]]
    discounts: NotRequired[DiscountsInput | DiscountsInputDict]


class CartCreateRequest(Model):
    """A new cart's contents."""

    line_items: list[LineItemInput]
    buyer: BuyerInput | None = None
    context: Context | None = None
    attribution: Attribution | None = None
    discounts: DiscountsInput | None = None


class CartCreateRequestDict(TypedDict):
    """A `CartCreateRequest` as a plain dict."""

    line_items: Sequence[LineItemInput | LineItemInputDict]
    buyer: NotRequired[BuyerInput | BuyerInputDict]
    context: NotRequired[Context | ContextDict]
    attribution: NotRequired[Mapping[str, str]]
    discounts: NotRequired[DiscountsInput | DiscountsInputDict]


class CartUpdateRequest(Model):
    """The cart's whole new contents."""

    line_items: list[LineItemInput]
    buyer: BuyerInput | None = None
    context: Context | None = None
    attribution: Attribution | None = None
    discounts: DiscountsInput | None = None


class CartUpdateRequestDict(TypedDict):
    """A `CartUpdateRequest` as a plain dict."""

    line_items: Sequence[LineItemInput | LineItemInputDict]
    buyer: NotRequired[BuyerInput | BuyerInputDict]
    context: NotRequired[Context | ContextDict]
    attribution: NotRequired[Mapping[str, str]]
    discounts: NotRequired[DiscountsInput | DiscountsInputDict]


class Category(Model):
    """A value for the category filter."""

    value: str
    taxonomy: str | None = None


CheckoutStatus: TypeAlias = Literal[
    "incomplete", "requires_escalation", "ready_for_complete", "complete_in_progress", "completed", "canceled"
]
"""What the checkout waits for: the agent (`incomplete`), the buyer (`requires_escalation`), payment
(`ready_for_complete`) or the processor (`complete_in_progress`). `completed` and `canceled` are final.
"""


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


class Destination(Model):
    """An address that the goods can go to, or a location where they can be collected."""

    id: str
    type: str
    """`shipping_address`, or `business_location`, which has `name` and `address` instead."""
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
    name: str | None = None
    address: PostalAddress | None = None


class FulfillmentOption(Model):
    """One shipping rate, or the pickup at the selected location."""

    id: str
    title: str
    description: Description | None = None
    carrier: str | None = None
    earliest_fulfillment_time: str | None = None
    """The start of the first day on which it may arrive, in RFC 3339."""
    latest_fulfillment_time: str | None = None
    """The end of the last day on which it should arrive, in RFC 3339."""
    totals: list[Total]


class FulfillmentGroup(Model):
    """A parcel and its rates, cheapest first."""

    id: str
    line_item_ids: list[str]
    options: list[FulfillmentOption] | None = None
    selected_option_id: str | None = None


class FulfillmentMethod(Model):
    """How some lines reach the buyer."""

    id: str
    type: str
    """`shipping` or `pickup`."""
    line_item_ids: list[str]
    destinations: list[Destination] | None = None
    selected_destination_id: str | None = None
    groups: list[FulfillmentGroup] | None = None


class Fulfillment(Model):
    """Shipping or pickup for the physical lines. Needs the fulfillment extension."""

    methods: list[FulfillmentMethod] | None = None
    available_methods: list[AvailableMethod] | None = None
    """Present while the store offers pickup."""


class InstrumentDisplay(Model):
    """What lets the buyer recognise an instrument."""

    brand: str | None = None
    last_digits: str | None = None
    expiry_month: int | None = None
    expiry_year: int | None = None
    description: str | None = None


class InstrumentDisplayDict(TypedDict):
    """A `InstrumentDisplay` as a plain dict."""

    brand: NotRequired[str]
    last_digits: NotRequired[str]
    expiry_month: NotRequired[int]
    expiry_year: NotRequired[int]
    description: NotRequired[str]


class PaymentInstrument(Model):
    """An instrument, without its credential."""

    id: str
    """The agent's own name for the instrument."""
    handler_id: str
    """The `id` of one of the checkout's `ucp.payment_handlers`."""
    type: str
    """Such as `card`."""
    selected: bool | None = None
    billing_address: PostalAddress | None = None
    display: InstrumentDisplay | None = None


class Payment(Model):
    """The instruments known to a checkout."""

    instruments: list[PaymentInstrument] | None = None


class OrderConfirmation(Model):
    """The order that a completed checkout made."""

    id: str
    label: str | None = None
    """The number to show the buyer."""
    permalink_url: str


class Checkout(Model):
    """A purchase in the making. Each error in `messages` points at something to send next."""

    ucp: Envelope
    id: str
    currency: str
    line_items: list[LineItem]
    totals: list[Total]
    buyer: Buyer | None = None
    context: Context | None = None
    discounts: Discounts | None = None
    messages: list[Message] | None = None
    policies: list[Policy] | None = None
    continue_url: str | None = None
    """The buyer's page. The link is a secret: give it to the buyer only."""
    expires_at: str | None = None
    status: CheckoutStatus | str
    links: list[Link]
    fulfillment: Fulfillment | None = None
    payment: Payment | None = None
    order: OrderConfirmation | None = None
    ap2: Ap2Authorization | None = None


class DestinationInput(Model):
    """An address. An `id` alone refers to one that the checkout already has."""

    id: str | None = None
    type: str | None = None
    """`shipping_address`, or left out."""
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


class DestinationInputDict(TypedDict):
    """A `DestinationInput` as a plain dict."""

    id: NotRequired[str]
    type: NotRequired[str]
    """`shipping_address`, or left out."""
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


class FulfillmentGroupInput(Model):
    """The rate chosen for a parcel."""

    id: str | None = None
    selected_option_id: str | None = None
    """Left out, the cheapest rate is used."""


class FulfillmentGroupInputDict(TypedDict):
    """A `FulfillmentGroupInput` as a plain dict."""

    id: NotRequired[str]
    selected_option_id: NotRequired[str]
    """Left out, the cheapest rate is used."""


class FulfillmentMethodInput(Model):
    """Where and how to ship, or where to collect. One method carries every physical line."""

    id: str | None = None
    type: str | None = None
    """`shipping` or `pickup`."""
    line_item_ids: list[str] | None = None
    destinations: list[DestinationInput] | None = None
    selected_destination_id: str | None = None
    """One of several addresses, or a pickup location."""
    groups: list[FulfillmentGroupInput] | None = None


class FulfillmentMethodInputDict(TypedDict):
    """A `FulfillmentMethodInput` as a plain dict."""

    id: NotRequired[str]
    type: NotRequired[str]
    """`shipping` or `pickup`."""
    line_item_ids: NotRequired[list[str]]
    destinations: NotRequired[Sequence[DestinationInput | DestinationInputDict]]
    selected_destination_id: NotRequired[str]
    """One of several addresses, or a pickup location."""
    groups: NotRequired[Sequence[FulfillmentGroupInput | FulfillmentGroupInputDict]]


class FulfillmentInput(Model):
    """The buyer's shipping choices."""

    methods: list[FulfillmentMethodInput] | None = None


class FulfillmentInputDict(TypedDict):
    """A `FulfillmentInput` as a plain dict."""

    methods: NotRequired[Sequence[FulfillmentMethodInput | FulfillmentMethodInputDict]]


class Credential(Model):
    """A token from a payment handler. It is passed to the processor and never stored, logged or sent back."""

    type: str
    token: str | None = None


class CredentialDict(TypedDict):
    """A `Credential` as a plain dict."""

    type: str
    token: NotRequired[str]


class PaymentInstrumentInput(Model):
    """An instrument. Only a completion needs its credential."""

    id: str
    """The agent's own name for the instrument."""
    handler_id: str
    """The `id` of one of the checkout's `ucp.payment_handlers`."""
    type: str
    """Such as `card`."""
    selected: bool | None = None
    billing_address: PostalAddress | None = None
    display: InstrumentDisplay | None = None
    credential: Credential | None = None


class PaymentInstrumentInputDict(TypedDict):
    """A `PaymentInstrumentInput` as a plain dict."""

    id: str
    """The agent's own name for the instrument."""
    handler_id: str
    """The `id` of one of the checkout's `ucp.payment_handlers`."""
    type: str
    """Such as `card`."""
    selected: NotRequired[bool]
    billing_address: NotRequired[PostalAddress | PostalAddressDict]
    display: NotRequired[InstrumentDisplay | InstrumentDisplayDict]
    credential: NotRequired[Credential | CredentialDict]


class PaymentInput(Model):
    """The buyer's instruments. A completion sends exactly one."""

    instruments: list[PaymentInstrumentInput] | None = None


class PaymentInputDict(TypedDict):
    """A `PaymentInput` as a plain dict."""

    instruments: NotRequired[Sequence[PaymentInstrumentInput | PaymentInstrumentInputDict]]


class CheckoutChanges(Model):
    """What to change. The buyer and the context are merged; any other field is replaced."""

    line_items: list[LineItemInput] | None = None
    buyer: BuyerInput | None = None
    context: Context | None = None
    attribution: Attribution | None = None
    discounts: DiscountsInput | None = None
    fulfillment: FulfillmentInput | None = None
    payment: PaymentInput | None = None
    shipping_address: DestinationInput | None = None
    """Becomes the one destination."""
    shipping_option_id: str | None = None
    """The id of one of the shipping options."""


class CheckoutChangesDict(TypedDict):
    """A `CheckoutChanges` as a plain dict."""

    line_items: NotRequired[Sequence[LineItemInput | LineItemInputDict]]
    buyer: NotRequired[BuyerInput | BuyerInputDict]
    context: NotRequired[Context | ContextDict]
    attribution: NotRequired[Mapping[str, str]]
    discounts: NotRequired[DiscountsInput | DiscountsInputDict]
    fulfillment: NotRequired[FulfillmentInput | FulfillmentInputDict]
    payment: NotRequired[PaymentInput | PaymentInputDict]
    shipping_address: NotRequired[DestinationInput | DestinationInputDict]
    """Becomes the one destination."""
    shipping_option_id: NotRequired[str]
    """The id of one of the shipping options."""


class CheckoutCompleteRequest(Model):
    """The payment. Of `buyer`, only `consent` is read."""

    payment: PaymentInput | None = None
    buyer: BuyerInput | None = None
    attribution: Attribution | None = None
    ap2: Ap2Mandate | None = None


class CheckoutCompleteRequestDict(TypedDict):
    """A `CheckoutCompleteRequest` as a plain dict."""

    payment: NotRequired[PaymentInput | PaymentInputDict]
    buyer: NotRequired[BuyerInput | BuyerInputDict]
    attribution: NotRequired[Mapping[str, str]]
    ap2: NotRequired[Ap2Mandate | Ap2MandateDict]


class CheckoutCreateRequest(Model):
    """Whatever is known so far. `line_items` may be empty, and may be left out beside `cart_id`."""

    line_items: list[LineItemInput] | None = None
    buyer: BuyerInput | None = None
    context: Context | None = None
    attribution: Attribution | None = None
    discounts: DiscountsInput | None = None
    fulfillment: FulfillmentInput | None = None
    payment: PaymentInput | None = None
    cart_id: str | None = None
    """A cart whose lines, buyer, context and codes to take over."""


class CheckoutCreateRequestDict(TypedDict):
    """A `CheckoutCreateRequest` as a plain dict."""

    line_items: NotRequired[Sequence[LineItemInput | LineItemInputDict]]
    buyer: NotRequired[BuyerInput | BuyerInputDict]
    context: NotRequired[Context | ContextDict]
    attribution: NotRequired[Mapping[str, str]]
    discounts: NotRequired[DiscountsInput | DiscountsInputDict]
    fulfillment: NotRequired[FulfillmentInput | FulfillmentInputDict]
    payment: NotRequired[PaymentInput | PaymentInputDict]
    cart_id: NotRequired[str]
    """A cart whose lines, buyer, context and codes to take over."""


class CheckoutUpdateRequest(Model):
    """The checkout's whole new contents."""

    line_items: list[LineItemInput]
    buyer: BuyerInput | None = None
    context: Context | None = None
    attribution: Attribution | None = None
    discounts: DiscountsInput | None = None
    fulfillment: FulfillmentInput | None = None
    payment: PaymentInput | None = None


class CheckoutUpdateRequestDict(TypedDict):
    """A `CheckoutUpdateRequest` as a plain dict."""

    line_items: Sequence[LineItemInput | LineItemInputDict]
    buyer: NotRequired[BuyerInput | BuyerInputDict]
    context: NotRequired[Context | ContextDict]
    attribution: NotRequired[Mapping[str, str]]
    discounts: NotRequired[DiscountsInput | DiscountsInputDict]
    fulfillment: NotRequired[FulfillmentInput | FulfillmentInputDict]
    payment: NotRequired[PaymentInput | PaymentInputDict]


class Geo(Model):
    """A point, in WGS 84 degrees."""

    latitude: float
    longitude: float


class GeoDict(TypedDict):
    """A `Geo` as a plain dict."""

    latitude: float
    longitude: float


class Distance(Model):
    """Within reach of a point, as the crow flies."""

    center: Geo
    max: float
    """Meters."""


class DistanceDict(TypedDict):
    """A `Distance` as a plain dict."""

    center: Geo | GeoDict
    max: float
    """Meters."""


class ErrorResponse(Model):
    """A 200 reply with no resource: it does not exist, or could not be made. `ucp.status` is `error`."""

    ucp: Envelope
    messages: list[Message]
    continue_url: str | None = None
    """A page where the buyer can carry on instead."""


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


class PriceFilter(Model):
    """Inclusive bounds in minor units."""

    min: int | None = None
    max: int | None = None


class PriceFilterDict(TypedDict):
    """A `PriceFilter` as a plain dict."""

    min: NotRequired[int]
    max: NotRequired[int]


class SelectedOption(Model):
    """One value of one option, such as Color: Blue."""

    name: str
    label: str


class SelectedOptionDict(TypedDict):
    """A `SelectedOption` as a plain dict."""

    name: str
    label: str


class Filters(Model):
    """Conditions that must all hold."""

    categories: list[str] | None = None
    """Any one of these, in any case or number."""
    price: PriceFilter | None = None
    available: bool | None = None
    """Beyond UCP: true keeps only variants that can be bought now."""
    brands: list[str] | None = None
    """Beyond UCP: any one of these."""
    options: list[SelectedOption] | None = None
    """Beyond UCP: for each option named, any one of its labels."""


class FiltersDict(TypedDict):
    """A `Filters` as a plain dict."""

    categories: NotRequired[list[str]]
    """Any one of these, in any case or number."""
    price: NotRequired[PriceFilter | PriceFilterDict]
    available: NotRequired[bool]
    """Beyond UCP: true keeps only variants that can be bought now."""
    brands: NotRequired[list[str]]
    """Beyond UCP: any one of these."""
    options: NotRequired[Sequence[SelectedOption | SelectedOptionDict]]
    """Beyond UCP: for each option named, any one of its labels."""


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


class HoursFilter(Model):
    """Open at a moment."""

    open_at: str
    """RFC 3339, with an offset."""


class HoursFilterDict(TypedDict):
    """A `HoursFilter` as a plain dict."""

    open_at: str
    """RFC 3339, with an offset."""


class InputMatch(Model):
    """A looked-up id that led to this variant."""

    id: str
    match: str | None = None
    """`exact` if it names the variant, `featured` if it names the product."""


class Locality(Model):
    """Part of an address."""

    address_country: str | None = None
    """An ISO 3166-1 code, such as `US`. English names are read too."""
    address_region: str | None = None
    """The state or province, best as its code, such as `CA`."""
    postal_code: str | None = None


class LocalityDict(TypedDict):
    """A `Locality` as a plain dict."""

    address_country: NotRequired[str]
    """An ISO 3166-1 code, such as `US`. English names are read too."""
    address_region: NotRequired[str]
    """The state or province, best as its code, such as `CA`."""
    postal_code: NotRequired[str]


Weekday: TypeAlias = Literal["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
"""The day on which a span of opening begins."""


class WeeklyHours(Model):
    """One span of opening in each week. A day may have several."""

    day: Weekday | str
    opens: str
    """Local time. `00:00` with `23:59` is the whole day."""
    closes: str
    """Local time. One before `opens` is on the next day."""


class SpecialHours(Model):
    """A span of opening, or a closure, that stands in for the weekly hours on some dates."""

    title: str | None = None
    """Such as the holiday's name."""
    valid_from: str
    """The first local date."""
    valid_through: str
    """The last local date."""
    opens: str | None = None
    """Left out with `closes`, the location is closed on these dates."""
    closes: str | None = None


class LocationMatch(Model):
    """An id that was asked for."""

    id: str


class Location(Model):
    """A place that buyers can visit."""

    id: str
    """A pickup's `selected_destination_id`."""
    name: str
    address: PostalAddress | None = None
    geo: Geo | None = None
    amenities: Amenities | None = None
    timezone: str | None = None
    """The IANA zone that its hours are in."""
    hours: list[WeeklyHours] | None = None
    """Absent when they are not known."""
    exception_hours: list[SpecialHours] | None = None
    inputs: list[LocationMatch] | None = None
    """In a lookup, the ids that led here."""


class LocationFilters(Model):
    """A location must pass them all."""

    hours: HoursFilter | None = None
    amenities: list[str] | None = None
    """Such as `dev.ucp.amenity.shopping.in_store_pickup`."""
    items: list[str] | None = None
    """Variant ids that can be collected there now."""


class LocationFiltersDict(TypedDict):
    """A `LocationFilters` as a plain dict."""

    hours: NotRequired[HoursFilter | HoursFilterDict]
    amenities: NotRequired[list[str]]
    """Such as `dev.ucp.amenity.shopping.in_store_pickup`."""
    items: NotRequired[list[str]]
    """Variant ids that can be collected there now."""


class ServiceTarget(Model):
    """Refused: this store's locations have no service areas."""

    point: Geo | None = None
    address: Locality | None = None


class ServiceTargetDict(TypedDict):
    """A `ServiceTarget` as a plain dict."""

    point: NotRequired[Geo | GeoDict]
    address: NotRequired[Locality | LocalityDict]


class LocationLookupRequest(Model):
    """Locations to fetch."""

    ids: list[str]
    """The first 100 are looked up."""
    distance: Distance | None = None
    serves: ServiceTarget | None = None
    filters: LocationFilters | None = None


class LocationLookupRequestDict(TypedDict):
    """A `LocationLookupRequest` as a plain dict."""

    ids: list[str]
    """The first 100 are looked up."""
    distance: NotRequired[Distance | DistanceDict]
    serves: NotRequired[ServiceTarget | ServiceTargetDict]
    filters: NotRequired[LocationFilters | LocationFiltersDict]


class PageRequest(Model):
    """Which page to return."""

    cursor: str | None = None
    """From the previous page."""
    limit: int | None = None
    """Results a page: 10 unless set, and at most 100."""


class PageRequestDict(TypedDict):
    """A `PageRequest` as a plain dict."""

    cursor: NotRequired[str]
    """From the previous page."""
    limit: NotRequired[int]
    """Results a page: 10 unless set, and at most 100."""


class LocationSearchRequest(Model):
    """What to look for. With nothing, every location is listed."""

    query: str | None = None
    """Words of a name, address or amenity."""
    distance: Distance | None = None
    serves: ServiceTarget | None = None
    filters: LocationFilters | None = None
    pagination: PageRequest | None = None


class LocationSearchRequestDict(TypedDict):
    """A `LocationSearchRequest` as a plain dict."""

    query: NotRequired[str]
    """Words of a name, address or amenity."""
    distance: NotRequired[Distance | DistanceDict]
    serves: NotRequired[ServiceTarget | ServiceTargetDict]
    filters: NotRequired[LocationFilters | LocationFiltersDict]
    pagination: NotRequired[PageRequest | PageRequestDict]


class Page(Model):
    """The way to the next page."""

    has_next_page: bool
    cursor: str | None = None
    total_count: int | None = None
    """The results on all pages, partial matches included."""


class LocationsResponse(Model):
    """The locations that fit."""

    ucp: Envelope
    locations: list[Location]
    pagination: Page | None = None
    messages: list[Message] | None = None


class LookupRequest(Model):
    """Ids to resolve."""

    ids: list[str]
    """Product ids, variant ids, handles, SKUs or barcodes."""
    filters: Filters | None = None
    context: Context | None = None


class LookupRequestDict(TypedDict):
    """A `LookupRequest` as a plain dict."""

    ids: list[str]
    """Product ids, variant ids, handles, SKUs or barcodes."""
    filters: NotRequired[Filters | FiltersDict]
    context: NotRequired[Context | ContextDict]


class Price(Model):
    """An amount in the currency's minor units: 1999 is 19.99 USD, and 1999 JPY."""

    amount: int
    currency: str


class PriceRange(Model):
    """The cheapest and dearest variant."""

    min: Price
    max: Price


class Media(Model):
    """A picture. The first is the featured one."""

    type: str
    url: str
    alt_text: str | None = None


class OptionValue(Model):
    """A value that an option can take. Product detail adds how it stands beside the other selections."""

    label: str
    available: bool | None = None
    """A variant with this value can be bought."""
    exists: bool | None = None
    """A variant with this value exists."""


class ProductOption(Model):
    """A way in which variants differ."""

    name: str
    values: list[OptionValue]


class Variant(Model):
    """The thing that is bought. Its id goes into a line item."""

    id: str
    sku: str | None = None
    barcodes: list[Barcode] | None = None
    title: str
    description: Description
    price: Price
    list_price: Price | None = None
    availability: Availability | None = None
    options: list[SelectedOption] | None = None
    media: list[Media] | None = None
    inputs: list[InputMatch] | None = None
    """In a lookup, the ids that led here."""


class Product(Model):
    """A product and the variants that suit the request, best first."""

    id: str
    handle: str | None = None
    title: str
    description: Description
    url: str | None = None
    categories: list[Category] | None = None
    price_range: PriceRange
    media: list[Media] | None = None
    options: list[ProductOption] | None = None
    selected: list[SelectedOption] | None = None
    """In product detail, the selections in force."""
    variants: list[Variant]
    tags: list[str] | None = None
    brand: str | None = None
    """Beyond UCP: a value for the brand filter."""
    match: str | None = None
    """Beyond UCP, in a search by words: `full`, or `partial` if it is only close."""
    unmatched: list[str] | None = None
    """Beyond UCP: the query's words that a partial match does not meet."""


class LookupResponse(Model):
    """The products found. Each unknown id has a `not_found` note."""

    ucp: Envelope
    messages: list[Message] | None = None
    policies: list[Policy] | None = None
    products: list[Product]


class OrderFulfillment(Model):
    """What was promised and what has happened."""

    expectations: list[Expectation] | None = None
    events: list[FulfillmentEvent] | None = None


class OrderQuantity(Model):
    """Units ordered at first, still on the order, and sent."""

    original: int | None = None
    total: int
    fulfilled: int


OrderLineStatus: TypeAlias = Literal["processing", "partial", "fulfilled", "removed"]
"""How far a line has got."""


class OrderLineItem(Model):
    """A line of an order."""

    id: str
    item: Item
    quantity: OrderQuantity
    totals: list[Total]
    status: OrderLineStatus | str


class Order(Model):
    """A paid purchase as it stands now."""

    ucp: Envelope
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
    line_items: list[OrderLineItem]
    messages: list[Message] | None = None


class OrderCancelRequest(Model):
    """Why the order is called off."""

    reason: str | None = None


class OrderCancelRequestDict(TypedDict):
    """A `OrderCancelRequest` as a plain dict."""

    reason: NotRequired[str]


class ProductRequest(Model):
    """A product, and the options chosen so far."""

    id: str
    """A product id or a variant id."""
    selected: list[SelectedOption] | None = None
    preferences: list[str] | None = None
    """Option names, the one to give up last first."""
    filters: Filters | None = None
    context: Context | None = None


class ProductRequestDict(TypedDict):
    """A `ProductRequest` as a plain dict."""

    id: str
    """A product id or a variant id."""
    selected: NotRequired[Sequence[SelectedOption | SelectedOptionDict]]
    preferences: NotRequired[list[str]]
    """Option names, the one to give up last first."""
    filters: NotRequired[Filters | FiltersDict]
    context: NotRequired[Context | ContextDict]


class ProductResponse(Model):
    """One product in detail."""

    ucp: Envelope
    messages: list[Message] | None = None
    policies: list[Policy] | None = None
    product: Product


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


SearchOrder: TypeAlias = Literal["relevance", "price_asc", "price_desc"]
"""Beyond UCP: the order of results."""


class SearchRequest(Model):
    """A query, filters, or both."""

    query: str | None = None
    """Words, a SKU or a sentence. "Under $50" and "not leather" are understood."""
    filters: Filters | None = None
    context: Context | None = None
    pagination: PageRequest | None = None
    sort: SearchOrder | str | None = None


class SearchRequestDict(TypedDict):
    """A `SearchRequest` as a plain dict."""

    query: NotRequired[str]
    """Words, a SKU or a sentence. "Under $50" and "not leather" are understood."""
    filters: NotRequired[Filters | FiltersDict]
    context: NotRequired[Context | ContextDict]
    pagination: NotRequired[PageRequest | PageRequestDict]
    sort: NotRequired[SearchOrder]


class SearchResponse(Model):
    """One page of products, best first."""

    ucp: Envelope
    messages: list[Message] | None = None
    policies: list[Policy] | None = None
    products: list[Product]
    pagination: Page | None = None


class StreamEnd(Model):
    """Why an event stream ended."""

    final: bool
    """True at a final state. When false, reconnect with Last-Event-ID."""
    last_event_id: int
    """The id to resume from."""
