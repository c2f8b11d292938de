import type { Settings } from "../../contracts/merchant/settings.ts";
import type { ShippingRate, ShippingZone } from "../../contracts/merchant/shipping.ts";
import type { Message } from "../../contracts/shopping/envelope.ts";
import type { Destination } from "../../contracts/shopping/fulfillment.ts";
import { type DeliveryDates, deliveryDates } from "./addresses/delivery-dates.ts";
import { addressGaps, hasName } from "./addresses/gaps.ts";
import type { Draft, ShippingChoice } from "./baskets/draft.ts";
import type { OfferedLine } from "./baskets/lines.ts";
import { isError, recoverable, warning } from "./messages.ts";
import { sum } from "./money.ts";
import { hasPostalPrefix, inCountry, inRegion, type Place, placeOf } from "./places.ts";

export interface ShippingOption {
  id: string;
  title: string;
  description?: string | undefined;
  carrier?: string | undefined;
  amount: number;
  dates?: DeliveryDates | undefined;
}

export interface Parcel {
  grams: number;
  /** What counts towards `free_over`. */
  value: number;
  /** The product and variant ids of the whole order. */
  ids: readonly string[];
  ordered_at: number;
  /** It goes to the buyer, when the address names nobody. */
  buyer: Draft["buyer"];
}

/** `amount` is what a line costs after discounts. */
export function parcelOf(
  settings: Settings,
  lines: readonly (OfferedLine & { amount: number })[],
  buyer: Draft["buyer"],
  now: number,
): Parcel | undefined {
  const physical = lines.filter(({ digital }) => !digital);
  if (physical.length === 0) return undefined;
  const counted = settings.checkout.free_over_shipped_only ? physical : lines;
  return {
    grams: sum(physical.map(({ grams, quantity }) => grams * quantity)),
    value: sum(counted.map(({ amount }) => amount)),
    ids: lines.flatMap(({ product_id, variant_id }) => [product_id, variant_id]),
    ordered_at: now,
    buyer,
  };
}

export interface ShippingQuote {
  destination?: Destination | undefined;
  options: ShippingOption[];
  selected?: ShippingOption | undefined;
  gaps: Message[];
}

export const METHOD_PATH = "$.fulfillment.methods[0]";

function isNarrowed(zone: ShippingZone): boolean {
  return zone.regions !== undefined || zone.postal_prefixes !== undefined;
}

function covers(zone: ShippingZone, place: Place): boolean {
  return (
    (zone.countries?.some((country) => inCountry(place, country, isNarrowed(zone))) ?? true) &&
    (zone.regions?.some((region) => inRegion(place, region)) ?? true) &&
    (zone.postal_prefixes?.some((prefix) => hasPostalPrefix(place, prefix)) ?? true)
  );
}

/** The first zone that fits, except that a zone which picks out a territory comes before one for its whole parent. */
export function zoneFor(zones: readonly ShippingZone[], place: Place): ShippingZone | undefined {
  const first = zones.find((zone) => covers(zone, place));
  const { territory } = place;
  if (!territory || !first?.countries) return first;
  const picksOut = (zone: ShippingZone): boolean => isNarrowed(zone) || !!zone.countries?.includes(territory.code);
  return zones.find((zone) => picksOut(zone) && covers(zone, place)) ?? first;
}

function priceOf(rate: ShippingRate, parcel: Parcel): number | undefined {
  const amount =
    rate.type === "flat"
      ? rate.amount
      : rate.brackets
          .toSorted((a, b) => a.up_to_grams - b.up_to_grams)
          .find((bracket) => parcel.grams <= bracket.up_to_grams)?.amount;
  const free =
    (rate.free_over !== undefined && parcel.value >= rate.free_over) ||
    rate.free_with?.some((id) => parcel.ids.includes(id));
  return amount !== undefined && free ? 0 : amount;
}

function optionsFor(settings: Settings, place: Place, parcel: Parcel): ShippingOption[] {
  const rates = zoneFor(settings.shipping, place)?.rates ?? [];
  return rates
    .flatMap((rate) => {
      const amount = priceOf(rate, parcel);
      const { id, title, description, carrier, days } = rate;
      const dates = days && deliveryDates(days, parcel.ordered_at, settings.time_zone);
      return amount === undefined ? [] : { id, title, description, carrier, amount, dates };
    })
    .sort((a, b) => a.amount - b.amount);
}

/** The destination that was selected, or the only one. */
export function destinationOf(choice: ShippingChoice | undefined): Destination | undefined {
  if (choice?.destination_id !== undefined) return choice.destinations.find(({ id }) => id === choice.destination_id);
  return choice?.destinations.length === 1 ? choice.destinations[0] : undefined;
}

export function unknownDestination(): Message {
  return recoverable(
    "invalid",
    `${METHOD_PATH}.selected_destination_id`,
    "No destination has the selected id. Select one of `destinations`.",
  );
}

function whyNoDestination(choice: ShippingChoice | undefined): Message {
  if (choice?.destination_id !== undefined) return unknownDestination();
  return choice?.destinations.length
    ? recoverable("missing", `${METHOD_PATH}.selected_destination_id`, "Select one of the shipping addresses.")
    : recoverable("missing", `${METHOD_PATH}.destinations`, "A shipping address is needed.");
}

function addressedTo(destination: Destination, buyer: Draft["buyer"]): Destination {
  if (hasName(destination) || !hasName(buyer)) return destination;
  return { ...destination, first_name: buyer?.first_name, last_name: buyer?.last_name };
}

function namelessParcel({ checkout }: Settings, path: string): Message {
  const say = checkout.require_recipient_name ? recoverable : warning;
  return say("missing", `${path}.first_name`, "Give the recipient's name, or the parcel may not be delivered.");
}

export function quoteShipping(settings: Settings, choice: ShippingChoice | undefined, parcel: Parcel): ShippingQuote {
  if (choice?.unsupported) return { options: [], gaps: [choice.unsupported] };
  const destination = destinationOf(choice);
  if (!choice || !destination) return { options: [], gaps: [whyNoDestination(choice)] };

  const path = `${METHOD_PATH}.destinations[${choice.destinations.indexOf(destination)}]`;
  const place = placeOf(destination);
  const gaps = addressGaps(settings, destination, place, path);
  const options = place ? optionsFor(settings, place, parcel) : [];
  // A rate that was asked for is never swapped for another; with no choice made, the cheapest stands.
  const selected = choice.option_id === undefined ? options[0] : options.find(({ id }) => id === choice.option_id);
  if (options.length > 0 && !selected) {
    const ids = options.map(({ id }) => id).join(", ");
    gaps.push(
      recoverable(
        "invalid",
        `${METHOD_PATH}.groups[0].selected_option_id`,
        `That shipping rate is not offered here. Choose one of: ${ids}.`,
      ),
    );
  } else if (!selected && !gaps.some(isError)) {
    gaps.push(
      recoverable(
        "address_undeliverable",
        path,
        "The store cannot ship these items to this address. Use another address, or fewer items.",
      ),
    );
  }
  const named = addressedTo(destination, parcel.buyer);
  if (!hasName(named)) gaps.push(namelessParcel(settings, path));
  return { destination: named, options, selected, gaps };
}
