import { countryData } from "./countries.ts";
import { hasClosedRegions, regionsOf } from "./regions.ts";

export interface AddressField {
  /** What the country calls it, in English. */
  label: string;
  /** The country's addresses have it. */
  used: boolean;
  required: boolean;
}

export interface RegionChoice {
  code: string;
  name: string;
  /** What goes on a parcel: the code in some countries, the name in the rest. */
  written: string;
}

/** The fields that differ between countries. Every address also has a recipient and a street. */
export interface AddressForm {
  address_locality: AddressField;
  address_region: AddressField & { choices: RegionChoice[] };
  postal_code: AddressField & { example: string | undefined };
}

const LABELS: Record<string, string> = {
  do_si: "Province or city",
  pin: "PIN code",
  post_town: "Town or city",
  zip: "ZIP code",
};

function labelOf(type: string): string {
  return LABELS[type] ?? type.charAt(0).toUpperCase() + type.slice(1);
}

function choicesIn(country: string): RegionChoice[] {
  const all = regionsOf(country);
  const listed = all.filter((region) => region.listed);
  return (listed.length > 0 ? listed : all)
    .map(({ code, names: [name = code] }) => ({ code, name, written: hasClosedRegions(country) ? code : name }))
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
}

const forms = new Map<string, AddressForm>();

/** What an address in a country is made of. `country` is a code from `countryCode`. */
export function addressForm(country: string): AddressForm {
  const known = forms.get(country);
  if (known) return known;
  const { uses, requires, example, localityType, regionType, postalType } = countryData(country);
  const field = (letter: string, type: string): AddressField => ({
    label: labelOf(type),
    used: uses.includes(letter),
    required: requires.includes(letter),
  });
  const postalName = ["GB", "GG", "IM", "JE", "AU", "NZ"].includes(country) ? "postcode" : "postal code";
  const form = {
    address_locality: field("C", localityType ?? "city"),
    address_region: {
      ...field("S", regionType ?? (uses.includes("S") ? "province" : "region")),
      choices: choicesIn(country),
    },
    postal_code: { ...field("Z", postalType ?? postalName), example },
  };
  forms.set(country, form);
  return form;
}
