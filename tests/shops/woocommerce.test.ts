import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { address, buyer, codesOf, line, readyCheckout, shipTo, totalOf } from "../support/agent.ts";
import { startLiveStore } from "../support/live-store.ts";
import { openWooCommerce } from "../support/woocommerce.ts";

// These run against the fake or, with WOO_URL, a real shop. See docs/woocommerce.md.
const woo = await openWooCommerce();
const live = await startLiveStore({ vars: { PAYMENT_TIMEOUT_MS: woo.fake ? "1000" : "5000" } });
const { store, agent, stripe } = live;
const { merchant } = store;
if (!woo.fake) vi.setConfig({ testTimeout: 240_000 });
afterEach(() => {
  woo.front.intercept = undefined;
  stripe.intercept = undefined;
});
afterAll(async () => {
  await merchant.disconnectShop({ force: true }).finally(() => Promise.all([live.stop(), woo.close()]));
});

const run = crypto.randomUUID().slice(0, 8);
const COUPON = `ten-${run}`;
const connection = { connector: "woocommerce", url: woo.front.url, key: woo.key, secret: woo.secret };
const cents = (decimal) => Math.round(Number(decimal) * 100);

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
const express = await rate("flat_rate", "Express", "12.50");
await rate("flat_rate", "Post", "4.99");
await rate("local_pickup", "Collect", "0");
await woo.create("coupons", { code: COUPON, discount_type: "percent", amount: "10" });

const counted = (stock_quantity) => ({ manage_stock: true, stock_quantity });
const tee = await woo.create("products", {
  ...{ name: "Tee & Co", type: "variable", ...counted(7) },
  attributes: [{ name: "Size", variation: true, options: ["S", "M", "L"] }],
});
const size = (option, more) =>
  woo.call("POST", `products/${tee.id}/variations`, {
    regular_price: "21.99",
    attributes: [{ name: "Size", option }],
    ...more,
  });
const [small, medium, large] = [
  await size("S", { sale_price: "17.33", ...counted(500) }),
  await size("M"),
  await size("L"),
];
const mug = await woo.create("products", { name: "Mug", regular_price: "8.45", ...counted(500) });

async function sweep(full = false) {
  let status = await merchant.syncShop({ full });
  while (status.running_sync && status.state === "ok") status = await merchant.syncShop({});
  return status;
}
const until = (check) => vi.waitFor(check, { timeout: woo.fake ? 20_000 : 90_000, interval: woo.fake ? 50 : 500 });
/** Waits for the shop's webhooks to bring something about. A shop that cannot reach this machine is swept instead. */
const told = (check) =>
  until(async () => {
    await (woo.sendsWebhooks ? woo.fake?.runCron() : sweep());
    return check();
  });
/** Retries what waits, and returns once nothing does. */
const settled = () =>
  until(async () => {
    await woo.fake?.runCron();
    expect((await sweep()).waiting).toMatchObject({ orders: 0, updates: 0, notices: 0 });
  });

const variantOf = async (product, { id } = product) =>
  (await merchant.getCatalogProduct({ id: String(product.id) })).variants.find((each) => each.id === String(id));
const units = ({ id }, quantity = 1) => line(String(id), quantity);
const checkoutOf = (changes) =>
  agent.createCheckout(readyCheckout({ line_items: [units(small, 3), units(mug)], ...changes }));
const withCoupon = { discounts: { codes: [COUPON.toUpperCase()] } };
const alertsOn = async (id) => (await merchant.listAlerts({})).items.filter(({ order_id }) => order_id === id);
const refundsAsAgent = async (id) =>
  (await agent.getOrder(id)).adjustments
    .filter(({ type }) => type === "refund")
    .map((each) => [totalOf(each), each.status]);

/** The one order in the shop, once it is paid, and the one charge. */
async function placed(checkout) {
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

async function buy(changes = {}) {
  const checkout = await checkoutOf(changes);
  expect(await live.pay(checkout.id)).toMatchObject({ status: "completed" });
  return placed(checkout);
}

describe(`with ${woo.fake ? "the fake WooCommerce" : `the WooCommerce at ${woo.url}`}`, () => {
  test("connecting twice reads the catalog under the shop's ids, and leaves one set of webhooks", async () => {
    await merchant.connectShop(connection);
    const { webhook_url } = await merchant.connectShop(connection);
    expect(await sweep()).toMatchObject({ state: "ok" });
    expect(await merchant.getCatalogProduct({ id: String(tee.id) })).toMatchObject({
      title: "Tee & Co",
      variants: [
        { id: String(small.id), price: 1733, list_price: 2199, stock: 500, options: [{ name: "Size", label: "S" }] },
        { id: String(medium.id), price: 2199, stock: 7, shared_stock: true },
        { id: String(large.id), stock: 7, shared_stock: true },
      ],
    });
    const webhooks = (await woo.call("GET", "webhooks?per_page=100")).filter(
      (each) => each.delivery_url === webhook_url,
    );
    expect(webhooks.map(({ status }) => status)).toEqual(Array(6).fill("active"));
    expect(store.logs.join() + JSON.stringify(await merchant.getSettings())).not.toContain(woo.secret);
  });

  test("stock and a price changed there are seen here", async () => {
    await woo.call("PUT", `products/${tee.id}/variations/${small.id}`, { stock_quantity: 300 });
    await woo.call("PUT", `products/${tee.id}/variations/${large.id}`, { regular_price: "23.50" });
    await told(async () => {
      expect(await variantOf(tee, small)).toMatchObject({ stock: 300 });
      expect(await variantOf(tee, large)).toMatchObject({ price: 2350 });
    });
  });

  test("a taxed variation bought with a coupon is one order there, whose shipment and refund reach the agent", async () => {
    const { id, there, path, charge, checkout } = await buy(withCoupon);
    expect(checkout.totals.map(({ amount }) => amount)).toEqual([6044, -604, 499, 430, 81, 6450]);
    expect(checkout.fulfillment.methods[0].groups[0].options.map(({ title }) => title)).toEqual(["Post", "Express"]);
    expect(there).toMatchObject({
      ...{ total_tax: "5.11", fee_lines: [], coupon_lines: [{ code: COUPON }], billing: { email: buyer.email } },
      line_items: [{ variation_id: small.id, quantity: 3 }, { product_id: mug.id }],
      shipping: { address_1: address.street_address, state: "CA" },
    });
    expect(there.payment_method_title).toContain(new URL(agent.profileUrl).host);

    const value = [{ tracking_id: "a", tracking_provider: "UPS", tracking_number: "1Z999AA10123456784" }];
    await woo.call("PUT", path, { status: "completed", meta_data: [{ key: "_wc_shipment_tracking_items", value }] });
    const line_items = [{ id: there.line_items[1].id, quantity: 1, refund_total: 7.61 }];
    await woo.call("POST", `${path}/refunds`, { amount: "8.27", reason: "Chipped", line_items, api_refund: false });
    await told(async () => expect(await refundsAsAgent(id)).toEqual([[-827, "completed"]]));
    await settled();
    expect((await agent.getOrder(id)).fulfillment.events).toMatchObject([
      { type: "shipped", carrier: "UPS", tracking_number: "1Z999AA10123456784" },
    ]);
    expect(live.refundsOf(charge)).toEqual([827]);
    expect((await woo.call("GET", path)).refunds).toHaveLength(1);
    expect(await variantOf(tee, small)).toMatchObject({ stock: 297 });
    expect(await alertsOn(id)).toEqual([]);
  });

  test("a fulfillment ships its units alone, and a note to the customer gives the rest their tracking", async () => {
    const { id, there, path } = await buy({ fulfillment: shipTo(address, `flat_rate:${express.id}`) });
    expect(there.shipping_lines).toMatchObject([{ method_id: "flat_rate", total: "12.50" }]);
    const meta = { _items: [{ item_id: there.line_items[0].id, qty: 2 }], _tracking_number: "PART0001" };
    const meta_data = Object.entries(meta).map(([key, value]) => ({ key, value }));
    await woo.call("POST", `${path}/fulfillments`, { status: "fulfilled", is_fulfilled: true, meta_data });
    const events = async () => (await agent.getOrder(id)).fulfillment.events;
    await told(async () =>
      expect(await events()).toMatchObject([{ tracking_number: "PART0001", line_items: [{ quantity: 2 }] }]),
    );
    const note = "Shipped via DHL with tracking number JD0146000012: https://dhl.example/t?n=JD0146000012.";
    await woo.call("POST", `${path}/notes`, { note, customer_note: true });
    await woo.call("PUT", path, { status: "completed" });
    const rest = { carrier: "DHL", tracking_url: "https://dhl.example/t?n=JD0146000012" };
    await told(async () =>
      expect((await events())[1]).toMatchObject({ ...rest, line_items: [{ quantity: 1 }, { quantity: 1 }] }),
    );
  });

  test("an order canceled there is refunded once, even when staff then mark it refunded", async () => {
    const { id, path, charge, checkout } = await buy();
    await woo.call("PUT", path, { status: "cancelled" });
    await told(async () => expect(await refundsAsAgent(id)).toEqual([[-totalOf(checkout), "completed"]]));
    await woo.call("PUT", path, { status: "refunded" });
    await settled();
    expect(live.refundsOf(charge)).toEqual([totalOf(checkout)]);
  });

  test("a cancellation here is recorded there once, though replies are lost, and does not come back", async () => {
    const { id, path, charge, checkout } = await buy();
    const before = (await woo.call("GET", `products/${mug.id}`)).stock_quantity;
    woo.front.intercept = async ({ route }, proceed) => {
      const reply = await proceed();
      return route === "POST orders/#/refunds" ? "drop" : reply;
    };
    await merchant.cancelOrderItems({ id, line_items: [{ id: checkout.line_items[1].id, quantity: 1 }] });
    await until(async () => expect(await refundsAsAgent(id)).toEqual([[-919, "completed"]]));
    await settled();
    expect((await woo.call("GET", path)).refunds.map(({ total }) => Math.abs(cents(total)))).toEqual([919, 0]);
    expect((await woo.call("GET", `products/${mug.id}`)).stock_quantity).toBe(before + 1);

    await merchant.cancelOrderItems({ id });
    await until(async () => expect((await sweep()) && (await woo.call("GET", path)).status).toBe("refunded"));
    await settled();
    expect(live.refundsOf(charge)).toEqual([919, totalOf(checkout) - 919]);
    expect(await alertsOn(id)).toEqual([]);
  });

  test("what the shop has sold since the checkout was priced is not charged for", async () => {
    const { id } = await checkoutOf({ line_items: [units(medium, 3), units(large, 3)] });
    await woo.call("PUT", `products/${tee.id}`, { stock_quantity: 4 });
    expect(codesOf(await live.pay(id))).toContain("out_of_stock");
    expect(stripe.intentsOf(id)).toEqual([]);
  });

  test("a coupon for one use a buyer is taken once", async () => {
    const code = `once-${run}`;
    await woo.create("coupons", { code, discount_type: "fixed_cart", amount: "5", usage_limit_per_user: 1 });
    expect(totalOf((await buy({ discounts: { codes: [code] } })).checkout, "items_discount")).toBe(-500);
    expect(codesOf(await checkoutOf({ discounts: { codes: [code] } }))).toEqual(["discount_code_invalid"]);
  });

  test("with every request and every reply lost once, there is one order there and one charge", async () => {
    const checkout = await checkoutOf(withCoupon);
    const lost = new Set();
    woo.front.intercept = async ({ route, body }, proceed) => {
      const step = `${route} ${Object.keys(JSON.parse(body || "{}"))[0]}`;
      if (!/^(POST|PUT) orders/.test(route) || lost.has(`reply ${step}`)) return proceed();
      if (lost.has(`request ${step}`)) await proceed();
      lost.add(`${lost.has(`request ${step}`) ? "reply" : "request"} ${step}`);
      return "drop";
    };
    await live.pay(checkout.id);
    await settled();
    expect((await placed(checkout)).there.coupon_lines).toHaveLength(1);
    expect(lost.size).toBe(6);
  });

  test("with the store killed at each step, there is one order there and one charge", async () => {
    const checkout = await checkoutOf(withCoupon);
    const steps = [];
    let restarted;
    const killAt = (step, reply) => {
      if (steps.includes(step)) return reply;
      steps.push(step);
      restarted = store.restart();
      return "hang";
    };
    woo.front.intercept = async ({ route, body }, proceed) => {
      const reply = await proceed();
      if (route === "POST batch") return killAt("stock", reply);
      return /^(POST|PUT) orders/.test(route) ? killAt(Object.keys(JSON.parse(body))[0], reply) : reply;
    };
    stripe.intercept = (_, proceed) => {
      const reply = proceed();
      return stripe.chargesOf(checkout.id).length > 0 ? killAt("charge", reply) : reply;
    };
    await until(async () => {
      await restarted;
      expect((await live.pay(checkout.id).catch(() => agent.getCheckout(checkout.id))).status).toBe("completed");
    });
    await settled();
    await restarted;
    await placed(checkout);
    expect(steps).toEqual(["stock", "charge", "status", "coupon_lines", "set_paid"]);
  });

  test("a request that reaches the shop after its retry leaves no second order", async () => {
    const checkout = await checkoutOf();
    let late;
    woo.front.intercept = ({ route }, proceed) => {
      if (route !== "POST orders" || late) return proceed();
      late = proceed;
      return "drop";
    };
    await live.pay(checkout.id);
    await settled();
    await late();
    await sweep();
    await placed(checkout);
  });

  test("PHP's warnings around the JSON stop nothing", async () => {
    woo.front.intercept = async (_, proceed) => {
      const reply = await proceed();
      return {
        ...reply,
        body: `<br />\n<b>Warning</b>:  Undefined array key "x" [1] in <b>/p.php</b><br />\n${reply.body}`,
      };
    };
    await buy(withCoupon);
    expect((await merchant.getShop()).state).toBe("noisy");
  });

  test.for([
    ["challenged", { status: 403, body: "<!DOCTYPE html><title>Just a moment...</title>" }],
    ["down", { status: 503, body: "Error establishing a database connection" }],
    ["slow", "hang"],
  ])("a shop that is %s says so, and gets its order afterwards", async ([state, reply]) => {
    const checkout = await checkoutOf();
    woo.front.intercept = ({ route }, proceed) => (/cart|batch/.test(route) ? proceed() : reply);
    expect(await live.pay(checkout.id)).toMatchObject({ status: "completed" });
    await until(async () => expect(await merchant.getShop()).toMatchObject({ state, waiting: { orders: 1 } }));
    woo.front.intercept = undefined;
    await settled();
    await placed(checkout);
  });

  test("priced by the store's tables, the order has the charged total, and the merchant hears of the shop's", async () => {
    await store.configure({ shop: { pricing: "tables" } });
    const { id, there } = await buy({ buyer: { ...buyer, email: "jürgen..b@example.com" } });
    await store.configure({ shop: {} });
    expect(there.total).toBe("65.44");
    expect(await alertsOn(id)).toMatchObject([{ kind: "shop_total", amount: 565 }]);
  });

  test("a cart can lead to the shop's own checkout", async () => {
    await store.configure({ shop: { checkout: "shop" } });
    const { continue_url } = await agent.createCart({ line_items: [units(small, 2), units(mug)], ...withCoupon });
    await store.configure({ shop: {} });
    expect(continue_url).toBe(
      `${woo.front.url}/checkout-link/?products=${small.id}:2,${mug.id}:1&coupon=${COUPON.toUpperCase()}`,
    );
  });

  test("prices that hold tax stay at home, and take on another country's rate abroad", async () => {
    await woo.set("tax", "prices_include_tax", "yes");
    await sweep();
    const munich = {
      ...address,
      address_locality: "München",
      address_region: "Bayern",
      postal_code: "80331",
      address_country: "DE",
    };
    const [home, abroad] = [await buy(withCoupon), await buy({ fulfillment: shipTo(munich) })];
    expect([home, abroad].map(({ checkout }) => totalOf(checkout))).toEqual([5975, 7208]);
    expect(abroad.there.shipping.state).toBe("DE-BY");
    expect([...(await alertsOn(home.id)), ...(await alertsOn(abroad.id))]).toEqual([]);
  });

  test("a product moved to the trash there is hidden here", async () => {
    await woo.call("DELETE", `products/${mug.id}`);
    await told(async () => expect(codesOf(await checkoutOf())).toContain("item_unavailable"));
  });
});
