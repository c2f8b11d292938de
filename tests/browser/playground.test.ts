import { afterAll, beforeAll, expect, test } from "vitest";
import { PHONE, seriousViolations, startBrowser, type TestBrowser } from "../support/browser.ts";
import { type Store, startStore } from "../support/store.ts";

const TITLE = `<img src=x onerror="document.title='x'"> Kazoo`;

let store: Store;
let browser: TestBrowser;
beforeAll(async () => {
  const products = [{ id: "kazoo", title: TITLE, variants: [{ id: "kazoo-1", price: 500 }] }];
  [store, browser] = await Promise.all([startStore({ products }), startBrowser()]);
});
afterAll(() => Promise.all([store?.stop(), browser?.stop()]));

async function openPlayground(options) {
  const tab = await browser.newTab(options);
  await tab.page.goto(`${store.url}/playground`);
  return { ...tab, press: (name) => tab.page.getByRole("button", { name }).click() };
}

async function shownOrder(page) {
  await page.getByRole("link", { name: "View the order" }).waitFor();
  const [order] = (await store.merchant.listOrders({ limit: "1" })).items;
  expect(await page.getByRole("link", { name: "View the order" }).getAttribute("href")).toBe(order.permalink_url);
  return order;
}

test("the cookies prompt leads to an order through the embedded checkout", async () => {
  const { page, press, errors, outside, close } = await openPlayground();
  await press("Show me cookies available in stock.");
  await page.getByLabel("Options of Oat Cookies").selectOption("Pack 24");
  expect(await page.locator(".tile").count()).toBe(4);
  await press("Add Oat Cookies");
  await press("Check out");

  const frame = page.frameLocator("iframe");
  await frame.getByLabel("Email", { exact: true }).fill("buyer@example.com");
  const fields = {
    "First name": "Test",
    "Street address": "1 Example Street",
    City: "Sacramento",
    "ZIP code": "95814",
  };
  for (const [label, value] of Object.entries(fields)) await frame.getByLabel(label, { exact: true }).fill(value);
  await frame.getByLabel("State", { exact: true }).selectOption("California");
  await frame.getByRole("button", { name: "Continue" }).click();
  expect(await seriousViolations(page)).toEqual([]);
  await frame.getByRole("button", { name: /^Pay / }).click();

  expect((await shownOrder(page)).line_items).toMatchObject([{ item: { id: "oat-cookies-24" } }]);
  const wire = await page.locator("#wire").textContent();
  for (const seen of ["message/send", "a2a.ucp.catalog", "add_to_checkout", "ec.ready", "ec.complete"])
    expect(wire).toContain(seen);
  expect([errors, outside]).toEqual([[], []]);
  await close();
});

test("on a phone, typed words and the test card make an order, and markup stays text", async () => {
  const { page, press, errors, close } = await openPlayground({ ...PHONE, colorScheme: "dark" });
  for (const sentence of ["<b>hello</b>", "find a kazoo", "add it"]) {
    await page.getByLabel("Message").fill(sentence);
    await page.keyboard.press("Enter");
  }
  await press("Use test details");
  await press("Pay with a test card");
  expect((await shownOrder(page)).line_items).toMatchObject([{ item: { id: "kazoo-1" } }]);
  const thread = page.getByRole("log");
  for (const shown of ["<b>hello</b>", TITLE]) expect(await thread.innerText()).toContain(shown);
  expect(await page.locator("main img, #thread b").count()).toBe(0);
  expect(await page.evaluate("document.documentElement.scrollWidth - innerWidth")).toBeLessThanOrEqual(0);
  expect([errors, await seriousViolations(page)]).toEqual([[], []]);
  await close();
});

test("a store that does not answer is reported, and the conversation carries on", async () => {
  const { page, press, close } = await openPlayground();
  await page.route("**/a2a", (route) => route.abort(), { times: 1 });
  await press(/running shoes/);
  await page.getByText("The store did not answer.").waitFor();
  await press(/running shoes/);
  await expect.poll(() => page.locator(".tile").count()).toBe(2);
  await close();
});
