import * as v from "valibot";
import { IdentitySettings } from "../common/identity.ts";
import {
  about,
  CurrencyCode,
  Id,
  integer,
  Label,
  listOf,
  maybe,
  named,
  PriceAmount,
  ReverseDomainName,
  WebUrl,
} from "../primitives.ts";
import { AccessArea } from "../shopping/operation.ts";
import { FeedsOutSettings } from "./feeds/published.ts";
import { FeedSettings } from "./feeds/source.ts";
import { McpSettings } from "./mcp.ts";
import { merchantOperation } from "./operation.ts";
import { MAX_LOCATIONS, StoreLocation } from "./pickup/locations.ts";
import { OriginRule, Platform } from "./platforms.ts";
import { policySettings } from "./policies.ts";
import { SearchSettings } from "./search.ts";
import { ShippingZone } from "./shipping.ts";
import { ShopSettings } from "./shop/connection.ts";
import { TaxSettings } from "./tax.ts";

const Origin = v.pipe(
  WebUrl,
  v.regex(/^https?:\/\/[a-z0-9.:[\]-]+$/, "must be an origin with no path, such as https://shop.example"),
);

const consentOffer = {
  name: ReverseDomainName,
  description: about("The wording shown to the buyer.", Label),
  granted: v.optional(about("The answer until the buyer gives one.", v.boolean()), false),
};

const ConsentOffer = named(
  "ConsentOffer",
  "A use of the buyer's data that the store asks about.",
  v.strictObject({
    ...consentOffer,
    segments: v.optional(
      listOf(named("SegmentOffer", "One channel of a purpose.", v.strictObject(consentOffer)), 20),
      [],
    ),
  }),
);

const CheckoutSettings = named(
  "CheckoutSettings",
  "Rules for carts and checkouts.",
  v.strictObject({
    require_email: v.optional(about("A checkout needs the buyer's email address.", v.boolean()), true),
    require_recipient_name: maybe(
      "A parcel with no name on it is an error for agents too, not a warning.",
      v.boolean(),
    ),
    free_over_shipped_only: maybe("A rate's `free_over` counts only the goods that ship.", v.boolean()),
    review_above: maybe("A total above this needs the buyer's own confirmation.", PriceAmount),
    require_approval: maybe(
      "Only approved platforms may pay by token. The others hand the checkout to the buyer.",
      v.boolean(),
    ),
    lifetime_seconds: v.optional(about("How long a checkout stays open.", integer(1, 604_800)), 21_600),
    cart_lifetime_seconds: v.optional(
      about("How long a cart lasts after its last change.", integer(1, 7_776_000)),
      604_800,
    ),
  }),
);

const StripeSettings = named(
  "StripeSettings",
  "The public half of the Stripe set-up. The secret key is a Worker secret.",
  v.strictObject({
    publishable_key: maybe(
      "Needed for Google Pay.",
      v.pipe(Id, v.regex(/^pk_/, "must be a publishable key, starting with pk_")),
    ),
    google_merchant_id: maybe("From the Google Pay console. With `publishable_key` it turns Google Pay on.", Id),
    network_id: maybe("The id of your Stripe profile, `profile_...`. It turns shared payment tokens on.", Id),
  }),
);

const EmbeddedSettings = named(
  "EmbeddedSettings",
  "Who may frame the cart and checkout pages, and what they may take over.",
  v.strictObject({
    origins: v.optional(listOf(Origin, 100), []),
    delegations: v.optional(
      listOf(
        named(
          "Delegation",
          "A step that a host may handle in its own interface.",
          v.picklist(["payment.instruments_change", "payment.credential", "fulfillment.address_change", "window.open"]),
        ),
        4,
      ),
      [],
    ),
  }),
);

const MerchantWebhook = named(
  "MerchantWebhook",
  "Where the merchant's own system hears of each new or changed order.",
  v.strictObject({
    url: WebUrl,
    secret: v.pipe(
      Id,
      v.regex(
        /^whsec_([A-Za-z0-9+/]{4}){8,}([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$/,
        "must be whsec_ and 24 or more random bytes in base64",
      ),
    ),
    alerts: maybe(
      "Also send `alert.raised` and `alert.cleared`, whose `data` is an alert and not an order.",
      v.boolean(),
    ),
  }),
);

export const UNNAMED_STORE = "Tillhouse store";

export const Settings = named(
  "Settings",
  "The store's whole configuration. Amounts are minor units of its currency.",
  v.strictObject({
    $schema: maybe("For editors; the store ignores it.", v.string()),
    name: v.optional(Label, UNNAMED_STORE),
    currency: v.optional(about("`XXX` until the merchant, or the first import, sets it.", CurrencyCode), "XXX"),
    locale: v.optional(about("The BCP 47 tag by which pages and emails write money.", Id), "en-US"),
    time_zone: maybe("The IANA zone in which the store's days begin, such as `Europe/London`. Left out, UTC.", Id),
    public_url: maybe("The origin in every link. Left out, the origin that each request came to.", Origin),
    links: v.optional(
      listOf(
        named("PolicyLink", "A policy page.", v.strictObject({ type: Id, url: WebUrl, title: v.optional(Label) })),
        20,
      ),
      [],
    ),
    shipping: v.optional(listOf(ShippingZone, 200), []),
    locations: maybe("Shops and pickup points.", listOf(StoreLocation, MAX_LOCATIONS)),
    tax: v.optional(TaxSettings, {}),
    consent: v.optional(listOf(ConsentOffer, 20), []),
    checkout: v.optional(CheckoutSettings, {}),
    authenticate: maybe(
      "What needs a signature or API key. Left out: `completion` and `order` when live, nothing in a sandbox.",
      listOf(AccessArea, 5),
    ),
    platforms: v.optional(listOf(Platform, 200), []),
    platform_origins: maybe("Platforms approved or blocked by the origin of their profile.", listOf(OriginRule, 1000)),
    unapproved_mb_per_day: maybe(
      "Megabytes that buyers and unapproved platforms together may store in a day. Left out, 100.",
      integer(1, 5000),
    ),
    releases: maybe("The UCP releases to serve, by date. Left out, all of them.", listOf(Id, 20, 1)),
    dialect: maybe(
      "`reference` answers as UCP's reference server does, where the specification leaves the choice open.",
      v.picklist(["standard", "reference"]),
    ),
    sign_replies: maybe("Sign every successful REST reply. Left out, only completions and orders are.", v.boolean()),
    ap2: v.optional(about("Offer AP2 mandates.", v.boolean()), false),
    stripe: v.optional(StripeSettings, {}),
    embedded: v.optional(EmbeddedSettings, {}),
    identity: v.optional(IdentitySettings),
    mcp: v.optional(McpSettings),
    webhook: v.optional(MerchantWebhook),
    ...policySettings,
    email_from: maybe(
      "The sender of order confirmations and sign-in codes.",
      v.pipe(Id, v.email("must be an email address")),
    ),
    search: v.optional(SearchSettings),
    shop: v.optional(ShopSettings),
    feed: v.optional(FeedSettings),
    feeds_out: v.optional(FeedsOutSettings),
  }),
  {
    name: "Example Outfitters",
    currency: "USD",
    links: [{ type: "refund_policy", url: "https://shop.example/refunds" }],
    shipping: [
      {
        name: "United States",
        countries: ["US"],
        rates: [{ type: "flat", id: "standard", title: "Standard", amount: 599, free_over: 10000 }],
      },
    ],
    tax: { rates: [{ country: "US", region: "CA", percent: 7.25 }] },
  },
);
export type Settings = v.InferOutput<typeof Settings>;
export type SettingsInput = v.InferInput<typeof Settings>;

const tags = ["Settings"];

export const getSettings = merchantOperation
  .route({
    method: "GET",
    path: "/merchant/settings",
    operationId: "get_settings",
    tags,
    summary: "Get the settings",
    successDescription: "The settings, with defaults filled in.",
  })
  .output(Settings);

export const replaceSettings = merchantOperation
  .route({
    method: "PUT",
    path: "/merchant/settings",
    operationId: "replace_settings",
    tags,
    summary: "Replace the settings",
    description:
      "A field left out returns to its default, except `currency`, which stays. Once a store has products, only an import changes its currency.",
    successDescription: "The settings now in force.",
  })
  .input(Settings)
  .output(Settings);
