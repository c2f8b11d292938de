import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import type { Settings } from "../../../contracts/merchant/settings.ts";
import type { AppliedTax } from "../../../contracts/merchant/tax.ts";
import type { PostalAddress } from "../../../contracts/shopping/buyer.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import { recoverable } from "../messages.ts";
import { taxByLine } from "../tax/amounts.ts";

/** A service that prices part of a basket. The store's own tables are not read for its subjects. */
export interface OutsideService {
  name: string;
  subjects: readonly ("tax" | "shipping" | "coupons")[];
  /** Whether its prices hold tax, where that is not the settings' to say. */
  tax_included?: boolean | undefined;
}

/** The name of the service that is the merchant's own shop. */
export const SHOP_SERVICE = "shop";

export function outsideServiceOf({ tax }: Settings): OutsideService | undefined {
  return tax.service === undefined ? undefined : { name: tax.service, subjects: ["tax"] };
}

/** All that an answer may depend on. */
export interface QuoteQuestion {
  service: string;
  currency: string;
  tax_included: boolean;
  lines: {
    id: string;
    variant_id: string;
    product_id: string;
    quantity: number;
    /** For the whole line, after the store's own discounts. */
    amount: number;
    digital: boolean;
    taxable: boolean;
    /** The service's code for the variant's tax class, or the class itself where the settings give no code. */
    tax_code?: string | undefined;
  }[];
  /** With its country and region as codes, and without a name or a phone number. */
  address?: PostalAddress | undefined;
  /** Whether goods go to `address`. */
  ships: boolean;
  /** What the store itself charges for shipping, after discounts. */
  shipping_amount?: number | undefined;
  /** For a service that ships: the option that the buyer chose. With none, tax is for the cheapest. */
  shipping_option?: string | undefined;
  /** These two are for a service that has coupons. */
  codes?: string[] | undefined;
  email?: string | undefined;
}

export interface OutsideCoupon {
  /** Absent for one that applies by itself. */
  code?: string | undefined;
  title: string;
  /** What it takes off lines, by id, and off shipping, with no id. */
  shares: { line_id?: string | undefined; amount: number }[];
}

/** It holds a field for each of the service's subjects. Amounts include tax exactly when the question's do. */
export interface QuoteAnswer {
  /** The service's own id for it. */
  reference?: string | undefined;
  tax?: AppliedTax[] | undefined;
  shipping?: { id: string; title: string; description?: string; carrier?: string; amount: number }[] | undefined;
  /** A code that was asked about and is not here was not accepted. */
  coupons?: OutsideCoupon[] | undefined;
  /** Unit prices that differ from the catalog's, as when prices hold tax and this buyer's rate is another. */
  prices?: { variant_id: string; price: number }[] | undefined;
}

/**
 * `unreachable` may pass by itself, `address` is the buyer's to mend, and `refused` is the merchant's, who is shown
 * the `fault`. `limited` is the store's own word: the caller has had its share of questions.
 */
export type QuoteFailure = "unreachable" | "address" | "refused" | "limited";
export type QuoteOutcome = { answer: QuoteAnswer } | { failure: QuoteFailure; fault?: string | undefined };
export type OutsideQuote = { fingerprint: string } & QuoteOutcome;

export interface OpenQuestion {
  fingerprint: string;
  question: QuoteQuestion;
}

export function fingerprintOf(question: QuoteQuestion): string {
  return bytesToHex(sha256(utf8ToBytes(JSON.stringify(question))));
}

/** Whether an answer speaks of each subject, in whole amounts, and of no line but those asked about. */
export function isSound(answer: QuoteAnswer, question: QuoteQuestion, { subjects }: OutsideService): boolean {
  const ids = new Set([undefined, ...question.lines.map(({ id }) => id)]);
  const taxes = (answer.tax ?? []).flatMap(({ shares }) => shares);
  const shares = [...taxes, ...(answer.coupons ?? []).flatMap((coupon) => coupon.shares)];
  const amounts = [
    ...[...shares, ...(answer.shipping ?? [])].map(({ amount }) => amount),
    ...taxes.map((tax) => tax.taxable),
    ...(answer.prices ?? []).map(({ price }) => price),
  ];
  return (
    subjects.every((subject) => answer[subject] !== undefined) &&
    shares.every(({ line_id }) => ids.has(line_id)) &&
    (answer.tax ?? []).every(
      (rate) => new Set(rate.shares.map(({ line_id }) => line_id)).size === rate.shares.length,
    ) &&
    amounts.every((amount) => Number.isSafeInteger(amount) && amount >= 0)
  );
}

/** Whether what is left of each line and of shipping, once priced with an answer, can bear that answer's tax. */
export function bears(left: ReadonlyMap<string | undefined, number>, tax: AppliedTax[], included: boolean): boolean {
  const taxes = taxByLine(tax);
  return [...left].every(([id, amount]) => amount >= (included ? (taxes.get(id) ?? 0) : 0));
}

/** Why a basket has no outside quote. It cannot be paid until it has one. */
export function unquoted(failure: QuoteFailure, { subjects }: OutsideService, addressPath = "$.context"): Message {
  const [code, what] =
    subjects.length === 1 && subjects[0] === "tax" ? ["tax_unavailable", "tax"] : ["quote_unavailable", "total"];
  if (failure === "address")
    return recoverable(
      code,
      addressPath,
      `The ${what} cannot be worked out for this address. Check its postal code and region.`,
    );
  const advice = {
    unreachable: "Try again in a moment.",
    refused: "Tell the merchant, or try other items.",
    limited: "Too many were asked for; try again within the hour, or on the store's own page.",
  }[failure];
  return recoverable(
    code,
    "$.totals",
    `The ${what} could not be worked out, so the total is not final and cannot be paid. ${advice}`,
  );
}
