import { expect, onTestFinished, test } from "vitest";
import { openBusyStore } from "./busy-store.ts";

test("a format-1 store knows its old file's counts again, and what it has yet to ship", async () => {
  const { store, stop } = await openBusyStore("format-1-busy");
  onTestFinished(stop);
  const { merchant } = store;
  const { currency } = await merchant.getSettings();
  const count = async (stock) => {
    const { id } = await merchant.startImport({ currency, stock });
    await merchant.addCountsToImport({
      id,
      counts: [
        { id: "kettle", stock: 20 },
        { id: "sencha", stock: 50 },
      ],
    });
    return (await merchant.commitImport({ id })).stock;
  };
  expect(await count(undefined)).toMatchObject({ set: 0, kept: 2 });
  // Three kettles and the tea have shipped, so the shelf holds two kettles that are sold.
  const kettles = async () => (await merchant.getCatalogProduct({ id: "kettle" })).variants[0];
  const before = await kettles();
  await count("on-hand");
  const after = await kettles();
  expect(after.stock - after.reserved).toBe(before.stock - before.reserved + 3);
  expect((await merchant.getCatalogProduct({ id: "sencha" })).variants[0].stock).toBe(50);
});
