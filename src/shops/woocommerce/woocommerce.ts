import { sum } from "../../commerce/money.ts";
import type { Connector, ShopAccess } from "../connector.ts";
import { apiOf, homeOf, orFailure } from "./api.ts";
import { checkStock } from "./cart.ts";
import { listProducts, readProducts } from "./catalog.ts";
import { check } from "./check.ts";
import { newsOf } from "./news.ts";
import { changedOrders, find, place } from "./placing.ts";
import { quote } from "./quote.ts";
import { record } from "./updates.ts";
import { itemOf } from "./values.ts";
import { readWebhook, subscribe, unsubscribe } from "./webhooks.ts";

export function wooCommerce(access: ShopAccess): Connector {
  const { facts, webhookSecret } = access;
  const api = apiOf(access);
  return {
    check: () => orFailure(() => check(access)),
    subscribe: (url) => orFailure(() => subscribe(api, url, webhookSecret)),
    unsubscribe: (url) => orFailure(() => unsubscribe(api, url)),
    readWebhook: ({ headers, body }) => readWebhook(webhookSecret, headers, body),
    catalog: {
      list: (range) => orFailure(() => listProducts(api, facts, range)),
      read: (references) => orFailure(() => readProducts(api, facts, references)),
    },
    quote: (question, references) => orFailure(() => quote(api, question, references)),
    checkStock: (units, references) => orFailure(() => checkStock(api, units, references)),
    orders: {
      find: (sale) => orFailure(async () => ({ found: await find(api, sale) })),
      place: (sale) => orFailure(() => place(api, sale)),
      update: (reference, update, sale) => orFailure(() => record(api, reference, update, sale)),
      read: (reference, sale) => orFailure(() => newsOf(api, reference, sale)),
      changed: (range) => orFailure(() => changedOrders(api, range)),
    },
    cartUrl({ lines, codes: [coupon] }, references) {
      const products: string[] = [];
      for (const [variant, same] of Map.groupBy(lines, ({ variant_id }) => variant_id)) {
        const item = itemOf(references[variant]);
        if (!item || item.open.length > 0) return undefined;
        products.push(`${item.id}:${sum(same.map(({ quantity }) => quantity))}`);
      }
      if (products.length === 0) return undefined;
      const page = facts.notes?.permalinks === "plain" ? "?checkout-link=true&" : "checkout-link/?";
      return `${homeOf(access)}${page}products=${products.join()}${coupon ? `&coupon=${encodeURIComponent(coupon)}` : ""}`;
    },
  };
}
