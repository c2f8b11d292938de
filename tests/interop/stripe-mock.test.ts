import { type ChildProcess, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import * as v from "valibot";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { Settings } from "../../contracts/merchant/settings.ts";
import { goTool } from "../../scripts/tools.ts";
import type { Processor } from "../../src/payments/processor.ts";
import { stripeTax } from "../../src/payments/stripe/tax.ts";
import { stripeProcessor } from "../../src/payments/stripe.ts";

// stripe-mock checks each request against Stripe's OpenAPI document, and answers with a fixed sample.
let mock: ChildProcess;
let processor: Processor;
let tax;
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
  tax = stripeTax(env);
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

test("stripe-mock accepts a tax calculation, its transaction, a reversal and its undoing", async () => {
  const line = { id: "li_1", quantity: 2, amount: 4000, taxable: true, tax_code: "txcd_35010000" };
  const question = {
    currency: "USD",
    tax_included: false,
    lines: [line, { ...line, id: "li_2", taxable: false }],
    address: {
      street_address: "1 Example Street",
      address_locality: "New York",
      address_region: "NY",
      postal_code: "10001",
      address_country: "US",
    },
    ships: true,
    shipping_amount: 500,
  };
  const parts = [{ line_id: "li_1", amount: 2170 }, { amount: 500 }];
  const detail = {
    id: "adj_1",
    parts,
    rates: [{ title: "Tax", shares: [{ line_id: "li_1", taxable: 2000, amount: 170 }] }],
  };
  const made = await callsMadeBy(async () => {
    await tax.quote(question);
    await tax.books.recordSale({ id: "ord_1", calculation: "taxcalc_1", at: Date.now() });
    await tax.books.recordRefund({ id: "adj_1", sale: "tax_1", detail, included: false });
    await tax.books.undoRefund({ id: "adj_1-failed", refund: "tax_2" });
  });
  expect(made).toEqual([
    "200 POST /v1/tax/calculations",
    "200 POST /v1/tax/transactions/create_from_calculation",
    "200 GET /v1/tax/transactions/tax_1/line_items",
    "200 POST /v1/tax/transactions/create_reversal",
    "200 POST /v1/tax/transactions/create_reversal",
  ]);
});
