import type { Settings } from "../../../contracts/merchant/settings.ts";
import type { PostalAddress } from "../../../contracts/shopping/buyer.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import { recoverable, warning } from "../messages.ts";
import { countryCode, inRegion, type Place } from "../places.ts";
import { type AddressField, addressForm } from "./form.ts";
import { nameKey } from "./names.ts";
import { postalCodeMeant, wellFormedPostalCode } from "./postal-codes.ts";
import { hasClosedRegions, type Region, regionsNamed, regionsOf } from "./regions.ts";

/** The texts suit a buyer as well as an agent, since the checkout page shows them beside the field. */
interface Finding {
  field: keyof PostalAddress;
  text: string;
  /** Probably a slip, but not surely one, so it does not stop the checkout. */
  doubtful?: boolean;
}

/** The regions that a country's zones and tax rows name, and whether any has a postal prefix. */
export function placesPricedIn(settings: Settings, country: string): { regions: string[]; byPostalCode: boolean } {
  const zones = settings.shipping.filter((zone) => zone.countries?.includes(country));
  const rates = settings.tax.rates.filter((rate) => rate.country === country);
  return {
    regions: [...zones.flatMap((zone) => zone.regions ?? []), ...rates.flatMap((rate) => rate.region ?? [])],
    byPostalCode: zones.some((zone) => zone.postal_prefixes) || rates.some((rate) => rate.postal_prefix),
  };
}

function nounOf({ label }: AddressField): string {
  return /^(ZIP|PIN|Eircode)/.test(label) ? label : label.toLowerCase();
}

function spelledOut({ code, names: [name = code] }: Region): string {
  return code.length > 3 ? name : `${name} (${code})`;
}

/** The only region whose name begins as the text does. */
function regionMeant(country: string, text: string): Region | undefined {
  const start = nameKey(text).slice(0, 4);
  const alike = regionsOf(country).filter(({ names }) => names.some((name) => nameKey(name).startsWith(start)));
  return start.length > 2 && alike.length === 1 ? alike[0] : undefined;
}

function regionFinding(settings: Settings, text: string, place: Place): Finding | undefined {
  const { country, reading } = place;
  if (place.territory || (place.regionKnown && text)) return undefined;
  const field = addressForm(country).address_region;
  const priced = placesPricedIn(settings, country).regions;
  const closed = hasClosedRegions(country);
  // "Scotland" for a country settles a zone for Scotland, but not one for Highland.
  const isNation = (name: string): boolean =>
    regionsNamed(country, name).some(({ names }) => countryCode(names[0] ?? "") === country);
  const located = reading.regions.length > 0 && (reading.byPostalCode.length > 0 || priced.every(isNation));
  const likely = reading.byPostalCode[0] ?? regionMeant(country, text);
  const example = likely ? spelledOut(likely) : field.choices[0]?.name;
  const advice = `Give the ${nounOf(field)}${example ? `, such as ${example}` : ""}.`;
  if (!text) {
    const needed = field.required || (priced.length > 0 && !located);
    return needed ? { field: "address_region", text: advice, doubtful: located && !closed } : undefined;
  }
  // An unknown name may be a local one. It is refused only where it would leave the price to a guess.
  const listed = regionsOf(country).some((region) => region.listed);
  const unpriced = listed && !located && priced.length > 0 && !priced.some((region) => inRegion(place, region));
  return closed || unpriced
    ? { field: "address_region", text: `The ${nounOf(field)} is not known. ${advice}` }
    : undefined;
}

/** The parent country's data may give a territory more postal codes than its own does. */
function parentKnowsCode({ territory, wellFormed, postalCode = "", reading }: Place): boolean {
  if (!territory || !wellFormed) return false;
  return territory.postal?.test(postalCode) ?? reading.byPostalCode.some(({ code }) => code === territory.region);
}

function postalFinding(text: string, place: Place, priced: boolean): Finding | undefined {
  const country = place.territory?.code ?? place.country;
  const { postal_code: field, address_region } = addressForm(country);
  const noun = nounOf(field);
  const such = field.example ? `, such as ${field.example}` : "";
  const needed = field.required || priced;
  if (!place.postalCode) return needed ? { field: "postal_code", text: `Give the ${noun}${such}.` } : undefined;
  if (!wellFormedPostalCode(country, text) && !parentKnowsCode(place)) {
    const meant = postalCodeMeant(country, text);
    const mend = meant ? `Did you mean ${meant}?` : `Give a whole one${such}${needed ? "" : ", or none"}.`;
    return { field: "postal_code", text: `This is not a valid ${noun}. ${mend}` };
  }
  const { conflict, byPostalCode, regions } = place.reading;
  if (!conflict || !regions[0] || place.territory) return undefined;
  const owners = byPostalCode.map(spelledOut).join(" or ");
  const where = owners ? `is in ${owners}, not` : "is not known in";
  return {
    field: "postal_code",
    text: `This ${noun} ${where} ${spelledOut(regions[0])}. Correct it, or the ${nounOf(address_region)}.`,
    // A code that no region claims may be newer than the data.
    doubtful: !owners && !hasClosedRegions(country),
  };
}

function* findings(
  settings: Settings,
  address: PostalAddress,
  place: Place | undefined,
): Generator<Finding | undefined> {
  if (!address.street_address?.trim()) yield { field: "street_address", text: "Give the street address." };
  const city = addressForm(place?.territory?.code ?? place?.country ?? "").address_locality;
  if (city.required && !address.address_locality?.trim())
    yield { field: "address_locality", text: `Give the ${nounOf(city)}.` };
  if (!place) return yield { field: "address_country", text: "Give the country, as a code such as US." };
  yield regionFinding(settings, address.address_region?.trim() ?? "", place);
  const priced = !place.wellFormed && placesPricedIn(settings, place.country).byPostalCode;
  yield postalFinding(address.postal_code ?? "", place, priced);
}

/** What an address lacks or has wrong, each on its field under `path`. */
export function addressGaps(
  settings: Settings,
  address: PostalAddress,
  place: Place | undefined,
  path: string,
): Message[] {
  return [...findings(settings, address, place)].flatMap((finding) => {
    if (!finding) return [];
    const { field, text, doubtful } = finding;
    return (doubtful ? warning : recoverable)(address[field]?.trim() ? "invalid" : "missing", `${path}.${field}`, text);
  });
}

/** Why a postal code that was given is surely wrong, if it is. */
export function postalCodeFault({ postal_code = "" }: PostalAddress, place: Place): string | undefined {
  const finding = place.postalCode === undefined ? undefined : postalFinding(postal_code, place, true);
  return finding?.doubtful ? undefined : finding?.text;
}

export function hasName(person: Pick<PostalAddress, "first_name" | "last_name"> | undefined): boolean {
  return /\p{L}/u.test(`${person?.first_name ?? ""}${person?.last_name ?? ""}`);
}
