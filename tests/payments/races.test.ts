import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeEach, expect, test } from "vitest";
import { totalOf } from "../support/agent.ts";
import { eventually, paying, startLiveStore } from "../support/live-store.ts";

const live = await startLiveStore();
const { store, stripe, agent, newCheckout, pay, stockOf, ordersOf } = live;
const times = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));

beforeEach(() => {
  // A slow processor keeps each payment open while its rivals arrive.
  stripe.intercept = async (_, proceed) => sleep(100).then(proceed);
});
afterAll(() => live.stop());

test("20 buyers racing for 3 units give 3 orders", async () => {
  const item = await live.newItem({ stock: 3 });
  const checkouts = await times(20, () => newCheckout({ item }));
  const results = await Promise.all(checkouts.map(({ id }) => pay(id)));
  const losers = results.filter(({ status }) => status !== "completed");
  expect(losers.map(({ messages }) => messages[0].code)).toEqual(Array(17).fill("out_of_stock"));
  expect(checkouts.flatMap(({ id }) => stripe.intentsOf(id))).toHaveLength(3);
  expect(await stockOf(item)).toEqual({ stock: 0, reserved: 0 });
});

test.each([
  ["one key", true],
  ["keys and cards of their own", false],
])("10 concurrent completions with %s give one charge", async (_, shared) => {
  const { id, item } = await newCheckout();
  const request = () => [paying(stripe.sharedToken()), { key: crypto.randomUUID() }];
  const same = request();
  const replies = await times(10, () =>
    agent.send("POST", `/checkout-sessions/${id}/complete`, ...(shared ? same : request())),
  );
  const orders = await ordersOf(id);
  expect(orders).toHaveLength(1);
  expect(stripe.intentsOf(id)).toMatchObject([{ status: "succeeded" }]);
  expect(new Set(replies.flatMap(({ body }) => body.order?.id ?? []))).toEqual(new Set([orders[0].id]));
  if (shared) expect(new Set(replies.map(({ text }) => text)).size).toBe(1);
  expect(await stockOf(item)).toEqual({ stock: 9, reserved: 0 });
});

test("a one-use code is used once, and nobody else is charged a total that they did not see", async () => {
  await store.merchant.saveDiscount({
    id: "once",
    title: "Once",
    code: "ONCE",
    type: "fixed",
    amount: 700,
    use_limit: 1,
  });
  const checkouts = await times(8, () => newCheckout({ discounts: { codes: ["ONCE"] } }));
  expect(checkouts.map(({ checkout }) => totalOf(checkout))).toEqual(Array(8).fill(1800));
  await Promise.all(checkouts.map(({ id }) => pay(id)));
  expect(checkouts.flatMap(({ id }) => stripe.chargesOf(id))).toMatchObject([{ amount: 1800 }]);
  expect((await store.merchant.listDiscounts({})).items).toMatchObject([{ id: "once", uses: 1 }]);
});

async function expectAgreement({ id, item }, cancelReply) {
  const { status } = await eventually(async () => {
    const checkout = await agent.getCheckout(id);
    expect(checkout.status).not.toBe("complete_in_progress");
    return checkout;
  });
  const sold = status === "completed" ? 1 : 0;
  if (cancelReply.body.status === "canceled") expect(status).toBe("canceled");
  expect([stripe.chargesOf(id).length, (await ordersOf(id)).length]).toEqual([sold, sold]);
  expect(await stockOf(item)).toEqual({ stock: 10 - sold, reserved: 0 });
}

const cancel = (id) => agent.send("POST", `/checkout-sessions/${id}/cancel`);
const complete = (id) => agent.send("POST", `/checkout-sessions/${id}/complete`, paying(stripe.sharedToken()));

test("a cancel racing a completion leaves money and order in agreement", async () => {
  await times(10, async (index) => {
    const checkout = await newCheckout();
    const [canceled] = await Promise.all([
      sleep(index * 25).then(() => cancel(checkout.id)),
      sleep(50).then(() => complete(checkout.id)),
    ]);
    await expectAgreement(checkout, canceled);
  });
});

test.each([
  ["POST /v1/payment_intents", "before"],
  ["POST /v1/payment_intents/:id/confirm", "before"],
  ["POST /v1/payment_intents/:id/confirm", "after"],
])("so does a cancel that lands during %s, %s Stripe acts", async (route, moment) => {
  const checkout = await newCheckout();
  const canceled = Promise.withResolvers();
  stripe.intercept = async (call, proceed) => {
    if (call.route !== route) return proceed();
    const reply = moment === "after" ? proceed() : undefined;
    canceled.resolve(cancel(checkout.id));
    await Promise.race([canceled.promise, sleep(1000)]);
    return reply ?? proceed();
  };
  await complete(checkout.id);
  await expectAgreement(checkout, await canceled.promise);
});

test("concurrent refunds never give back more than was paid", async () => {
  const { id, charge } = await live.newOrder();
  const results = await times(6, () => store.merchant.refundOrder({ id, amount: 1000 }).catch(({ code }) => code));
  expect(results.filter((result) => result === "conflict")).toHaveLength(4);
  await eventually(() => expect(live.refundsOf(charge)).toEqual([1000, 1000]));
});
