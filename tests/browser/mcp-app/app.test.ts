import { join } from "node:path";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { json } from "../../cli/run.ts";
import { postMcp, toolCall } from "../../protocol/releases/connection.ts";
import { line } from "../../support/agent.ts";
import { PHONE, seriousViolations, startBrowser } from "../../support/browser.ts";
import { startLiveStore } from "../../support/live-store.ts";
import { hasShared, sharedPath } from "../../support/shared.ts";

const MARKUP = `<img src=x onerror="document.title='run'"></script><b>bold</b>`;
const PICTURE = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle cx="4.5" cy="4.5" r="3" fill="#789"/></svg>`;
const shirt = (color, size, more) => ({
  id: `shirt-${color}-${size}`.toLowerCase(),
  price: size === "L" ? 2500 : 2000,
  options: [
    { name: "Color", label: color },
    { name: "Size", label: size },
  ],
  ...more,
});
const products = [
  {
    id: "shirt",
    title: "Linen Shirt",
    variants: [shirt("Blue", "S"), shirt("Blue", "L", { stock: 0 }), shirt("Red", "L", { stock: 2 })],
  },
  {
    id: "odd",
    title: `Oddity ${MARKUP}`,
    variants: [{ id: "odd", price: 100, options: [{ name: MARKUP, label: MARKUP }] }],
  },
];

let live, store, browser, host;

beforeAll(async () => {
  const settings = { name: MARKUP, mcp: { anonymous_shoppers: true } };
  const bundling = build({ entryPoints: [join(import.meta.dirname, "host.js")], bundle: true, write: false });
  [live, browser, host] = await Promise.all([startLiveStore({ settings, products }), startBrowser(), bundling]);
  store = live.store;
});
afterAll(() => Promise.all([live?.stop(), browser?.stop()]));

const asModel = async (name, args) => (await postMcp(store, toolCall(name, args))).result.structuredContent;

async function showTool(name, input, { hostContext = { theme: "light" }, screen = {} } = {}) {
  const { page, errors, close } = await browser.newTab({ ...screen, colorScheme: hostContext.theme });
  onTestFinished(async () => {
    await close();
    expect(errors).toEqual([]);
  });
  await page.route(
    (url) => url.protocol === "https:",
    (route) => route.fulfill({ contentType: "image/svg+xml", body: PICTURE }),
  );
  await page.goto(
    live.receiver.serve((response) => response.writeHead(200, { "content-type": "text/html" }).end("<body>")),
  );
  await page.addScriptTag({ content: host.outputFiles[0].text });
  const reply = await page.evaluate((args) => window.showTool(...args), [`${store.url}/mcp`, name, input, hostContext]);
  const app = page.frames()[1];
  const press = (label) => app.getByRole("button", { name: label }).first().click();
  const expectText = (selector, text) => expect.poll(() => app.locator(selector).innerText()).toContain(text);
  return { page, app, reply, press, expectText, heard: () => page.evaluate("window.heard") };
}

test("the buyer picks a variant, fills a cart and is handed to the store's page", async () => {
  const { app, press, expectText, heard } = await showTool("search_catalog", { catalog: { query: "blue shirt" } });
  await press("Add to cart");
  await expectText(".cart", "Linen Shirt (Blue / S)");
  await app.getByLabel("Color").selectOption("Red");
  await expectText(".card", "Not available");
  await app.getByLabel("Size").selectOption("L");
  await expectText(".card", "$25.00");
  await app.getByRole("button", { name: "Add to cart" }).dblclick();
  await expectText(".total", "$70.00");
  await press("One more Linen Shirt (Red / L)");
  await expectText(".notice", "Only 2");
  await press("One fewer Linen Shirt (Red / L)");
  await press("Remove Linen Shirt (Blue / S)");
  await expectText(".total", "$50.00");
  await app.getByLabel("Color").selectOption("Blue");
  await expectText(".card", "Sold out");

  await press("Check out");
  await expect.poll(async () => (await heard()).links).toHaveLength(1);
  const { links, context, state } = await heard();
  const cart = await asModel("get_cart", { id: state.cart_id });
  expect(cart).toMatchObject({ line_items: [line("shirt-red-l", 2)], continue_url: links[0] });
  expect(context.at(-1)).toMatch(new RegExp(`${cart.id}.*shirt-red-l`));
});

test("a card adds to the model's cart as it is now, as the model's platform, and keeps what it does not show", async () => {
  const meta = { "ucp-agent": { profile: live.receiver.profile() } };
  const unseen = { buyer: { email: "buyer@example.com" }, context: { intent: "a gift" }, discounts: { codes: ["X"] } };
  const { id } = await asModel("create_cart", { meta, cart: { line_items: [line("odd")] } });
  const input = { meta: { ...meta, cart_id: id }, catalog: { id: "shirt-blue-s" } };
  const { press, expectText } = await showTool("get_product", input);
  await expectText(".total", "$1.00");
  await asModel("update_cart", { meta, id, cart: { line_items: [line("odd", 3)], ...unseen } });
  await press("Add to cart");
  await expectText(".total", "$23.00");
  expect(await asModel("get_cart", { meta, id })).toMatchObject(unseen);
});

test("a cart's own result is shown, and says so once the cart is gone", async () => {
  const { reply, press, expectText } = await showTool("create_cart", { cart: { line_items: [line("shirt-blue-s")] } });
  await expectText(".total", "$20.00");
  await asModel("cancel_cart", { id: reply.id });
  await press("One more");
  await expectText("[role=status]", "has expired");
});

test("the store's and the products' text stays text", async () => {
  const { app, press, expectText } = await showTool("search_catalog", { catalog: { query: "oddity" } });
  await press("Add to cart");
  await expectText(".cart", MARKUP);
  await expectText(".card h2", MARKUP);
  expect([await app.locator("b, img").count(), await app.title()]).toEqual([0, MARKUP]);
});

test.skipIf(!hasShared)("a real catalog is legible in light and dark, on a phone and a desktop", async () => {
  await json(["import", sharedPath("catalogs", "shopify-snowdevil.csv"), "--replace"], { store });
  for (const [theme, screen] of [
    ["light", {}],
    ["dark", PHONE],
  ]) {
    const options = { hostContext: { theme }, screen };
    const { page, app, press, expectText } = await showTool(
      "search_catalog",
      { catalog: { query: "jacket" } },
      options,
    );
    await press("Add to cart");
    await expectText("[role=status]", "Added");
    expect(await app.locator(".card").count()).toBe(10);
    await expect.poll(() => app.evaluate("document.querySelector('.card img').naturalWidth")).toBeGreaterThan(0);
    expect(await app.evaluate("document.documentElement.scrollWidth <= innerWidth")).toBe(true);
    expect(await seriousViolations(app)).toEqual([]);
    if (process.env.TILLHOUSE_SCREENSHOTS)
      await page.screenshot({ path: join(process.env.TILLHOUSE_SCREENSHOTS, `mcp-app-${theme}.png`), fullPage: true });
  }
});
