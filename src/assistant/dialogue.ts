import type { Filters, SearchRequest } from "../../contracts/shopping/catalog.ts";
import type { Checkout } from "../../contracts/shopping/checkout.ts";
import { fromDecimal, sum } from "../commerce/money.ts";
import { replyFor } from "../procedures/edge.ts";
import { list, search } from "./catalog.ts";
import { applyEdit, type Edit, openCheckout, withBuyer, withQuantity } from "./edits.ts";
import type { Bound, Intent, Mention, SearchTerms } from "./english.ts";
import { choose, exactHits, rateChoice, removal } from "./mentions.ts";
import { perform } from "./operations.ts";
import type { Answer, Turn } from "./turn.ts";
import { HELP, quantityOf, type Summary } from "./wording.ts";

const EMPTY: Answer = { text: 'Your checkout is empty. Search for something, then say "add the first one".' };

function isWrittenIn({ unit }: Bound, currency: string): boolean {
  const format = new Intl.NumberFormat("en", { style: "currency", currency, currencyDisplay: "narrowSymbol" });
  return unit === undefined || unit === currency || format.format(0).includes(unit);
}

/** The terms as filters, or nothing if one of their prices is not an amount of the store's currency. */
function filtersOf({ min, max, available }: SearchTerms, currency: string): Filters | undefined {
  const price: NonNullable<Filters["price"]> = {};
  for (const [end, bound, step] of [["min", min, 1] as const, ["max", max, -1] as const]) {
    if (!bound) continue;
    const amount = fromDecimal(bound.decimal, currency);
    if (amount === undefined || !isWrittenIn(bound, currency)) return undefined;
    price[end] = Math.min(Number.MAX_SAFE_INTEGER, Math.max(0, bound.strict ? amount + step : amount));
  }
  return { ...((min || max) && { price }), ...(available && { available }) };
}

async function find(turn: Turn, terms: SearchTerms, guessing: boolean): Promise<Answer> {
  const { currency } = turn.context.config.settings;
  const filters = filtersOf(terms, currency);
  if (!filters) return { text: `This store's prices are in ${currency}. Give the limit as a plain amount of that.` };
  // A search needs a query or a filter, so "what do you sell" asks for all that is in stock.
  const request: SearchRequest = terms.query
    ? { query: terms.query, filters }
    : { filters: { ...filters, available: true } };
  const found = await search(turn, request);
  return guessing && exactHits(found).length === 0 ? { text: HELP } : list(turn, request, found);
}

function unitsOf(lines: Summary["line_items"], variantId: string): number {
  return sum(lines.filter(({ item }) => item.id === variantId).map(quantityOf));
}

async function add(turn: Turn, mention: Mention, quantity: number): Promise<Answer> {
  if (quantity === 0) return { text: 'Say how many to add, or "remove" to take something out.' };
  const choice = await choose(turn, mention);
  if ("text" in choice) return choice;
  if (choice.availability?.available === false) return { text: `${choice.title} is out of stock.` };
  const edit = withQuantity([choice.id], (before) => before + quantity);
  const checkout = await openCheckout(turn);
  const answer = await applyEdit(turn, checkout, edit);
  // A checkout that is being paid, for one, comes back as it was.
  const added = unitsOf(answer.summary.line_items, choice.id) > unitsOf(checkout?.line_items ?? [], choice.id);
  return added ? { ...answer, text: `Added ${quantity} × ${choice.title}. ${answer.text}` } : answer;
}

async function change(turn: Turn, editOf: (checkout: Checkout) => Edit | Answer): Promise<Answer> {
  const checkout = await openCheckout(turn);
  if (!checkout) return EMPTY;
  const edit = editOf(checkout);
  if (typeof edit === "function") return applyEdit(turn, checkout, edit);
  return { ...edit, data: { checkout: await replyFor("getCheckout", checkout, turn.context) } };
}

async function review(turn: Turn, kind: "review" | "checkout" | "pay"): Promise<Answer> {
  if (turn.memory.checkout === undefined) return EMPTY;
  const answer = await perform(turn, "getCheckout", {});
  const link = answer.summary.continue_url;
  if (kind === "review" || link === undefined) return answer;
  const caution = kind === "pay" ? "Words alone never pay. " : "";
  const next = `To pay, send complete_checkout with a payment data part, or open ${link}`;
  return { ...answer, text: `${caution}${answer.text}\n${next}` };
}

/** The buyer may have paid on the store's page, which the conversation learns by reading its checkout. */
async function track(turn: Turn): Promise<Answer> {
  const read = turn.memory.checkout === undefined ? undefined : await perform(turn, "getCheckout", {});
  const unpaid = read?.summary.order ? undefined : read?.data;
  if (turn.memory.order === undefined) return { text: "You have no order here yet.", data: unpaid };
  const { text, data } = await perform(turn, "getOrder", {});
  return { text, data: { ...unpaid, ...data } };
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
      return track(turn);
    case "help":
      return { text: HELP };
  }
}
