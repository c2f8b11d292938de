import type { Settings } from "../../contracts/merchant/settings.ts";
import type { TaxRate } from "../../contracts/merchant/tax.ts";
import { inRegion, type Place } from "../commerce/places.ts";
import { ratesAt, STANDARD } from "../commerce/tax/rates.ts";
import { type Finding, known } from "./finding.ts";
import { countryName, type NamedPlace } from "./places.ts";
import { inWords } from "./words.ts";

/** Whether a fuller address in the same place could fall under this row. */
function isWithin({ country, region, postal_prefix, city }: TaxRate, place: Place): boolean {
  if (country !== place.country) return false;
  if (region !== undefined && place.region === undefined) return true;
  const local = city !== undefined || (postal_prefix !== undefined && place.postalCode === undefined);
  return local && (region === undefined || inRegion(place, region));
}

function aboutPlace({ name, place }: NamedPlace, rates: readonly TaxRate[]): string {
  const byClass = ratesAt(rates, place);
  const rows = (byClass.get(STANDARD) ?? []).map(({ title, percent }) => `${title} of ${percent}%`);
  const varies = rates.some((rate) => isWithin(rate, place));
  const classes = [...byClass.keys()].some((key) => key !== STANDARD) ? " Some goods have another rate." : "";
  if (rows.length === 0 && (varies || classes)) return `In ${name} the rate depends on the address and the goods.`;
  if (rows.length === 0) return `The store collects no tax for ${name}.`;
  return `For ${name} the store charges ${inWords(rows)} on taxable goods.${varies ? " Some addresses there have another rate." : ""}${classes}`;
}

/** Whether prices hold tax, and the table's rates for the places asked about. A tax service's rates are not known. */
export function aboutTax({ tax }: Settings, places: readonly NamedPlace[]): Finding {
  if (!tax.service && tax.rates.length === 0) return known("The store adds no tax to its prices.");
  const lead = tax.inclusive ? "Prices include tax." : "Prices do not include tax.";
  const end = "The checkout shows the exact amount once it has the address.";
  if (tax.service) return known(`${lead} ${end}`);
  const countries = [...new Set(tax.rates.map(({ country }) => country))].map(countryName);
  const rates =
    places.length > 0
      ? places.map((place) => aboutPlace(place, tax.rates))
      : [`The store has rates for places in ${inWords(countries, 8)}.`];
  return known([lead, ...rates, end].join(" "));
}
