import type { Product, SearchRequest, Variant } from "../../contracts/shopping/catalog.ts";
import { isErrorResponse } from "../../contracts/shopping/envelope.ts";
import { byWholeTitle, isKindOf } from "../answers/product-names.ts";
import { inStock, nameKeys, optionWords, variantsWith } from "../answers/variants.ts";
import { keyOf, keysIn, wordsIn } from "../answers/words.ts";
import { subjectAt } from "../procedures/ask/sources.ts";
import { type Found, fullMatches, list, search, shown } from "./catalog.ts";
import { isPointing, type Mention } from "./reading/mentions.ts";
import { isChoiceWord } from "./reading/searches.ts";
import type { Answer, Turn } from "./turn.ts";

/** The product that a shopper meant. */
export interface Meant {
  product: Product;
  /** The variant that they saw, whose options stand unless they name others. */
  seen?: Variant | undefined;
  /** What they said of its options, now and before. */
  words: string[];
  earlier: string[];
  /** They pointed at it or said its title, and did not just name its kind. */
  plainly: boolean;
}

/** Why no one product was meant. `answer` asks again, and is only made if it is needed, since it may show a list. */
export interface Unsettled {
  candidates: number;
  answer(): Promise<Answer> | Answer;
}

const saying = (text: string, candidates = 0): Unsettled => ({ candidates, answer: () => ({ text }) });

export function at<T>(items: readonly T[], place: number): T | undefined {
  return place === 0 ? undefined : items.at(place < 0 ? place : place - 1);
}

/** The words that are not a product's name. One that is in its title and among its options is the title's, once. */
export function beyondName(product: Product, words: readonly string[]): string[] {
  const name = nameKeys(product);
  const keys = words.map(keyOf);
  const inTitle = keysIn(product.title);
  const isOption = (word: string): boolean => optionWords(product, [word]).length > 0;
  return words.filter((word, index) => {
    const key = keyOf(word);
    return !name.has(key) || (isOption(word) && (!inTitle.includes(key) || keys.indexOf(key) < index));
  });
}

/** Whether each word is part of a product's name, or is a size or colour, which it may turn out not to have. */
export function isNamedBy(product: Product, words: readonly string[]): boolean {
  return beyondName(product, words).every((word) => isChoiceWord(word) || optionWords(product, [word]).length > 0);
}

/** Of several that the words name, those that come as asked. */
function likeliest(products: readonly Product[], words: readonly string[]): Product[] {
  const named = products.filter((product) => isNamedBy(product, words));
  const fitting = named.filter((product) => variantsWith(product.variants, beyondName(product, words)).length > 0);
  return fitting.length > 0 ? fitting : named.filter((product) => beyondName(product, words).length < words.length);
}

async function meant(turn: Turn, hit: Product, words: readonly string[], how: Partial<Meant>): Promise<Meant> {
  // A search leaves out the variants that its filters rule out.
  const product = (await subjectAt(turn.context, hit.id))?.product ?? hit;
  const { focus, listed, pending } = turn.memory;
  const query = listed?.products.includes(hit.id) ? (listed.search.query ?? "") : "";
  const searched = /\b(?:not|no|without|except)\b/.test(query)
    ? []
    : wordsIn(query).filter((word) => !/^\d/.test(word));
  const before = [...(focus?.id === hit.id ? focus.words : []), ...(pending?.words ?? [])];
  const earlier = optionWords(product, beyondName(product, before.length > 0 ? before : searched));
  return { product, words: beyondName(product, words), earlier, plainly: true, ...how };
}

function byRank(
  products: readonly Product[],
  { rank, words }: Mention,
): { product: Product; seen: Variant } | undefined {
  const offers = products.flatMap((product) => {
    const seen = variantsWith(product.variants, beyondName(product, words)).find(inStock);
    return seen ? { product, seen } : [];
  });
  const sign = rank === "cheapest" ? 1 : -1;
  return offers.sort((a, b) => sign * (a.seen.price.amount - b.seen.price.amount))[0];
}

async function ranked(turn: Turn, mention: Mention, onShow: Product[]): Promise<Meant | Unsettled> {
  const { words, rank } = mention;
  let best = byRank(onShow, mention);
  if (!best && words.length > 0) {
    const request: SearchRequest = {
      query: words.join(" "),
      sort: rank === "cheapest" ? "price_asc" : "price_desc",
      pagination: { limit: 50 },
    };
    const hits = likeliest(fullMatches(await search(turn, request)), words);
    // The cheapest helmet is a helmet, and not a helmet's strap.
    const ofKind = hits.filter((hit) => words.some((word) => isKindOf(hit, keyOf(word))));
    best = byRank(ofKind.length > 0 ? ofKind : hits, mention);
  }
  if (best) return meant(turn, best.product, words, { seen: best.seen });
  return saying(
    words.length > 0 || onShow.length > 0 ? "I found none like that in stock." : "Search for something first.",
  );
}

function whichOf(products: readonly Product[], all: readonly (Product | undefined)[]): Unsettled {
  const rows = products.map((product) => `${all.indexOf(product) + 1}. ${product.title}`);
  return saying(`Which one? ${rows.join(", ")}.`, products.length);
}

function showing(turn: Turn, request: SearchRequest, found: Found, candidates: number): Unsettled {
  return {
    candidates,
    async answer() {
      const answer = await list(turn, request, found);
      const lead = candidates > 1 ? "Which one?" : "I am not sure which product you mean.";
      return turn.memory.listed?.products.length ? { ...answer, text: `${lead} ${answer.text}` } : answer;
    },
  };
}

async function named(
  turn: Turn,
  words: string[],
  onShow: (Product | undefined)[],
  focus: Meant | undefined,
): Promise<Meant | Unsettled> {
  const present = onShow.filter((product) => product !== undefined);
  const onlyOptions = (product: Product): boolean =>
    isNamedBy(product, words) && beyondName(product, words).length === words.length;
  if (focus && onlyOptions(focus.product)) return { ...focus, words };

  const request = { query: words.join(" ") };
  const found = await search(turn, request);
  const hits = likeliest(isErrorResponse(found) ? [] : found.products, words).filter((hit) => !onlyOptions(hit));
  const near = likeliest(present, words);
  const keys = words.map(keyOf);
  // A product called "Glove" is not the only one that "a glove" can mean.
  const titled = byWholeTitle(hits, keys).filter(
    (hit) =>
      keysIn(hit.title).length > 1 ||
      !hits.some((other) => other !== hit && isKindOf(other, keyOf(hit.title.toLowerCase()))),
  );
  const isTitled = ({ id }: Product): boolean => titled.length === 0 || titled.some((hit) => hit.id === id);
  const plainly = (product: Product): boolean =>
    titled.length > 0 ||
    !words.every((word) => isKindOf(product, keyOf(word)) || isChoiceWord(word)) ||
    onlyOptions(product);
  if (focus && isNamedBy(focus.product, words) && isTitled(focus.product))
    return { ...focus, words: beyondName(focus.product, words), plainly: plainly(focus.product) };

  const nearby = near.filter(isTitled);
  const [first, second] = nearby.length > 0 ? nearby : titled.length > 0 ? titled : hits;
  if (first && !second) return meant(turn, first, words, { plainly: plainly(first) });
  return nearby.length > 1 ? whichOf(nearby, onShow) : showing(turn, request, found, second ? hits.length : 0);
}

async function inFocus(turn: Turn, onShow: readonly (Product | undefined)[]): Promise<Meant | undefined> {
  const { focus } = turn.memory;
  const subject = focus && (await subjectAt(turn.context, focus.id));
  if (!subject) return undefined;
  const { product, variant } = subject;
  const listed = onShow.length === 1 && !turn.memory.pending ? onShow.find((hit) => hit?.id === product.id) : undefined;
  return { product, seen: variant ?? listed?.variants[0], words: [], earlier: focus.words, plainly: true };
}

/** The product that a mention means: the one last spoken of, one in the last list, or else one in the catalog. */
export async function productMeant(turn: Turn, mention: Mention): Promise<Meant | Unsettled> {
  const { place, rank, words } = mention;
  const onShow = await shown(turn);
  const present = onShow.filter((product) => product !== undefined);
  if (rank)
    return ranked(
      turn,
      mention,
      present.filter((product) => isNamedBy(product, words)),
    );
  if (place !== undefined) {
    const product = at(onShow, place);
    if (product && isNamedBy(product, words)) return meant(turn, product, words, { seen: product.variants[0] });
    if (product) return saying(`That one is ${product.title}, and I cannot tell that it is "${words.join(" ")}".`);
    if (place !== 0 && place <= onShow.length && onShow.length > 0)
      return saying("That one has changed since the search. Search again to see what there is.");
  } else {
    const focus = await inFocus(turn, onShow);
    if (!isPointing(mention)) return named(turn, words, onShow, focus);
    if (focus) return focus;
    // A conversation that an earlier release stored has a list and no focus.
    if (onShow.length === 1 && present[0]) return meant(turn, present[0], [], { seen: present[0].variants[0] });
  }
  if (onShow.length === 0) return saying("Search for something first, and then tell me which one you mean.");
  if (onShow.length === 1 && present[0]) return saying(`The list has one product only: ${present[0].title}.`, 1);
  return saying(`Which one? The list runs from 1 to ${onShow.length}.`, onShow.length);
}
