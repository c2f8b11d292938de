import { afterAll, beforeAll, expect, test } from "vitest";
import { address, agentFor, buyer, line, shipTo } from "../support/agent.ts";
import { keyboardFaults, PHONE, seriousViolations, startBrowser, type TestBrowser } from "../support/browser.ts";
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

test("a merchant on a phone makes a discount with the keyboard alone", async () => {
  const { page, errors, close } = await signedIn("/console", PHONE);
  async function tabTo(target) {
    await target.waitFor();
    for (let presses = 0; !(await target.evaluate((element) => element.matches(":focus"))); presses++) {
      expect(presses).toBeLessThan(40);
      await page.keyboard.press("Tab");
    }
  }
  for (const [role, name] of [
    ["button", "Menu"],
    ["link", "Discounts"],
    ["link", "Create a discount"],
    ["link", "Amount off"],
  ] as const) {
    await tabTo(page.getByRole(role, { name, exact: true }));
    await page.keyboard.press("Enter");
  }
  for (const [label, text] of Object.entries({ Title: NAME, Code: "KEYS", "Amount off (USD)": "1.000" })) {
    await tabTo(page.getByLabel(label, { exact: true }));
    await page.keyboard.type(text);
  }
  await page.keyboard.press("Enter");
  await tabTo(page.getByRole("link", { name: /^Amount off must be/ }));
  expect(await seriousViolations(page)).toEqual([]);
  await page.keyboard.press("Enter");
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.type("1,50\n");
  await page.getByRole("link", { name: NAME }).waitFor();
  expect((await store.merchant.listDiscounts({})).items).toContainEqual(expect.objectContaining({ amount: 150 }));
  expect(errors).toEqual([]);
  await close();
});

test("a backup that is downloaded here restores into an empty store", async ({ onTestFinished }) => {
  // Long enough to travel in several pieces, which then split some character.
  for (const id of ["a", "b", "c"])
    await store.stock({ id, title: id, description: "€".repeat(20_000), variants: [{ id, price: 1 }] });
  const [{ page, errors, close }, empty] = await Promise.all([signedIn("/console/settings/data"), startStore()]);
  onTestFinished(() => empty.stop());
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download a backup" }).click(),
  ]);
  await page.goto(`${empty.url}/console/settings/data/restore`);
  await page.getByLabel("Merchant token").fill(empty.token);
  await page.keyboard.press("Enter");
  await page
    .getByLabel("Backup file")
    .setInputFiles({ name: "x.txt", mimeType: "text/plain", buffer: Buffer.from("x\n") });
  await page.getByRole("button", { name: "Restore" }).click();
  await page.getByText("not a Tillhouse backup").waitFor();
  await page.getByLabel("Backup file").setInputFiles(await file.path());
  await page.getByRole("button", { name: "Restore" }).click();
  await page.getByText("The backup is restored.").waitFor();
  expect(await empty.merchant.listProducts({})).toEqual(await store.merchant.listProducts({}));
  expect((await empty.merchant.getMerchantOrder({ id: order.id })).label).toBe(order.label);
  expect(errors).toEqual([]);
  await close();
});

const PAGES = `/ /orders /orders/ORDER /orders/ORDER/packing-slip /products /products/new /products/edit?id=tempo-runner
  /products/variant?id=mug /discounts /discounts/new /discounts/edit?kind=buy_get /discounts/edit?kind=free_shipping
  /platforms /platforms/site /platforms/profile /platforms/key /shipping /shipping/zone /shipping/try
  /shipping/rate?zone=1:ZONE&type=weight /tax /tax/rate /tax/settings /tax/import /tax/report /settings /settings/policies
  /settings/policies/policy /settings/policies/question /settings/checkout /settings/checkout/consent /settings/payments
  /settings/search /settings/notifications /settings/agents /settings/data /settings/data/erase /settings/data/restore
  /import /import/feed /import/shop /import/published /import/published/openai /tax/try
  /insights /insights/calls /insights/synonym /alerts /webhooks /checklist`.split(/\s+/);

test.each([
  ["a desktop", {}],
  ["a phone in the dark", { ...PHONE, colorScheme: "dark" }],
])(
  "every page fits %s with no table clipped, works by keyboard, and has no serious accessibility fault",
  { timeout: 300_000 },
  async (_screen, options) => {
    const { page, errors, close } = await signedIn("/console", options);
    const [zone] = (await store.merchant.getSettings()).shipping;
    for (const path of PAGES) {
      const reply = await page.goto(
        `${store.url}/console${path.replace("ORDER", order.id).replace("ZONE", zone.name)}`,
      );
      const clipped = await page.evaluate(
        "[...document.querySelectorAll('html, .scroll')].some((box) => box.scrollWidth > box.clientWidth)",
      );
      expect([path, reply.status(), clipped, await seriousViolations(page)]).toEqual([path, 200, false, []]);
      expect.soft(await keyboardFaults(page), path).toEqual([]);
    }
    expect(errors).toEqual([]);
    await close();
  },
);
