import type { Settings } from "../../../contracts/merchant/settings.ts";
import type { PostalAddress } from "../../../contracts/shopping/buyer.ts";
import type { Checkout } from "../../../contracts/shopping/checkout.ts";
import { countryCode, countryNames } from "../../commerce/addresses/countries.ts";
import { type AddressField, addressForm } from "../../commerce/addresses/form.ts";
import { placesPricedIn } from "../../commerce/addresses/gaps.ts";
import type { Html } from "../layout.tsx";
import { shownDestination } from "./basket-form.ts";
import { Field, type FieldProps } from "./field.tsx";
import type { Remarks } from "./wording.ts";

/** The countries that some zone has a rate for, and the one already given. */
export function CountryOptions({ zones, given }: { zones: Settings["shipping"]; given: string | undefined }): Html {
  const chosen = countryCode(given ?? "");
  const served = (code: string): boolean =>
    zones.some((zone) => zone.rates.length > 0 && (zone.countries?.includes(code) ?? true));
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

interface AddressProps {
  checkout: Checkout;
  settings: Settings;
  problems: Remarks["fields"];
}

/** Asks for what the chosen country's post needs, and for what the store's zones and tax depend on there. */
export function AddressFields({ checkout, settings, problems }: AddressProps): Html {
  const { buyer, context } = checkout;
  const address: PostalAddress = {
    first_name: buyer?.first_name,
    last_name: buyer?.last_name,
    ...(shownDestination(checkout) ?? context),
  };
  const country = countryCode(address.address_country ?? settings.shipping[0]?.countries?.[0] ?? "") ?? "";
  const { address_locality: city, address_region: region, postal_code: postal } = addressForm(country);
  const priced = placesPricedIn(settings, country);
  const about = (key: keyof PostalAddress, autocomplete: string): Omit<FieldProps, "label"> => ({
    name: `address.${key}`,
    autocomplete: `shipping ${autocomplete}`,
    value: address[key],
    problem: problems.get(key),
  });
  const asked = (field: AddressField, needed = false): Pick<FieldProps, "label" | "required"> =>
    field.required || needed ? { label: field.label, required: true } : { label: `${field.label} (optional)` };
  const shows = (key: keyof PostalAddress, field: AddressField, needed: boolean): boolean =>
    field.used || field.required || needed || Boolean(address[key]) || problems.has(key);
  return (
    <div class="fields">
      <Field {...about("address_country", "country")} label="Country" required full>
        <CountryOptions zones={settings.shipping} given={country} />
      </Field>
      <input type="hidden" name="country_shown" value={country} />
      <noscript>
        <button class="compact" type="submit" formnovalidate>
          Use this country
        </button>
      </noscript>
      <Field {...about("first_name", "given-name")} label="First name" required={!address.last_name} />
      <Field {...about("last_name", "family-name")} label="Last name" />
      <Field {...about("street_address", "address-line1")} label="Street address" required />
      <Field {...about("extended_address", "address-line2")} label="Apartment or suite (optional)" />
      <Field {...about("address_locality", "address-level2")} {...asked(city)} />
      {shows("address_region", region, priced.regions.length > 0) && (
        <>
          <Field
            {...about("address_region", "address-level1")}
            {...asked(region, priced.regions.length > 0)}
            list="regions"
          />
          <datalist id="regions">
            {region.choices.map(({ name, written }) => (
              <option value={written}>{name}</option>
            ))}
          </datalist>
        </>
      )}
      {shows("postal_code", postal, priced.byPostalCode) && (
        <Field {...about("postal_code", "postal-code")} {...asked(postal, priced.byPostalCode)} />
      )}
    </div>
  );
}

export function Address({ address }: { address: PostalAddress }): Html {
  const words = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(" ");
  const country = address.address_country ?? "";
  const lines = [
    words(address.first_name, address.last_name),
    address.street_address,
    address.extended_address,
    words(address.address_locality, address.address_region, address.postal_code),
    countryNames().get(countryCode(country) ?? "") ?? country,
  ];
  return <p class="prose">{lines.filter(Boolean).join("\n")}</p>;
}
