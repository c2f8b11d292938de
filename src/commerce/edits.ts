import canonicalize from "canonicalize";

export type Path = readonly (string | number)[];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Equal as JSON, in which the order of members does not count. */
export function sameJson(a: unknown, b: unknown): boolean {
  return a === b || canonicalize(a) === canonicalize(b);
}

export function jsonPath(path: Path): string {
  return `$${path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("")}`;
}

function idsOf(list: unknown[]): unknown[] {
  return list.map((entry) => (isRecord(entry) ? entry.id : undefined));
}

/** Entries can be merged one by one only where ids show that each place holds the same entry in every version. */
function linesUp(first: unknown[], ...others: unknown[][]): boolean {
  const ids = idsOf(first);
  return !ids.includes(undefined) && others.every((list) => sameJson(idsOf(list), ids));
}

/** Makes on `present` the change from `before` to `after`. `clash` is called where `present` has changed differently. */
export function mergeEdit(
  before: unknown,
  after: unknown,
  present: unknown,
  clash: (path: Path) => never,
  path: Path = [],
): unknown {
  if (sameJson(before, after)) return present;
  if (sameJson(present, before) || sameJson(present, after)) return after;
  if (isRecord(before) && isRecord(after) && isRecord(present)) {
    const keys = new Set([before, after, present].flatMap(Object.keys));
    const merged = [...keys].map((key) => [
      key,
      mergeEdit(before[key], after[key], present[key], clash, [...path, key]),
    ]);
    return Object.fromEntries(merged.filter(([, value]) => value !== undefined));
  }
  if (Array.isArray(before) && Array.isArray(after) && Array.isArray(present) && linesUp(before, after, present))
    return present.map((entry, index) => mergeEdit(before[index], after[index], entry, clash, [...path, index]));
  return clash(path);
}
