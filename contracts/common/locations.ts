import * as v from "valibot";
import { MAX_LOOKUP_IDS } from "../limits.ts";
import { about, Id, listOf, maybe, named, Text } from "../primitives.ts";
import { locality, PostalAddress } from "../shopping/buyer.ts";
import { LOCATION_LOOKUP, LOCATION_SEARCH } from "../shopping/capabilities.ts";
import { Page, PageRequest } from "../shopping/catalog.ts";
import { Envelope, Message, resultOf } from "../shopping/envelope.ts";
import { operation } from "../shopping/operation.ts";
import { SpecialHours, WeeklyHours } from "./opening-hours.ts";

export const IN_STORE_PICKUP = "dev.ucp.amenity.shopping.in_store_pickup";
export const CURBSIDE_PICKUP = "dev.ucp.amenity.shopping.curbside_pickup";

export const Geo = named(
  "Geo",
  "A point, in WGS 84 degrees.",
  v.object({
    latitude: v.pipe(v.number(), v.minValue(-90), v.maxValue(90)),
    longitude: v.pipe(v.number(), v.minValue(-180), v.maxValue(180)),
  }),
);
export type Geo = v.InferOutput<typeof Geo>;

export const Location = named(
  "Location",
  "A place that buyers can visit.",
  v.object({
    id: about("A pickup's `selected_destination_id`.", v.string()),
    name: v.string(),
    address: v.optional(PostalAddress),
    geo: v.optional(Geo),
    amenities: v.optional(
      named(
        "Amenities",
        "What the place offers, by reverse-domain name.",
        v.record(v.string(), named("Amenity", "One thing on offer.", v.object({ description: v.string() }))),
      ),
    ),
    timezone: maybe("The IANA zone that its hours are in.", v.string()),
    hours: maybe("Absent when they are not known.", v.array(WeeklyHours)),
    exception_hours: v.optional(v.array(SpecialHours)),
    inputs: maybe(
      "In a lookup, the ids that led here.",
      v.array(named("LocationMatch", "An id that was asked for.", v.object({ id: v.string() }))),
    ),
  }),
);
export type Location = v.InferOutput<typeof Location>;

const Instant = v.pipe(
  v.string(),
  v.regex(
    /^[0-9]{4}-[0-9]{2}-[0-9]{2}[Tt][0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?([Zz]|[+-][0-9]{2}:[0-9]{2})$/,
    "must be an RFC 3339 time with an offset, such as 2027-01-31T09:00:00Z",
  ),
);

/** Unknown members are kept, since a filter that the store lacks must be refused and not passed over. */
const LocationFilters = named(
  "LocationFilters",
  "A location must pass them all.",
  v.looseObject({
    hours: v.optional(
      named("HoursFilter", "Open at a moment.", v.object({ open_at: about("RFC 3339, with an offset.", Instant) })),
    ),
    amenities: maybe(`Such as \`${IN_STORE_PICKUP}\`.`, listOf(Id, 20)),
    items: maybe("Variant ids that can be collected there now.", listOf(Id, MAX_LOOKUP_IDS, 1)),
  }),
);

const narrowing = {
  distance: v.optional(
    named(
      "Distance",
      "Within reach of a point, as the crow flies.",
      v.object({ center: Geo, max: about("Meters.", v.pipe(v.number(), v.minValue(0))) }),
    ),
  ),
  serves: v.optional(
    named(
      "ServiceTarget",
      "Refused: this store's locations have no service areas.",
      v.object({
        point: v.optional(Geo),
        address: v.optional(named("Locality", "Part of an address.", v.object(locality))),
      }),
    ),
  ),
  filters: v.optional(LocationFilters),
};

export const LocationSearchRequest = named(
  "LocationSearchRequest",
  "What to look for. With nothing, every location is listed.",
  v.object({
    query: maybe("Words of a name, address or amenity.", Text),
    ...narrowing,
    pagination: v.optional(PageRequest),
  }),
  { distance: { center: { latitude: 37.78, longitude: -122.41 }, max: 10000 } },
);
export type LocationSearchRequest = v.InferOutput<typeof LocationSearchRequest>;

export const LocationLookupRequest = named(
  "LocationLookupRequest",
  "Locations to fetch.",
  v.object({
    ids: about(`The first ${MAX_LOOKUP_IDS} are looked up.`, v.pipe(v.array(v.string()), v.minLength(1))),
    ...narrowing,
  }),
  { ids: ["san-francisco"] },
);
export type LocationLookupRequest = v.InferOutput<typeof LocationLookupRequest>;

export const LocationsResponse = named(
  "LocationsResponse",
  "The locations that fit.",
  v.object({
    ucp: Envelope,
    locations: v.array(Location),
    pagination: v.optional(Page),
    messages: v.optional(v.array(Message)),
  }),
);
export type LocationsResponse = v.InferOutput<typeof LocationsResponse>;

const locationOperation = operation
  .meta({ area: "catalog" })
  .route({ method: "POST", tags: ["Locations"], successDescription: "The locations." })
  .output(resultOf("Locations", LocationsResponse));

export const searchLocations = locationOperation
  .meta({ capability: LOCATION_SEARCH })
  .route({
    path: "/locations/search",
    operationId: "search_locations",
    summary: "Find the store's locations",
    description:
      "Finds shops and pickup points by words, distance, opening hours, amenities or items, nearest first. A store offers it only if its profile lists it.",
  })
  .input(LocationSearchRequest);

export const lookupLocations = locationOperation
  .meta({ capability: LOCATION_LOOKUP })
  .route({
    path: "/locations/lookup",
    operationId: "lookup_locations",
    summary: "Look up locations by id",
    description: "Returns each one's address, hours and amenities. An unknown id gets a `not_found` message.",
  })
  .input(LocationLookupRequest);
