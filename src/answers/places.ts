import type { Settings } from "../../contracts/merchant/settings.ts";
import type { PostalAddress } from "../../contracts/shopping/buyer.ts";
import { regionsNamed } from "../commerce/addresses/regions.ts";
import { countryCode, type Place, placeOf } from "../commerce/places.ts";
import { GRAMMAR } from "./words.ts";

/** A place as an answer calls it. */
export interface NamedPlace {
  name: string;
  place: Place;
}

const LONGEST_NAME = 5;
const LEADS = /^(?:to|in|into|for|about|from|within|and|or)$/i;

let english: Intl.DisplayNames | undefined;

export function countryName(code: string): string {
  english ??= new Intl.DisplayNames("en", { type: "region" });
  return english.of(code) ?? code;
}

export function namedPlace(address: PostalAddress | undefined): NamedPlace | undefined {
  const place = placeOf(address);
  const region = place?.regionKnown
    ? `${regionsNamed(place.country, place.regionText)[0]?.names[0] ?? place.regionText}, `
    : "";
  return place && { place, name: region + countryName(place.country) };
}

/** The countries whose regions a buyer is likely to name without the country: those that the settings name. */
export function homeCountries({ shipping, tax }: Settings): string[] {
  const named = [...shipping.flatMap(({ countries = [] }) => countries), ...tax.rates.map(({ country }) => country)];
  return [...new Set([...[...new Set(named)].slice(0, 6), "US", "CA", "AU"])];
}

/** Both, for a name such as Georgia. A short word is a code only in capitals, since "in" is not India. */
function placesCalled(name: string, afterThe: boolean, homes: readonly string[]): NamedPlace[] {
  const isCode = name.length <= 3;
  const common = /^(?:uk|usa|uae)$/i.test(name) || (afterThe && /^us$/i.test(name));
  if (isCode && !common && (name !== name.toUpperCase() || (name !== "US" && GRAMMAR.has(name.toLowerCase()))))
    return [];
  const country = countryCode(name) === undefined ? undefined : namedPlace({ address_country: name });
  if (country && common) return [country];
  const written = isCode ? name : name.replace(/(?<![\p{L}'])\p{Ll}/gu, (letter) => letter.toUpperCase());
  const region = homes
    .map((home) => namedPlace({ address_country: home, address_region: written }))
    .find((each) => each?.place.regionKnown);
  return [region, country].filter((each) => each !== undefined);
}

/** The countries and regions that a question names after "to", "in" and the like. */
export function placesIn(question: string, settings: Settings): NamedPlace[] {
  const words = question.replace(/\b([A-Za-z])\.(?=[A-Za-z]\b|\s|$)/g, "$1").match(/[\p{L}\p{M}'’-]+|,/gu) ?? [];
  const homes = homeCountries(settings);
  const found: NamedPlace[] = [];
  for (let index = 0; index < Math.min(words.length, 60) && found.length < 4; index++) {
    if (!LEADS.test(words[index] ?? "") && words[index] !== ",") continue;
    const afterThe = words[index + 1]?.toLowerCase() === "the";
    const start = index + (afterThe ? 2 : 1);
    for (let length = Math.min(LONGEST_NAME, words.length - start); length > 0; length--) {
      const name = words.slice(start, start + length);
      const places = name.includes(",") ? [] : placesCalled(name.join(" "), afterThe, homes);
      if (places.length === 0) continue;
      found.push(...places);
      index = start + length - 1;
      break;
    }
  }
  // In "Ontario, Canada" the country adds nothing.
  const narrower = (each: NamedPlace): boolean =>
    !each.place.regionKnown && found.some(({ place }) => place.regionKnown && place.country === each.place.country);
  return [...new Map(found.filter((each) => !narrower(each)).map((each) => [each.name, each])).values()];
}

/** Whether a question names a destination, known or not. The caller's own place must then not stand in for it. */
export function namesDestination(question: string): boolean {
  return /\b(?:to|in) (?!(?:me|us|my|our|here|this|that|ship|deliver|arrive|get|pay|time|stock|total|the prices?)\b)\p{L}|\b(?:international\w*|abroad|overseas|worldwide|countries|where)\b/iu.test(
    question,
  );
}
