import { refusal } from "../../../contracts/errors.ts";
import { MAX_IMPORT_VARIANTS, MAX_PRODUCT_VARIANTS } from "../../../contracts/limits.ts";
import type { LedgerContext } from "../context.ts";
import { row, rows, run, scalar } from "../storage.ts";
import type { ImportRecord } from "./import-records.ts";
import { tooManyVariants } from "./rows.ts";

const PRODUCTS_A_CHECK = 1000;

/** Adds a product, or the counts for one, to an import. Sent again, it replaces its fields and adds to its variants. */
export function stage(
  ledger: LedgerContext,
  job: ImportRecord,
  { variants, ...product }: { id: string; variants: readonly { id: string }[] },
  path: string,
): void {
  const size = "SELECT variants AS value FROM import_products WHERE import = ? AND id = ?";
  const before = scalar(ledger, size, job.number, product.id) ?? 0;
  let now = before;
  for (const [index, variant] of variants.entries()) {
    const sql = `INSERT INTO import_variants VALUES (?, ?, ?, ?, ?)
      ON CONFLICT (import, id) DO UPDATE SET data = excluded.data RETURNING product_id, position`;
    const values = [job.number, variant.id, product.id, now, JSON.stringify(variant)];
    const staged = row<{ product_id: string; position: number }>(ledger, sql, ...values);
    if (staged?.product_id !== product.id) {
      const content = `The variant id "${variant.id}" is in both "${staged?.product_id}" and "${product.id}". Give each variant its own.`;
      throw refusal("invalid_request", content, { path: `${path}.variants[${index}].id` });
    }
    if (staged.position === now) now += 1;
  }
  if (now > MAX_PRODUCT_VARIANTS) {
    throw refusal("request_too_large", `"${product.id}" has more than ${MAX_PRODUCT_VARIANTS} variants. Split it.`, {
      path,
    });
  }
  const upsert = `INSERT INTO import_products (import, id, variants, data) VALUES (?, ?, ?, ?)
    ON CONFLICT (import, id) DO UPDATE SET variants = excluded.variants, data = excluded.data`;
  run(ledger, upsert, job.number, product.id, now, JSON.stringify(product));
  job.products += before === 0 ? 1 : 0;
  job.variants += now - before;
  if (job.variants > MAX_IMPORT_VARIANTS) {
    const limit = MAX_IMPORT_VARIANTS.toLocaleString("en");
    throw refusal("request_too_large", `An import holds at most ${limit} variants. Split the file.`);
  }
}

export function stagedVariants<T>(ledger: LedgerContext, job: ImportRecord, productId: string): T[] {
  const sql = "SELECT data FROM import_variants WHERE import = ? AND product_id = ? ORDER BY position";
  return rows<{ data: string }>(ledger, sql, job.number, productId).map(({ data }) => JSON.parse(data));
}

/** Nothing may fail after the commit, so a product that would outgrow its limit is looked for before it. */
export async function checkRoom(ledger: LedgerContext, job: ImportRecord): Promise<void> {
  if (job.replace || job.holds === "counts") return;
  const sql = `SELECT s.id, s.variants + (SELECT count(*) FROM variants WHERE product = p.number) AS most, p.number
    FROM import_products AS s LEFT JOIN products AS p ON p.id = s.id WHERE import = ? AND s.id > ? ORDER BY s.id LIMIT ?`;
  const exact = `SELECT count(*) + (SELECT variants FROM import_products WHERE import = ?1 AND id = ?2) AS value
    FROM variants AS v WHERE product = ?3 AND (NOT hidden OR reserved)
    AND NOT EXISTS (SELECT 1 FROM import_variants AS s WHERE import = ?1 AND s.id = v.id)`;
  for (let after = ""; ; await ledger.nextCommit()) {
    const slice = rows<{ id: string; most: number; number: number | null }>(
      ledger,
      sql,
      job.number,
      after,
      PRODUCTS_A_CHECK,
    );
    for (const { id, most, number } of slice) {
      after = id;
      if (most <= MAX_PRODUCT_VARIANTS || (scalar(ledger, exact, job.number, id, number) ?? 0) <= MAX_PRODUCT_VARIANTS)
        continue;
      throw tooManyVariants(id);
    }
    if (slice.length < PRODUCTS_A_CHECK) return;
  }
}
