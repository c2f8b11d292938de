import * as fc from "fast-check";

export const SEED = Number(process.env.FUZZ_SEED ?? 20260825);
/** `FUZZ_SCALE=50` makes a long run. */
export const runs = (count) => ({ seed: SEED, numRuns: count * Number(process.env.FUZZ_SCALE ?? 1) });

export const anyText = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string(),
  fc.constantFrom("", " ", "__proto__", "constructor", "toString", "\u0000", "\ud800", "a\r\nb", "$'`\"\\%"),
);

const anyValue = fc.oneof(
  anyText,
  fc.constantFrom(undefined, null, true, 0, -1, 0.5, 2 ** 31, 2 ** 53 - 1, 1e308, [], {}, [null], [[]], [{}]),
  fc.jsonValue({ maxDepth: 2 }),
  fc.constant(JSON.parse('{"__proto__": {"granted": true}, "constructor": {"prototype": 1}}')),
);

function* pathsIn(value, path = []) {
  if (typeof value !== "object" || value === null) return;
  for (const [key, child] of Object.entries(value)) {
    yield [...path, key];
    yield* pathsIn(child, [...path, key]);
  }
}

function replaced(value, [key, ...rest], replacement) {
  if (key === undefined) return replacement;
  if (typeof value !== "object" || value === null) return value;
  const copy = Array.isArray(value) ? [...value] : { ...value };
  copy[key] = replaced(value[key], rest, replacement);
  return copy;
}

/** A good document with up to three of its parts replaced. Most stay close enough to get past the first check. */
export function mutationsOf(document) {
  const edit = fc.tuple(fc.constantFrom(...pathsIn(document)), anyValue);
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((mutant, [path, value]) => replaced(mutant, path, value), document));
}
