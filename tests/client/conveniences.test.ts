import { expect, test } from "vitest";
import { connect, unwrap } from "../../src/client/index.ts";
import { connectMerchant } from "../../src/client/merchant/index.ts";
import { officialRequestErrors } from "../protocol/releases/official-requests.ts";
import { address, buyer, line, readyCheckout } from "../support/agent.ts";
import { openShop } from "../support/shop.ts";
import { reply, scripted } from "./scripted-store.ts";

const shop = await openShop();

async function client(options = {}) {
  const updates = [];
  const recording = async (request) => {
    if (request.method === "PUT") updates.push(await request.clone().json());
    return fetch(request);
  };
  const store = await connect(shop.store.url, { profile: shop.agent.profileUrl, fetch: recording, ...options });
  return { store, updates };
}

test("every kind of amendment sends an update that the official schemas accept", async () => {
  const { store, updates } = await client();
  const { id } = unwrap(await store.createCheckout(readyCheckout({ fulfillment: undefined })));
  const changes = [
    { shipping_address: address },
    { shipping_option_id: "standard" },
    { line_items: [line("oat-cookies-12")] },
    {},
  ];
  for (const change of changes) {
    expect(await store.amendCheckout({ id, ...change })).toMatchObject({ status: "ready_for_complete", buyer });
  }
  expect(updates.map((body) => officialRequestErrors("2026-08-25", "update_checkout", body))).toEqual(
    changes.map(() => []),
  );
});

test.each(["rest", "rpc"])("over %s a cart keeps its lines and codes, and null clears a member", async (transport) => {
  const { store } = await client({ transport });
  const kept = { line_items: [line("oat-cookies-12", 2)], discounts: { codes: ["WELCOME10"] } };
  const { id } = unwrap(await store.createCart({ ...kept, buyer }));
  const cart = unwrap(await store.amendCart({ id, buyer: { email: null, first_name: undefined } }));
  expect(cart).toMatchObject({ ...kept, buyer: { first_name: buyer.first_name } });
  expect(cart.buyer.email).toBeUndefined();
});

test("an unknown id is an ErrorResponse, and nothing is written", async () => {
  const { store, updates } = await client();
  expect(await store.amendCheckout({ id: "chk_none", buyer })).toMatchObject({ messages: [{ code: "not_found" }] });
  expect(updates).toEqual([]);
});

test("another store's unit of sale stays on its line", async () => {
  const item = { id: "flour", quantity_unit: { unit: "KGM", scale: 1 } };
  const lines = [{ id: "1", item: { ...item, title: "Flour", price: 300 }, quantity: 25, totals: [] }];
  const { store, requests } = await scripted([reply({ id: "c", line_items: lines })]);
  await store.amendCheckout({ id: "c", buyer });
  expect(JSON.parse(requests[1].body).line_items).toEqual([{ id: "1", item, quantity: 25 }]);
});

test("pages that run in a circle end in an error, and a loop that is left fetches no more", async () => {
  const { store, requests } = await scripted([
    reply({ products: [{}], pagination: { has_next_page: true, cursor: "a" } }),
  ]);
  for await (const _product of store.searchCatalog({ query: "x" })) break;
  expect(requests).toHaveLength(1);
  await expect(Array.fromAsync(store.searchCatalog({ query: "x" }))).rejects.toMatchObject({
    code: "unexpected_reply",
  });
});

test("the merchant's client calls operations with no input, reads a snapshot whole, and never quotes a token", async () => {
  const merchant = connectMerchant(`${shop.store.url}/console`, { token: () => `${shop.store.token}\n` });
  expect(await merchant.getSettings()).toMatchObject({ currency: "USD" });
  const { id, header } = await merchant.takeSnapshot();
  expect(await Array.fromAsync(merchant.readSnapshot({ id }))).toHaveLength(header.lines);
  expect(await merchant.deleteSnapshot({ id })).toEqual({ done: true });
  const careless = connectMerchant(shop.store.url, { token: "first\nsecond" });
  await expect(careless.getSettings()).rejects.toThrow(/^The token option is empty, or/);
});
