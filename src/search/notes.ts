import type { Settings } from "../../contracts/merchant/settings.ts";
import type { Message } from "../../contracts/shopping/envelope.ts";
import { note, warning } from "../commerce/messages.ts";
import { formatMoney } from "../commerce/money.ts";
import type { Results } from "./search.ts";

const quoted = (words: readonly string[], between: string): string => words.map((word) => `"${word}"`).join(between);

/** What was made of the query, where that is more than a list of its words. */
function howRead({ reading, corrections }: Results, { currency, locale }: Settings): string | undefined {
  const { terms, excluded, price, available, superlative } = reading;
  const money = (amount: number): string => formatMoney(amount, currency, locale);
  const sizes = terms.filter(({ size }) => size).map(({ text }) => `size "${text}"`);
  const parts = [
    ...corrections.flatMap(({ term, words }) =>
      words.length > 0 ? `"${term.text}" taken as ${quoted(words, " or ")}` : [],
    ),
    ...sizes,
    ...excluded.map(({ text }) => `not "${text}"`),
    ...(price.min === undefined ? [] : [`at least ${money(price.min)}`]),
    ...(price.max === undefined ? [] : [`at most ${money(price.max)}`]),
    ...(available ? ["in stock"] : []),
    ...(superlative ? [superlative === "price_asc" ? "cheapest first" : "most expensive first"] : []),
  ];
  if (parts.length === 0 && !reading.isSentence) return undefined;
  const sought = terms.length > 0 ? `"${terms.map(({ text }) => text).join(" ")}"` : "all products";
  return `Searched for ${[sought, ...parts].join("; ")}.`;
}

export function priceFilterIgnored(currency: string): Message {
  const content = `The store's prices are in ${currency}, so the price filter was not applied.`;
  return warning("price_filter_ignored", "$.products", content);
}

/** What an agent should know about a page of results. */
export function notesOn(results: Results, settings: Settings): Message[] {
  const { products, anyFull, total, reading } = results;
  const notes: Message[] = [];
  if (reading.price.foreign) notes.push(priceFilterIgnored(settings.currency));
  if (products.some(({ match }) => match === "partial")) {
    notes.push(
      anyFull
        ? note("partial_matches_follow", "After the full matches come close ones, each with the words that it lacks.")
        : note("partial_match", "No product has every word. These are the closest."),
    );
  }
  // UCP answers a search that finds nothing with no message.
  const read = products.length > 0 && howRead(results, settings);
  if (read) notes.push(note("query_read", read));
  if (total === undefined)
    notes.push(note("index_rebuilding", "The search index is being rebuilt, so this search was a plainer one."));
  return notes;
}
