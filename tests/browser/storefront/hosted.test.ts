import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { address, agentFor, line, payWith, readyCheckout, shipTo } from "../../support/agent.ts";
import { PHONE, seriousViolations, startBrowser, type TestBrowser } from "../../support/browser.ts";
import { startReceiver } from "../../support/receiver.ts";
import { type Store, startStore } from "../../support/store.ts";

const MARKUP = `<img src=x onerror="alert(1)"></script>'"&amp;`;
let browser: TestBrowser;
let store: Store;
let receiver: Awaited<ReturnType<typeof startReceiver>>;
let agent: ReturnType<typeof agentFor>;
let tab: Awaited<ReturnType<TestBrowser["newTab"]>>;

beforeAll(async () => {
  [browser, receiver] = await Promise.all([startBrowser(), startReceiver()]);
  const variants = [{ id: "marked-up-1", price: 500, options: [{ name: MARKUP, label: MARKUP }] }];
  store = await startStore({
    products: [{ id: "marked-up", title: MARKUP, description: `${MARKUP} ${"long".repeat(40)}`, variants }],
  });
  agent = agentFor(store, { profile: receiver.profile({ webhooks: true }) });
});
afterAll(() => Promise.all([browser, store, receiver].map((running) => running?.stop())));
afterEach(async () => {
  await tab.close();
  expect([...tab.outside, ...tab.errors]).toEqual([]);
});

async function open(url, options = {}) {
  tab = await browser.newTab(options);
  await tab.page.goto(url);
  return tab.page;
}

test("the buyer finishes an agent's escalation, and the agent sees it by read, event stream and webhook", async () => {
  const { id } = await agent.createCheckout();
  const { status, continue_url } = await agent.completeCheckout(id, payWith("escalate_token"));
  expect(status).toBe("requires_escalation");
  const stream = await fetch(`${store.url}/checkout-sessions/${id}/events`, {
    headers: { "ucp-agent": `profile="${agent.profileUrl}"` },
  });

  const page = await open(continue_url);
  await page.getByRole("button", { name: "Confirm payment" }).click();
  await page.waitForURL(/\/order\//);

  expect(await agent.getCheckout(id)).toMatchObject({ status: "completed", order: { permalink_url: page.url() } });
  expect(await stream.text()).toMatch(/"requires_escalation".*"completed"/s);
  await receiver.waitForWebhooks(({ body }) => body.checkout_id === id);
});

test("a cart's link leads to a paid order on a phone with JavaScript off", async () => {
  const cart = await agent.createCart({ line_items: [line("oat-cookies-12", 2)] });
  const page = await open(cart.continue_url, { ...PHONE, javaScriptEnabled: false });
  await page.getByLabel("Discount code").fill("WELCOME10");
  await page.keyboard.press("Enter");
  await page.getByText("Welcome: 10% off").waitFor();
  await page.getByRole("button", { name: "Check out" }).click();

  const typed = {
    Email: "phone@example.com",
    "First name": "Test",
    "Street address": "1 Example Street",
    City: "Sacramento",
    "ZIP code": "95814",
  };
  for (const [label, text] of Object.entries(typed)) await page.getByLabel(label, { exact: true }).fill(text);
  await page.getByLabel("State", { exact: true }).selectOption("California");
  await page.getByRole("button", { name: "Continue" }).click();
  await page.getByLabel("Express").check();
  await page.getByRole("button", { name: "Update total" }).click();
  await page.getByRole("button", { name: "Pay $32.34" }).click();
  await page.waitForURL(/\/order\//);

  const [{ body }] = await receiver.waitForWebhooks((webhook) => webhook.body.permalink_url === page.url());
  expect(await store.merchant.getMerchantOrder({ id: body.id })).toMatchObject({
    total: 3234,
    shipping_rate: "express",
    buyer: { email: "phone@example.com" },
  });
});

test("by keyboard, another rate changes the total in place, and a slow payment ends by itself", async () => {
  const page = await open((await agent.createCheckout()).continue_url);
  await page.locator("#rates summary").press("Enter");
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowDown");
  await page.getByRole("button", { name: "Pay $153.34" }).waitFor();
  expect(await page.evaluate("document.activeElement.value")).toBe("express");
  await page.getByLabel("Test outcome").selectOption("pending_token");
  await page.getByLabel("Test outcome").press("Tab");
  await page.keyboard.press("Enter");
  await page.waitForURL(/\/order\//);
});

test("on a phone a ready checkout shows its items, its total and the button at once, with the details folded", async () => {
  const page = await open((await agent.createCheckout()).continue_url, PHONE);
  for (const part of [".line", ".order .price", "#go-on"]) {
    const { y, height } = await page.locator(part).first().boundingBox();
    expect(y + height, part).toBeLessThanOrEqual(PHONE.viewport.height);
  }
  expect(await page.getByLabel("Street address").isVisible()).toBe(false);

  // A field that was emptied and folded again is shown, where the browser would refuse in silence.
  await page.locator("#address summary").click();
  await page.getByLabel("City").clear();
  await page.locator("#address summary").click();
  await page.locator("#go-on").click();
  await page.getByLabel("City").fill("Sacramento");
  await page.locator("#go-on").click();
  await page.waitForURL(/\/order\//);
});

test("Continue leads to the field at fault, and then says that it saved", async () => {
  const request = readyCheckout({ fulfillment: shipTo({ ...address, postal_code: "1" }) });
  const page = await open((await agent.createCheckout(request)).continue_url, PHONE);
  await page.getByRole("button", { name: "Continue" }).click();
  await page.locator("[name='address.postal_code']:focus").fill(address.postal_code);
  await page.getByRole("button", { name: "Continue" }).click();
  await page.getByText("Your details are saved").waitFor();
  expect(await page.locator("#go-on").innerText()).toMatch(/^Pay/);
});

test("a picture that fails to load gives way to the product's initial", async () => {
  const images = [{ url: `${store.url}/assets/gone.png` }];
  await store.stock({ id: "kettle", title: "Kettle", images, variants: [{ id: "kettle-1", price: 900 }] });
  const page = await open(`${store.url}/products/kettle`);
  expect(await page.locator("span.picture").innerText()).toBe("K");
  expect(await page.locator("img").count()).toBe(0);
});

test("a policy's page is not told the link that it was opened from", async () => {
  const url = receiver.serve((response) => response.end("Terms"), "/terms");
  await store.configure({ links: [{ type: "terms_of_service", url }] });
  const page = await open((await agent.createCheckout()).continue_url);
  await page.getByRole("link", { name: "Terms of service" }).click();
  await expect.poll(() => receiver.requests.find(({ path }) => path === "/terms")).toBeDefined();
  expect(receiver.requests.find(({ path }) => path === "/terms").headers.referer).toBeUndefined();
});

test.each([
  ["a light desktop", { colorScheme: "light" }],
  ["a dark phone", { colorScheme: "dark", ...PHONE }],
])("on %s every page fits, keeps markup as text, and has no serious axe violation", async (_screen, options) => {
  const marked = {
    line_items: [line("marked-up-1", 2)],
    buyer: { email: "buyer@example.com", first_name: MARKUP },
    discounts: { codes: [MARKUP] },
    fulfillment: shipTo({ ...address, first_name: MARKUP, street_address: MARKUP }),
  };
  const challenged = await agent.createCheckout(marked);
  await agent.completeCheckout(challenged.id, payWith("escalate_token"));
  const { order } = await agent.buy(marked);
  await store.merchant.shipOrder({
    id: order.id,
    carrier: MARKUP,
    tracking_number: MARKUP,
    tracking_url: "https://post.example/1",
  });
  await store.merchant.refundOrder({ id: order.id, amount: 100, reason: MARKUP });
  const links = [
    `${store.url}/?q=onerror`,
    `${store.url}/products/marked-up`,
    (await agent.createCart(marked)).continue_url,
    (await agent.createCheckout(readyCheckout({ ...marked, buyer: { email: MARKUP } }))).continue_url,
    challenged.continue_url,
    (await agent.buy(marked)).order.permalink_url,
    order.permalink_url,
  ];
  const page = await open(store.url, options);
  for (const link of [...links, store.url, `${store.url}/order/no/such`]) {
    await page.goto(link);
    if (links.includes(link)) expect(await page.locator("main").innerText(), link).toContain(MARKUP);
    expect(await page.locator("img[src=x]").count(), link).toBe(0);
    expect(await page.evaluate("document.documentElement.scrollWidth - innerWidth"), link).toBeLessThanOrEqual(0);
    expect(await seriousViolations(page), link).toEqual([]);
  }
});
