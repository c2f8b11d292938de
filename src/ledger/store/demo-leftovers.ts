import * as v from "valibot";
import type { StoreLocation } from "../../../contracts/merchant/pickup/locations.ts";
import { Settings } from "../../../contracts/merchant/settings.ts";
import { DEMO_SETTINGS } from "./demo-settings.ts";

type TaxRate = Settings["tax"]["rates"][number];
type ShippingRate = Settings["shipping"][number]["rates"][number];

/** Settings carry no mark, so a demo entry is known by its content. One that the merchant has changed is theirs. */
function among<T>(examples: readonly T[], keyOf: (entry: T) => unknown = (entry) => entry): (entry: T) => boolean {
  const keys = new Set(examples.map((entry) => JSON.stringify(keyOf(entry))));
  return (entry) => keys.has(JSON.stringify(keyOf(entry)));
}

function demoSettings(): Settings {
  return v.parse(Settings, DEMO_SETTINGS);
}

/** A merchant may well write "GB, 20%, VAT" themselves, so rows are the demo's only while most of its table stands. */
export function demoTaxRates({ tax }: Settings): TaxRate[] {
  const examples = demoSettings().tax.rates;
  const found = tax.rates.filter(
    among(examples, ({ country, region, postal_prefix, percent, title }) => [
      country,
      region,
      postal_prefix,
      percent,
      title,
    ]),
  );
  return found.length > examples.length / 2 ? found : [];
}

export function demoShippingRates({ shipping }: Settings): ShippingRate[] {
  const ratesOf = (zones: Settings["shipping"]): ShippingRate[] => zones.flatMap(({ rates }) => rates);
  return ratesOf(shipping).filter(
    among(ratesOf(demoSettings().shipping), (rate) => [
      rate.id,
      rate.title,
      rate.description,
      "amount" in rate ? rate.amount : rate.brackets,
    ]),
  );
}

/** Whatever else was changed, a buyer would be sent to a street that does not exist. */
export function demoLocations({ locations = [] }: Settings): StoreLocation[] {
  return locations.filter(among(demoSettings().locations ?? [], ({ address }) => address.street_address));
}

/** Agents would quote these as the merchant's own promises. */
export function demoTexts(settings: Settings): string[] {
  const textsOf = ({ policies = [], questions = [] }: Settings): string[] => [
    ...policies.map(({ text }) => text),
    ...questions.map(({ answer }) => answer),
  ];
  return textsOf(settings).filter(among(textsOf(demoSettings())));
}

/** The settings without what the demo put there, and a phrase for each thing that went. */
export function withoutDemo(settings: Settings): { settings: Settings; removed: string[] } {
  const demo = demoSettings();
  const [taxRates, shippingRates] = [demoTaxRates(settings), demoShippingRates(settings)];
  const locations = demoLocations(settings);
  const own = <T>(entries: T[], examples: T[]): T[] => entries.filter((entry) => !among(examples)(entry));
  const kept: Settings = {
    ...settings,
    name: settings.name === demo.name ? v.parse(Settings, {}).name : settings.name,
    links: own(settings.links, demo.links),
    // With no sender, nobody has set it up for a live store.
    identity: settings.email_from || settings.identity?.require ? settings.identity : undefined,
    policies: settings.policies && own(settings.policies, demo.policies ?? []),
    questions: settings.questions && own(settings.questions, demo.questions ?? []),
    locations: settings.locations?.filter((location) => !locations.includes(location)),
    tax: { ...settings.tax, rates: settings.tax.rates.filter((rate) => !taxRates.includes(rate)) },
    shipping: settings.shipping.flatMap((zone) => {
      const rates = zone.rates.filter((rate) => !shippingRates.includes(rate));
      // A zone that the merchant left empty bars its countries, and stays.
      return rates.length === 0 && zone.rates.length > 0 ? [] : { ...zone, rates };
    }),
  };
  const place = ({ country, region, postal_prefix }: TaxRate): string =>
    [country, region, postal_prefix].filter(Boolean).join("-");
  const removed = [
    taxRates.length > 0 && `the tax rates ${taxRates.map((rate) => `${place(rate)} ${rate.percent}%`).join(", ")}`,
    shippingRates.length > 0 && `the shipping rates ${shippingRates.map(({ title }) => title).join(", ")}`,
    locations.length > 0 && `the locations ${locations.map(({ name }) => name).join(", ")}`,
    kept.links.length < settings.links.length && "the example links",
    kept.policies?.length !== settings.policies?.length && "the example policies",
    kept.questions?.length !== settings.questions?.length && "the example questions",
    kept.identity !== settings.identity && "identity linking, which needs email",
    kept.name !== settings.name && "the store's name",
  ];
  return { settings: kept, removed: removed.filter((phrase) => phrase !== false) };
}
