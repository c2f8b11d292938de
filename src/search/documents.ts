import { LRUCache } from "lru-cache";
import type { Product, Variant } from "../../contracts/shopping/catalog.ts";
import { categoryFilterKeys, nameKey, optionKey } from "../commerce/catalog/names.ts";
import { lookupKeys } from "../commerce/catalog/variant-selection.ts";
import { categoryKinds, titleKinds } from "./language/kinds.ts";
import { type Language, stemsOf } from "./language/languages.ts";
import { isWord, plain, reversed, squeezed, tokensOf } from "./language/tokens.ts";
import { EVERY_PRODUCT, GAP, MARK } from "./marks.ts";

/** The shortest first and last parts of a compound word. */
const COMPOUND = { first: 3, last: 4, longest: 40 };
/** Keeps the rows of a product with thousands of long SKUs and labels within D1's 2 MB. */
const MAX_TEXT_CHARACTERS = 150_000;

const FREE_OF = /(?<!\p{L})\p{L}+(?=[- ]free\b(?! (?:ship|deliver|return)))/gu;

/** A product's words, as the tables `words` and `texts` hold them. */
export interface Document {
  words: [text: string, options: string];
  texts: [
    words: number,
    titleEnd: number,
    labelsEnd: number,
    optionsEnd: number,
    kinds: string,
    title: string,
    body: string,
  ];
}

/** The nouns that a compound may end in: "Winterjacke" is a "Jacke". */
function endings(word: string, { compounds, stem }: Language): string[] {
  if (!compounds || !isWord(word) || word.length > COMPOUND.longest) return [];
  const length = word.length - COMPOUND.first - COMPOUND.last + 1;
  return Array.from({ length }, (_, at) => stem(word.slice(COMPOUND.first + at)));
}

/** A name's stems, then the words that its neighbours make together: "Power Bank" is also "powerbank". */
function nameStems(name: string, language: Language): string[] {
  const tokens = tokensOf(plain(name));
  const joined = tokens.slice(1).flatMap((token, at) => {
    const before = tokens[at] ?? "";
    const word = before + token;
    const makesWord = isWord(before) && isWord(token) && token.length > 1 && language.stem(word).length > before.length;
    return makesWord ? language.stem(word) : [];
  });
  const more = [...joined, ...tokens.flatMap((token) => endings(token, language))];
  return [...tokens.map(language.stem), GAP, ...(more.length > 0 ? [...more, GAP] : [])];
}

function absentIn(text: string, { negations, fillers, stem }: Language): string[] {
  const free = (text.includes("free") && text.match(FREE_OF)) || [];
  const tokens = tokensOf(text).filter((token) => negations.has(token) || !fillers.has(token));
  return [...free, ...tokens.filter((_, at) => negations.has(tokens[at - 1] ?? ""))].map(stem);
}

function marked(mark: string, tokens: readonly string[]): string {
  return tokens.map((token) => (token === GAP ? token : mark + token)).join(" ");
}

function markedOnce(mark: string, tokens: readonly string[]): string {
  return marked(mark, [...new Set(tokens)]);
}

function spaced(tokens: readonly string[]): string {
  return ` ${tokens.join(" ")} `.slice(0, MAX_TEXT_CHARACTERS).toWellFormed();
}

/** A catalog has few options, and each on many variants. */
const optionTexts = new LRUCache<string, string>({ max: 2000 });

/** Each of a variant's options: its label's stems between gaps, then its key for the options filter. */
export function optionText({ options = [] }: Variant, language: Language): string {
  const texts = options.map((option) => {
    const id = JSON.stringify([language.code, option.name, option.label]);
    const text = optionTexts.get(id) ?? [GAP, ...nameStems(option.label, language), optionKey(option)].join(" ");
    optionTexts.set(id, text);
    return text;
  });
  return spaced(texts);
}

export function documentOf(listing: Product, language: Language): Document {
  const categories = (listing.categories ?? []).map(({ value }) => value);
  const labelTexts = [...categories, ...(listing.tags ?? [])];
  const optionLabels = (listing.options ?? []).flatMap(({ values }) => values.map(({ label }) => label));
  const codes = listing.variants.flatMap(({ sku, barcodes }) => [sku ?? [], barcodes?.[0]?.value ?? []].flat());
  const prose = plain(listing.description.plain ?? "");
  const hyphenated = (prose.match(/\b[a-z]+-[a-z]+/g) ?? []).map((word) => language.stem(word.replace("-", "")));

  const title = nameStems(listing.title, language);
  const labels = labelTexts.flatMap((text) => nameStems(text, language));
  const options = optionLabels.flatMap((text) => nameStems(text, language));
  const description = [
    ...tokensOf(prose).map(language.stem),
    GAP,
    ...hyphenated,
    ...[...new Set(codes)].flatMap((code) => [GAP, ...stemsOf(code, language)]),
  ];
  const withEndings = (nouns: string[]): string[] =>
    nouns.flatMap((noun) => [language.stem(noun), ...endings(noun, language)]).filter((stem) => named.has(stem));
  const named = new Set([...title, ...labels]);
  const kinds = withEndings(titleKinds(listing.title, language));
  const shelves = withEndings(categories.flatMap((category) => categoryKinds(category, language)));
  const names = plain([listing.title, ...labelTexts].join(" , "));
  const spellings = tokensOf(`${names} ${plain(optionLabels.join(" "))}`).filter(
    (word) => isWord(word) && word.length > 2,
  );
  const absent = absentIn(names, language);

  const text = [
    EVERY_PRODUCT,
    markedOnce(MARK.categoryFilter, categoryFilterKeys(listing.categories)),
    marked(MARK.brandFilter, listing.brand === undefined ? [] : [nameKey(listing.brand)]),
    MARK.title + squeezed(listing.title),
    markedOnce(MARK.kind, [...kinds, ...shelves]),
    markedOnce(MARK.category, shelves),
    marked(MARK.name, [...title, ...labels]),
    markedOnce(MARK.name + MARK.absent, absent),
    markedOnce(MARK.absent, [...absent, ...absentIn(prose, language)]),
    spaced([...title, ...labels, ...description]),
    markedOnce(MARK.spelling, spellings),
    markedOnce(MARK.backwards, spellings.map(reversed)),
    markedOnce(MARK.code, lookupKeys(listing).map(squeezed)),
  ];
  const parts = [title, labels, options].map(spaced);
  // SQLite counts characters, not UTF-16 units.
  const end = (count: number): number => [...parts.slice(0, count).join("")].length;
  return {
    words: [
      text
        .join(" ")
        .slice(0, 3 * MAX_TEXT_CHARACTERS)
        .toWellFormed(),
      spaced([...options, marked(MARK.name, options)]),
    ],
    texts: [
      title.indexOf(GAP),
      end(1),
      end(2),
      end(3),
      spaced([...kinds, markedOnce(MARK.category, shelves)]),
      spaced(title),
      parts.join("") + spaced(description),
    ],
  };
}
