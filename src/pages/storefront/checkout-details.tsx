import type { Settings } from "../../../contracts/merchant/settings.ts";
import type { Consent } from "../../../contracts/shopping/buyer.ts";
import type { Checkout } from "../../../contracts/shopping/checkout.ts";
import type { FulfillmentOption } from "../../../contracts/shopping/fulfillment.ts";
import { datesInWords } from "../../commerce/addresses/delivery-dates.ts";
import { totalOf } from "../../commerce/money.ts";
import { type Html, Money } from "../layout.tsx";
import { Address, AddressFields } from "./address.tsx";
import { shownDestination } from "./basket-form.ts";
import { Field, type FieldProps } from "./field.tsx";
import { TaxPlace } from "./tax-place.tsx";
import type { Remarks } from "./wording.ts";

export interface DetailsProps {
  checkout: Checkout;
  settings: Settings;
  problems: Remarks["fields"];
  /** The steps that a host has taken over. */
  delegated: readonly string[];
}

function Contact({ checkout: { buyer = {} }, settings, problems }: DetailsProps): Html {
  const about = (key: Exclude<keyof typeof buyer, "consent">): Pick<FieldProps, "name" | "value" | "problem"> => ({
    name: `buyer.${key}`,
    value: buyer[key],
    problem: problems.get(key),
  });
  return (
    <div class="fields">
      <Field
        {...about("email")}
        label="Email"
        type="email"
        autocomplete="email"
        required={settings.checkout.require_email}
      />
      <Field {...about("phone_number")} label="Phone (optional)" type="tel" autocomplete="tel" />
    </div>
  );
}

function Destinations(props: DetailsProps): Html {
  const { checkout, problems, delegated } = props;
  const shown = shownDestination(checkout);
  if (delegated.includes("fulfillment.address_change")) {
    const trouble = [...problems].filter(([field]) => !["email", "phone_number", "selected_option_id"].includes(field));
    return (
      <>
        <div class="row spread">
          {shown ? <Address address={shown} /> : <p class="muted">No address yet.</p>}
          <button type="submit" id="change-address" formnovalidate data-delegate="fulfillment.address_change">
            {shown ? "Change address" : "Add address"}
          </button>
        </div>
        {trouble.map(([, problem]) => (
          <p class="problem">{problem}</p>
        ))}
      </>
    );
  }
  const others = checkout.fulfillment?.methods?.[0]?.destinations?.filter((destination) => destination !== shown);
  return (
    <>
      <AddressFields {...props} />
      {others?.map((destination) => (
        <div class="row spread small muted">
          <Address address={destination} />
          <button class="compact" type="submit" formnovalidate name="use_destination" value={destination.id}>
            Use this address
          </button>
        </div>
      ))}
    </>
  );
}

function arrival(
  { earliest_fulfillment_time: earliest, latest_fulfillment_time: latest }: Partial<FulfillmentOption>,
  locale: string,
): string | undefined {
  return earliest && latest && `arrives ${datesInWords({ earliest, latest }, locale)}`;
}

function Rates({ checkout, settings, problems }: DetailsProps): Html {
  const { options = [], selected_option_id } = checkout.fulfillment?.methods?.[0]?.groups?.[0] ?? {};
  if (options.length === 0) return <p class="small muted">Shipping methods appear once the address is in.</p>;
  return (
    <fieldset class="stack tight">
      <legend>Shipping method</legend>
      {options.map(({ id, title, description, carrier, totals, ...times }) => (
        <label class="choice">
          <input type="radio" id={`rate.${id}`} name="rate" value={id} checked={id === selected_option_id} />
          <span class="grow">
            {title}{" "}
            <span class="small muted">
              {[carrier, description?.plain, arrival(times, settings.locale)].filter(Boolean).join(", ")}
            </span>
          </span>
          {totalOf(totals) === 0 ? (
            "Free"
          ) : (
            <Money amount={totalOf(totals)} currency={checkout.currency} locale={settings.locale} />
          )}
        </label>
      ))}
      {problems.has("selected_option_id") && <p class="problem">{problems.get("selected_option_id")}</p>}
      <noscript>
        <button class="compact" type="submit" formnovalidate>
          Update total
        </button>
      </noscript>
    </fieldset>
  );
}

function Choices({ offers, indented }: { offers: Consent; indented?: boolean }): Html {
  return (
    <>
      {Object.entries(offers).map(([name, { granted, description, segments }]) => (
        <>
          <label class={indented ? "check indented" : "check"}>
            <input type="checkbox" name="consent" value={name} checked={granted} />
            {description}
          </label>
          {segments && <Choices offers={segments} indented />}
        </>
      ))}
    </>
  );
}

/** All that the buyer fills in. */
export function Details(props: DetailsProps): Html {
  const { fulfillment, buyer } = props.checkout;
  return (
    <div class="stack">
      <section class="card stack">
        <h2>Contact</h2>
        <Contact {...props} />
      </section>
      {fulfillment && (
        <section class="card stack">
          <h2>Ship to</h2>
          <Destinations {...props} />
          <Rates {...props} />
        </section>
      )}
      <TaxPlace {...props} />
      {buyer?.consent && (
        <section class="card stack tight">
          <h2>Your data</h2>
          <input type="hidden" name="consent_asked" value="yes" />
          <div class="small">
            <Choices offers={buyer.consent} />
          </div>
        </section>
      )}
    </div>
  );
}
