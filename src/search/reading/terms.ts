import { PRAISE, SIZES } from "../language/english.ts";
import { isQualifier } from "../language/kinds.ts";
import type { Language } from "../language/languages.ts";
import type { Thesaurus } from "../language/synonyms.ts";
import { isWord, tokensOf } from "../language/tokens.ts";
import { isMark } from "./words.ts";

/** Room for the largest group of synonyms that a merchant may write. */
const MAX_FORMS = 12;
const LONGEST_SYNONYM = 4;
const SIZE_LABELS = new Set(["size", "sized", "sz", "talla", "taille", "grosse"]);
const COLOR_LABELS = new Set(["color", "colour", "colored", "coloured"]);

/** One thing that a query asks for. */
export interface Term {
  /** As the query has it. */
  text: string;
  /** Any of these meets it. Each is stems with spaces between them; the first is the query's own. */
  forms: string[];
  /** Those of the forms that mean nearly the same, and so count for less. */
  synonyms: string[];
  /** A colour, size, number or the like, which alone makes no product a match. */
  qualifier: boolean;
  /** A size. It is not sought in descriptions, where "10" or "M" can be anything. */
  size: boolean;
  /** It stands after "for", "with" or the like, or in a later clause. */
  remark: boolean;
}

export interface Lexicon {
  language: Language;
  thesaurus: Thesaurus;
}

export function formOf(text: string, { stem }: Language): string {
  return tokensOf(text).map(stem).join(" ");
}

function sizeForms(text: string, language: Language): string[] | undefined {
  const written = tokensOf(text).join(" ");
  return SIZES.find((ways) => ways.includes(written))?.map((way) => formOf(way, language));
}

/** How many pieces from here on are one term: "extra large" and "power bank" may be. */
function lengthAt(pieces: readonly string[], { language, thesaurus }: Lexicon): number {
  for (let length = pieces.length; length > 1; length--) {
    const phrase = pieces.slice(0, length);
    if (phrase.some(isMark)) continue;
    const text = phrase.join(" ");
    if (thesaurus.has(formOf(text, language)) || sizeForms(text, language)) return length;
  }
  return 1;
}

function termOf(text: string, afterSize: boolean, remark: boolean, { language, thesaurus }: Lexicon): Term {
  const own = formOf(text, language);
  const sizes = sizeForms(text, language);
  const synonyms = [...(thesaurus.get(own) ?? [])];
  const tokens = tokensOf(text);
  const joined = tokens.length > 1 && tokens.every(isWord) ? [language.stem(tokens.join(""))] : [];
  // "B17" may be the very name of a product; "54cm" is not.
  const qualifier = sizes !== undefined || (tokens.every(isQualifier) && !/^\p{L}+\d/u.test(text));
  const forms = [...new Set([own, ...(sizes ?? []), ...joined, ...synonyms])].slice(0, MAX_FORMS);
  return { text, forms, synonyms, qualifier, size: qualifier && (afterSize || sizes !== undefined), remark };
}

/** The terms in a run of pieces. Neighbours also answer to the word that they make together: "kick stand". */
export function termsOf(pieces: readonly string[], lexicon: Lexicon): Term[] {
  const { language } = lexicon;
  const terms: Term[] = [];
  let remark = false;
  let previous: Term | undefined;
  for (let at = 0; at < pieces.length; ) {
    const length = lengthAt(pieces.slice(at, at + LONGEST_SYNONYM), lexicon);
    const text = pieces.slice(at, at + length).join(" ");
    const [before = "", after = ""] = [pieces[at - 1], pieces[at + length]];
    at += length;
    const isLabel =
      (SIZE_LABELS.has(text) && (tokensOf(after).some(isQualifier) || sizeForms(before, language) !== undefined)) ||
      (COLOR_LABELS.has(text) && [before, after].some((word) => isWord(word) && isQualifier(word)));
    // A last "a" after a noun is a name: "vitamin A".
    const isFiller = language.fillers.has(text) && !(text === "a" && after === "" && previous);
    if (isMark(text) || isLabel || isFiller || PRAISE.has(text)) {
      remark ||= (isMark(text) || language.links.has(text)) && terms.some(({ qualifier }) => !qualifier);
      previous = undefined;
      continue;
    }
    const term = termOf(text, SIZE_LABELS.has(before), remark, lexicon);
    if (previous && [previous, term].every(({ text }) => /^\p{L}+$/u.test(text) && isWord(text))) {
      const joined = language.stem(previous.text + text);
      // Stemming may take the second word for an ending.
      if (joined.length > previous.text.length) for (const { forms } of [previous, term]) forms.push(joined);
    }
    if (term.forms[0] !== "" && !terms.some(({ forms }) => forms[0] === term.forms[0])) terms.push(term);
    previous = term;
  }
  return terms;
}

/** The term that names the kind of product: in "red bike lock for kids", "lock". */
export function headOf(terms: readonly Term[], { nounFirst }: Language): Term | undefined {
  const nouns = terms.filter(({ qualifier, remark }) => !qualifier && !remark);
  return (nounFirst ? nouns[0] : nouns.at(-1)) ?? terms.at(-1);
}
