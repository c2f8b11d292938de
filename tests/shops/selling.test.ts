import { describe, expect, onTestFinished, test } from "vitest";
import { visit } from "../pages/storefront/reader.ts";
import { address, codesOf, line, pickupAt, readyCheckout, shipTo, totalOf } from "../support/agent.ts";
import { SHIPPING as OWN_SHIPPING } from "../support/live-store.ts";
import { openConnectedStore } from "./connected-store.ts";
import { page, SHIPPING } from "./hooks-system.ts";

const shop = await openConnectedStore();
const { store, merchant, stripe, agent, system, newItem, newCheckout, takenOrder, tellOf, alertsOf, refundsOf } = shop;

async function setShop(settings) {
  await store.configure({ shop: settings });
  onTestFinished(async () => void (await store.configure({ shop: undefined })));
}

const failing = (path, reply) => (call) => (call.path === path ? reply : undefined);

test("pickup is not offered, since the shop would ship the order", async () => {
  const { first_name: _first, last_name: _last, ...place } = address;
  await store.configure({ locations: [{ id: "shop", name: "Shop", address: place, timezone: "UTC", pickup: true }] });
  onTestFinished(async () => void (await store.configure({ locations: undefined })));
  const { id, checkout } = await newCheckout({ fulfillment: pickupAt("shop") });
  expect(checkout.fulfillment.available_methods).toBeUndefined();
  expect(checkout.messages).toContainEqual(expect.objectContaining({ path: "$.fulfillment.methods[0].type" }));
  expect((await shop.pay(id)).order).toBeUndefined();
});

describe("pricing", () => {
  test("the shop's tax, shipping and coupon are charged, and it gets one order that names the agent", async () => {
    const { id, checkout } = await newCheckout({ discounts: { codes: ["FIVE", "NONE"] } });
    expect(["fulfillment", "tax", "total"].map((type) => totalOf(checkout, type))).toEqual([SHIPPING, 150, 2350]);
    expect(codesOf(checkout)).toEqual(["discount_code_invalid"]);
    const { order } = await shop.pay(id);
    await shop.drained();
    expect(stripe.chargesOf(id).map(({ amount }) => amount)).toEqual([2350]);
    expect(system.callsAbout(order.id, "/order")).toHaveLength(1);
    expect(system.orders.get(order.id)).toMatchObject({
      agent: new URL(agent.profileUrl).host,
      test: true,
      order: { total: 2350, tax: 150, discount_codes: ["FIVE"] },
    });
    expect(await alertsOf("shop_total", order.id)).toEqual([]);
  });

  test("an unchanged basket is asked about once, without the buyer's name", async () => {
    const { id, item } = await newCheckout();
    await agent.getCheckout(id);
    await shop.pay(id);
    const calls = system.callsAbout(item, "/quote");
    expect(calls).toHaveLength(1);
    expect(calls[0].text).not.toContain("first_name");
  });

  test("a coupon that was used up meanwhile stops the payment", async () => {
    const { id } = await newCheckout({ discounts: { codes: ["FIVE"] } });
    system.couponWorks = false;
    const stopped = await shop.pay(id);
    system.couponWorks = true;
    expect([stopped.order, totalOf(stopped), stripe.intentsOf(id)]).toEqual([undefined, 2900, []]);
  });

  test("an address that the shop does not ship to cannot be paid for", async () => {
    const abroad = { ...address, address_country: "CA", address_region: "ON", postal_code: "K1A 0B1" };
    const { checkout } = await newCheckout({ fulfillment: shipTo(abroad) });
    expect(codesOf(checkout)).toContain("address_undeliverable");
  });

  const strangeLine = { title: "Tax", shares: [{ line_id: "other", taxable: 1, amount: 1 }] };
  const shipping = [{ id: "van", title: "Van", amount: 1 }];
  test.each([
    ["no answer", "drop"],
    ["an answer with no tax list", page(200, JSON.stringify({ shipping, coupons: [] }))],
    ["tax on a line that is not there", page(200, JSON.stringify({ shipping, coupons: [], tax: [strangeLine] }))],
  ])("with %s nothing is guessed or charged, and the checkout recovers", async (_, reply) => {
    system.intercept = failing("/quote", reply);
    const { id, item } = await newCheckout();
    expect(codesOf(await shop.pay(id))).toContain("quote_unavailable");
    expect(stripe.intentsOf(id)).toEqual([]);
    system.intercept = undefined;
    expect(totalOf(await agent.updateCheckout(id, readyCheckout({ line_items: [line(item)] })))).toBe(2900);
    expect((await shop.pay(id)).status).toBe("completed");
  });

  test("the merchant can choose the store's tables", async () => {
    await setShop({ pricing: "tables" });
    const { checkout, item } = await newCheckout();
    expect([totalOf(checkout), system.callsAbout(item, "/quote")]).toEqual([2000 + OWN_SHIPPING, []]);
  });

  test("answers about tax and shipping do not quote the tables that are out of use", async () => {
    await store.configure({ ask: true });
    const agent = await shop.agentAt(shop.receiver.profile({ also: ["dev.ucp.common.ask"] }));
    expect(JSON.stringify(await agent.ask("Do you charge sales tax?"))).toContain("checkout shows the exact amount");
    expect(JSON.stringify(await agent.ask("How much is shipping?"))).toContain("checkout shows the shipping options");
  });

  test("with no zones of its own, the checkout page offers every country and asks where a download is taxed", async () => {
    const { shipping } = await merchant.getSettings();
    await store.configure({ shipping: [] });
    onTestFinished(async () => void (await store.configure({ shipping })));
    const pageOf = async (item) => {
      const { checkout } = await newCheckout({ item, fulfillment: undefined });
      return (await fetch(checkout.continue_url)).text();
    };
    expect(await pageOf(await newItem())).toContain('<option value="DE"');
    expect(await pageOf(await newItem({ digital: true }))).toContain('name="billing.address_country"');
  });
});

describe("stock", () => {
  test("what the shop has sold meanwhile is not charged for, by token or on the processor's page", async () => {
    const { id, item } = await newCheckout({ quantity: 2 });
    system.stock.set(item, 1);
    expect(codesOf(await shop.pay(id))).toContain("out_of_stock");
    const payOnPage = async () => {
      const { continue_url } = (await newCheckout({ item, quantity: 2 })).checkout;
      return (await visit(continue_url)).press("Pay");
    };
    const sessions = stripe.account.sessions.size;
    await payOnPage();
    expect(system.callsAbout(item, "/stock")).toHaveLength(2);
    expect([stripe.intentsOf(id), stripe.account.sessions.size]).toEqual([[], sessions]);
    expect(await shop.stockOf(item)).toEqual({ stock: 10, reserved: 0 });
    system.stock.set(item, 2);
    await payOnPage();
    expect(stripe.account.sessions.size).toBe(sessions + 1);
  });

  test("a free order is checked too", async () => {
    const { id, item } = await newCheckout({ item: await newItem({ price: 0, digital: true }) });
    system.stock.set(item, 0);
    expect(codesOf(await agent.completeCheckout(id, {}))).toContain("out_of_stock");
  });

  test("buyers who race for the shop's last two units get two, though it has taken neither order", async () => {
    const item = await newItem();
    system.stock.set(item, 2);
    system.intercept = failing("/order", page(503, ""));
    const checkouts = await Promise.all([1, 2, 3, 4, 5, 6].map(() => newCheckout({ item })));
    const results = await Promise.all(checkouts.map(({ id }) => shop.pay(id)));
    expect(results.filter(({ status }) => status === "completed")).toHaveLength(2);
    system.intercept = undefined;
    await shop.drained();
    expect(system.stock.get(item)).toBe(0);
  });

  test("a shop that cannot confirm stock stops the payment only if the merchant says so", async () => {
    system.intercept = failing("/stock", page(500, ""));
    expect((await shop.pay((await newCheckout()).id)).status).toBe("completed");
    await setShop({ require_stock_check: true });
    const { id } = await newCheckout();
    expect([codesOf(await shop.pay(id)), stripe.intentsOf(id)]).toEqual([["stock_unconfirmed"], []]);
  });

  test("a count does not bring back what the shop has yet to hear was sold", async () => {
    system.intercept = failing("/order", page(503, ""));
    const { item } = await shop.newOrder({ quantity: 3 });
    await system.tell(store, { variants: [{ id: item, stock: 8 }] });
    expect((await shop.stockOf(item)).stock).toBe(5);
    system.intercept = undefined;
    await shop.drained();
    await system.tell(store, { variants: [{ id: item, stock: 4 }] });
    expect((await shop.stockOf(item)).stock).toBe(4);
  });

  test("figures that arrive late change nothing, and unknown ids are named", async () => {
    const id = await newItem();
    const told = await system.tell(store, { variants: [{ id, stock: 3, price: 1500 }, { id: "other" }] });
    expect(told).toEqual({ status: 200, body: { ignored: ["other"] } });
    const as_of = new Date(Date.now() - 60_000).toISOString();
    await system.tell(store, { as_of, variants: [{ id, stock: 9, price: 900 }] });
    expect((await merchant.getCatalogProduct({ id })).variants).toMatchObject([{ stock: 3, price: 1500 }]);
    await system.tell(store, { variants: [{ id, hidden: true }] });
    expect(codesOf((await newCheckout({ item: id })).checkout)).toContain("item_unavailable");
  });
});

describe("orders", () => {
  const twoLines = async () => takenOrder({ line_items: [line(await newItem()), line(await newItem())] });

  test("another total in the shop raises an alert", async () => {
    system.surcharge = 3;
    const { id } = await takenOrder();
    system.surcharge = 0;
    expect(await alertsOf("shop_total", id)).toMatchObject([{ amount: 3, message: expect.stringContaining("$29.03") }]);
  });

  test("a shipment, its tracking and a refund reach the agent once, and are not sent back", async () => {
    const { id, charge } = await takenOrder();
    await tellOf(id, { shipments: [{ id: "p1" }] });
    const news = { shipments: [{ id: "p1", tracking_number: "EX1" }], refunds: [{ id: "r1", amount: 400 }] };
    await Promise.all([tellOf(id, news), tellOf(id, news), tellOf(id, news)]);
    await shop.receiver.waitForWebhooks(({ body }) => body.id === id && body.adjustments?.[0]?.status === "completed");
    const { fulfillment, adjustments } = await agent.getOrder(id);
    expect(fulfillment.events).toMatchObject([{ type: "shipped" }, { type: "in_transit", tracking_number: "EX1" }]);
    expect(adjustments).toMatchObject([{ type: "refund" }]);
    await shop.drained();
    expect([refundsOf(charge), system.updatesOf(id)]).toEqual([[400], []]);
  });

  test("a cancellation that the shop then records as a refund is paid once", async () => {
    const { id, charge } = await takenOrder();
    await tellOf(id, { cancellations: [{ id: "c1" }] });
    await tellOf(id, { cancellations: [{ id: "c1" }], refunds: [{ id: "r1", amount: 2900 }] });
    await expect.poll(() => refundsOf(charge)).toEqual([2900]);
    expect(await merchant.getMerchantOrder({ id })).toMatchObject({ status: "canceled", refunded: 2900 });
    expect(await alertsOf("shop_news", id)).toEqual([]);
  });

  test("a refund of another line is paid, though a cancellation gave back the same amount", async () => {
    const { id, charge, lines } = await twoLines();
    const [first, second] = lines.map((id) => [{ id, quantity: 1 }]);
    await tellOf(id, { shipments: [{ id: "p1", line_items: second }] });
    await tellOf(id, { cancellations: [{ id: "c1", line_items: first }] });
    await tellOf(id, { refunds: [{ id: "r1", amount: 2200, line_items: second }] });
    await expect.poll(() => refundsOf(charge)).toEqual([2200, 2200]);
  });

  test("a refund that may or may not be the cancellation's moves no money, and the merchant is told", async () => {
    const { id, lines } = await twoLines();
    await tellOf(id, { cancellations: [{ id: "c1", line_items: [{ id: lines[0], quantity: 1 }] }] });
    await tellOf(id, { refunds: [{ id: "r1", amount: 2200 }] });
    expect((await merchant.getMerchantOrder({ id })).refunded).toBe(2200);
    expect(await alertsOf("shop_news", id)).toHaveLength(1);
  });

  test("a refund that the shop paid itself is only recorded, and none exceeds the payment", async () => {
    const { id, charge } = await takenOrder();
    await tellOf(id, { refunds: [{ id: "r1", amount: 900, paid_out: true }] });
    await tellOf(id, { refunds: [{ id: "r2", amount: 5000 }] });
    await expect.poll(() => refundsOf(charge)).toEqual([2000]);
    expect((await merchant.getMerchantOrder({ id })).refunded).toBe(2900);
    expect(await alertsOf("shop_news", id)).toHaveLength(1);
  });

  test("what the merchant does in the store reaches the shop after the order, in order", async () => {
    system.intercept = failing("/order", page(503, ""));
    const { id } = await shop.newOrder({ quantity: 2 });
    const [{ id: lineId }] = (await merchant.getMerchantOrder({ id })).line_items;
    await merchant.shipOrder({ id, line_items: [{ id: lineId, quantity: 1 }], tracking_number: "EX2" });
    await merchant.cancelOrderItems({ id });
    expect(system.updatesOf(id)).toEqual([]);
    system.intercept = undefined;
    await shop.drained();
    await expect
      .poll(() => system.updatesOf(id))
      .toMatchObject([
        { type: "shipment", tracking_number: "EX2", whole: false, reference: system.orders.get(id).reference },
        { type: "cancellation", whole: false },
        { type: "refund", amount: 2200, line_items: [{ id: lineId, quantity: 1 }] },
      ]);
  });

  test("an order that the shop refuses, and that is then canceled, is not pressed on it", async () => {
    system.intercept = failing("/order", page(422, '{"code":"unknown_sku"}'));
    const { id } = await shop.newOrder();
    await expect.poll(async () => (await merchant.getShop()).waiting.last_error).toContain("unknown_sku");
    await merchant.cancelOrderItems({ id });
    await shop.drained();
    expect([system.orders.has(id), system.updatesOf(id)]).toEqual([false, []]);
  });

  test("a refusal after a lost reply does not hide a cancellation from the shop", async () => {
    system.intercept = (call, proceed) => {
      if (call.path !== "/order") return undefined;
      return system.orders.has(call.id) ? page(409, "{}") : proceed() && "drop";
    };
    const { id } = await shop.newOrder();
    await expect.poll(async () => (await merchant.getShop()).waiting.last_error).toContain("409");
    await merchant.cancelOrderItems({ id });
    system.intercept = undefined;
    await shop.drained();
    expect(system.updatesOf(id)[0]).toMatchObject({ type: "cancellation", whole: true });
  });

  test("a test order is kept from the shop when the setting says so, and the state says why", async () => {
    await setShop({ test_orders: false });
    const { id } = await shop.newOrder();
    await shop.drained();
    expect(system.orders.has(id)).toBe(false);
    expect((await merchant.getShop()).warnings.join()).toContain("shop.test_orders");
  });
});

test("a cart can lead to the shop's own checkout, for an agent and from the cart's page", async () => {
  const item = await newItem();
  const request = { line_items: [line(item, 2)], discounts: { codes: ["FIVE"] } };
  const own = await agent.createCart(request);
  expect(own.continue_url).toContain(store.url);
  await setShop({ checkout: "shop" });
  const link = `${system.url}/cart?item=${item}%3A2&code=FIVE`;
  expect((await agent.getCart(own.id)).continue_url).toBe(link);
  const posted = await (await visit(own.continue_url)).press("Check out");
  expect(posted.headers.get("refresh")).toBe(`0; url=${link}`);
  expect((await newCheckout({ item })).checkout.continue_url).toContain(store.url);
});
