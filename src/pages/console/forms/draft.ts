import { isRefusal, type Refusal } from "../../../../contracts/errors.ts";
import { isRecord, jsonPath, type Path } from "../../../commerce/edits.ts";
import { cellsIn, type Field, listIn, type Store } from "./fields.ts";

/** A field as a form shows it. */
export interface Entry {
  text: string;
  /** What the record held when the form was opened. It travels with the form, to tell an edit from a rival change. */
  was: string;
  error?: string | undefined;
  /** The error is a rival change, and no fault of what was typed. */
  clash?: boolean | undefined;
}

export type Draft = Map<Field, Entry>;

export function valueAt(record: unknown, [step, ...rest]: Path): unknown {
  if (step === undefined) return record;
  return valueAt(typeof step === "number" ? listIn(record)[step] : isRecord(record) ? record[step] : undefined, rest);
}

/** A copy with one value set. A member left with nothing in it goes, as `webhook` does with its last field. */
export function withValue(record: unknown, [step, ...rest]: Path, value: unknown): unknown {
  if (step === undefined) return value;
  const inner = withValue(valueAt(record, [step]), rest, value);
  if (typeof step === "number") return listIn(record).toSpliced(step, 1, inner ?? {});
  const members = Object.entries({ ...(isRecord(record) ? record : {}), [step]: inner });
  const kept = members.filter(([, member]) => member !== undefined);
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

/** Text as it comes back from a browser, which rewrites line breaks and drops them from one-line fields. */
function normal(text: string, { control }: Field): string {
  return text.replace(/\r\n?|\n/g, control.kind === "input" ? " " : "\n").trim();
}

async function textOf(field: Field, record: unknown, store: Store): Promise<string> {
  return normal(await field.show(valueAt(record, field.path), store), field);
}

export async function draftOf(fields: Field[], record: unknown, store: Store): Promise<Draft> {
  const entries = fields.map(async (field): Promise<[Field, Entry]> => {
    const text = await textOf(field, record, store);
    return [field, { text, was: text }];
  });
  return new Map(await Promise.all(entries));
}

function typedText(field: Field, values: string[]): string {
  const { control } = field;
  if (control.kind === "ticks") return values.toSorted().join("\n");
  if (control.kind !== "table") return normal(values[0] ?? "", field);
  const width = control.columns.length;
  const rows = Array.from({ length: Math.ceil(values.length / width) }, (_, row) =>
    values.slice(row * width, (row + 1) * width).map((cell) => cell.trim()),
  );
  return JSON.stringify(rows.filter((cells) => cells.some(Boolean)));
}

const MOST_QUOTED = 200;

function rivalChange({ label, control }: Field, present: string): string {
  const rows = control.kind === "table" ? cellsIn(present).map((cells) => cells.join(" ")) : present.split("\n");
  const text = rows.join("; ");
  const quoted = text.length > MOST_QUOTED ? `${text.slice(0, MOST_QUOTED)}…` : text;
  const now = control.kind === "tick" ? present || "off" : quoted ? `"${quoted}"` : "empty";
  return `${label} has changed since you opened this page, and is now ${now}. Save again to replace that with yours.`;
}

/**
 * Brings what was posted into a draft of the record as it is now, and returns the value of each field that was edited.
 * A field that was left alone is not read, so it keeps whatever the record holds by now.
 */
export async function takeIn(draft: Draft, form: URLSearchParams, store: Store): Promise<Map<Field, unknown>> {
  const posted = Map.groupBy(form, ([name]) => name);
  const valuesOf = (name: string): string[] => (posted.get(name) ?? []).map(([, value]) => value);
  const edits = new Map<Field, unknown>();
  for (const [field, entry] of draft) {
    const [was] = valuesOf(`was.${field.name}`).map((text) => normal(text, field));
    const typed = typedText(field, valuesOf(field.name));
    if (was === undefined || typed === was || typed === entry.was) continue;
    entry.text = field.secret?.test(typed) ? "" : typed;
    try {
      edits.set(field, await field.read(typed, store));
    } catch (error) {
      if (!isRefusal(error) || error.code !== "invalid_request") throw error;
      entry.error = `${field.label} ${error.message}`;
    }
    entry.clash = was !== entry.was;
    if (entry.clash) entry.error = `${entry.error ?? ""} ${rivalChange(field, entry.was)}`.trim();
  }
  return edits;
}

/** The label, with the row and column or the line that a path goes on to name. */
function subjectOf({ label, control }: Field, rest: string): string {
  const [, index, key] = /^\[(\d+)\](?:\.(\w+))?/.exec(rest) ?? [];
  if (index === undefined) return label;
  if (control.kind !== "table") return `${label} (entry ${Number(index) + 1})`;
  const column = control.columns.find(({ name }) => name === key);
  return `${label} (row ${Number(index) + 1})${column ? `: ${column.label}` : ""}`;
}

/** Puts a refusal beside the field that its path leads into, and says whether there is one. `at` is where the form's paths begin. */
export function place(draft: Draft, at: Path, { message, data }: Refusal, byStore: boolean): boolean {
  const path = data?.path ?? "";
  for (const [field, entry] of draft) {
    const own = jsonPath([...at, ...field.path]);
    // A refusal of a whole group of fields stands beside the first that has words for it.
    const ofGroup =
      byStore && field.refused && field.path.length > 1 && path === jsonPath([...at, ...field.path.slice(0, -1)]);
    if (!ofGroup && (!path.startsWith(own) || /^\w/.test(path.slice(own.length)))) continue;
    const subject = subjectOf(field, path.slice(own.length));
    entry.error ??= byStore && field.refused ? `${subject} ${field.refused}.` : message.replace(path, () => subject);
    return true;
  }
  return false;
}
