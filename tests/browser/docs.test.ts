import { afterAll, beforeAll, expect, test } from "vitest";
import { startBrowser, type TestBrowser } from "../support/browser.ts";
import { type Store, startStore } from "../support/store.ts";

let store: Store;
let browser: TestBrowser;

beforeAll(async () => {
  [store, browser] = await Promise.all([startStore(), startBrowser()]);
});
afterAll(() => Promise.all([store?.stop(), browser?.stop()]));

async function operationsOf(release) {
  const { paths } = await (await fetch(`${store.url}/openapi-${release}.json`)).json();
  return Object.entries(paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, { tags }]) => ({ method: method.toUpperCase(), path, tag: tags[0] })),
  );
}

const NEEDS_A_BUYER = "/orders";

/** Presses Test Request and Send without touching a field, and returns the store's reply. */
async function testRequest(page, release, { method, path, tag }) {
  await page.goto(`${store.url}/docs#${release}/tag/${tag.toLowerCase()}/${method}${path}`);
  await page.getByRole("button", { name: `Test Request (${method.toLowerCase()} ${path})` }).click();
  const sent = new RegExp(`^${store.url}${path.replace("{id}", "[^/]+")}$`);
  const replied = page.waitForResponse(
    (response) => response.request().method() === method && sent.test(response.url()),
  );
  await page.getByRole("button", { name: /^Send \w+ request/ }).click();
  const response = await replied;
  await page
    .getByRole("dialog")
    .getByText(path === NEEDS_A_BUYER ? "401 Unauthorized" : /20[01] (OK|Created)/)
    .first()
    .waitFor();
  const body = path.endsWith("/events") ? response.headers()["content-type"] : await response.json();
  await page.getByRole("button", { name: "Close Client" }).click();
  return body;
}

test("the reference renders, and switches documents, with nothing from outside", async () => {
  const { page, outside, errors, close } = await browser.newTab();
  await page.goto(`${store.url}/docs`);
  await page.getByRole("heading", { name: "A purchase" }).waitFor();
  for (const [from, to, text] of [
    ["Agents: UCP 2026-08-25", "Agents: UCP 2026-01-23", "whose profile names release 2026-01-23"],
    ["Agents: UCP 2026-01-23", "Merchants", "Tillhouse merchant API"],
  ]) {
    await page.getByRole("button", { name: from }).click();
    await page.getByRole("option", { name: to }).click();
    await page.getByText(text).first().waitFor();
  }
  expect({ outside, errors }).toEqual({ outside: [], errors: [] });
  await close();
});

test("an operation is shown with each client, and its first example reply is the success", async () => {
  const { page, close } = await browser.newTab();
  await page.goto(`${store.url}/docs#2026-08-25/tag/cart/POST/carts`);
  const operation = page.locator('[id$="tag/cart/POST/carts"]');
  await operation.getByText("store.createCart(").waitFor();
  expect(await operation.getByRole("tab", { selected: true }).textContent()).toContain("201");
  await operation.getByText('"cart_example"').first().waitFor();
  for (const [from, to, call] of [
    ["TypeScript", "Python", "store.create_cart("],
    ["Python", "Go", "store.CreateCart("],
  ]) {
    await operation.getByRole("button", { name: `language: ${from}` }).click();
    await page.getByRole("option", { name: to, exact: true }).first().click();
    await operation.getByText(call).waitFor();
  }
  await close();
});

test("Test Request succeeds as it is filled in, for every operation that needs no sign-in", {
  timeout: 300_000,
}, async () => {
  const { page, outside, errors, close } = await browser.newTab();
  const replies = {};
  for (const operation of await operationsOf("2026-08-25")) {
    const name = `${operation.method} ${operation.path}`;
    replies[name] = await testRequest(page, "2026-08-25", operation);
    if (operation.path === NEEDS_A_BUYER) continue;
    expect(JSON.stringify(replies[name]), name).not.toMatch(/"(status|type)":"error"/);
  }
  const paid = replies["POST /checkout-sessions/{id}/complete"];
  expect(paid).toMatchObject({ id: replies["POST /checkout-sessions"].id, status: "completed" });
  expect(replies["GET /orders/{id}"].id).toBe(paid.order.id);
  expect(replies[`GET ${NEEDS_A_BUYER}`].code).toBe("identity_required");
  expect(replies["POST /catalog/search"].products).not.toEqual([]);
  expect(replies["GET /orders/{id}/events"]).toContain("text/event-stream");
  expect({ outside, errors }).toEqual({ outside: [], errors: [] });
  await close();
});

test("an older release's page makes the order that its first request asks for", async () => {
  const { page, close } = await browser.newTab();
  const order = await testRequest(page, "2026-01-23", { method: "GET", path: "/orders/{id}", tag: "Order" });
  expect(order).toMatchObject({
    ucp: { version: "2026-01-23" },
    line_items: [{ item: { id: "tempo-runner-blue-9" } }],
  });
  await close();
});
