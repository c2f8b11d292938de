import type { SpecialHours } from "../../../contracts/common/opening-hours.ts";
import type { StoreLocation } from "../../../contracts/merchant/pickup/locations.ts";
import type { Settings } from "../../../contracts/merchant/settings.ts";
import { addressGaps } from "../addresses/gaps.ts";
import { momentOf } from "../local-time.ts";
import { isError } from "../messages.ts";
import { placeOf } from "../places.ts";
import { isTimeZone } from "../time.ts";

type Fault = [path: string, problem: string];

/** The runtime also takes offsets, abbreviations and any letter case, which an agent's library may not. */
function isIanaZone(name: string): boolean {
  if (!/^(UTC|[A-Z]\w*\/[\w/+-]+)$/.test(name) || !isTimeZone(name)) return false;
  const known = new Intl.DateTimeFormat("en", { timeZone: name }).resolvedOptions().timeZone;
  return known === name || known.toLowerCase() !== name.toLowerCase();
}

function* spanFaults(path: string, { opens, closes }: Pick<SpecialHours, "opens" | "closes">): Generator<Fault> {
  if (!opens !== !closes)
    yield [`${path}.${opens ? "closes" : "opens"}`, "is needed too. For a closure, give neither time"];
  else if (opens && opens === closes)
    yield [`${path}.closes`, "must differ from the opening time. The whole day is 00:00 to 23:59"];
}

function* exceptionFaults(exceptions: readonly SpecialHours[]): Generator<Fault> {
  for (const [index, entry] of exceptions.entries()) {
    const path = `exception_hours[${index}]`;
    const { valid_from: from, valid_through: through } = entry;
    for (const bound of ["valid_from", "valid_through"] as const) {
      if (momentOf(`${entry[bound]}T00:00`) === undefined) yield [`${path}.${bound}`, "is not a real date"];
    }
    if (through < from) yield [`${path}.valid_through`, "must not be before the first date"];
    yield* spanFaults(path, entry);
    const isSplitShift = (other: SpecialHours): boolean =>
      other.valid_from === from && other.valid_through === through && !!other.opens && !!entry.opens;
    const overlapping = exceptions.slice(0, index).filter((e) => e.valid_from <= through && from <= e.valid_through);
    if (!overlapping.every(isSplitShift))
      yield [`${path}.valid_from`, "overlaps an earlier entry. Only two spans of opening may share the same dates"];
  }
}

/** What is wrong with a location that its schema cannot say. A wrong address would silently get the wrong tax. */
export function* locationFaults(location: StoreLocation, settings: Settings): Generator<Fault> {
  const { address, timezone, hours = [], exception_hours = [] } = location;
  for (const { path = "", content } of addressGaps(settings, address, placeOf(address), "address").filter(isError)) {
    yield [path, `needs another look. ${content.replace(/\.$/, "")}`];
  }
  if (!isIanaZone(timezone)) yield ["timezone", "must be an IANA time zone, such as Europe/London"];
  for (const [index, span] of hours.entries()) yield* spanFaults(`hours[${index}]`, span);
  yield* exceptionFaults(exception_hours);
}
