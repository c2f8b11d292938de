import type { ShopStatus, ShopSync } from "../../../contracts/merchant/shop/connection.ts";
import { isLoopback } from "../../protocol/safe-fetch.ts";
import type { ShopLink } from "../../shops/link.ts";
import type { LedgerContext } from "../context.ts";
import { row, scalar } from "../storage.ts";
import { getSettings } from "../store/settings.ts";
import { foreignProducts } from "./catalog-pages.ts";
import { healthOf, NEEDS_KEYS } from "./health.ts";
import { readKeys } from "./keys.ts";
import { withholdsTestOrders } from "./order-queue.ts";
import { linkOf, shopService } from "./records.ts";
import { type SyncState, syncStateOf, webhookUrl } from "./sweep.ts";
import { nextSweepAt } from "./sync.ts";

function iso(time: number | null | undefined): string | undefined {
  return time ? new Date(time).toISOString() : undefined;
}

function syncView(sweep: SyncState["last"]): ShopSync | undefined {
  if (!sweep) return undefined;
  const { started_at, finished_at, phase: _phase, cursor: _cursor, ...counts } = sweep;
  return { started_at: new Date(started_at).toISOString(), finished_at: iso(finished_at), ...counts };
}

export function backlogOf(ledger: LedgerContext): ShopStatus["waiting"] {
  const sql = `SELECT total(id = order_id) AS orders, total(id != order_id) AS updates, min(created_at) AS oldest, last_error
    FROM outbox WHERE kind = 'shop'`;
  const found = row<{ orders: number; updates: number; oldest: number | null; last_error: string | null }>(ledger, sql);
  return {
    orders: found?.orders ?? 0,
    updates: found?.updates ?? 0,
    notices: scalar(ledger, "SELECT count(*) AS value FROM shop_notices") ?? 0,
    oldest_at: iso(found?.oldest),
    last_error: found?.last_error ?? undefined,
  };
}

function* warningsAbout(ledger: LedgerContext, link: ShopLink): Generator<string> {
  const { shop, tax } = getSettings(ledger);
  yield* link.facts.warnings ?? [];
  if (link.abilities.includes("order") && withholdsTestOrders(ledger))
    yield "The store takes no real money, so its orders are not sent to the shop. Set `shop.test_orders` to send them, marked as tests.";
  if (isLoopback(new URL(webhookUrl(ledger, link))) && !isLoopback(new URL(link.url)))
    yield "The shop cannot send webhooks to a store on this machine, so its changes arrive only with each sweep.";
  if (shop?.checkout === "shop" && !link.abilities.includes("cart"))
    yield "`shop.checkout` is `shop`, but the shop has no page that opens a cart. Connect again with --cart-url.";
  if (shopService(ledger) && tax.service)
    yield "The shop prices checkouts, so `tax.service` is not asked. Set `shop.pricing` to `tables` to use it.";
  const foreign = link.abilities.includes("catalog") && syncStateOf(ledger).last ? foreignProducts(ledger) : [];
  if (foreign.length > 0)
    yield `${foreign.length} product(s) on sale are not the shop's, such as "${foreign[0]}", and it cannot price or ship them. Hide them, or connect again with --replace.`;
}

export async function getShop(ledger: LedgerContext): Promise<ShopStatus> {
  const link = linkOf(ledger);
  if (!link) {
    const message = "No shop is connected. Run `tillhouse connect`.";
    return { state: "not_connected", message, abilities: [], waiting: backlogOf(ledger), warnings: [] };
  }
  const hasKeys = (await readKeys(ledger, link)) !== undefined;
  const { state, message, since } = healthOf(ledger);
  const { last, running, asked, last_webhook_at } = syncStateOf(ledger);
  const pending = {
    started_at: new Date().toISOString(),
    full: asked === "full",
    products: 0,
    variants: 0,
    warnings: [],
  };
  return {
    ...(hasKeys ? { state, message, since: iso(since) } : { state: "needs_keys", message: NEEDS_KEYS }),
    connector: link.connector,
    url: link.url,
    abilities: link.abilities,
    connected_at: iso(link.connected_at),
    webhook_url: webhookUrl(ledger, link),
    last_webhook_at: iso(last_webhook_at),
    last_sync: syncView(last),
    running_sync: syncView(running) ?? (asked && pending),
    next_sync_at: iso(Math.max(nextSweepAt(ledger), Date.now())),
    waiting: backlogOf(ledger),
    warnings: [...warningsAbout(ledger, link)],
  };
}
