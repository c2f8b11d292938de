import * as v from "valibot";
import { ReverseDomainName } from "../../../contracts/primitives.ts";
import type { Buyer } from "../../../contracts/shopping/buyer.ts";
import { AP2, CART, CHECKOUT, CONSENT, DISCOUNT, FULFILLMENT } from "../../../contracts/shopping/capabilities.ts";
import type { Cart } from "../../../contracts/shopping/cart.ts";
import type { Checkout } from "../../../contracts/shopping/checkout.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import type { Fulfillment } from "../../../contracts/shopping/fulfillment.ts";
import type { Item, Total } from "../../../contracts/shopping/line-items.ts";
import type { Caller } from "../callers.ts";
import { availableMethods, pickupLocations, pickupMethod } from "../locations/pickup.ts";
import { type PlacedGoods, withPolicies } from "../policies.ts";
import { buyerLink, capabilitiesOf, embeddedService, envelope, type StoreInfo } from "../store-info.ts";
import { strictUri } from "../text.ts";
import { hidesOrder, withoutOrderDetails } from "../trust/privacy.ts";
import { type Basket, isClosed } from "./basket.ts";
import { checkoutStatus, visibleMessages } from "./checkout-status.ts";
import { consentView } from "./consent.ts";
import type { QuotedLine } from "./quote.ts";

export function itemOf({ variant_id, title, price, image_url }: QuotedLine): Item {
  return { id: variant_id, title, price, image_url: image_url && strictUri(image_url) };
}

export function lineTotals({ subtotal, discount }: QuotedLine): Total[] {
  return [
    { type: "subtotal", amount: subtotal },
    ...(discount > 0 ? [{ type: "items_discount", amount: -discount }] : []),
    { type: "total", amount: subtotal - discount },
  ];
}

export function orderLabel(number: number): string {
  return `#${number}`;
}

function buyerOf({ draft }: Basket, capabilities: readonly string[], store: StoreInfo): Buyer | undefined {
  const consent = capabilities.includes(CONSENT) ? consentView(store.settings.consent, draft.consent) : undefined;
  return consent ? { ...draft.buyer, consent } : draft.buyer;
}

/** A claim that is malformed or repeated is read, but not sent back. */
function contextOf({ context }: Basket["draft"]): Cart["context"] {
  if (!context?.eligibility) return context;
  return {
    ...context,
    eligibility: [...new Set(context.eligibility)].filter((claim) => v.is(ReverseDomainName, claim)),
  };
}

function fulfillmentOf(checkout: Basket, store: StoreInfo): Fulfillment | undefined {
  const { draft, quote, phase } = checkout;
  const line_item_ids = quote.lines.filter(({ digital }) => !digital).map(({ id }) => id);
  const available_methods = phase === "open" ? availableMethods(store, line_item_ids) : undefined;
  if (quote.pickup) {
    const others = phase === "open" ? pickupLocations(store) : [];
    return { methods: [pickupMethod(quote.pickup.location, others, line_item_ids)], available_methods };
  }
  if (!quote.shipping) return undefined;
  const options = quote.shipping.options.map(({ id, title, description, carrier, amount, dates }) => ({
    id,
    title,
    description: description === undefined ? undefined : { plain: description },
    carrier,
    earliest_fulfillment_time: dates?.earliest,
    latest_fulfillment_time: dates?.latest,
    totals: [{ type: "total", amount }],
  }));
  const method = {
    id: "shipping",
    type: "shipping",
    line_item_ids,
    destinations: draft.shipping?.destinations ?? [],
    selected_destination_id: quote.shipping.destination?.id,
    groups: [{ id: "parcel", line_item_ids, options, selected_option_id: quote.shipping.selected?.id }],
  };
  return { methods: [method], available_methods };
}

function contents(
  basket: Basket,
  capabilities: readonly string[],
  store: StoreInfo,
): Omit<Cart, "ucp" | "id" | "messages"> & Pick<Checkout, "links"> {
  const { draft, quote } = basket;
  const open = !isClosed(basket);
  return {
    currency: quote.currency,
    line_items: quote.lines.map((line) => ({
      id: line.id,
      item: itemOf(line),
      quantity: line.quantity,
      totals: lineTotals(line),
    })),
    totals: quote.totals,
    buyer: buyerOf(basket, capabilities, store),
    context: contextOf(draft),
    discounts: capabilities.includes(DISCOUNT) ? { codes: draft.codes, applied: quote.discounts } : undefined,
    links: store.settings.links.map((link) => ({ ...link, url: strictUri(link.url) })),
    continue_url: open ? buyerLink(store.origin, basket.kind, basket) : undefined,
    expires_at: open ? new Date(basket.expires_at).toISOString() : undefined,
  };
}

function goodsIn({ quote }: Basket, { settings, categoriesOf }: StoreInfo): PlacedGoods[] {
  const byCategory = settings.policies?.some(({ categories }) => categories);
  return quote.lines.map(({ product_id, variant_id }, index) => ({
    path: `$.line_items[${index}]`,
    productId: product_id,
    variantId: variant_id,
    categories: (byCategory && categoriesOf?.(product_id)) || [],
  }));
}

export function cartView(cart: Basket, caller: Caller, store: StoreInfo): Cart {
  const capabilities = capabilitiesOf(caller);
  const view: Cart = {
    ucp: { ...envelope(CART, capabilities), services: embeddedService(store, []) },
    id: cart.id,
    messages: visibleMessages(cart, caller),
    ...contents(cart, capabilities, store),
  };
  return withPolicies(view, store.settings, () => goodsIn(cart, store));
}

/** Once AP2 was negotiated for a checkout it stays so, whatever the agent's profile says later. */
export function needsMandate({ owner }: Basket, caller: Caller): boolean {
  return caller.kind === "agent" && (owner.capabilities.includes(AP2) || caller.capabilities.includes(AP2));
}

/** `remarks` are about this one request, and are not kept. */
export function checkoutView(stored: Basket, caller: Caller, store: StoreInfo, remarks: Message[] = []): Checkout {
  const checkout = hidesOrder(stored, caller, store) ? withoutOrderDetails(stored) : stored;
  const capabilities = needsMandate(checkout, caller) ? [...capabilitiesOf(caller), AP2] : capabilitiesOf(caller);
  const { status, messages } = checkoutStatus(checkout, caller, store);
  const { order, draft } = checkout;
  const view: Checkout = {
    ucp: {
      ...envelope(CHECKOUT, capabilities),
      services: isClosed(checkout) ? undefined : embeddedService(store, store.settings.embedded.delegations),
      payment_handlers: store.paymentHandlers,
    },
    id: checkout.id,
    status,
    messages: [...remarks, ...messages],
    ...contents(checkout, capabilities, store),
    fulfillment: capabilities.includes(FULFILLMENT) ? fulfillmentOf(checkout, store) : undefined,
    payment: { instruments: draft.instruments ?? [] },
    order: order && {
      id: order.id,
      label: orderLabel(order.number),
      // UCP requires a link. The checkout's own says no more than that the order was placed.
      permalink_url: order.secret
        ? buyerLink(store.origin, "order", order)
        : buyerLink(store.origin, "checkout", checkout),
    },
  };
  return withPolicies(view, store.settings, () => goodsIn(checkout, store));
}
