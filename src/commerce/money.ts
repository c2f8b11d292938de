import { data as currencies } from "currency-codes";
import type { Total } from "../../contracts/shopping/line-items.ts";

const EXPONENTS = new Map(currencies.map(({ code, digits }) => [code, digits]));
const MILLION = 1_000_000;

/** ISO 4217's code for "no currency": a store that has not been given one. */
export const NO_CURRENCY = "XXX";

/** The ISO 4217 exponent, or nothing for a code that is not a currency. */
export function exponentOf(currency: string): number | undefined {
  return currency === NO_CURRENCY ? undefined : EXPONENTS.get(currency);
}

export function sum(amounts: readonly number[]): number {
  return amounts.reduce((total, amount) => total + amount, 0);
}

/** The amount in one row of a bill, or 0 where it has no such row. */
export function totalOf(totals: readonly Total[] = [], type = "total"): number {
  return totals.find((row) => row.type === type)?.amount ?? 0;
}

/** `amount * numerator / denominator`, exact, and rounded once with halves going up. */
export function scale(amount: number, numerator: number, denominator: number): number {
  return Number((2n * BigInt(amount) * BigInt(numerator) + BigInt(denominator)) / (2n * BigInt(denominator)));
}

function perMillion(percent: number): number {
  return Math.round(percent * (MILLION / 100));
}

export function percentOf(amount: number, percent: number): number {
  return scale(amount, perMillion(percent), MILLION);
}

/** The part of `gross` that is a surcharge of `percent` on the rest. */
export function percentWithin(gross: number, percent: number): number {
  return scale(gross, perMillion(percent), MILLION + perMillion(percent));
}

/** Shares `amount` by weight, by largest remainder, so that the shares add up exactly. Ties go to the earlier one. */
export function split(amount: number, weights: readonly number[]): number[] {
  const whole = BigInt(sum(weights));
  if (whole === 0n || amount === 0) return weights.map(() => 0);
  const shares = weights.map((weight) => {
    const exact = BigInt(amount) * BigInt(weight);
    return { amount: Number(exact / whole), remainder: exact % whole };
  });
  const spare = amount - sum(shares.map((share) => share.amount));
  for (const share of shares.toSorted((a, b) => Number(b.remainder - a.remainder)).slice(0, spare)) share.amount += 1;
  return shares.map((share) => share.amount);
}

/** Minor units as a decimal string: 1999 USD is "19.99". */
export function toDecimal(amount: number, currency: string): string {
  const exponent = exponentOf(currency) ?? 0;
  const digits = String(Math.abs(amount)).padStart(exponent + 1, "0");
  const fraction = exponent === 0 ? "" : `.${digits.slice(-exponent)}`;
  return `${amount < 0 ? "-" : ""}${digits.slice(0, digits.length - exponent)}${fraction}`;
}

/** A plain decimal string as minor units, or nothing if it is not one or is finer than the currency. */
export function fromDecimal(decimal: string, currency: string): number | undefined {
  const exponent = exponentOf(currency);
  const [, whole, fraction = ""] = /^(\d+)(?:\.(\d*))?$/.exec(decimal) ?? [];
  if (exponent === undefined || whole === undefined || /[^0]/.test(fraction.slice(exponent))) return undefined;
  const amount = Number(whole + fraction.slice(0, exponent).padEnd(exponent, "0"));
  return Number.isSafeInteger(amount) ? amount : undefined;
}

const formats = new Map<string, Intl.NumberFormat>();

export function formatMoney(amount: number, currency: string, locale: string): string {
  const key = `${currency} ${locale}`;
  let format = formats.get(key);
  if (!format) {
    const digits = exponentOf(currency) ?? 0;
    format = new Intl.NumberFormat(locale, {
      style: "currency",
      currency,
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
    });
    formats.set(key, format);
  }
  // A decimal string is formatted exactly; a float would not be.
  return format.format(toDecimal(amount, currency) as `${number}`);
}
