import type { Settings } from "../../../contracts/merchant/settings.ts";
import type { TaxDetail } from "../../../contracts/merchant/tax.ts";
import type { AppliedDiscount } from "../../../contracts/shopping/discount.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import type { Total } from "../../../contracts/shopping/line-items.ts";
import { isOnWholeOrder } from "../discounts/scope.ts";
import {
  chooseDiscounts,
  type KnownDiscount,
  needlessCodeWarnings,
  type Reduction,
  reduceLines,
  reduceShipping,
  wrongRateWarnings,
} from "../discounts.ts";
import { type PickupQuote, pickupWanted, quotePickup } from "../locations/pickup.ts";
import { recoverable, warning } from "../messages.ts";
import { formatMoney, sum } from "../money.ts";
import { couponReductions, offersAt, type Pricing, quoteOutside, settingsUnder } from "../outside/pricing.ts";
import {
  type OpenQuestion,
  type OutsideQuote,
  type OutsideService,
  outsideServiceOf,
  type QuoteAnswer,
} from "../outside/quote.ts";
import { parcelOf, quoteShipping, type ShippingQuote } from "../shipping.ts";
import { taxByLine, taxIn, taxRows } from "../tax/amounts.ts";
import { holdsGoods, offersUnder, tableTax, taxationOf, taxDetail, taxGaps } from "../tax/basket-tax.ts";
import { unmetConsent } from "./consent.ts";
import type { Draft } from "./draft.ts";
import { type Offer, type OfferedLine, offerLines, type VariantChoice } from "./lines.ts";

export interface QuotedLine extends Omit<OfferedLine, "grams" | "taxable" | "categories"> {
  discount: number;
  /** What the buyer pays for the line, tax included. A return gives this back. */
  paid: number;
}

/** A draft, priced. */
export interface Quote {
  currency: string;
  lines: QuotedLine[];
  discounts: AppliedDiscount[];
  /** The positions in `discounts` of those that are on the whole order, if any is. */
  whole_order?: number[] | undefined;
  /** The discounts that an order would use up. */
  discount_ids: string[];
  /** Absent when nothing needs shipping. */
  shipping?: Omit<ShippingQuote, "gaps"> | undefined;
  /** Set in its place when the goods are to be collected. */
  pickup?: Omit<PickupQuote, "gaps"> | undefined;
  totals: Total[];
  total: number;
  tax: number;
  tax_detail?: TaxDetail | undefined;
  /** The outside service's answer that it was priced with, kept so that the same basket is not asked about again. */
  outside?: OutsideQuote | undefined;
  /** What the outside service has yet to be asked. It is never stored. */
  open_question?: OpenQuestion | undefined;
  /** Each error among them stands in the way of completion. */
  messages: Message[];
}

export interface PricingInputs {
  settings: Settings;
  offers: ReadonlyMap<string, Offer>;
  /** The variants of each product whose id a line has in place of a variant's. */
  choices?: ReadonlyMap<string, readonly VariantChoice[]> | undefined;
  /** Every automatic discount, and those whose code the draft holds. */
  discounts: readonly KnownDiscount[];
  now: number;
  pickupWithheld?: boolean | undefined;
  /** Left out, the one that the settings name, if any. */
  service?: OutsideService | undefined;
  /** Codes that the caller has no guesses left for, which that service must not be asked about. */
  unchecked?: readonly string[] | undefined;
  /** What that service has said. Only a quote whose fingerprint fits the basket is used. */
  outside?: readonly OutsideQuote[] | undefined;
}

export type BasketKind = "cart" | "checkout";

const EMAIL = /^[^\s@<>,;"]+@[^\s@<>,;".]+(\.[^\s@<>,;".]+)+$/;

export function isEmailAddress(text: string): boolean {
  return EMAIL.test(text);
}

function checkoutGaps(draft: Draft, settings: Settings): Message[] {
  const gaps: Message[] = [];
  const email = draft.buyer?.email?.trim();
  if (draft.lines.length === 0) gaps.push(recoverable("missing", "$.line_items", "Add at least one item."));
  if (!email && settings.checkout.require_email) {
    gaps.push(
      recoverable("missing", "$.buyer.email", "The buyer's email address is needed, for the order confirmation."),
    );
  }
  if (email && !EMAIL.test(email))
    gaps.push(recoverable("invalid", "$.buyer.email", "The email address is not in the form name@example.com."));
  return gaps;
}

function unacceptedClaims({ context }: Draft): Message[] {
  if (!context?.eligibility?.length) return [];
  return [warning("eligibility_not_accepted", "$.context.eligibility", "The store gives no benefit for these claims.")];
}

function appliedOf(reductions: Reduction[]): Pick<Quote, "discounts" | "whole_order"> {
  const shown = reductions.filter(({ amount, discount }) => amount > 0 || discount.code !== undefined);
  const wholeOrder = shown.flatMap(({ discount }, index) => (isOnWholeOrder(discount) ? [index] : []));
  return { discounts: shown.map(applied), whole_order: wholeOrder.length > 0 ? wholeOrder : undefined };
}

function applied({ discount, amount, byLine }: Reduction, index: number): AppliedDiscount {
  const shares =
    discount.type === "free_shipping"
      ? [{ path: "$.totals.shipping", amount }]
      : byLine.map((share, line) => ({ path: `$.line_items[${line}]`, amount: share }));
  return {
    code: discount.code,
    title: discount.title,
    amount,
    automatic: discount.code === undefined ? true : undefined,
    method: discount.type === "percentage" ? "each" : "across",
    priority: index + 1,
    allocations: shares.filter((share) => share.amount > 0),
  };
}

interface Bill {
  subtotal: number;
  offLines: number;
  shipping: number | undefined;
  offShipping: number;
  collected: boolean;
  tax: TaxDetail | undefined;
}

/** Included tax has no row, since the rows must add up; the total's label states it. */
function totalsOf(bill: Bill, money: (amount: number) => string): { totals: Total[]; total: number } {
  const taxes = taxRows(bill.tax?.rates ?? []);
  const rows: Total[] = [{ type: "subtotal", display_text: "Subtotal", amount: bill.subtotal }];
  if (bill.offLines > 0) rows.push({ type: "items_discount", display_text: "Discounts", amount: -bill.offLines });
  if (bill.shipping !== undefined) rows.push({ type: "fulfillment", display_text: "Shipping", amount: bill.shipping });
  if (bill.collected) rows.push({ type: "fulfillment", display_text: "Pickup", amount: 0 });
  const waived = bill.offShipping === bill.shipping ? "Free shipping" : "Shipping discount";
  if (bill.offShipping > 0) rows.push({ type: "discount", display_text: waived, amount: -bill.offShipping });
  if (!bill.tax?.included)
    rows.push(...taxes.map(({ title, amount }) => ({ type: "tax", display_text: title, amount })));
  const total = sum(rows.map(({ amount }) => amount));
  const included = taxes.flatMap(({ title, amount }) =>
    bill.tax?.included && amount > 0 ? `${money(amount)} ${title}` : [],
  );
  const label = included.length > 0 ? `Total (includes ${included.join(" and ")})` : "Total";
  return { totals: [...rows, { type: "total", display_text: label, amount: total }], total };
}

/** Lines, then discounts on lines, shipping, discounts on shipping, and tax. An answer stands in for what it holds. */
function price(kind: BasketKind, draft: Draft, inputs: PricingInputs, answer: QuoteAnswer = {}): Pricing {
  const { settings, offers, discounts, now } = inputs;
  const money = (amount: number): string => formatMoney(amount, settings.currency, settings.locale);
  const wanted = kind === "checkout" && holdsGoods(draft, offers) ? pickupWanted(draft, inputs) : undefined;
  const pickup = wanted && quotePickup(wanted, inputs);
  const taxation = taxationOf(settings.tax, draft, offers, pickup?.location?.address);
  const { lines, gaps } = offerLines(draft.lines, offersAt(answer, offersUnder(taxation, offers)), inputs.choices);

  const coupons = answer.coupons && couponReductions(answer.coupons, lines, draft.codes);
  const mayPayUnnamed = !settings.checkout.require_email;
  const { accepted, warnings } = chooseDiscounts(discounts, draft.codes, { lines, now, money, mayPayUnnamed });
  const onLines = coupons?.onLines ?? reduceLines(accepted, lines);
  const nets = lines.map((line, index) => line.subtotal - sum(onLines.map(({ byLine }) => byLine[index] ?? 0)));
  const netLines = lines.map((line, index) => ({ ...line, amount: nets[index] ?? 0 }));

  const parcel = kind === "checkout" && !pickup ? parcelOf(settings, netLines, draft.buyer, now) : undefined;
  const shipping = parcel && quoteShipping(settings, draft.shipping, parcel);
  const postage = shipping?.selected?.amount;
  const onShipping = coupons?.onShipping ?? reduceShipping(accepted, postage ?? 0, shipping?.selected?.id);
  const offShipping = sum(onShipping.map(({ amount }) => amount));

  const netShipping = postage === undefined ? undefined : postage - offShipping;
  const rates = answer.tax ?? tableTax(taxation, netLines, netShipping ?? 0);
  const tax = taxDetail(taxation, rates);
  const added = taxByLine(settings.tax.inclusive ? [] : rates);

  const subtotal = sum(lines.map((line) => line.subtotal));
  const reductions = [...onLines, ...onShipping];
  const collected = pickup?.location !== undefined;
  const priced: Quote = {
    currency: settings.currency,
    lines: netLines.map(({ grams: _grams, taxable: _taxable, categories: _categories, amount, ...line }) => ({
      ...line,
      discount: line.subtotal - amount,
      paid: amount + (added.get(line.id) ?? 0),
    })),
    ...appliedOf(reductions),
    discount_ids: coupons ? [] : reductions.filter(({ amount }) => amount > 0).map(({ discount }) => discount.id),
    shipping: shipping && { destination: shipping.destination, options: shipping.options, selected: shipping.selected },
    pickup: pickup && { location: pickup.location },
    ...totalsOf({ subtotal, offLines: subtotal - sum(nets), shipping: postage, offShipping, collected, tax }, money),
    tax: taxIn(rates),
    tax_detail: tax,
    messages: [
      ...gaps,
      ...(kind === "checkout" ? checkoutGaps(draft, settings) : []),
      ...((shipping ?? pickup)?.gaps ?? []),
      ...(kind === "checkout" ? taxGaps(taxation, netLines, draft) : []),
      ...(coupons?.warnings ?? [...warnings, ...wrongRateWarnings(accepted, draft.codes, shipping)]),
      ...(pickup ? needlessCodeWarnings(accepted, draft.codes) : []),
      ...unmetConsent(draft),
      ...unacceptedClaims(draft),
    ],
  };
  return { quote: priced, taxation, lines: netLines, shipping: netShipping };
}

/** Prices a draft, from the store's own tables or with an outside service's answer. */
export function quote(kind: BasketKind, draft: Draft, inputs: PricingInputs): Quote {
  const service = inputs.service ?? outsideServiceOf(inputs.settings);
  if (!service) return price(kind, draft, inputs).quote;
  const discounts = service.subjects.includes("coupons") ? [] : inputs.discounts;
  const codes = draft.codes.filter((code) => !inputs.unchecked?.includes(code));
  return quoteOutside(kind, { ...draft, codes }, service, inputs.outside ?? [], (answer) =>
    price(kind, draft, { ...inputs, discounts, settings: settingsUnder(inputs.settings, service, answer) }, answer),
  );
}
