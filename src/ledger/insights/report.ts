import type {
  DailyActivity,
  DailySales,
  Insights,
  RecentCall,
  SearchCount,
} from "../../../contracts/merchant/reports/insights.ts";
import type { CountKind } from "../../commerce/insights/tally.ts";
import { dayBounds } from "../../commerce/local-time.ts";
import { refunded } from "../../commerce/orders/order.ts";
import type { LedgerContext } from "../context.ts";
import { rows, scalar } from "../storage.ts";
import { getSettings, storeOf } from "../store/settings.ts";
import { dayBefore, type InsightBatch, storeInsights } from "./counts.ts";

const MOST_LISTED = 25;
/** Few enough that purchases are not kept waiting. */
const ORDERS_PER_CALL = 2000;

/** Everything but the sales. `waiting` is what the asking Worker has not sent yet. */
export function readInsights(ledger: LedgerContext, days: number, waiting: InsightBatch): Omit<Insights, "sales"> {
  storeInsights(ledger, waiting);
  const from = dayBefore(ledger, days - 1);
  const top = (kind: CountKind): { name: string; count: number }[] =>
    rows(
      ledger,
      "SELECT name, sum(count) AS count FROM insights WHERE kind = ? AND day >= ? GROUP BY name ORDER BY 2 DESC, 1 LIMIT ?",
      kind,
      from,
      MOST_LISTED,
    );
  const sumOf = (kind: CountKind, name: string): number =>
    scalar(
      ledger,
      "SELECT sum(count) AS value FROM insights WHERE kind = ? AND name = ? AND day >= ?",
      kind,
      name,
      from,
    ) ?? 0;
  const searchCount = ({ name }: { name: string }): SearchCount => {
    const found_nothing = sumOf("missed", name);
    // A full day may have dropped the query from one list and not from the other.
    return { query: name, count: Math.max(sumOf("query", name), found_nothing), found_nothing };
  };
  const activity = `SELECT day, name AS platform, sum(count * (kind = 'searches')) AS searches,
    sum(count * (kind = 'carts')) AS carts, sum(count * (kind = 'checkouts')) AS checkouts
    FROM insights WHERE kind IN ('searches', 'carts', 'checkouts') AND day >= ? GROUP BY 1, 2 ORDER BY 1, 2`;
  const calls = rows<{ data: string }>(ledger, "SELECT data FROM recent_calls ORDER BY at DESC, rowid DESC");
  return {
    from,
    to: dayBefore(ledger, 0),
    activity: rows<DailyActivity>(ledger, activity, from),
    top_searches: top("query").map(searchCount),
    failed_searches: top("missed").map(searchCount),
    unanswered_questions: top("question").map(({ name, count }) => ({ question: name, count })),
    stalled_checkouts: top("stalled").map(({ name, count }) => ({ ...JSON.parse(name), count })),
    recent_calls: storeOf(ledger).sandbox ? calls.map(({ data }): RecentCall => JSON.parse(data)) : undefined,
  };
}

type Sale = Pick<DailySales, "platform" | "currency" | "total"> & {
  number: number;
  at: number;
  test: number | null;
  adjustments: string;
};

/** A row for each order of these days, going back from the number `before`, and where to go on if there are more. */
export function readSales(
  ledger: LedgerContext,
  days: string[],
  before: number,
): { sales: DailySales[]; next?: number | undefined } {
  const { time_zone } = getSettings(ledger);
  const starts = days.map((day) => dayBounds(day, time_zone)?.start ?? 0);
  const sql = `SELECT number, platform, data ->> 'created_at' AS at, data ->> 'currency' AS currency, data ->> 'total' AS total,
    data ->> 'test' AS test, data -> 'adjustments' AS adjustments FROM orders WHERE number < ? ORDER BY number DESC`;
  const sales: DailySales[] = [];
  let read = 0;
  for (const { number, at, test, adjustments, ...sale } of ledger.storage.sql.exec<Sale>(sql, before)) {
    const day = days[starts.findLastIndex((start) => start <= at)];
    if (day === undefined) break;
    if (!test) sales.push({ day, ...sale, orders: 1, refunded: refunded({ adjustments: JSON.parse(adjustments) }) });
    if (++read === ORDERS_PER_CALL) return { sales, next: number };
  }
  return { sales };
}
