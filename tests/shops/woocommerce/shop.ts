import { afterAll, afterEach, expect, vi } from "vitest";
import { line, readyCheckout, totalOf } from "../../support/agent.ts";
import { startLiveStore } from "../../support/live-store.ts";
import { openWooCommerce } from "../../support/woocommerce.ts";

// One shop and one store for the whole suite: the fake or, with WOO_URL, a real shop. See docs/woocommerce.md.
export const woo = await openWooCommerce();
export const live = await startLiveStore({ vars: { PAYMENT_TIMEOUT_MS: woo.fake ? "1000" : "5000" } });
export const { store, agent, stripe } = live;
export const { merchant } = store;
if (!woo.fake) vi.setConfig({ testTimeout: 240_000 });
afterEach(() => {
  woo.front.intercept = undefined;
  stripe.intercept = undefined;
});
afterAll(async () => {
  await merchant.disconnectShop({ force: true }).finally(() => Promise.all([live.stop(), woo.close()]));
});

export const run = crypto.randomUUID().slice(0, 8);
export const COUPON = `ten-${run}`;
export const connection = { connector: "woocommerce", url: woo.front.url, key: woo.key, secret: woo.secret };
export const cents = (decimal) => Math.round(Number(decimal) * 100);

await woo.set("general", "currency", "USD");
await woo.set("general", "calc_taxes", "yes");
await woo.set("general", "default_country", "US:CA");
await woo.set("tax", "prices_include_tax", "no");
await woo.create("taxes", { country: "US", state: "CA", rate: "7.25", name: "State", priority: 1 });
await woo.create("taxes", { country: "US", state: "CA", rate: "1.5", name: "County", priority: 2, shipping: false });
await woo.create("taxes", { country: "DE", state: "DE-BY", rate: "19", name: "MwSt" });
const zone = await woo.create("shipping/zones", { name: `Tillhouse ${run}`, order: 0 });
await woo.call(
  "PUT",
  `shipping/zones/${zone.id}/locations`,
  ["US", "DE"].map((code) => ({ code, type: "country" })),
);
const rate = (method_id, title, cost) =>
  woo.call("POST", `shipping/zones/${zone.id}/methods`, { method_id, settings: { title, cost } });
export const express = await rate("flat_rate", "Express", "12.50");
await rate("flat_rate", "Post", "4.99");
await rate("local_pickup", "Collect", "0");
await woo.create("coupons", { code: COUPON, discount_type: "percent", amount: "10" });

const counted = (stock_quantity) => ({ manage_stock: true, stock_quantity });
export const tee = await woo.create("products", {
  ...{ name: "Tee & Co", type: "variable", ...counted(7) },
  attributes: [{ name: "Size", variation: true, options: ["S", "M", "L"] }],
});
const size = (option, more) =>
  woo.call("POST", `products/${tee.id}/variations`, {
    regular_price: "21.99",
    attributes: [{ name: "Size", option }],
    ...more,
  });
export const [small, medium, large] = [
  await size("S", { sale_price: "17.33", ...counted(500) }),
  await size("M"),
  await size("L"),
];
export const mug = await woo.create("products", { name: "Mug", regular_price: "8.45", ...counted(500) });

export async function sweep(full = false) {
  let status = await merchant.syncShop({ full });
  while (status.running_sync && status.state === "ok") status = await merchant.syncShop({});
  return status;
}
export const until = (check) =>
  vi.waitFor(check, { timeout: woo.fake ? 20_000 : 90_000, interval: woo.fake ? 50 : 500 });
/** Waits for the shop's webhooks to bring something about. A shop that cannot reach this machine is swept instead. */
export const told = (check) =>
  until(async () => {
    await (woo.sendsWebhooks ? woo.fake?.runCron() : sweep());
    return check();
  });
/** Retries what waits, and returns once nothing does. */
export const settled = () =>
  until(async () => {
    await woo.fake?.runCron();
    expect((await sweep()).waiting).toMatchObject({ orders: 0, updates: 0, notices: 0 });
  });

export const variantOf = async (product, { id } = product) =>
  (await merchant.getCatalogProduct({ id: String(product.id) })).variants.find((each) => each.id === String(id));
export const units = ({ id }, quantity = 1) => line(String(id), quantity);
export const checkoutOf = (changes) =>
  agent.createCheckout(readyCheckout({ line_items: [units(small, 3), units(mug)], ...changes }));
export const withCoupon = { discounts: { codes: [COUPON.toUpperCase()] } };
export const alertsOn = async (id) => (await merchant.listAlerts({})).items.filter(({ order_id }) => order_id === id);
export const refundsAsAgent = async (id) =>
  (await agent.getOrder(id)).adjustments
    .filter(({ type }) => type === "refund")
    .map((each) => [totalOf(each), each.status]);

/** The one order in the shop, once it is paid, and the one charge. */
export async function placed(checkout) {
  const { order } = await agent.getCheckout(checkout.id);
  const there = await until(async () => {
    const copies = await woo.ordersFor(order.id);
    expect(copies.map(({ status }) => status)).toEqual(["processing"]);
    expect((await merchant.getShop()).waiting.orders).toBe(0);
    return copies[0];
  });
  const charges = stripe.chargesOf(checkout.id);
  expect(charges.map(({ amount }) => amount)).toEqual([totalOf(checkout)]);
  expect(cents(there.total)).toBe(totalOf(checkout));
  return { id: order.id, there, path: `orders/${there.id}`, charge: charges[0], checkout };
}

export async function buy(changes = {}) {
  const checkout = await checkoutOf(changes);
  expect(await live.pay(checkout.id)).toMatchObject({ status: "completed" });
  return placed(checkout);
}

export const which = woo.fake ? "the fake WooCommerce" : `the WooCommerce at ${woo.url}`;
