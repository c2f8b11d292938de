import type { Discount } from "../../../contracts/merchant/discounts.ts";
import type { Settings } from "../../../contracts/merchant/settings.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import type { Draft } from "../baskets/draft.ts";
import type { Offer, OfferedLine } from "../baskets/lines.ts";
import type { BasketKind, Quote } from "../baskets/quote.ts";
import { codeKey, type Reduction } from "../discounts.ts";
import { isError, warning } from "../messages.ts";
import { sum } from "../money.ts";
import { mayBeTaxed, type Taxation } from "../tax/basket-tax.ts";
import { placeGaps } from "../tax/place.ts";
import { taxCodeOf } from "../tax/rates.ts";
import type { TaxableLine } from "../tax/table.ts";
import {
  bears,
  fingerprintOf,
  isSound,
  type OutsideCoupon,
  type OutsideQuote,
  type OutsideService,
  type QuoteAnswer,
  type QuoteFailure,
  type QuoteQuestion,
  unquoted,
} from "./quote.ts";

/** One pass of pricing, with the figures that a question is made of. */
export interface Pricing {
  quote: Quote;
  taxation: Taxation;
  /** After discounts. */
  lines: (OfferedLine & TaxableLine)[];
  shipping: number | undefined;
}

/** The settings with a service in place of the tables for its subjects. Its shipping options make one zone. */
export function settingsUnder(settings: Settings, service: OutsideService, answer: QuoteAnswer): Settings {
  const { name, subjects, tax_included: inclusive = settings.tax.inclusive } = service;
  const rates = (answer.shipping ?? []).map((option) => ({ type: "flat" as const, ...option }));
  return {
    ...settings,
    tax: subjects.includes("tax") ? { ...settings.tax, service: name, inclusive, rates: [] } : settings.tax,
    shipping: subjects.includes("shipping") ? [{ name, rates }] : settings.shipping,
  };
}

/** The offers at a service's prices, where its answer has any. */
export function offersAt({ prices }: QuoteAnswer, offers: ReadonlyMap<string, Offer>): ReadonlyMap<string, Offer> {
  if (!prices) return offers;
  const priceOf = new Map(prices.map(({ variant_id, price }) => [variant_id, price]));
  return new Map([...offers].map(([id, offer]) => [id, { ...offer, price: priceOf.get(id) ?? offer.price }]));
}

/** A service's coupons as reductions, and a warning for each code that it did not take. */
export function couponReductions(
  coupons: readonly OutsideCoupon[],
  lines: readonly OfferedLine[],
  codes: readonly string[],
): { onLines: Reduction[]; onShipping: Reduction[]; warnings: Message[] } {
  const off = ({ shares }: OutsideCoupon, id: string | undefined): number =>
    sum(shares.filter(({ line_id }) => line_id === id).map(({ amount }) => amount));
  const as = ({ code, title }: OutsideCoupon, type: Discount["type"]): Discount => ({
    id: "",
    code,
    title,
    type,
    combines: true,
    priority: 1,
  });
  const taken = new Set(coupons.map(({ code }) => code && codeKey(code)));
  return {
    onLines: coupons.flatMap((coupon) => {
      const byLine = lines.map(({ id }) => off(coupon, id));
      const amount = sum(byLine);
      return amount > 0 || off(coupon, undefined) === 0 ? { discount: as(coupon, "fixed"), amount, byLine } : [];
    }),
    onShipping: coupons
      .map((coupon) => ({ discount: as(coupon, "free_shipping"), amount: off(coupon, undefined), byLine: [] }))
      .filter(({ amount }) => amount > 0),
    warnings: codes.flatMap((code, index) =>
      taken.has(codeKey(code))
        ? []
        : warning("discount_code_invalid", `$.discounts.codes[${index}]`, `The code "${code}" was not accepted.`),
    ),
  };
}

function questionOf({ name, subjects }: OutsideService, draft: Draft, own: Pricing): QuoteQuestion {
  const { settings, ships, address: known } = own.taxation;
  const text = (field: string | undefined): string | undefined => field?.trim() || undefined;
  return {
    service: name,
    currency: own.quote.currency,
    tax_included: settings.inclusive,
    lines: own.lines.map(({ id, variant_id, product_id, quantity, amount, digital, taxable, tax_class }) => ({
      ...{ id, variant_id, product_id, quantity, amount, digital, taxable },
      tax_code: taxCodeOf(settings.codes, tax_class),
    })),
    address: known && {
      street_address: text(known.address.street_address),
      address_locality: text(known.address.address_locality),
      address_region: known.place.region,
      postal_code: text(known.address.postal_code),
      address_country: known.place.country,
    },
    // A cart, or a checkout with no destination, has no shipping for such a service to price or to tax.
    ships: subjects.includes("shipping") ? own.quote.shipping?.destination !== undefined : ships,
    shipping_amount: own.shipping,
    ...(subjects.includes("shipping") && { shipping_option: draft.shipping?.option_id }),
    ...(subjects.includes("coupons") && { codes: draft.codes, email: text(draft.buyer?.email) }),
  };
}

/** A code is answered at once. Without one, a cart is not worth a question. */
function hasCodesFor({ subjects }: OutsideService, { codes }: Draft): boolean {
  return subjects.includes("coupons") && codes.length > 0;
}

/** A question may cost the merchant money, so one about tax or shipping waits until its answer could stand. */
function isWorthAsking(kind: BasketKind, service: OutsideService, draft: Draft, own: Pricing): boolean {
  const { subjects } = service;
  const { settings, ships, address } = own.taxation;
  if (own.quote.pickup) return own.quote.pickup.location !== undefined;
  if (hasCodesFor(service, draft)) return true;
  if (kind === "cart" || !address || placeGaps(settings, address, draft).length > 0) return false;
  const wrong = own.quote.messages.some(
    (message) => isError(message) && message.code === "invalid" && message.path?.startsWith(address.path),
  );
  return (
    !wrong &&
    (!ships || (address.source === "shipping" && (subjects.includes("shipping") || own.shipping !== undefined)))
  );
}

/** An answer stands only if the basket, priced with it, is the one that its tax was worked out for. */
function holds(answer: QuoteAnswer, question: QuoteQuestion, { lines, shipping }: Pricing): boolean {
  const left = new Map<string | undefined, number>(lines.map(({ id, amount }) => [id, amount]));
  const sameShipping = !answer.tax || answer.shipping || shipping === question.shipping_amount;
  return Boolean(sameShipping) && bears(left.set(undefined, shipping ?? 0), answer.tax ?? [], question.tax_included);
}

/**
 * Prices a basket with a service's answer, if one of `known` fits it. Otherwise the quote has an error that stops
 * payment and, unless `known` says that asking has failed, the question to ask.
 */
export function quoteOutside(
  kind: BasketKind,
  draft: Draft,
  service: OutsideService,
  known: readonly OutsideQuote[],
  price: (answer: QuoteAnswer) => Pricing,
): Quote {
  const own = price({});
  // Until the service has spoken, nothing is known of where it ships or of which codes it takes.
  const premature = ({ code }: Message): boolean =>
    (service.subjects.includes("shipping") && code === "address_undeliverable") ||
    (service.subjects.includes("coupons") && code === "discount_code_invalid");
  const messages = own.quote.messages.filter((message) => !premature(message));
  const without = (failure: QuoteFailure): Quote => ({
    ...own.quote,
    messages: [...messages, unquoted(failure, service, own.taxation.address?.path)],
  });
  const idle = !hasCodesFor(service, draft) && (kind === "cart" || !mayBeTaxed(own.taxation, own.lines));
  if (own.lines.length === 0 || idle) return own.quote;
  if (!isWorthAsking(kind, service, draft, own))
    return messages.some(isError) ? { ...own.quote, messages } : without("address");

  const question = questionOf(service, draft, own);
  const fingerprint = fingerprintOf(question);
  const outside = known.find((candidate) => candidate.fingerprint === fingerprint);
  if (!outside) return { ...without("unreachable"), open_question: { fingerprint, question } };
  if ("failure" in outside) return without(outside.failure);
  const { answer } = outside;
  const priced = isSound(answer, question, service) ? price(answer) : undefined;
  if (!priced || !holds(answer, question, priced)) return without("refused");
  const { tax_detail } = priced.quote;
  const source = answer.tax && { service: service.name, reference: answer.reference };
  return { ...priced.quote, tax_detail: tax_detail && { ...tax_detail, ...source }, outside };
}
