import { expect, test } from "vitest";
import { address, buyer, codesOf, instrument, line, readyCheckout, shipTo, totalOf } from "../../support/agent.ts";
import { item, openShop } from "../../support/shop.ts";

const links = [{ type: "refund_policy", url: "https://shop.example/refunds" }];
const products = [item("mug", 1000), item("ebook", 800, { digital: true }), item("few", 100, { stock: 3 })];
const { store, agent, newAgent } = await openShop({ products, settings: { links } });

const NOT_FOUND = { ucp: { status: "error" }, messages: [{ code: "not_found" }] };
const gapsOf = ({ messages }) => messages.filter(({ type }) => type === "error").map(({ path }) => path);

test("the messages lead an agent from an empty checkout to a paid order", async () => {
  const { status, body: empty } = await agent.send("POST", "/checkout-sessions", { line_items: [] });
  expect([status, empty.status]).toEqual([201, "incomplete"]);
  expect(gapsOf(empty)).toEqual(["$.line_items", "$.buyer.email"]);

  const line_items = [line("mug")];
  const filled = await agent.updateCheckout(empty.id, { line_items, buyer });
  expect(filled.messages).toMatchObject([{ path: "$.fulfillment.methods[0].destinations", severity: "recoverable" }]);

  const vague = await agent.updateCheckout(empty.id, {
    line_items,
    buyer,
    fulfillment: shipTo({ address_country: "US" }),
  });
  const fields = ["street_address", "address_locality", "address_region", "postal_code"];
  expect(gapsOf(vague)).toEqual(fields.map((field) => `$.fulfillment.methods[0].destinations[0].${field}`));

  const ready = await agent.updateCheckout(empty.id, { line_items, buyer, fulfillment: shipTo(address) });
  expect(ready).toMatchObject({ status: "ready_for_complete", messages: [], links });
  expect(totalOf(ready)).toBe(1500);

  const completed = await agent.completeCheckout(empty.id);
  expect(completed).toMatchObject({ status: "completed", totals: ready.totals, order: { id: expect.any(String) } });
  expect(completed).not.toHaveProperty("continue_url");
});

test("an update is a full replacement: what it leaves out is cleared", async () => {
  const { id } = await agent.createCheckout(readyCheckout({ discounts: { codes: ["WELCOME10"] } }));
  const bare = await agent.updateCheckout(id, { line_items: [line("mug")] });
  expect(gapsOf(bare)).toEqual(["$.buyer.email", "$.fulfillment.methods[0].destinations"]);
  expect(totalOf(bare)).toBe(1000);
});

test("a checkout sent back as it was received stays as it was", async () => {
  const checkout = await agent.createCheckout(readyCheckout({ discounts: { codes: ["WELCOME10"] } }));
  expect(await agent.updateCheckout(checkout.id, checkout)).toEqual(checkout);
});

test("an update may name an instrument with no credential", async () => {
  const { credential: _, ...named } = instrument();
  const { id } = await agent.createCheckout();
  const updated = await agent.updateCheckout(id, readyCheckout({ payment: { instruments: [named] } }));
  expect(updated).toMatchObject({ status: "ready_for_complete", payment: { instruments: [named] } });
});

test("a digital item needs no address", async () => {
  const checkout = await agent.createCheckout({ line_items: [line("ebook")], buyer });
  expect(checkout.status).toBe("ready_for_complete");
  expect(totalOf(checkout, "fulfillment")).toBeUndefined();
});

test.each([
  ["a malformed email address", { buyer: { email: "not an address" } }, "invalid", "$.buyer.email"],
  ["more than is in stock", { line_items: [line("few", 4)] }, "out_of_stock", "$.line_items[0].quantity"],
  [
    "two lines that together exceed the stock",
    { line_items: [line("few", 2), line("few", 2)] },
    "out_of_stock",
    "$.line_items[1].quantity",
  ],
  ["an unknown item", { line_items: [line("mug"), line("unknown")] }, "item_unavailable", "$.line_items"],
  ["a quantity that no order can hold", { line_items: [line("mug", 2 ** 52)] }, "quantity_too_large", "$.line_items"],
])("%s is a message, and stops completion", async (_name, changes, code, path) => {
  const checkout = await agent.createCheckout(readyCheckout(changes));
  expect(checkout).toMatchObject({ status: "incomplete", messages: [{ type: "error", code, path }] });
  const attempt = await agent.completeCheckout(checkout.id);
  expect(attempt.status).toBe("incomplete");
  expect(attempt).not.toHaveProperty("order");
});

test("an eligibility claim that the store does not know is only a warning", async () => {
  const checkout = await agent.createCheckout(readyCheckout({ context: { eligibility: ["com.example.student"] } }));
  expect(checkout).toMatchObject({ status: "ready_for_complete", messages: [{ type: "warning" }] });
});

test.each([
  ["completed", (id) => agent.completeCheckout(id)],
  ["canceled", (id) => agent.cancelCheckout(id)],
])("a %s checkout never changes again", async (status, close) => {
  const { id } = await agent.createCheckout();
  const closed = await close(id);
  expect(closed.status).toBe(status);
  const update = await agent.updateCheckout(id, readyCheckout({ line_items: [line("mug")] }));
  expect(update.messages).toMatchObject([{ type: "error" }]);
  for (const reply of [update, await agent.completeCheckout(id), await agent.cancelCheckout(id)]) {
    expect(reply).toMatchObject({ status, line_items: closed.line_items });
    expect(reply.order).toEqual(closed.order);
  }
  expect(await agent.getCheckout(id)).toEqual(closed);
});

test("to another platform a checkout does not exist", async () => {
  const checkout = await agent.createCheckout();
  const stranger = newAgent();
  expect(await stranger.getCheckout(checkout.id)).toEqual(await stranger.getCheckout("chk_unknown"));
  expect(await stranger.updateCheckout(checkout.id, readyCheckout())).toMatchObject(NOT_FOUND);
  expect(await stranger.completeCheckout(checkout.id)).toMatchObject(NOT_FOUND);
  expect(await stranger.cancelCheckout(checkout.id)).toMatchObject(NOT_FOUND);
  expect(await agent.getCheckout(checkout.id)).toEqual(checkout);
});

test("a total above the review limit goes to the buyer, and the agent cannot pay it", async () => {
  await store.configure({ checkout: { review_above: 1500 } });
  expect((await agent.createCheckout(readyCheckout({ line_items: [line("mug")] }))).status).toBe("ready_for_complete");
  const dear = await agent.createCheckout(readyCheckout({ line_items: [line("mug", 2)] }));
  const escalated = { status: "requires_escalation", continue_url: expect.any(String) };
  expect(dear).toMatchObject({ ...escalated, messages: [{ severity: "requires_buyer_review" }] });
  expect(await agent.completeCheckout(dear.id)).toMatchObject(escalated);
});

test("a checkout lasts six hours unless the settings say otherwise", async () => {
  const before = Date.now();
  const created = Date.parse((await agent.createCheckout()).expires_at) - 6 * 3_600_000;
  expect(created).toBeGreaterThan(before - 60_000);
  expect(created).toBeLessThan(Date.now() + 60_000);
});

test("an expired checkout is canceled and cannot be paid, while a completed one stays completed", async () => {
  await store.configure({ checkout: { lifetime_seconds: 4 } });
  const bought = await agent.buy();
  const { id } = await agent.createCheckout();
  await expect.poll(async () => (await agent.getCheckout(id)).status).toBe("canceled");
  const attempt = await agent.completeCheckout(id);
  expect(attempt.status).toBe("canceled");
  expect(codesOf(attempt).join()).toContain("expired");
  expect((await agent.getCheckout(bought.id)).status).toBe("completed");
});

test("malformed or repeated eligibility claims do not make the reply malformed", async () => {
  const eligibility = ["", "student", "com.example.student", "com.example.student"];
  expect((await agent.createCheckout(readyCheckout({ context: { eligibility } }))).status).toBe("ready_for_complete");
});

test("a merchant's link that is no strict URI is encoded for agents", async () => {
  await store.configure({ links: [{ type: "faq", url: "https://shop.example/faq?topic[]=100%" }] });
  expect((await agent.createCheckout()).links[0].url).toBe("https://shop.example/faq?topic%5B%5D=100%25");
});
