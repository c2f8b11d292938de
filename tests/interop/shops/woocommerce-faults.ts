import { describe, expect, test } from "vitest";
import {
  agent,
  alertsOn,
  buy,
  cents,
  checkoutOf,
  connection,
  live,
  merchant,
  mug,
  placed,
  refundsAsAgent,
  settled,
  store,
  stripe,
  sweep,
  until,
  which,
  withCoupon,
  woo,
} from "../../shops/woocommerce/shop.ts";
import { buyer, totalOf } from "../../support/agent.ts";

describe(`faults on the way to ${which}`, () => {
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

  test("with the store killed as it pays a refund, and as it records its own changes, each happens once", async () => {
    const { id, path, charge } = await buy();
    const steps = [];
    let restarted;
    const killAt = (step, reply) => {
      if (steps.includes(step)) return reply;
      steps.push(step);
      restarted = store.restart();
      return "hang";
    };
    stripe.intercept = ({ route }, proceed) => (route === "POST /v1/refunds" ? killAt(route, proceed()) : proceed());
    woo.front.intercept = async ({ route }, proceed) =>
      /^(POST|PUT) orders/.test(route) ? killAt(route, await proceed()) : proceed();
    const reach = (count) =>
      until(async () => {
        await restarted;
        await sweep();
        expect(steps).toHaveLength(count);
      });
    await woo.call("POST", `${path}/refunds`, { amount: "4.00", api_refund: false });
    await reach(1);
    await until(() => merchant.refundOrder({ id, amount: 300 }, { context: { idempotencyKey: `refund-${id}` } }));
    await reach(2);
    await until(() => merchant.shipOrder({ id, tracking_number: "KILL0001" }, { context: { idempotencyKey: id } }));
    await reach(4);
    await settled();
    expect(live.refundsOf(charge).toSorted()).toEqual([300, 400]);
    expect((await woo.call("GET", path)).refunds).toHaveLength(2);
    expect((await woo.call("GET", `${path}/notes`)).filter(({ note }) => note.includes("KILL0001"))).toHaveLength(1);
    expect((await agent.getOrder(id)).fulfillment.events).toHaveLength(1);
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

  test("a sweep that sees an order just before it is marked paid leaves it alone", async () => {
    const checkout = await checkoutOf();
    const [made, listed, paid] = Array.from({ length: 3 }, () => Promise.withResolvers());
    woo.front.intercept = async ({ route, query }, proceed) => {
      if (route === "PUT orders/#") {
        made.resolve();
        await listed.promise;
        return proceed().finally(paid.resolve);
      }
      const reply = await proceed();
      if (route !== "GET orders" || !query.has("modified_after") || !reply.body.includes('"pending"')) return reply;
      listed.resolve();
      await paid.promise;
      return reply;
    };
    await live.pay(checkout.id);
    await made.promise;
    await settled();
    await placed(checkout);
  });

  test("PHP's warnings stop nothing, though they cost each reply its status and headers", async () => {
    let refusals = 0;
    woo.front.intercept = async ({ route }, proceed) => {
      const refused = route === "POST orders/#/refunds" && refusals++ === 0;
      const { body } = refused ? { body: '{"code":"cannot_create","data":{"status":500}}' } : await proceed();
      return {
        status: 200,
        body: `<br />\n<b>Warning</b>:  Undefined array key "x" [1] in <b>/p.php</b><br />\n${body}`,
      };
    };
    const { id, path } = await buy({ ...withCoupon, buyer: { ...buyer, email: "a..b@example.com" } });
    expect((await merchant.getShop()).state).toBe("noisy");
    await merchant.refundOrder({ id, amount: 100 });
    await until(async () => expect((await sweep()) && (await woo.call("GET", path)).refunds).toHaveLength(1));
    await settled();
  });

  test("a shop with plain permalinks, and so no /wp-json/, connects and takes an order", async () => {
    // The front signs each request again, so only a direct connection proves the store's own signature.
    if (woo.fake) {
      woo.fake.plainPermalinks = true;
      const direct = merchant.connectShop({ ...connection, url: woo.url });
      await direct.finally(() => Object.assign(woo.fake, { plainPermalinks: false }));
    }
    woo.front.intercept = ({ query }, proceed) =>
      query.has("rest_route") ? proceed() : { status: 404, body: "<!doctype html><title>Not Found</title>" };
    await merchant.connectShop(connection);
    expect(await sweep()).toMatchObject({ state: "ok" });
    await buy(withCoupon);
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
});
