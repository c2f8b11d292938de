import { STOREFRONT } from "../../commerce/callers.ts";
import { formatMoney } from "../../commerce/money.ts";
import { type OrderRecord, refundAmount, statusOf, unshipped } from "../../commerce/orders/order.ts";
import { merchantOrderView } from "../../commerce/orders/views.ts";
import { registrationOf } from "../../protocol/platform-name.ts";
import {
  isFailure,
  type OrderUpdate,
  type Sale,
  type ShopOrders,
  type ShopResult,
  type TakenOrder,
} from "../../shops/connector.ts";
import { shopTimeout } from "../../shops/link.ts";
import { readBasket } from "../baskets/records.ts";
import { sourceLearnt } from "../catalog/sales.ts";
import type { LedgerContext } from "../context.ts";
import { readOrder } from "../orders/records.ts";
import { isFromProcessor } from "../orders/refunds.ts";
import { raiseAlert } from "../outbox/alerts.ts";
import { readMeta, run, transact, writeMeta } from "../storage.ts";
import { getSettings } from "../store/settings.ts";
import { withShop } from "./health.ts";
import { applyOrderNews } from "./order-news.ts";
import {
  amendShopOrder,
  linkOf,
  queueNotices,
  readShopOrder,
  referencesFor,
  rereadProducts,
  type ShopOrder,
} from "./records.ts";

type Outcome = { done: true } | { waits: string };
const DONE = { done: true } as const;

/** How long a shop may go on with a request that gave no answer, in time-outs: still working, killed under, or cut off. */
const UNSURE = { slow: 3, killed: 1.5, cut: 0.25 };

const LAST_TAKEN = "shop_last_taken";
type LastTaken = { url: string; reference: string };

function agentName(ledger: LedgerContext, { owner }: OrderRecord): string {
  if (owner.platform === STOREFRONT) return "The store's own pages";
  const name =
    registrationOf(getSettings(ledger), owner.platform)?.name ?? URL.parse(owner.platform)?.host ?? owner.platform;
  return owner.unverified ? `${name} (unverified)` : name;
}

function saleOf(ledger: LedgerContext, record: OrderRecord, { test, follows }: ShopOrder): Sale {
  const discounts = readBasket(ledger, record.checkout_id)?.quote.discounts ?? [];
  return {
    order: merchantOrderView(record, getSettings(ledger).public_url ?? record.origin),
    record,
    references: referencesFor(ledger, record.lines),
    discounts: discounts.map(({ code, title, amount }) => ({ code, title, amount })),
    agent: agentName(ledger, record),
    test,
    follows,
  };
}

function recordTaken(ledger: LedgerContext, order: OrderRecord, url: string, { reference, total }: TakenOrder): void {
  amendShopOrder(ledger, order.id, { shop_url: url, reference, unsure_until: undefined, refused: undefined });
  writeMeta(ledger, LAST_TAKEN, { url, reference } satisfies LastTaken);
  // No agent sees this, so it is no revision of the order.
  run(ledger, "UPDATE orders SET data = json_set(data, '$.shop_order', ?) WHERE id = ?", reference, order.id);
  sourceLearnt(ledger, order);
  // A count that was read meanwhile had these units taken off it a second time.
  rereadProducts(ledger, order.lines);
  if (total === undefined || total === order.total) return;
  const { id: order_id, number, currency } = order;
  const money = (amount: number): string => formatMoney(amount, currency, getSettings(ledger).locale);
  const message = `The buyer of order ${number} was charged ${money(order.total)}, but the shop works out ${money(total)} for it (its order ${reference}). Compare the prices, tax and shipping of the two, and correct the shop's books.`;
  raiseAlert(ledger, "shop_total", order_id, { message, order_id, amount: Math.abs(total - order.total), currency });
}

/** A restored store must connect again, and an order from before that may have been sent since the backup was taken. */
function mayHaveBeenSent(ledger: LedgerContext, { created_at }: OrderRecord, { unsure_until }: ShopOrder): boolean {
  return unsure_until !== undefined || created_at <= (linkOf(ledger)?.connected_at ?? created_at);
}

async function place(
  ledger: LedgerContext,
  orders: ShopOrders,
  url: string,
  sale: Sale,
  sent: ShopOrder,
): ShopResult<Outcome> {
  const { record } = sale;
  const searchedAt = Date.now();
  const search =
    orders.find && (mayHaveBeenSent(ledger, record, sent) ? await orders.find(sale) : { found: undefined });
  if (search && isFailure(search)) return search;
  const { found } = search ?? {};
  if (found) {
    transact(ledger, () => {
      recordTaken(ledger, record, url, found);
      // Its webhooks until now named an order that the store did not know.
      queueNotices(ledger, "order", [found.reference]);
    });
    return DONE;
  }
  if (search && searchedAt < (sent.unsure_until ?? 0))
    return {
      waits: "The shop did not answer the last try, and may still be working on it. It will be searched again.",
    };
  if ((search || sent.refused) && statusOf(readOrder(ledger, record.id) ?? record) === "canceled") {
    transact(ledger, () => {
      amendShopOrder(ledger, record.id, { withheld: true });
      sourceLearnt(ledger, record);
      rereadProducts(ledger, record.lines);
    });
    return DONE;
  }
  const startedAt = Date.now();
  const until = (kind: keyof typeof UNSURE): number => startedAt + UNSURE[kind] * shopTimeout(ledger.env);
  const last = readMeta<LastTaken>(ledger, LAST_TAKEN);
  const follows = sent.unsure_until === undefined && last?.url === url ? last.reference : sent.follows;
  // The runtime makes this durable before the request leaves.
  amendShopOrder(ledger, record.id, { unsure_until: until("killed"), refused: undefined, follows });
  const taken = await orders.place({ ...sale, follows });
  if (isFailure(taken)) {
    const unsure_until = until(taken.failure === "slow" ? "slow" : "cut");
    // A no says nothing of an earlier try whose reply was lost.
    const refused = taken.failure === "refused" && (sent.refused || sent.unsure_until === undefined);
    amendShopOrder(ledger, record.id, { unsure_until, refused });
    return taken;
  }
  transact(ledger, () => recordTaken(ledger, record, url, taken));
  return DONE;
}

function updateOf(order: OrderRecord, id: string): OrderUpdate | undefined {
  const event = order.events.find((entry) => entry.id === id);
  if (event) {
    const { line_items, carrier, tracking_number, tracking_url } = event;
    const whole = order.lines.every((line) => unshipped(line) === 0);
    return { id, type: "shipment", line_items, whole, carrier, tracking_number, tracking_url };
  }
  const index = order.adjustments.findIndex((entry) => entry.id === id);
  const adjustment = order.adjustments[index];
  if (!adjustment) return undefined;
  const { type, description: reason } = adjustment;
  // A refund that came with a cancellation or a return is for those units.
  const previous = order.adjustments[index - 1];
  const units = adjustment.line_items ?? (previous?.occurred_at === adjustment.occurred_at ? previous.line_items : []);
  const line_items = (units ?? []).map((unit) => ({ id: unit.id, quantity: Math.abs(unit.quantity) }));
  if (type === "refund") return { id, type, line_items, amount: refundAmount(adjustment), reason };
  if (type === "return") return { id, type, line_items, reason };
  return {
    id,
    type: "cancellation",
    line_items,
    reason,
    whole: order.lines.every((line) => line.canceled === line.quantity),
  };
}

/** Reads what has happened to an order in the shop, and acts on it. */
export async function readNews(ledger: LedgerContext, orders: ShopOrders, sent: ShopOrder): ShopResult<{ done: true }> {
  const order = readOrder(ledger, sent.order_id);
  if (!order || !orders.read || sent.reference === undefined) return DONE;
  const news = await orders.read(sent.reference, saleOf(ledger, order, sent));
  if (isFailure(news)) return news;
  transact(ledger, () => applyOrderNews(ledger, { ...news, order_id: order.id }));
  return DONE;
}

async function tell(
  ledger: LedgerContext,
  orders: ShopOrders,
  id: string,
  sale: Sale,
  sent: ShopOrder,
): ShopResult<Outcome> {
  const update = updateOf(sale.record, id);
  if (!update || sent.reference === undefined) return DONE;
  // The shop may have shipped what is being canceled, or have made this refund itself.
  if (update.type === "cancellation" || isFromProcessor(id)) {
    const read = await readNews(ledger, orders, sent);
    if (isFailure(read) && read.failure !== "refused") return read;
  }
  const seen = (): string[] => readShopOrder(ledger, "order_id", sent.order_id)?.seen ?? [];
  if (seen().includes(id)) return DONE;
  const told = await orders.update(sent.reference, update, sale);
  if (isFailure(told)) return told;
  transact(ledger, () => {
    amendShopOrder(ledger, sent.order_id, { seen: [...seen(), id] });
    rereadProducts(ledger, sale.record.lines);
  });
  return DONE;
}

export function alertUnsent(
  ledger: LedgerContext,
  { id, number }: Pick<OrderRecord, "id" | "number">,
  why: string,
): void {
  const message = `The shop has not heard all about order ${number}, and will not, since ${why}. Compare the two, and bring the shop up to date by hand.`;
  raiseAlert(ledger, "shop_unsent", id, { message, order_id: id });
}

/** One try at giving the shop an order, or word of a change to it. Resolves to why it still waits, or to nothing. */
export async function deliverToShop(
  ledger: LedgerContext,
  id: string,
  order: OrderRecord,
): Promise<string | undefined> {
  const outcome = await withShop<Outcome>(ledger, async ({ orders }, { url }) => {
    const sent = readShopOrder(ledger, "order_id", order.id);
    if (!sent || !orders) {
      transact(ledger, () => alertUnsent(ledger, order, "the store is now connected differently"));
      return DONE;
    }
    if (sent.withheld || (id === order.id && sent.reference !== undefined)) return DONE;
    const sale = saleOf(ledger, order, sent);
    return id === order.id ? place(ledger, orders, url, sale, sent) : tell(ledger, orders, id, sale, sent);
  });
  if ("done" in outcome) return undefined;
  const what = id === order.id ? `Order ${order.number}` : `A change to order ${order.number}`;
  return `${what} has not reached the shop, and the store keeps trying. ${"waits" in outcome ? outcome.waits : outcome.message}`;
}
