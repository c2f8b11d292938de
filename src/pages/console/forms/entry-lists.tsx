import type { Child } from "hono/jsx";
import * as v from "valibot";
import { isRefusal, refusal } from "../../../../contracts/errors.ts";
import { Settings } from "../../../../contracts/merchant/settings.ts";
import { isRecord, jsonPath, type Path, sameJson } from "../../../commerce/edits.ts";
import type { ConsoleContext, Heading } from "../frame.tsx";
import { Deletion, isDeletion } from "./deletion.tsx";
import { valueAt, withValue } from "./draft.ts";
import { edit, type Group } from "./editor.tsx";
import { listIn, type Store } from "./fields.ts";

const LONGEST_KEY = 200;

/**
 * Names each entry of a list in an address. A position would not do: after a removal in another tab it would
 * name the entry's neighbour.
 */
export function keysOf<E>(entries: readonly E[], nameOf: (entry: E) => string): string[] {
  const seen = new Map<string, number>();
  return entries.map((entry) => {
    const name = nameOf(entry).slice(0, LONGEST_KEY).toWellFormed();
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return `${seen.get(name)}:${name}`;
  });
}

export function pathWith(path: string, query: Record<string, string | undefined>): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, value]]));
  return `${path}?${new URLSearchParams(given)}`;
}

/** A list in the settings whose entries each have a form, such as the shipping zones. */
export interface EntryList<E> {
  /** Such as "zone". */
  noun: string;
  section: Heading["section"];
  /** The page that shows the list. */
  back: NonNullable<Heading["back"]>;
  path: Path;
  entries: readonly E[];
  nameOf(entry: E): string;
  /** What a new entry starts from, and its position. Left out, nothing, at the end. */
  start?: object;
  positionOf?(entry: unknown): number;
  groups: Group[];
  settle?(edited: unknown): unknown;
  before?: Child;
  /** What follows from deleting one. */
  consequence: string;
}

function withoutId(entry: unknown): unknown {
  return isRecord(entry) ? { ...entry, id: undefined } : entry;
}

/** The form that adds an entry or, given `?entry=` from `keysOf`, edits or deletes it. */
export async function editEntry<E>(c: ConsoleContext, store: Store, list: EntryList<E>): Promise<Response> {
  const { noun, section, back, path, entries, start = {} } = list;
  const { merchant, settings } = store;
  const { entry: key, ...others } = c.req.query();
  const index = key === undefined ? -1 : keysOf(entries, list.nameOf).indexOf(key);
  const entry = entries[index];
  const saveList = async (changed: unknown[], done: string): Promise<string> => {
    const after = v.parse(Settings, withValue(settings, path, changed));
    await merchant.editSettings({ before: settings, after });
    return `${back.href}?done=${done}`;
  };

  if (await isDeletion(c, entry, noun))
    return c.redirect(entry ? await saveList(entries.toSpliced(index, 1), "delete") : back.href, 303);
  const missing = key !== undefined && entry === undefined;
  if (missing && c.req.method !== "POST") throw refusal("not_found", `This ${noun} has been renamed or deleted.`);
  const message = `This ${noun} was renamed or deleted after you opened it, so nothing was saved. Check the list in another tab. Saving again adds what you see here as a new ${noun}.`;
  return edit(c, {
    heading: { section, back, title: `${entry ? "Edit" : "Add a"} ${noun}`, form: true },
    store,
    groups: list.groups,
    record: entry ? settings : withValue(settings, path, [...entries, start]),
    at: [...path, entry ? index : entries.length],
    schema: Settings,
    ...(list.settle && { settle: list.settle }),
    gone: missing ? { message, action: pathWith(c.req.path, others) } : undefined,
    before: list.before,
    after: entry && <Deletion c={c} record={entry} noun={noun} consequence={list.consequence} />,
    save: async (changed) => {
      const all = listIn(valueAt(changed, path));
      if (entry) return saveList(all, "save");
      const added = all.at(-1);
      // A double click posts the form twice.
      if (entries.some((other) => sameJson(withoutId(other), withoutId(added)))) return `${back.href}?done=save`;
      const position = list.positionOf?.(added) ?? entries.length;
      return saveList(all.slice(0, -1).toSpliced(position, 0, added), "save").catch((error: unknown) => {
        throw pointingAt(error, [...path, position], [...path, entries.length]);
      });
    },
  });
}

/** The store names a new entry by the position that it was given, and the form by the last one. */
function pointingAt(error: unknown, given: Path, last: Path): unknown {
  if (!isRefusal(error) || !error.data?.path) return error;
  const moved = (text: string): string => text.replace(jsonPath(given), () => jsonPath(last));
  return refusal(error.code, moved(error.message), { ...error.data, path: moved(error.data.path) });
}
