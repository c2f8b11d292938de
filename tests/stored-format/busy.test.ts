import { globSync } from "node:fs";
import { Webhook } from "standardwebhooks";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { breaksOf } from "../released/superset.ts";
import { codesOf, line, readyCheckout, shipTo, totalOf } from "../support/agent.ts";
import { eventually, paying } from "../support/live-store.ts";
import { FIXTURES, MINUTE, openBusyStore } from "./busy-store.ts";

const YEAR = 365 * 24 * 60 * MINUTE;
const stores = globSync("format-*-busy", { cwd: FIXTURES }).flatMap((name) => [
  [name, "data folder"],
  [name, "backup"],
]);

/** The receivers answer again, and Stripe ends what it had pending. */
function recover({ stripe, outside }, facts) {
  outside.down = false;
  for (const refund of [...stripe.account.refunds.values()].flat()) refund.status = "succeeded";
  stripe.account.finish(stripe.intentsOf(facts.checkouts.processing)[0], true);
}

/** Stripe took `total` once for the checkout, and the store has one order for that payment. */
async function expectPaid({ store, stripe }, checkoutId, total) {
  const ordersOf = async () => (await store.merchant.listOrders({})).items.filter((o) => o.checkout_id === checkoutId);
  const orders = await vi.waitUntil(() => ordersOf().then((found) => found.length > 0 && found), { timeout: 30_000 });
  const charges = stripe.chargesOf(checkoutId);
  expect(charges).toMatchObject([{ amount: total, currency: "usd" }]);
  expect(orders).toMatchObject([{ total, payment: { processor: "stripe", reference: charges[0].id } }]);
  return orders[0];
}

async function refundsAtStripe({ store, stripe }, id) {
  const { payment } = await store.merchant.getMerchantOrder({ id });
  return stripe.account.refunds.get(payment.reference)?.map(({ amount }) => amount);
}

const kettles = async ({ store }) => {
  const [{ stock, reserved }] = (await store.merchant.getCatalogProduct({ id: "kettle" })).variants;
  return { stock, reserved };
};

/** What the store owes, however long it stood still. */
function testWhatIsOwed(opened) {
  test("the pending payment becomes one order, which keeps its mandate", async () => {
    const { facts, wallet } = opened();
    const order = await expectPaid(opened(), facts.checkouts.processing, 4397);
    expect(order).toMatchObject({ tax: 297, discount_codes: ["TEA10"], mandate: facts.mandates.processing });
    expect(order.mandate_keys).toMatchObject({ platform: [{ kty: "EC" }], store: facts.keys });
    expect((await wallet.getCheckout(facts.checkouts.processing)).order.id).toBe(order.id);
  });

  test.each([
    ["that Stripe had pending", "slowRefund", 700],
    ["that never reached Stripe", "unsentRefund", 900],
  ])("the refund %s is made once", async (_, name, amount) => {
    const { agent, facts } = opened();
    const id = facts.orders[name];
    await expect.poll(async () => (await agent.getOrder(id)).adjustments).toMatchObject([{ status: "completed" }]);
    expect(await refundsAtStripe(opened(), id)).toEqual([amount]);
  });

  test("each undelivered webhook arrives signed, under its id, in order and with the order as it then was", async () => {
    const { facts, store, webhooks } = opened();
    await expect.poll(async () => (await store.merchant.listDeliveries({})).items).toEqual([]);
    const arrived = (id) => webhooks.find(({ headers }) => headers["webhook-id"] === id);
    const { secret } = (await store.merchant.getSettings()).webhook;
    for (const { id, kind, order_id } of facts.deliveries) {
      const { url, headers, text, body } = arrived(id);
      if (kind === "platform") {
        expect([url, body.id]).toEqual(["https://agent.example/webhooks", order_id]);
        expect(headers["signature-input"]).toContain(facts.keys[0].kid);
      } else {
        expect([url, body.data.id]).toEqual(["https://warehouse.example/orders", order_id]);
        const sentAt = new Date(headers["webhook-timestamp"] * 1000);
        expect(headers["webhook-signature"]).toBe(new Webhook(secret).sign(id, sentAt, text));
      }
    }
    const statuses = webhooks.filter(({ body }) => body.data?.id === facts.orders.unannounced);
    expect([...new Set(statuses.map(({ body }) => body.data.status))]).toEqual(["unfulfilled", "shipped"]);
  });

  test("a return from the old order refunds what was paid for it, with its discount and tax", async () => {
    const { facts, store } = opened();
    const id = facts.orders.old;
    const order = await store.merchant.returnOrderItems({ id, line_items: [{ id: "li_1", quantity: 1 }] });
    // A kettle at 40.00, less 10%, plus 7.25%. A tea had come back before.
    expect(order).toMatchObject({ total: 11_730, tax: 793, refunded: 1157 + 3861 });
    await expect.poll(() => refundsAtStripe(opened(), id)).toEqual([1157, 3861]);
  });

  test("the API key buys; the revoked key, no key and the blocked platform are refused", async () => {
    const { agent, revoked, blocked, stripe, facts } = opened();
    const { id } = await agent.buy({ line_items: [line("kettle")] }, paying(stripe.sharedToken()));
    await expectPaid(opened(), id, 4826);
    const path = `/orders/${facts.orders.old}`;
    const keyless = { headers: { "x-api-key": undefined } };
    const replies = [revoked.send("GET", path), agent.send("GET", path, undefined, keyless), blocked.send("GET", path)];
    expect((await Promise.all(replies)).map(({ status }) => status)).toEqual([401, 401, 403]);
  });
}

// The tests of a group share one store, and run in order.
describe.each(stores)("%s, from its %s, minutes later", (name, from) => {
  let busy;
  const answers = [];
  beforeAll(async () => {
    busy = await openBusyStore(name, { from });
    for (const { caller, path } of busy.facts.answers) answers.push(await busy.read(caller, path));
    busy.stripe.account.finish(busy.stripe.intentsOf(busy.facts.checkouts.challenged)[0], true);
    recover(busy, busy.facts);
    // By then every retry is due.
    await busy.restartAt(busy.lastDay + 3 * MINUTE);
  });
  afterAll(() => busy?.stop());
  const card = () => paying(busy.stripe.sharedToken());

  test("every record reads as it did", () => {
    const breaks = busy.facts.answers.flatMap(({ path, body }, index) => breaksOf(body, answers[index], path));
    expect(breaks).toEqual([]);
  });

  test("both signing keys are published, and the catalog is searchable", async () => {
    expect((await busy.agent.call("GET", "/.well-known/ucp")).keys).toMatchObject(busy.facts.keys);
    await eventually(async () =>
      expect((await busy.agent.search({ query: "sencha" })).products).toMatchObject([{ id: "sencha" }]),
    );
  });

  test("a repeated request gets its first reply, and that checkout completes", async () => {
    const { body, key, reply } = busy.facts.replay;
    expect(await busy.agent.call("POST", "/checkout-sessions", body, { key })).toMatchObject(reply);
    await busy.agent.completeCheckout(reply.id, card());
    await expectPaid(busy, reply.id, 4397);
  });

  test("the cart becomes a checkout and an order", async () => {
    const { id } = await busy.agent.createCheckout({ cart_id: busy.facts.cart, fulfillment: shipTo() });
    await busy.agent.completeCheckout(id, card());
    expect(await expectPaid(busy, id, 3108)).toMatchObject({ buyer: { email: "buyer@example.com" } });
  });

  test("the incomplete checkout is filled in and completes", async () => {
    const id = busy.facts.checkouts.incomplete;
    expect(totalOf(await busy.agent.updateCheckout(id, readyCheckout({ line_items: [line("sencha")] })))).toBe(1822);
    await busy.agent.completeCheckout(id, card());
    await expectPaid(busy, id, 1822);
  });

  test("the mandate that was signed before the stop buys its checkout", async () => {
    const { checkouts, mandates } = busy.facts;
    expect(codesOf(await busy.wallet.completeCheckout(checkouts.agreed, card()))).toEqual(["mandate_required"]);
    await busy.wallet.completeCheckout(checkouts.agreed, { ...card(), ap2: { checkout_mandate: mandates.agreed } });
    expect(await expectPaid(busy, checkouts.agreed, 4826)).toMatchObject({ mandate: mandates.agreed });
  });

  test("the payment that the buyer has since confirmed becomes an order", async () => {
    await expectPaid(busy, busy.facts.checkouts.challenged, 4826);
  });

  testWhatIsOwed(() => busy);

  test("stock, discount uses and order numbers add up", async () => {
    expect(await kettles(busy)).toEqual({ stock: 15 - 5 + 1, reserved: 0 });
    expect((await busy.store.merchant.listDiscounts({})).items).toMatchObject([{ uses: 3 }]);
    expect(new Set((await busy.store.merchant.listOrders({})).items.map(({ label }) => label)).size).toBe(4 + 7);
  });
});

describe.each(stores)("%s, from its %s, a year later", (name, from) => {
  let busy;
  beforeAll(async () => {
    busy = await openBusyStore(name, { from, after: YEAR, meanwhile: recover });
  });
  afterAll(() => busy?.stop());

  testWhatIsOwed(() => busy);

  test("the cart and the checkouts have expired, and the unconfirmed payment has given its stock back", async () => {
    const { agent, facts, stripe } = busy;
    expect(codesOf(await agent.getCart(facts.cart))).toEqual(["not_found"]);
    expect((await agent.getCheckout(facts.checkouts.ready)).status).toBe("canceled");
    await expect.poll(() => kettles(busy)).toEqual({ stock: 15 - 2 + 1, reserved: 0 });
    expect(stripe.intentsOf(facts.checkouts.challenged)).toMatchObject([{ status: "canceled" }]);
  });
});
