import type { PostalAddress } from "../../contracts/shopping/buyer.ts";
import places from "../../generated/places.json" with { type: "json" };
import { fold } from "./text.ts";

/** An address reduced to what zones and tax rates are matched on. */
export interface Place {
  country: string;
  region: string | undefined;
  postalCode: string | undefined;
}

const REGIONS: Record<string, Record<string, string>> = places.regions;
const MILITARY_REGIONS = new Set(["AA", "AE", "AP"]);

let countryNames: Map<string, string> | undefined;

function countriesByName(): Map<string, string> {
  const english = new Intl.DisplayNames("en", { type: "region" });
  const entries = Object.entries(places.countries).flatMap(([code, names]) =>
    [...names, english.of(code) ?? code].map((name): [string, string] => [fold(name), code]),
  );
  return new Map([...entries, ["uk", "GB"]]);
}

/** The ISO 3166-1 alpha-2 code for a code of either length or an English name. */
export function countryCode(text: string): string | undefined {
  const code = text.trim().toUpperCase();
  if (Object.hasOwn(places.countries, code)) return code;
  countryNames ??= countriesByName();
  return countryNames.get(fold(text));
}

/** A region in comparable form. Where the country's regions are known, anything else is nothing. */
export function regionCode(country: string, text: string): string | undefined {
  const code = text.trim().toUpperCase().replace(`${country}-`, "");
  const known = REGIONS[country];
  if (!known) return fold(code).toUpperCase() || undefined;
  if (Object.hasOwn(known, code) || (country === "US" && MILITARY_REGIONS.has(code))) return code;
  const name = fold(text);
  return Object.keys(known).find((candidate) => fold(known[candidate] ?? "") === name);
}

function compactPostalCode(text: string): string {
  return text.replace(/[\s-]/g, "").toUpperCase();
}

export function placeOf(address: PostalAddress | undefined): Place | undefined {
  const country = address?.address_country && countryCode(address.address_country);
  if (!country) return undefined;
  return {
    country,
    region: regionCode(country, address.address_region ?? ""),
    postalCode: compactPostalCode(address.postal_code ?? "") || undefined,
  };
}

export function inRegion(place: Place, region: string): boolean {
  return place.region !== undefined && regionCode(place.country, region) === place.region;
}

export function hasPostalPrefix(place: Place, prefix: string): boolean {
  return place.postalCode?.startsWith(compactPostalCode(prefix)) ?? false;
}

/** Mail to these countries cannot be delivered without a region and a postal code. */
export function needsFullAddress(country: string): boolean {
  return Object.hasOwn(REGIONS, country);
}
