import { type Refusal, refusal } from "../../../contracts/errors.ts";
import type { ShopConnection, ShopStatus, ShopSyncRequest } from "../../../contracts/merchant/shop/connection.ts";
import { exponentOf, NO_CURRENCY } from "../../commerce/money.ts";
import { SECOND } from "../../commerce/time.ts";
import { objectionTo } from "../../protocol/safe-fetch.ts";
import { isFailure, type ShopFailure } from "../../shops/connector.ts";
import { abilitiesOf, openSession, type ShopKeys, type ShopLink, shopTimeout } from "../../shops/link.ts";
import { hasOwnProducts } from "../catalog/products.ts";
import { sourceLearnt } from "../catalog/sales.ts";
import { applyUpdate } from "../catalog/updates.ts";
import type { LedgerContext } from "../context.ts";
import { newId, newSecret } from "../ids.ts";
import { readOrder } from "../orders/records.ts";
import { clearAlert } from "../outbox/alerts.ts";
import { withConnection } from "../outbox/connections.ts";
import { rows, run, transact, writeMeta } from "../storage.ts";
import { getSettings } from "../store/settings.ts";
import { foreignProducts } from "./catalog-pages.ts";
import { adoptFacts, currencyClash, noteCurrency } from "./facts.ts";
import { noteContact, retryWaiting, withShop } from "./health.ts";
import { readKeys, sealKeys, writeKeys } from "./keys.ts";
import { alertUnsent } from "./order-delivery.ts";
import { amendShopOrder, linkOf, SHOP, writeLink } from "./records.ts";
import { backlogOf, getShop } from "./status.ts";
import { amendSync, webhookUrl } from "./sweep.ts";
import { syncNow } from "./sync.ts";

const PATIENCE = 20 * SECOND;

function notConnected({ failure, message }: ShopFailure): Refusal {
  return refusal("conflict", `${message} Nothing was changed.`, { reason: failure });
}

function shopUrl(written: string, origin: string): string {
  const url = new URL(written);
  const objection = url.search || url.hash ? "it has a query or a fragment" : objectionTo(written, origin);
  if (objection) throw refusal("invalid_request", `$.url cannot be a shop's, since ${objection}.`, { path: "$.url" });
  return url.href.replace(/\/+$/, "");
}

function forgetShop(ledger: LedgerContext): void {
  run(ledger, "DELETE FROM shop_items; DELETE FROM shop_notices");
  writeMeta(ledger, "shop_sync", undefined);
}

/** Prices in two currencies cannot share a catalog, so all that is on sale is hidden until the shop gives its price. */
function leaveCurrency(ledger: LedgerContext): void {
  run(ledger, "DELETE FROM shop_items");
  applyUpdate(ledger, { as_of: Date.now(), removed: foreignProducts(ledger) });
}

async function prove(ledger: LedgerContext, draft: ShopLink, keys: ShopKeys, replace: boolean): Promise<ShopLink> {
  const facts = await openSession(draft, keys, shopTimeout(ledger.env)).connector.check();
  if (isFailure(facts)) throw notConnected(facts);
  const currency = facts.currency ?? getSettings(ledger).currency;
  if (currency !== NO_CURRENCY && exponentOf(currency) === undefined)
    throw notConnected({ failure: "refused", message: "The shop's currency is not one of ISO 4217." });
  const { connector } = openSession({ ...draft, facts }, keys, shopTimeout(ledger.env));
  const clash = currencyClash(ledger, facts);
  if (clash && !(connector.catalog && (replace || !hasOwnProducts(ledger)))) throw notConnected(clash);
  const subscribed = await connector.subscribe?.(webhookUrl(ledger, draft));
  if (subscribed && isFailure(subscribed)) throw notConnected(subscribed);
  return { ...draft, facts, abilities: abilitiesOf(connector) };
}

export async function connectShop(
  ledger: LedgerContext,
  origin: string,
  connection: ShopConnection,
): Promise<ShopStatus> {
  const { key, secret, replace = false, ...shop } = connection;
  const url = shopUrl(shop.url, origin);
  const before = linkOf(ledger);
  const same = before?.url === url && before.connector === shop.connector;
  const earlier = before && same ? await readKeys(ledger, before) : undefined;
  const keys = { key, secret, webhookSecret: earlier?.webhookSecret ?? newSecret() + newSecret() };
  const draft: ShopLink = {
    ...shop,
    url,
    origin,
    id: newId("shop"),
    connected_at: Date.now(),
    facts: {},
    abilities: [],
  };
  const link = await withConnection(ledger, "merchant", () => prove(ledger, draft, keys, replace));
  const sealed = await sealKeys(ledger.env, link, keys);
  transact(ledger, () => {
    if (!same) forgetShop(ledger);
    if (!same) amendSync(ledger, { read_until: link.connected_at });
    if (currencyClash(ledger, link.facts)) leaveCurrency(ledger);
    adoptFacts(ledger, link.facts);
    noteCurrency(ledger, link.facts);
    writeLink(ledger, link);
    writeKeys(ledger, sealed);
    amendSync(ledger, { asked: "full", running: undefined, replace, failures: 0, retry_at: undefined });
    noteContact(ledger, { noisy: false }, true);
    clearAlert(ledger, "shop_connection", SHOP);
    clearAlert(ledger, "quote_refused", SHOP);
    retryWaiting(ledger);
  });
  return getShop(ledger);
}

export async function syncShop(ledger: LedgerContext, { full = false }: ShopSyncRequest): Promise<ShopStatus> {
  if (!linkOf(ledger)) throw refusal("conflict", "No shop is connected. Run `tillhouse connect` first.");
  await syncNow(ledger, full, PATIENCE);
  return getShop(ledger);
}

function checkNothingWaits(ledger: LedgerContext, force: boolean): void {
  const { orders, updates } = backlogOf(ledger);
  if (force || orders + updates === 0) return;
  const content = `${orders} order(s) and ${updates} change(s) to orders have not reached the shop. Wait for them, or disconnect with --force and enter them by hand.`;
  throw refusal("conflict", content, { path: "$.force" });
}

function dropWaiting(ledger: LedgerContext): void {
  const sql = "DELETE FROM outbox WHERE kind = 'shop' RETURNING id, order_id";
  for (const { id, order_id } of rows<{ id: string; order_id: string }>(ledger, sql)) {
    clearAlert(ledger, "shop_pending", id);
    const order = readOrder(ledger, order_id);
    if (!order) continue;
    alertUnsent(ledger, order, "it was disconnected");
    if (id !== order_id) continue;
    amendShopOrder(ledger, order_id, { withheld: true });
    sourceLearnt(ledger, order);
  }
}

export async function disconnectShop(ledger: LedgerContext, force: boolean): Promise<ShopStatus> {
  if (!linkOf(ledger)) return getShop(ledger);
  checkNothingWaits(ledger, force);
  const removal = await withConnection(ledger, "merchant", () =>
    withShop(
      ledger,
      async (connector, link) => (await connector.unsubscribe?.(webhookUrl(ledger, link))) ?? { done: true },
    ),
  );
  // An order that was placed meanwhile gets its alert, like those that the merchant gave up.
  transact(ledger, () => {
    dropWaiting(ledger);
    forgetShop(ledger);
    writeKeys(ledger, undefined);
    writeMeta(ledger, "shop_health", undefined);
    writeLink(ledger, undefined);
    clearAlert(ledger, "shop_connection", SHOP);
    clearAlert(ledger, "quote_refused", SHOP);
  });
  const warnings = isFailure(removal) ? ["The shop's webhooks could not be removed. Delete them there."] : [];
  return { ...(await getShop(ledger)), warnings };
}
