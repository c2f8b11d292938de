import * as v from "valibot";
import { about, Label, maybe, named } from "../primitives.ts";

export const WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"] as const;

const Clock = v.pipe(v.string(), v.regex(/^([01][0-9]|2[0-3]):[0-5][0-9]$/, "must be a time such as 09:00 or 17:30"));
const LocalDate = v.pipe(v.string(), v.regex(/^[0-9]{4}-[0-9]{2}-[0-9]{2}$/, "must be a date such as 2027-01-31"));

export const weeklyHours = {
  day: named("Weekday", "The day on which a span of opening begins.", v.picklist(WEEKDAYS)),
  opens: about("Local time. `00:00` with `23:59` is the whole day.", Clock),
  closes: about("Local time. One before `opens` is on the next day.", Clock),
};

export const specialHours = {
  title: maybe("Such as the holiday's name.", Label),
  valid_from: about("The first local date.", LocalDate),
  valid_through: about("The last local date.", LocalDate),
  opens: maybe("Left out with `closes`, the location is closed on these dates.", Clock),
  closes: v.optional(Clock),
};

export const WeeklyHours = named(
  "WeeklyHours",
  "One span of opening in each week. A day may have several.",
  v.object(weeklyHours),
);
export type WeeklyHours = v.InferOutput<typeof WeeklyHours>;

export const SpecialHours = named(
  "SpecialHours",
  "A span of opening, or a closure, that stands in for the weekly hours on some dates.",
  v.object(specialHours),
);
export type SpecialHours = v.InferOutput<typeof SpecialHours>;
