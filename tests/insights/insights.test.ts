import { expect, test } from "vitest";
import { address, agentFor, line, payWith, readyCheckout, shipTo } from "../support/agent.ts";
import { consoleOf } from "../support/console.ts";
import { flatRate, item, openShop } from "../support/shop.ts";
import { callerOver } from "../support/transports.ts";
import { shopperFor } from "../transports/a2a/shopper.ts";

const MARKUP = "</title><script>alert(1)</script>";
const { store, merchant, agent, newAgent } = await openShop({
  settings: { shipping: [{ name: "Home", countries: ["US"], rates: [flatRate("standard", 500)] }] },
  products: [item("kettle", 2000, { stock: 5 }), { ...item("teapot", 900, { stock: 1 }), title: `Teapot ${MARKUP}` }],
});
const asker = agentFor(store);
const pages = await consoleOf(store);
const insights = () => merchant.getInsights({});
const kettles = (changes = {}) => readyCheckout({ line_items: [line("kettle")], ...changes });
const of = ({ profileUrl }, rows) => rows.filter(({ platform }) => platform === profileUrl);
async function thrice(work) {
  for (let time = 0; time < 3; time++) await work();
}

test("each platform's searches, carts, checkouts and sales are counted once, with pages and replays left out", async () => {
  const own = newAgent();
  const { pagination } = await own.search({ query: "", pagination: { limit: 1 } });
  await own.search({ query: "", pagination: { limit: 1, cursor: pagination.cursor } });
  await thrice(() => own.call("POST", "/carts", { line_items: [line("kettle")] }, { key: "one-cart-only-0001" }));
  const { order } = await own.buy(kettles());
  await own.buy(kettles());
  await merchant.refundOrder({ id: order.id, amount: 700 });
  const { to: day, activity, sales } = await insights();
  expect(of(own, activity)).toMatchObject([{ day, searches: 1, carts: 1, checkouts: 2 }]);
  expect(of(own, sales)).toMatchObject([{ day, currency: "USD", orders: 2, total: 5000, refunded: 700 }]);
  const { text } = await pages.open("/console/insights?days=7");
  expect(text).toContain("Net revenue$43.00");
});

test("the store's own listings are no searches, and a sentence is one however often the assistant looks", async () => {
  await fetch(store.url);
  const call = { jsonrpc: "2.0", id: 1, method: "resources/list" };
  const mcp = async (body) => (await agent.call("POST", "/mcp", body)).result;
  const [{ uri }] = (await mcp(call)).resources;
  expect((await mcp({ ...call, method: "resources/read", params: { uri } })).contents).toHaveLength(1);
  const shopper = await shopperFor(store);
  for (const sentence of ["show me kettles", "add the first one"]) await shopper.say(sentence);
  const { activity } = await insights();
  expect(of({ profileUrl: "storefront" }, activity)).toEqual([]);
  expect(of(agentFor(store), activity)).toMatchObject([{ searches: 1 }]);
});

test("a query that is rare or personal is nowhere in the insights or the backup", async () => {
  for (const query of ["Jane.Doe@example.com", "call +1 (555) 010-9999", "ship to 12 Elm Street"])
    await thrice(() => Promise.all([agent.search({ query }), asker.ask(query)]));
  for (const query of ["a gift for zebedee", "A gift for Zebedee"]) await agent.search({ query });
  const report = await insights();
  const { lines } = await merchant.readSnapshot({ id: (await merchant.takeSnapshot()).id });
  expect(lines.join()).toContain('"table":"insights"');
  expect(JSON.stringify(report) + lines.join()).not.toMatch(/jane|010-9999|\belm\b|zebedee/i);
});

test("a search that found nothing is one form from finding something", async () => {
  await thrice(() => agent.search({ query: " Samovar " }));
  expect((await insights()).failed_searches).toEqual([{ query: "samovar", count: 3, found_nothing: 3 }]);
  const form = await (await pages.open("/console/insights")).follow("Add a synonym: samovar");
  const refused = await form.press("Save", { "Also find": "urn" });
  expect(refused.error("Also find")).toContain("matches no product");
  expect((await refused.press("Save", { "Also find": "kettle" })).text).toContain("samovarHas a synonym");
  expect((await agent.search({ query: "samovar" })).products).toMatchObject([{ id: "kettle" }]);
  expect((await insights()).top_searches).toEqual([{ query: "samovar", count: 4, found_nothing: 3 }]);
});

test("an unanswered question is one form from an answer", async () => {
  const question = "do you do engraving";
  await thrice(() => Promise.all([asker.ask("Do you do engraving?"), asker.ask("Do you ship to the US?")]));
  expect((await insights()).unanswered_questions).toEqual([{ question, count: 3 }]);
  const form = await (await pages.open("/console/insights")).follow(`Answer it: ${question}`);
  await form.press("Save", { Answer: "Yes, by hand." });
  expect((await asker.ask("Do you do engraving?")).answer.plain).toContain("Yes, by hand.");
  expect((await pages.open("/console/insights")).text).toContain(`${question}Answered`);
});

test("a checkout that closes unpaid counts under the main thing in its way, and text stays text", async () => {
  const abroad = { ...address, address_country: "CA", address_region: "ON", postal_code: "K1A 0B1" };
  for (const [changes, token] of [
    [{}],
    [{}, "fail_token"],
    [{ buyer: undefined }],
    [{ buyer: undefined, fulfillment: undefined }],
    [{ buyer: undefined, fulfillment: shipTo(abroad) }],
    [{ line_items: [line("kettle"), line("teapot", 2)], fulfillment: undefined }],
  ]) {
    const { id } = await agent.createCheckout(kettles(changes));
    if (token) await agent.completeCheckout(id, payWith(token));
    await thrice(() => agent.cancelCheckout(id));
  }
  await thrice(() => agent.search({ query: MARKUP }));
  expect((await insights()).stalled_checkouts).toEqual([
    { reason: "address_missing", count: 1 },
    { reason: "address_undeliverable", subject: "CA", count: 1 },
    { reason: "email_missing", count: 1 },
    { reason: "not_paid", count: 1 },
    { reason: "out_of_stock", subject: `Teapot ${MARKUP}`, count: 1 },
    { reason: "payment_failed", count: 1 },
  ]);
  const { text, html } = await pages.open("/console/insights");
  for (const shown of ["address: Canada", `Out of stock: Teapot ${MARKUP}`, `${MARKUP}Add a synonym`])
    expect(text).toContain(shown);
  expect(html + (await pages.text("/console/insights/calls"))).not.toMatch(/<script|<style| style=/);
});

test("a sandbox lists its recent calls with their messages, and no credential", async () => {
  const { key: apiKey } = await merchant.issueApiKey({ profile_url: agent.profileUrl });
  const over = (transport, key = apiKey) => callerOver(transport, store, { profile: agent.profileUrl, apiKey: key });
  const { reply } = await over("mcp")("createCheckout", kettles({ buyer: undefined }));
  await over("rpc")("completeCheckout", { id: reply.id, payment: { instruments: "tok_1SecretSecret" } });
  await over("a2a")("completeCheckout", { id: reply.id, ...payWith("4242424242424242") });
  await over("rest")("lookupCatalog", { ids: [apiKey] });
  await over("rest", "thk_wrong")("getCheckout", { id: reply.id });
  const calls = (await insights()).recent_calls.slice(0, 5).reverse();
  expect(calls).toMatchObject([
    { transport: "mcp", operation: "create_checkout", outcome: "incomplete", messages: [{ path: "$.buyer.email" }] },
    { transport: "rpc", outcome: "refused", messages: [{ code: "invalid_request", path: "$.payment.instruments" }] },
    { transport: "a2a", operation: "complete_checkout", outcome: "incomplete" },
    { transport: "rest", outcome: "ok", messages: [{ code: "not_found", content: "[hidden]" }] },
    { outcome: "refused", messages: [{ code: "unauthorized" }] },
  ]);
  const page = await pages.text("/console/insights/calls");
  expect(page).toContain("$.payment.instruments must be a list.");
  expect(JSON.stringify(calls) + page).not.toMatch(/Secret|4242 ?4242|thk_|Example Street/);
});

test("erasing a buyer removes the searches that name them, and the recent calls", async () => {
  const buyer = { first_name: "Zoë", last_name: "Quill", email: "zoe@example.com" };
  await agent.createCheckout(kettles({ buyer }));
  await thrice(() => agent.search({ query: "order for zoe quill" }));
  expect(JSON.stringify(await insights())).toContain("quill");
  await merchant.eraseBuyer({ email: buyer.email });
  const after = await insights();
  expect([JSON.stringify(after).includes("quill"), after.recent_calls]).toEqual([false, []]);
});

test("a store that goes live starts afresh, lists no calls, and credits no unproven name", async () => {
  await store.restart({ TILLHOUSE_MODE: "live" });
  expect(await insights()).toMatchObject({ activity: [], sales: [], top_searches: [], stalled_checkouts: [] });
  await thrice(() => agent.search({ query: "kettle" }));
  await agent.cancelCheckout((await agent.createCheckout(kettles())).id);
  const { activity, top_searches, stalled_checkouts, recent_calls } = await insights();
  expect(activity).toMatchObject([{ platform: "unverified", searches: 3, checkouts: 1 }]);
  expect([top_searches, stalled_checkouts, recent_calls]).toEqual([
    [],
    [{ reason: "payment_required", count: 1 }],
    undefined,
  ]);
  await expect(merchant.getInsights({ days: "91" })).rejects.toMatchObject({ data: { path: "$.days" } });
});
