import type { Settings } from "../../contracts/merchant/settings.ts";
import type { TaxRate } from "../../contracts/merchant/tax.ts";
import { percentOf, percentWithin, split, sum } from "./money.ts";
import { hasPostalPrefix, inRegion, type Place } from "./places.ts";

export interface Tax {
  title: string;
  amount: number;
  /** Already inside the prices, so not added to the total. */
  included: boolean;
  /** Each line's share. The rest is the tax on shipping. */
  byLine: number[];
}

function specificity(rate: TaxRate): number {
  return 2 * (rate.postal_prefix?.length ?? 0) + (rate.region === undefined ? 0 : 1);
}

function rateFor(rates: readonly TaxRate[], place: Place): TaxRate | undefined {
  return rates
    .filter(
      (rate) =>
        rate.country === place.country &&
        (rate.postal_prefix === undefined || hasPostalPrefix(place, rate.postal_prefix)) &&
        (rate.region === undefined || inRegion(place, rate.region)),
    )
    .sort((a, b) => specificity(b) - specificity(a))[0];
}

/** The tax on each line's taxable amount and on shipping, both after discounts. It is rounded once, on their sum. */
export function taxOn(
  table: Settings["tax"],
  place: Place | undefined,
  lines: readonly number[],
  shipping: number,
): Tax | undefined {
  const rate = place && rateFor(table.rates, place);
  if (!rate) return undefined;
  const bases = [...lines, rate.on_shipping ? shipping : 0];
  const amount = (table.inclusive ? percentWithin : percentOf)(sum(bases), rate.percent);
  return { title: rate.title, amount, included: table.inclusive, byLine: split(amount, bases).slice(0, -1) };
}
