import { DAY } from "./time.ts";

const clocks = new Map<string, Intl.DateTimeFormat>();

/** What clocks in a zone show at a moment, such as 2027-01-31T09:00. */
export function localTime(time: number, timeZone = "UTC"): string {
  const clock =
    clocks.get(timeZone) ??
    new Intl.DateTimeFormat("en", {
      timeZone,
      year: "numeric",
      month: "2-digit",
      day: "2-digit",
      hour: "2-digit",
      minute: "2-digit",
      hourCycle: "h23",
    });
  clocks.set(timeZone, clock);
  const parts = Object.fromEntries(clock.formatToParts(time).map(({ type, value }) => [type, value]));
  return `${parts.year}-${parts.month}-${parts.day}T${parts.hour}:${parts.minute}`;
}

/**
 * The moment at which a zone's clocks show a time, or nothing if the calendar has no such time. Of an hour that
 * comes twice it takes the first, and a time that the clocks skip falls after the gap.
 */
export function momentOf(local: string, timeZone?: string): number | undefined {
  const asUtc = Date.parse(`${local}:00Z`);
  if (!/^[12]\d{3}-/.test(local) || !new Date(asUtc).toJSON()?.startsWith(local)) return undefined;
  const withOffsetAt = (time: number): number => asUtc - (Date.parse(`${localTime(time, timeZone)}:00Z`) - time);
  const [earlier, later] = [withOffsetAt(asUtc - DAY), withOffsetAt(asUtc + DAY)];
  return [earlier, later].find((time) => localTime(time, timeZone) === local) ?? earlier;
}

/** When a day such as 2027-01-31 begins in a zone, and when the next one does. */
export function dayBounds(day: string, timeZone?: string): { start: number; end: number } | undefined {
  const start = momentOf(`${day}T00:00`, timeZone);
  if (start === undefined) return undefined;
  const next = new Date(Date.parse(day) + DAY).toISOString().slice(0, 16);
  return { start, end: momentOf(next, timeZone) ?? start + DAY };
}

/** Each day from one such as 2027-01-31 to another, both included. */
export function daysBetween(first: string, last: string): string[] {
  const start = Date.parse(first);
  const length = (Date.parse(last) - start) / DAY + 1;
  return Array.from({ length }, (_, index) => new Date(start + index * DAY).toISOString().slice(0, 10));
}
