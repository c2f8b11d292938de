import { createHash } from "node:crypto";
import { request } from "node:http";
import { buffer } from "node:stream/consumers";
import { afterAll, afterEach, expect, test } from "vitest";
import { eventually, paying, startLiveStore } from "../support/live-store.ts";

const TIMEOUT_MS = 3000;
const live = await startLiveStore({ vars: { PAYMENT_TIMEOUT_MS: String(TIMEOUT_MS) } });
const { store, stripe, receiver } = live;

afterEach(() => {
  stripe.intercept = undefined;
});
afterAll(() => live.stop());

async function post(url, form) {
  return (await fetch(url, { method: "POST", body: new URLSearchParams(form) })).text();
}

test("the profile's fetch and the webhook name the store's software", async () => {
  await live.newOrder();
  await receiver.waitForWebhooks();
  expect(new Set(receiver.requests.map(({ method }) => method))).toEqual(new Set(["GET", "POST"]));
  for (const { headers } of receiver.requests) expect(headers["user-agent"]).toMatch(/^Tillhouse /);
});

test("a signed reply forbids compression, and its digest is of the bytes on the wire", async () => {
  const { id } = await live.newCheckout();
  const { key } = await store.merchant.issueApiKey({ profile_url: live.agent.profileUrl });
  const headers = {
    "ucp-agent": `profile="${live.agent.profileUrl}"`,
    "x-api-key": key,
    "idempotency-key": crypto.randomUUID(),
    "content-type": "application/json",
    "accept-encoding": "gzip, br",
  };
  const response = await new Promise((resolve) =>
    request(`${store.url}/checkout-sessions/${id}/complete`, { method: "POST", headers }, resolve).end(
      JSON.stringify(paying(stripe.sharedToken())),
    ),
  );
  expect(response.headers["cache-control"]).toBe("no-store, no-transform");
  const digest = createHash("sha256")
    .update(await buffer(response))
    .digest("base64");
  expect(response.headers["content-digest"]).toBe(`sha-256=:${digest}:`);
});

test("a rush of payments keeps to six connections, and those that wait their turn do not time out", async () => {
  const item = await live.newItem({ stock: 100 });
  const checkouts = await Promise.all(Array.from({ length: 36 }, () => live.newCheckout({ item })));
  let [open, most, calls] = [0, 0, 0];
  stripe.intercept = async (_, proceed) => {
    most = Math.max(most, ++open);
    calls += 1;
    // Six rounds of two calls outlast the time-out, though no one call comes near it.
    await new Promise((answer) => setTimeout(answer, TIMEOUT_MS / 10));
    open -= 1;
    return proceed();
  };
  const replies = await Promise.all(checkouts.map(({ id }) => live.pay(id)));
  expect(new Set(replies.map(({ status }) => status))).toEqual(new Set(["completed"]));
  expect({ most, calls }).toEqual({ most: 6, calls: 72 });
});

test("a challenge with no page is not called a sandbox, and the buyer can pay on Stripe's page under Managed Payments", async () => {
  const { id, checkout } = await live.newCheckout();
  stripe.intercept = (_, proceed) => {
    const reply = proceed();
    return { ...reply, body: reply.body.replaceAll("redirect_to_url", "use_stripe_sdk") };
  };
  await live.pay(id, stripe.sharedToken("challenge"));
  const page = await (await fetch(checkout.continue_url)).text();
  expect(page).toContain("pay here instead");
  expect(page).not.toMatch(/sandbox|success_token/i);

  const hidden = [...page.matchAll(/type="hidden" name="(\w+)" value="([^"]*)"/g)].map(([, ...field]) => field);
  expect(stripe.account.managedPayments).toBe(true);
  expect(await post(checkout.continue_url, { ...Object.fromEntries(hidden), outcome: "success_token" })).toContain(
    `${stripe.url}/pay/`,
  );
  expect(stripe.intentsOf(id)).toMatchObject([{ status: "canceled" }]);
  expect(await live.ordersOf(id)).toEqual([]);
});

test("a payment that Stripe says nothing about is raised, and clears when it answers", async () => {
  await store.restart({ PAYMENT_TIMEOUT_MS: "800" });
  const { id } = await live.newCheckout();
  const stuck = async () => (await store.merchant.listAlerts({ kind: "payment_stuck" })).items;
  await live.pay(id, stripe.sharedToken("pending"));
  const [intent] = stripe.intentsOf(id);
  stripe.account.intents.delete(intent.id);
  await eventually(async () => expect(await stuck()).toMatchObject([{ checkout_id: id, amount: 2500 }]));
  stripe.account.intents.set(intent.id, intent);
  stripe.account.finish(intent, true);
  await live.notify("payment_intent.succeeded", intent);
  expect([await stuck(), (await live.ordersOf(id)).length]).toEqual([[], 1]);
});
