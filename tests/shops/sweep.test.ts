import { afterAll, afterEach, expect, test, vi } from "vitest";
import { allProducts } from "../cli/run.ts";
import { line } from "../support/agent.ts";
import { startLiveStore } from "../support/live-store.ts";
import { openWooCommerce } from "../support/woocommerce.ts";

// These tests fill the shop with products, so it is always the fake.
vi.hoisted(() => vi.stubEnv("WOO_URL", ""));

// No webhook is ever sent here, so all that the store learns comes from its sweeps.
const woo = await openWooCommerce();
const live = await startLiveStore({ settings: { shop: { pricing: "tables" } } });
const { store } = live;
const { merchant } = store;
afterAll(() => Promise.all([live.stop(), woo.close()]));
afterEach(() => {
  woo.front.intercept = undefined;
});

const connection = { connector: "woocommerce", url: woo.front.url, key: woo.key, secret: woo.secret };
const ids = [];
for (let count = 0; count < 90; count++) {
  const product = { name: `Mug ${count}`, regular_price: "10.00", manage_stock: true, stock_quantity: 20 };
  ids.push(String((await woo.call("POST", "products", product)).id));
}

const onSale = async () => (await allProducts(store)).flatMap(({ id, hidden }) => (hidden ? [] : id)).toSorted();
const quiet = () =>
  expect.poll(() => merchant.getShop()).toSatisfy(({ running_sync, waiting }) => !running_sync && !waiting.notices);

test("a first reading goes on by itself after the store is killed, and hides other products only once it is whole", async () => {
  const own = await live.newItem();
  const { promise: stalled, resolve } = Promise.withResolvers();
  let pages = 0;
  woo.front.intercept = ({ route }, proceed) => {
    if (route !== "GET products" || ++pages !== 2) return proceed();
    resolve();
    return "hang";
  };
  await merchant.connectShop({ ...connection, replace: true });
  await stalled;
  expect(await onSale()).toContain(own);
  await store.restart();
  await quiet();
  expect(await onSale()).toEqual(ids.toSorted());
  expect((await merchant.getShop()).last_sync).toMatchObject({ full: true, products: 90 });
});

test("a sweep finds the changes whose webhooks were lost, and a whole one finds a deletion", async () => {
  const [changed, deleted] = ids;
  await woo.call("PUT", `products/${changed}`, { regular_price: "12.00", stock_quantity: 4 });
  await woo.call("DELETE", `products/${deleted}?force=true`);
  expect((await merchant.syncShop({})).last_sync.full).toBe(false);
  expect((await merchant.getCatalogProduct({ id: changed })).variants).toMatchObject([{ price: 1200, stock: 4 }]);
  await merchant.syncShop({ full: true });
  expect(await onSale()).toEqual(ids.filter((id) => id !== deleted).toSorted());
});

test("a shop that fails in the middle of a whole reading hides nothing", async () => {
  const before = await onSale();
  let pages = 0;
  woo.front.intercept = ({ route }, proceed) =>
    route === "GET products" && ++pages > 1 ? { status: 200, body: '[{"id":1,"name":"cut sh' } : proceed();
  expect((await merchant.syncShop({ full: true })).state).toBe("garbled");
  expect(await onSale()).toEqual(before);
  expect((await merchant.listAlerts({ kind: "shop_connection" })).items).toHaveLength(1);
  woo.front.intercept = undefined;
  expect((await merchant.syncShop({})).state).toBe("ok");
  expect((await merchant.listAlerts({ kind: "shop_connection" })).items).toEqual([]);
});

test("units are taken off once, before and after the shop has the order, and a sweep finds its refund", async () => {
  const item = ids[5];
  woo.front.intercept = ({ route }, proceed) => (route === "GET orders" ? { status: 503, body: "" } : proceed());
  const { id, charge } = await live.newOrder({ line_items: [line(item, 3)] });
  await merchant.syncShop({ full: true });
  expect((await live.stockOf(item)).stock).toBe(17);
  woo.front.intercept = undefined;
  await expect.poll(async () => (await merchant.syncShop({})).waiting.orders).toBe(0);
  await merchant.syncShop({ full: true });
  expect([(await live.stockOf(item)).stock, (await woo.call("GET", `products/${item}`)).stock_quantity]).toEqual([
    17, 17,
  ]);

  const [there] = await woo.ordersFor(id);
  await woo.call("POST", `orders/${there.id}/refunds`, { amount: "2.00", api_refund: false });
  await merchant.syncShop({});
  await merchant.syncShop({});
  await expect.poll(() => live.refundsOf(charge)).toEqual([200]);
  expect((await merchant.getMerchantOrder({ id })).refunded).toBe(200);
});

test("an order that is canceled while the shop is down never appears there, and its units come back", async () => {
  const item = ids[6];
  woo.front.intercept = () => ({ status: 503, body: "" });
  const { id, charge } = await live.newOrder({ line_items: [line(item, 2)] });
  await merchant.cancelOrderItems({ id });
  await expect.poll(() => live.refundsOf(charge)).toEqual([charge.amount]);
  woo.front.intercept = undefined;
  await expect.poll(async () => (await merchant.syncShop({})).waiting).toMatchObject({ orders: 0, updates: 0 });
  await quiet();
  expect([await woo.ordersFor(id), (await live.stockOf(item)).stock]).toEqual([[], 20]);
});
