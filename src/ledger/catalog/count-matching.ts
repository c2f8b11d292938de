import type { StockCount } from "../../../contracts/merchant/imports.ts";
import { type Tally, tallyUnmatched } from "../../commerce/catalog/import-report.ts";
import type { LedgerContext } from "../context.ts";
import { rows } from "../storage.ts";
import { type VariantRow, variantOf } from "./rows.ts";

type Candidate = VariantRow & { product_id: string; off_sale: number };

export interface MatchedCount {
  id: string;
  product_id: string;
  stock: number;
}

const CANDIDATES = `SELECT v.*, p.id AS product_id, v.hidden OR p.hidden AS off_sale
  FROM variants AS v JOIN products AS p ON p.number = v.product`;

function optionsKey(values: readonly string[]): string {
  return JSON.stringify(values.map((value) => value.trim().toLowerCase()).toSorted());
}

function describe({ id, handle, options = [], sku }: StockCount): string {
  const names = [id, handle && [handle, ...options].join(" / "), sku && `SKU ${sku}`];
  return names.filter(Boolean).join(", ") || "a row with no id, handle or SKU";
}

/** Of several variants that fit, one that is on sale goes before those that earlier imports left hidden. */
function preferred(candidates: Candidate[]): Candidate[] {
  const onSale = candidates.filter(({ off_sale }) => !off_sale);
  return onSale.length > 0 ? onSale : candidates;
}

/** Finds each count's variant. A count that fits none, or several, is noted and left out. */
export function matchCounts(ledger: LedgerContext, counts: readonly StockCount[], tally: Tally): MatchedCount[] {
  const where = (condition: string, value: string | undefined): Candidate[] =>
    value === undefined ? [] : rows<Candidate>(ledger, `${CANDIDATES} WHERE ${condition} = ?`, value);
  const products = new Map<string | undefined, Map<string, Candidate[]>>();
  const byOptions = ({ handle, options = [] }: StockCount): Candidate[] => {
    const variants =
      products.get(handle) ??
      Map.groupBy(where("p.id", handle), (found) => optionsKey(variantOf(found).options.map(({ label }) => label)));
    products.set(handle, variants);
    return variants.get(optionsKey(options)) ?? [];
  };
  return counts.flatMap((count) => {
    let found = where("v.id", count.id);
    if (found.length === 0) found = byOptions(count);
    if (found.length === 0) found = where("v.data ->> 'sku'", count.sku);
    const [match, rival] = preferred(found);
    if (match && !rival) return { id: match.id, product_id: match.product_id, stock: count.stock };
    tallyUnmatched(
      tally,
      `The count for ${describe(count)} was left out: it matches ${rival ? "several variants" : "no variant"}.`,
    );
    return [];
  });
}
