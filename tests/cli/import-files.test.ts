import { expect, test } from "vitest";
import { outline, read, saved } from "../catalog-formats/files.ts";
import { item, openShop, replaceCatalog } from "../support/shop.ts";
import { json } from "./run.ts";

const { store, merchant, stockOf } = await openShop();
const imported = (contents) => json(["import", saved(contents), "--currency", "USD"], { store });

test("the store's Google feed imports back to the same variants and prices", async () => {
  const long = `tee--${"very-".repeat(12)}long`;
  const choice = (fit, label) => [
    { name: "Fit: cut", label: fit },
    { name: "Colour", label },
  ];
  await replaceCatalog(store, [
    {
      id: "tee",
      title: "Tee & Co - Classic",
      variants: [
        { id: long, options: choice("Slim, tall", "Red"), price: 1500, list_price: 2000 },
        { id: "tee-größe", options: choice("<Wide>", "Red"), price: 123_456, stock: 0 },
      ],
    },
    { id: "cap", title: "Cap", variants: [{ id: "cap-1", options: [{ name: "Size", label: "One" }], price: 900 }] },
    item("crème brûlée", 450),
  ]);
  const result = await read(await (await fetch(`${store.url}/feeds/google.xml`)).text());
  expect(outline(result).toSorted()).toEqual([
    "cap/cap-1 [Size=One] 900",
    "crème brûlée 450",
    `tee/${long} [Fit: cut=Slim, tall, Colour=Red] 1500<2000`,
    "tee/tee-größe [Fit: cut=<Wide>, Colour=Red] 123456 x0",
  ]);
  expect(result.products.map(({ title }) => title).toSorted()).toEqual(["Cap", "Tee & Co - Classic", "crème brûlée"]);
});

test("a file of prices changes nothing else", async () => {
  const before = await merchant.saveProduct({
    ...item("anvil", 1000, { stock: 1, grams: 2000, taxable: false }),
    hidden: true,
    tags: ["iron"],
  });
  await imported("id,title,price\nanvil,anvil,11.00");
  expect(await merchant.getCatalogProduct({ id: "anvil" })).toEqual({
    ...before,
    variants: [{ ...before.variants[0], price: 1100 }],
  });
});

test("Shopify's inventory export gives its products their stock, which their next import keeps", async () => {
  const products = "Handle,Title,Variant Inventory Tracker,Variant Price\nmug,Mug,shopify,5.00";
  await imported(products);
  const counts = "Handle,Title,Location,Available\nmug,Mug,Shop,2\nmug,Mug,Depot,3\nvase,Vase,Shop,1";
  expect(await imported(counts)).toMatchObject({ format: "shopify-inventory", changed: 1, unmatched: 1 });
  await imported(products);
  expect((await stockOf("mug")).stock).toBe(5);
});
