import type { Settings } from "../../../contracts/merchant/settings.ts";
import type { Consent } from "../../../contracts/shopping/buyer.ts";
import type { Checkout } from "../../../contracts/shopping/checkout.ts";
import type { FulfillmentOption } from "../../../contracts/shopping/fulfillment.ts";
import { datesInWords } from "../../commerce/addresses/delivery-dates.ts";
import { PICKUP } from "../../commerce/locations/pickup.ts";
import { totalOf } from "../../commerce/money.ts";
import { type Html, Money, type Notation } from "../layout.tsx";
import { Address, AddressFields, addressLines, addressShown, isFilledIn } from "./address.tsx";
import { methodOf, shownDestination } from "./basket-form.ts";
import { Field, type FieldProps } from "./field.tsx";
import { Fold } from "./fold.tsx";
import { MethodChoice, PickupChoice } from "./pickup/choice.tsx";
import { TaxPlace } from "./tax-place.tsx";
import type { Remarks } from "./wording.ts";

export interface DetailsProps {
  checkout: Checkout;
  settings: Settings;
  problems: Remarks["fields"];
  /** The steps that a host has taken over. */
  delegated: readonly string[];
  /** The buyer has just tried to go on. */
  attempted: boolean | undefined;
  /** They did go on, and have yet to see the shipping methods for their address. */
  saved: boolean;
}

const CONTACT_FIELDS = ["email", "phone_number"];
/** What a browser takes for an email address. It is stricter than the store. */
const BROWSER_EMAIL = /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-z\d]([a-z\d-]*[a-z\d])?(\.[a-z\d]([a-z\d-]*[a-z\d])?)*$/i;

function addressProblems(problems: Remarks["fields"]): string[] {
  return [...problems].flatMap(([field, text]) =>
    [...CONTACT_FIELDS, "selected_option_id"].includes(field) ? [] : text,
  );
}

function isAddressSettled({ checkout, settings, problems }: DetailsProps): boolean {
  const selected = checkout.fulfillment?.methods?.[0]?.selected_destination_id;
  const undeliverable = checkout.messages?.some(({ code }) => code === "address_undeliverable");
  return (
    Boolean(selected) &&
    !undeliverable &&
    addressProblems(problems).length === 0 &&
    isFilledIn(addressShown(checkout), settings)
  );
}

function Contact({ checkout: { buyer = {} }, settings, problems, attempted }: DetailsProps): Html {
  const about = (key: Exclude<keyof typeof buyer, "consent">): Omit<FieldProps, "label" | "autocomplete"> => ({
    name: `buyer.${key}`,
    value: buyer[key],
    problem: problems.get(key),
    attempted,
  });
  const settled = BROWSER_EMAIL.test(buyer.email ?? "") && !CONTACT_FIELDS.some((field) => problems.has(field));
  return (
    <Fold id="contact" title="Contact" gist={settled && [buyer.email, buyer.phone_number].filter(Boolean).join(", ")}>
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
    </Fold>
  );
}

function Destinations(props: DetailsProps): Html {
  const { checkout, problems, delegated } = props;
  const shown = shownDestination(checkout);
  if (delegated.includes("fulfillment.address_change")) {
    return (
      <section class="stack">
        <h2>Ship to</h2>
        <div class="row spread">
          {shown ? <Address address={shown} /> : <p class="muted">No address yet.</p>}
          <button type="submit" id="change-address" formnovalidate data-delegate="fulfillment.address_change">
            {shown ? "Change address" : "Add address"}
          </button>
        </div>
        {addressProblems(problems).map((problem) => (
          <p class="problem">{problem}</p>
        ))}
      </section>
    );
  }
  const others = checkout.fulfillment?.methods?.[0]?.destinations?.filter((destination) => destination !== shown);
  return (
    <Fold
      id="address"
      title="Ship to"
      gist={isAddressSettled(props) && addressLines(addressShown(checkout)).join(", ")}
    >
      <AddressFields {...props} />
      {others?.map((destination) => (
        <div class="row spread small muted">
          <Address address={destination} />
          <button class="compact" type="submit" formnovalidate name="use_destination" value={destination.id}>
            Use this address
          </button>
        </div>
      ))}
    </Fold>
  );
}

function arrival(
  { earliest_fulfillment_time: earliest, latest_fulfillment_time: latest }: Partial<FulfillmentOption>,
  locale: string,
): string | undefined {
  return earliest && latest && `arrives ${datesInWords({ earliest, latest }, locale)}`;
}

function Rate({ option, currency, locale }: Notation & { option: FulfillmentOption }): Html {
  const { title, description, carrier, totals } = option;
  return (
    <>
      <span class="grow">
        {title}{" "}
        <span class="small muted">
          {[carrier, description?.plain, arrival(option, locale)].filter(Boolean).join(", ")}
        </span>
      </span>
      {totalOf(totals) === 0 ? "Free" : <Money amount={totalOf(totals)} currency={currency} locale={locale} />}
    </>
  );
}

function Rates(props: DetailsProps): Html {
  const { checkout, settings, problems, saved } = props;
  const { options = [], selected_option_id } = checkout.fulfillment?.methods?.[0]?.groups?.[0] ?? {};
  if (options.length === 0) {
    return (
      <Fold id="rates" title="Shipping method" gist={undefined}>
        <p class="small muted">The choices appear once the address is in.</p>
      </Fold>
    );
  }
  const notation = { currency: checkout.currency, locale: settings.locale };
  const chosen = options.find(({ id }) => id === selected_option_id);
  const settled = !saved && !problems.has("selected_option_id") && isAddressSettled(props);
  const gist = settled && chosen && (
    <span class="row">
      <Rate option={chosen} {...notation} />
    </span>
  );
  return (
    <Fold id="rates" title="Shipping method" gist={gist}>
      <fieldset class="stack tight" aria-label="Shipping method">
        {options.map((option) => (
          <label class="choice">
            <input type="radio" id={`rate.${option.id}`} name="rate" value={option.id} checked={option === chosen} />
            <Rate option={option} {...notation} />
          </label>
        ))}
        {problems.has("selected_option_id") && <p class="problem">{problems.get("selected_option_id")}</p>}
        <noscript>
          <button class="compact" type="submit" formnovalidate>
            Update total
          </button>
        </noscript>
      </fieldset>
    </Fold>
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

/** All that the buyer fills in. A part that is complete is folded to one line. */
export function Details(props: DetailsProps): Html {
  const { fulfillment, buyer } = props.checkout;
  const collects = methodOf(props.checkout)?.type === PICKUP;
  return (
    <div class="card sections">
      <Contact {...props} />
      <MethodChoice {...props} />
      {collects && <PickupChoice {...props} />}
      {fulfillment && !collects && <Destinations {...props} />}
      {fulfillment && !collects && <Rates {...props} />}
      <TaxPlace {...props} />
      {buyer?.consent && (
        <section class="stack tight">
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
