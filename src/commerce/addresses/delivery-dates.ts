import type { DeliveryDays } from "../../../contracts/merchant/shipping.ts";
import { DAY, HOUR } from "../time.ts";

/** RFC 3339 times with the store's offset, so that the first ten characters are the store's own date. */
export interface DeliveryDates {
  earliest: string;
  latest: string;
}

const clocks = new Map<string, Intl.DateTimeFormat>();

/** Such as "-05:00". */
function offsetAt(time: number, timeZone: string): string {
  const clock = clocks.get(timeZone) ?? new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  clocks.set(timeZone, clock);
  return /[+-]\d\d:\d\d/.exec(clock.format(time))?.[0] ?? "+00:00";
}

function dateOf(day: number): string {
  return new Date(day).toISOString().slice(0, 10);
}

/** The store's date, as that date's midnight in UTC, where every day is equally long. */
function today(now: number, timeZone: string): number {
  const ahead = -Date.parse(`1970-01-01T00:00:00${offsetAt(now, timeZone)}`);
  return Math.floor((now + ahead) / DAY) * DAY;
}

function daysAfter(start: number, count: number, businessDays: boolean): number {
  const isOff = (day: number): boolean => businessDays && new Date(day).getUTCDay() % 6 === 0;
  let day = start;
  for (let left = count; left > 0 || isOff(day); ) {
    day += DAY;
    if (!isOff(day)) left -= 1;
  }
  return day;
}

function localTime(day: number, clockTime: string, timeZone: string): string {
  const written = `${dateOf(day)}T${clockTime}`;
  // The offset depends on the instant, which depends on the offset: a guess from noon is near enough to settle it.
  const guess = Date.parse(written + offsetAt(day + 12 * HOUR, timeZone));
  return written + offsetAt(guess, timeZone);
}

/** From the start of the first day to the end of the last. */
export function deliveryDates(days: DeliveryDays, now: number, timeZone = "UTC"): DeliveryDates {
  const start = today(now, timeZone);
  const after = (count: number): number => daysAfter(start, count, days.business_days ?? false);
  return {
    earliest: localTime(after(days.min), "00:00:00", timeZone),
    latest: localTime(after(days.max), "23:59:59", timeZone),
  };
}

/** The first day and the last, or the only one, as YYYY-MM-DD. */
export function daysOf({ earliest, latest }: DeliveryDates): string[] {
  return [...new Set([earliest.slice(0, 10), latest.slice(0, 10)])];
}

/** For a person: "Dec 24 – 28". */
export function datesInWords({ earliest, latest }: DeliveryDates, locale: string): string {
  const format = new Intl.DateTimeFormat(locale, { timeZone: "UTC", month: "short", day: "numeric" });
  return format.formatRange(Date.parse(earliest.slice(0, 10)), Date.parse(latest.slice(0, 10)));
}
