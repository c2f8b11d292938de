import type { Discount } from "../../contracts/merchant/discounts.ts";
import type { Settings } from "../../contracts/merchant/settings.ts";
import type { AppliedDiscount } from "../../contracts/shopping/discount.ts";
import type { Message } from "../../contracts/shopping/envelope.ts";
import type { Total } from "../../contracts/shopping/line-items.ts";
import { unmetConsent } from "./consent.ts";
import { chooseDiscounts, type Reduction, reduceLines, reduceShipping } from "./discounts.ts";
import type { Draft } from "./draft.ts";
import { type Offer, type OfferedLine, offerLines } from "./lines.ts";
import { recoverable, warning } from "./messages.ts";
import { formatMoney, sum } from "./money.ts";
import { type Place, placeOf } from "./places.ts";
import { quoteShipping, type ShippingQuote } from "./shipping.ts";
import { type Tax, taxOn } from "./tax.ts";

export interface QuotedLine extends Omit<OfferedLine, "grams" | "taxable"> {
  discount: number;
  /** What the buyer pays for the line, tax included. A return gives this back. */
  paid: number;
}

/** A draft, priced. */
export interface Quote {
  currency: string;
  lines: QuotedLine[];
  discounts: AppliedDiscount[];
  /** The discounts that an order would use up. */
  discount_ids: string[];
  /** Absent when nothing needs shipping. */
  shipping?: Omit<ShippingQuote, "gaps"> | undefined;
  totals: Total[];
  total: number;
  tax: number;
  /** Each error among them stands in the way of completion. */
  messages: Message[];
}

export interface PricingInputs {
  settings: Settings;
  offers: ReadonlyMap<string, Offer>;
  /** Every automatic discount, and those whose code the draft holds. */
  discounts: readonly Discount[];
  now: number;
}

export type BasketKind = "cart" | "checkout";

const EMAIL = /^[^\s@<>,;"]+@[^\s@<>,;".]+(\.[^\s@<>,;".]+)+$/;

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

/** Goods are taxed where they go. With nothing to ship, the billing address stands in, and then the context's hint. */
function taxPlace(draft: Draft, shipping: ShippingQuote | undefined): Place | undefined {
  if (shipping?.destination) return placeOf(shipping.destination);
  const instrument = draft.instruments?.find(({ selected }) => selected) ?? draft.instruments?.[0];
  return placeOf(instrument?.billing_address) ?? placeOf(draft.context);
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
  tax: Tax | undefined;
}

/** Included tax has no row, since the rows must add up; the total's label states it. */
function totalsOf(bill: Bill, money: (amount: number) => string): { totals: Total[]; total: number } {
  const { tax } = bill;
  const rows: Total[] = [{ type: "subtotal", display_text: "Subtotal", amount: bill.subtotal }];
  if (bill.offLines > 0) rows.push({ type: "items_discount", display_text: "Discounts", amount: -bill.offLines });
  if (bill.shipping !== undefined) rows.push({ type: "fulfillment", display_text: "Shipping", amount: bill.shipping });
  if (bill.offShipping > 0) rows.push({ type: "discount", display_text: "Free shipping", amount: -bill.offShipping });
  if (tax && !tax.included) rows.push({ type: "tax", display_text: tax.title, amount: tax.amount });
  const total = sum(rows.map(({ amount }) => amount));
  const label = tax?.included && tax.amount > 0 ? `Total (includes ${money(tax.amount)} ${tax.title})` : "Total";
  return { totals: [...rows, { type: "total", display_text: label, amount: total }], total };
}

/** Prices a draft: lines, then discounts on lines, shipping, discounts on shipping, and tax. */
export function quote(kind: BasketKind, draft: Draft, { settings, offers, discounts, now }: PricingInputs): Quote {
  const money = (amount: number): string => formatMoney(amount, settings.currency, settings.locale);
  const { lines, gaps } = offerLines(draft.lines, offers);

  const { accepted, warnings } = chooseDiscounts(discounts, draft.codes, { lines, now, money });
  const onLines = reduceLines(accepted, lines);
  const nets = lines.map((line, index) => line.subtotal - sum(onLines.map(({ byLine }) => byLine[index] ?? 0)));

  const physical = lines.filter(({ digital }) => !digital);
  const parcel = { grams: sum(physical.map(({ grams, quantity }) => grams * quantity)), value: sum(nets) };
  const shipping =
    kind === "checkout" && physical.length > 0 ? quoteShipping(settings, draft.shipping, parcel) : undefined;
  const postage = shipping?.selected?.amount;
  const onShipping = reduceShipping(accepted, postage ?? 0);
  const offShipping = sum(onShipping.map(({ amount }) => amount));

  const taxable = lines.map((line, index) => (line.taxable ? (nets[index] ?? 0) : 0));
  const tax = taxOn(settings.tax, taxPlace(draft, shipping), taxable, (postage ?? 0) - offShipping);

  const subtotal = sum(lines.map((line) => line.subtotal));
  const reductions = [...onLines, ...onShipping];
  return {
    currency: settings.currency,
    lines: lines.map(({ grams: _grams, taxable: _taxable, ...line }, index) => {
      const net = nets[index] ?? 0;
      return {
        ...line,
        discount: line.subtotal - net,
        paid: net + (tax && !tax.included ? (tax.byLine[index] ?? 0) : 0),
      };
    }),
    discounts: reductions.filter(({ amount, discount }) => amount > 0 || discount.code !== undefined).map(applied),
    discount_ids: reductions.filter(({ amount }) => amount > 0).map(({ discount }) => discount.id),
    shipping: shipping && { destination: shipping.destination, options: shipping.options, selected: shipping.selected },
    ...totalsOf({ subtotal, offLines: subtotal - parcel.value, shipping: postage, offShipping, tax }, money),
    tax: tax?.amount ?? 0,
    messages: [
      ...gaps,
      ...(kind === "checkout" ? checkoutGaps(draft, settings) : []),
      ...(shipping?.gaps ?? []),
      ...warnings,
      ...unmetConsent(draft),
      ...unacceptedClaims(draft),
    ],
  };
}
