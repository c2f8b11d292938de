import {
  type DailySales,
  DEFAULT_INSIGHT_DAYS,
  type Insights,
  type InsightsQuery,
} from "../../../contracts/merchant/reports/insights.ts";
import { daysBetween } from "../../commerce/local-time.ts";
import { askLedger, type ResultOf } from "../../ledger/connection.ts";
import type { CallContext } from "../context.ts";
import { takeWaiting } from "./counting.ts";

/** Sales are summed from the orders themselves, a slice a call, so that they always agree with the order list. */
async function salesOn(context: CallContext, days: string[]): Promise<DailySales[]> {
  const sums = new Map<string, DailySales>();
  for (let before: number | undefined = Number.MAX_SAFE_INTEGER; before !== undefined; ) {
    const { sales, next }: ResultOf<"readSales"> = await askLedger(context, "readSales", days, before);
    for (const sale of sales) {
      const key = `${sale.day} ${sale.platform} ${sale.currency}`;
      const sum = sums.get(key);
      if (sum) for (const figure of ["orders", "total", "refunded"] as const) sum[figure] += sale[figure];
      else sums.set(key, sale);
    }
    before = next;
  }
  return [...sums].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, sum]) => sum);
}

export async function getInsights(context: CallContext, query: InsightsQuery): Promise<Insights> {
  const days = Number(query.days ?? DEFAULT_INSIGHT_DAYS);
  const counts = await askLedger(context, "readInsights", days, takeWaiting(context.env));
  return { ...counts, sales: await salesOn(context, daysBetween(counts.from, counts.to)) };
}
