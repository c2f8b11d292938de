import type { TaxRate } from "../../../contracts/merchant/tax.ts";
import { hasPostalPrefix, inRegion, type Place } from "../places.ts";
import { fold } from "../text.ts";

/** The class of a variant or a row that names none. */
export const STANDARD = "";

/** A class as it is compared, so that WooCommerce's "Reduced rate" and "reduced-rate" are one. */
export function classKey(name: string | undefined): string {
  if (name === undefined) return STANDARD;
  const key = fold(name).replace(/[\s_-]+/g, "-");
  return /^standard(-rates?)?$/.test(key) ? STANDARD : key;
}

/** Stripe's tax code for a class. A class may also be such a code itself. */
export function taxCodeOf(codes: Record<string, string> | undefined, name: string | undefined): string | undefined {
  const key = classKey(name);
  const mapped = Object.entries(codes ?? {}).find(([candidate]) => classKey(candidate) === key);
  return mapped?.[1] ?? (key === STANDARD ? undefined : name);
}

export interface TaxedPlace extends Place {
  city?: string | undefined;
}

function specificity(rate: TaxRate): number {
  return (
    4 * (rate.postal_prefix?.length ?? 0) + (rate.city === undefined ? 0 : 2) + (rate.region === undefined ? 0 : 1)
  );
}

function fits(rate: TaxRate, place: TaxedPlace): boolean {
  return (
    rate.country === place.country &&
    (rate.postal_prefix === undefined || hasPostalPrefix(place, rate.postal_prefix)) &&
    (rate.region === undefined || inRegion(place, rate.region)) &&
    (rate.city === undefined || fold(rate.city) === fold(place.city ?? ""))
  );
}

export type RatesByClass = ReadonlyMap<string, readonly TaxRate[]>;

/** The rows that apply at a place: for each class the best of each group, in the table's order, compound ones last. */
export function ratesAt(rates: readonly TaxRate[], place: TaxedPlace | undefined): RatesByClass {
  const fitting = place ? rates.filter((rate) => fits(rate, place)) : [];
  const best = (rows: TaxRate[]): TaxRate[] =>
    [...Map.groupBy(rows, ({ group }) => fold(group ?? "")).values()]
      .map((rivals) => rivals.reduce((first, next) => (specificity(next) > specificity(first) ? next : first)))
      .sort((a, b) => Number(a.compound ?? false) - Number(b.compound ?? false));
  return new Map([...Map.groupBy(fitting, (rate) => classKey(rate.class))].map(([key, rows]) => [key, best(rows)]));
}

/** Other goods are taxed at this place and the table says nothing of this class, so any rate would be a guess. */
export function lacksRate(rates: RatesByClass, taxClass: string | undefined): boolean {
  return !rates.has(classKey(taxClass)) && (rates.get(STANDARD) ?? []).some(({ percent }) => percent > 0);
}
