import * as v from "valibot";
import { Geo } from "../../common/locations.ts";
import { specialHours, weeklyHours } from "../../common/opening-hours.ts";
import { about, CountryCode, Id, Label, listOf, maybe, named, ReverseDomainName } from "../../primitives.ts";

export const MAX_LOCATIONS = 100;

const LocationAddress = named(
  "LocationAddress",
  "Where a location is. A pickup there is taxed by it.",
  v.strictObject({
    street_address: Label,
    extended_address: v.optional(Label),
    address_locality: maybe("The city or town.", Label),
    address_region: maybe("The state or province.", Label),
    postal_code: v.optional(Label),
    address_country: CountryCode,
    phone_number: v.optional(Label),
  }),
);

export const StoreLocation = named(
  "StoreLocation",
  "A place that buyers can visit. All of it is public, unless it is hidden.",
  v.strictObject({
    id: about("What agents choose it by. Keep it the same.", Id),
    name: Label,
    address: LocationAddress,
    geo: v.optional(Geo),
    timezone: about("The IANA zone that its hours are in, such as `Europe/London`.", Id),
    hours: maybe(
      "Left out, they are not known. A day with none is closed.",
      listOf(named("StoreHours", "One span of opening in each week.", v.strictObject(weeklyHours)), 28, 1),
    ),
    exception_hours: maybe(
      "Two entries have the same dates, or share none.",
      listOf(named("StoreSpecialHours", "Other hours, or a closure, on some dates.", v.strictObject(specialHours)), 60),
    ),
    amenities: v.optional(
      named(
        "StoreAmenities",
        "The words for each amenity, by a name such as `dev.ucp.amenity.parking`.",
        v.pipe(v.record(ReverseDomainName, Label), v.maxEntries(20)),
      ),
    ),
    pickup: maybe("Buyers may collect orders here, at no charge.", v.boolean()),
    pickup_time: maybe("Said at checkout, such as `Usually ready in 2 hours`.", Label),
    pickup_instructions: maybe("Said with the order, such as where to go and what to bring.", Label),
    hidden: maybe("Nobody sees it or can choose it. Its orders stand.", v.boolean()),
  }),
);
export type StoreLocation = v.InferOutput<typeof StoreLocation>;
