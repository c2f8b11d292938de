import * as v from "valibot";
import { Product } from "../../contracts/shopping/catalog.ts";
import { Message } from "../../contracts/shopping/envelope.ts";
import { Item, Total } from "../../contracts/shopping/line-items.ts";
import { OrderLineItem } from "../../contracts/shopping/order.ts";
import { formatMoney, sum, totalOf } from "../commerce/money.ts";

/** The members that a sentence is made from. Every UCP release writes them alike. */
export const Summary = v.object({
  id: v.optional(v.string()),
  status: v.optional(v.string()),
  continue_url: v.optional(v.string()),
  currency: v.optional(v.string()),
  totals: v.optional(v.array(Total), []),
  line_items: v.optional(v.array(v.union([OrderLineItem, v.object({ item: Item, quantity: v.number() })])), []),
  messages: v.optional(v.array(Message), []),
  order: v.optional(v.object({ id: v.string(), label: v.optional(v.string()), permalink_url: v.string() })),
  products: v.optional(v.array(Product)),
  product: v.optional(Product),
  answer: v.optional(v.object({ plain: v.string() })),
  pagination: v.optional(v.object({ cursor: v.optional(v.string()) })),
});
export type Summary = v.InferOutput<typeof Summary>;

const STATUS_TEXT: Record<string, string> = {
  incomplete: "It needs a few details before it can be paid.",
  requires_escalation: "The buyer must finish it on the store's page.",
  ready_for_complete: "It is ready to pay.",
  complete_in_progress: "The payment is under way.",
};

export function quantityOf({ quantity }: Summary["line_items"][number]): number {
  return typeof quantity === "number" ? quantity : quantity.total;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** `total` counts the results on all pages. */
export function describeProducts(
  products: readonly Product[],
  messages: readonly Message[],
  locale: string,
  total = products.length,
): string {
  if (products.length === 0)
    return ["I found nothing like that.", ...messages.map(({ content }) => content)].join("\n");
  const rows = products.map(({ title, variants: [best] }, index) => {
    const price = best ? `, ${formatMoney(best.price.amount, best.price.currency, locale)}` : "";
    return `${index + 1}. ${best?.title ?? title}${price}${best?.availability?.available === false ? ", out of stock" : ""}`;
  });
  const count =
    total > products.length
      ? `Showing ${products.length} of ${total} results.`
      : `I found ${counted(products.length, "product")}.`;
  const heading = isPartial(messages) ? "Nothing matches every word. These come closest." : count;
  return [heading, ...rows].join("\n");
}

export function isPartial(messages: readonly Message[]): boolean {
  return messages.some(({ code }) => code === "partial_match");
}

/** The first line says where things stand. Any further lines list the details. */
export function describe(subject: string, summary: Summary, locale: string): string {
  const { currency, order, status = "", line_items, messages } = summary;
  if (summary.answer) return summary.answer.plain;
  const products = summary.product ? [summary.product] : summary.products;
  if (products) return describeProducts(products, messages, locale);
  const notes = messages.map(({ content }) => content);
  if (currency === undefined) return notes.join("\n");
  const total = formatMoney(totalOf(summary.totals), currency, locale);
  if (order) return `Order ${order.label ?? order.id} is placed, for ${total}.\n${order.permalink_url}`;
  if (status === "canceled") return "The checkout is canceled.";
  const units = line_items.map(quantityOf);
  const rows = line_items.map(
    (line, index) => `${units[index]} × ${line.item.title}${"status" in line ? `: ${line.status}` : ""}`,
  );
  const heading = `Your ${subject} has ${counted(sum(units), "item")}, for ${total}. ${STATUS_TEXT[status] ?? ""}`;
  return [heading.trim(), ...rows, ...notes].join("\n");
}
