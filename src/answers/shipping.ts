import type { Settings } from "../../contracts/merchant/settings.ts";
import type { ShippingRate, ShippingZone } from "../../contracts/merchant/shipping.ts";
import { formatMoney } from "../commerce/money.ts";
import { SHOP_SERVICE } from "../commerce/outside/quote.ts";
import { inRegion, type Place } from "../commerce/places.ts";
import { zoneFor } from "../commerce/shipping.ts";
import { type Finding, joined, known, unknown } from "./finding.ts";
import { countryName, type NamedPlace } from "./places.ts";
import { aboutPolicy, type NamedGoods } from "./store-terms.ts";
import { inWords } from "./words.ts";

const MOST_ZONES = 8;

function describeRate(rate: ShippingRate, { currency, locale }: Settings): string {
  const money = (amount: number): string => formatMoney(amount, currency, locale);
  const brackets = rate.type === "weight" ? rate.brackets.toSorted((a, b) => a.up_to_grams - b.up_to_grams) : [];
  const byWeight = brackets.map(({ up_to_grams, amount }) => `${money(amount)} up to ${up_to_grams / 1000} kg`);
  const price = rate.type === "weight" ? inWords(byWeight, 5) : rate.amount === 0 ? "free" : money(rate.amount);
  const { days } = rate;
  const time =
    days && `${[...new Set([days.min, days.max])].join(" to ")} ${days.business_days ? "business " : ""}days`;
  const notes = [rate.carrier, rate.description, /\d/.test(rate.description ?? "") ? undefined : time].filter(Boolean);
  const free = rate.free_over === undefined ? "" : `, and free for goods of ${money(rate.free_over)} or more`;
  return `${rate.title}${notes.length > 0 ? ` (${notes.join(", ")})` : ""} is ${price}${free}.`;
}

function describeRates({ rates }: ShippingZone, settings: Settings): string {
  return rates.map((rate) => describeRate(rate, settings)).join(" ") || "The store does not ship there.";
}

function areaOf({ countries, regions, postal_prefixes }: ShippingZone): string {
  const within = [regions && inWords(regions, 8), countries && inWords(countries.map(countryName), 12)].filter(Boolean);
  const postal = postal_prefixes && `postal codes that start with ${inWords(postal_prefixes, 5)}`;
  return [postal, ...within].filter(Boolean).join(" in ") || "Any other country";
}

function describeZones(zones: readonly ShippingZone[], settings: Settings): string[] {
  const lines = zones.slice(0, MOST_ZONES).map((zone) => {
    const area = zone === settings.shipping[0] ? areaOf(zone).replace("Any other", "Any") : areaOf(zone);
    return `${area}: ${describeRates(zone, settings)}`;
  });
  return zones.length > MOST_ZONES ? [...lines, "There are more zones. Ask about one country."] : lines;
}

/** The zones ahead of a place's own that a fuller address could still fall in. */
function exceptions(zones: readonly ShippingZone[], own: ShippingZone | undefined, place: Place): ShippingZone[] {
  return zones.slice(0, own && zones.indexOf(own)).filter(({ countries, regions, postal_prefixes }) => {
    const byRegion = !regions || !place.region || regions.some((region) => inRegion(place, region));
    return (countries?.includes(place.country) ?? true) && byRegion && !(postal_prefixes && place.postalCode);
  });
}

function aboutPlace({ name, place }: NamedPlace, settings: Settings): string {
  const zone = zoneFor(settings.shipping, place);
  const others = exceptions(settings.shipping, zone, place);
  const lines = describeZones(others, settings);
  if (zone?.rates.length) {
    const lead = `The store ships to ${name}. ${describeRates(zone, settings)}`;
    return others.length > 0 ? [`${lead} Some parts differ.`, ...lines].join("\n") : lead;
  }
  if (others.some(({ rates }) => rates.length > 0))
    return [`The store ships to parts of ${name} only.`, ...lines].join("\n");
  return `The store does not ship to ${name}.`;
}

/** The rates for the places asked about, or for every zone, and the merchant's own words on shipping. */
export function aboutShipping(
  settings: Settings,
  places: readonly NamedPlace[],
  goods: readonly NamedGoods[],
): Finding {
  const policy = aboutPolicy("shipping", settings, goods);
  if (settings.tax.service === SHOP_SERVICE)
    return joined([known("The checkout shows the shipping options and their prices once it has the address."), policy]);
  if (settings.shipping.length === 0) return joined([unknown("The store has set no shipping rates."), policy]);
  const lines =
    places.length > 0
      ? places.map((place) => aboutPlace(place, settings))
      : ["These are the store's shipping rates.", ...describeZones(settings.shipping, settings)];
  return joined([known(lines.join("\n")), policy]);
}
