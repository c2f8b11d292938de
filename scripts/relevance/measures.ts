import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import type { Product, SearchRequest } from "../../contracts/shopping/catalog.ts";
import { exponentOf } from "../../src/commerce/money.ts";

export type Find = (request: SearchRequest) => Promise<Product[]>;

const PAGE = 10;
const JUDGED_IN_A_CASE = 3;

/** A query that stands for its kind, and what the first three products must be. */
export type Case = Record<"catalog" | "kind" | "query" | "filters" | "title" | "every", string>;

export interface JudgedQuery {
  query: string;
  /** By product id. A product that nobody judged gains nothing. */
  gains: Map<string, number>;
}

function readTable<Row>(path: string): Row[] {
  return parse<Row>(readFileSync(path), { columns: true, delimiter: "\t", quote: false, relax_column_count: true });
}

export function readCases(path: string): Case[] {
  return readTable<Case>(path);
}

export function readJudgedQueries(folder: string): JudgedQuery[] {
  const labels = readTable<Record<"query_id" | "product_id" | "gain", string>>(`${folder}/labels.tsv`);
  const byQuery = Map.groupBy(labels, ({ query_id }) => query_id);
  return readTable<Record<"query_id" | "query", string>>(`${folder}/queries.tsv`).map(({ query_id, query }) => ({
    query,
    gains: new Map(byQuery.get(query_id)?.map(({ product_id, gain }) => [product_id, Number(gain)])),
  }));
}

function discounted(gains: readonly number[]): number {
  return gains.slice(0, PAGE).reduce((sum, gain, index) => sum + gain / Math.log2(index + 2), 0);
}

/** nDCG@10, with linear gains and a log2 discount. */
export async function ndcg({ query, gains }: JudgedQuery, find: Find): Promise<number> {
  const products = await find({ query, pagination: { limit: PAGE } });
  const ideal = discounted([...gains.values()].sort((a, b) => b - a));
  return ideal === 0 ? 0 : discounted(products.map(({ id }) => gains.get(id) ?? 0)) / ideal;
}

function meets({ title, tags = [], categories = [], variants }: Product, every: string): boolean {
  const [, rule, value = ""] = /^(under|in|not):(.+)/.exec(every) ?? [];
  if (rule === "in") return categories.some((category) => category.value.split(/\s*>\s*/).includes(value));
  if (rule === "not") return !new RegExp(value, "i").test([title, ...tags].join(" "));
  if (rule === "under")
    return variants.every(({ price }) => price.amount < Number(value) * 10 ** (exponentOf(price.currency) ?? 0));
  if (every) throw new Error(`A case has the unknown rule ${every}.`);
  return true;
}

/** What went wrong, or nothing if the case holds. */
export async function failureOf({ kind, query, filters, title, every }: Case, find: Find): Promise<string | undefined> {
  const found = await find({ query: query || undefined, filters: filters ? JSON.parse(filters) : undefined });
  const first = found.slice(0, JUDGED_IN_A_CASE);
  const holds =
    first.some((product) => new RegExp(title, "i").test(product.title)) &&
    first.every((product) => meets(product, every));
  return holds
    ? undefined
    : `${kind}, "${query || filters}": ${first.map(({ title }) => title).join("; ") || "nothing"}`;
}
