import { stemmer } from "@orama/stemmers/english";
import { fold } from "../commerce/text.ts";

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.split(/\s+/));
}

/** Words that hold a sentence together and name nothing. */
export const GRAMMAR = wordSet(
  `a about actually after again all also am an and another any anything are aren't as at be been before both but by can can't
  could did do does doesn't don't each else for from get got guys had has have hello hey hi how i i'd i'll i'm i've if in into
  is isn't it it's item items its just kind know let like many may me might mine more much must my need no not of offer ok okay
  on one ones or our please possible product products provide really shall should so some something still sure tell than thank
  thanks that that's the their them then there these they thing things this those to too us very want was way we were what what's
  whats when where where's whether which who why will with wonder wondering would yes yet you your yours`,
);

/** Other spellings of sizes and colours, and the one that they are compared in. */
const SPELLINGS: [RegExp, string][] = [
  [/\b(?:xxx|3x)[ -]?l(?:arge)?\b/g, "xxxl"],
  [/\b(?:xx|2x|extra[ -]extra)[ -]?l(?:arge)?\b/g, "xxl"],
  [/\b(?:x|extra)[ -]?large\b/g, "xl"],
  [/\b(?:x|extra)[ -]?small\b/g, "xs"],
  [/\bgray\b/g, "grey"],
];
const SIZES = new Map(Object.entries({ s: "small", m: "medium", med: "medium", l: "large" }));

/** A text's words, folded. A decimal and a contraction stay whole. */
export function wordsIn(text: string): string[] {
  const spelt = SPELLINGS.reduce((rest, [other, usual]) => rest.replace(other, usual), fold(text).replaceAll("’", "'"));
  return spelt.match(/[\p{L}\p{N}]+(?:'\p{L}+|(?<=\d)\.\d+)?/gu) ?? [];
}

export function contentWords(text: string): string[] {
  return wordsIn(text).filter((word) => !GRAMMAR.has(word));
}

/** The form in which two words of prose are compared: "wrapping" is "wrap". */
export function stemOf(word: string): string {
  return stemmer(word.replace(/'s$/, ""));
}

/** The form in which two words of a name are compared. Only number is ignored, since "Ranger" is not "Range". */
export function keyOf(word: string): string {
  const singular = word.replace(/'s$/, "").replace(/(?<=\p{L}[^s\d])s$/u, "");
  return SIZES.get(word) ?? singular.replace(/(?<=\p{L}{2})(?:ie|y)$/u, "i").replace(/(?<=x|ch|sh|ss)e$/, "");
}

export function keysIn(text: string): string[] {
  return wordsIn(text).map(keyOf);
}

/** "A, B and C", with the rest counted when there are too many to read. */
export function inWords(items: readonly string[], most = 15): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return new Intl.ListFormat("en-GB").format(shown);
}

export function shortened(text: string, length: number): string {
  const flat = text.replace(/\s+/g, " ").trim();
  return flat.length <= length ? flat : `${flat.slice(0, length).replace(/\s\S*$|[\ud800-\udbff]$/, "")}…`;
}
