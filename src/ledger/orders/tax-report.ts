import type { TaxReportQuery, TaxReportRow } from "../../../contracts/merchant/tax.ts";
import type { OrderRecord } from "../../commerce/orders/order.ts";
import { taxReport } from "../../commerce/tax/report.ts";
import { DAY } from "../../commerce/time.ts";
import type { LedgerContext } from "../context.ts";
import { rows, scalar } from "../storage.ts";
import { whole } from "./packs.ts";

/** Few enough that purchases are not kept waiting while a report is read. */
const ORDERS_PER_CALL = 2000;

/** The report for the orders that follow the number `after`, and where to go on if there are more. */
export function readTaxReport(
  ledger: LedgerContext,
  query: TaxReportQuery,
  after: number,
): { rows: TaxReportRow[]; next?: number | undefined } {
  const last = "SELECT number AS value FROM orders WHERE number > ? ORDER BY number LIMIT 1 OFFSET ?";
  const next = scalar(ledger, last, after, ORDERS_PER_CALL - 1);
  // A day's margin covers any time zone.
  const start = query.from ? Date.parse(query.from) - DAY : 0;
  const end = query.to ? Date.parse(query.to) + 2 * DAY : Number.MAX_SAFE_INTEGER;
  const sql = `SELECT id, data FROM orders WHERE number > ? AND number <= ?
    AND data ->> 'updated_at' >= ? AND data ->> 'created_at' < ?`;
  const found = rows<{ id: string; data: string }>(ledger, sql, after, next ?? Number.MAX_SAFE_INTEGER, start, end);
  return {
    rows: taxReport(
      found.values().map(({ id, data }) => whole<OrderRecord>(ledger, id, JSON.parse(data))),
      query,
    ),
    next,
  };
}
