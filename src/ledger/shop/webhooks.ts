import { refusal } from "../../../contracts/errors.ts";
import type { NewsReceipt, ShopNews } from "../../../contracts/merchant/shop/news.ts";
import { openSession, shopTimeout } from "../../shops/link.ts";
import { queueForIndex } from "../catalog/rows.ts";
import { applyUpdate } from "../catalog/updates.ts";
import type { LedgerContext } from "../context.ts";
import { row, run, scalar, transact } from "../storage.ts";
import { standingClash } from "./facts.ts";
import { NEEDS_KEYS } from "./health.ts";
import { readKeys } from "./keys.ts";
import { applyOrderNews } from "./order-news.ts";
import { linkOf, queueNotices, readShopOrder } from "./records.ts";
import { amendSync } from "./sweep.ts";

/** News may come out of order, so a figure is taken only if none newer has been. */
function isNewest(ledger: LedgerContext, variantId: string, field: "price" | "hidden", asOf: number): boolean {
  const sql = `INSERT INTO shop_figures VALUES (?, ?, ?)
    ON CONFLICT DO UPDATE SET as_of = excluded.as_of WHERE excluded.as_of >= as_of RETURNING 1`;
  return row(ledger, sql, variantId, field, asOf) !== undefined;
}

function applyNews(ledger: LedgerContext, { as_of, variants = [], orders = [] }: ShopNews): string[] {
  const asOf = Math.min(as_of ? Date.parse(as_of) : Date.now(), Date.now());
  const ignored: string[] = [];
  const counts: { id: string; stock: number }[] = [];
  for (const { id, stock, price, hidden } of variants) {
    const product = scalar(ledger, "SELECT product AS value FROM variants WHERE id = ?", id);
    if (product === undefined) {
      ignored.push(id);
      continue;
    }
    if (stock !== undefined) counts.push({ id, stock });
    for (const [field, value] of [
      ["price", price],
      ["hidden", hidden],
    ] as const) {
      if (value === undefined || !isNewest(ledger, id, field, asOf)) continue;
      run(ledger, `UPDATE variants SET ${field} = ? WHERE id = ?`, Number(value), id);
      queueForIndex(ledger, product);
    }
  }
  if (counts.length > 0) applyUpdate(ledger, { as_of: asOf, counts });
  return [...ignored, ...orders.flatMap((news) => (applyOrderNews(ledger, news) ? [] : news.order_id))];
}

/** The reply leaves once the news, or the need to read it, is stored. */
export async function receiveShopWebhook(
  ledger: LedgerContext,
  headers: [string, string][],
  body: string,
): Promise<NewsReceipt> {
  const link = linkOf(ledger);
  if (!link) throw refusal("not_found", "No shop is connected to this store.");
  const keys = await readKeys(ledger, link);
  if (!keys) throw refusal("unavailable", NEEDS_KEYS);
  const { connector } = openSession(link, keys, shopTimeout(ledger.env));
  const notice = await connector.readWebhook?.({ headers: new Headers(headers), body });
  if (!notice) throw refusal("not_found", "The connected shop sends no webhooks.");
  if ("rejected" in notice) throw refusal("signature_invalid", notice.rejected);
  if ("invalid" in notice) throw refusal("invalid_request", notice.invalid, { path: notice.path });
  const { products = [], orders = [], news } = notice;
  const clash = news?.variants?.some(({ price }) => price !== undefined) && standingClash(ledger);
  if (clash) throw refusal("conflict", clash.message);
  // A shop's ping may be unsigned, so it leaves no trace.
  if (!news && !notice.products && !notice.orders) return { ignored: [] };
  return transact(ledger, () => {
    amendSync(ledger, { last_webhook_at: Date.now() });
    queueNotices(ledger, "product", products);
    queueNotices(
      ledger,
      "order",
      orders.filter((reference) => readShopOrder(ledger, "reference", reference)),
    );
    return { ignored: news ? applyNews(ledger, news) : [] };
  });
}
