import { MAX_PRODUCT_VARIANTS } from "../../../contracts/limits.ts";
import { ABSENT_PRODUCT_FIELDS, type ImportProduct, type ProductChange } from "../../../contracts/merchant/imports.ts";
import { fieldChanges, productChanges, type Tally, tallyCounts } from "../../commerce/catalog/import-report.ts";
import {
  drop,
  type KeptProduct,
  type KeptVariant,
  type Merged,
  type MergeTerms,
  mergeCounts,
  mergeProduct,
} from "../../commerce/catalog/merge.ts";
import type { Sale } from "../../commerce/catalog/stock-counts.ts";
import type { LedgerContext } from "../context.ts";
import { row, rows, run, scalar } from "../storage.ts";
import {
  dropSpareVariants,
  PRODUCT_COLUMNS,
  PRODUCT_UPDATE,
  type ProductRow,
  productFactsOf,
  productValues,
  queueForIndex,
  VARIANT_COLUMNS,
  VARIANT_UPDATE,
  type VariantRow,
  variantOf,
  variantValues,
} from "./rows.ts";
import { salesAround, salesInTransit } from "./sales.ts";

/** `hidden` is 1 for what the merchant or a source hid, and this for what a source only lacked. */
const DROPPED = 2;

/** One source's turn at the catalog. */
export interface Merge {
  terms: MergeTerms;
  tally: Tally;
  /** `changes` spares a large import from rewriting every row for its time stamp alone. */
  writes: "nothing" | "changes" | "everything";
  /** The source is a shop that is sent every sale, so those that it had before it counted need not be read. */
  forwarded?: boolean | undefined;
  onChange?: (change: ProductChange) => void;
}

type Stored = KeptProduct & { number: number };
type KeptRow = VariantRow & {
  product: number;
  position: number;
  counted: number | null;
  counted_at: number;
  as_of: number;
};

function keptVariant(found: KeptRow): KeptVariant {
  const { position, counted, counted_at, as_of, hidden } = found;
  return {
    facts: variantOf(found),
    dropped: hidden === DROPPED,
    position,
    counted: counted ?? undefined,
    counted_at,
    as_of,
  };
}

function readStored(ledger: LedgerContext, id: string): Stored | undefined {
  const found = row<ProductRow & { demo: number; as_of: number }>(ledger, "SELECT * FROM products WHERE id = ?", id);
  if (!found) return undefined;
  const { number, hidden, demo, as_of } = found;
  const variants = rows<KeptRow>(ledger, "SELECT * FROM variants WHERE product = +? ORDER BY position", number);
  return {
    number,
    facts: productFactsOf(found),
    dropped: hidden === DROPPED,
    demo: demo === 1,
    as_of,
    variants: variants.map(keptVariant),
  };
}

function write(ledger: LedgerContext, { writes }: Merge, before: Stored | undefined, after: KeptProduct): number {
  const differs = (was: Omit<KeptProduct, "variants"> | KeptVariant, is: typeof was): boolean =>
    writes === "everything" || was.dropped !== is.dropped || fieldChanges(was.facts, is.facts).length > 0;
  let number = before?.number ?? 0;
  if (!before || before.demo !== after.demo || differs(before, after)) {
    const sql = `INSERT INTO products (${PRODUCT_COLUMNS}, demo, as_of) VALUES (?, ?, ?, ?, ? * ?, ?, ?, ?)
      ON CONFLICT (id) DO UPDATE SET ${PRODUCT_UPDATE}, demo = excluded.demo, as_of = excluded.as_of RETURNING number AS value`;
    const values = productValues({ ...after.facts, variants: [] }).toSpliced(4, 0, after.dropped ? DROPPED : 1);
    number = scalar(ledger, sql, ...values, Number(after.demo), after.as_of) ?? 0;
  }
  const present = new Map(before?.variants.map((variant) => [variant.facts.id, variant]));
  const sql = `INSERT INTO variants (${VARIANT_COLUMNS}, product, position, counted, counted_at, as_of)
    VALUES (?, ?, ?, ? * ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE SET ${VARIANT_UPDATE}, product = excluded.product,
    position = excluded.position, counted = excluded.counted, counted_at = excluded.counted_at, as_of = excluded.as_of`;
  for (const variant of after.variants) {
    const { facts, position, counted, counted_at, as_of, dropped } = variant;
    const was = present.get(facts.id);
    if (was && was.position === position && was.counted === counted && !differs(was, variant)) continue;
    const values = variantValues(facts).toSpliced(3, 0, dropped ? DROPPED : 1);
    run(ledger, sql, ...values, number, position, counted ?? null, counted_at, as_of);
  }
  if (after.variants.length > MAX_PRODUCT_VARIANTS) dropSpareVariants(ledger, number);
  return number;
}

function conclude(ledger: LedgerContext, merge: Merge, before: Stored | undefined, { product, counts }: Merged): void {
  const fields = before ? productChanges(before, product) : [];
  const action = before ? fields.length > 0 && "changed" : "added";
  merge.tally[action || "unchanged"] += 1;
  tallyCounts(merge.tally, counts);
  if (action) merge.onChange?.({ id: product.facts.id, title: product.facts.title, action, fields });
  if (merge.writes === "nothing") return;
  const number = write(ledger, merge, before, product);
  if (action) queueForIndex(ledger, number);
}

function salesFor(ledger: LedgerContext, { terms, forwarded }: Merge): (variantIds: readonly string[]) => Sale[] {
  return (ids) => (forwarded ? salesInTransit : salesAround)(ledger, ids, terms.at);
}

/** A row with only a variant's id, and no options, says nothing of its product. So the variant stays in the one that it has. */
function inPresentProduct(ledger: LedgerContext, { terms }: Merge, given: ImportProduct): ImportProduct {
  const [variant, another] = given.variants;
  if (terms.whole || another || variant?.id !== given.id || !variant.absent?.includes("options")) return given;
  const sql =
    "SELECT p.id FROM variants AS v JOIN products AS p ON p.number = v.product WHERE v.id = ?1 AND p.id <> ?1";
  const present = row<{ id: string }>(ledger, sql, variant.id);
  if (!present) return given;
  const variants = [{ ...variant, hidden: variant.hidden || given.hidden }];
  return { ...given, id: present.id, hidden: false, variants, absent: [...ABSENT_PRODUCT_FIELDS] };
}

/** Returns the products that lost a variant to this one. A hold belongs to the variant's id, so it moves too. */
export function takeProduct(ledger: LedgerContext, merge: Merge, listed: ImportProduct): number[] {
  const given = inPresentProduct(ledger, merge, listed);
  const before = readStored(ledger, given.id);
  const own = new Set(before?.variants.map(({ facts }) => facts.id));
  const strangers = given.variants.map(({ id }) => id).filter((id) => !own.has(id));
  const sql = "SELECT v.* FROM json_each(?) AS asked CROSS JOIN variants AS v ON v.id = asked.value";
  const arriving = strangers.length > 0 ? rows<KeptRow>(ledger, sql, JSON.stringify(strangers)) : [];
  const { terms, tally } = merge;
  const merged = mergeProduct(before, given, arriving.map(keptVariant), terms, salesFor(ledger, merge));
  tally.moved += arriving.length;
  if (merged.product.facts.hidden && !given.hidden && given.absent?.includes("hidden")) tally.still_hidden += 1;
  conclude(ledger, merge, before, merged);
  const losers = [...new Set(arriving.map(({ product }) => product))];
  if (merge.writes !== "nothing") for (const number of losers) queueForIndex(ledger, number);
  return losers;
}

export function takeCounts(
  ledger: LedgerContext,
  merge: Merge,
  productId: string,
  counts: readonly { id: string; stock: number }[],
): void {
  const before = readStored(ledger, productId);
  if (before) conclude(ledger, merge, before, mergeCounts(before, counts, merge.terms, salesFor(ledger, merge)));
}

export function dropProduct(ledger: LedgerContext, merge: Merge, id: string): void {
  const before = readStored(ledger, id);
  if (!before) return;
  const after = drop(before, merge.terms);
  if (merge.writes !== "nothing") write(ledger, merge, before, after);
  if (before.facts.hidden === after.facts.hidden) return;
  merge.tally.removed += 1;
  merge.onChange?.({ id, title: before.facts.title, action: "removed", fields: [] });
  if (merge.writes !== "nothing") queueForIndex(ledger, before.number);
}

export function dropVariant(ledger: LedgerContext, merge: Merge, productId: string, id: string): void {
  const before = readStored(ledger, productId);
  if (!before) return;
  const variants = before.variants.map((variant) => (variant.facts.id === id ? drop(variant, merge.terms) : variant));
  conclude(ledger, merge, before, { product: { ...before, variants }, counts: [] });
}

/** A product is deleted only when all its variants have moved to others. */
export function deleteIfEmpty(ledger: LedgerContext, number: number): void {
  run(
    ledger,
    "DELETE FROM products WHERE number = ?1 AND NOT EXISTS (SELECT 1 FROM variants WHERE product = ?1)",
    number,
  );
}
