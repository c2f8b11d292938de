import { formOf } from "../../../transports/http.ts";
import type { ConsoleContext } from "../frame.tsx";
import { slugOf } from "./entries.ts";

/** An id for a record that a form makes. It follows from the form's key, so a double click makes one record. */
export function newIdOf(c: ConsoleContext, name: unknown): string {
  const key = formOf(c).get("key") ?? crypto.randomUUID();
  return `${slugOf(String(name ?? ""), "new")}-${key.slice(0, 6)}`;
}
