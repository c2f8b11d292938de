import type { Settings } from "../../contracts/merchant/settings.ts";
import type { ShippingRate, ShippingZone } from "../../contracts/merchant/shipping.ts";
import type { Message } from "../../contracts/shopping/envelope.ts";
import type { Destination } from "../../contracts/shopping/fulfillment.ts";
import type { ShippingChoice } from "./draft.ts";
import { recoverable } from "./messages.ts";
import { hasPostalPrefix, inRegion, needsFullAddress, type Place, placeOf } from "./places.ts";

export interface ShippingOption {
  id: string;
  title: string;
  description?: string | undefined;
  carrier?: string | undefined;
  amount: number;
}

export interface Parcel {
  grams: number;
  /** What the goods cost after discounts. */
  value: number;
}

export interface ShippingQuote {
  destination?: Destination | undefined;
  options: ShippingOption[];
  selected?: ShippingOption | undefined;
  gaps: Message[];
}

export const METHOD_PATH = "$.fulfillment.methods[0]";

function covers(zone: ShippingZone, place: Place): boolean {
  return (
    (zone.countries?.includes(place.country) ?? true) &&
    (zone.regions?.some((region) => inRegion(place, region)) ?? true) &&
    (zone.postal_prefixes?.some((prefix) => hasPostalPrefix(place, prefix)) ?? true)
  );
}

function priceOf(rate: ShippingRate, parcel: Parcel): number | undefined {
  const amount =
    rate.type === "flat"
      ? rate.amount
      : rate.brackets
          .toSorted((a, b) => a.up_to_grams - b.up_to_grams)
          .find((bracket) => parcel.grams <= bracket.up_to_grams)?.amount;
  const free = rate.free_over !== undefined && parcel.value >= rate.free_over;
  return amount !== undefined && free ? 0 : amount;
}

function optionsFor(zones: readonly ShippingZone[], place: Place, parcel: Parcel): ShippingOption[] {
  const rates = zones.find((zone) => covers(zone, place))?.rates ?? [];
  return rates
    .flatMap((rate) => {
      const amount = priceOf(rate, parcel);
      const { id, title, description, carrier } = rate;
      return amount === undefined ? [] : { id, title, description, carrier, amount };
    })
    .sort((a, b) => a.amount - b.amount);
}

/** A region or postal code is asked for wherever the post, a zone or the tax table depends on it. */
function addressGaps(settings: Settings, address: Destination, place: Place | undefined, path: string): Message[] {
  const gaps: Message[] = [];
  const ask = (field: keyof Destination, what: string): void => {
    gaps.push(
      recoverable(
        address[field]?.trim() ? "invalid" : "missing",
        `${path}.${field}`,
        `The shipping address needs ${what}.`,
      ),
    );
  };
  if (!address.street_address?.trim()) ask("street_address", "a street");
  if (!address.address_locality?.trim()) ask("address_locality", "a city or town");
  if (!place) {
    ask("address_country", "a country, as a code such as US");
    return gaps;
  }
  if (place.region && place.postalCode) return gaps;
  const full = needsFullAddress(place.country);
  const zones = settings.shipping.filter((zone) => zone.countries?.includes(place.country));
  const rates = settings.tax.rates.filter((rate) => rate.country === place.country);
  if (!place.region && (full || zones.some((zone) => zone.regions) || rates.some((rate) => rate.region))) {
    ask("address_region", "a state or province, as a code such as CA");
  }
  if (
    !place.postalCode &&
    (full || zones.some((zone) => zone.postal_prefixes) || rates.some((rate) => rate.postal_prefix))
  ) {
    ask("postal_code", "a postal code");
  }
  return gaps;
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

export function quoteShipping(settings: Settings, choice: ShippingChoice | undefined, parcel: Parcel): ShippingQuote {
  if (choice?.unsupported) return { options: [], gaps: [choice.unsupported] };
  const destination = destinationOf(choice);
  if (!choice || !destination) return { options: [], gaps: [whyNoDestination(choice)] };

  const path = `${METHOD_PATH}.destinations[${choice.destinations.indexOf(destination)}]`;
  const place = placeOf(destination);
  const gaps = addressGaps(settings, destination, place, path);
  const options = place ? optionsFor(settings.shipping, place, parcel) : [];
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
  } else if (!selected && gaps.length === 0) {
    gaps.push(
      recoverable(
        "address_undeliverable",
        path,
        "The store cannot ship these items to this address. Use another address, or fewer items.",
      ),
    );
  }
  return { destination, options, selected, gaps };
}
