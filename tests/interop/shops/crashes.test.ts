import { describe, expect, test } from "vitest";
import { openConnectedStore } from "../../shops/connected-store.ts";
import { eventually, paying } from "../../support/live-store.ts";

const shop = await openConnectedStore({ vars: { PAYMENT_TIMEOUT_MS: "60000" } });
const { store, merchant, stripe, agent, system, refundsOf } = shop;

/** Each request that leaves the store between a checkout and its refund, cut off before or after it has its effect. */
const STEPS = [
  "/quote",
  "/stock",
  "POST /v1/payment_intents/:id/confirm",
  "/order",
  "POST /v1/refunds",
  "/order-update",
].flatMap((route) =>
  (["/quote", "/stock"].includes(route) ? [true] : [false, true]).map((acted) => ({ route, acted })),
);

/** Resolves once the next request to `route` has been cut off. */
function cutOff({ route, acted }, how) {
  const { promise, resolve } = Promise.withResolvers();
  const server = route.startsWith("/") ? system : stripe;
  server.intercept = (call, proceed) => {
    if ((call.route ?? call.path) !== route) return proceed();
    server.intercept = undefined;
    if (acted) proceed();
    resolve();
    return how;
  };
  return promise;
}

describe.each([
  ["the store is killed", "hang", () => store.restart()],
  ["the reply is lost", "drop", () => undefined],
])("when %s", (_, how, afterwards) => {
  test.each(STEPS)("at $route (acted: $acted) there is one charge, one order and each refund once", async (step) => {
    // A coupon has the shop asked again at completion.
    const { id, item } = await shop.newCheckout({ discounts: { codes: ["FIVE"] } });
    system.stock.set(item, 10);
    const trouble = cutOff(step, how).then(afterwards);
    // Agents and shops repeat what got no answer.
    await eventually(async () => {
      const completion = paying(stripe.sharedToken());
      const reply = await agent.call("POST", `/checkout-sessions/${id}/complete`, completion);
      if (reply.status === "incomplete") await agent.updateCheckout(id, { ...reply, payment: undefined });
      expect(reply.status).toBe("completed");
    });
    const [order] = await eventually(() => shop.ordersOf(id));
    await expect.poll(() => system.orders.has(order.id)).toBe(true);
    const news = { refunds: [{ id: "r1", amount: 400 }] };
    await eventually(() => shop.tellOf(order.id, news));
    await eventually(() =>
      merchant.refundOrder({ id: order.id, amount: 300 }, { context: { idempotencyKey: order.id } }),
    );
    await trouble;
    await shop.tellOf(order.id, news);

    await eventually(async () => {
      const { adjustments } = await merchant.getMerchantOrder({ id: order.id });
      expect(adjustments.map(({ status }) => status)).toEqual(["completed", "completed"]);
      expect((await merchant.getShop()).waiting).toMatchObject({ orders: 0, updates: 0 });
    });
    const charges = stripe.chargesOf(id);
    expect(charges.map(({ amount }) => amount)).toEqual([2350]);
    expect(refundsOf(charges[0]).toSorted()).toEqual([300, 400]);
    expect(await shop.ordersOf(id)).toMatchObject([{ shop_order: system.orders.get(order.id).reference }]);
    expect(new Set(system.callsAbout(id, "/order").map((call) => call.id))).toEqual(new Set([order.id]));
    expect(system.updatesOf(order.id)).toMatchObject([{ type: "refund", amount: 300 }]);
    expect([system.stock.get(item), await shop.stockOf(item)]).toEqual([9, { stock: 9, reserved: 0 }]);
  });
});
