import type { TaxRate } from "../../../contracts/merchant/tax.ts";
import { closeness, type Place } from "../places.ts";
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

/** Nothing if the row does not fit. A city counts for more than any region, and less than a digit of a postal code. */
function rankAt(place: TaxedPlace, rate: TaxRate): number | undefined {
  const rank = closeness(place, rate);
  if (rank === undefined || rate.city === undefined) return rank;
  return fold(rate.city) === fold(place.city ?? "") ? rank - (rank % 10) + 9.1 + (rank % 10) / 100 : undefined;
}

export type RatesByClass = ReadonlyMap<string, readonly TaxRate[]>;

/** The rows that apply at a place: for each class the best of each group, in the table's order, compound ones last. */
export function ratesAt(rates: readonly TaxRate[], place: TaxedPlace | undefined): RatesByClass {
  const fitting = place ? rates.filter((rate) => rankAt(place, rate) !== undefined) : [];
  const rank = (rate: TaxRate): number => (place && rankAt(place, rate)) ?? 0;
  const best = (rows: TaxRate[]): TaxRate[] =>
    [...Map.groupBy(rows, ({ group }) => fold(group ?? "")).values()]
      .map((rivals) => rivals.reduce((first, next) => (rank(next) > rank(first) ? next : first)))
      .sort((a, b) => Number(a.compound ?? false) - Number(b.compound ?? false));
  return new Map([...Map.groupBy(fitting, (rate) => classKey(rate.class))].map(([key, rows]) => [key, best(rows)]));
}

/** Other goods are taxed at this place and the table says nothing of this class, so any rate would be a guess. */
export function lacksRate(rates: RatesByClass, taxClass: string | undefined): boolean {
  return !rates.has(classKey(taxClass)) && (rates.get(STANDARD) ?? []).some(({ percent }) => percent > 0);
}

/** The rows that an import leaves: those of the classes that it has no rows for. */
export function ofOtherClasses(rates: readonly TaxRate[], imported: readonly TaxRate[]): TaxRate[] {
  const classes = new Set(imported.map((rate) => classKey(rate.class)));
  return rates.filter((rate) => !classes.has(classKey(rate.class)));
}
