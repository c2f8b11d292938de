import { refusal } from "../../../contracts/errors.ts";
import type { OrderQuery } from "../../../contracts/merchant/orders.ts";
import { dayBounds } from "../../commerce/local-time.ts";
import { fold } from "../../commerce/text.ts";
import type { LedgerContext } from "../context.ts";
import { getSettings } from "../store/settings.ts";

export interface Filter {
  condition: string;
  value: string | number;
}

const NAMES = ["buyer.first_name", "buyer.last_name", "buyer.email", "destination.first_name", "destination.last_name"];

/** SQLite cannot ignore accents, so the names are compared here. It stops once a page is full. */
function namedOrders(ledger: LedgerContext, text: string, others: Filter[], limit: number): number[] {
  const words = fold(text).split(/\s+/);
  const sql = `SELECT number, json_extract(data, ${NAMES.map((name) => `'$.${name}'`).join()}) AS names FROM orders
    WHERE ${others.map(({ condition }) => condition).join(" AND ")} ORDER BY number DESC`;
  const found: number[] = [];
  const values = others.map(({ value }) => value);
  for (const { number, names } of ledger.storage.sql.exec<{ number: number; names: string }>(sql, ...values)) {
    const folded = fold(JSON.parse(names).join(" "));
    if (words.every((word) => folded.includes(word)) && found.push(number) === limit) break;
  }
  return found;
}

/** Adds the query's days and its text to the other filters, for a page of at most `limit` orders. */
export function withSearch(ledger: LedgerContext, query: OrderQuery, others: Filter[], limit: number): Filter[] {
  const filters = [...others];
  for (const [field, comparison, bound] of [
    ["from", ">=", "start"],
    ["to", "<", "end"],
  ] as const) {
    const day = query[field];
    if (day === undefined) continue;
    const bounds = dayBounds(day, getSettings(ledger).time_zone);
    if (!bounds) throw refusal("invalid_request", `$.${field} is not a real date.`, { path: `$.${field}` });
    filters.push({ condition: `data ->> 'created_at' ${comparison} ?`, value: bounds[bound] });
  }
  const text = query.query?.trim();
  if (!text) return filters;
  if (/^#?\d{1,15}$/.test(text)) return [...filters, { condition: "number = ?", value: Number(text.replace("#", "")) }];
  if (/^ord_[\w-]+$/.test(text)) return [...filters, { condition: "id = ?", value: text }];
  const value = JSON.stringify(namedOrders(ledger, text, filters, limit));
  return [{ condition: "number IN (SELECT value FROM json_each(?))", value }];
}
