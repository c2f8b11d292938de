import { type SpecialHours, WEEKDAYS, type WeeklyHours } from "../../../contracts/common/opening-hours.ts";
import type { StoreLocation } from "../../../contracts/merchant/pickup/locations.ts";
import { localTime } from "../local-time.ts";
import { DAY } from "../time.ts";

type Schedule = Pick<StoreLocation, "timezone" | "hours" | "exception_hours">;
type Span = Pick<SpecialHours, "opens" | "closes">;

/** Outside these years a local date is not written with four digits, or the calendar was another. */
const [EARLIEST, LATEST] = [Date.UTC(1900, 0), Date.UTC(9999, 0)];

function dayBefore(date: string): string {
  return new Date(Date.parse(date) - DAY).toISOString().slice(0, 10);
}

function exceptionsOn({ exception_hours = [] }: Schedule, date: string): SpecialHours[] {
  return exception_hours.filter(({ valid_from, valid_through }) => valid_from <= date && date <= valid_through);
}

/** The spans that begin on a local date. */
function spansOn(schedule: Schedule, date: string): Span[] {
  const special = exceptionsOn(schedule, date);
  const weekday = WEEKDAYS[(new Date(date).getUTCDay() + 6) % 7];
  return special.length > 0 ? special : (schedule.hours ?? []).filter(({ day }) => day === weekday);
}

function isWholeDay({ opens, closes }: Span): boolean {
  return opens === "00:00" && closes === "23:59";
}

/** Whether a location is known to be open at a moment. */
export function isOpenAt(schedule: Schedule, moment: number): boolean {
  if (moment < EARLIEST || moment > LATEST) return false;
  const [date = "", time = ""] = localTime(moment, schedule.timezone).split("T");
  const begunToday = ({ opens, closes }: Span): boolean =>
    !!opens && !!closes && opens <= time && (time < closes || closes < opens || isWholeDay({ opens, closes }));
  const begunYesterday = ({ opens, closes }: Span): boolean => !!opens && !!closes && closes < opens && time < closes;
  // An exception takes over at midnight, so only a night of its own reaches into it.
  const [special] = exceptionsOn(schedule, date);
  const nights = special?.valid_from === date ? [] : spansOn(schedule, dayBefore(date));
  return spansOn(schedule, date).some(begunToday) || nights.some(begunYesterday);
}

/** The exceptions that can still matter. Yesterday's decides whether the night runs into today. */
export function currentExceptions({ exception_hours = [], timezone }: Schedule, now: number): SpecialHours[] {
  const yesterday = dayBefore(localTime(now, timezone).slice(0, 10));
  return exception_hours.filter(({ valid_through }) => valid_through >= yesterday);
}

function dayName(day: WeeklyHours["day"]): string {
  return day.charAt(0).toUpperCase() + day.slice(1);
}

function spansInWords(spans: readonly Span[]): string {
  const open = spans.filter(({ opens }) => opens).toSorted((a, b) => (a.opens ?? "").localeCompare(b.opens ?? ""));
  return open.map((span) => (isWholeDay(span) ? "all day" : `${span.opens}–${span.closes}`)).join(", ") || "closed";
}

/** A line for each run of days with the same hours. */
export function weekInWords({ hours }: Pick<Schedule, "hours">): string[] {
  if (!hours) return [];
  const runs: { first: string; last?: string; text: string }[] = [];
  for (const day of WEEKDAYS) {
    const text = spansInWords(hours.filter((span) => span.day === day));
    const run = runs.at(-1);
    if (run?.text === text) run.last = dayName(day);
    else runs.push({ first: dayName(day), text });
  }
  return runs.map(({ first, last, text }) => `${last ? `${first} to ${last}` : first}: ${text}`);
}

/** A line for each exception that touches the coming month. */
export function exceptionsInWords({ exception_hours = [], timezone }: Schedule, now: number, locale: string): string[] {
  const [today = "", horizon = ""] = [now, now + 31 * DAY].map((time) => localTime(time, timezone).slice(0, 10));
  const format = new Intl.DateTimeFormat(locale, { month: "short", day: "numeric", timeZone: "UTC" });
  const coming = exception_hours
    .filter(({ valid_from, valid_through }) => valid_through >= today && valid_from <= horizon)
    .toSorted((a, b) => a.valid_from.localeCompare(b.valid_from));
  return [...Map.groupBy(coming, ({ valid_from }) => valid_from)].map(([from, spans]) => {
    const { title, valid_through = from } = spans[0] ?? {};
    const dates = [...new Set([from, valid_through])].map((date) => format.format(Date.parse(date))).join(" to ");
    return `${dates}${title ? ` (${title})` : ""}: ${spansInWords(spans)}`;
  });
}
