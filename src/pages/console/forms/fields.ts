import * as v from "valibot";
import { isRefusal } from "../../../../contracts/errors.ts";
import type { Settings } from "../../../../contracts/merchant/settings.ts";
import { isRecord, type Path } from "../../../commerce/edits.ts";
import { localTime, momentOf } from "../../../commerce/local-time.ts";
import { toDecimal } from "../../../commerce/money.ts";
import type { Merchant } from "../frame.tsx";
import { amountIn, countIn, linesIn, percentIn, unfit } from "./entries.ts";

/** What fields may consult. */
export interface Store {
  settings: Settings;
  merchant: Merchant;
}

export type Options = readonly (readonly [value: string, label: string])[];

export type Control =
  | { kind: "input"; type?: string; inputmode?: "decimal" | "numeric" | "url" | "email"; suggestions?: string[] }
  | { kind: "area"; rows: number }
  | { kind: "select"; options: Options }
  | { kind: "tick" }
  | { kind: "ticks"; options: Options }
  | { kind: "table"; columns: Field[] };

/** One value of a record, and the one text that stands for it in a form. */
export interface Field {
  name: string;
  path: Path;
  label: string;
  hint?: string | undefined;
  /** Shown beside the label. `currency` is the store's. */
  unit?: string | undefined;
  placeholder?: string | undefined;
  /** Takes a whole row of the form. */
  wide?: boolean | undefined;
  /** Said in place of the API's words when the store, as opposed to the schema, turns the value down. */
  refused?: string | undefined;
  /** Text that fits this is never shown again. */
  secret?: RegExp;
  control: Control;
  show(value: unknown, store: Store): string | Promise<string>;
  /** Nothing stands for an absent value. It throws `unfit`. */
  read(typed: string, store: Store): unknown;
}

export type Extras = Partial<Field>;

function field(name: string, label: string, control: Control, extras: Extras): Field {
  return {
    name,
    path: name.split("."),
    label,
    control,
    show: (value) => String(value ?? ""),
    read: (typed) => typed || undefined,
    ...extras,
  };
}

function unlessBlank(read: Field["read"]): Field["read"] {
  return (typed, store) => (typed === "" ? undefined : read(typed, store));
}

export function listIn(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** The contract has no empty lists where a list narrows something: there, none means all. */
export function someOf<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined;
}

export function text(name: string, label: string, extras: Extras = {}): Field {
  return field(name, label, { kind: "input" }, extras);
}

export function prose(name: string, label: string, extras: Extras = {}): Field {
  return field(name, label, { kind: "area", rows: 4 }, { wide: true, ...extras });
}

export function email(name: string, label: string, extras: Extras = {}): Field {
  return field(name, label, { kind: "input", inputmode: "email" }, extras);
}

/** People leave out the scheme, and paste addresses with spaces and accents in them. */
export function urlIn(typed: string): URL {
  const url = URL.parse(/^[a-z][a-z0-9+.-]*:\/\//i.test(typed) ? typed : `https://${typed}`);
  const named = typed.includes("://") || (url?.hostname.includes(".") && !url.username);
  if (url && named && /^https?:$/.test(url.protocol)) return url;
  throw unfit("must be a web address, such as https://shop.example/page");
}

export function link(name: string, label: string, extras: Extras = {}): Field {
  const read = unlessBlank((typed) => urlIn(typed).href);
  return field(name, label, { kind: "input", inputmode: "url" }, { read, ...extras });
}

export function originIn(typed: string): string {
  const url = urlIn(typed);
  if (url.href === `${url.origin}/`) return url.origin;
  throw unfit(`must be a site's address with nothing after its name, such as ${url.origin}`);
}

export function origin(name: string, label: string, extras: Extras = {}): Field {
  return link(name, label, { read: unlessBlank(originIn), ...extras });
}

export function money(name: string, label: string, extras: Extras = {}): Field {
  return text(name, label, {
    control: { kind: "input", inputmode: "decimal" },
    unit: "currency",
    show: (value, { settings }) => (typeof value === "number" ? toDecimal(value, settings.currency) : ""),
    read: unlessBlank((typed, { settings }) => amountIn(typed, settings.currency)),
    ...extras,
  });
}

export function percent(name: string, label: string, extras: Extras = {}): Field {
  const read = unlessBlank(percentIn);
  return field(name, label, { kind: "input", inputmode: "decimal" }, { unit: "%", read, ...extras });
}

export function count(name: string, label: string, extras: Extras = {}): Field {
  return field(name, label, { kind: "input", inputmode: "numeric" }, { read: unlessBlank(countIn), ...extras });
}

/** A date and time on the store's own clock. */
export function moment(name: string, label: string, extras: Extras = {}): Field {
  return text(name, label, {
    control: { kind: "input", type: "datetime-local" },
    show: (value, { settings }) => (value ? localTime(Date.parse(String(value)), settings.time_zone) : ""),
    read: unlessBlank((typed, { settings }) => {
      const time = momentOf(typed.replace(" ", "T"), settings.time_zone);
      if (time === undefined) throw unfit("must be a date and a time, such as 2027-01-31 09:00");
      return new Date(time).toISOString();
    }),
    ...extras,
  });
}

export function choice(name: string, label: string, options: Options, extras: Extras = {}): Field {
  return field(name, label, { kind: "select", options }, extras);
}

/** A box for a value that is off unless set. For one that is on unless set, pass `ON_BY_DEFAULT`. */
export function tick(name: string, label: string, extras: Extras = {}): Field {
  const show = (value: unknown): string => (value ? "on" : "");
  return field(name, label, { kind: "tick" }, { wide: true, show, read: unlessBlank(() => true), ...extras });
}

export const ON_BY_DEFAULT: Extras = { show: (value) => (value === false ? "" : "on"), read: (typed) => typed !== "" };

/** Several boxes for one list. `unset` is what an absent list amounts to. */
export function ticks(name: string, label: string, options: Options, unset: string[], extras: Extras = {}): Field {
  const show = (value: unknown): string => (value ? listIn(value) : unset).toSorted().join("\n");
  return field(
    name,
    label,
    { kind: "ticks", options },
    { wide: true, show, read: (typed) => linesIn(typed), ...extras },
  );
}

/** A list, one entry a line. */
export function lines(name: string, label: string, extras: Extras = {}): Field {
  return text(name, label, {
    control: { kind: "area", rows: 3 },
    show: (value) => listIn(value).join("\n"),
    read: (typed) => someOf(linesIn(typed)),
    ...extras,
  });
}

const Cells = v.pipe(v.string(), v.parseJson(), v.array(v.array(v.string())));

/** A table's text is the JSON of its cells. */
export function cellsIn(typed: string): string[][] {
  return v.parse(v.fallback(Cells, []), typed);
}

async function rowIn(cells: string[], columns: Field[], number: number, store: Store): Promise<object> {
  const row: Record<string, unknown> = {};
  for (const [index, { name, label, read }] of columns.entries()) {
    try {
      row[name] = await read(cells[index] ?? "", store);
    } catch (error) {
      throw isRefusal(error) ? unfit(`(row ${number}): ${label} ${error.message.slice(0, -1)}`) : error;
    }
  }
  return row;
}

/** A short list of records, a row each. An emptied row is removed. */
export function table(name: string, label: string, columns: Field[], extras: Extras = {}): Field {
  const cellsOf = (row: unknown, store: Store): Promise<string[]> =>
    Promise.all(columns.map((column) => column.show(isRecord(row) ? row[column.name] : undefined, store)));
  return text(name, label, {
    control: { kind: "table", columns },
    wide: true,
    show: async (value, store) => JSON.stringify(await Promise.all(listIn(value).map((row) => cellsOf(row, store)))),
    read: async (typed, store) =>
      someOf(await Promise.all(cellsIn(typed).map((cells, index) => rowIn(cells, columns, index + 1, store)))),
    ...extras,
  });
}

/** A table of two columns for a record of texts by name. */
export function pairs(name: string, label: string, columns: [Field, Field], extras: Extras = {}): Field {
  return table(name, label, columns, {
    show: (value) => JSON.stringify(Object.entries(isRecord(value) ? value : {})),
    read: (typed) => {
      const rows = cellsIn(typed);
      if (rows.some((cells) => cells.includes(""))) throw unfit("must have both columns filled in on each row");
      if (new Set(rows.map(([key]) => key)).size < rows.length) throw unfit("must not name the same thing twice");
      return rows.length > 0 ? Object.fromEntries(rows) : undefined;
    },
    ...extras,
  });
}
