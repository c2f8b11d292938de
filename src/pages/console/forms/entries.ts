import { type Refusal, refusal } from "../../../../contracts/errors.ts";
import { MAX_PRICE } from "../../../../contracts/limits.ts";
import { exponentOf, fromDecimal, toDecimal } from "../../../commerce/money.ts";

/** Turns down what was typed. `problem` follows the field's label, as in "must be a whole number". */
export function unfit(problem: string): Refusal {
  return refusal("invalid_request", `${problem}.`);
}

/** What was typed into a field, or nothing if it was left blank. */
export function textIn(form: URLSearchParams, name: string): string | undefined {
  return form.get(name)?.trim() || undefined;
}

function withoutSign(typed: string, currency: string): string {
  const format = new Intl.NumberFormat("en", { style: "currency", currency, currencyDisplay: "narrowSymbol" });
  const sign = format.formatToParts(1).find(({ type }) => type === "currency")?.value ?? currency;
  const own = [currency, sign].find((mark) => typed.startsWith(mark) || typed.endsWith(mark));
  return own ? typed.replace(own, "").trim() : typed;
}

/**
 * An amount as a plain decimal, if it can be read in one way only. A lone mark before three digits groups thousands
 * in some countries and begins the decimals in others, so it passes only as the form itself writes such a currency.
 */
function plainDecimal(written: string, decimals: number): string | undefined {
  const [, whole = "", group, mark, fraction = ""] =
    /^(\d*|[1-9]\d{0,2}([., '’\u00a0\u202f])\d{3}(?:\2\d{3})*)(?:([.,])(\d+))?$/.exec(written) ?? [];
  if (whole + fraction === "" || fraction.length > decimals || (group && group === mark)) return undefined;
  const lone = group ? !mark && /^\d+[.,]\d+$/.test(whole) : mark === "," && fraction.length === 3;
  return lone ? undefined : `${whole.replace(/\D/g, "") || 0}.${fraction}`;
}

/** Minor units of an amount in ordinary money, with a decimal point or comma. */
export function amountIn(typed: string, currency: string): number {
  const decimals = exponentOf(currency);
  if (decimals === undefined) throw unfit("needs a currency. Choose the store's under Settings first");
  const amount = fromDecimal(plainDecimal(withoutSign(typed, currency), decimals) ?? "", currency);
  if (amount === undefined) {
    const examples = `${toDecimal(1250, currency)}${decimals > 0 ? " or 1000" : ""}`;
    throw unfit(`must be an amount of ${currency} with no thousands mark, such as ${examples}`);
  }
  if (amount > MAX_PRICE) throw unfit("is too large");
  return amount;
}

export function countIn(typed: string): number {
  if (/^-?\d{1,15}$/.test(typed)) return Number(typed);
  throw unfit("must be a whole number");
}

/** No percentage reaches a thousand, so a comma is always the decimal mark. */
export function percentIn(typed: string): number {
  const [, number] = /^(\d{1,3}(?:[.,]\d{1,4})?) ?%?$/.exec(typed) ?? [];
  const percent = Number(number?.replace(",", "."));
  if (percent <= 100) return percent;
  throw unfit("must be a percentage from 0 to 100 with up to four decimals, such as 7.25");
}

export function linesIn(typed: string, separator = /\n/): string[] {
  return typed.split(separator).flatMap((line) => line.trim() || []);
}

/** An id for a new record, from its name. */
export function slugOf(name: string, fallback: string): string {
  const words = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join("-").slice(0, 60) ?? fallback;
}
