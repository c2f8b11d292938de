import { setTimeout as sleep } from "node:timers/promises";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { saved } from "../../catalog-formats/files.ts";
import { json, output } from "../../cli/run.ts";
import { codesOf, line, payWith, readyCheckout } from "../../support/agent.ts";
import { item, openShop } from "../../support/shop.ts";

const { store, merchant, agent, stockOf } = await openShop();

async function staged(contents, start = {}) {
  const { id } = await merchant.startImport({ currency: "USD", ...start });
  await (contents.counts
    ? merchant.addCountsToImport({ id, ...contents })
    : merchant.addToImport({ id, products: contents }));
  return { id };
}
const imported = async (contents, start) => merchant.commitImport(await staged(contents, start));
const count = (id, stock, start) => imported([item(id, 1000, { stock })], start);
const buy = async (...line_items) => (await agent.buy({ line_items })).order;
const left = async (id) => (await stockOf(id)).stock;
const variantsOf = async (id) => (await merchant.getCatalogProduct({ id })).variants;

describe("counts", () => {
  test("the same count again does not undo sales, so a cancellation gives back only what was sold", async () => {
    await count("same", 3);
    const order = await buy(line("same", 3));
    const result = await count("same", 3);
    expect(result).toMatchObject({ unchanged: 1, stock: { mode: "changed", set: 0, kept: 1 } });
    expect(result.warnings.join()).toContain("--stock available");
    expect(await left("same")).toBe(0);
    await agent.cancelOrder(order.id);
    expect(await left("same")).toBe(3);
  });

  test("a new count is taken, and the report asks about what has not shipped", async () => {
    await count("new", 3);
    await buy(line("new", 2));
    expect((await count("new", 10)).warnings.join()).toMatch(/^2 unit.*--stock on-hand/);
    expect(await left("new")).toBe(10);
  });

  test("sales and edits made while a file uploads outlast its counts", async () => {
    await imported([item("sold", 1000, { stock: 3 }), item("edited", 1000, { stock: 3 })]);
    const open = await staged([item("sold", 1000, { stock: 10 }), item("edited", 1200, { stock: 10 })]);
    await buy(line("sold", 2));
    await merchant.changeVariants({ variants: [{ id: "edited", stock: 1 }] });
    expect((await merchant.commitImport(open)).stock).toMatchObject({ set: 1, kept: 1, deducted: 2 });
    expect(await left("sold")).toBe(8);
    expect(await variantsOf("edited")).toMatchObject([{ price: 1200, stock: 1 }]);
  });

  test("a shelf count includes what shipped after it was made", async () => {
    await count("shelf", 5);
    const order = await buy(line("shelf", 2));
    const open = await staged([item("shelf", 1000, { stock: 5 })], { stock: "on-hand" });
    await merchant.shipOrder({ id: order.id });
    await merchant.commitImport(open);
    expect(await left("shelf")).toBe(3);
  });

  test("a source that says only whether there is stock keeps a count, and undoes its own sold-out", async () => {
    const says = (stock) => imported([item("vague", 1000, { stock, absent: ["count"] })]);
    await count("vague", 4);
    const seen = [];
    for (const stock of [undefined, 0, undefined]) seen.push(await says(stock).then(() => left("vague")));
    expect(seen).toEqual([4, 0, undefined]);
  });

  test("any mix of sales, holds, shipments, cancellations, returns, edits and imports leaves the right stock", async () => {
    const step = fc.record({
      kind: fc.constantFrom("buy", "buy", "hold", "ship", "cancel", "return", "edit", "import", "import", "import"),
      units: fc.integer({ min: 1, max: 2 }),
      figure: fc.constantFrom(3, 3, 6),
      mode: fc.constantFrom(undefined, undefined, "available", "on-hand", "keep"),
    });
    let runs = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 14, maxLength: 14 }), async (steps) => {
        const id = `mixed-${++runs}`;
        await count(id, 3);
        const [waiting, shipped] = [[], []];
        let [stock, last, reserved] = [3, 3, 0];
        for (const { kind, units, figure, mode } of steps) {
          if (kind === "buy" && stock - reserved >= units) {
            waiting.push({ order: { id: (await buy(line(id, units))).id }, units });
            stock -= units;
          } else if (kind === "hold" && stock > reserved) {
            const checkout = await agent.createCheckout(readyCheckout({ line_items: [line(id)] }));
            await agent.completeCheckout(checkout.id, payWith("escalate_token"));
            reserved += 1;
          } else if (kind === "ship" && waiting.length > 0) {
            await merchant.shipOrder(waiting[0].order);
            shipped.push(waiting.shift());
          } else if (kind === "cancel" && waiting.length > 0) {
            await merchant.cancelOrderItems(waiting[0].order);
            stock += waiting.shift().units;
          } else if (kind === "return" && shipped.length > 0) {
            const line_items = [{ id: "li_1", quantity: shipped[0].units }];
            await merchant.returnOrderItems({ ...shipped[0].order, line_items, restock: true });
            stock += shipped.shift().units;
          } else if (kind === "edit") {
            await merchant.changeVariants({ variants: [{ id, stock: figure + 1 }] });
            stock = figure + 1;
          } else if (kind === "import") {
            await count(id, figure, { stock: mode });
            const owed = mode === "on-hand" ? waiting.reduce((sum, each) => sum + each.units, 0) : 0;
            if (mode !== "keep" && (mode || figure !== last)) [stock, last] = [figure - owed, figure];
          }
          expect(await stockOf(id)).toEqual({ stock, reserved });
        }
      }),
      { seed: 15, numRuns: 10, endOnFailure: true },
    );
  });

  test("counts alone are matched by id, by handle and options, or by a SKU of one variant", async () => {
    const variant = (id, sku, ...labels) => ({
      id,
      sku,
      price: 500,
      grams: 9,
      options: labels.map((label) => ({ name: label, label })),
    });
    await imported([
      {
        id: "mug",
        title: "Mug",
        variants: [
          variant("m1", "TWICE", "Blue", "S"),
          variant("m2", "TWICE", "Red", "S"),
          variant("m3", "ONCE", "Tan", "S"),
        ],
      },
      { id: "candle", title: "Candle", variants: [variant("c1")] },
    ]);
    const counts = [
      { handle: "mug", options: ["s", "blue"], sku: "TWICE", stock: 1 },
      { sku: "TWICE", stock: 2 },
      { handle: "renamed", sku: "ONCE", stock: 0 },
      { handle: "candle", options: [], stock: 4 },
      { id: "nothing", stock: 5 },
    ];
    const result = await imported({ counts });
    expect(result).toMatchObject({ added: 0, changed: 2, unmatched: 2, stock: { set: 3 } });
    expect(result.warnings).toEqual([expect.stringContaining("several variants"), expect.stringContaining("nothing")]);
    expect((await variantsOf("mug")).map(({ stock, grams }) => [stock, grams])).toEqual([
      [1, 9],
      [undefined, 9],
      [0, 9],
    ]);
    expect(await left("candle")).toBe(4);
    await expect(imported({ counts: counts.slice(4) })).rejects.toThrow("Import the products first");
    await expect(imported({ counts }, { replace: true })).rejects.toThrow("cannot replace");
  });
});

describe("absent fields", () => {
  const bare = (id, price) => ({
    ...item(id, price, { absent: ["stock", "hidden", "grams", "taxable", "sku", "backorder", "list_price"] }),
    absent: ["description", "hidden", "tags"],
  });

  test("change nothing, though an empty one that is present does", async () => {
    const rich = item("rich", 1000, {
      stock: 1,
      grams: 2000,
      taxable: false,
      sku: "R",
      barcode: "1",
      list_price: 3000,
    });
    const before = await merchant.saveProduct({ ...rich, hidden: true, description: "Heavy.", tags: ["iron"] });
    expect((await imported([bare("rich", 1100)])).warnings.join()).toContain("stay hidden");
    const variants = [{ ...before.variants[0], price: 1100, barcode: undefined }];
    expect(await merchant.getCatalogProduct({ id: "rich" })).toEqual({ ...before, variants });
    expect(await imported([bare("rich", 1100)])).toMatchObject({ unchanged: 1 });
  });

  test("what a replacing import dropped comes back with the next file that has it, and a draft does not", async () => {
    await imported([bare("back", 1000), { ...item("draft", 1000), hidden: true }]);
    await imported([bare("other", 1000)], { replace: true });
    const hidden = () =>
      Promise.all(["back", "draft"].map(async (id) => (await merchant.getCatalogProduct({ id })).hidden));
    expect(await hidden()).toEqual([true, true]);
    await imported([bare("back", 1000), bare("draft", 1000)]);
    expect(await hidden()).toEqual([false, true]);
  });
});

describe("shared stock", () => {
  const sizes = (id, stock) => ({
    id,
    title: id,
    variants: ["s", "m", "l"].map((size) => ({ id: `${id}-${size}`, price: 1000, stock, shared_stock: size !== "l" })),
  });
  const stocks = async (id) => (await variantsOf(id)).map(({ stock }) => stock);
  const gaps = async (...line_items) => codesOf(await agent.createCheckout(readyCheckout({ line_items })));
  const listed = async (id) => {
    await store.stock();
    const { products } = await agent.lookup({ ids: ["s", "m", "l"].map((size) => `${id}-${size}`) });
    return products[0].variants.map(({ availability }) => availability.available);
  };

  test("holds across the lines of a checkout, holds, sales, imports, cancellations and search", async () => {
    await imported([sizes("tee", 2)]);
    expect(await gaps(line("tee-s", 2), line("tee-m"))).toEqual(["out_of_stock"]);
    expect(await gaps(line("tee-s"), line("tee-m"), line("tee-l", 2))).toEqual([]);
    const holder = await agent.createCheckout(readyCheckout({ line_items: [line("tee-s")] }));
    await agent.completeCheckout(holder.id, payWith("escalate_token"));
    expect(await gaps(line("tee-m", 2))).toEqual(["out_of_stock"]);
    await agent.cancelCheckout(holder.id);
    const order = await buy(line("tee-s"), line("tee-m"));
    await imported([sizes("tee", 2)]);
    expect(await stocks("tee")).toEqual([0, 0, 2]);
    expect(await listed("tee")).toEqual([false, false, true]);
    await imported([sizes("tee", 2)], { stock: "on-hand" });
    expect(await stocks("tee")).toEqual([0, 0, 2]);
    await agent.cancelOrder(order.id);
    expect(await stocks("tee")).toEqual([2, 2, 2]);
    expect(await listed("tee")).toEqual([true, true, true]);
  });

  test("buyers who pay at once get no more than there is", async () => {
    await imported([sizes("rush", 2)]);
    const checkouts = await Promise.all(
      [..."smsmsm"].map((size) => agent.createCheckout(readyCheckout({ line_items: [line(`rush-${size}`)] }))),
    );
    const ends = await Promise.all(checkouts.map(({ id }) => agent.completeCheckout(id)));
    expect(ends.filter(({ status }) => status === "completed")).toHaveLength(2);
  });

  test("an edit or a count of one variant sets them all", async () => {
    await imported([sizes("cap", 2)]);
    await merchant.changeVariants({ variants: [{ id: "cap-m", stock: 5 }] });
    expect(await stocks("cap")).toEqual([5, 5, 2]);
    const product = await merchant.getCatalogProduct({ id: "cap" });
    product.variants[1].stock = 7;
    await merchant.saveProduct(product);
    expect(await stocks("cap")).toEqual([7, 7, 2]);
    await imported({ counts: [{ id: "cap-s", stock: 9 }] });
    expect(await stocks("cap")).toEqual([9, 9, 2]);
    await expect(merchant.saveProduct(product)).rejects.toThrow("Give them one count");
  });
});

test("a price list of variants leaves them in their product, and that product as it was", async () => {
  const sized = (id, label) => ({ id, price: 1000, stock: 2, options: [{ name: "Size", label }] });
  const variants = [sized("smock-s", "S"), sized("smock-m", "M")];
  await merchant.saveProduct({ id: "smock", title: "Smock", hidden: true, variants });
  await output(["import", saved("id,title,price\nsmock-m,Smock (M),12\nsmock-s,Smock (S),11")], { store });
  expect(await merchant.getCatalogProduct({ id: "smock" })).toMatchObject({
    title: "Smock",
    hidden: true,
    variants: [
      { ...variants[0], price: 1100 },
      { ...variants[1], price: 1200 },
    ],
  });
  await expect(merchant.getCatalogProduct({ id: "smock-m" })).rejects.toMatchObject({ code: "not_found" });
});

test("a dry run shows what would change, changes nothing, and leaves an open import alone", async () => {
  await count("dry", 3);
  await buy(line("dry"));
  const open = await staged([item("waiting", 1000)]);
  const command = ["import", saved("id,title,price,stock\ndry,dry,12,3\nwet,Wet,5,1"), "--stock", "on-hand"];
  const shown = await output([...command, "--dry-run"], { store });
  expect(shown).toMatch(/changed +dry: price 1000 -> 1200\n +added +wet/);
  expect(await variantsOf("dry")).toMatchObject([{ price: 1000 }]);
  expect(await merchant.commitImport(open)).toMatchObject({ added: 1 });
  expect(await json(command, { store })).toMatchObject({
    added: 1,
    changed: 1,
    stock: { mode: "on-hand", deducted: 1 },
  });
});

test("a large commit lets checkouts through, shows them all of it, and outlasts a kill with their sales", async () => {
  const SIZE = 8000;
  const catalog = (price, stock) => Array.from({ length: SIZE }, (_, index) => item(`big-${index}`, price, { stock }));
  const last = `big-${SIZE - 1}`;
  await imported([item("big-0", 1000, { stock: 5 }), item(last, 1000, { stock: 5 }), item("lacking", 1000)]);
  const { id } = await merchant.startImport({ currency: "USD", replace: true });
  for (const start of [0, SIZE / 2])
    await merchant.addToImport({ id, products: catalog(2000, 9).slice(start, start + SIZE / 2) });
  await buy(line(last));
  const cutShort = merchant.commitImport({ id }).catch(() => undefined);
  while ((await merchant.getImport({ id })).state === "open") await sleep(1);
  const ids = ["big-0", `big-${SIZE - 2}`, last, "lacking"];
  const cart = await agent.createCart({ line_items: ids.map((each) => line(each)) });
  expect(cart.line_items.map(({ item }) => item.price)).toEqual([2000, 2000, 2000]);
  expect(await merchant.getImport({ id })).toMatchObject({ state: "applying", products: SIZE });
  await store.restart();
  await cutShort;
  await buy(line(last, 2));
  expect(await variantsOf(`big-${SIZE - 3}`)).toMatchObject([{ price: 2000, stock: 9 }]);
  expect(await left(last)).toBe(6);
  expect(await merchant.commitImport({ id })).toMatchObject({ added: SIZE - 2, changed: 2, unchanged: 0 });
});
