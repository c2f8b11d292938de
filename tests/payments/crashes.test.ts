import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { faultyWorker } from "../../scripts/soak/faulty-worker.ts";
import { eventually, paying, startLiveStore } from "../support/live-store.ts";

const folder = mkdtempSync(join(tmpdir(), "tillhouse-crashes-"));
const live = await startLiveStore({
  ...(await faultyWorker(folder)),
  vars: { PAYMENT_TIMEOUT_MS: "60000" },
});
const { store, stripe, agent, receiver, stockOf, ordersOf } = live;

afterAll(async () => {
  await live.stop();
  rmSync(folder, { recursive: true });
});

const CRASHES = {
  "the ledger is aborted": async () =>
    expect((await fetch(`${store.url}/faults/abort`, { method: "POST" })).status).toBe(204),
  "workerd is killed": () => store.restart(),
};

// The ledger's own steps are transactions, so its calls to Stripe are the only places where it can stop half way.
const COMPLETION_STEPS = [
  { route: "POST /v1/payment_methods", acted: false, sold: 0 },
  { route: "POST /v1/payment_methods", acted: true, sold: 0 },
  { route: "POST /v1/payment_intents", acted: false, sold: 0 },
  { route: "POST /v1/payment_intents", acted: true, sold: 0 },
  { route: "POST /v1/payment_intents/:id/confirm", acted: false, sold: 0 },
  { route: "POST /v1/payment_intents/:id/confirm", acted: true, sold: 1 },
  { route: "POST /v1/payment_intents/:id/cancel", acted: false, sold: 0, card: "declined" },
  { route: "POST /v1/payment_intents/:id/cancel", acted: true, sold: 0, card: "declined" },
];
const REFUND_STEPS = [
  { route: "GET /v1/refunds", acted: false },
  { route: "POST /v1/refunds", acted: false },
  { route: "POST /v1/refunds", acted: true },
];

/** Starts `action` and returns once it waits on Stripe at `step`, where it stays. */
async function stallAt({ route, acted }, action) {
  const reached = Promise.withResolvers();
  stripe.intercept = (call, proceed) => {
    if (call.route !== route) return proceed();
    if (acted) proceed();
    reached.resolve();
    return "hang";
  };
  const reply = action().catch((error) => error);
  await reached.promise;
  stripe.intercept = undefined;
  return { reply };
}

// The ledger opens six connections at most, so not every step can wait on Stripe through the same crash.
const ROUNDS = Object.keys(CRASHES).flatMap((crash) => [
  [crash, "before the confirmation", COMPLETION_STEPS.slice(0, 4)],
  [crash, "from the confirmation on", COMPLETION_STEPS.slice(4)],
]);

describe.each(ROUNDS)("when %s %s", (crash, _when, steps) => {
  const cases = new Map();
  const finished = {};

  beforeAll(async () => {
    const completion = async (card) => {
      const { id, item } = await live.newCheckout();
      const request = [paying(stripe.googlePay(card)), { key: crypto.randomUUID() }];
      return { id, item, send: () => agent.send("POST", `/checkout-sessions/${id}/complete`, ...request) };
    };
    Object.assign(finished, await completion());
    finished.reply = await finished.send();
    for (const step of steps) {
      const attempt = await completion(step.card);
      cases.set(step, { ...attempt, ...(await stallAt(step, attempt.send)) });
    }
    await CRASHES[crash]();
  });

  test.each(steps)("a completion at $route (acted: $acted) recovers to $sold of each", async (step) => {
    const { id, item, send, reply } = cases.get(step);
    const interrupted = await reply;
    if (!(interrupted instanceof Error)) expect([200, 503]).toContain(interrupted.status);

    // Only the merchant's side is read until it has settled, so the recovery is the ledger's own doing.
    await eventually(async () => expect(await stockOf(item)).toEqual({ stock: 10 - step.sold, reserved: 0 }));
    const counts = async () => [stripe.chargesOf(id).length, (await ordersOf(id)).length];
    expect(await counts()).toEqual([step.sold, step.sold]);
    if (step.sold) await receiver.waitForWebhooks(({ body }) => body.checkout_id === id);

    const retried = await send();
    const sold = retried.body.status === "completed" ? 1 : 0;
    expect(sold).toBeGreaterThanOrEqual(step.sold);
    expect(await counts()).toEqual([sold, sold]);
    expect((await live.pay(id)).status).toBe("completed");
    expect(await counts()).toEqual([1, 1]);
  });

  test("a completion that had been answered replays byte for byte", async () => {
    expect((await finished.send()).text).toBe(finished.reply.text);
    expect(stripe.intentsOf(finished.id)).toHaveLength(1);
  });
});

describe.each(Object.keys(CRASHES))("when %s", (crash) => {
  test.each(REFUND_STEPS)("a refund at $route (acted: $acted) is made once", async (step) => {
    const { id, charge } = await live.newOrder();
    const context = { idempotencyKey: crypto.randomUUID() };
    const send = () => store.merchant.refundOrder({ id, amount: 600 }, { context });
    await (await stallAt(step, send)).reply;
    stripe.account.forgetIdempotencyKeys();
    await CRASHES[crash]();
    await eventually(async () =>
      expect((await agent.getOrder(id)).adjustments).toMatchObject([{ type: "refund", status: "completed" }]),
    );
    expect((await send()).refunded).toBe(600);
    expect(live.refundsOf(charge)).toEqual([600]);
  });
});
