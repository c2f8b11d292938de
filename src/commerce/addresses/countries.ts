import places from "../../../generated/places.json" with { type: "json" };
import { nameKey, spellingsOf } from "./names.ts";

/** A country in generated/places.json. */
export interface CountryData {
  names: string[];
  /** The fields that its addresses have: C for the city, S for the region and Z for the postal code. */
  uses: string;
  requires: string;
  /** The pattern of a whole postal code, without separators. */
  postal?: string | undefined;
  example?: string | undefined;
  /** Letters that mail from abroad puts before the postal code. */
  prefix?: string | undefined;
  localityType?: string | undefined;
  regionType?: string | undefined;
  postalType?: string | undefined;
  /**
   * A line for each region: `code;parent;postal;name;name…`. `postal` is the pattern that its codes begin with, `*`
   * if the post lists the region without one, and empty if the post does not use the region.
   */
  regions?: string | undefined;
}

const COUNTRIES: Record<string, CountryData> = places.countries;
const UNKNOWN: CountryData = { names: [], uses: "CSZ", requires: "C" };

/** Everyday names that no standard lists. */
const OTHER_NAMES: Record<string, string[]> = {
  AE: ["UAE"],
  CD: ["DR Congo", "DRC", "Democratic Republic of the Congo"],
  CI: ["Ivory Coast"],
  CN: ["PRC", "Mainland China", "People's Republic of China"],
  CV: ["Cape Verde"],
  CZ: ["Czech Republic", "Česká republika"],
  ES: ["Canary Islands"],
  GB: ["UK", "Great Britain", "Britain", "England", "Scotland", "Wales", "Cymru", "Northern Ireland"],
  IE: ["Republic of Ireland"],
  KR: ["Korea", "한국"],
  MM: ["Burma"],
  MO: ["Macau"],
  NL: ["Holland", "Netherlands"],
  PS: ["Palestine"],
  SA: ["KSA"],
  SZ: ["Swaziland"],
  TL: ["East Timor"],
  TR: ["Turkey"],
  US: ["America", "United States of America"],
  VA: ["Vatican"],
};

export function countryData(code: string): CountryData {
  return COUNTRIES[code] ?? UNKNOWN;
}

let englishNames: Map<string, string> | undefined;

/** English names by code, in alphabetical order. */
export function countryNames(): ReadonlyMap<string, string> {
  if (!englishNames) {
    const english = new Intl.DisplayNames("en", { type: "region" });
    const entries = Object.keys(COUNTRIES).map((code): [string, string] => [code, english.of(code) ?? code]);
    englishNames = new Map(entries.sort(([, a], [, b]) => a.localeCompare(b, "en")));
  }
  return englishNames;
}

let codesByName: Map<string, string> | undefined;

function indexOfNames(): Map<string, string> {
  const names = [...countryNames()].flatMap(([code, english]) =>
    [...countryData(code).names, english, code, ...(OTHER_NAMES[code] ?? [])].map((name) => ({ name, code })),
  );
  return new Map(names.flatMap(({ name, code }) => spellingsOf(name).map((each) => [nameKey(each), code] as const)));
}

/** The ISO 3166-1 alpha-2 code for a code of either length, or for a name in English or the country's own language. */
export function countryCode(text: string): string | undefined {
  const code = text.trim().toUpperCase();
  if (Object.hasOwn(COUNTRIES, code)) return code;
  if (code === "") return undefined;
  codesByName ??= indexOfNames();
  return codesByName.get(nameKey(text));
}
