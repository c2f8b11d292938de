import type { Filters, Product, SearchRequest, Variant } from "../../../contracts/shopping/catalog.ts";
import type { Checkout } from "../../../contracts/shopping/checkout.ts";
import { isErrorResponse } from "../../../contracts/shopping/envelope.ts";
import { fromDecimal } from "../../commerce/money.ts";
import { fold } from "../../commerce/text.ts";
import { type Found, list, search } from "./catalog.ts";
import { applyEdit, type Edit, openCheckout, withBuyer, withQuantity, withShipping } from "./edits.ts";
import type { Bound, Intent, Mention, Wish } from "./english.ts";
import { perform } from "./operations.ts";
import type { Answer, Turn } from "./turn.ts";
import { HELP, isPartial } from "./wording.ts";

const EMPTY: Answer = { text: 'Your checkout is empty. Search for something, then say "add the first one".' };

function isWrittenIn({ unit }: Bound, currency: string): boolean {
  const format = new Intl.NumberFormat("en", { style: "currency", currency, currencyDisplay: "narrowSymbol" });
  return unit === undefined || unit === currency || format.format(0).includes(unit);
}

/** The wish as filters, or nothing if one of its prices is not an amount of the store's currency. */
function filtersOf({ min, max, available }: Wish, currency: string): Filters | undefined {
  const price: NonNullable<Filters["price"]> = {};
  for (const [end, bound, step] of [["min", min, 1] as const, ["max", max, -1] as const]) {
    if (!bound) continue;
    const amount = fromDecimal(bound.decimal, currency);
    if (amount === undefined || !isWrittenIn(bound, currency)) return undefined;
    price[end] = Math.min(Number.MAX_SAFE_INTEGER, Math.max(0, bound.strict ? amount + step : amount));
  }
  return { ...((min || max) && { price }), ...(available && { available }) };
}

function exactHits(found: Found): Product[] {
  return isErrorResponse(found) || isPartial(found.messages ?? []) ? [] : found.products;
}

async function find(turn: Turn, wish: Wish, guessing: boolean): Promise<Answer> {
  const { currency } = turn.context.config.settings;
  const filters = filtersOf(wish, currency);
  if (!filters) return { text: `This store's prices are in ${currency}. Give the limit as a plain amount of that.` };
  // A search needs a query or a filter, so "what do you sell" asks for all that is in stock.
  const request: SearchRequest = wish.query
    ? { query: wish.query, filters }
    : { filters: { ...filters, available: true } };
  const found = await search(turn, request);
  return guessing && exactHits(found).length === 0 ? { text: HELP } : list(turn, request, found);
}

function hasWords(title: string, words: readonly string[]): boolean {
  const own = fold(title).split(/[^\p{L}\p{N}.'-]+/u);
  return words.map(fold).every((word) => own.includes(word) || own.includes(`${word}s`));
}

function at<T>(items: readonly T[], place: number): T | undefined {
  return place === 0 ? undefined : items.at(place < 0 ? place : place - 1);
}

/** The variant that was meant, or the answer that asks again. */
async function choose(turn: Turn, { place, words }: Mention): Promise<Variant | Answer> {
  if (place === undefined && words.length > 0) {
    const request = { query: words.join(" ") };
    const found = await search(turn, request);
    const hits = exactHits(found);
    const named = hits.filter(({ title }) => hasWords(request.query, fold(title).split(/\s+/)));
    const [only, another] = named.length > 0 ? named : hits;
    return (another ? undefined : only?.variants[0]) ?? list(turn, request, found);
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

async function add(turn: Turn, mention: Mention, quantity: number): Promise<Answer> {
  if (quantity === 0) return { text: 'Say how many to add, or "remove" to take something out.' };
  const choice = await choose(turn, mention);
  if ("text" in choice) return choice;
  if (choice.availability?.available === false) return { text: `${choice.title} is out of stock.` };
  const edit = withQuantity([choice.id], (before) => before + quantity);
  const answer = await applyEdit(turn, await openCheckout(turn), edit);
  const added = answer.gist.status !== "complete_in_progress" && answer.gist.line_items.length > 0;
  return added ? { ...answer, text: `Added ${quantity} × ${choice.title}. ${answer.text}` } : answer;
}

function removal({ line_items }: Checkout, { place, words }: Mention): Edit | Answer {
  const matching = line_items.filter(({ item }) => hasWords(item.title, words));
  // With no place and no words, "it" is the line that was added last.
  const line = words.length > 0 && place === undefined && matching.length > 1 ? undefined : at(matching, place ?? -1);
  if (line) return withQuantity([line.item.id], () => 0);
  return { text: `Which one? You have: ${line_items.map(({ item }) => item.title).join("; ") || "nothing"}.` };
}

function rateChoice({ fulfillment }: Checkout, name: string): Edit | Answer {
  const options = fulfillment?.methods?.[0]?.groups?.[0]?.options ?? [];
  const option = options.find(({ id, title }) => id === name || hasWords(title, name.split(" ")));
  if (option) return withShipping(undefined, option.id);
  const titles = options.map(({ title }) => title).join(", ");
  return { text: titles ? `The shipping choices are: ${titles}.` : "The rates are known once there is an address." };
}

async function change(turn: Turn, editOf: (checkout: Checkout) => Edit | Answer): Promise<Answer> {
  const checkout = await openCheckout(turn);
  if (!checkout) return EMPTY;
  const edit = editOf(checkout);
  return typeof edit === "function" ? applyEdit(turn, checkout, edit) : edit;
}

async function review(turn: Turn, kind: "review" | "checkout" | "pay"): Promise<Answer> {
  if (turn.memory.checkout === undefined) return EMPTY;
  const answer = await perform(turn, "getCheckout", {});
  const link = answer.gist.continue_url;
  if (kind === "review" || link === undefined) return answer;
  const caution = kind === "pay" ? "Words alone never pay. " : "";
  const next = `To pay, send complete_checkout with a payment data part, or open ${link}`;
  return { ...answer, text: `${caution}${answer.text}\n${next}` };
}

/** Carries out a sentence. Nothing here completes a checkout or cancels an order. */
export async function converse(turn: Turn, intent: Intent): Promise<Answer> {
  const { listed } = turn.memory;
  switch (intent.kind) {
    case "search":
    case "guess":
      return find(turn, intent, intent.kind === "guess");
    case "more": {
      if (listed?.next === undefined) return { text: "There is no more to show. Try another search." };
      const request = { ...listed.search, pagination: { ...listed.search.pagination, cursor: listed.next } };
      return list(turn, request, await search(turn, request));
    }
    case "add":
      return add(turn, intent, intent.quantity);
    case "remove":
      return change(turn, (checkout) => removal(checkout, intent));
    case "rate":
      return change(turn, (checkout) => rateChoice(checkout, intent.value));
    case "email":
      return change(turn, () => withBuyer({ email: intent.value }));
    case "code":
      return change(turn, ({ discounts }) => {
        // Codes that were turned down are dropped, so that mistyping never fills the list.
        const applied = (discounts?.applied ?? []).flatMap(({ code }) => code?.toUpperCase() ?? []);
        return () => ({ discounts: { codes: [...new Set([...applied, intent.value])] } });
      });
    case "review":
    case "checkout":
    case "pay":
      return review(turn, intent.kind);
    case "cancel":
      return (await openCheckout(turn)) ? perform(turn, "cancelCheckout", {}) : EMPTY;
    case "order":
      // The buyer may have paid on the store's page, which the conversation learns by reading its checkout.
      if (turn.memory.checkout !== undefined) await perform(turn, "getCheckout", {});
      return turn.memory.order ? perform(turn, "getOrder", {}) : { text: "You have no order here yet." };
    case "help":
      return { text: HELP };
  }
}
