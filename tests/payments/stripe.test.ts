import { randomUUID } from "node:crypto";
import * as v from "valibot";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { Settings } from "../../contracts/merchant/settings.ts";
import { storeAmount, stripeAmount } from "../../src/payments/stripe/amounts.ts";
import { stripeClient } from "../../src/payments/stripe/client.ts";
import { stripeProcessor } from "../../src/payments/stripe.ts";
import { refusal } from "../support/fake-stripe/account.ts";
import { startFakeStripe } from "../support/fake-stripe.ts";

const CONFIRM = "POST /v1/payment_intents/:id/confirm";
const stripe = await startFakeStripe();
const processor = processorWith({});

function processorWith(vars, settings = { stripe: stripe.settings }) {
  return stripeProcessor({ ...stripe.vars, ...vars }, v.parse(Settings, settings));
}

function newRequest(amount = 2500, currency = "USD") {
  const attempt = { id: randomUUID(), checkoutId: randomUUID(), amount, currency };
  const remember = (reference) => Object.assign(attempt, { reference });
  return { attempt, remember, returnUrl: "https://shop.example/checkout/1/2", buyerEmail: "ada@example.com" };
}

async function paidRefund(amount) {
  const { reference } = await processor.charge(newRequest(), stripe.sharedToken());
  return { id: randomUUID(), reference, amount, currency: "USD" };
}

beforeAll(() => {
  vi.spyOn(console, "log").mockImplementation(() => {});
});
afterEach(() => {
  stripe.intercept = undefined;
  stripe.account.refundStatus = "succeeded";
});
afterAll(() => stripe.stop());

describe("set-up", () => {
  test("Stripe is off with no key, and a sandbox takes only a test key", () => {
    expect(processorWith({ STRIPE_SECRET_KEY: undefined })).toBeUndefined();
    expect(processorWith({ TILLHOUSE_MODE: "sandbox", STRIPE_SECRET_KEY: "sk_live_1" })).toBeUndefined();
    expect(processorWith({ TILLHOUSE_MODE: "sandbox" }).name).toBe("stripe");
  });

  test.each([
    ["a secret key alone", {}, []],
    ["an account's id for a profile's", { network_id: "acct_1" }, []],
    ["a profile", { network_id: "profile_1" }, ["com.stripe.payments"]],
    ["a live publishable key beside a test key", { publishable_key: "pk_live_1", google_merchant_id: "B" }, []],
    ["both test keys", { publishable_key: "pk_test_1", google_merchant_id: "B" }, ["com.google.pay"]],
  ])("%s advertises only what can work", (_, settings, names) => {
    expect(Object.keys(processorWith({}, { stripe: settings }).handlers)).toEqual(names);
  });

  test("a handler is in the key's environment, and Google Pay asks for PAN_ONLY", () => {
    const settings = { stripe: { ...stripe.settings, publishable_key: "pk_live_1" } };
    const { handlers } = processorWith({ STRIPE_SECRET_KEY: "rk_live_1" }, settings);
    const [card] = handlers["com.google.pay"][0].config.allowed_payment_methods;
    expect(card.parameters.allowed_auth_methods).toEqual(["PAN_ONLY"]);
    expect(handlers["com.google.pay"][0].config.environment).toBe("PRODUCTION");
    expect(handlers["com.stripe.payments"][0].config.environment).toBe("livemode");
    expect(JSON.stringify(handlers)).not.toContain("rk_live_1");
  });

  test("a key that Stripe refuses declines the payment and blames the set-up", async () => {
    const outcome = await processorWith({ STRIPE_SECRET_KEY: "sk_test_old" }).charge(newRequest(), stripe.googlePay());
    expect(outcome).toEqual({
      kind: "declined",
      reason: expect.stringContaining("set-up is at fault"),
      setUp: { way: "google_pay", fault: expect.stringContaining("STRIPE_SECRET_KEY") },
    });
  });
});

test.each([
  ["USD", 1999, 1999],
  ["JPY", 500, 500],
  ["HUF", 1045, 1045],
  ["ISK", 5, 500],
  ["UGX", 5, 500],
  ["MGA", 250_099, 2500],
  ["KWD", 5120, 5120],
  ["KWD", 5129, 5120],
])("%s %i is sent to Stripe as %i", (currency, amount, sent) => {
  expect(stripeAmount(amount, currency)).toBe(sent);
  expect(stripeAmount(storeAmount(sent, currency), currency)).toBe(sent);
});

describe("a charge", () => {
  test("is remembered before it is confirmed", async () => {
    const request = newRequest();
    const known = [];
    stripe.intercept = (call, proceed) => {
      if (call.route === CONFIRM) known.push(request.attempt.reference);
      return proceed();
    };
    const { reference } = await processor.charge(request, stripe.googlePay());
    expect(known).toEqual([reference]);
  });

  test.each([
    ["stripe_payments", "pm_card_on_file"],
    ["stripe_payments", "success_token"],
    ["google_pay", "4242424242424242"],
    ["google_pay", '{"number":"4242424242424242"}'],
    ["google_pay", '{"id":"card_on_file"}'],
  ])("to %s with %s is declined without a word to Stripe", async (handler_id, token) => {
    stripe.intercept = vi.fn((_, proceed) => proceed());
    const instrument = { id: "1", type: "card", handler_id, credential: { type: "token", token } };
    const outcome = await processor.charge(newRequest(), instrument);
    expect(outcome.kind).toBe("declined");
    expect(outcome.reason).not.toContain(token);
    expect(stripe.intercept).not.toHaveBeenCalled();
  });

  test("that cannot be created is declined, with no reference", async () => {
    stripe.intercept = () => refusal(500, "outage", "Down.");
    const request = newRequest();
    expect((await processor.charge(request, stripe.sharedToken())).kind).toBe("declined");
    expect(request.attempt.reference).toBeUndefined();
  });

  test("below Stripe's minimum says so", async () => {
    expect((await processor.charge(newRequest(10), stripe.sharedToken())).reason).toContain("below the least");
  });

  test("whose confirmation arrives after it was declared dead takes no money", async () => {
    const request = newRequest();
    const delayed = [];
    stripe.intercept = (call, proceed) => {
      if (call.route !== CONFIRM) return proceed();
      delayed.push(proceed);
      return "drop";
    };
    expect(await processor.charge(request, stripe.sharedToken())).toEqual({ kind: "unknown" });
    expect((await processor.lookUp(request.attempt)).kind).toBe("declined");
    expect(delayed[0]().status).toBe(400);
    expect(stripe.chargesOf(request.attempt.checkoutId)).toEqual([]);
  });

  test("that the buyer approves just as it is abandoned counts as paid", async () => {
    const request = newRequest();
    const { reference } = await processor.charge(request, stripe.sharedToken("challenge"));
    stripe.intercept = (call, proceed) => {
      if (call.route.endsWith("/cancel")) stripe.account.finish(stripe.account.intents.get(reference), true);
      return proceed();
    };
    expect(await processor.abandon(request.attempt)).toEqual({ kind: "paid", reference });
  });

  test("that is declined but cannot be called off stays unknown", async () => {
    stripe.intercept = (call, proceed) => (call.route.endsWith("/cancel") ? "drop" : proceed());
    expect(await processor.charge(newRequest(), stripe.sharedToken("declined"))).toEqual({ kind: "unknown" });
  });

  test("that the bank is processing cannot be abandoned", async () => {
    const request = newRequest();
    await processor.charge(request, stripe.sharedToken("pending"));
    expect((await processor.abandon(request.attempt)).kind).toBe("pending");
  });
});

describe("the hosted page", () => {
  async function opened() {
    const request = newRequest(5, "ISK");
    const { reference } = await processor.host(request);
    return { attempt: request.attempt, session: stripe.account.sessions.get(reference) };
  }

  test("asks for the total in Stripe's units, and closes when abandoned", async () => {
    const { attempt, session } = await opened();
    expect(session).toMatchObject({ amount_total: 500, currency: "isk" });
    expect(await processor.lookUp(attempt)).toMatchObject({ kind: "challenge", url: session.url });
    expect((await processor.abandon(attempt)).kind).toBe("declined");
    expect(session.status).toBe("expired");
  });

  test("once paid gives the reference that a refund needs, even to `abandon`", async () => {
    const { attempt, session } = await opened();
    stripe.account.pay(session, "paid");
    expect(await processor.abandon(attempt)).toEqual({ kind: "paid", reference: session.payment_intent.id });
  });

  test.each([
    [true, "paid"],
    [false, "declined"],
  ])("waits for a bank debit (honoured: %s)", async (honoured, kind) => {
    const { attempt, session } = await opened();
    stripe.account.pay(session, "pending");
    expect((await processor.lookUp(attempt)).kind).toBe("pending");
    stripe.account.finish(session.payment_intent, honoured);
    expect((await processor.lookUp(attempt)).kind).toBe(kind);
  });
});

describe("a refund", () => {
  test("asked again after Stripe forgot its key is made once", async () => {
    const request = await paidRefund(1000);
    stripe.intercept = (call, proceed) => (call.method === "POST" ? proceed() && "drop" : proceed());
    expect(await processor.refund(request)).toEqual({ kind: "pending", obstacle: "Stripe did not answer." });
    stripe.intercept = undefined;
    stripe.account.forgetIdempotencyKeys();
    expect(await processor.refund(request)).toEqual({ kind: "refunded" });
    expect(stripe.account.refunds.get(request.reference)).toHaveLength(1);
  });

  test("follows Stripe from pending to failed", async () => {
    const request = await paidRefund(1000);
    stripe.account.refundStatus = "pending";
    expect(await processor.refund(request)).toEqual({ kind: "pending" });
    stripe.account.refunds.get(request.reference)[0].status = "failed";
    expect((await processor.refund(request)).kind).toBe("failed");
  });

  test("that Stripe refuses fails with Stripe's code", async () => {
    expect((await processor.refund(await paidRefund(2501))).reason).toContain("charge_already_refunded");
  });

  test("smaller than Stripe's unit fails, and is never sent as a refund of everything", async () => {
    const request = { ...(await paidRefund(9)), currency: "KWD" };
    expect((await processor.refund(request)).kind).toBe("failed");
    expect(stripe.account.refunds.get(request.reference)).toBeUndefined();
  });
});

describe("a webhook", () => {
  const payment = { metadata: { tillhouse_checkout: "chk_1" } };
  const read = ({ headers, body }, reader = processor) => reader.readNotice(new Headers(headers), body);

  test("names its checkout or refund, and is ignored if it is about something else", async () => {
    expect(await read(stripe.notice("payment_intent.succeeded", payment))).toEqual({
      kind: "payment",
      checkoutId: "chk_1",
    });
    const refund = { payment_intent: "pi_1", metadata: { tillhouse_refund: "adj_1" } };
    expect(await read(stripe.notice("refund.updated", refund))).toEqual({
      kind: "review",
      subject: "refunds",
      reference: "pi_1",
      refundId: "adj_1",
    });
    expect(await read(stripe.notice("payment_intent.created", payment))).toEqual({ kind: "ignored" });
    expect(await read(stripe.notice("payout.paid", { metadata: {} }))).toEqual({ kind: "ignored" });
  });

  test("is forged if altered, stale, unsigned, signed with another secret, or the store has no secret", async () => {
    const notice = (signing) => stripe.notice("payment_intent.succeeded", payment, signing);
    const readings = await Promise.all([
      read({ ...notice(), body: notice().body.replace("chk_1", "chk_2") }),
      read(notice({ at: Date.now() - 600_000 })),
      read({ ...notice(), headers: {} }),
      read({ ...notice(), headers: { "stripe-signature": "t=,v1" } }),
      read(notice({ secret: "whsec_other" })),
      read(notice({ secret: "" }), processorWith({ STRIPE_WEBHOOK_SECRET: "" })),
    ]);
    expect(readings).toEqual(readings.map(() => ({ kind: "forged" })));
  });
});

test.each([
  [undefined, 0.5],
  ["60000", 0.5],
  ["300", 0.015],
])("with a time-out of %s ms, the pause before a second try is %s s", (PAYMENT_TIMEOUT_MS, seconds) => {
  expect(stripeClient("sk_test_1", { PAYMENT_TIMEOUT_MS }).getInitialNetworkRetryDelay()).toBe(seconds);
});
