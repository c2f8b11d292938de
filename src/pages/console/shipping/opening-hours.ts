import * as v from "valibot";
import { WEEKDAYS, WeeklyHours } from "../../../../contracts/common/opening-hours.ts";
import { weekInWords } from "../../../commerce/locations/hours.ts";
import { linesIn, unfit } from "../forms/entries.ts";
import { type Field, prose, someOf } from "../forms/fields.ts";

const TO = / ?(?:[-–—]|\bto\b) ?/;
const EXAMPLE = "Monday to Friday: 09:00–17:00";

function dayIn(typed: string): number {
  return typed.length < 3 ? -1 : WEEKDAYS.findIndex((day) => day.startsWith(typed));
}

function daysIn(typed: string): WeeklyHours["day"][] | undefined {
  if (/^(daily|every ?day)$/.test(typed)) return [...WEEKDAYS];
  const [first = -1, last = first, extra] = typed.split(TO).map(dayIn);
  if (first < 0 || last < 0 || extra !== undefined) return undefined;
  return [...WEEKDAYS, ...WEEKDAYS].slice(first, first + ((last - first + 7) % 7) + 1);
}

function clockIn(typed: string): string | undefined {
  const [, hours = "", minutes = "00", half] = /^(\d\d?)(?:[:.]([0-5]\d))? ?([ap]m)?$/.exec(typed) ?? [];
  if (!hours || Number(hours) > (half ? 12 : minutes === "00" ? 24 : 23)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half === "pm" ? 12 : 0) : Number(hours) % 24;
  return `${String(hour).padStart(2, "0")}:${minutes}`;
}

function spanIn(typed: string): Omit<WeeklyHours, "day"> | undefined {
  if (typed === "all day") return { opens: "00:00", closes: "23:59" };
  const [from = "", until = "", extra] = typed.split(TO);
  const [opens, closes] = [from, until].map(clockIn);
  if (!opens || !closes || extra !== undefined) return undefined;
  // "9-5" means the afternoon and "1-5pm" does too. Read as written, either would be open all night.
  const isPlain = (time: string): boolean => /^(0\d|1[3-9]|2\d)|m$/.test(time);
  const unclear = (closes < opens && !isPlain(until)) || (until.endsWith("pm") && !isPlain(from));
  return unclear ? undefined : { opens, closes };
}

function hoursIn(line: string): WeeklyHours[] {
  const written = line.toLowerCase().replace(/\s+/g, " ");
  const [, named = "", times = ""] = /^([^\d:]+?):? ?(\d.*|closed|all day)$/.exec(written) ?? [];
  const days = named.split(/ ?(?:,|&|\band\b) ?/).map(daysIn);
  const spans = times === "closed" ? [] : linesIn(times, /[,;]|\band\b/).map(spanIn);
  if (days.includes(undefined) || spans.includes(undefined))
    throw unfit(`has "${line}", which is not clear. Write it as ${EXAMPLE}, or as Sat 10am-2pm`);
  return days.flatMap((run = []) => run.flatMap((day) => spans.flatMap((span) => (span ? { day, ...span } : []))));
}

export const weekField: Field = prose("hours", "Each week", {
  placeholder: `${EXAMPLE}\nSaturday: 10:00–12:00, 13:00–16:00`,
  hint: 'A day or a run of days on each line, then its times or "all day". A day that is left out is closed.',
  show: (value) => (v.is(v.array(WeeklyHours), value) ? weekInWords({ hours: value }).join("\n") : ""),
  read: (typed) => someOf(linesIn(typed).flatMap(hoursIn)),
});
