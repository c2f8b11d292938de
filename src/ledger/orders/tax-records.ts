import type { OrderRecord } from "../../commerce/orders/order.ts";
import { SHOP_SERVICE } from "../../commerce/outside/quote.ts";
import type { Recording, TaxBooks } from "../../payments/quote-service.ts";
import { quoteServiceNamed } from "../../payments/quote-services.ts";
import type { LedgerContext } from "../context.ts";
import { queueTask } from "../outbox/queue.ts";
import { record, run } from "../storage.ts";
import { getSettings } from "../store/settings.ts";

/** Follows a refund's id, to name its undoing. */
const UNDONE = "-failed";

function isPaidBack(order: OrderRecord | undefined, id: string): boolean {
  return order?.adjustments.some((entry) => entry.id === id && entry.status === "completed") ?? false;
}

/**
 * Queues what the order's tax service has yet to hear: the sale, each refund once its money has moved, and the
 * undoing of one that failed after all. An order's entries leave the outbox in that order.
 */
export function queueTaxRecords(ledger: LedgerContext, before: OrderRecord | undefined, order: OrderRecord): void {
  const service = order.tax_detail?.service;
  // A shop keeps its tax with its own copy of the order.
  if (service === undefined || service === SHOP_SERVICE) return;
  const refunds = (order.refund_details ?? []).flatMap(({ id }) => {
    if (isPaidBack(before, id) === isPaidBack(order, id)) return [];
    return isPaidBack(order, id) ? id : id + UNDONE;
  });
  for (const id of before ? refunds : [order.id, ...refunds]) queueTask(ledger, order, "tax", id, `tax ${service}`);
}

function enter(books: TaxBooks, order: OrderRecord, id: string): Promise<Recording> | Recording {
  const { reference: calculation, included = false } = order.tax_detail ?? {};
  const records = order.tax_records ?? {};
  const sale = records[order.id];
  const detail = order.refund_details?.find((refund) => refund.id === id);
  const undone = id.endsWith(UNDONE) ? records[id.slice(0, -UNDONE.length)] : undefined;
  if (id === order.id && calculation) return books.recordSale({ id, calculation, at: order.created_at });
  if (sale && detail) return books.recordRefund({ id, sale, detail, included });
  return undone ? books.undoRefund({ id, refund: undone }) : { failure: "The entry that it follows is not on record." };
}

/** Makes one entry in the tax service's books. Resolves to why it could not, or to nothing. */
export async function recordTax(ledger: LedgerContext, orderId: string, id: string): Promise<string | undefined> {
  const order = record<OrderRecord>(ledger, "SELECT data FROM orders WHERE id = ?", orderId);
  const name = order?.tax_detail?.service;
  if (!order || name === undefined || order.tax_records?.[id]) return undefined;
  const service = quoteServiceNamed(name, ledger.env, getSettings(ledger));
  if (!service) return `The store has no usable secret key for the tax service "${name}".`;
  if (!service.books) return undefined;
  const outcome = await enter(service.books, order, id);
  if ("failure" in outcome) return outcome.failure;
  // No caller sees this, so it is no revision of the order.
  const patch = JSON.stringify({ tax_records: { [id]: outcome.recorded } });
  run(ledger, "UPDATE orders SET data = json_patch(data, ?) WHERE id = ?", patch, orderId);
  return undefined;
}
