import type { Settings } from "../../../contracts/merchant/settings.ts";
import type { Attribution, BuyerInput, Context, PostalAddress } from "../../../contracts/shopping/buyer.ts";
import { CONSENT, DISCOUNT, FULFILLMENT } from "../../../contracts/shopping/capabilities.ts";
import type { CheckoutCompleteRequest, CheckoutCreateRequest } from "../../../contracts/shopping/checkout.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import type { Destination, FulfillmentInput } from "../../../contracts/shopping/fulfillment.ts";
import type { LineItemInput } from "../../../contracts/shopping/line-items.ts";
import type { PaymentInput, PaymentInstrument } from "../../../contracts/shopping/payment.ts";
import { PICKUP, pickupLocations } from "../locations/pickup.ts";
import { recoverable } from "../messages.ts";
import { type ConsentAnswers, mergeConsent } from "./consent.ts";

export interface DraftLine {
  id: string;
  variant_id: string;
  /** Zero when a new line was asked for in a unit that the store does not sell in. */
  quantity: number;
  wrong_unit?: true;
}

export interface ShippingChoice {
  destinations: Destination[];
  destination_id?: string | undefined;
  option_id?: string | undefined;
  /** Set when the request asked for a kind of fulfillment that the store lacks. */
  unsupported?: Message | undefined;
}

export interface PickupChoice {
  location_id?: string | undefined;
  option_id?: string | undefined;
  /** Set when the request asked for more than one method. */
  unsupported?: Message | undefined;
  /** The shipping that was chosen before, for a buyer who changes their mind again. */
  set_aside?: ShippingChoice | undefined;
}

/** What the buyer asked for. Prices and availability are worked out from it afresh at each change. */
export interface Draft {
  lines: DraftLine[];
  /** How many line ids have been given out, so that none is used twice. */
  line_count: number;
  buyer?: Omit<BuyerInput, "consent"> | undefined;
  consent: ConsentAnswers;
  context?: Context | undefined;
  attribution?: Attribution | undefined;
  codes: string[];
  /** At most one of these two is set. */
  shipping?: ShippingChoice | undefined;
  pickup?: PickupChoice | undefined;
  instruments?: PaymentInstrument[] | undefined;
  /** The billing address from before a completion, which still decides the tax if the instrument paid with has none. */
  billing?: PostalAddress | undefined;
}

/** The instrument whose billing address counts. */
export function billedInstrument(instruments: readonly PaymentInstrument[] = []): PaymentInstrument | undefined {
  return instruments.find(({ selected }) => selected) ?? instruments[0];
}

export const EMPTY_DRAFT: Draft = { lines: [], line_count: 0, consent: {}, codes: [] };

function isEach(unit: LineItemInput["item"]["quantity_unit"]): boolean {
  return unit === undefined || (unit.unit === "C62" && (unit.scale ?? 0) === 0);
}

/** A line keeps its id when the request names it, or failing that when it is for the same variant. */
function reviseLines(earlier: Draft, inputs: readonly LineItemInput[]): Pick<Draft, "lines" | "line_count"> {
  const unclaimed = new Map(earlier.lines.map((line) => [line.id, line]));
  const claim = (line: DraftLine | undefined): DraftLine | undefined =>
    line && unclaimed.delete(line.id) ? line : undefined;
  const named = inputs.map(({ id }) => claim(id === undefined ? undefined : unclaimed.get(id)));
  let count = earlier.line_count;
  const lines = inputs.map(({ item, quantity }, index): DraftLine => {
    const before = named[index] ?? claim([...unclaimed.values()].find((line) => line.variant_id === item.id));
    const line = { id: before?.id ?? `li_${++count}`, variant_id: item.id, quantity };
    return isEach(item.quantity_unit) ? line : { ...line, quantity: 0, ...before, wrong_unit: true };
  });
  return { lines, line_count: count };
}

type Methods = NonNullable<FulfillmentInput["methods"]>;

function unsupportedIn(methods: Methods, hasPickup: boolean): Message | undefined {
  const types = [undefined, "shipping", ...(hasPickup ? [PICKUP] : [])];
  const other = methods.findIndex(({ type }) => !types.includes(type));
  if (other >= 0)
    return recoverable(
      "invalid",
      `$.fulfillment.methods[${other}].type`,
      hasPickup ? "Use the type `shipping` or `pickup`." : "This store only ships. Use the type `shipping`.",
    );
  return methods.length > 1
    ? recoverable("invalid", "$.fulfillment.methods", "An order goes to one address. Send one method.")
    : undefined;
}

function optionIn({ groups }: Methods[number]): string | undefined {
  return groups?.find((group) => group.selected_option_id !== undefined)?.selected_option_id;
}

function reviseShipping(earlier: ShippingChoice | undefined, method: Methods[number]): ShippingChoice {
  const known = (id: string | undefined): Destination | undefined =>
    earlier?.destinations.find((destination) => destination.id === id);
  const selected = known(method.selected_destination_id);
  const destinations = new Map<string, Destination>();
  (method.destinations ?? (selected ? [selected] : [])).forEach(({ id, type: _type, ...address }, index) => {
    let key = id || `dest_${index + 1}`;
    while (destinations.has(key)) key += "_";
    const fields = Object.keys(address).length === 0 ? known(id) : address;
    destinations.set(key, { ...fields, id: key, type: "shipping_address" });
  });
  return {
    destinations: [...destinations.values()],
    destination_id: method.selected_destination_id,
    option_id: optionIn(method),
  };
}

/** An update may leave a method's type out. Unless it brings an address, a pickup then stays one. */
function isPickup({ id, type, destinations }: Methods[number], earlier: Draft): boolean {
  return type === undefined ? id === PICKUP || (earlier.pickup !== undefined && !destinations) : type === PICKUP;
}

function reviseFulfillment(earlier: Draft, methods: Methods, settings: Settings): Pick<Draft, "shipping" | "pickup"> {
  const [method] = methods;
  if (!method) return {};
  const [first, second] = pickupLocations({ settings });
  const unsupported = unsupportedIn(methods, first !== undefined);
  const set_aside = earlier.shipping ?? earlier.pickup?.set_aside;
  if (isPickup(method, earlier) && (first || earlier.pickup)) {
    // A lone location is noted by its id, so that no other takes its place when the settings change.
    const location_id = method.selected_destination_id ?? (second ? undefined : first?.id);
    return { pickup: { location_id, option_id: optionIn(method), unsupported, set_aside } };
  }
  const isBare = !method.destinations && method.selected_destination_id === undefined && !optionIn(method);
  const resumed = isBare ? earlier.pickup?.set_aside : undefined;
  return { shipping: { ...(resumed ?? reviseShipping(set_aside, method)), unsupported } };
}

export function withoutCredentials(payment: PaymentInput | undefined): PaymentInstrument[] | undefined {
  return payment?.instruments?.map(({ credential: _never, ...instrument }) => instrument);
}

/**
 * Replaces a draft with a request. An extension that the caller did not negotiate is left as it was,
 * since the buyer may have filled it in on the store's page.
 */
export function revise(
  earlier: Draft,
  input: CheckoutCreateRequest,
  capabilities: readonly string[],
  settings: Settings,
): Draft {
  const { consent, ...contact } = input.buyer ?? {};
  return {
    ...reviseLines(earlier, input.line_items ?? []),
    buyer: Object.keys(contact).length > 0 ? contact : undefined,
    consent: mergeConsent(settings.consent, earlier.consent, capabilities.includes(CONSENT) ? consent : undefined),
    context: input.context,
    attribution: input.attribution ?? earlier.attribution,
    codes: capabilities.includes(DISCOUNT) ? (input.discounts?.codes ?? []) : earlier.codes,
    ...(capabilities.includes(FULFILLMENT)
      ? reviseFulfillment(earlier, input.fulfillment?.methods ?? [], settings)
      : { shipping: earlier.shipping, pickup: earlier.pickup }),
    instruments: withoutCredentials(input.payment),
  };
}

/** A completion may add consent, attribution and the instrument, and changes nothing else. */
export function atCompletion(
  earlier: Draft,
  input: CheckoutCompleteRequest,
  capabilities: readonly string[],
  settings: Settings,
): Draft {
  const consent = capabilities.includes(CONSENT) ? input.buyer?.consent : undefined;
  return {
    ...earlier,
    consent: mergeConsent(settings.consent, earlier.consent, consent),
    attribution: input.attribution ?? earlier.attribution,
    instruments: withoutCredentials(input.payment) ?? earlier.instruments,
    billing: billedInstrument(earlier.instruments)?.billing_address ?? earlier.billing,
  };
}

/** The cart's contents win; the request fills in only what the cart does not hold. */
export function fromCart(cart: Draft, request: Draft): Draft {
  return {
    ...request,
    lines: cart.lines,
    line_count: cart.line_count,
    buyer: cart.buyer ?? request.buyer,
    consent: { ...request.consent, ...cart.consent },
    context: cart.context ?? request.context,
    attribution: cart.attribution ?? request.attribution,
    codes: cart.codes.length > 0 ? cart.codes : request.codes,
  };
}

/** A draft with another's lines and codes, or the same draft if it has them already. */
export function withContentsOf(draft: Draft, { lines, line_count, codes }: Draft): Draft {
  const same = JSON.stringify([draft.lines, draft.codes]) === JSON.stringify([lines, codes]);
  return same ? draft : { ...draft, lines, line_count: Math.max(line_count, draft.line_count), codes };
}
