import { env } from "cloudflare:workers";
import * as v from "valibot";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { ImportProduct } from "../../../contracts/merchant/imports.ts";
import { addToImport, commitImport, startImport } from "../../../src/ledger/catalog/imports.ts";
import { getCatalogProduct } from "../../../src/ledger/catalog/products.ts";
import { awaitSource, sourceLearnt } from "../../../src/ledger/catalog/sales.ts";
import { applyUpdate } from "../../../src/ledger/catalog/updates.ts";
import { readOrder } from "../../../src/ledger/orders/records.ts";
import { CHECKOUT, call, PAYMENT, withStorage } from "../../support/inside-workerd.ts";

vi.spyOn(console, "log").mockImplementation(() => {});
beforeAll(() => call("POST", "/carts", CHECKOUT));
afterAll(() => vi.useRealTimers());

const inLedger = (work) =>
  withStorage((storage) => work({ env, storage, index: { retryAt: 0 }, wakeBy() {}, async nextCommit() {} }));
const moment = () => {
  vi.setSystemTime(Date.now() + 1000);
  const now = Date.now();
  vi.setSystemTime(now + 1000);
  return now;
};
const product = (id, price, stock, variantIds = [id]) =>
  v.parse(ImportProduct, {
    id,
    title: id,
    variants: variantIds.map((each) => ({ id: each, price, stock, digital: true, taxable: false })),
  });
const update = (as_of, news) => inLedger((ledger) => applyUpdate(ledger, { as_of, ...news }));
const read = (id) => inLedger((ledger) => getCatalogProduct(ledger, id));
const stock = async (id) => (await read(id)).variants[0].stock;

async function sellForShop(id, quantity) {
  const { body } = await call("POST", "/checkout-sessions", { ...CHECKOUT, line_items: [{ item: { id }, quantity }] });
  const { order } = (await call("POST", `/checkout-sessions/${body.id}/complete`, PAYMENT())).body;
  await inLedger((ledger) => awaitSource(ledger, readOrder(ledger, order.id)));
  return {
    learnt: () => inLedger((ledger) => sourceLearnt(ledger, readOrder(ledger, order.id))),
    cancel: () => call("POST", `/orders/${order.id}/cancel`),
  };
}

test("news in any order ends at the latest", async () => {
  for (const [run, order] of [
    [0, 1, 2],
    [2, 1, 0],
    [1, 2, 0],
    [2, 0, 1],
  ].entries()) {
    const id = `shuffled-${run}`;
    await update(moment(), { products: [product(id, 50, 9)] });
    const news = [
      [moment(), { removed: [id] }],
      [moment(), { products: [product(id, 200, 5)] }],
      [moment(), { counts: [{ id, stock: 3 }] }],
    ];
    for (const index of order) await update(...news[index]);
    expect(await read(id)).toMatchObject({ hidden: false, variants: [{ price: 200, stock: 3 }] });
  }
});

test("a removed variant stays hidden when older news of it arrives, and its siblings keep their places", async () => {
  await update(moment(), { products: [product("trio", 100, 1, ["a", "b", "c"])] });
  const early = moment();
  await update(moment(), { removed: ["b"] });
  await update(early, { products: [product("trio", 100, 1, ["c", "b"])] });
  expect((await read("trio")).variants.map(({ id, hidden }) => [id, hidden])).toEqual([
    ["a", false],
    ["b", true],
    ["c", false],
  ]);
});

test("a sale is taken off every count until one is made after the shop has the order", async () => {
  const count = (at, units) => update(at, { counts: [{ id: "lamp", stock: units }] }).then(() => stock("lamp"));
  await update(moment(), { products: [product("lamp", 100, 10)] });
  const order = await sellForShop("lamp", 3);
  expect(await count(moment(), 9)).toBe(6);
  const before = moment();
  await order.learnt();
  expect(await count(before, 9)).toBe(6);
  expect(await count(moment(), 6)).toBe(6);
  // The shop cancels, and its new count overtakes the news of that.
  expect(await count(moment(), 9)).toBe(9);
  await order.cancel();
  expect(await stock("lamp")).toBe(9);
});

test("an order canceled before the shop has it goes back into stock at once, and off no count", async () => {
  await update(moment(), { products: [product("vase", 100, 4)] });
  await (await sellForShop("vase", 3)).cancel();
  expect(await stock("vase")).toBe(4);
  await update(moment(), { counts: [{ id: "vase", stock: 2 }] });
  expect(await stock("vase")).toBe(2);
});

test("a shop's whole import yields to later news, outdates earlier news, and leaves a merchant's upload open", async () => {
  await update(moment(), { products: [product("steady", 100, 1), product("busy", 100, 1)] });
  const early = moment();
  const start = { currency: "USD", replace: true, stock: "available", as_of: new Date(moment()).toISOString() };
  const upload = await inLedger((ledger) => startImport(ledger, { currency: "USD", replace: false }));
  const { id } = await inLedger((ledger) => startImport(ledger, start, "shop"));
  await inLedger((ledger) =>
    addToImport(ledger, { id, products: [product("steady", 100, 1), product("busy", 150, 2)] }),
  );
  await update(moment(), { products: [product("busy", 300, 7), product("fresh", 100, 1)] });
  await inLedger((ledger) => commitImport(ledger, id));
  await update(early, { products: [product("steady", 999, 99)] });
  expect(await Promise.all(["steady", "busy", "fresh"].map(read))).toMatchObject([
    { variants: [{ price: 100, stock: 1 }] },
    { variants: [{ price: 300, stock: 7 }] },
    { hidden: false },
  ]);
  expect(
    await inLedger((ledger) => addToImport(ledger, { id: upload.id, products: [product("x", 1, 1)] })),
  ).toMatchObject({ products: 1 });
});
