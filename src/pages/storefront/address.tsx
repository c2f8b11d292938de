import type { Settings } from "../../../contracts/merchant/settings.ts";
import type { PostalAddress } from "../../../contracts/shopping/buyer.ts";
import type { Checkout } from "../../../contracts/shopping/checkout.ts";
import { countryCode, countryNames } from "../../commerce/addresses/countries.ts";
import { addressForm } from "../../commerce/addresses/form.ts";
import { placesPricedIn } from "../../commerce/addresses/gaps.ts";
import { hasClosedRegions, regionsNamed } from "../../commerce/addresses/regions.ts";
import type { Html } from "../layout.tsx";
import { shownDestination } from "./basket-form.ts";
import { Field, type FieldProps } from "./field.tsx";
import type { Remarks } from "./wording.ts";

/** The countries that some zone has a rate for, and the one already given. With no zones, the checkout decides. */
export function CountryOptions({ zones, given }: { zones: Settings["shipping"]; given: string | undefined }): Html {
  const chosen = countryCode(given ?? "");
  const served = (code: string): boolean =>
    zones.length === 0 || zones.some((zone) => zone.rates.length > 0 && (zone.countries?.includes(code) ?? true));
  return (
    <>
      {!chosen && <option value="">Choose a country</option>}
      {[...countryNames()]
        .filter(([code]) => code === chosen || served(code))
        .map(([code, name]) => (
          <option value={code} selected={code === chosen}>
            {name}
          </option>
        ))}
    </>
  );
}

/** A menu of a country's regions. The one given keeps its spelling, so that saving the form does not change it. */
function RegionOptions({ country, given = "" }: { country: string; given: string | undefined }): Html {
  const { choices } = addressForm(country).address_region;
  const chosen = choices.find(({ code }) => regionsNamed(country, given).some((region) => region.code === code));
  return (
    <>
      {!chosen && <option value="">Choose one</option>}
      {choices.map((choice) => (
        <option value={choice === chosen ? given : choice.written} selected={choice === chosen}>
          {choice.name}
        </option>
      ))}
    </>
  );
}

/** Whether the address has all that the form would insist on. A browser cannot ask for a field that is folded away. */
export function isFilledIn(address: PostalAddress, settings: Settings): boolean {
  const country = countryCode(address.address_country ?? "") ?? "";
  const required = requiredIn(country, settings);
  const regionListed =
    !hasClosedRegions(country) || regionsNamed(country, address.address_region ?? "").some(({ listed }) => listed);
  return (
    Boolean(country && address.street_address && (address.first_name || address.last_name)) &&
    regionListed &&
    LOCAL_FIELDS.every((key) => !required[key] || address[key])
  );
}

const LOCAL_FIELDS = ["address_locality", "address_region", "postal_code"] as const;
type LocalField = (typeof LOCAL_FIELDS)[number];

/** What the country's post needs, and what the store's zones and tax depend on there. */
function requiredIn(country: string, settings: Settings): Record<LocalField, boolean> {
  const form = addressForm(country);
  const priced = placesPricedIn(settings, country);
  return {
    address_locality: form.address_locality.required,
    address_region: form.address_region.required || priced.regions.length > 0,
    postal_code: form.postal_code.required || priced.byPostalCode,
  };
}

/** The address in the form: the agent's, or what the context says, under the buyer's name unless it has its own. */
export function addressShown(checkout: Checkout): PostalAddress {
  const { buyer, context } = checkout;
  return { first_name: buyer?.first_name, last_name: buyer?.last_name, ...(shownDestination(checkout) ?? context) };
}

interface AddressProps {
  checkout: Checkout;
  settings: Settings;
  problems: Remarks["fields"];
  attempted?: boolean | undefined;
}

/** Asks for an address in the chosen country's own terms. */
export function AddressFields({ checkout, settings, problems, attempted }: AddressProps): Html {
  const address = addressShown(checkout);
  const country = countryCode(address.address_country ?? settings.shipping[0]?.countries?.[0] ?? "") ?? "";
  const form = addressForm(country);
  const required = requiredIn(country, settings);
  const about = (key: keyof PostalAddress, autocomplete: string): Omit<FieldProps, "label"> => ({
    name: `address.${key}`,
    autocomplete: `shipping ${autocomplete}`,
    value: address[key],
    problem: problems.get(key),
    attempted,
  });
  const local = (key: LocalField, autocomplete: string): FieldProps => ({
    ...about(key, autocomplete),
    label: required[key] ? form[key].label : `${form[key].label} (optional)`,
    required: required[key],
  });
  const shows = (key: LocalField): boolean =>
    form[key].used || required[key] || Boolean(address[key]) || problems.has(key);
  const region = local("address_region", "address-level1");
  return (
    <div class="fields">
      <Field {...about("address_country", "country")} label="Country" required full>
        <CountryOptions zones={settings.shipping} given={country} />
      </Field>
      <input type="hidden" name="country_shown" value={country} />
      <noscript class="full">
        <button class="compact" type="submit" formnovalidate>
          Use this country
        </button>
      </noscript>
      <Field {...about("first_name", "given-name")} label="First name" required={!address.last_name} />
      <Field {...about("last_name", "family-name")} label="Last name" />
      <Field {...about("street_address", "address-line1")} label="Street address" required />
      <Field {...about("extended_address", "address-line2")} label="Apartment or suite (optional)" />
      {shows("address_locality") && <Field {...local("address_locality", "address-level2")} />}
      {hasClosedRegions(country) ? (
        <Field {...region}>
          <RegionOptions country={country} given={address.address_region} />
        </Field>
      ) : (
        shows("address_region") && (
          <>
            <Field {...region} list="regions" />
            <datalist id="regions">
              {form.address_region.choices.map(({ name, written }) => (
                <option value={written}>{name}</option>
              ))}
            </datalist>
          </>
        )
      )}
      {shows("postal_code") && (
        <Field
          {...local("postal_code", "postal-code")}
          placeholder={form.postal_code.example && `Such as ${form.postal_code.example}`}
        />
      )}
    </div>
  );
}

export function addressLines(address: PostalAddress): string[] {
  const words = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(" ");
  const country = address.address_country ?? "";
  const lines = [
    words(address.first_name, address.last_name),
    address.street_address,
    address.extended_address,
    words(address.address_locality, address.address_region, address.postal_code),
    countryNames().get(countryCode(country) ?? "") ?? country,
  ];
  return lines.flatMap((line) => line || []);
}

export function Address({ address }: { address: PostalAddress }): Html {
  return <p class="prose">{addressLines(address).join("\n")}</p>;
}
