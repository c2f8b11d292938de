import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Each folder here holds what one release's users wrote and relied on. `pin.ts` says how to add one. */
export const PINNED_RELEASES = readdirSync(import.meta.dirname, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

export const pinnedPath = (release, ...parts) => join(import.meta.dirname, release, ...parts);

export const pinnedLines = (release, file) => readFileSync(pinnedPath(release, file), "utf8").trimEnd().split("\n");

/** The lines of a pinned list that `present` lacks. Additions are no break. */
export function missingFrom(present, release, file) {
  const kept = new Set(present);
  return pinnedLines(release, file).filter((line) => !kept.has(line));
}
