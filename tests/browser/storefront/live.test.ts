import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { agentFor, codesOf, line, readyCheckout } from "../../support/agent.ts";
import { startBrowser, type TestBrowser } from "../../support/browser.ts";
import { type FakeStripe, startFakeStripe } from "../../support/fake-stripe.ts";
import { startReceiver } from "../../support/receiver.ts";
import { type Store, startStore } from "../../support/store.ts";
import { embed, serveHost } from "./host.ts";

const REQUEST = readyCheckout({ line_items: [line("print-1")], fulfillment: undefined });
const DELEGATED = { ec_version: "2026-08-25", ec_delegate: "payment.credential,window.open" };
let browser: TestBrowser;
let stripe: FakeStripe;
let receiver: Awaited<ReturnType<typeof startReceiver>>;
let store: Store;
let stranger: ReturnType<typeof agentFor>;
let known: ReturnType<typeof agentFor>;
let tab: Awaited<ReturnType<TestBrowser["newTab"]>>;

beforeAll(async () => {
  [browser, stripe, receiver] = await Promise.all([startBrowser(), startFakeStripe(), startReceiver()]);
  store = await startStore({
    mode: "live",
    vars: stripe.vars,
    settings: {
      currency: "JPY",
      locale: "ja-JP",
      stripe: stripe.settings,
      checkout: { review_above: 10_000 },
      embedded: { origins: [receiver.url], delegations: ["payment.credential", "window.open"] },
    },
    products: [{ id: "print", title: "Print", variants: [{ id: "print-1", price: 4800, digital: true }] }],
  });
  stranger = agentFor(store, { profile: receiver.profile() });
  const profile = receiver.profile();
  const { key } = await store.merchant.issueApiKey({ profile_url: profile });
  known = agentFor(store, { profile, headers: { "x-api-key": key } });
});
afterAll(() => Promise.all([browser, store, stripe, receiver].map((running) => running?.stop())));
beforeEach(async () => {
  tab = await browser.newTab();
});
afterEach(async () => {
  await tab.close();
  expect([...tab.outside, ...tab.errors]).toEqual([]);
});

const press = (name) => tab.page.getByRole("button", { name, exact: true }).click();

test("a live store hands the buyer to the processor, and takes only its word for the result", async () => {
  const { id, continue_url } = await stranger.createCheckout(REQUEST);
  await tab.page.goto(continue_url);
  expect(await tab.page.getByLabel("Test outcome").count()).toBe(0);
  await press("Pay ￥4,800");
  await tab.page.waitForURL(`${stripe.url}/pay/**`);
  expect(await tab.page.evaluate("document.referrer")).toBe("");

  // A buyer who has not paid comes back to the checkout's own link.
  await press("Back");
  await tab.page.getByRole("heading", { name: "Confirm your payment" }).waitFor();
  await fetch(continue_url, { method: "POST", body: new URLSearchParams({ outcome: "success_token", total: "4800" }) });
  expect((await stranger.getCheckout(id)).status).toBe("requires_escalation");

  await tab.page.getByRole("link", { name: "Continue to payment" }).click();
  await press("Pay");
  await tab.page.waitForURL(/\/order\//);
  expect((await stranger.getCheckout(id)).status).toBe("completed");
  expect(stripe.chargesOf(id)).toMatchObject([{ amount: 4800, currency: "jpy" }]);
  expect(store.logs.join()).not.toContain(continue_url.split("/").at(-1));
});

test("stopping a payment closes the processor's page before the order can change", async () => {
  const { continue_url } = await stranger.createCheckout(REQUEST);
  await tab.page.goto(continue_url);
  await press("Pay ￥4,800");
  await tab.page.waitForURL(`${stripe.url}/pay/**`);
  const processorPage = tab.page.url();
  await press("Back");
  await press("Stop this payment and change the order");
  await tab.page.getByLabel("Quantity of").waitFor();
  expect((await fetch(processorPage)).status).toBe(410);
});

test("the buyer passes the bank's challenge to an agent's payment", async () => {
  const { id } = await known.createCheckout(REQUEST);
  const { continue_url } = await known.completeCheckout(id, {
    payment: { instruments: [stripe.sharedToken("challenge")] },
  });
  await tab.page.goto(continue_url);
  await tab.page.getByRole("link", { name: "Continue to payment" }).click();
  await press("Approve");
  await tab.page.waitForURL(/\/order\//);
  expect(stripe.chargesOf(id)).toHaveLength(1);
});

test("an order above the review threshold takes no token from a host, and is sent to the store's own page", async () => {
  const checkout = await known.createCheckout({ ...REQUEST, line_items: [line("print-1", 3)] });
  expect(codesOf(checkout)).toEqual(["high_value_order"]);
  const host = await embed(tab.page, serveHost(receiver), checkout.continue_url, DELEGATED);
  await host.answer("ec.ready");
  await host.frame.getByRole("button", { name: "Pay ￥14,400" }).click();
  await host.answer("ec.payment.credential_request", {
    checkout: { payment: { instruments: [stripe.sharedToken()] } },
  });
  await host.frame.getByRole("link", { name: "Pay on the store's own page" }).click();
  expect(await host.answer("ec.window.open_request")).toEqual({ url: checkout.continue_url });
  expect(stripe.intentsOf(checkout.id)).toEqual([]);
});

test("a frame sends the buyer out to the processor's page, and tells its host when they have paid", async () => {
  const { continue_url } = await stranger.createCheckout(REQUEST);
  const host = await embed(tab.page, serveHost(receiver), continue_url, { ...DELEGATED, ec_delegate: "window.open" });
  await host.answer("ec.ready");
  await host.frame.getByRole("button", { name: "Pay ￥4,800" }).click();
  await host.frame.getByRole("link", { name: "Continue to payment" }).click();
  const { url } = await host.answer("ec.window.open_request");
  await fetch(url, { method: "POST", body: new URLSearchParams({ choice: "pay" }), redirect: "manual" });
  expect((await host.next("ec.complete")).params.checkout.order).toBeDefined();
  await host.expectOfficial();
});

test("a host cannot pay for an agent that may not, and the buyer is offered the store's own page", async () => {
  const { id, continue_url } = await stranger.createCheckout(REQUEST);
  const host = await embed(tab.page, serveHost(receiver), continue_url, DELEGATED);
  await host.answer("ec.ready");
  await host.frame.getByRole("button", { name: "Pay ￥4,800" }).click();
  await host.answer("ec.payment.credential_request", {
    checkout: { payment: { instruments: [stripe.sharedToken()] } },
  });
  await host.frame.getByRole("link", { name: "Pay on the store's own page" }).click();
  expect(await host.answer("ec.window.open_request")).toEqual({ url: continue_url });
  expect(stripe.intentsOf(id)).toEqual([]);
});
