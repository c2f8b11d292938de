import type {
  Location,
  LocationLookupRequest,
  LocationSearchRequest,
  LocationsResponse,
} from "../../../contracts/common/locations.ts";
import { type Refusal, refusal } from "../../../contracts/errors.ts";
import { MAX_LOOKUP_IDS } from "../../../contracts/limits.ts";
import { LOCATION_LOOKUP, LOCATION_SEARCH } from "../../../contracts/shopping/capabilities.ts";
import { pickupLocations, publicLocations } from "../../commerce/locations/pickup.ts";
import { bestFor, fits, locationView, nearestFirst } from "../../commerce/locations/search.ts";
import { note } from "../../commerce/messages.ts";
import { envelope } from "../../commerce/store-info.ts";
import { productsNamed } from "../../search/listings.ts";
import { fromIndex, pageSizeOf } from "../catalog.ts";
import type { CallContext } from "../context.ts";

function invalid(path: string, problem: string): Refusal {
  return refusal("invalid_request", `${path} ${problem}.`, { path });
}

/** `Date.parse` alone would read 30 February as a day in March. */
function momentIn(instant: string): number {
  const written = instant.toUpperCase();
  const moment = Date.parse(written);
  const clock = written.slice(0, 19);
  if (Number.isNaN(moment) || !new Date(`${clock}Z`).toJSON()?.startsWith(clock))
    throw invalid("$.filters.hours.open_at", "is not a real date and time");
  return moment;
}

/** Stock is one count, so what is in stock can be had wherever orders are collected. */
async function areInStock(context: CallContext, items: readonly string[]): Promise<boolean> {
  const { products } = await fromIndex(context, (session) => productsNamed(session, items, 2 * MAX_LOOKUP_IDS));
  const variants = products.flatMap((product) => product.variants);
  return items.every((id) => variants.some((variant) => variant.id === id && variant.availability?.available));
}

/** The locations that pass every relation and filter. One that the store cannot judge is refused, never passed over. */
async function narrowed(context: CallContext, request: Omit<LocationLookupRequest, "ids">): Promise<Location[]> {
  const { distance, serves, filters = {} } = request;
  if (serves) throw invalid("$.serves", "cannot be answered, since no location has a service area. Use $.distance");
  const { hours, amenities = [], items, ...others } = filters;
  if (Object.keys(others).length > 0) throw invalid("$.filters", "may hold only hours, amenities and items");
  const narrowing = { distance, amenities, openAt: hours && momentIn(hours.open_at) };
  const { config } = context;
  const withPickup = pickupLocations(config);
  const stocked = !items || (await areInStock(context, items));
  const candidates = items ? withPickup : publicLocations(config.settings);
  return (stocked ? candidates : []).flatMap((location) => {
    const view = locationView(location, withPickup.includes(location), Date.now());
    return fits(location, view, narrowing) ? view : [];
  });
}

function offsetAt(cursor: string | undefined): number {
  if (!cursor) return 0;
  if (!/^at-\d{1,4}$/.test(cursor)) throw invalid("$.pagination.cursor", "must be the cursor of an earlier page");
  return Number(cursor.slice(3));
}

export async function searchLocations(
  context: CallContext,
  request: LocationSearchRequest,
): Promise<LocationsResponse> {
  const { query = "", distance, pagination } = request;
  const start = offsetAt(pagination?.cursor);
  const end = start + pageSizeOf(pagination);
  const found = bestFor(query, await narrowed(context, request));
  const more = end < found.length;
  return {
    ucp: envelope(LOCATION_SEARCH, [LOCATION_SEARCH]),
    locations: (distance ? nearestFirst(found, distance.center) : found).slice(start, end),
    pagination: { has_next_page: more, cursor: more ? `at-${end}` : undefined, total_count: found.length },
  };
}

export async function lookupLocations(
  context: CallContext,
  request: LocationLookupRequest,
): Promise<LocationsResponse> {
  const distinct = [...new Set(request.ids)];
  const ids = distinct.slice(0, MAX_LOOKUP_IDS);
  const found = await narrowed(context, request);
  const known = new Set(publicLocations(context.config.settings).map(({ id }) => id));
  const left = distinct.length - ids.length;
  const limited = `A lookup takes at most ${MAX_LOOKUP_IDS} ids, so the last ${left} were not processed.`;
  const messages = [
    ...(left > 0 ? [note("batch_limit_applied", limited)] : []),
    ...ids.filter((id) => !known.has(id)).map((id) => note("not_found", id)),
  ];
  return {
    ucp: envelope(LOCATION_LOOKUP, [LOCATION_LOOKUP]),
    locations: ids.flatMap((id) => found.filter((own) => own.id === id).map((own) => ({ ...own, inputs: [{ id }] }))),
    messages: messages.length > 0 ? messages : undefined,
  };
}
