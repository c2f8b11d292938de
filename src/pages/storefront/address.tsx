import type { Settings } from "../../../contracts/merchant/settings.ts";
import type { PostalAddress } from "../../../contracts/shopping/buyer.ts";
import places from "../../../generated/places.json" with { type: "json" };
import { countryCode } from "../../commerce/places.ts";
import type { Html } from "../layout.tsx";

let countryNames: Map<string, string> | undefined;

/** English names by code, in alphabetical order. */
function countries(): Map<string, string> {
  if (!countryNames) {
    const english = new Intl.DisplayNames("en", { type: "region" });
    const entries = Object.keys(places.countries).map((code): [string, string] => [code, english.of(code) ?? code]);
    countryNames = new Map(entries.sort(([, a], [, b]) => a.localeCompare(b, "en")));
  }
  return countryNames;
}

/** The countries that some zone has a rate for, and the one already given. */
export function CountryOptions({ zones, given }: { zones: Settings["shipping"]; given: string | undefined }): Html {
  const chosen = countryCode(given ?? "");
  const served = (code: string): boolean =>
    zones.some((zone) => zone.rates.length > 0 && (zone.countries?.includes(code) ?? true));
  return (
    <>
      {!chosen && <option value="">Choose a country</option>}
      {[...countries()]
        .filter(([code]) => code === chosen || served(code))
        .map(([code, name]) => (
          <option value={code} selected={code === chosen}>
            {name}
          </option>
        ))}
    </>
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
    countries().get(countryCode(country) ?? "") ?? country,
  ];
  return <p class="prose">{lines.filter(Boolean).join("\n")}</p>;
}
