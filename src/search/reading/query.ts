import { isQualifier } from "../language/kinds.ts";
import type { Language } from "../language/languages.ts";
import { plain, squeezed } from "../language/tokens.ts";
import { type PriceReading, readPrices } from "./prices.ts";
import { readSentence, type Sentence } from "./sentences.ts";
import { formOf, type Lexicon, type Term, termsOf } from "./terms.ts";
import { isMark, piecesOf } from "./words.ts";

const MAX_QUERY_WORDS = 32;
const MAX_QUERY_LENGTH = 2000;
const MAX_EXCLUSIONS = 8;
/** A longer run of letters or characters is no word. */
const MAX_WORD_LENGTH = 64;
/** A shorter one is too likely to be a size or a count. */
const SHORTEST_CODE = 4;

/** What a query says. With no terms it asks for every product that meets the rest. */
export interface Reading extends Omit<Sentence, "rest"> {
  terms: Term[];
  excluded: Term[];
  price: Omit<PriceReading, "rest">;
  /** Each two words that stand side by side, as stems. */
  pairs: string[];
  /** The whole query, as a title would be squeezed. */
  title: string;
  /** The whole query, where it could be a SKU, barcode or id. */
  codes: string[];
  /** Some of it was only the asking. */
  isSentence: boolean;
  /** It has something in it, but no word: "???". */
  unsearchable: boolean;
}

/** How many pieces after "not" it governs: a run up to the next little word, or one word where the product is yet to be named. */
function reach(after: readonly string[], named: boolean, { fillers, negations }: Language): number {
  const start = after.findIndex((piece) => !fillers.has(piece));
  if (start < 0 || isMark(after[start] ?? "")) return 0;
  const end = after.findIndex(
    (piece, at) => at > start && (isMark(piece) || fillers.has(piece) || negations.has(piece)),
  );
  const length = end < 0 ? after.length : end;
  return named && !isQualifier(after[start] ?? "") ? length : start + 1;
}

/** Splits the pieces into those that are wanted and the phrases that are not: "grips, not leather or cork". */
function splitNegations(pieces: readonly string[], language: Language): { wanted: string[]; refused: string[][] } {
  const wanted: string[] = [];
  const refused: string[][] = [];
  let listing = false;
  for (let at = 0; at < pieces.length; at++) {
    const [piece = "", next = "", then = ""] = pieces.slice(at);
    // "Gluten free" stays wanted too: only a product that says so is a full match.
    if (next === "free" && !/^(?:ship|deliver|return)/.test(then) && !isQualifier(piece)) refused.push([piece]);
    // "No 5" is a number.
    const negates: boolean =
      (language.negations.has(piece) && !(piece === "no" && /^\d/.test(next))) || (listing && /^n?or$/.test(piece));
    const named = piece !== "non" && wanted.some((word) => !language.fillers.has(word) && !isQualifier(word));
    const length: number = negates ? reach(pieces.slice(at + 1), named, language) : 0;
    if (length > 0) refused.push(pieces.slice(at + 1, at + 1 + length).filter((word) => !language.fillers.has(word)));
    else wanted.push(piece);
    listing = length > 0;
    at += length;
  }
  return { wanted, refused };
}

/** A phrase is refused whole: "not stainless steel" leaves other steel alone. */
function exclusionOf(phrase: readonly string[], lexicon: Lexicon): Term[] {
  const terms = termsOf(phrase, lexicon);
  const [first] = terms;
  if (!first || terms.length === 1) return terms;
  const text = phrase.join(" ");
  return [{ ...first, text, forms: [formOf(text, lexicon.language)], size: false }];
}

/** `spoken` is the currency that the shopper thinks in. */
export function readQuery(query: string, lexicon: Lexicon, currency: string, spoken: string = currency): Reading {
  const { language } = lexicon;
  const text = plain(query.slice(0, MAX_QUERY_LENGTH)).slice(0, MAX_QUERY_LENGTH).replace(/\s+/g, " ").trim();
  const { rest: unpriced, ...price } = readPrices(text, currency, spoken);
  const { rest, ...sentence } = readSentence(unpriced);
  const pieces = piecesOf(rest.replaceAll("&", " and ")).map((piece) => [...piece].slice(0, MAX_WORD_LENGTH).join(""));
  const { wanted, refused } = splitNegations(pieces.slice(0, 4 * MAX_QUERY_WORDS), language);
  const excluded = refused.slice(0, MAX_EXCLUSIONS).flatMap((phrase) => exclusionOf(phrase, lexicon));
  const words = wanted.filter((piece) => !isMark(piece)).slice(0, MAX_QUERY_WORDS);
  let terms = termsOf(wanted, lexicon).slice(0, MAX_QUERY_WORDS);
  const saysMore = rest !== text || excluded.length > 0;
  if (terms.length === 0 && formOf(words.join(" "), language) !== "" && !saysMore) {
    // Little words alone may be a name: "The One".
    const name = words.join(" ");
    terms = [
      { text: name, forms: [formOf(name, language)], synonyms: [], qualifier: false, size: false, remark: false },
    ];
  }
  // A product that says "non slip" or "sugar free" is just what "non slip" and "no sugar" ask for.
  const said = pieces.filter((piece) => !isMark(piece)).slice(0, MAX_QUERY_WORDS);
  const pairs = [
    ...said.slice(1).map((word, at) => `${said[at]} ${word}`),
    ...excluded.map(({ text }) => `${text} free`),
  ];
  const asked = words.filter((word) => !language.fillers.has(word)).join(" ");
  const codes = /\d|\S ?[-_/#] ?\S/.test(text) ? [text, rest, asked].map(squeezed) : [];
  return {
    ...sentence,
    terms,
    excluded,
    price,
    pairs: pairs.map((pair) => formOf(pair, language)),
    title: squeezed(text),
    codes: [...new Set(codes)].filter(({ length }) => length >= SHORTEST_CODE),
    isSentence: rest !== text,
    unsearchable: terms.length === 0 && !saysMore && /[^\s*]/.test(text),
  };
}
