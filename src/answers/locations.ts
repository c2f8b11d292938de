import type { StoreLocation } from "../../contracts/merchant/pickup/locations.ts";
import { exceptionsInWords, isOpenAt, weekInWords } from "../commerce/locations/hours.ts";
import { addressInLine, pickupLocations, publicLocations } from "../commerce/locations/pickup.ts";
import { bestFor } from "../commerce/locations/search.ts";
import { SHOP_SERVICE } from "../commerce/outside/quote.ts";
import type { StoreInfo } from "../commerce/store-info.ts";
import { type Finding, known, unknown } from "./finding.ts";
import { contentWords } from "./words.ts";

const MOST_LOCATIONS = 5;
const ABOUT_A_VISIT =
  /\b(?:hours|open(?:ing)?|closed?|located|(?<!mail )address|(?:a|any|physical|retail) (?:shop|store|branch)\w*|showroom|in (?:store|person))\b/i;

function described(location: StoreLocation, locale: string): string {
  const now = Date.now();
  const hours = [...weekInWords(location), ...exceptionsInWords(location, now, locale)];
  const state = location.hours ? ` It is ${isOpenAt(location, now) ? "open" : "closed"} now.` : "";
  const times = hours.length > 0 ? ` Hours, in local time: ${hours.join("; ")}.` : "";
  return `${location.name}, ${addressInLine(location)}.${times}${state}`;
}

/** Those that the question names, or else all. */
function listed(question: string, all: StoreLocation[], describe: (location: StoreLocation) => string): string[] {
  const views = all.map(({ id, name, address }) => ({ id, name, address }));
  const named = bestFor(contentWords(question).join(" "), views).map(({ id }) => id);
  const meant = named.length > 0 ? all.filter(({ id }) => named.includes(id)) : all;
  const more = meant.length - MOST_LOCATIONS;
  return [
    ...meant.slice(0, MOST_LOCATIONS).map(describe),
    ...(more > 0 ? [`There are ${more} more. Ask about one town.`] : []),
  ];
}

/** The places and their hours, if the question is about a visit and the store has any. */
export function aboutLocations(question: string, { settings }: StoreInfo): Finding | undefined {
  const all = publicLocations(settings);
  if (all.length === 0 || !ABOUT_A_VISIT.test(question)) return undefined;
  const lines = listed(question, all, (location) => described(location, settings.locale));
  return known(["You can visit the store at:", ...lines].join("\n"));
}

/** A merchant with no locations may still arrange pickups, so only the checkout is spoken for. */
export function aboutPickup(question: string, store: StoreInfo): Finding {
  const { settings } = store;
  const all = pickupLocations(store);
  if (all.length === 0) {
    const sure = publicLocations(settings).length > 0 && settings.tax.service !== SHOP_SERVICE;
    return (sure ? known : unknown)("The checkout here does not offer pickup.");
  }
  const lines = listed(question, all, (location) =>
    [described(location, settings.locale), location.pickup_time?.replace(/\.?$/, ".")].filter(Boolean).join(" "),
  );
  return known(["Pickup is free. Choose it at checkout, for:", ...lines].join("\n"));
}
