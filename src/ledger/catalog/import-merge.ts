import { MAX_PRODUCT_VARIANTS } from "../../../contracts/limits.ts";
import type { ImportProgress, ImportResult, ImportStart } from "../../../contracts/merchant/imports.ts";
import { NO_CURRENCY } from "../../commerce/money.ts";
import type { LedgerContext } from "../context.ts";
import { rows, run, scalar } from "../storage.ts";
import { getSettings, writeSettings } from "../store/settings.ts";
import { queueEverything } from "./index-feed.ts";
import { fitVariants } from "./products.ts";
import { PRODUCT_COLUMNS, PRODUCT_UPDATE, VARIANT_COLUMNS, VARIANT_UPDATE } from "./rows.ts";

const QUEUE = "INSERT OR REPLACE INTO index_queue (product)";
const UNSTAGED_VARIANT = "NOT hidden AND id NOT IN (SELECT id FROM staged_variants)";

/** The number of rows that a statement changed. */
function changes(ledger: LedgerContext, statement: string): number {
  run(ledger, statement);
  return scalar(ledger, "SELECT changes() AS value") ?? 0;
}

function mergeProducts(ledger: LedgerContext): void {
  const differs = "(p.title, p.hidden, p.data, p.demo) IS NOT (s.title, s.hidden, s.data, 0)";
  run(
    ledger,
    `${QUEUE} SELECT p.number FROM staged_products AS s CROSS JOIN products AS p ON p.id = s.id WHERE ${differs}`,
  );
  run(
    ledger,
    `INSERT INTO products (${PRODUCT_COLUMNS}) SELECT ${PRODUCT_COLUMNS} FROM staged_products AS s
     WHERE NOT EXISTS (SELECT 1 FROM products AS p WHERE p.id = s.id AND NOT ${differs}) ORDER BY s.rowid
     ON CONFLICT (id) DO UPDATE SET ${PRODUCT_UPDATE}, demo = 0`,
  );
}

/** A reservation belongs to the variant's id, so it survives whatever else changes. Returns how many variants moved. */
function mergeVariants(ledger: LedgerContext): number {
  const staged = "staged_variants AS s CROSS JOIN products AS p ON p.id = s.product_id";
  const differs = `(v.product, v.position, v.price, v.stock, v.hidden, v.data)
    IS NOT (p.number, s.position, s.price, s.stock, s.hidden, s.data)`;
  const changed = `${staged} LEFT JOIN variants AS v ON v.id = s.id WHERE ${differs}`;
  const moved = changes(
    ledger,
    `${QUEUE} SELECT v.product FROM ${staged} CROSS JOIN variants AS v ON v.id = s.id WHERE v.product != p.number`,
  );
  run(ledger, `${QUEUE} SELECT DISTINCT p.number FROM ${changed} ORDER BY 1`);
  run(
    ledger,
    `INSERT INTO variants (${VARIANT_COLUMNS}, product, position)
     SELECT s.id, s.price, s.stock, s.hidden, s.data, p.number, s.position FROM ${staged} WHERE true
     ON CONFLICT (id) DO UPDATE SET ${VARIANT_UPDATE}, product = excluded.product, position = excluded.position
     WHERE (product, position, price, stock, hidden, data)
       IS NOT (excluded.product, excluded.position, excluded.price, excluded.stock, excluded.hidden, excluded.data)`,
  );
  if (moved > 0) run(ledger, "DELETE FROM products WHERE NOT EXISTS (SELECT 1 FROM variants WHERE product = number)");
  return moved;
}

/** Returns how many products were hidden. */
function hideTheRest(ledger: LedgerContext): number {
  const unstaged = "NOT hidden AND id NOT IN (SELECT id FROM staged_products)";
  const ofStaged = "product IN (SELECT number FROM staged_products AS s CROSS JOIN products AS p ON p.id = s.id)";
  run(ledger, `${QUEUE} SELECT DISTINCT product FROM variants WHERE ${ofStaged} AND ${UNSTAGED_VARIANT}`);
  run(ledger, `UPDATE variants SET hidden = 1 WHERE ${ofStaged} AND ${UNSTAGED_VARIANT}`);
  run(ledger, `${QUEUE} SELECT number FROM products WHERE ${unstaged}`);
  return changes(ledger, `UPDATE products SET hidden = 1 WHERE ${unstaged}`);
}

/** Merges the staged rows into the catalog. Call it inside a transaction. */
export function applyImport(
  ledger: LedgerContext,
  { currency, replace, products }: ImportStart & ImportProgress,
): ImportResult {
  const settings = getSettings(ledger);
  const warnings: string[] = [];
  const queueMark = scalar(ledger, "SELECT max(sequence) AS value FROM index_queue") ?? 0;
  const added =
    scalar(ledger, "SELECT count(*) AS value FROM staged_products WHERE id NOT IN (SELECT id FROM products)") ?? 0;

  mergeProducts(ledger);
  const moved = mergeVariants(ledger);
  if (moved > 0) warnings.push(`${moved} variant(s) moved to another product, since the import lists their ids there.`);
  // Prices in two currencies cannot share a catalog.
  const removed = replace || currency !== settings.currency ? hideTheRest(ledger) : 0;
  const crowded = `SELECT number, id FROM products WHERE number IN
    (SELECT product FROM variants GROUP BY product HAVING count(*) > ${MAX_PRODUCT_VARIANTS})`;
  for (const { number, id } of rows<{ number: number; id: string }>(ledger, crowded)) fitVariants(ledger, number, id);

  // What this import queued for the index is exactly what it changed.
  const counting = `SELECT count(*) AS value FROM index_queue CROSS JOIN products ON number = product
    WHERE sequence > ? AND id IN (SELECT id FROM staged_products)`;
  const touched = scalar(ledger, counting, queueMark) ?? 0;
  if (currency !== settings.currency) {
    writeSettings(ledger, { ...settings, currency });
    queueEverything(ledger);
    if (settings.currency !== NO_CURRENCY) {
      warnings.push(
        `The store now sells in ${currency}. Shipping rates, discounts and hidden products keep their ${settings.currency} figures: review them.`,
      );
    }
  }
  ledger.wakeBy(Date.now());
  return { added, changed: touched - added, unchanged: products - touched, removed, warnings };
}
