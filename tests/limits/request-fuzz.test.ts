import * as fc from "fast-check";
import { expect, test } from "vitest";
import { address, agentFor, buyer, instrument, line, readyCheckout } from "../support/agent.ts";
import { RELEASES } from "../support/official.ts";
import { openShop } from "../support/shop.ts";
import { mutationsOf, runs } from "./mutations.ts";

const { store, agent } = await openShop();

const context = { address_country: "US", address_region: "NY", currency: "USD", eligibility: ["com.example.member"] };
const filters = { categories: ["Cookies"], price: { min: 1, max: 20_000 }, available: true };
const payment = {
  instruments: [{ ...instrument(), selected: true, billing_address: address, display: { brand: "visa" } }],
};
const method = {
  id: "m",
  type: "shipping",
  selected_destination_id: "home",
  groups: [{ id: "g", selected_option_id: "standard" }],
};

const checkoutIn = (release) => ({
  line_items: [
    { id: "li_1", item: { id: "oat-cookies-12", quantity_unit: { unit: "C62" } }, quantity: 2 },
    line("tempo-runner-blue-9"),
  ],
  buyer: {
    ...buyer,
    consent:
      release === RELEASES[0]
        ? { "dev.ucp.consent.marketing": { granted: true, source: "platform" } }
        : { marketing: true },
  },
  context,
  attribution: { utm_source: "fuzz" },
  discounts: { codes: ["WELCOME10"] },
  fulfillment: { methods: [{ ...method, destinations: [{ id: "home", ...address }] }] },
  payment,
});

/** The agent holds each 2xx to the official schemas. This adds that nothing is a 5xx, and that both outcomes occur. */
async function fuzz(document, send) {
  const statuses = new Set();
  const check = async (mutant) => {
    const { status, text } = await send(mutant);
    expect(status, text + store.logs.filter((entry) => entry.includes("fault")).at(-1)).toBeLessThan(500);
    statuses.add(Math.floor(status / 100));
  };
  await fc.assert(fc.asyncProperty(mutationsOf(document), check), runs(150));
  expect(statuses).toEqual(new Set([2, 4]));
}

test.each([
  ["/catalog/search", { query: "oat cookies", filters, context, pagination: { limit: 3, cursor: undefined } }],
  ["/catalog/lookup", { ids: ["oat-cookies", "tempo-runner-blue-9"], filters, context }],
  [
    "/catalog/product",
    { id: "tempo-runner", selected: [{ name: "Color", label: "Blue" }], preferences: ["Size"], filters },
  ],
  ["/carts", checkoutIn(RELEASES[0])],
])("no mutation of a request to %s is a fault or a malformed reply", async (path, document) => {
  await fuzz(document, (mutant) => agent.send("POST", path, mutant));
});

test.each(RELEASES)("no mutation of a %s checkout is, nor is paying for it", async (release) => {
  const shopper = agentFor(store, { release });
  await fuzz(checkoutIn(release), async (mutant) => {
    const { id } = await shopper.createCheckout(readyCheckout());
    const updated = await shopper.send("PUT", `/checkout-sessions/${id}`, mutant);
    if (updated.body.status !== "ready_for_complete") return updated;
    const { order } = await shopper.completeCheckout(id);
    if (order) await shopper.getOrder(order.id);
    return updated;
  });
});

test("no mutation of a completion is", async () => {
  await fuzz({ payment, buyer, attribution: { a: "b" }, ap2: { checkout_mandate: "a.b.c~" } }, async (mutant) =>
    agent.send("POST", `/checkout-sessions/${(await agent.createCheckout()).id}/complete`, mutant),
  );
});

test("any product that the merchant API takes can be indexed, listed and put in a cart", async () => {
  const variant = {
    id: "v",
    price: 1,
    list_price: 2,
    stock: 1,
    sku: "S",
    barcode: "1",
    options: [{ name: "Size", label: "S" }],
  };
  const product = {
    id: "p",
    title: "T",
    description: "D",
    handle: "h",
    brand: "B",
    categories: ["C"],
    tags: ["t"],
    variants: [variant],
  };
  const headers = { authorization: `Bearer ${store.token}` };
  await fuzz(product, async (mutant) => {
    const saved = await agent.send("PUT", "/merchant/products", mutant, { headers });
    if (saved.status !== 200) return saved;
    await store.stock();
    expect((await agent.product({ id: saved.body.id })).product?.title).toBe(saved.body.title);
    await agent.createCart({ line_items: [line(saved.body.variants[0].id)] });
    return saved;
  });
});
