import { afterAll, beforeAll, expect, test } from "vitest";
import { address, agentFor, buyer, line, shipTo } from "../support/agent.ts";
import { PHONE, seriousViolations, startBrowser, type TestBrowser } from "../support/browser.ts";
import { type Store, startStore } from "../support/store.ts";

const TITLE = `<img src=x onerror="document.title='x'"> Mug & "Saucer"`;
const NAME = "</td><script>document.title='x'</script>";

let store: Store;
let browser: TestBrowser;
let order: { id: string; label: string };
beforeAll(async () => {
  const products = [{ id: "mug", title: TITLE, variants: [{ id: "mug-1", price: 2000, stock: 50 }] }];
  [store, browser] = await Promise.all([startStore({ products }), startBrowser()]);
  ({ order } = await agentFor(store).buy({
    line_items: [line("mug-1", 2)],
    buyer: { ...buyer, first_name: NAME },
    fulfillment: shipTo({ ...address, first_name: NAME }),
  }));
});
afterAll(() => Promise.all([store?.stop(), browser?.stop()]));

async function signedIn(path, options) {
  const tab = await browser.newTab(options);
  await tab.page.goto(store.url + path);
  expect(await seriousViolations(tab.page)).toEqual([]);
  await tab.page.getByLabel("Merchant token").fill(store.token);
  await tab.page.keyboard.press("Enter");
  await tab.page.getByRole("button", { name: "Sign out" }).waitFor();
  return tab;
}

test("a merchant signs in, ships an order and refunds part of it, and markup stays text", async () => {
  const { page, errors, outside, close } = await signedIn("/console");
  expect(await page.getByRole("region", { name: "Table of revenue" }).innerText()).toContain("$48.89");
  expect(await page.locator("main").innerText()).toContain(NAME);
  await page.getByRole("link", { name: order.label }).click();
  await page.getByLabel("Tracking number").fill("EX123");
  await page.getByRole("button", { name: "Mark as shipped" }).click();
  await page.getByText("The shipment is recorded.").waitFor();

  await page.locator("summary", { hasText: "Refund" }).press("Enter");
  await page.getByLabel("Amount in USD").fill("12.50");
  await page.getByRole("button", { name: "Send the refund" }).dblclick();
  await page.getByText("The refund is recorded.").waitFor();
  const text = await page.locator("main").innerText();
  for (const shown of [TITLE, NAME, "EX123", "Refund of $12.50"]) expect(text).toContain(shown);
  expect(await page.locator("main img, main script").count()).toBe(0);
  expect(await store.merchant.getMerchantOrder({ id: order.id })).toMatchObject({ status: "shipped", refunded: 1250 });

  await page.getByRole("button", { name: "Sign out" }).click();
  await page.getByLabel("Merchant token").waitFor();
  expect(await page.context().cookies()).toEqual([]);
  expect([errors, outside]).toEqual([[], []]);
  await close();
});

test("a merchant finds a product and changes its price and stock", async () => {
  const { page, close } = await signedIn("/console/products", PHONE);
  await page.getByLabel("Title, id or SKU").fill("saucer");
  await page.keyboard.press("Enter");
  await page.waitForURL(/query=saucer/);
  await page.getByRole("link", { name: TITLE }).click();
  await page.getByLabel(/^Price of/).fill("24.5");
  await page.getByLabel(/^Stock of/).fill("7");
  await page.keyboard.press("Enter");
  await page.getByText("The changes are saved.").waitFor();
  expect((await store.merchant.getCatalogProduct({ id: "mug" })).variants).toMatchObject([{ price: 2450, stock: 7 }]);
  await close();
});

test.each([
  ["a desktop", {}],
  ["a phone in the dark", { ...PHONE, colorScheme: "dark" }],
])("every page fits %s and has no serious accessibility fault", async (_screen, options) => {
  const { page, close } = await signedIn("/console", options);
  for (const path of [
    "",
    "/orders",
    `/orders/${order.id}`,
    "/products",
    "/products/edit?id=tempo-runner",
    "/webhooks",
    "/checklist",
  ]) {
    await page.goto(`${store.url}/console${path}`);
    const overflow = await page.evaluate("document.documentElement.scrollWidth - innerWidth");
    expect([path, overflow <= 0, await seriousViolations(page)]).toEqual([path, true, []]);
  }
  await close();
});
