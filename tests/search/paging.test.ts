import { expect, test } from "vitest";
import { item, openShop, replaceCatalog } from "../support/shop.ts";
import { idsOf } from "./catalog.ts";

const { store, merchant, agent } = await openShop();
const mug = (n) => ({ ...item(`mug-${n}`, 100 + ((n * 37) % 50)), title: `${"Big ".repeat(n % 4)}Clay Mug` });
const MUGS = Array.from({ length: 200 }, (_, n) => mug(n));
await replaceCatalog(store, MUGS);

async function walk(request, between = async (_seen) => {}) {
  const seen = [];
  const totals = new Set();
  let cursor;
  do {
    const { products, pagination } = await agent.search({ ...request, pagination: { limit: 45, cursor } });
    seen.push(...products);
    totals.add(pagination.total_count);
    cursor = pagination.cursor;
    if (cursor) await between(products);
  } while (cursor);
  return { seen, totals: [...totals] };
}

test.each([
  ["one word", { query: "mug" }, 200],
  ["two words", { query: "clay mug" }, 200],
  ["a typo", { query: "claay mug" }, 200],
  ["a price", { query: "mug under $1.40" }, 160],
  ["partial matches", { query: "golden mug" }, 150],
  ["the catalog", { query: "" }, 200],
  ["the catalog by price", { query: "", sort: "price_desc" }, 200],
])("the pages of %s hold each product once, and as many as the total says", async (_name, request, count) => {
  const { seen, totals } = await walk(request);
  expect([seen.length, new Set(idsOf(seen)).size, totals]).toEqual([count, count, [count]]);
});

test("an order by price holds across pages", async () => {
  const prices = (await walk({ query: "mug", sort: "price_asc" })).seen.map(({ variants }) => variants[0].price.amount);
  expect(prices).toEqual(MUGS.map(({ variants }) => variants[0].price).sort((a, b) => a - b));
});

test.each([
  ["clay mug", "all-a", 10],
  ["clay mug", "all-4g", 160],
  ["", "all-4g", 160],
  ["golden mug", "near-a", 10],
])("a cursor of the first release goes on from its offset: %s, %s", async (query, cursor, offset) => {
  const all = idsOf((await walk({ query })).seen);
  const page = await agent.search({ query, pagination: { cursor } });
  const next = await agent.search({ query, pagination: { cursor: page.pagination.cursor } });
  expect(idsOf([...page.products, ...next.products])).toEqual(all.slice(offset, offset + 20));
});

test("products that come and go between pages make no other repeat or go missing", async () => {
  let added = 0;
  const { seen } = await walk({ query: "clay mug" }, async (page) => {
    await merchant.changeVariants({ variants: page.slice(0, 7).map(({ id }) => ({ id, hidden: true })) });
    await store.stock({ ...item(`new-${added++}`, 100), title: "Clay Mug" });
  });
  expect(
    idsOf(seen)
      .filter((id) => id.startsWith("mug"))
      .toSorted(),
  ).toEqual(idsOf(MUGS).toSorted());
});
