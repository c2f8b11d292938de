import type { Settings } from "../../contracts/merchant/settings.ts";
import { locationFaults } from "./locations/faults.ts";
import { exponentOf, NO_CURRENCY } from "./money.ts";
import { countryCode, regionCode } from "./places.ts";
import { rivalPolicy } from "./policies.ts";
import { isTimeZone } from "./time.ts";

export interface Fault {
  path: string;
  problem: string;
}

function isLocale(tag: string): boolean {
  try {
    return Intl.getCanonicalLocales(tag).length === 1;
  } catch {
    return false;
  }
}

function* repeats(names: readonly string[], pathOf: (index: number) => string): Generator<Fault> {
  const index = names.findIndex((name, place) => names.indexOf(name) < place);
  if (index >= 0) yield { path: pathOf(index), problem: "repeats an earlier entry" };
}

/** A misspelt place would match no address, and so silently charge no tax or offer no shipping. */
function* unknownPlaces({ shipping, tax }: Settings): Generator<Fault> {
  const country = "must be an ISO 3166-1 country, such as GB";
  const region = "must be a region of that country, such as CA";
  for (const [zone, { countries, regions }] of shipping.entries()) {
    for (const [index, code] of (countries ?? []).entries()) {
      if (countryCode(code) !== code) yield { path: `$.shipping[${zone}].countries[${index}]`, problem: country };
    }
    for (const [index, name] of (regions ?? []).entries()) {
      if (countries?.every((code) => regionCode(code, name) === undefined)) {
        yield { path: `$.shipping[${zone}].regions[${index}]`, problem: region };
      }
    }
  }
  const areas = tax.rates.map((rate, index) => ({ path: `$.tax.rates[${index}]`, rate }));
  for (const { path, rate } of tax.home ? [...areas, { path: "$.tax.home", rate: tax.home }] : areas) {
    if (countryCode(rate.country) !== rate.country) yield { path: `${path}.country`, problem: country };
    if (rate.region !== undefined && regionCode(rate.country, rate.region) === undefined) {
      yield { path: `${path}.region`, problem: region };
    }
  }
}

/** What is wrong with settings that their schema cannot say. */
export function* settingsFaults(settings: Settings): Generator<Fault> {
  if (settings.currency !== NO_CURRENCY && exponentOf(settings.currency) === undefined) {
    yield { path: "$.currency", problem: "must be an ISO 4217 currency, such as USD" };
  }
  if (!isLocale(settings.locale)) yield { path: "$.locale", problem: "must be a BCP 47 tag, such as en-GB" };
  if (!isTimeZone(settings.time_zone)) {
    yield { path: "$.time_zone", problem: "must be an IANA time zone, such as Europe/London" };
  }
  yield* unknownPlaces(settings);
  if (settings.tax.home && (!settings.tax.inclusive || settings.tax.service)) {
    yield { path: "$.tax.home", problem: "is only for inclusive prices that the table taxes" };
  }
  for (const [zone, { rates }] of settings.shipping.entries()) {
    const ids = rates.map(({ id }) => id);
    yield* repeats(ids, (index) => `$.shipping[${zone}].rates[${index}].id`);
    const backwards = rates.findIndex(({ days }) => days && days.max < days.min);
    if (backwards >= 0)
      yield { path: `$.shipping[${zone}].rates[${backwards}].days.max`, problem: "must not be below min" };
  }
  const { locations = [] } = settings;
  for (const [index, location] of locations.entries()) {
    for (const [field, problem] of locationFaults(location, settings))
      yield { path: `$.locations[${index}].${field}`, problem };
  }
  const places = locations.map(({ id }) => id);
  yield* repeats(places, (index) => `$.locations[${index}].id`);
  const rival = rivalPolicy(settings);
  if (rival !== undefined)
    yield {
      path: `$.policies[${rival}].type`,
      problem: "repeats an earlier policy. Give one of them products or categories",
    };
  const purposes = settings.consent.map(({ name }) => name);
  yield* repeats(purposes, (index) => `$.consent[${index}].name`);
  const platforms = settings.platforms.map(({ profile_url }) => new URL(profile_url).href);
  yield* repeats(platforms, (index) => `$.platforms[${index}].profile_url`);
}
