import { refusal } from "../../../contracts/errors.ts";
import { MAX_ROW_BYTES } from "../../../contracts/limits.ts";
import type { ArchiveRequest, ArchiveResult } from "../../../contracts/merchant/backups.ts";
import type { Basket } from "../../commerce/baskets/basket.ts";
import { dayBounds } from "../../commerce/local-time.ts";
import { hasPendingWork } from "../../commerce/orders/archiving.ts";
import type { OrderRecord } from "../../commerce/orders/order.ts";
import { readBasket } from "../baskets/records.ts";
import type { LedgerContext } from "../context.ts";
import { readMeta, row, rows, run, scalar, transact } from "../storage.ts";
import { getSettings } from "../store/settings.ts";
import { existingOrder } from "./orders.ts";
import { encode, type Packed, type Stub } from "./packs.ts";

/** Few enough that purchases are not kept waiting: orders to read whole, their text, and archived ones to pass over. */
const ORDERS_PER_CALL = 256;
const CHARACTERS_PER_CALL = 2_000_000;
const NUMBERS_PER_CALL = 20_000;
const PACK_CHARACTERS = 200_000;

interface Entry {
  order: OrderRecord;
  checkout: Basket | undefined;
  records: Packed;
}

/** The fields that no SQL reads. Any other stays in the stub, where lists, searches and reports can find it. */
const PACKED_ONLY: ReadonlySet<string> = new Set<keyof OrderRecord>([
  "id",
  "secret",
  "number",
  "revision",
  "origin",
  "checkout_id",
  "shipping",
  "totals",
  "tax",
  "tax_detail",
  "refund_details",
  "tax_records",
  "discount_codes",
  "mandate",
  "mandate_keys",
  "attribution",
  "events",
  "in_transit",
  "shop_order",
  "disputes",
  "return_requests",
]);

function stubOf(order: OrderRecord, pack: number): Stub & Record<string, unknown> {
  const { owner, buyer, destination, payment } = order;
  return {
    pack,
    ...Object.fromEntries(Object.entries(order).filter(([field]) => !PACKED_ONLY.has(field))),
    owner: owner.buyer_id && { buyer_id: owner.buyer_id },
    buyer: { first_name: buyer.first_name, last_name: buyer.last_name, email: buyer.email },
    destination: destination && { first_name: destination.first_name, last_name: destination.last_name },
    payment: { processor: payment.processor },
    lines: payment.processor === "none" ? order.lines.map(({ product_id }) => ({ product_id })) : undefined,
    adjustments: order.adjustments.map(({ type, status, totals }) => ({ type, status, totals })),
  };
}

function isAwaited(ledger: LedgerContext, order: OrderRecord, alerted: Set<string>): boolean {
  const sql = `SELECT 1 FROM outbox WHERE order_id = ? AND NOT failed
    UNION ALL SELECT 1 FROM baskets WHERE id = ? AND due_at IS NOT NULL LIMIT 1`;
  return (
    hasPendingWork(order, Date.now()) ||
    alerted.has(order.id) ||
    row(ledger, sql, order.id, order.checkout_id) !== undefined
  );
}

/** A row that only shrank would keep its page. Deleting them all first frees the pages. */
function replaceData(ledger: LedgerContext, table: "orders" | "baskets", stubs: Map<string, object>): void {
  const columns = table === "orders" ? "number, id, status, platform, email" : "rowid, id, due_at";
  const sql = `DELETE FROM ${table} WHERE id IN (SELECT value FROM json_each(?)) RETURNING ${columns}`;
  for (const kept of rows(ledger, sql, JSON.stringify([...stubs.keys()]))) {
    const values = [...Object.values(kept), JSON.stringify(stubs.get(String(kept.id)))];
    run(ledger, `INSERT INTO ${table} (${columns}, data) VALUES (${values.map(() => "?").join()})`, ...values);
  }
}

/** Returns how many orders it archived: none, if they would not fit in a row. */
function writePack(ledger: LedgerContext, entries: readonly Entry[]): number {
  const pack = entries[0]?.order.number;
  if (pack === undefined) return 0;
  const text = encode(new Map(entries.flatMap(({ records }) => [...records])));
  if (text.length > MAX_ROW_BYTES) return 0;
  run(ledger, "INSERT INTO order_packs VALUES (?, ?)", pack, text);
  replaceData(ledger, "orders", new Map(entries.map(({ order }) => [order.id, stubOf(order, pack)])));
  const checkouts = entries.flatMap(({ checkout }) => checkout ?? []);
  replaceData(ledger, "baskets", new Map(checkouts.map(({ id, origin }) => [id, { pack, origin }])));
  // A webhook that was given up can be sent again, as the order then stood.
  const past =
    "DELETE FROM history WHERE id = ?1 AND revision NOT IN (SELECT revision FROM outbox WHERE order_id = ?1)";
  for (const { order } of entries) run(ledger, past, order.id);
  return entries.length;
}

function archiveStretch(ledger: LedgerContext, cutOff: number, after: number): Omit<ArchiveResult, "ledger_bytes"> {
  const sql = `SELECT number, id FROM orders WHERE number > ? AND number <= ? AND data ->> 'pack' IS NULL
    ORDER BY number LIMIT ${ORDERS_PER_CALL}`;
  const found = rows<{ number: number; id: string }>(ledger, sql, after, after + NUMBERS_PER_CALL);
  const alerts = rows<{ id: string }>(ledger, "SELECT data ->> 'order_id' AS id FROM alerts");
  const alerted = new Set(alerts.map(({ id }) => id));
  const packs: Entry[][] = [];
  let next = found[ORDERS_PER_CALL - 1]?.number ?? after + NUMBERS_PER_CALL;
  let [seen, read, inPack] = [0, 0, PACK_CHARACTERS];
  for (const { number, id } of found) {
    const order = existingOrder(ledger, id);
    if (order.created_at >= cutOff || read > CHARACTERS_PER_CALL) {
      next = order.created_at >= cutOff ? Number.MAX_SAFE_INTEGER : number - 1;
      break;
    }
    seen += 1;
    if (isAwaited(ledger, order, alerted)) continue;
    const checkout = readBasket(ledger, order.checkout_id);
    const records: Packed = new Map([order, checkout ?? []].flat().map((kept) => [kept.id, JSON.stringify(kept)]));
    const size = [...records.values()].join("").length;
    if (inPack + size > PACK_CHARACTERS) {
      packs.push([]);
      inPack = 0;
    }
    packs.at(-1)?.push({ order, checkout, records });
    inPack += size;
    read += size;
  }
  const archived = packs.reduce((count, entries) => count + writePack(ledger, entries), 0);
  const last = scalar(ledger, "SELECT max(number) AS value FROM orders") ?? 0;
  return { archived, left: seen - archived, next: next < last ? next : undefined };
}

export function archiveOrders(ledger: LedgerContext, { before, after = 0 }: ArchiveRequest): ArchiveResult {
  const cutOff = dayBounds(before, getSettings(ledger).time_zone)?.start;
  if (cutOff === undefined) throw refusal("invalid_request", "$.before is not a real date.", { path: "$.before" });
  // A snapshot would have to keep each order as it was.
  if (readMeta(ledger, "snapshot")) {
    const content = "A backup is under way. Archive once it has ended. If it was abandoned, take a backup first.";
    throw refusal("conflict", content);
  }
  const stretch = transact(ledger, () => archiveStretch(ledger, cutOff, after));
  return { ...stretch, ledger_bytes: ledger.storage.sql.databaseSize };
}
