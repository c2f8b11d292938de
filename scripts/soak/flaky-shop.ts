import { createHmac } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import type { Chance } from "./chance.ts";
import { type Connection, insist } from "./clients.ts";
import { PAYMENT_TIMEOUT_MS } from "./flaky-stripe.ts";

/** The fake has no types, so it is loaded by a name that the compiler does not follow, and described here. */
const FAKE = "../../tests/support/fake-woocommerce.ts";
const FAULT_ODDS = 0.02;
const FAULTS = ["errors", "timeouts", "lost replies", "late arrivals"] as const;
const SHOP_TIMEOUT_MS = 2 * PAYMENT_TIMEOUT_MS;
const CRON_MS = 5000;
const WEBHOOKS_AT_ONCE = 8;

export interface ShopProduct {
  id: number;
  regular_price: string;
  stock_quantity: number;
}

export interface ShopOrder {
  id: number;
  transaction_id: string;
  total: string;
  date_paid_gmt: string | null;
  line_items: { product_id?: number }[];
  refunds: { amount: string }[];
}

type Reply = { status: number; body?: { note?: string } };
type Answer = Reply | "drop" | "hang";
type Interceptor = (request: IncomingMessage, proceed: () => Reply) => Answer | Promise<Answer>;

export interface FakeShop {
  url: string;
  key: string;
  secret: string;
  intercept: Interceptor | undefined;
  shop: {
    products: ShopProduct[];
    orders: ShopOrder[];
    taxes: object[];
    queue: { webhook: { topic: string; secret: string; delivery_url: string }; payload(): object }[];
    add(list: object[], fields: object): unknown;
    find<T>(list: T[], id: string): T;
    addProduct(fields: object): ShopProduct;
    touch(product: ShopProduct): unknown;
    moveStock(id: number | undefined, units: number): void;
  };
  stop(): Promise<void>;
}

export async function startShop(): Promise<FakeShop> {
  return (await import(FAKE)).startFakeWooCommerce();
}

/** A return is only a note in the shop, so its staff put the unit back. The run returns one unit of the first line. */
export function staffOf({ shop }: FakeShop): Interceptor {
  return ({ method, url = "" }, proceed) => {
    const reply = proceed();
    const [, id] = (method === "POST" && /\/orders\/(\d+)\/notes/.exec(url)) || [];
    if (id && reply.body?.note?.startsWith("Returned"))
      shop.moveStock(shop.find(shop.orders, id).line_items[0]?.product_id, 1);
    return reply;
  };
}

export function shopFaults(fake: FakeShop, chance: Chance, { journal }: Connection): Interceptor {
  const staff = staffOf(fake);
  return async (request, proceed) => {
    if (!chance.odds(FAULT_ODDS)) return staff(request, proceed);
    const placing = request.method === "POST" && /\/orders\?/.test(request.url ?? "");
    const picked = chance.pick(FAULTS);
    const fault = picked === "late arrivals" && !placing ? "lost replies" : picked;
    journal.count(`shop ${fault}`);
    if (fault === "errors") return { status: 500, body: {} };
    if (fault === "timeouts") return "hang";
    if (fault === "late arrivals") await sleep(SHOP_TIMEOUT_MS * chance.between(1, 2), undefined, { ref: false });
    await staff(request, proceed);
    return "drop";
  };
}

/** The shop's cron, which sends each thing's present state once however often it changed. It ends with the run. */
export async function sendShopWebhooks({ shop }: FakeShop, connection: Connection): Promise<void> {
  while (!connection.signal.aborted) {
    await sleep(CRON_MS);
    const due = new Map(shop.queue.splice(0).map(({ webhook, payload }) => [JSON.stringify(payload()), webhook]));
    const unsent = due.entries();
    const sender = async (): Promise<void> => {
      for (const [body, { topic, secret, delivery_url }] of unsent) {
        const signature = createHmac("sha256", secret).update(body).digest("base64");
        const headers = { "x-wc-webhook-topic": topic, "x-wc-webhook-signature": signature };
        const { ok, status } = await insist(new Request(delivery_url, { method: "POST", headers, body }), connection);
        if (!ok) connection.journal.wrongReplies.push(`The shop's webhook was answered with ${status}.`);
        connection.journal.count("shop webhooks");
      }
    };
    await Promise.all(Array.from({ length: WEBHOOKS_AT_ONCE }, sender));
  }
}
