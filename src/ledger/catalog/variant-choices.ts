import type { VariantChoice } from "../../commerce/baskets/lines.ts";
import { sellable } from "../../commerce/catalog/listing.ts";
import type { LedgerContext } from "../context.ts";
import { rows } from "../storage.ts";
import { RESERVED, type VariantRow, variantOf } from "./rows.ts";

/** Bounds the rows read, and the messages stored, for a request that is full of such ids. */
const MAX_PRODUCTS = 10;

/** The variants on sale of each product whose id is among `ids`. */
export function variantChoicesFor(ledger: LedgerContext, ids: readonly string[]): Map<string, VariantChoice[]> {
  const choices = new Map<string, VariantChoice[]>();
  if (ids.length === 0) return choices;
  const sql = `SELECT v.id, v.price, v.stock, ${RESERVED} AS reserved, v.hidden, v.data, p.id AS product_id
    FROM (SELECT number, products.id FROM json_each(?) AS asked CROSS JOIN products ON products.id = asked.value
      WHERE NOT hidden LIMIT ${MAX_PRODUCTS}) AS p
    CROSS JOIN variants AS v ON v.product = p.number WHERE NOT v.hidden ORDER BY p.number, v.position`;
  for (const found of rows<VariantRow & { product_id: string }>(ledger, sql, JSON.stringify([...new Set(ids)]))) {
    const variant = variantOf(found);
    const known = choices.get(found.product_id) ?? [];
    known.push({ id: variant.id, options: variant.options, inStock: (sellable(variant) ?? 1) > 0 });
    choices.set(found.product_id, known);
  }
  return choices;
}
