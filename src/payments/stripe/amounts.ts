import { exponentOf } from "../../commerce/money.ts";

/** Where Stripe's decimals differ from two. It keeps two for ISK and UGX, which ISO 4217 gives none. */
const NO_DECIMALS = new Set("BIF CLP DJF GNF JPY KMF KRW MGA PYG RWF VND VUV XAF XOF XPF".split(" "));
const THREE_DECIMALS = new Set("BHD JOD KWD OMR TND".split(" "));

function extraDecimals(currency: string): number {
  return (NO_DECIMALS.has(currency) ? 0 : 2) - (exponentOf(currency) ?? 2);
}

/**
 * ISO 4217 minor units in Stripe's own. Stripe takes no fraction of an ariary and no third decimal but zero; those
 * round down, so that a buyer never pays more than was shown and refunds never add up to more than the charge.
 */
export function stripeAmount(amount: number, currency: string): number {
  if (THREE_DECIMALS.has(currency)) return amount - (amount % 10);
  const shift = extraDecimals(currency);
  return shift >= 0 ? amount * 10 ** shift : Math.floor(amount / 10 ** -shift);
}

/** One of Stripe's amounts in ISO 4217 minor units. */
export function storeAmount(amount: number, currency: string): number {
  if (THREE_DECIMALS.has(currency)) return amount;
  const shift = extraDecimals(currency);
  return shift >= 0 ? Math.round(amount / 10 ** shift) : amount * 10 ** -shift;
}
