import { COLORS, QUALIFIERS } from "./english.ts";
import type { Language } from "./languages.ts";
import { isWord, plain, tokensOf, UNSPACED } from "./tokens.ts";

/** Where a title's name for the thing ends and its details begin. */
const BREAK = /\s[-–—|/+]\s|[,(:;|[]|\sw\//;

/** A colour, size, number or the like. */
export function isQualifier(token: string): boolean {
  if (UNSPACED.test(token)) return false;
  return !isWord(token) || token.length === 1 || COLORS.has(token) || QUALIFIERS.has(token);
}

function nounIn(text: string, language: Language): string[] {
  const tokens = tokensOf(text);
  const link = tokens.findIndex((token, index) => index > 0 && language.links.has(token));
  const name = link < 0 ? tokens : tokens.slice(0, link);
  const isNoun = (token: string): boolean => !isQualifier(token) && !language.fillers.has(token);
  const at = language.nounFirst ? name.findIndex(isNoun) : name.findLastIndex(isNoun);
  if (at < 0) return [];
  // The word before it is kept too, for nouns that are written either way: "power bank", "powerbank".
  const [noun = "", before = ""] = [name[at], name[at - 1]];
  return isWord(noun) && isWord(before) ? [noun, before + noun] : [noun];
}

/** The word of a title that says what the product is: "Helmet Pads, Black" are pads, and "Light for Helmets" a light. */
export function titleKinds(title: string, language: Language): string[] {
  const nouns = plain(title)
    .split(BREAK)
    .map((part) => nounIn(part, language));
  return nouns.find((found) => found.length > 0) ?? [];
}

/** Likewise for each step of a category's path, and each thing that a step lists: "Clothing > Hats & Scarves". */
export function categoryKinds(category: string, language: Language): string[] {
  return plain(category)
    .split(/[>&,/]| and /)
    .flatMap((part) => nounIn(part, language));
}
