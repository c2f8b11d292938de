import type { PostalAddress } from "../../../contracts/shopping/buyer.ts";
import { wellFormedPostalCode } from "../../commerce/addresses/postal-codes.ts";
import { hasClosedRegions, readRegion, regionsNamed } from "../../commerce/addresses/regions.ts";
import { countryCode } from "../../commerce/places.ts";

const STREET_END =
  /^(.*\d.*? (?:street|st|road|rd|avenue|ave|boulevard|blvd|lane|ln|drive|dr|way|court|ct|place|pl|terrace|square|parkway|pkwy|highway|hwy|close|crescent)\b\.?(?: [NS][EW]\b)?(?: (?:apt|apartment|suite|unit|#)\.? ?\w+)?) (?:in )?(\D+)$/i;
const UNIT = /^(?:flat|apt|apartment|suite|unit|floor|room|#)\.? ?\w+$/i;
const POSTAL_CODE =
  /\b(?:[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2}|[A-Z]\d[A-Z] ?\d[A-Z]\d|\d{4} ?(?!st|nd|rd|th|dr)[A-Z]{2}(?! ?\d)|\d{2,5}-\d{3,4}|\d{3} \d{2}|\d{4,6})\b/gi;

/** The last words of a text, up to four, that `read` makes something of, and the text before them. */
function takeEnd<T>(text: string, read: (end: string) => T | undefined): [string, T | undefined] {
  const words = text.split(" ");
  for (let length = Math.min(4, words.length - 1); length > 0; length--) {
    const end = words.slice(-length).join(" ");
    const found = end.includes(",") ? undefined : read(end);
    if (found !== undefined) return [words.slice(0, -length).join(" ").replace(/,$/, ""), found];
  }
  return [text, undefined];
}

/** "CA" and "Georgia" end more addresses as a state than as a country, and "Mexico" may be the end of New Mexico. */
function takeCountry(text: string): [string, string | undefined] {
  const [, state] = takeEnd(text, (end) => regionsNamed("US", end)[0]);
  if (state && !/\d,? [^,\d]+$/.test(text.replace(/^.*?\d+/, ""))) return [text, undefined];
  return takeEnd(text, (end) =>
    end.length > 3 || /^(?:[A-Z]+|usa|uk|us)$/.test(end) ? countryCode(end.replace(/^the /i, "")) : undefined,
  );
}

/** A number at the very start, or in the only part that has one, is the house's. */
function takePostalCode(text: string): [string, string | undefined] {
  const last = [...text.matchAll(POSTAL_CODE)].at(-1);
  if (!last || !/\d/.test(text.slice(0, last.index))) return [text, undefined];
  const rest = `${text.slice(0, last.index)}${text.slice(last.index + last[0].length)}`;
  return [
    rest
      .replace(/\s*,[\s,]*/g, ", ")
      .replace(/\s+/g, " ")
      .replace(/[\s,]+$/, ""),
    last[0].toUpperCase(),
  ];
}

export function nameOf(text: string): { first_name: string; last_name?: string | undefined } {
  const [first_name = "", ...others] = text.split(" ");
  return { first_name, last_name: others.join(" ") || undefined };
}

/** The parts before the region: perhaps a name, then the street, then the town. */
function linesOf(text: string): PostalAddress {
  const parts = text.split(/, ?| at (?=\d)/).filter(Boolean);
  const name =
    parts.length > 1 && /^\D+$/.test(parts[0] ?? "") && parts.some((part) => /\d/.test(part))
      ? parts.shift()
      : undefined;
  const joined = STREET_END.exec(parts.at(-1) ?? "");
  if (joined) parts.splice(-1, 1, ...joined.slice(1));
  const town = parts.length > 1 && !UNIT.test(parts.at(-1) ?? "") ? parts.pop() : undefined;
  return {
    ...(name && !/^(?:me|us|my .*|home|work)$/i.test(name) && nameOf(name)),
    street_address: parts.filter((part) => !UNIT.test(part)).join(", "),
    extended_address: parts.filter((part) => UNIT.test(part)).join(", ") || undefined,
    address_locality: town,
  };
}

/**
 * An address written on one line. A country that is not named is inferred only where the region or the postal code
 * fits just one of the `likely` ones. What cannot be told is left out, for the checkout to ask for.
 */
export function readAddress(written: string, likely: readonly string[]): PostalAddress {
  const [beforeCountry, named] = takeCountry(written);
  const [beforeCode, postal_code] = takePostalCode(beforeCountry);
  const codeIn = (country: string): string | undefined => postal_code && wellFormedPostalCode(country, postal_code);
  const countries = named
    ? [named]
    : [...new Set([...likely, "GB"])].filter((country) => !postal_code || codeIn(country));
  const readings = countries.filter(hasClosedRegions).flatMap((country) => {
    const [rest, region] = takeEnd(beforeCode, (end) => regionsNamed(country, end)[0]?.code);
    return region === undefined ? [] : { country, rest, region };
  });
  const [reading] = readings.length === 1 ? readings : [];
  const lettered = countries.length === 1 && /[A-Z]/.test(postal_code ?? "");
  const address_country = named ?? reading?.country ?? (lettered ? countries[0] : undefined);
  const lines = linesOf(reading?.rest ?? beforeCode);
  const implied =
    address_country && hasClosedRegions(address_country) && readRegion(address_country, "", codeIn(address_country));
  return {
    ...lines,
    // In "1 Main Street, New York 10001" the state is the town too.
    address_locality: lines.address_locality ?? (reading && /new york$/i.exec(beforeCode)?.[0]),
    address_region: reading?.region ?? (implied ? implied.regions[0]?.code : undefined),
    postal_code,
    address_country,
  };
}
