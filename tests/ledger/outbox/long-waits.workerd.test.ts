import { runInDurableObject } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { sandboxProcessor } from "../../../src/payments/sandbox.ts";
import { CHECKOUT, call, HOUR, PAYMENT, pass, select } from "../../support/inside-workerd.ts";

vi.spyOn(console, "log").mockImplementation(() => {});
afterEach(() => vi.unstubAllGlobals());
afterAll(() => vi.useRealTimers());

const headers = { authorization: `Bearer ${env.TILLHOUSE_TOKEN}` };
const merchant = async (method, path, body) => (await call(method, `/merchant${path}`, body, { headers })).body;
const configure = async (changes) =>
  merchant("PUT", "/settings", { ...(await merchant("GET", "/settings")), ...changes });
const undelivered = async () => (await merchant("GET", "/webhooks")).items;

const soon = (check) => vi.waitFor(check, { timeout: 20_000 });

async function buy(changes = {}) {
  const { id } = (await call("POST", "/checkout-sessions", { ...CHECKOUT, ...changes })).body;
  return (await call("POST", `/checkout-sessions/${id}/complete`, PAYMENT())).body.order;
}

test("a webhook backs off to four hours, is given up after three days, and can still be sent again", async () => {
  const receiver = vi.fn(async () => new Response(null, { status: 500 }));
  vi.stubGlobal("fetch", receiver);
  await configure({ webhook: { url: "http://127.0.0.1/orders", secret: `whsec_${"A".repeat(32)}` } });
  await pass(0);
  const began = Date.now();
  await buy();

  const waits = [];
  const afterTry = (attempts) =>
    soon(async () => {
      const [delivery] = await undelivered();
      expect(delivery.attempts).toBeGreaterThanOrEqual(attempts);
      return delivery;
    });
  let delivery = await afterTry(1);
  while (delivery.state === "retrying") {
    waits.push(Date.parse(delivery.next_attempt_at) - Date.now());
    await pass(waits.at(-1));
    delivery = await afterTry(delivery.attempts + 1);
  }
  expect(waits[0]).toBeLessThanOrEqual(2000);
  expect(Math.max(...waits) / HOUR).toBeCloseTo(4, 1);
  expect((Date.now() - began) / HOUR).toSatisfy((hours) => hours >= 72 && hours <= 76);
  await pass(24 * HOUR);
  expect((await merchant("GET", "/webhooks?state=failed")).items).toEqual([delivery]);

  receiver.mockImplementation(async () => new Response(null, { status: 204 }));
  await merchant("POST", `/webhooks/${delivery.id}/resend`);
  await soon(async () => expect(await undelivered()).toEqual([]));
  await configure({ webhook: undefined });
});

test("a refund is asked for under one id for as long as it takes", async () => {
  const refund = vi.spyOn(sandboxProcessor(env), "refund").mockResolvedValue({ kind: "pending" });
  const { id } = await buy();
  await merchant("POST", `/orders/${id}/refunds`, {});
  for (let day = 1; day <= 10; day++) {
    await soon(async () => expect((await select("SELECT attempts FROM outbox")).attempts).toBeGreaterThanOrEqual(day));
    await pass(24 * HOUR);
  }
  expect(refund.mock.calls.length).toBeGreaterThanOrEqual(10);
  expect(new Set(refund.mock.calls.map(([request]) => request.id)).size).toBe(1);

  refund.mockRestore();
  await soon(async () => {
    await pass(4 * HOUR);
    expect((await merchant("GET", `/orders/${id}`)).adjustments).toMatchObject([{ status: "completed" }]);
  });
});

test("the buyer is emailed the order's link once, though the first try fails", async () => {
  vi.spyOn(console, "error").mockImplementation(() => {});
  const send = vi.fn().mockRejectedValueOnce(new Error("The mail service is down."));
  await runInDurableObject(env.LEDGER.getByName("store"), (ledger) => {
    ledger.env.EMAIL = { send };
  });
  await configure({ email_from: "orders@shop.example" });
  const { id, permalink_url } = await buy();
  await merchant("POST", `/orders/${id}/refunds`, {});
  await soon(async () => {
    await pass(HOUR);
    expect(await undelivered()).toEqual([]);
  });
  const letter = {
    from: "orders@shop.example",
    to: CHECKOUT.buyer.email,
    text: expect.stringContaining(permalink_url),
  };
  expect(send.mock.calls).toMatchObject([[letter], [letter]]);
});

test("the buyer of a pickup is emailed again when it is ready, and not when it is collected", async () => {
  const send = vi.fn();
  await runInDurableObject(env.LEDGER.getByName("store"), (ledger) => {
    ledger.env.EMAIL = { send };
  });
  await configure({ email_from: "orders@shop.example" });
  const { id } = await buy({
    line_items: [{ item: { id: "oat-cookies-12" }, quantity: 1 }],
    fulfillment: { methods: [{ type: "pickup", selected_destination_id: "new-york" }] },
  });
  await merchant("POST", `/orders/${id}/ready`, { note: "Shelf 4" });
  await merchant("POST", `/orders/${id}/collections`, {});
  await soon(async () => expect(await undelivered()).toEqual([]));
  expect(send.mock.calls.map(([{ text }]) => text)).toEqual([
    expect.stringContaining("We will write again when it is ready for pickup at New York shop"),
    expect.stringMatching(/is ready for pickup\..*200 Example Avenue.*Shelf 4/s),
  ]);
});
