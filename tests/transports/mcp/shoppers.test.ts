import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { TYPED_DETAILS, visit } from "../../pages/storefront/reader.ts";
import { postMcp, rpc, toolCall } from "../../protocol/releases/connection.ts";
import { codesOf, line, readyCheckout } from "../../support/agent.ts";
import { startLiveStore } from "../../support/live-store.ts";

const SDK = { "mcp-protocol-version": "2025-11-25" };
const cart = { line_items: [line("kettle-steel")] };
const kettle = {
  id: "kettle",
  title: "Kettle",
  images: [{ url: "https://pictures.example/kettle.png" }, { url: "https://odd.example;script-src/a.png" }],
  variants: [{ id: "kettle-steel", price: 2000 }],
};

let live, store;

beforeAll(async () => {
  const mcp = { anonymous_shoppers: true, image_origins: ["https://*.cdn.example"] };
  live = await startLiveStore({ settings: { mcp }, products: [kettle] });
  store = live.store;
});
afterAll(() => live?.stop());

const call = (name, args, headers) => postMcp(store, toolCall(name, args), { ...SDK, ...headers });
const replyTo = async (...request) => (await call(...request)).result.structuredContent;

test("a client with no profile searches and fills a cart, and its buyer gets as far as paying on the page", async () => {
  const { products } = await replyTo("search_catalog", { catalog: { query: "kettle" } });
  const { id } = await replyTo("create_cart", { cart });
  const filled = await replyTo("update_cart", { id, cart: { line_items: [line(products[0].variants[0].id, 2)] } });
  const checkout = await (await visit(filled.continue_url)).press("Check out");
  const ready = await checkout.press("Continue", { "address.address_country": "US", ...TYPED_DETAILS });
  expect(ready.buttons.join()).toContain("$45.00");
  expect((await call("get_cart", { id })).text).not.toContain(TYPED_DETAILS["buyer.email"]);
});

test("a shopper may ask", async () => {
  await store.configure({ ask: true });
  const { answer } = await replyTo("ask_business", { ask: { query: "How much is shipping?" } });
  expect(answer.plain).toContain("$5.00");
});

test("two shoppers who send the same key and cart get a cart each, and no conflict", async () => {
  const meta = { "idempotency-key": "123e4567-e89b-12d3-a456-426614174000" };
  const header = { "idempotency-key": meta["idempotency-key"] };
  const made = [];
  for (const request of [[{ meta, cart }], [{ meta, cart }], [{ cart }, header], [{ cart }, header]])
    made.push(await replyTo("create_cart", ...request));
  made.push(await replyTo("create_cart", { meta, cart: { line_items: [] } }));
  expect(new Set(made.map(({ id }) => id)).size).toBe(5);
  await replyTo("cancel_cart", { id: made[0].id });
  expect(codesOf(await replyTo("get_cart", { id: made[0].id }))).toEqual(["not_found"]);
  expect((await replyTo("get_cart", { id: made[1].id })).line_items).toHaveLength(1);
});

test("a shopper cannot open a platform's cart, even with its id", async () => {
  const { id } = await live.agent.createCart(cart);
  expect(codesOf(await replyTo("get_cart", { id }))).toEqual(["not_found"]);
});

test("checkouts and orders stay with platforms, even where the merchant asks for no authentication", async () => {
  await store.configure({ authenticate: [] });
  onTestFinished(() => store.configure({ authenticate: undefined }));
  for (const name of ["create_checkout", "complete_checkout", "get_order"]) {
    const { status, result } = await call(name, { id: "x", checkout: readyCheckout(cart) });
    expect([status, result.isError, codesOf(result.structuredContent)]).toEqual([200, true, ["profile_required"]]);
    expect(result.content[0].text).toContain("continue_url");
  }
  const meta = { "ucp-agent": { profile: live.receiver.profile() } };
  expect(await replyTo("create_checkout", { meta, checkout: readyCheckout(cart) })).toHaveProperty("status");
});

test("the list and the instructions say which tools need a profile", async () => {
  const { tools } = (await postMcp(store, rpc("tools/list"))).result;
  for (const { name, inputSchema, description } of tools) {
    const closed = /checkout|order/.test(name);
    expect([inputSchema.required.includes("meta"), description.includes("platforms only")], name).toEqual([
      closed,
      closed,
    ]);
  }
  const params = { protocolVersion: "2025-11-25", capabilities: {}, clientInfo: { name: "test", version: "1" } };
  expect((await postMcp(store, rpc("initialize", params))).result.instructions).not.toContain("complete_checkout");
});

test("the app declares the catalog's picture origins and the merchant's, and nothing that is not an origin", async () => {
  const [{ uri }] = (await postMcp(store, rpc("resources/list"))).result.resources;
  const [{ mimeType, _meta }] = (await postMcp(store, rpc("resources/read", { uri }))).result.contents;
  expect(mimeType).toBe("text/html;profile=mcp-app");
  expect(_meta.ui.csp).toEqual({ resourceDomains: ["https://*.cdn.example", "https://pictures.example"] });
  expect((await postMcp(store, rpc("resources/read", { uri: "ui://other" }))).error.message).toContain(uri);
});

test("an area that needs authentication is closed to shoppers, and the setting opens nothing over REST", async () => {
  const rest = await fetch(`${store.url}/carts`, { method: "POST", body: JSON.stringify(cart) });
  expect(rest.status).toBe(400);
  await store.configure({ authenticate: ["cart"] });
  expect(codesOf(await replyTo("create_cart", { cart }))).toEqual(["profile_required"]);
  await store.configure({ authenticate: undefined, mcp: { anonymous_shoppers: false } });
  expect(await call("create_cart", { cart })).toMatchObject({ status: 400, error: { code: -32001 } });
});
