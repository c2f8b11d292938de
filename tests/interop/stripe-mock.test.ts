import { type ChildProcess, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import * as v from "valibot";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { Settings } from "../../contracts/merchant/settings.ts";
import { goTool } from "../../scripts/tools.ts";
import type { Processor } from "../../src/payments/processor.ts";
import { stripeProcessor } from "../../src/payments/stripe.ts";

// stripe-mock checks each request against Stripe's OpenAPI document, and answers with a fixed sample.
let mock: ChildProcess;
let processor: Processor;
let calls = [];

const attempt = { id: "pay_1", checkoutId: "chk_1", amount: 2500, currency: "USD" };
const request = { attempt, remember() {}, returnUrl: "https://shop.example/c/1", buyerEmail: "ada@example.com" };
const instrument = (handler_id, token) => ({ id: "1", type: "card", handler_id, credential: { type: "token", token } });

async function callsMadeBy(action) {
  calls = [];
  await action();
  return calls;
}

beforeAll(async () => {
  const program = goTool("github.com/stripe/stripe-mock@v0.203.0");
  mock = spawn(program, ["-http-addr", "127.0.0.1:0"], { stdio: ["ignore", "pipe", "inherit"] });
  let address: string | undefined;
  for await (const line of createInterface(mock.stdout)) {
    address = /HTTP at address: (\S+)/.exec(line)?.[1];
    if (address) break;
  }
  if (!address) throw new Error("stripe-mock did not start.");
  mock.stdout.resume();

  const send = globalThis.fetch;
  vi.stubGlobal("fetch", async (url, init) => {
    const response = await send(url, init);
    const path = new URL(url).pathname.replace(/\b(pi|cs)_\w+/, ":id");
    const refusal = response.ok ? "" : ` ${(await response.clone().json()).error.message}`;
    calls.push(`${response.status} ${init.method} ${path}${refusal}`);
    return response;
  });
  const env = { STRIPE_SECRET_KEY: "sk_test_123", STRIPE_API_URL: `http://${address}` };
  processor = stripeProcessor(env, v.parse(Settings, {}));
}, 600_000);

afterAll(() => mock?.kill());

test("stripe-mock accepts a Google Pay charge, and calling it off", async () => {
  expect(await callsMadeBy(() => processor.charge(request, instrument("google_pay", '{"id":"tok_visa"}')))).toEqual([
    "200 POST /v1/payment_methods",
    "200 POST /v1/payment_intents",
    "200 POST /v1/payment_intents/:id/confirm",
    "200 POST /v1/payment_intents/:id/cancel",
  ]);
});

test("stripe-mock accepts a look-up", async () => {
  const [first] = await callsMadeBy(() => processor.lookUp({ ...attempt, reference: "pi_1" }));
  expect(first).toBe("200 GET /v1/payment_intents/:id");
});

test("stripe-mock accepts opening, closing and reading a hosted page", async () => {
  expect(await callsMadeBy(() => processor.host(request))).toEqual(["200 POST /v1/checkout/sessions"]);
  expect(await callsMadeBy(() => processor.abandon({ ...attempt, reference: "cs_1" }))).toEqual([
    "200 POST /v1/checkout/sessions/:id/expire",
    "200 GET /v1/checkout/sessions/:id",
  ]);
});

test("stripe-mock accepts a refund", async () => {
  const refund = { id: "adj_1", reference: "pi_1", amount: 500, currency: "USD" };
  expect(await callsMadeBy(() => processor.refund(refund))).toEqual(["200 GET /v1/refunds", "200 POST /v1/refunds"]);
});

test("stripe-mock does not know shared payment tokens, which are in preview", async () => {
  const [create, confirm] = await callsMadeBy(() => processor.charge(request, instrument("stripe_payments", "spt_1")));
  expect(create).toBe("200 POST /v1/payment_intents");
  expect(confirm).toMatch(/^400 POST \/v1\/payment_intents\/:id\/confirm .*payment_method_data/);
});
