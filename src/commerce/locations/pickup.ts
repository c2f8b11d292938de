import { MAX_DESTINATIONS } from "../../../contracts/limits.ts";
import type { StoreLocation } from "../../../contracts/merchant/pickup/locations.ts";
import type { Settings } from "../../../contracts/merchant/settings.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import type { Fulfillment, FulfillmentMethod } from "../../../contracts/shopping/fulfillment.ts";
import type { Draft, PickupChoice } from "../baskets/draft.ts";
import { recoverable } from "../messages.ts";
import { METHOD_PATH } from "../shipping.ts";

export const PICKUP = "pickup";
const WITHHELD = "Pickup is not offered while orders go through the store's connected shop, which would ship them.";

/** What decides where an order can be collected. */
export interface PickupTerms {
  settings: Settings;
  /** A connected shop prices or takes the orders, and knows nothing of pickup. */
  pickupWithheld?: boolean | undefined;
}

/** What a checkout and an order keep of a location, so that a later edit does not move a placed order. */
export type PickupPoint = Pick<StoreLocation, "id" | "name" | "address" | "pickup_time" | "pickup_instructions">;

export interface PickupQuote {
  location?: PickupPoint | undefined;
  gaps: Message[];
}

export function publicLocations({ locations = [] }: Settings): StoreLocation[] {
  return locations.filter(({ hidden }) => !hidden);
}

export function pickupLocations({ settings, pickupWithheld }: PickupTerms): StoreLocation[] {
  return pickupWithheld ? [] : publicLocations(settings).filter(({ pickup }) => pickup);
}

export function shipsAnywhere({ shipping }: Settings): boolean {
  return shipping.some(({ rates }) => rates.length > 0);
}

/** The pickup that was asked for. A store that ships nowhere starts from it. */
export function pickupWanted({ pickup, shipping }: Draft, terms: PickupTerms): PickupChoice | undefined {
  return pickup ?? (!shipping && !shipsAnywhere(terms.settings) && pickupLocations(terms).length > 0 ? {} : undefined);
}

function whyNoPickup({ pickupWithheld }: PickupTerms): string {
  return `${pickupWithheld ? WITHHELD : "The store no longer offers pickup."} Use the type \`shipping\`.`;
}

/** Why a selected location cannot be honoured, if it cannot. */
export function refusedLocation(choice: PickupChoice | undefined, terms: PickupTerms): Message | undefined {
  const offered = pickupLocations(terms);
  if (choice?.location_id === undefined || offered.some(({ id }) => id === choice.location_id)) return undefined;
  const ids = offered.slice(0, MAX_DESTINATIONS).map(({ id }) => id);
  const content =
    ids.length > 0 ? `No pickup location has the selected id. Select one of: ${ids.join(", ")}.` : whyNoPickup(terms);
  return recoverable("invalid", `${METHOD_PATH}.selected_destination_id`, content);
}

export function quotePickup(choice: PickupChoice, terms: PickupTerms): PickupQuote {
  if (choice.unsupported) return { gaps: [choice.unsupported] };
  const offered = pickupLocations(terms);
  if (offered.length === 0) return { gaps: [recoverable("invalid", `${METHOD_PATH}.type`, whyNoPickup(terms))] };
  const chosen = offered.find(({ id }) => id === choice.location_id);
  if (!chosen) {
    const unchosen = recoverable("missing", `${METHOD_PATH}.selected_destination_id`, "Select a pickup location.");
    return { gaps: [refusedLocation(choice, terms) ?? unchosen] };
  }
  const { id, name, address, pickup_time, pickup_instructions } = chosen;
  const path = `${METHOD_PATH}.groups[0].selected_option_id`;
  const otherOption = choice.option_id !== undefined && choice.option_id !== PICKUP;
  return {
    location: { id, name, address, pickup_time, pickup_instructions },
    gaps: otherOption ? [recoverable("invalid", path, "A pickup has one option, `pickup`. Choose it, or none.")] : [],
  };
}

export function addressInLine({ address }: Pick<PickupPoint, "address">): string {
  const town = [address.address_locality, address.address_region, address.postal_code].filter(Boolean).join(" ");
  return [address.street_address, address.extended_address, town].filter(Boolean).join(", ");
}

/** `others` are the locations that could be chosen instead. The chosen one is listed even if they are many. */
export function pickupMethod(
  chosen: PickupPoint | undefined,
  others: PickupPoint[],
  line_item_ids: string[],
): FulfillmentMethod {
  const listed = others.slice(0, MAX_DESTINATIONS).map((other) => (other.id === chosen?.id ? chosen : other));
  const all = chosen && !listed.includes(chosen) ? [chosen, ...listed.slice(0, MAX_DESTINATIONS - 1)] : listed;
  const option = chosen && {
    id: PICKUP,
    title: `Pickup at ${chosen.name}`,
    description: chosen.pickup_time === undefined ? undefined : { plain: chosen.pickup_time },
    totals: [{ type: "total", amount: 0 }],
  };
  return {
    id: PICKUP,
    type: PICKUP,
    line_item_ids,
    destinations: all.map(({ id, name, address }) => ({ id, type: "business_location", name, address })),
    selected_destination_id: chosen?.id,
    groups: [{ id: PICKUP, line_item_ids, options: option ? [option] : [], selected_option_id: option?.id }],
  };
}

const MOST_NAMED = 3;

/** Said only by a store that offers pickup, so that an agent learns of the choice. */
export function availableMethods(terms: PickupTerms, line_item_ids: string[]): Fulfillment["available_methods"] {
  const names = pickupLocations(terms).map(({ name }) => name);
  if (names.length === 0) return undefined;
  const where = names.length > MOST_NAMED ? `any of ${names.length} locations` : names.join(" or ");
  return [
    ...(shipsAnywhere(terms.settings) ? [{ type: "shipping", line_item_ids }] : []),
    {
      type: PICKUP,
      line_item_ids,
      description: `These items can be picked up at ${where}, free, once they are ready.`,
    },
  ];
}
