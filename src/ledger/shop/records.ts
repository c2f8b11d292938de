import { type OutsideService, SHOP_SERVICE } from "../../commerce/outside/quote.ts";
import type { References } from "../../shops/connector.ts";
import type { Ability, ShopLink } from "../../shops/link.ts";
import type { LedgerContext } from "../context.ts";
import { row, rows, run, writeMeta } from "../storage.ts";
import { configChanged, storeOf } from "../store/settings.ts";

/** The outbox's receiver, and the subject of alerts about the connection. */
export const SHOP = "shop";

/** Notices that come within this time of each other are read together. */
export const NOTICES_GATHER_MS = 250;

export function linkOf(ledger: LedgerContext): ShopLink | undefined {
  return storeOf(ledger).shop;
}

export function writeLink(ledger: LedgerContext, link: ShopLink | undefined): void {
  writeMeta(ledger, "shop", link);
  configChanged(ledger);
}

export function shopOffers(ledger: LedgerContext, ability: Ability): boolean {
  return linkOf(ledger)?.abilities.includes(ability) ?? false;
}

/** The shop as the service that prices baskets, if it is. */
export function shopService(ledger: LedgerContext): OutsideService | undefined {
  if (!storeOf(ledger).shopPrices) return undefined;
  return {
    name: SHOP_SERVICE,
    subjects: ["tax", "shipping", "coupons"],
    tax_included: linkOf(ledger)?.facts.tax_included,
  };
}

type ItemRow = { variant_id: string; reference: string; product_reference: string };

function itemsOf(ledger: LedgerContext, lines: readonly { variant_id: string }[]): ItemRow[] {
  const sql = "SELECT * FROM shop_items WHERE variant_id IN (SELECT value FROM json_each(?))";
  return rows<ItemRow>(ledger, sql, JSON.stringify(lines.map(({ variant_id }) => variant_id)));
}

export function referencesFor(ledger: LedgerContext, lines: readonly { variant_id: string }[]): References {
  return Object.fromEntries(itemsOf(ledger, lines).map(({ variant_id, reference }) => [variant_id, reference]));
}

export type NoticeKind = "product" | "order";

/** Notes that these are to be read from the shop. One named again during its reading gets a new number, and is read again. */
export function queueNotices(ledger: LedgerContext, kind: NoticeKind, references: readonly string[]): void {
  if (references.length === 0) return;
  const sql = "INSERT OR REPLACE INTO shop_notices (kind, reference) SELECT ?, value FROM json_each(?)";
  run(ledger, sql, kind, JSON.stringify(references));
  ledger.wakeBy(Date.now() + NOTICES_GATHER_MS);
}

/** For lines whose price or stock has probably changed in the shop. */
export function rereadProducts(ledger: LedgerContext, lines: readonly { variant_id: string }[]): void {
  if (!shopOffers(ledger, "catalog")) return;
  queueNotices(ledger, "product", [...new Set(itemsOf(ledger, lines).map((item) => item.product_reference))]);
}

/** What is known of an order that goes to the shop. It holds nothing of the buyer. */
export interface ShopOrder {
  order_id: string;
  /** These two are set once the shop has taken it. */
  shop_url?: string | undefined;
  reference?: string | undefined;
  test: boolean;
  /** An earlier request to place it may still be at work in the shop until then. */
  unsure_until?: number | undefined;
  /** The last order that the shop had taken when this one was first sent. */
  follows?: string | undefined;
  /** The shop said no the last time, so it surely does not have the order. */
  refused?: boolean | undefined;
  /** It was canceled before the shop had it, so the shop hears nothing. */
  withheld?: true | undefined;
  /** The shop's news that has been acted on, and the store's changes that the shop knew of already. */
  seen: string[];
  /** What was refunded for the shop's cancellations, which the shop may yet record as refunds. */
  credits?: number[] | undefined;
}

export function readShopOrder(
  ledger: LedgerContext,
  column: "order_id" | "reference",
  value: string,
): ShopOrder | undefined {
  const sql = `SELECT data FROM shop_orders WHERE ${column} = ? AND coalesce(data ->> 'shop_url', ?2) = ?2`;
  const found = row<{ data: string }>(ledger, sql, value, linkOf(ledger)?.url ?? "");
  return found && JSON.parse(found.data);
}

export function writeShopOrder(ledger: LedgerContext, order: ShopOrder): void {
  const sql = "INSERT OR REPLACE INTO shop_orders (order_id, reference, data) VALUES (?, ?, ?)";
  run(ledger, sql, order.order_id, order.reference ?? null, JSON.stringify(order));
}

/** News may have been recorded while a request was out, so the record is read again. */
export function amendShopOrder(ledger: LedgerContext, orderId: string, change: Partial<ShopOrder>): void {
  const present = readShopOrder(ledger, "order_id", orderId);
  if (present) writeShopOrder(ledger, { ...present, ...change });
}
