import damerau from "damerau-levenshtein";
import type { Language } from "./language/languages.ts";
import { isWord, reversed } from "./language/tokens.ts";
import { MARK } from "./marks.ts";
import { matchExists, type Values } from "./ranking/statement.ts";
import { anywhere, inNames, phraseOf } from "./ranking/tiers.ts";
import type { Term } from "./reading/terms.ts";

const SHORTEST = { prefix: 3, typo: 4, part: 3, twoTypos: 7, sure: 6 };
const LONGEST = 30;
const MAX_CORRECTIONS = 4;
const FEW = 3;
const MAX_CANDIDATES = 400;
/** Stands among the candidates when some product has the word as two. */
const SPLIT = " ";

/** A word that no product has, and the catalog's words that were sought in its place. */
export interface Correction {
  term: Term;
  words: string[];
  /** False where the word may well be right, and name something that the store does not sell: "chair" for "chain". */
  sure: boolean;
}

function isMendable({ text }: Term): boolean {
  return text.length >= SHORTEST.prefix && text.length <= LONGEST && /^[\p{L}\p{M}]+$/u.test(text) && isWord(text);
}

function splitsOf(word: string, { stem }: Language): string[] {
  const length = word.length - 2 * SHORTEST.part + 1;
  return Array.from({ length }, (_, at) =>
    [word.slice(0, at + SHORTEST.part), word.slice(at + SHORTEST.part)].map(stem).join(" "),
  );
}

/** One slip leaves a word's start or its end as it was, unless it swaps the letters between them. */
function rangesOf(word: string): string[] {
  if (word.length < SHORTEST.typo) return [MARK.spelling + word];
  const kept = Math.min(Math.floor(word.length / 2), 4);
  const swapped = word.slice(0, kept - 1) + word.charAt(kept);
  const starts = [...new Set([word.slice(0, kept), swapped])].map((start) => MARK.spelling + start);
  return [...starts, MARK.backwards + reversed(word.slice(-kept))].map((range) => range.toWellFormed());
}

/**
 * SQL for a JSON list of the words in products' names that are like the term, or null where the term needs no help.
 * A word that only a few descriptions have may still be the start of a name: "krypto".
 */
export function suggestionsSql(term: Term, language: Language, values: Values): string {
  if (!isMendable(term) || term.qualifier) return "NULL";
  const { bind } = values;
  const splits = splitsOf(term.text, language).map((split) => phraseOf(split));
  const wordsIn = (
    ranges: string[],
    products: number,
  ): string => `(SELECT json_group_array(json_array(term, doc)) FROM (
    SELECT term, doc FROM json_each(${bind(JSON.stringify(ranges))})
    CROSS JOIN vocabulary ON term >= value AND term <= value || char(1114111) AND doc >= ${products} LIMIT ${MAX_CANDIDATES}))`;
  const matches = `(SELECT count(*) FROM (SELECT 1 FROM words WHERE words MATCH ${bind(anywhere(term))} LIMIT ${FEW}))`;
  const completions = term.text.length > SHORTEST.typo ? wordsIn([MARK.spelling + term.text], FEW) : "NULL";
  return `json(CASE iif(coded, ${FEW}, ${matches}) WHEN ${FEW} THEN NULL
    WHEN 0 THEN iif(${splits.length > 0 ? matchExists(splits.join(" OR "), values) : "false"}, '[["${SPLIT}",1]]',
      ${wordsIn(rangesOf(term.text), 1)})
    ELSE iif(${matchExists(inNames(term), values)}, NULL, ${completions}) END)`;
}

/** How far a catalog's word is from the one typed. Below 2 it is surely what was meant; nothing if it is too far. */
function distanceOf(typed: string, word: string, { stem }: Language): number | undefined {
  const long = typed.length >= SHORTEST.sure;
  if (word.startsWith(typed)) return typed.length > SHORTEST.typo ? 1 : 2.1;
  if (typed.length < SHORTEST.typo) return undefined;
  // A plural that the stemmer does not know, being of another language.
  if (word.length >= SHORTEST.typo && typed.startsWith(word) && /^(?:e?[sn]|e)$/.test(typed.slice(word.length)))
    return 1;
  if (Math.abs(word.length - typed.length) <= 3) {
    const steps = Math.min(damerau(typed, word).steps, long ? damerau(stem(typed), stem(word)).steps + 0.5 : 9);
    const sameLetters = [...typed].sort().join() === [...word].sort().join();
    const sameStart = typed.charAt(0) === word.charAt(0);
    if (steps === 1)
      return sameLetters || (sameStart && (long || word.length > typed.length)) ? 1 : sameStart ? 2 : 2.3;
    if (steps <= 2 && sameStart && typed.length >= SHORTEST.twoTypos) return 1 + steps;
  }
  return word.endsWith(typed) && word.length >= typed.length + SHORTEST.part ? 2.2 : undefined;
}

/** The term with the nearest of the suggested words among its forms, the commonest first. */
export function correct(
  term: Term,
  suggestions: readonly [word: string, products: number][],
  language: Language,
): Correction | undefined {
  if (suggestions[0]?.[0] === SPLIT)
    return { term: { ...term, forms: [...term.forms, ...splitsOf(term.text, language)] }, words: [], sure: true };
  const near = suggestions.flatMap(([token, products]) => {
    const word = token.startsWith(MARK.backwards) ? reversed(token.slice(1)) : token.slice(1);
    const distance = distanceOf(term.text, word, language);
    return distance === undefined ? [] : { word, distance, products };
  });
  const least = Math.min(...near.map(({ distance }) => distance));
  const nearest = near.filter(({ distance }) => distance === least).sort((a, b) => b.products - a.products);
  const words = [...new Set(nearest.map(({ word }) => word))].slice(0, MAX_CORRECTIONS);
  if (words.length === 0) return undefined;
  return {
    term: { ...term, forms: [...new Set([...term.forms, ...words.map(language.stem)])] },
    words,
    sure: least < 2,
  };
}
