import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, describe, expect, test } from "vitest";
import { agentFor, codesOf, instrument, line, readyCheckout, totalOf } from "../support/agent.ts";
import { refusal } from "../support/fake-stripe/account.ts";
import { eventually, paying, startLiveStore } from "../support/live-store.ts";

const CONFIRM = "POST /v1/payment_intents/:id/confirm";
const live = await startLiveStore({ vars: { PAYMENT_TIMEOUT_MS: "3000" } });
const { store, stripe, agent, receiver, newCheckout, pay, stockOf, notify } = live;

afterEach(() => {
  stripe.intercept = undefined;
});
afterAll(() => live.stop());

const becomes = (id, status) =>
  eventually(async () => {
    const checkout = await agent.getCheckout(id);
    expect(checkout.status).toBe(status);
    return checkout;
  });

test("the profile offers Stripe's handlers and no test handler", async () => {
  const { ucp } = await agent.call("GET", "/.well-known/ucp");
  expect(Object.keys(ucp.payment_handlers)).toEqual(["com.stripe.payments", "com.google.pay"]);
});

describe.each(["sharedToken", "googlePay"])("paying by %s", (kind) => {
  test("charges the total once and makes an order", async () => {
    const { id, item } = await newCheckout({ quantity: 2 });
    const checkout = await pay(id, stripe[kind]());
    expect(checkout.status).toBe("completed");
    const charges = stripe.chargesOf(id);
    expect(charges).toMatchObject([{ amount: 4500, currency: "usd" }]);
    const order = await store.merchant.getMerchantOrder({ id: checkout.order.id });
    expect(order).toMatchObject({ total: 4500, payment: { processor: "stripe", reference: charges[0].id } });
    expect(await stockOf(item)).toEqual({ stock: 8, reserved: 0 });
  });

  test("after a decline frees the stock, and takes another card", async () => {
    const { id, item } = await newCheckout();
    const declined = await pay(id, stripe[kind]("declined"));
    expect(declined.messages).toMatchObject([
      { code: "payment_failed", content: expect.stringContaining("too little") },
    ]);
    expect(await stockOf(item)).toEqual({ stock: 10, reserved: 0 });
    expect((await pay(id, stripe[kind]())).status).toBe("completed");
    expect(stripe.intentsOf(id).map(({ status }) => status)).toEqual(["canceled", "succeeded"]);
  });

  test("with a token that was used before is declined", async () => {
    const card = stripe[kind]();
    await pay((await newCheckout()).id, card);
    const { id } = await newCheckout();
    expect(codesOf(await pay(id, card))).toEqual(["payment_failed"]);
    expect(stripe.chargesOf(id)).toEqual([]);
  });
});

describe("a 3-D Secure challenge", () => {
  async function challenged() {
    const { id, item } = await newCheckout();
    const checkout = await pay(id, stripe.googlePay("challenge"));
    const [intent] = stripe.intentsOf(id);
    const answer = (choice) =>
      fetch(intent.next_action.redirect_to_url.url, {
        method: "POST",
        body: new URLSearchParams({ choice }),
        redirect: "manual",
      });
    return { id, item, checkout, intent, answer };
  }

  test("escalates to the buyer, holds the stock, and ends in an order that the agent hears of", async () => {
    const { id, item, checkout, intent, answer } = await challenged();
    expect(checkout.status).toBe("requires_escalation");
    expect(await stockOf(item)).toEqual({ stock: 10, reserved: 1 });
    const stream = await live.watch(`/checkout-sessions/${id}/events`);

    const back = await answer("approve");
    expect(back.headers.get("location")).toContain(checkout.continue_url);
    expect((await notify("payment_intent.succeeded", intent)).ok).toBe(true);
    await stream.ended;
    expect(stream.seen.at(-1).status).toBe("completed");
    await receiver.waitForWebhooks(({ body }) => body.checkout_id === id);
    expect(await stockOf(item)).toEqual({ stock: 9, reserved: 0 });
  });

  test("that the buyer fails reopens the checkout", async () => {
    const { id, item, intent, answer } = await challenged();
    await answer("fail");
    await notify("payment_intent.payment_failed", intent);
    expect(codesOf(await becomes(id, "ready_for_complete"))).toEqual(["payment_failed"]);
    expect(intent.status).toBe("canceled");
    expect(await stockOf(item)).toEqual({ stock: 10, reserved: 0 });
  });

  test("is called off at Stripe when the checkout is canceled", async () => {
    const { id, item, intent } = await challenged();
    expect((await agent.cancelCheckout(id)).status).toBe("canceled");
    expect(intent.status).toBe("canceled");
    expect(await stockOf(item)).toEqual({ stock: 10, reserved: 0 });
  });

  test("that was paid just before a cancel gives the order", async () => {
    const { id, answer } = await challenged();
    await answer("approve");
    expect((await agent.cancelCheckout(id)).status).toBe("completed");
  });

  test("is not settled by a webhook's own claim, signed or not", async () => {
    const { id, intent } = await challenged();
    const claim = { ...intent, status: "succeeded" };
    const forged = await notify("payment_intent.succeeded", claim, { secret: "whsec_other" });
    expect([400, 401]).toContain(forged.status);
    expect((await notify("payment_intent.succeeded", claim)).ok).toBe(true);
    expect((await agent.getCheckout(id)).status).toBe("requires_escalation");
  });
});

test.each([
  [true, "completed", 9],
  [false, "ready_for_complete", 10],
])("a pending payment follows the bank with no webhook (honoured: %s)", async (honoured, status, stock) => {
  const { id, item } = await newCheckout();
  expect((await pay(id, stripe.sharedToken("pending"))).status).toBe("complete_in_progress");
  stripe.account.finish(stripe.intentsOf(id)[0], honoured);
  await becomes(id, status);
  expect(await stockOf(item)).toEqual({ stock, reserved: 0 });
});

describe("when Stripe falters", () => {
  test("one lost reply is asked for again under the same key", async () => {
    const keys = [];
    stripe.intercept = ({ route, idempotencyKey }, proceed) => {
      const reply = proceed();
      return route === CONFIRM && keys.push(idempotencyKey) === 1 ? "drop" : reply;
    };
    const { id } = await newCheckout();
    expect((await pay(id)).status).toBe("completed");
    expect(keys).toEqual([keys[0], keys[0]]);
  });

  test("a charge whose replies all time out is found, and becomes the order", async () => {
    stripe.intercept = ({ route }, proceed) => (route === CONFIRM ? proceed() && "hang" : proceed());
    const { id } = await newCheckout();
    expect((await pay(id)).status).toBe("complete_in_progress");
    await becomes(id, "completed");
    expect(stripe.chargesOf(id)).toHaveLength(1);
  });

  test("a charge that never arrived is called off before the checkout reopens", async () => {
    stripe.intercept = ({ route }, proceed) => (route === CONFIRM ? refusal(500, "outage", "Down.") : proceed());
    const { id, item } = await newCheckout();
    expect((await pay(id)).status).toBe("complete_in_progress");
    expect(codesOf(await becomes(id, "ready_for_complete"))).toEqual(["payment_failed"]);
    expect(stripe.intentsOf(id)).toMatchObject([{ status: "canceled" }]);
    expect(await stockOf(item)).toEqual({ stock: 10, reserved: 0 });
  });
});

test("a zero total makes an order without Stripe, and cancels without a refund", async () => {
  const calls = [];
  const item = await live.newItem({ price: 0, digital: true });
  stripe.intercept = (call, proceed) => calls.push(call) && proceed();
  const { id } = await agent.createCheckout(readyCheckout({ line_items: [line(item)], fulfillment: undefined }));
  const checkout = await agent.completeCheckout(id, {});
  expect([checkout.status, totalOf(checkout)]).toEqual(["completed", 0]);
  const order = await agent.cancelOrder(checkout.order.id);
  expect(order.adjustments.map(({ type }) => type)).toEqual(["cancellation"]);
  expect(calls.filter(({ method }) => method === "POST")).toEqual([]);
});

describe("a live store", () => {
  test.each([
    ["a test token", instrument("success_token")],
    ["a test token under Stripe's handler", instrument("success_token", "stripe_payments")],
    ["a card number as a token", instrument("4242 4242 4242 4242", "google_pay")],
    ["a raw card", { ...instrument("", "stripe_payments"), credential: { type: "card", number: "4242424242424242" } }],
  ])("refuses %s", async (_, card) => {
    const { id } = await newCheckout();
    const checkout = await pay(id, card);
    expect(codesOf(checkout)).toEqual(["payment_failed"]);
    expect(JSON.stringify(checkout)).not.toMatch(/4242 ?4242/);
    expect(stripe.intentsOf(id)).toEqual([]);
  });

  test("has no sandbox routes, even for the merchant's token", async () => {
    const order = await live.newOrder();
    const headers = { "simulation-secret": store.token };
    const replies = await Promise.all([
      fetch(`${store.url}/testing/simulate-shipping/${order.id}`, { method: "POST", headers }),
      fetch(`${store.url}/sandbox/agents/${agent.release}.json`),
      fetch(`${store.url}/playground`),
      fetch(`${store.url}/payments/sandbox/webhook`, { method: "POST", body: "{}" }),
    ]);
    expect(replies.map(({ status }) => status)).toEqual([404, 404, 404, 404]);
  });

  test("does not charge for an agent that is not authenticated", async () => {
    const stranger = agentFor(store, { profile: receiver.profile() });
    const { id } = await newCheckout({ by: stranger });
    await stranger.send("POST", `/checkout-sessions/${id}/complete`, paying(stripe.sharedToken()));
    expect((await stranger.getCheckout(id)).status).toBe("requires_escalation");
    expect(stripe.intentsOf(id)).toEqual([]);
  });
});

test("a payment token is found nowhere in storage, logs, replies or webhooks", async () => {
  const cards = ["paid", "declined", "challenge", "pending"].flatMap((card) => [
    stripe.sharedToken(card),
    stripe.googlePay(card),
  ]);
  // Stripe quotes a token that it does not know in its error.
  cards.push(instrument("spt_unknown0123456789", "stripe_payments"), instrument("tok_unknown0123456789", "google_pay"));
  const replies = [];
  const ids = [];
  for (const card of cards) {
    const request = readyCheckout({ line_items: [line(await live.newItem())], ...paying(card) });
    const created = await agent.send("POST", "/checkout-sessions", request);
    const path = `/checkout-sessions/${created.body.id}`;
    ids.push(created.body.id);
    replies.push(
      created,
      await agent.send("PUT", path, request),
      await agent.send("POST", `${path}/complete`, paying({ ...card, id: 7 })),
      await agent.send("POST", `${path}/complete`, JSON.stringify(paying(card)).slice(0, -1)),
      await agent.send("POST", `${path}/complete`, paying(card)),
      await agent.send("GET", path),
    );
  }
  await receiver.waitForWebhooks(({ body }) => ids.includes(body.checkout_id), 2);

  const files = readdirSync(store.dataDir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const places = {
    storage: files.map(({ parentPath, name }) => readFileSync(join(parentPath, name), "latin1")).join(),
    logs: store.logs.join(),
    replies: replies.map(({ text }) => text).join(),
    webhooks: receiver.webhooks.map(({ text }) => text).join(),
  };
  // The search can find what is there.
  expect(places.storage.includes(ids[0])).toBe(true);
  expect(places.logs).toContain("stripe_error");
  const tokens = cards.map(({ credential }) => /(spt|tok)_\w+/.exec(credential.token)[0]);
  const leaks = Object.entries(places).filter(([, text]) => tokens.some((token) => text.includes(token)));
  expect(leaks.map(([place]) => place)).toEqual([]);
});

test("a store in Icelandic krónur charges and refunds in Stripe's hundredths", async () => {
  const iceland = await startLiveStore({ settings: { currency: "ISK" } });
  try {
    const { id, charge } = await iceland.newOrder();
    expect(charge).toMatchObject({ amount: 250_000, currency: "isk" });
    await iceland.store.merchant.refundOrder({ id, amount: 7 });
    await eventually(() => expect(iceland.refundsOf(charge)).toEqual([700]));
  } finally {
    await iceland.stop();
  }
});
