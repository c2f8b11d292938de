import { expect, test } from "vitest";
import { item, openShop, replaceCatalog } from "../support/shop.ts";
import { idsOf } from "./catalog.ts";

const { store, agent } = await openShop();
const mentions = Array.from({ length: 1150 }, (_, index) => ({ ...item(`p${index}`, 100), description: "Of wool." }));
await replaceCatalog(store, [...mentions, { ...item("scarf", 100), title: "Wool scarf" }]);

test("among more matches than are scored, a title still leads and the pages hold each product once", async () => {
  const found = [];
  let cursor;
  do {
    const page = await agent.search({ query: "wool", pagination: { limit: 100, cursor } });
    found.push(...idsOf(page.products));
    cursor = page.pagination.cursor;
  } while (cursor);
  expect(found[0]).toBe("scarf");
  expect(found.toSorted()).toEqual([...idsOf(mentions), "scarf"].toSorted());
});
