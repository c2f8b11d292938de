import geographicLib from "geographiclib-geodesic";
import {
  CURBSIDE_PICKUP,
  type Geo,
  IN_STORE_PICKUP,
  type Location,
  type LocationSearchRequest,
} from "../../../contracts/common/locations.ts";
import type { StoreLocation } from "../../../contracts/merchant/pickup/locations.ts";
import { countryNames } from "../addresses/countries.ts";
import { regionsNamed } from "../addresses/regions.ts";
import { fold } from "../text.ts";
import { currentExceptions, isOpenAt } from "./hours.ts";

/** Words that any location would answer to. */
const GENERAL = new Set(
  `a all an and any are around at branch branches by can close closest collect collection do find for have hours i in is list
  location locations me my near nearby nearest now of on open or pick pickup point points shop shops show store stores that the
  there to today up where with you your`.split(/\s+/),
);

/** The shortest way over the WGS 84 ellipsoid, in meters. */
export function metersBetween(from: Geo, to: Geo): number {
  const { WGS84 } = geographicLib.Geodesic;
  return WGS84.Inverse(from.latitude, from.longitude, to.latitude, to.longitude).s12 ?? Number.NaN;
}

/** A location claims a kind of pickup only while a checkout would take it. */
export function locationView(location: StoreLocation, takesPickup: boolean, now: number): Location {
  const { id, name, address, geo, timezone, hours, amenities = {} } = location;
  const offered = Object.entries({
    ...(!amenities[CURBSIDE_PICKUP] && { [IN_STORE_PICKUP]: "In-store pickup" }),
    ...amenities,
  }).filter(([key]) => takesPickup || (key !== IN_STORE_PICKUP && key !== CURBSIDE_PICKUP));
  const exceptions = currentExceptions(location, now);
  return {
    ...{ id, name, address, geo },
    amenities: Object.fromEntries(offered.map(([key, description]) => [key, { description }])),
    ...{ timezone, hours },
    exception_hours: exceptions.length > 0 ? exceptions : undefined,
  };
}

export interface Narrowing {
  distance: LocationSearchRequest["distance"];
  openAt: number | undefined;
  amenities: readonly string[];
}

export function fits(location: StoreLocation, view: Location, { distance, openAt, amenities }: Narrowing): boolean {
  return (
    (!distance || (location.geo !== undefined && metersBetween(distance.center, location.geo) <= distance.max)) &&
    (openAt === undefined || isOpenAt(location, openAt)) &&
    amenities.every((key) => Object.hasOwn(view.amenities ?? {}, key))
  );
}

function wordsOf(text: string): string[] {
  return fold(text).match(/[\p{L}\p{N}]+/gu) ?? [];
}

function textOf({ id, name, address = {}, amenities = {} }: Location): string {
  const { address_country: country = "", address_region: region = "" } = address;
  const places = [countryNames().get(country), ...regionsNamed(country, region).flatMap(({ names }) => names)];
  const offered = Object.values(amenities).map(({ description }) => description);
  return ` ${wordsOf([id, name, ...Object.values(address), ...places, ...offered].join(" ")).join(" ")} `;
}

/** Those that have the most of the query's words, which is all of them for a query that names nothing. */
export function bestFor<L extends Location>(query: string, locations: readonly L[]): L[] {
  const words = [...new Set(wordsOf(query))].filter((word) => !GENERAL.has(word));
  if (words.length === 0) return [...locations];
  const scores = locations.map(textOf).map(
    // Scripts that put no spaces between words are matched anywhere.
    (text) => words.filter((word) => text.includes(/^[\p{sc=Latin}\d]+$/u.test(word) ? ` ${word} ` : word)).length,
  );
  const best = Math.max(1, ...scores);
  return locations.filter((_, index) => scores[index] === best);
}

export function nearestFirst(locations: readonly Location[], center: Geo): Location[] {
  const meters = new Map(locations.map(({ id, geo }) => [id, geo ? metersBetween(center, geo) : 0]));
  return locations.toSorted((a, b) => (meters.get(a.id) ?? 0) - (meters.get(b.id) ?? 0));
}
