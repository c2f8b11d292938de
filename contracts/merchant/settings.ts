import * as v from "valibot";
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
import { merchantOperation } from "./operation.ts";
import { Platform } from "./platforms.ts";

const Country = v.pipe(v.string(), v.regex(/^[A-Z]{2}$/, "must be a two-letter ISO 3166-1 code, such as US"));
const Origin = v.pipe(
  WebUrl,
  v.regex(/^https?:\/\/[a-z0-9.:[\]-]+$/, "must be an origin with no path, such as https://shop.example"),
);

const rate = {
  id: about("The option id that agents choose.", Id),
  title: Label,
  description: maybe("Such as the time it takes.", Label),
  carrier: v.optional(Label),
  free_over: maybe("Free once the goods cost this much after discounts.", PriceAmount),
};

// These two spell out `named`, because `v.variant` needs to see the object under the annotations.
const FlatRate = v.pipe(
  v.strictObject({ type: v.literal("flat"), ...rate, amount: PriceAmount }),
  v.title("FlatRate"),
  v.description("One price for any parcel."),
);

const WeightRate = v.pipe(
  v.strictObject({
    type: v.literal("weight"),
    ...rate,
    brackets: listOf(
      named(
        "WeightBracket",
        "The price up to a weight.",
        v.strictObject({ up_to_grams: integer(1), amount: PriceAmount }),
      ),
      100,
      1,
    ),
  }),
  v.title("WeightRate"),
  v.description("A price by weight. A parcel heavier than every bracket is not offered this rate."),
);

export const ShippingRate = named(
  "ShippingRate",
  "A way to ship within a zone.",
  v.variant("type", [FlatRate, WeightRate]),
);
export type ShippingRate = v.InferOutput<typeof ShippingRate>;

export const ShippingZone = named(
  "ShippingZone",
  "Where some rates apply. An address takes the first zone that fits it.",
  v.strictObject({
    name: Label,
    countries: maybe("Left out, every country.", listOf(Country, 300, 1)),
    regions: maybe("Region codes, such as `AK`. Left out, every region.", listOf(Label, 300, 1)),
    postal_prefixes: v.optional(listOf(Label, 1000, 1)),
    rates: about("With none, the store does not ship to this zone.", listOf(ShippingRate, 20)),
  }),
);
export type ShippingZone = v.InferOutput<typeof ShippingZone>;

export const TaxRate = named(
  "TaxRate",
  "One row of the tax table. The most specific row that fits is the whole rate; rows are not added up.",
  v.strictObject({
    country: Country,
    region: v.optional(Label),
    postal_prefix: v.optional(Label),
    percent: about("Such as 7.25, with up to four decimals.", v.pipe(v.number(), v.minValue(0), v.maxValue(100))),
    title: v.optional(Label, "Tax"),
    on_shipping: v.optional(about("Shipping is taxed too.", v.boolean()), false),
  }),
);
export type TaxRate = v.InferOutput<typeof TaxRate>;

const TaxSettings = named(
  "TaxSettings",
  "How tax is worked out.",
  v.strictObject({
    inclusive: v.optional(about("Prices and shipping rates already hold the tax.", v.boolean()), false),
    rates: v.optional(listOf(TaxRate, 10_000), []),
  }),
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
    review_above: maybe("A total above this needs the buyer's own confirmation.", PriceAmount),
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
    network_id: maybe("The Stripe profile that agents grant shared payment tokens to.", Id),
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
  }),
);

export const Settings = named(
  "Settings",
  "The store's whole configuration. Amounts are minor units of its currency.",
  v.strictObject({
    $schema: maybe("For editors; the store ignores it.", v.string()),
    name: v.optional(Label, "Tillhouse store"),
    currency: v.optional(about("`XXX` until the merchant, or the first import, sets it.", CurrencyCode), "XXX"),
    locale: v.optional(about("The BCP 47 tag by which pages and emails write money.", Id), "en-US"),
    public_url: maybe("The origin in every link. Left out, the origin that each request came to.", Origin),
    links: v.optional(
      listOf(
        named("PolicyLink", "A policy page.", v.strictObject({ type: Id, url: WebUrl, title: v.optional(Label) })),
        20,
      ),
      [],
    ),
    shipping: v.optional(listOf(ShippingZone, 200), []),
    tax: v.optional(TaxSettings, {}),
    consent: v.optional(listOf(ConsentOffer, 20), []),
    checkout: v.optional(CheckoutSettings, {}),
    authenticate: maybe(
      "What needs a signature or API key. Left out: `completion` and `order` when live, nothing in a sandbox.",
      listOf(AccessArea, 5),
    ),
    platforms: v.optional(listOf(Platform, 200), []),
    releases: maybe("The UCP releases to serve, by date. Left out, all of them.", listOf(Id, 20, 1)),
    ap2: v.optional(about("Offer AP2 mandates.", v.boolean()), false),
    stripe: v.optional(StripeSettings, {}),
    embedded: v.optional(EmbeddedSettings, {}),
    webhook: v.optional(MerchantWebhook),
    email_from: maybe("The sender of order confirmations.", v.pipe(Id, v.email("must be an email address"))),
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

export const Checklist = named(
  "Checklist",
  "What a store needs before it takes real orders.",
  v.object({
    mode: named("Mode", "Whether payments are real.", v.picklist(["live", "sandbox"])),
    checks: v.array(
      named(
        "Check",
        "One thing to have in place.",
        v.object({
          id: v.string(),
          title: v.string(),
          passed: v.boolean(),
          advice: about("What to do if it fails.", v.string()),
        }),
      ),
    ),
  }),
);
export type Checklist = v.InferOutput<typeof Checklist>;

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

export const getChecklist = merchantOperation
  .route({
    method: "GET",
    path: "/merchant/checklist",
    operationId: "get_checklist",
    tags,
    summary: "Get the go-live checklist",
    successDescription: "Each check and its result.",
  })
  .output(Checklist);
