import { randomBytes } from "node:crypto";
import { Webhook } from "standardwebhooks";
import * as v from "valibot";
import { afterAll, afterEach, describe, expect, test } from "vitest";
import { AlertNotice } from "../../contracts/merchant/alerts.ts";
import { codesOf } from "../support/agent.ts";
import { consoleOf } from "../support/console.ts";
import { refusal } from "../support/fake-stripe/account.ts";
import { eventually, startLiveStore } from "../support/live-store.ts";
import { startReceiver } from "../support/receiver.ts";

const secret = `whsec_${randomBytes(24).toString("base64")}`;
const own = await startReceiver();
const live = await startLiveStore({
  vars: { PAYMENT_TIMEOUT_MS: "30000" },
  settings: { webhook: { url: own.webhookUrl, secret, alerts: true } },
});
const { store, stripe, agent } = live;
const { merchant } = store;
const { account } = stripe;
const pages = await consoleOf(store);

const allAlerts = async (kind = undefined) => (await merchant.listAlerts({ kind, limit: "100" })).items;
const alertsOf = async (id) => (await allAlerts()).filter((alert) => [alert.order_id, alert.checkout_id].includes(id));
const expectAlerts = (id, alerts) => eventually(async () => expect(await alertsOf(id)).toMatchObject(alerts));
const read = (id) => merchant.getMerchantOrder({ id });
const statuses = async (id) => (await read(id)).adjustments.map(({ status }) => status);
const expectRefunds = (id, wanted) => eventually(async () => expect(await statuses(id)).toEqual(wanted));
const listed = async (refund) => (await merchant.listOrders({ refund })).items.map(({ id }) => id);
const check = async (name) => (await merchant.getChecklist()).checks.find(({ id }) => id === name);
const eventsOf = (id, count) =>
  own.waitForWebhooks(({ body }) => [body.data.order_id, body.data.checkout_id].includes(id) && body.data.kind, count);

afterEach(() => {
  stripe.intercept = undefined;
  Object.assign(account, { refundStatus: "succeeded", forbidden: [], currenciesRefused: [], sharedTokens: true });
});
afterAll(() => Promise.all([live.stop(), own.stop()]));

describe("a refund", () => {
  test.each(["POST /v1/refunds", "GET /v1/refunds"])(
    "that meets a 403 at %s shows as pending everywhere, and is made once the key is mended",
    async (route) => {
      const { id, charge } = await live.newOrder();
      account.forbidden = [route];
      await merchant.refundOrder({ id });
      await expectAlerts(id, [{ kind: "refund_pending", amount: 2500, message: expect.stringContaining("HTTP 403") }]);
      expect(JSON.stringify(await allAlerts())).not.toContain("rk_live");
      expect([await listed("pending"), await listed("failed")]).toEqual([[id], []]);
      const list = await pages.text("/console/orders?refund=pending");
      expect(list).toMatch(/your attention.*>Refund pending</s);
      expect(list + (await pages.text(`/console/orders/${id}`))).not.toMatch(/>(Partly r|R)efunded</);

      account.forbidden = [];
      await expectRefunds(id, ["completed"]);
      expect([live.refundsOf(charge), await alertsOf(id), await listed("pending")]).toEqual([[2500], [], []]);
      const events = await eventsOf(id, 2);
      const notices = events.map(({ text, headers }) =>
        v.parse(AlertNotice, new Webhook(secret).verify(text, headers)),
      );
      expect(notices.map(({ type }) => type)).toEqual(["alert.raised", "alert.cleared"]);
    },
  );

  test("that Stripe fails is shown apart, until another makes it good", async () => {
    const { id } = await live.newOrder();
    account.refundStatus = "failed";
    await merchant.refundOrder({ id, amount: 700 });
    await expectAlerts(id, [{ kind: "refund_failed", amount: 700, currency: "USD" }]);
    expect(await listed("failed")).toEqual([id]);
    expect(await pages.text("/console/orders?refund=failed")).toContain(">Refund failed<");
    account.refundStatus = "succeeded";
    await merchant.refundOrder({ id, amount: 700 });
    await expectRefunds(id, ["failed", "completed"]);
    expect([await alertsOf(id), await listed("failed")]).toEqual([[], []]);
  });

  test("that fails days after it was made frees its amount, tells the agent, and can be dismissed", async () => {
    const { id, charge } = await live.newOrder();
    await merchant.refundOrder({ id, amount: 900 });
    await expectRefunds(id, ["completed"]);
    const [refund] = account.refunds.get(charge.id);
    Object.assign(refund, { status: "failed", failure_reason: "lost_or_stolen_card" });
    await live.notify("refund.failed", refund);
    expect(await read(id)).toMatchObject({ refunded: 0, adjustments: [{ status: "failed" }] });
    await live.receiver.waitForWebhooks(({ body }) => body.id === id && body.adjustments[0]?.status === "failed");
    const [alert] = await alertsOf(id);
    expect(alert).toMatchObject({ kind: "refund_failed", message: expect.stringContaining("lost_or_stolen_card") });
    await pages.post(`/console/alerts/${alert.id}/dismiss`);
    await live.notify("refund.updated", refund);
    expect(await alertsOf(id)).toEqual([]);
  });

  test.each(["succeeded", "pending"])(
    "from Stripe's dashboard (%s) is recorded once, and never sent",
    async (status) => {
      const { id, charge } = await live.newOrder();
      account.refundStatus = status;
      const refund = account.refundInDashboard(charge, 1000);
      await Promise.all([
        live.notify("refund.created", refund),
        live.notify("charge.refunded", { payment_intent: charge.id, metadata: charge.metadata }),
      ]);
      expect((await read(id)).refunded).toBe(1000);
      refund.status = "succeeded";
      await expectRefunds(id, ["completed"]);
      expect([live.refundsOf(charge), await alertsOf(id)]).toEqual([[1000], []]);
      await expect(merchant.refundOrder({ id, amount: 1501 })).rejects.toMatchObject({ status: 409 });
    },
  );

  test("made in the dashboard while the store's own is blocked gives the buyer the money once", async () => {
    const { id, charge } = await live.newOrder();
    account.forbidden = ["POST /v1/refunds"];
    await merchant.refundOrder({ id });
    await expectAlerts(id, [{ kind: "refund_pending" }]);
    await live.notify("refund.created", account.refundInDashboard(charge, 2500));
    await expectAlerts(id, [{ kind: "refund_pending" }, { kind: "refund_unmatched" }]);
    account.forbidden = [];
    await expectRefunds(id, ["failed", "completed"]);
    expect([(await read(id)).refunded, live.refundsOf(charge), await alertsOf(id)]).toEqual([2500, [2500], []]);
  });

  test("that Stripe cannot be asked about has its webhook sent again; another shop's is let be", async () => {
    const { id, charge } = await live.newOrder();
    const refund = account.refundInDashboard(charge, 100);
    stripe.intercept = () => ({ ...refusal(500, "outage", "Down."), headers: { "stripe-should-retry": "false" } });
    expect((await live.notify("refund.created", refund)).status).toBe(503);
    stripe.intercept = undefined;
    expect((await live.notify("refund.created", { ...refund, payment_intent: "pi_other" })).status).toBe(200);
    expect(await statuses(id)).toEqual([]);
  });

  test("that hangs delays no other refund, and no payment", async () => {
    const orders = await Promise.all(Array.from({ length: 4 }, () => live.newOrder()));
    const { promise: thaw, resolve } = Promise.withResolvers();
    const hung = new Set();
    stripe.intercept = async ({ params }, proceed) => {
      const reference = params.get("payment_intent");
      if (orders.some(({ charge }) => charge.id === reference)) await (hung.add(reference) && thaw);
      return proceed();
    };
    for (const { id } of orders) await merchant.refundOrder({ id });
    await eventually(() => expect(hung.size).toBe(4));
    const { id } = await live.newOrder();
    await merchant.refundOrder({ id });
    await expectRefunds(id, ["completed"]);
    expect(store.logs.join()).not.toContain("StripeConnectionError");
    resolve();
    for (const order of orders) await expectRefunds(order.id, ["completed"]);
  });
});

describe("a dispute", () => {
  test.each([
    ["won", []],
    ["lost", [{ kind: "dispute", message: expect.stringContaining("lost") }]],
  ])("is raised with its date, and followed until it is %s", async (status, left) => {
    const { id, charge } = await live.newOrder();
    const dispute = account.dispute(charge);
    await live.notify("charge.dispute.created", dispute);
    expect(await alertsOf(id)).toMatchObject([
      { kind: "dispute", amount: 2500, message: expect.stringContaining("by 2027-01-15") },
    ]);
    expect(await pages.text("/console/orders")).toContain(">Disputed<");
    const stale = { ...dispute };
    dispute.status = status;
    await live.notify("charge.dispute.created", stale);
    expect(await alertsOf(id)).toMatchObject(left);
    expect((await read(id)).disputes).toMatchObject([{ reference: dispute.id, status }]);
    expect(JSON.stringify(await agent.getOrder(id))).not.toContain(dispute.id);
  });

  test("that the key may not read is still told", async () => {
    const dispute = account.dispute((await live.newOrder()).charge);
    account.forbidden = ["GET /v1/disputes"];
    expect((await live.notify("charge.dispute.created", dispute)).status).toBe(503);
    expect(await allAlerts("payment_setup")).toMatchObject([{ message: expect.stringContaining("disputes changed") }]);
    account.forbidden = [];
    await live.notify("charge.dispute.created", dispute);
    expect(await allAlerts("payment_setup")).toEqual([]);
  });
});

describe("a hold", () => {
  async function held(card, stock = 1) {
    const { id, item } = await live.newCheckout({ item: await live.newItem({ stock }) });
    await live.pay(id, stripe.sharedToken(card));
    return { id, item, intent: stripe.intentsOf(id)[0] };
  }
  const holdOf = async (checkoutId) => (await merchant.listHolds({})).items.find(({ id }) => id === checkoutId);

  test("on the last unit is listed and raised, and releasing it puts the unit back on sale", async () => {
    const { id, item, intent } = await held("challenge");
    expect(await holdOf(id)).toMatchObject({ waits_for: "buyer", line_items: [{ variant_id: item, quantity: 1 }] });
    expect((await eventsOf(id, 1))[0].body).toMatchObject({ type: "alert.raised", data: { kind: "hold" } });
    expect(await pages.text("/console/alerts")).toContain(`/console/alerts/holds/${id}/release`);
    await pages.post(`/console/alerts/holds/${id}/release`);
    expect([intent.status, await holdOf(id), await alertsOf(id)]).toEqual(["canceled", undefined, []]);
    await live.newOrder({ item });
  });

  test("that leaves stock for others raises nothing at first, and one that was just paid is not released", async () => {
    const { id, intent } = await held("challenge", 5);
    expect(await alertsOf(id)).toEqual([]);
    account.finish(intent, true);
    await expect(merchant.releaseHold({ id })).rejects.toMatchObject({ status: 409, message: /has paid/ });
    expect(await live.ordersOf(id)).toHaveLength(1);
  });

  test("that a bank is processing cannot be forced, and one that Stripe no longer knows can", async () => {
    const { id, item, intent } = await held("pending");
    await expect(merchant.releaseHold({ id, force: true })).rejects.toMatchObject({ status: 409 });
    account.intents.delete(intent.id);
    expect(await pages.post(`/console/alerts/holds/${id}/release`)).toContain("Release by force");
    await merchant.releaseHold({ id, force: true });
    expect(await live.stockOf(item)).toEqual({ stock: 1, reserved: 0 });
    expect((await agent.getCheckout(id)).status).toBe("canceled");
    expect(await alertsOf(id)).toMatchObject([
      { kind: "payment_dropped", message: expect.stringContaining(intent.id) },
    ]);
  });
});

describe("a fault in the Stripe set-up", () => {
  test.each([
    ["a currency that the account refuses", { currenciesRefused: ["usd"] }, "parameter currency"],
    ["no access to shared tokens", { sharedTokens: false }, "shared_payment_granted_token"],
    ["a key without a permission", { forbidden: ["POST /v1/payment_intents"] }, "HTTP 403"],
  ])("%s goes to the merchant, and the agent is not sent for a token", async (_, setUp, named) => {
    const { id } = await live.newCheckout();
    const instrument = stripe.sharedToken();
    Object.assign(account, setUp);
    const reply = await live.pay(id, instrument);
    expect(codesOf(reply)).toEqual(["payment_failed"]);
    expect(reply.messages[0].content).toContain("set-up is at fault");
    expect(reply.messages[0].content).not.toMatch(/new (one|token)|parameter/);
    expect(await allAlerts("payment_setup")).toMatchObject([{ message: expect.stringContaining(named) }]);
    expect(await check("payments")).toMatchObject({ passed: false, advice: expect.stringContaining(named) });

    Object.assign(account, { forbidden: [], currenciesRefused: [], sharedTokens: true });
    expect((await live.pay(id, instrument)).status).toBe("completed");
    expect([await allAlerts("payment_setup"), (await check("payments")).passed]).toEqual([[], true]);
  });

  test("is not what a declined card or a spent token is", async () => {
    const spent = stripe.googlePay("declined");
    const { id } = await live.newCheckout();
    for (const instrument of [spent, spent, stripe.sharedToken("declined")]) await live.pay(id, instrument);
    expect(await allAlerts("payment_setup")).toEqual([]);
  });

  test.each([
    [{}, [], "network_id"],
    [{ ...stripe.settings, publishable_key: "pk_live_1" }, ["com.stripe.payments"], "same mode"],
  ])("with the settings %j, the profile and the checklist agree", async (settings, names, advice) => {
    await store.configure({ stripe: settings });
    expect(Object.keys((await agent.call("GET", "/.well-known/ucp")).ucp.payment_handlers)).toEqual(names);
    expect(await check("payments")).toMatchObject({ passed: false, advice: expect.stringContaining(advice) });
    await store.configure({ stripe: stripe.settings });
  });
});

test("a receiver that has not asked for alerts hears only of orders, and passes the email check", async () => {
  const released = await startReceiver();
  await store.configure({ webhook: undefined });
  expect((await check("email")).passed).toBe(false);
  await store.configure({ webhook: { url: released.webhookUrl, secret } });
  expect((await check("email")).passed).toBe(true);
  const { id } = await live.newOrder();
  account.refundStatus = "failed";
  await merchant.refundOrder({ id });
  await released.waitForWebhooks(({ body }) => body.data.adjustments?.[0]?.status === "failed");
  expect(new Set(released.webhooks.map(({ body }) => body.type))).toEqual(new Set(["order.created", "order.updated"]));
  await store.configure({ webhook: undefined });
  await released.stop();
});
