import type { Product, Variant } from "../../contracts/shopping/catalog.ts";
import type { Checkout } from "../../contracts/shopping/checkout.ts";
import { isErrorResponse } from "../../contracts/shopping/envelope.ts";
import { fold } from "../commerce/text.ts";
import { type Found, list, search } from "./catalog.ts";
import { type Edit, withQuantity, withShipping } from "./edits.ts";
import type { Mention } from "./english.ts";
import type { Answer, Turn } from "./turn.ts";
import { isPartial } from "./wording.ts";

export function exactHits(found: Found): Product[] {
  return isErrorResponse(found) || isPartial(found.messages ?? []) ? [] : found.products;
}

function hasWords(title: string, words: readonly string[]): boolean {
  const stem = (word: string): string => fold(word).replace(/(?<=\p{L}{2})s$/u, "");
  const own = title.split(/[^\p{L}\p{M}\p{N}.'-]+/u).map(stem);
  return words.every((word) => own.includes(stem(word)));
}

function at<T>(items: readonly T[], place: number): T | undefined {
  return place === 0 ? undefined : items.at(place < 0 ? place : place - 1);
}

/** The variant that was meant, or the answer that asks again. */
export async function choose(turn: Turn, { place, words }: Mention): Promise<Variant | Answer> {
  if (place === undefined && words.length > 0) {
    const request = { query: words.join(" ") };
    const found = await search(turn, request);
    const hits = exactHits(found);
    const named = hits.filter(({ title }) => hasWords(request.query, fold(title).split(/\s+/)));
    const [only, another] = named.length > 0 ? named : hits;
    if (only?.variants[0] && !another) return only.variants[0];
    const answer = await list(turn, request, found);
    return another ? { ...answer, text: `Which one? ${answer.text}` } : answer;
  }
  const { listed } = turn.memory;
  if (!listed?.products.length) return { text: "Search for something first, and then tell me which one to add." };
  const id = place === undefined && listed.products.length > 1 ? undefined : at(listed.products, place ?? 1);
  if (id === undefined) return { text: `Which one? The list runs from 1 to ${listed.products.length}.` };
  const found = await search(turn, listed.search);
  const product = isErrorResponse(found) ? undefined : found.products.find((hit) => hit.id === id);
  if (!product) return { text: "That one has changed since the search. Search again to see what there is." };
  const variant = product.variants.find(({ title }) => hasWords(title, words));
  const choices = product.options?.map(
    ({ name, values }) => `${name}: ${values.map(({ label }) => label).join(", ")}.`,
  );
  return variant ?? { text: [`${product.title} does not come like that.`, ...(choices ?? [])].join(" ") };
}

export function removal({ line_items }: Checkout, { place, words }: Mention): Edit | Answer {
  const matching = line_items.filter(({ item }) => hasWords(item.title, words));
  // With no place and no words, "it" is the line that was added last.
  const line = words.length > 0 && place === undefined && matching.length > 1 ? undefined : at(matching, place ?? -1);
  if (line) return withQuantity([line.item.id], () => 0);
  return { text: `Which one? You have: ${line_items.map(({ item }) => item.title).join("; ") || "nothing"}.` };
}

export function rateChoice({ fulfillment }: Checkout, name: string): Edit | Answer {
  const options = fulfillment?.methods?.[0]?.groups?.[0]?.options ?? [];
  const option = options.find(({ id, title }) => id === name || hasWords(title, name.split(" ")));
  if (option) return withShipping(undefined, option.id);
  const titles = options.map(({ title }) => title).join(", ");
  return { text: titles ? `The shipping choices are: ${titles}.` : "The rates are known once there is an address." };
}
