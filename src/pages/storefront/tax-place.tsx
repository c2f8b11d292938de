import type { Settings } from "../../../contracts/merchant/settings.ts";
import type { Checkout } from "../../../contracts/shopping/checkout.ts";
import { countryCode, countryNames } from "../../commerce/addresses/countries.ts";
import { addressForm } from "../../commerce/addresses/form.ts";
import { placeOf } from "../../commerce/places.ts";
import { chargesTax, detailsNeeded } from "../../commerce/tax/place.ts";
import type { Html } from "../layout.tsx";
import { shownBilling } from "./basket-form.ts";
import { Field } from "./field.tsx";
import { Fold } from "./fold.tsx";
import type { Remarks } from "./wording.ts";

interface TaxPlaceProps {
  checkout: Checkout;
  settings: Settings;
  problems: Remarks["fields"];
  attempted?: boolean | undefined;
}

const AUTOCOMPLETE = { address_region: "billing address-level1", postal_code: "billing postal-code" };

/** With nothing to ship, the buyer says where they live, in as much detail as the tax there depends on. */
export function TaxPlace({ checkout, settings, problems, attempted }: TaxPlaceProps): Html | null {
  const address = shownBilling(checkout) ?? checkout.context ?? {};
  const chosen = countryCode(address.address_country ?? "");
  const asked = checkout.messages?.some(({ path }) => path === "$.context.address_country");
  const taxed = checkout.totals.some(({ type }) => type === "tax");
  if (checkout.fulfillment || !chargesTax(settings.tax) || !(asked || chosen || taxed)) return null;
  const place = placeOf(address);
  const needed = place ? detailsNeeded(settings.tax, place) : [];
  const details = (["address_region", "postal_code"] as const).filter((name) => needed.includes(name) || address[name]);
  const given = chosen && !asked && needed.every((name) => address[name]);
  const settled = given && !["address_country", ...details].some((name) => problems.has(name));
  const gist = settled && [...details.map((name) => address[name]), countryNames().get(chosen)].join(", ");
  return (
    <Fold id="residence" title="Where you live" gist={gist}>
      <p class="small muted">The tax on your order depends on it.</p>
      <div class="fields">
        <Field
          name="billing.address_country"
          label="Country"
          autocomplete="billing country"
          problem={problems.get("address_country")}
          attempted={attempted}
          required
          full
        >
          {!chosen && <option value="">Choose a country</option>}
          {[...countryNames()].map(([code, name]) => (
            <option value={code} selected={code === chosen}>
              {name}
            </option>
          ))}
        </Field>
        {details.map((name) => (
          <Field
            name={`billing.${name}`}
            label={addressForm(chosen ?? "")[name].label}
            autocomplete={AUTOCOMPLETE[name]}
            value={address[name]}
            problem={problems.get(name)}
            attempted={attempted}
            required={needed.includes(name)}
          />
        ))}
      </div>
    </Fold>
  );
}
