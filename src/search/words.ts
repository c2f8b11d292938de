import { fold } from "../commerce/text.ts";

export const MAX_QUERY_WORDS = 32;
const MAX_QUERY_LENGTH = 2000;

/** Scripts that put no spaces between words. Each character is indexed alone, and a word is sought as a phrase. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}]/gu;
const LETTERS: Record<string, string> = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i" };
const FILLERS = new Set(
  `a an and any are at by do for from have i in is it me my no not of on or product products some such that the this to
  with you`.split(/\s+/),
);

/** Folding removes accents; this also spells out the letters that are not a base with an accent, and joins "men's". */
function plain(text: string): string {
  return fold(text)
    .replace(/[ßæœøłđı]/g, (letter) => LETTERS[letter] ?? letter)
    .replace(/(?<=\p{L})['’](?=s\b)/gu, "");
}

export function indexable(text: string): string {
  return plain(text).replace(UNSPACED, " $& ");
}

/** Only letters and digits survive, so no text can reach FTS5's own syntax. */
export function wordsOf(query: string): string[] {
  return [...new Set(plain(query.slice(0, MAX_QUERY_LENGTH)).match(/[\p{L}\p{N}]+/gu))].slice(0, MAX_QUERY_WORDS);
}

export function phraseOf(word: string): string {
  return `"${word.replace(UNSPACED, " $& ")}"`;
}

/** The words worth matching one by one. */
export function significantWords(words: readonly string[]): string[] {
  return words.filter((word) => !FILLERS.has(word));
}
