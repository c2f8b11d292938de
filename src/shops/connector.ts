import type { MerchantOrder } from "../../contracts/merchant/orders.ts";
import type { CatalogProduct } from "../../contracts/merchant/products.ts";
import type { ShopConnection } from "../../contracts/merchant/shop/connection.ts";
import type { OrderNews, ShopNews } from "../../contracts/merchant/shop/news.ts";
import type { OrderRecord } from "../commerce/orders/order.ts";
import type { QuoteOutcome, QuoteQuestion } from "../commerce/outside/quote.ts";

/**
 * Why a shop gave no usable answer. `challenged` is a firewall's or a login's page in place of the API, `garbled` is
 * a reply of the wrong shape, and `refused` is the shop's own no to this one request.
 */
export interface ShopFailure {
  failure: "slow" | "down" | "challenged" | "unauthorized" | "garbled" | "refused";
  /** What is wrong and what to do, for the merchant. It reaches alerts, so it holds no key and no buyer's data. */
  message: string;
}

export type ShopResult<T> = Promise<T | ShopFailure>;

export interface ShopRequest {
  method?: "GET" | "POST" | "PUT" | "DELETE";
  url: string;
  headers?: Record<string, string>;
  /** JSON text. */
  body?: string | undefined;
}

/** A reply that held JSON, with a status of 2xx, or of 4xx other than 401, 403 and 429. */
export interface ShopReply {
  status: number;
  headers: Headers;
  json: unknown;
}

/** What a check of the keys learned. It is stored, and backups hold it, so it has no secret. */
export interface ShopFacts {
  /** Left out, the store's own. */
  currency?: string | undefined;
  /** Whether the shop's prices hold tax. Left out, as the store's settings say. */
  tax_included?: boolean | undefined;
  /** Whatever else the connector needs to remember, such as the unit of weight. */
  notes?: Record<string, string> | undefined;
  warnings?: string[] | undefined;
}

/** All that a connector is given. It keeps nothing between calls. */
export interface ShopAccess extends Omit<ShopConnection, "replace"> {
  /** Empty during the first `check`. */
  facts: ShopFacts;
  /** Made by the store, for a shop that lets it choose what webhooks are signed with. */
  webhookSecret: string;
  /** The only way to the shop: guarded, timed, and with any noise around the JSON taken off. */
  send(request: ShopRequest): ShopResult<ShopReply>;
}

/** The shop's own id for each variant, by the store's. A variant that did not come from the shop has none. */
export type References = Readonly<Record<string, string>>;

export interface ShopProduct {
  /** The shop's own id, as its webhooks name it. */
  reference: string;
  /** With every variant: those that it had before and lacks here are hidden. */
  product: CatalogProduct;
  variants: References;
}

export interface CatalogPage {
  products: ShopProduct[];
  /** The references of products that are deleted, or that cannot be sold here. They are hidden. */
  gone?: string[] | undefined;
  warnings?: string[] | undefined;
  /** Absent on the last page. */
  next?: string | undefined;
}

export interface ShopCatalog {
  /** Every product or, with `since`, those changed from then on. After a whole reading, what it lacked is hidden. */
  list(range: { since?: number | undefined; cursor?: string | undefined }): ShopResult<CatalogPage>;
  /** The present state of up to 20 products that webhooks named. */
  read(references: string[]): ShopResult<CatalogPage>;
}

export interface Units {
  variant_id: string;
  quantity: number;
}

export interface StockAnswer {
  /** The variants of which the shop cannot sell as many as were asked for, with how many it can. */
  short: { variant_id: string; available: number }[];
}

export interface Sale {
  /** The reference of an order that the shop had before this one was first sent. A search need go back no further. */
  follows?: string | undefined;
  /** As it was paid. `record` has each line's `subtotal`, `discount` and `paid`, the destination and the shipping. */
  order: MerchantOrder;
  record: OrderRecord;
  references: References;
  /** What each coupon took off. */
  discounts: { code?: string | undefined; title: string; amount: number }[];
  /** The agent's name, for people. `order.platform` is its profile's URL. */
  agent: string;
  /** No real money paid for it, and the shop's staff must be able to see that. */
  test: boolean;
}

export interface TakenOrder {
  /** The shop's own id. */
  reference: string;
  /** What the shop has on record, in minor units. The merchant is alerted if it is not what was charged. */
  total?: number | undefined;
}

/** Something that happened in the store. What came from the shop is never reported back to it. */
export type OrderUpdate = { id: string; line_items: { id: string; quantity: number }[] } & (
  | { type: "refund"; amount: number; reason?: string | undefined }
  /** `whole` says that nothing is left of the order. The money follows as a `refund`. */
  | { type: "cancellation"; whole: boolean; reason?: string | undefined }
  | { type: "return"; reason?: string | undefined }
  /** `whole` says that nothing is left to ship. */
  | { type: "shipment"; whole: boolean; carrier?: string; tracking_number?: string; tracking_url?: string }
);

export interface OrderRange {
  since: number;
  cursor?: string | undefined;
  /** The reference under which the shop took one of the store's orders, if it has. */
  referenceOf(orderId: string): string | undefined;
}

export interface ShopOrders {
  /**
   * Looks for the order by the store's id. It is called before every `place` but the first, so it must find an order
   * whose reply was lost, and finish one that was left half made. A shop that takes each id once needs none.
   */
  find?(sale: Sale): ShopResult<{ found: TakenOrder | undefined }>;
  place(sale: Sale): ShopResult<TakenOrder>;
  /** May be called again with the same `update.id`, and must record it once. It moves no money. */
  update(reference: string, update: OrderUpdate, sale: Sale): ShopResult<{ done: true }>;
  /** All that has happened to the order there, without what `update` recorded. */
  read?(reference: string, sale: Sale): ShopResult<Omit<OrderNews, "order_id">>;
  /** The references of orders changed from `since` on. Those that are not the store's are ignored. */
  changed?(range: OrderRange): ShopResult<{ orders: string[]; next?: string }>;
}

/**
 * What a webhook says. Webhooks come late and out of order, so one that names references only has the store read
 * them. `news` is for a shop that cannot be read. A `rejected` one gets 401, and an `invalid` one 400.
 */
export type ShopNotice =
  | { products?: string[]; orders?: string[]; news?: ShopNews }
  | { rejected: string }
  | { invalid: string; path?: string | undefined };

/** The merchant's own system. Each method makes its requests one after another, and returns a failure as a value. */
export interface Connector {
  /** Proves the keys. It runs on connecting and before each sweep. */
  check(): ShopResult<ShopFacts>;
  /** Leaves exactly one working set of webhooks to `url`. It runs on connecting and before each whole reading. */
  subscribe?(url: string): ShopResult<{ done: true }>;
  unsubscribe?(url: string): ShopResult<{ done: true }>;
  readWebhook?(webhook: { headers: Headers; body: string }): Promise<ShopNotice>;
  catalog?: ShopCatalog;
  /** Tax, shipping and coupons, all three. `declined` is for what is wrong with this basket, not with the shop. */
  quote?(
    question: QuoteQuestion,
    references: References,
  ): ShopResult<Extract<QuoteOutcome, { answer: object }> | { declined: "address" | "refused"; fault?: string }>;
  /** Each variant is named once. */
  checkStock?(units: Units[], references: References): ShopResult<StockAnswer>;
  orders?: ShopOrders;
  /** The shop's own checkout with these things in it, or nothing if it cannot hold them. It needs no keys. */
  cartUrl?(cart: { lines: Units[]; codes: string[] }, references: References): string | undefined;
}

export type ConnectorFactory = (access: ShopAccess) => Connector;

export function isFailure(result: object): result is ShopFailure {
  return "failure" in result;
}
