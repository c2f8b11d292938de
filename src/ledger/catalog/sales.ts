import type { Sale } from "../../commerce/catalog/stock-counts.ts";
import type { OrderRecord } from "../../commerce/orders/order.ts";
import type { LedgerContext } from "../context.ts";
import { row, rows, run } from "../storage.ts";

// A row of `sales` is what one order took of one variant: all that a count from outside is set against.

const OF_ORDER = "order_id = ? AND variant_id IN (SELECT value FROM json_each(?))";

function keysOf({ id, lines }: OrderRecord): [order: string, variants: string] {
  return [id, JSON.stringify(lines.map(({ variant_id }) => variant_id))];
}

export function recordSales(ledger: LedgerContext, { id, lines, created_at }: OrderRecord): void {
  const sql = `INSERT INTO sales (variant_id, order_id, sold, unshipped, known_at, shipped_at) VALUES (?, ?, ?, ?, ?, ?)
    ON CONFLICT DO UPDATE SET sold = sold + excluded.sold, unshipped = unshipped + excluded.unshipped`;
  for (const { variant_id, quantity, digital } of lines) {
    run(ledger, sql, variant_id, id, quantity, digital ? 0 : quantity, created_at, digital ? created_at : null);
  }
}

/** Notes the units that a change to an order has shipped or canceled. */
export function recordShipments(ledger: LedgerContext, before: OrderRecord, order: OrderRecord): void {
  const sql = `UPDATE sales SET unshipped = max(0, unshipped - ?), shipped_at = coalesce(?, shipped_at)
    WHERE variant_id = ? AND order_id = ?`;
  for (const [index, line] of order.lines.entries()) {
    const was = before.lines[index] ?? line;
    const gone = line.shipped - was.shipped + line.canceled - was.canceled;
    const shippedAt = line.shipped > was.shipped ? order.updated_at : null;
    if (gone > 0 && !line.digital) run(ledger, sql, gone, shippedAt, line.variant_id, order.id);
  }
}

/**
 * Takes restocked units off a sale, and returns whether they go back into the stock here. They do not once a shop
 * that has the order has counted without them: it restocks them too, and its next count may have come already.
 */
export function recordRestock(ledger: LedgerContext, orderId: string, variantId: string, units: number): boolean {
  const sql = `UPDATE sales SET sold = max(0, sold - ?1) WHERE variant_id = ?2 AND order_id = ?3
    RETURNING forwarded AND known_at <= (SELECT counted_at FROM variants WHERE id = ?2 AND counted IS NOT NULL) AS theirs`;
  return !row<{ theirs: number | null }>(ledger, sql, units, variantId, orderId)?.theirs;
}

/** The order is on its way to the source, so its units are taken off every count until `sourceLearnt`. */
export function awaitSource(ledger: LedgerContext, order: OrderRecord): void {
  run(ledger, `UPDATE sales SET forwarded = 1, known_at = NULL WHERE NOT forwarded AND ${OF_ORDER}`, ...keysOf(order));
}

/** Counts made from `at` on have left the order's units out. */
export function sourceLearnt(ledger: LedgerContext, order: OrderRecord, at: number = Date.now()): void {
  const sql = `UPDATE sales SET forwarded = 1, known_at = ? WHERE (known_at IS NULL OR NOT forwarded) AND ${OF_ORDER}`;
  run(ledger, sql, at, ...keysOf(order));
}

/** For a test order, which will never ship. */
export function forgetSales(ledger: LedgerContext, order: OrderRecord): void {
  run(ledger, `DELETE FROM sales WHERE ${OF_ORDER}`, ...keysOf(order));
}

/** The variants' sales. Those that stand alike towards a count at `at` are added together. */
export function salesAround(ledger: LedgerContext, variantIds: readonly string[], at: number): Sale[] {
  const sql = `SELECT sum(sold) AS sold, sum(unshipped) AS unshipped, max(known_at) AS known_at, max(shipped_at) AS shipped_at
    FROM json_each(?1) AS asked CROSS JOIN sales ON variant_id = asked.value GROUP BY known_at > ?2, shipped_at > ?2`;
  return rows<Sale>(ledger, sql, JSON.stringify(variantIds), at);
}

/** The variants' sales that go to the shop, and that it did not have before `at`. Older ones are not read. */
export function salesInTransit(ledger: LedgerContext, variantIds: readonly string[], at: number): Sale[] {
  const select = `SELECT sold, unshipped, known_at, shipped_at FROM json_each(?1) AS asked
    CROSS JOIN sales INDEXED BY sales_forwarded ON variant_id = asked.value WHERE forwarded`;
  const sql = `${select} AND known_at IS NULL UNION ALL ${select} AND known_at >= ?2`;
  return rows<Sale>(ledger, sql, JSON.stringify(variantIds), at);
}
