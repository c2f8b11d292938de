import { expect, test } from "vitest";
import { codesOf, line, readyCheckout } from "../support/agent.ts";
import { item, openShop, replaceCatalog } from "../support/shop.ts";
import { CATALOG, idsOf } from "./catalog.ts";

const { store, merchant, agent } = await openShop();
await replaceCatalog(store, CATALOG);

const find = async (request) => idsOf((await agent.search(request)).products);

test.each([
  ["a title", "storm", "lantern"],
  ["an option", "green", "tee"],
  ["a tag", "cotton", "tee"],
  ["a category", "clothing", "tee"],
  ["a description", "hook", "tent"],
  ["a plural", "tents", "tent"],
  ["a plural in -ies", "batteries", "battery"],
  ["capitals", "DOME", "tent"],
  ["a word without its accents", "creme brulee", "dish"],
  ["a word with decomposed accents", "crème".normalize("NFD"), "dish"],
  ["Cyrillic in another case", "чайник", "teapot"],
  ["Japanese", "急須", "teapot"],
  ["words from several fields", "blue cotton tee", "tee"],
])("%s finds its product", async (_name, query, id) => {
  expect(await find({ query })).toEqual([id]);
});

test("a word in a title outranks the same word in a description, and a hidden product is never found", async () => {
  expect(await find({ query: "lantern" })).toEqual(["lantern", "tent"]);
  expect(await find({ query: "gold" })).toEqual([]);
});

test("with no context, products come with prices in the store's currency", async () => {
  const [product] = (await agent.search({ query: "tee" })).products;
  expect(product.price_range).toEqual({
    min: { amount: 1000, currency: "USD" },
    max: { amount: 3000, currency: "USD" },
  });
  for (const { price } of product.variants) expect(price.currency).toBe("USD");
});

test("the variant that the words name comes first", async () => {
  const [product] = (await agent.search({ query: "green tee" })).products;
  expect(product.variants[0].id).toBe("tee-green-s");
});

test("when no product has every word, the closest come back with a note", async () => {
  const reply = await agent.search({ query: "inflatable dome tent" });
  expect(reply.products[0].id).toBe("tent");
  expect(codesOf(reply)).toContain("partial_match");
  expect(await find({ query: "xylophone" })).toEqual([]);
});

test.each(
  [
    '"',
    'tent"',
    "*",
    "tent AND",
    "OR",
    "NOT tent",
    "NEAR(a b)",
    "title:tent",
    "(",
    "^-+",
    "{a b}:c",
    "'; DROP TABLE products; --",
    "%_\\",
    "\u0000",
    "\ud800",
    "🙂",
    "\u0301",
    "tent ".repeat(20_000),
    "x".repeat(100_000),
    Array.from({ length: 5000 }, (_, n) => `w${n}`).join(" "),
  ].map((query) => [JSON.stringify(query).slice(0, 30), query]),
)("%s is a safe query", async (_name, query) => {
  expect((await agent.search({ query })).products).toBeInstanceOf(Array);
});

test("a request with neither a query nor a filter is refused", async () => {
  expect(await agent.send("POST", "/catalog/search", {})).toMatchObject({
    status: 400,
    body: { code: "invalid_request" },
  });
});

test("price bounds are inclusive, and apply to each variant", async () => {
  expect(await find({ query: "lantern", filters: { price: { max: 4000 } } })).toEqual(["lantern"]);
  expect(await find({ query: "lantern", filters: { price: { max: 3999 } } })).toEqual([]);
  expect(await find({ query: "lantern", filters: { price: { min: 9000 } } })).toEqual(["tent"]);
  expect(await find({ filters: { categories: ["Clothing"], price: { min: 1300, max: 2900 } } })).toEqual([]);
  const [tee] = (await agent.search({ query: "tee", filters: { price: { min: 2000 } } })).products;
  expect(idsOf(tee.variants)).toEqual(["tee-blue-l"]);
});

test("a price filter in another currency is not applied as if it were the store's", async () => {
  const reply = await agent.search({ query: "tent", filters: { price: { max: 100 } }, context: { currency: "JPY" } });
  expect(idsOf(reply.products)).toEqual(["tent"]);
  expect(reply.messages).not.toEqual([]);
});

test("filters alone browse: categories are alternatives, and other filters narrow them", async () => {
  const categories = ["camping", "KITCHEN"];
  expect((await find({ filters: { categories } })).sort()).toEqual(["battery", "dish", "lantern", "teapot", "tent"]);
  expect((await find({ filters: { categories, price: { max: 700 } } })).sort()).toEqual(["battery", "dish"]);
  expect(await find({ filters: { categories, price: { max: 700 }, available: true } })).toEqual(["dish"]);
});

test.each([
  ["a search", { query: "marble" }],
  ["a partial match", { query: "marble xylophone" }],
  ["a browse", { filters: { categories: ["Toys"] } }],
])("cursors walk %s to its end, with no product missed or repeated", async (_name, request) => {
  const seen = [];
  let pagination = { has_next_page: true };
  while (pagination.has_next_page) {
    const page = await agent.search({ ...request, pagination: { limit: 35, cursor: pagination.cursor } });
    expect(page.products).toHaveLength(35);
    seen.push(...idsOf(page.products));
    pagination = page.pagination;
  }
  expect([seen.length, new Set(seen).size]).toEqual([105, 105]);
});

test("a page holds 10 products unless asked, and never more than 100", async () => {
  expect(await find({ query: "marble" })).toHaveLength(10);
  expect(await find({ query: "marble", pagination: { limit: 5000 } })).toHaveLength(100);
});

test("a made-up cursor is 400 at its path", async () => {
  const reply = await agent.send("POST", "/catalog/search", { query: "marble", pagination: { cursor: "made up" } });
  expect(reply).toMatchObject({ status: 400, body: { path: "$.pagination.cursor" } });
});

test("the index follows a new product, a sale of its last unit and its hiding, unprompted", async () => {
  const variants = async () => (await agent.search({ query: "kazoo" })).products.flatMap((product) => product.variants);
  await merchant.saveProduct(item("kazoo", 200, { stock: 1 }));
  await expect.poll(variants).toMatchObject([{ availability: { available: true } }]);
  await agent.buy(readyCheckout({ line_items: [line("kazoo")] }));
  await expect.poll(variants).toMatchObject([{ availability: { available: false } }]);
  await merchant.changeVariants({ variants: [{ id: "kazoo", hidden: true }] });
  await expect.poll(variants).toEqual([]);
});

test("a rebuilt index answers as the old one did", async () => {
  const before = await agent.search({ query: "lantern" });
  await merchant.rebuildIndex();
  await store.stock();
  expect(await agent.search({ query: "lantern" })).toEqual(before);
});

test.each(["🙂", "???"])("%s has no word in it, and finds nothing", async (query) => {
  expect(await find({ query })).toEqual([]);
});
