import * as v from "valibot";
import { refusal } from "../../../contracts/errors.ts";
import type { Buyer, Consent, ConsentChoices } from "../../../contracts/shopping/buyer.ts";
import {
  AP2,
  CART,
  CHECKOUT,
  CONSENT,
  DISCOUNT,
  FULFILLMENT,
  IDENTITY,
  LOOKUP,
  ORDER,
  SEARCH,
} from "../../../contracts/shopping/capabilities.ts";
import type { Cart } from "../../../contracts/shopping/cart.ts";
import type { Checkout } from "../../../contracts/shopping/checkout.ts";
import type { Destination, Fulfillment } from "../../../contracts/shopping/fulfillment.ts";
import { ConsentFlags } from "../../../contracts/versions/consent-flags.ts";
import { objectsAt } from "../request-addresses.ts";
import { august2026 } from "./2026-08-25.ts";
import { capabilitiesOf, envelopeIn, publishedAt } from "./publication.ts";
import type { Publication, Release, Reply } from "./release.ts";

const version = "2026-04-08";

const publication: Publication = {
  version,
  capabilities: capabilitiesOf(version, {
    [SEARCH]: { page: "catalog/search", schema: "shopping/catalog_search" },
    [LOOKUP]: { page: "catalog/lookup", schema: "shopping/catalog_lookup" },
    [CART]: { page: "cart", schema: "shopping/cart" },
    [CHECKOUT]: { page: "checkout", schema: "shopping/checkout" },
    [ORDER]: { page: "order", schema: "shopping/order" },
    [FULFILLMENT]: { page: "fulfillment", schema: "shopping/fulfillment" },
    [DISCOUNT]: { page: "discount", schema: "shopping/discount" },
    [CONSENT]: { page: "buyer-consent", schema: "shopping/buyer_consent", parents: [CHECKOUT] },
    [IDENTITY]: { page: "identity-linking", schema: "common/identity_linking" },
    [AP2]: { page: "ap2-mandates", schema: "shopping/ap2_mandate", name: "dev.ucp.shopping.ap2_mandate" },
  }),
  overview: publishedAt(version, "specification/overview"),
  bindings: {
    rest: publishedAt(version, "services/shopping/rest.openapi.json"),
    mcp: publishedAt(version, "services/shopping/mcp.openrpc.json"),
    embedded: publishedAt(version, "services/shopping/embedded.openrpc.json"),
  },
  keysMember: "signing_keys",
};

const PURPOSES: { flag: keyof ConsentFlags; purpose: string; segments: string[] }[] = [
  { flag: "analytics", purpose: "dev.ucp.consent.analytics", segments: [] },
  { flag: "preferences", purpose: "dev.ucp.consent.preferences", segments: [] },
  { flag: "marketing", purpose: "dev.ucp.consent.marketing", segments: ["email", "sms"] },
  { flag: "sale_of_data", purpose: "dev.ucp.consent.sale_or_sharing", segments: [] },
];

const WithConsent = v.looseObject({ buyer: v.looseObject({ consent: v.nonNullish(v.unknown()) }) });

function consentUp(sent: unknown): ConsentChoices {
  const flags = v.safeParse(ConsentFlags, sent);
  if (!flags.success) {
    const flag = v.getDotPath(flags.issues[0]);
    const path = flag ? `$.buyer.consent.${flag}` : "$.buyer.consent";
    throw refusal("invalid_request", `${path} must be ${flag ? "true or false" : "an object"}.`, { path });
  }
  const choices: ConsentChoices = {};
  for (const { flag, purpose, segments } of PURPOSES) {
    const granted = flags.output[flag];
    if (granted === undefined) continue;
    const choice = { granted, source: "platform" } as const;
    // A segment outranks its purpose, so a "no" must reach each channel. A "yes" names no channel.
    const channels = granted ? [] : segments.map((segment) => [`${purpose}.${segment}`, choice]);
    choices[purpose] = { ...choice, ...(channels.length > 0 && { segments: Object.fromEntries(channels) }) };
  }
  return choices;
}

/** A flag has no source, so the store's own defaults stay out: sent back, they would pass for the buyer's word. */
function consentDown(consent: Consent): ConsentFlags {
  const answered = PURPOSES.filter(({ purpose }) => consent[purpose]?.source === "platform");
  return Object.fromEntries(answered.map(({ flag, purpose }) => [flag, consent[purpose]?.granted]));
}

function buyerDown({ consent, ...contact }: Buyer): object {
  const flags = consentDown(consent ?? {});
  return Object.keys(flags).length > 0 ? { ...contact, consent: flags } : contact;
}

/**
 * A destination must fit exactly one of two schemas, and anything with a `name` fits both. So a location is sent as
 * an address, with its name on the line that UCP keeps for another name.
 */
function destinationDown({ type: _type, name, ...destination }: Destination): object {
  const { address } = destination;
  if (!address) return destination;
  return { ...destination, ...address, extended_address: [name, address.extended_address].filter(Boolean).join(", ") };
}

/** Here a platform may write a pickup's destinations, and a lone one is its choice. */
function selectLoneLocation(request: unknown): void {
  for (const method of objectsAt(request, "fulfillment", "methods")) {
    const [only, another] = objectsAt(method, "destinations");
    if (method.type === "pickup" && only?.id && !another) method.selected_destination_id ??= only.id;
  }
}

function fulfillmentDown({ methods, ...rest }: Fulfillment): object {
  return {
    ...rest,
    methods: methods?.map((method) => ({
      ...method,
      destinations: method.destinations?.map(destinationDown),
      groups: method.groups?.map((group) => ({
        ...group,
        options: group.options?.map((option) => ({ ...option, description: option.description?.plain })),
      })),
    })),
  };
}

export type AprilCheckout = Omit<Checkout, "buyer" | "fulfillment"> & { buyer?: object; fulfillment?: object };

export function aprilCheckout({ buyer, fulfillment, policies: _later, ...checkout }: Checkout): AprilCheckout {
  return {
    ...checkout,
    ...(buyer && { buyer: buyerDown(buyer) }),
    ...(fulfillment && { fulfillment: fulfillmentDown(fulfillment) }),
  };
}

function cartDown({ buyer, policies: _later, ...cart }: Cart): object {
  if (!buyer) return cart;
  const { consent: _checkoutOnly, ...contact } = buyer;
  return { ...cart, buyer: contact };
}

function replyDown(reply: Reply): object {
  const ucp = envelopeIn(publication, reply.ucp);
  if ("status" in reply) return aprilCheckout({ ...reply, ucp });
  if ("line_items" in reply && !("checkout_id" in reply)) return cartDown({ ...reply, ucp });
  return { ...reply, ucp, ...("policies" in reply && { policies: undefined }) };
}

export const april2026: Release = {
  ...publication,
  requestUp(_operation, input) {
    selectLoneLocation(input);
    if (!v.is(WithConsent, input)) return input;
    return { ...input, buyer: { ...input.buyer, consent: consentUp(input.buyer.consent) } };
  },
  responseDown: (_operation, reply) => replyDown(reply),
  errorDown: august2026.errorDown,
  rpcErrorDown: august2026.rpcErrorDown,
  webhookDown: replyDown,
  signWebhook: august2026.signWebhook,
};
