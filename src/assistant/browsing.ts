import type { SearchRequest } from "../../contracts/shopping/catalog.ts";
import { isErrorResponse } from "../../contracts/shopping/envelope.ts";
import { topicOf } from "../answers/questions.ts";
import { describeOptions, inStock, priceOf } from "../answers/variants.ts";
import { contentWords } from "../answers/words.ts";
import { subjectAt } from "../procedures/ask/sources.ts";
import { countSearch } from "../procedures/insights/counting.ts";
import { type Found, fullMatches, list, search } from "./catalog.ts";
import { help } from "./examples.ts";
import { isNamedBy, type Meant, type Unsettled } from "./products.ts";
import { ask } from "./questions.ts";
import { type Browsing, narrowed } from "./reading/searches.ts";
import type { Answer, Turn } from "./turn.ts";
import { choicesOf, variantMeant } from "./variants.ts";

/** A search needs a query or a filter, so "what do you sell" asks for all that is in stock. */
function requestFor(query: string): SearchRequest {
  return query === "" ? { filters: { available: true } } : { query };
}

function show(turn: Turn, request: SearchRequest, found: Found): Promise<Answer> | Answer {
  if (!found.messages?.some(({ code }) => code === "price_filter_ignored")) return list(turn, request, found);
  return {
    text: `This store's prices are in ${turn.context.config.settings.currency}. Give the limit as a plain amount of that.`,
  };
}

/**
 * Searches, unless the words are a question for ask: "is there a warranty" must not find whatever mentions one.
 * `question` is the wording for ask. A `guess` that finds nothing in full gets help, and not the nearest products.
 */
export async function find(
  turn: Turn,
  query: string,
  how: "told" | "asked" | "guess",
  question = query,
): Promise<Answer> {
  const request = requestFor(query);
  const found = await search(turn, request);
  const hits = fullMatches(found);
  const topical = topicOf(query) !== undefined && !hits.some((hit) => isNamedBy(hit, contentWords(query)));
  if (topical) return ask(turn, question);
  if (hits.length > 0 || how === "told") return show(turn, request, found);
  const before = structuredClone(turn.memory);
  const answer = await ask(turn, question, true);
  const isListed = answer.known && answer.text.startsWith('To "');
  if (isListed) return answer;
  Object.assign(turn.memory, { focus: undefined, topic: undefined, last: undefined, pending: undefined }, before);
  if (how === "guess") return help(turn);
  const close = !isErrorResponse(found) && found.products.length > 0 && !/^(?:is|are) there\b/i.test(question);
  if (close || answer.known) return show(turn, request, found);
  if (!isErrorResponse(found)) countSearch(turn.context, request, found.products);
  return answer;
}

export async function narrow(turn: Turn, conditions: string): Promise<Answer> {
  const { pagination: _page, ...before } = turn.memory.listed?.search ?? {};
  const request = { ...before, query: narrowed(before.query ?? "", conditions) };
  return show(turn, request, await search(turn, request));
}

/** "Anything cheaper?" is cheaper than the product last spoken of. With none, the list is put in order. */
export async function sort(turn: Turn, { order, beyond }: Extract<Browsing, { kind: "sort" }>): Promise<Answer> {
  const { listed, focus } = turn.memory;
  const subject = beyond && focus ? await subjectAt(turn.context, focus.id) : undefined;
  if (!listed && !subject) return { text: "Search for something first." };
  const { pagination: _page, ...before } = listed?.search ?? {};
  let request: SearchRequest = { ...before, sort: order };
  if (subject) {
    const { product, variant } = subject;
    const { amount } = variant?.price ?? product.price_range.min;
    const price = order === "price_asc" ? { max: Math.max(0, amount - 1) } : { min: amount + 1 };
    const category = product.categories?.at(-1)?.value;
    const amongOthers = listed && listed.products.length > 1 && listed.products.includes(product.id);
    const like = amongOthers || !category ? before : { filters: { categories: [category] } };
    request = { ...like, filters: { ...like.filters, price }, sort: "price_asc" };
  }
  return show(turn, request, await search(turn, request));
}

export async function more(turn: Turn): Promise<Answer> {
  const { listed } = turn.memory;
  if (listed?.next === undefined) return { text: "There is no more to show. Try another search." };
  const request = { ...listed.search, pagination: { ...listed.search.pagination, cursor: listed.next } };
  return list(turn, request, await search(turn, request));
}

/** Tells of the product that was pointed at, and offers it. The list stays as it was. */
export async function offer(turn: Turn, meant: Meant | Unsettled): Promise<Answer> {
  if ("answer" in meant) return meant.answer();
  const { memory, context } = turn;
  const { product } = meant;
  const choice = variantMeant(meant);
  if ("text" in choice) {
    Object.assign(memory, { focus: { id: product.id, words: choice.words }, last: "offered" });
    return { text: choice.text };
  }
  Object.assign(memory, { focus: { id: choice.id, words: choicesOf(meant) }, last: "offered" });
  const others = product.variants.filter(inStock);
  const options = others.length > 1 ? ` ${describeOptions(others)}` : "";
  return {
    text: `That is ${choice.title}, at ${priceOf(choice, context.config.settings.locale)}.${options} Shall I add it?`,
  };
}
