import { existsSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { csv, saved, scratch } from "../catalog-formats/files.ts";
import { SHOPIFY } from "../catalog-formats/samples.ts";
import { agentFor, line, payWith, readyCheckout } from "../support/agent.ts";
import { type Store, startStore } from "../support/store.ts";
import { allProducts, frontOf, json, output, startCommand, tillhouse } from "./run.ts";

let store: Store;
beforeAll(async () => {
  store = await startStore();
});
afterAll(() => store?.stop());

/** Enough rows for several batches. */
function longFile(prefix, lastRow = "") {
  const rows = Array.from({ length: 1500 }, (_, index) => `${prefix}-${index},Thing,5,${"word ".repeat(150)}\n`);
  return saved(`id,title,price,description\n${rows.join("")}${lastRow}`);
}

test("a dry run needs no store, and guesses no currency", async () => {
  const data = join(scratch, "untouched");
  expect(await json(["import", saved("title,price,stock\nMug,5,1\nJug,,1"), "--dry-run", "--data", data])).toEqual({
    format: "spreadsheet",
    left_out: [],
    currency: null,
    products: 1,
    variants: 1,
    hidden: 0,
    skipped: [{ row: 3, reason: 'It has no price in "price".' }],
    warnings: [{ row: 0, message: expect.stringContaining("--currency") }],
  });
  expect(existsSync(data)).toBe(false);
});

test("products are searchable when it returns, and a second import says what changed", async () => {
  const first = await output(["import", saved(csv(SHOPIFY))], { store });
  expect(first).toMatch(/^Imported 3 products and 4 variants \(shopify, USD\)\.\n {2}added +3\n/);
  expect(first).toContain("its prices are in the store's, USD");
  expect((await agentFor(store).search({ query: "sewing course" })).products[0].id).toBe("course");
  const again = await json(["import", saved(csv(SHOPIFY).replace("19.99", "18.99"))], { store });
  expect(again).toMatchObject({ products: 3, hidden: 1, added: 0, changed: 1, unchanged: 2, removed: 0 });
});

test("a fault in the last row changes nothing, though earlier rows were sent", async () => {
  const before = await allProducts(store);
  const { code, stdout, stderr } = await tillhouse(["import", longFile("late", 'last,Thing,"1,234",'), "--replace"], {
    store,
  });
  expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
  expect(stderr).toMatch(/^error: Row 1502, column "price": "1,234" is ambiguous/m);
  expect(await allProducts(store)).toEqual(before);
});

test("an import killed halfway changes nothing, and the next one holds none of it", async () => {
  const before = await allProducts(store);
  let batches = 0;
  const front = await frontOf(store, ({ path }) => {
    if (!path.endsWith("/products") || ++batches < 2) return undefined;
    command.child.kill("SIGKILL");
    return command.result.then(() => new Response());
  });
  const command = startCommand(["import", longFile("killed"), "--replace"], { store: front });
  expect((await command.result).code).toBeNull();
  expect(batches).toBe(2);
  await store.restart();
  expect(await allProducts(store)).toEqual(before);
  await output(["import", saved("id,title,price\nafter,After,5")], { store });
  expect(await allProducts(store)).toHaveLength(before.length + 1);
});

test("a store that is busy, or whose reply is lost, is asked again and imports once", async () => {
  const seen = new Set();
  const front = await frontOf(store, async ({ path, body, forward }) => {
    if (seen.has(path + body)) return undefined;
    seen.add(path + body);
    await forward();
    return Response.json({ code: "unavailable", content: "Busy." }, { status: 503 });
  });
  const report = await json(["import", saved("id,title,price\nbusy-1,Busy,5\nbusy-2,Busy,6")], { store: front });
  expect(report).toMatchObject({ added: 2, changed: 0, unchanged: 0 });
});

test("a product too large for one request arrives whole", async () => {
  const rows = Array.from({ length: 2048 }, (_, size) => `Bolt,1,${size},https://img.example/${"b".repeat(600)}.jpg`);
  await output(["import", saved(["title,price,size,image", ...rows].join("\n"))], { store });
  const { variants } = await store.merchant.getCatalogProduct({ id: "bolt" });
  expect(variants.map(({ id, hidden }) => hidden || id)).toEqual(rows.map((_, size) => `bolt--${size}`));
});

test("another currency is refused unless the import replaces the catalog", async () => {
  const { code, stderr } = await tillhouse(["import", saved("title,price\nMug,5 EUR")], { store });
  expect(code).toBe(1);
  expect(stderr).toMatch(/USD.*replace/s);
});

test("--replace hides what the file lacks, and leaves orders and payments under way alone", async () => {
  await output(["import", saved("id,title,price,stock\nkept,Kept,5,9\ngone,Gone,6,9")], { store });
  const agent = agentFor(store);
  const { order } = await agent.buy({ line_items: [line("gone")] });
  const before = await store.merchant.getMerchantOrder({ id: order.id });
  const { id } = await agent.createCheckout(readyCheckout({ line_items: [line("kept", 2)] }));
  await agent.completeCheckout(id, payWith("escalate_token"));
  const report = await json(["import", saved("id,title,price,stock\nkept,Kept,5,20"), "--replace"], { store });
  expect(report.removed).toBeGreaterThan(1);
  expect((await agent.lookup({ ids: ["gone", "kept"] })).products.map(({ id }) => id)).toEqual(["kept"]);
  expect((await store.merchant.getCatalogProduct({ id: "kept" })).variants).toMatchObject([{ stock: 20, reserved: 2 }]);
  expect(await store.merchant.getMerchantOrder({ id: order.id })).toEqual(before);
});

describe("finding the store", () => {
  const file = () => saved("id,title,price\nlocal,Local,5");

  test("with no URL, the running local store is used", async () => {
    await output(["import", file(), "--data", store.dataDir]);
    expect((await store.merchant.getCatalogProduct({ id: "local" })).title).toBe("Local");
  });

  test("a local store that is not running is started for the command, and keeps the import", async () => {
    const data = join(scratch, "stopped");
    expect(await json(["import", file(), "--data", data])).toMatchObject({ added: 1 });
    expect(existsSync(join(data, "store.json"))).toBe(false);
    expect(await json(["import", file(), "--data", data])).toMatchObject({ added: 0, unchanged: 1 });
  });

  test("a missing file, a missing or wrong token and a wrong address each say what to do", async () => {
    const moved = await frontOf(store, () => new Response("", { status: 308, headers: { location: store.url } }));
    for (const [args, message] of [
      [["absent.csv"], "absent.csv does not exist"],
      [[file(), "--url", store.url], "Pass --token"],
      [[file(), "--url", store.url, "--token", "wrong"], "Check --token"],
      [[file(), "--url", "store.example"], "Write it in full"],
      [[file(), "--url", moved.url, "--token", store.token], `It redirects to ${store.url}`],
      [[file(), "--currency", "dollars"], "ISO 4217"],
    ]) {
      expect(await tillhouse(["import", ...args])).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
    }
  });
});
