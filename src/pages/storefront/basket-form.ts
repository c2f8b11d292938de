import { refusal } from "../../../contracts/errors.ts";
import {
  type Consent,
  type ConsentChoices,
  locality,
  type PostalAddress,
  postalAddress,
} from "../../../contracts/shopping/buyer.ts";
import type { Cart, CartUpdateRequest } from "../../../contracts/shopping/cart.ts";
import type { Checkout, CheckoutUpdateRequest } from "../../../contracts/shopping/checkout.ts";
import type { Destination, FulfillmentInput, FulfillmentMethod } from "../../../contracts/shopping/fulfillment.ts";
import type { LineItemInput } from "../../../contracts/shopping/line-items.ts";
import { billedInstrument } from "../../commerce/baskets/draft.ts";
import { PICKUP } from "../../commerce/locations/pickup.ts";
import { countryCode } from "../../commerce/places.ts";

// An update replaces the whole record, so each function here starts from what is stored and lays the form over it.

export function readQuantity(text: string): number {
  if (/^\d{1,15}$/.test(text.trim())) return Number(text);
  throw refusal("invalid_request", "A quantity must be a whole number.");
}

function linesFrom({ line_items }: Cart, form: URLSearchParams): LineItemInput[] {
  return line_items
    .filter(({ id }) => id !== form.get("remove_line"))
    .map(({ id, item, quantity }) => {
      const typed = form.get(`quantity.${id}`);
      return { id, item: { id: item.id }, quantity: typed ? readQuantity(typed) : quantity };
    })
    .filter(({ quantity }) => quantity > 0);
}

function codesFrom({ discounts }: Cart, form: URLSearchParams): string[] {
  const added = form.get("code")?.trim();
  const kept = (discounts?.codes ?? []).filter(
    (code) => code !== form.get("remove_code") && code.toUpperCase() !== added?.toUpperCase(),
  );
  return added ? [...kept, added] : kept;
}

/** A field that the form lacks stays as it is, and one that was emptied is cleared. */
function overlay(stored: object | undefined, form: URLSearchParams, prefix: string, names: string[]): object {
  const typed = names.flatMap((name) => {
    const text = form.get(prefix + name);
    return text === null ? [] : [[name, text.trim()]];
  });
  const fields = { ...stored, ...Object.fromEntries(typed) };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== "" && value !== undefined));
}

/** A box left as it was keeps its source, so that the store's default never passes for the buyer's word. */
function consentFrom(consent: Consent, form: URLSearchParams): ConsentChoices {
  const ticked = form.getAll("consent");
  const answer = (before: Consent[string], granted: boolean): ConsentChoices[string] => ({
    granted,
    source: granted === before.granted ? before.source : "platform",
  });
  return Object.fromEntries(
    Object.entries(consent).map(([name, purpose]) => {
      // A segment outranks its purpose, so a withdrawal has to reach each of them.
      const withdrawn = purpose.granted && !ticked.includes(name);
      const segments = Object.entries(purpose.segments ?? {}).map(([key, segment]) => [
        key,
        answer(segment, !withdrawn && ticked.includes(key)),
      ]);
      return [name, { ...answer(purpose, ticked.includes(name)), segments: Object.fromEntries(segments) }];
    }),
  );
}

export function cartUpdate(cart: Cart, form: URLSearchParams): CartUpdateRequest {
  const { consent, ...contact } = cart.buyer ?? {};
  return {
    id: cart.id,
    line_items: linesFrom(cart, form),
    buyer: {
      ...overlay(contact, form, "buyer.", ["email", "first_name", "last_name", "phone_number"]),
      consent: consent && form.has("consent_asked") ? consentFrom(consent, form) : undefined,
    },
    context: cart.context,
    discounts: { codes: codesFrom(cart, form) },
  };
}

export function methodOf({ fulfillment }: Checkout): FulfillmentMethod | undefined {
  return fulfillment?.methods?.[0];
}

/** The destination that the page shows: the selected one, or failing that the first address. */
export function shownDestination(checkout: Checkout): Destination | undefined {
  const { type, destinations = [], selected_destination_id } = methodOf(checkout) ?? {};
  const selected = destinations.find(({ id }) => id === selected_destination_id);
  return type === PICKUP ? selected : (selected ?? destinations[0]);
}

/** Whether the form takes the order from shipping to pickup, or back. */
export function switchesMethod(checkout: Checkout, form: URLSearchParams): boolean {
  return form.has("method") && form.get("method") !== methodOf(checkout)?.type;
}

function fulfillmentFrom(checkout: Checkout, form: URLSearchParams): FulfillmentInput | undefined {
  const method = methodOf(checkout);
  const collected = method?.type === PICKUP;
  if (method && (form.get("method") ?? method.type) === PICKUP) {
    const selected_destination_id = form.get("location") ?? (collected ? method.selected_destination_id : undefined);
    return { methods: [{ type: PICKUP, selected_destination_id }] };
  }
  // With no address, the store takes up the one from before the pickup.
  if (collected) return { methods: [{ type: "shipping" }] };
  const shown = shownDestination(checkout);
  const typed: Partial<Destination> = overlay(shown, form, "address.", Object.keys(postalAddress));
  const recountried = form.has("country_shown") && form.get("country_shown") !== (typed.address_country ?? "");
  // The form comes with a country chosen, which alone is not an address.
  const blank = !shown && !recountried && Object.keys(typed).every((name) => name === "address_country");
  if (!method || blank) return method && form.has("method") ? { methods: [{ type: "shipping" }] } : undefined;
  // A region that was left as it stood belongs to the country before.
  if (recountried && shown?.address_country && typed.address_region === shown.address_region) {
    delete typed.address_region;
  }

  const edited = { id: "buyer", ...typed };
  const destinations = shown ? method.destinations?.map((own) => (own === shown ? edited : own)) : [edited];
  const other = form.get("use_destination");
  const moved =
    other !== null || countryCode(typed.address_country ?? "") !== countryCode(shown?.address_country ?? "");
  const rate = moved ? undefined : (form.get("rate") ?? method.groups?.[0]?.selected_option_id);
  const selected_destination_id = other ?? edited.id;
  return {
    methods: [{ type: "shipping", destinations, selected_destination_id, groups: [{ selected_option_id: rate }] }],
  };
}

/** The billing address that decides the tax when nothing ships, if an agent or a host gave one. */
export function shownBilling({ payment }: Checkout): PostalAddress | undefined {
  const address = billedInstrument(payment?.instruments)?.billing_address;
  return countryCode(address?.address_country ?? "") ? address : undefined;
}

/** Where the buyer says that they live goes to that billing address, or else to the context. */
function whereaboutsFrom(
  checkout: Checkout,
  form: URLSearchParams,
): Pick<CheckoutUpdateRequest, "context" | "payment"> {
  const { context, payment } = checkout;
  const country = form.get("billing.address_country");
  if (country === null) return { context, payment };
  const billing = shownBilling(checkout);
  const stored = billing ?? context;
  // What the form still holds of another country's region and postal code is not carried over.
  const moved = countryCode(country) !== countryCode(stored?.address_country ?? "");
  const typed = moved
    ? new URLSearchParams({
        "billing.address_country": country,
        "billing.address_region": "",
        "billing.postal_code": "",
      })
    : form;
  const edited = overlay(stored, typed, "billing.", Object.keys(locality));
  if (!billing) return { context: edited, payment };
  const instruments = payment?.instruments?.map((each) =>
    each.billing_address === billing ? { ...each, billing_address: edited } : each,
  );
  return { context, payment: { instruments } };
}

export function checkoutUpdate(checkout: Checkout, form: URLSearchParams): CheckoutUpdateRequest {
  return {
    ...cartUpdate(checkout, form),
    fulfillment: fulfillmentFrom(checkout, form),
    ...whereaboutsFrom(checkout, form),
  };
}

/** What a page showed of the things that an agent may change while it is open. A form brings it back. */
export function termsShown(basket: Cart | Checkout): string {
  const lines = basket.line_items.map(({ id, item, quantity }) => [id, item.id, quantity]);
  const collected = "status" in basket && methodOf(basket)?.type === PICKUP;
  return JSON.stringify([
    lines,
    "status" in basket ? shownDestination(basket) : undefined,
    ...(collected ? [PICKUP] : []),
  ]);
}

/** Whether the record changed behind the page. Its quantities then belong to other lines, and are taken out. */
export function dropIfStale(basket: Cart | Checkout, form: URLSearchParams): boolean {
  const stale = form.has("shown") && form.get("shown") !== termsShown(basket);
  if (stale) for (const { id } of basket.line_items) form.delete(`quantity.${id}`);
  return stale;
}
