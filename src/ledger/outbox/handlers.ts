import type { OrderRecord } from "../../commerce/orders/order.ts";
import { emailOf } from "../../commerce/orders/views.ts";
import { logFault } from "../../log.ts";
import { orderNotice, type Sender, sendMerchantWebhook, sendPlatformWebhook } from "../../protocol/webhooks.ts";
import type { LedgerContext } from "../context.ts";
import { orderAt } from "../orders/records.ts";
import { makeRefund } from "../orders/refunds.ts";
import { recordTax } from "../orders/tax-records.ts";
import { deliverToShop } from "../shop/order-delivery.ts";
import { record } from "../storage.ts";
import { signingKey } from "../store/keys.ts";
import { getSettings } from "../store/settings.ts";
import type { OutboxMessage } from "./queue.ts";

/**
 * Each handler resolves to why it failed, or to nothing when the message is done with. It has one connection, so it
 * makes its requests one after another.
 */
type Handler = (ledger: LedgerContext, message: OutboxMessage, order: OrderRecord) => Promise<string | undefined>;

function senderOf(ledger: LedgerContext, order: OrderRecord): Sender {
  const settings = getSettings(ledger);
  return { origin: settings.public_url ?? order.origin, settings };
}

const email: Handler = async (ledger, _message, order) => {
  const { origin, settings } = senderOf(ledger, order);
  const [from, to] = [settings.email_from, order.buyer.email?.trim()];
  if (from && to) await ledger.env.EMAIL?.send({ from, to, ...emailOf(order, origin, settings) });
  return undefined;
};

const merchant: Handler = (ledger, { id }, order) => {
  const sender = senderOf(ledger, order);
  return sendMerchantWebhook(sender, id, JSON.stringify(orderNotice(order, sender.origin)));
};

const HANDLERS: Record<Exclude<OutboxMessage["kind"], "alert">, Handler> = {
  platform: (ledger, { id }, order) =>
    sendPlatformWebhook(senderOf(ledger, order), id, order, signingKey(ledger), () =>
      orderAt(ledger, order.id, order.revision - 1),
    ),
  merchant,
  email,
  refund: (ledger, { id }, order) => makeRefund(ledger, order.id, id),
  tax: (ledger, { id }, order) => recordTax(ledger, order.id, id),
  shop: (ledger, { id }, order) => deliverToShop(ledger, id, order),
};

/** An alert has no origin of its own. The origin decides only whether the receiver may be on loopback. */
async function sendAlert(ledger: LedgerContext, { id, data }: OutboxMessage): Promise<string | undefined> {
  const settings = getSettings(ledger);
  if (!settings.webhook?.alerts || data === null) return undefined;
  const newest = "SELECT data FROM baskets ORDER BY rowid DESC LIMIT 1";
  const origin = settings.public_url ?? record<{ origin: string }>(ledger, newest)?.origin ?? "https://store.invalid";
  return sendMerchantWebhook({ origin, settings }, id, data);
}

/** Resolves to why the message is not done with, or to nothing. */
export async function deliver(ledger: LedgerContext, message: OutboxMessage): Promise<string | undefined> {
  try {
    if (message.kind === "alert") return await sendAlert(ledger, message);
    const order = orderAt(ledger, message.order_id, message.revision);
    return order && (await HANDLERS[message.kind](ledger, message, order));
  } catch (error) {
    logFault("delivery_failed", error, { delivery_id: message.id });
    return "It could not be sent.";
  }
}
