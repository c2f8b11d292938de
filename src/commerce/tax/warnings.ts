import { STRIPE_TAX_CODE, type TaxRate, type TaxSettings } from "../../../contracts/merchant/tax.ts";
import { regionCode } from "../places.ts";
import { fold } from "../text.ts";
import { homeRates } from "./place.ts";
import { classKey, lacksRate, STANDARD, taxCodeOf } from "./rates.ts";

const MAX_NAMED = 10;

function listed(names: readonly string[]): string {
  const more = names.length - MAX_NAMED;
  return names.slice(0, MAX_NAMED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

function areaOf({ country, region }: TaxRate): string {
  return region === undefined ? country : `${country}-${regionCode(country, region)}`;
}

function deadRows(rates: readonly TaxRate[]): string[] {
  const first = new Map<string, number>();
  const dead = rates.flatMap((rate, index) => {
    const scope = [rate.group, rate.postal_prefix, rate.city].map((text) => fold(text ?? ""));
    const key = JSON.stringify([areaOf(rate), classKey(rate.class), scope]);
    const earlier = first.get(key);
    if (earlier !== undefined)
      return `tax.rates[${index}] (${rate.title}, ${areaOf(rate)}) behind tax.rates[${earlier}]`;
    first.set(key, index);
    return [];
  });
  if (dead.length === 0) return [];
  return [
    `A row can never apply when an earlier one has the same place, class and group: ${listed(dead)}. To charge both, give each a \`group\` of its own.`,
  ];
}

/** The areas in which standard goods are taxed and a class is not provided for. */
function uncovered(rates: readonly TaxRate[], taxClass: string): string[] {
  const own = rates.filter((rate) => classKey(rate.class) === classKey(taxClass));
  const whole = new Set(own.filter(({ postal_prefix, city }) => !postal_prefix && !city).map(areaOf));
  const scope = (rate: TaxRate): string => [areaOf(rate), rate.postal_prefix, rate.city].join();
  const exact = new Set(own.map(scope));
  const taxed = rates.filter((rate) => classKey(rate.class) === STANDARD && rate.percent > 0);
  const open = taxed.filter((rate) => !whole.has(rate.country) && !whole.has(areaOf(rate)) && !exact.has(scope(rate)));
  return [...new Set(open.map(areaOf))];
}

/** What is amiss with a tax set-up that is valid. `classes` are those of the taxable variants on sale. */
export function taxWarnings(tax: TaxSettings, classes: readonly string[]): string[] {
  const named = [...new Map(classes.map((name) => [classKey(name), name]))].flatMap(([key, name]) =>
    key === STANDARD ? [] : name,
  );
  if (tax.service !== undefined) {
    return named
      .filter((name) => !STRIPE_TAX_CODE.test(taxCodeOf(tax.codes, name) ?? ""))
      .map(
        (name) =>
          `The tax class "${name}" has no Stripe tax code, so its products cannot be bought. Add it to \`tax.codes\`.`,
      );
  }
  const home = homeRates(tax);
  return [
    ...deadRows(tax.rates),
    ...named.flatMap((name) => {
      const areas = uncovered(tax.rates, name);
      if (areas.length === 0) return [];
      const where = home && lacksRate(home, name) ? "anywhere" : "there";
      return `The tax class "${name}" has no row for ${listed(areas)}, so its products cannot be bought ${where}. Add rows with this \`class\`, at 0 percent where none is due.`;
    }),
    ...(home?.size === 0 ? ["No row of the table fits `tax.home`, so no tax comes off for buyers elsewhere."] : []),
  ];
}
