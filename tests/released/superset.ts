/** Sentences for people, which may be reworded. */
const PROSE = new Set(["advice", "content", "message", "reason"]);
/** Lists to which a later release may add. */
const GROWING = new Set(["findings", "messages", "warnings"]);

/** Each place where `present` lacks or changes something of the JSON value `released`. New fields are allowed. */
export function breaksOf(released, present, path = "$") {
  const name = path.split(".").at(-1);
  const changed = [`${path} was ${JSON.stringify(released)}, and is ${JSON.stringify(present)}`];
  if (typeof released === "string" && PROSE.has(name)) return typeof present === "string" ? [] : changed;
  if (typeof released !== "object" || released === null) return released === present ? [] : changed;
  if (typeof present !== "object" || present === null) return changed;
  if (Array.isArray(released) !== Array.isArray(present)) return changed;
  if (!Array.isArray(released)) {
    return Object.entries(released).flatMap(([key, value]) => breaksOf(value, present[key], `${path}.${key}`));
  }
  if (GROWING.has(name)) {
    return released
      .filter((entry) => present.every((candidate) => breaksOf(entry, candidate).length > 0))
      .map((entry) => `${path} lacks ${JSON.stringify(entry)}`);
  }
  if (released.length !== present.length) return [`${path} had ${released.length} entries, and has ${present.length}`];
  return released.flatMap((entry, index) => breaksOf(entry, present[index], `${path}[${index}]`));
}
