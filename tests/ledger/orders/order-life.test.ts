import { afterAll, afterEach, describe, expect, test } from "vitest";
import { agentFor, codesOf } from "../../support/agent.ts";
import { eventually, SHIPPING, startLiveStore } from "../../support/live-store.ts";
import { startStore } from "../../support/store.ts";

const live = await startLiveStore({ settings: { tax: { rates: [{ country: "US", percent: 10 }] } } });
const { stripe, agent, receiver, stockOf, refundsOf } = live;
const { merchant } = live.store;
/** One unit with its tax. */
const UNIT = 2200;

afterEach(() => {
  stripe.account.refundStatus = "succeeded";
});
afterAll(() => live.stop());

async function orderOfThree() {
  const order = await live.newOrder({ quantity: 3 });
  const [{ id }] = (await agent.getOrder(order.id)).line_items;
  return { ...order, units: (quantity) => [{ id, quantity }] };
}

const refundStates = ({ adjustments }) =>
  adjustments.filter(({ type }) => type === "refund").map(({ status }) => status);
const refundsBecome = (id, states) =>
  eventually(async () => expect(refundStates(await agent.getOrder(id))).toEqual(states));

test("two parcels and their delivery reach the agent by stream and by webhook", async () => {
  const { id, item, units } = await orderOfThree();
  const stream = await live.watch(`/orders/${id}/events`);
  const tracking = { carrier: "Post", tracking_number: "EX1", tracking_url: "https://post.example/EX1" };

  const first = await merchant.shipOrder({ id, line_items: units(1), ...tracking });
  expect(first.status).toBe("partly_shipped");
  await eventually(() => expect(stream.seen.at(-1).line_items[0].status).toBe("partial"));
  expect((await merchant.shipOrder({ id })).status).toBe("shipped");
  expect((await merchant.deliverOrder({ id, shipment_id: first.fulfillment.events[0].id })).status).toBe("shipped");
  expect((await merchant.deliverOrder({ id })).status).toBe("delivered");

  const order = await agent.getOrder(id);
  expect(order.fulfillment.events).toMatchObject([
    { type: "shipped", line_items: units(1), ...tracking },
    { type: "shipped", line_items: units(2) },
    { type: "delivered", line_items: units(1) },
    { type: "delivered", line_items: units(2) },
  ]);
  await stream.ended;
  expect(stream.seen.at(-1)).toEqual(order);
  const webhooks = await receiver.waitForWebhooks(({ body }) => body.id === id, 5);
  expect(webhooks.map(({ body }) => body.fulfillment.events.length)).toEqual([0, 1, 2, 3, 4]);
  expect(webhooks.at(-1).body).toMatchObject(order);
  expect(await stockOf(item)).toEqual({ stock: 7, reserved: 0 });
});

test("the agent's cancel restocks and refunds everything, once, and ends the stream", async () => {
  const { id, item, charge } = await orderOfThree();
  const stream = await live.watch(`/orders/${id}/events`);
  expect((await agent.cancelOrder(id)).line_items[0].status).toBe("removed");
  await stream.ended;
  expect(refundStates(stream.seen.at(-1))).toEqual(["completed"]);
  await receiver.waitForWebhooks(({ body }) => body.id === id && refundStates(body)[0] === "completed");
  expect(codesOf(await agent.cancelOrder(id))).toEqual(["cancel_not_allowed"]);
  expect(refundsOf(charge)).toEqual([3 * UNIT + SHIPPING]);
  expect((await stockOf(item)).stock).toBe(10);
});

test("once a parcel has left only the merchant can cancel, and only the rest", async () => {
  const { id, item, charge, units } = await orderOfThree();
  await merchant.shipOrder({ id, line_items: units(1) });
  expect(codesOf(await agent.cancelOrder(id))).toEqual(["cancel_not_allowed"]);
  await expect(merchant.cancelOrderItems({ id, line_items: units(3) })).rejects.toMatchObject({ code: "conflict" });
  expect((await merchant.cancelOrderItems({ id })).status).toBe("shipped");
  await refundsBecome(id, ["completed"]);
  expect(refundsOf(charge)).toEqual([2 * UNIT]);
  expect((await stockOf(item)).stock).toBe(9);
});

test("canceling unit by unit gives shipping back with the last one", async () => {
  const { id, charge, units } = await orderOfThree();
  await merchant.cancelOrderItems({ id, line_items: units(1) });
  await refundsBecome(id, ["completed"]);
  expect((await merchant.cancelOrderItems({ id })).status).toBe("canceled");
  await refundsBecome(id, ["completed", "completed"]);
  expect(refundsOf(charge)).toEqual([UNIT, 2 * UNIT + SHIPPING]);
  await expect(merchant.shipOrder({ id })).rejects.toMatchObject({ code: "conflict" });
});

test.each([
  [true, true, 8, [UNIT]],
  [false, true, 7, [UNIT]],
  [true, false, 8, []],
])("a return moves stock (%s) and money (%s) as asked", async (restock, refund, stock, refunds) => {
  const { id, item, charge, units } = await orderOfThree();
  const giveBack = () => merchant.returnOrderItems({ id, line_items: units(1), restock, refund });
  await expect(giveBack()).rejects.toMatchObject({ code: "conflict" });
  await merchant.shipOrder({ id });
  expect((await giveBack()).line_items[0].returned).toBe(1);
  await refundsBecome(id, refund ? ["completed"] : []);
  expect(refundsOf(charge)).toEqual(refunds);
  expect((await stockOf(item)).stock).toBe(stock);
  await receiver.waitForWebhooks(({ body }) => body.id === id && body.adjustments?.[0]?.type === "return");
});

describe("refunds", () => {
  test("in part and then in full add up to the charge, and move no stock", async () => {
    const { id, item, charge } = await orderOfThree();
    const context = { idempotencyKey: crypto.randomUUID() };
    const first = await merchant.refundOrder({ id, amount: 1000 }, { context });
    expect(await merchant.refundOrder({ id, amount: 1000 }, { context })).toEqual(first);
    await refundsBecome(id, ["completed"]);
    await expect(merchant.refundOrder({ id, amount: charge.amount })).rejects.toMatchObject({ code: "conflict" });
    expect((await merchant.refundOrder({ id })).refunded).toBe(charge.amount);
    await refundsBecome(id, ["completed", "completed"]);
    expect(refundsOf(charge)).toEqual([1000, charge.amount - 1000]);
    expect((await stockOf(item)).stock).toBe(7);
  });

  test("stay pending until Stripe says, and one that fails can be made again", async () => {
    const { id, charge } = await live.newOrder();
    stripe.account.refundStatus = "pending";
    await merchant.refundOrder({ id });
    await eventually(() => expect(refundsOf(charge)).toHaveLength(1));
    await refundsBecome(id, ["pending"]);

    const [refund] = stripe.account.refunds.get(charge.id);
    refund.status = "failed";
    await live.notify("refund.failed", refund);
    await refundsBecome(id, ["failed"]);
    expect((await merchant.getMerchantOrder({ id })).refunded).toBe(0);
    stripe.account.refundStatus = "succeeded";
    await merchant.refundOrder({ id });
    await refundsBecome(id, ["failed", "completed"]);
  });
});

test("a sandbox ships an order for simulate-shipping, given the merchant's token", async () => {
  const sandbox = await startStore();
  try {
    const shopper = agentFor(sandbox, { profile: receiver.profile({ webhooks: true }) });
    const { order } = await shopper.buy();
    const simulate = (id, headers) =>
      fetch(`${sandbox.url}/testing/simulate-shipping/${id}`, { method: "POST", headers });
    const secret = { "simulation-secret": sandbox.token };

    expect([401, 403]).toContain((await simulate(order.id, {})).status);
    expect([401, 403]).toContain((await simulate(order.id, { "simulation-secret": "wrong" })).status);
    expect((await simulate("ord_unknown", secret)).status).toBe(404);
    expect((await shopper.getOrder(order.id)).fulfillment.events).toEqual([]);
    expect((await simulate(order.id, secret)).status).toBe(200);
    await receiver.waitForWebhooks(
      ({ body }) => body.id === order.id && body.fulfillment.events[0]?.type === "shipped",
    );
  } finally {
    await sandbox.stop();
  }
});
