import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { toDecimal } from "../../src/commerce/money.ts";
import { saved, scratch } from "../catalog-formats/files.ts";
import { address, agentFor, line, shipTo } from "../support/agent.ts";
import { type Store, startStore } from "../support/store.ts";
import { allProducts, frontOf, json, output, startCommand, tillhouse } from "./run.ts";

const FORMULA = '=HYPERLINK("https://example.com","Zoë")';
let store: Store;
let order: Awaited<ReturnType<Store["merchant"]["getMerchantOrder"]>>;

beforeAll(async () => {
  // Long text in letters of four bytes makes a restore's chunks end inside a character.
  const description = "🍵".repeat(9000);
  const teas = Array.from({ length: 30 }, (_, n) => ({
    id: `tea-${n}`,
    title: "Sencha",
    description,
    variants: [{ id: `tea-${n}`, price: 1250, stock: 10 }],
  }));
  store = await startStore({ products: teas });
  const checkout = await agentFor(store).buy({
    line_items: [line("tea-0", 2), line("tea-1")],
    buyer: {
      first_name: FORMULA,
      last_name: " @SUM(1);=2+2\x1b[2J",
      email: "formula@example.com",
      phone_number: "+15555550100",
    },
    fulfillment: shipTo({ ...address, street_address: '1 "Example", Street\n-2+3' }),
  });
  await agentFor(store).buy({ line_items: [line("tea-2")] });
  await store.merchant.shipOrder({ id: checkout.order.id });
  await store.merchant.refundOrder({ id: checkout.order.id, amount: 300 });
  const read = () => store.merchant.getMerchantOrder({ id: checkout.order.id });
  await vi.waitUntil(async () => (await read()).adjustments[0].status === "completed", { timeout: 30_000 });
  order = await read();
});
afterAll(() => store?.stop());

describe("orders", () => {
  test("the CSV has a row for each line, amounts that add up, and no cell that is a formula", async () => {
    const rows = parse(await output(["orders", "--csv", "--status", "shipped"], { store }), { columns: true });
    expect(rows).toMatchObject([
      {
        order_id: order.id,
        variant_id: "tea-0",
        quantity: "2",
        unit_price: "12.50",
        subtotal: "37.50",
        refunded: "3.00",
      },
      { order_id: order.id, variant_id: "tea-1", line_total: "12.50", total: "", ship_city: "Sacramento" },
    ]);
    expect(rows[0]).toMatchObject({ total: toDecimal(order.total, "USD"), buyer_first_name: `'${FORMULA}` });
    const pieces = rows.flatMap(Object.values).flatMap((cell) => cell.split(/[;\n]/));
    expect(pieces.filter((piece) => /^\s*[=+@-]/.test(piece))).toEqual([]);
  });

  test("a file is marked as UTF-8, private, and not overwritten unasked", async () => {
    const file = join(scratch, "orders.csv");
    await output(["orders", "--out", file], { store });
    expect(readFileSync(file, "utf8")).toMatch(/^\ufefforder_id,.*Zoë/s);
    expect(statSync(file).mode & 0o077).toBe(0);
    expect((await tillhouse(["orders", "--out", file], { store })).stderr).toContain("--force");
  });

  test("they are listed newest first, and filtered by buyer and date", async () => {
    expect((await output(["orders"], { store })).split("\n")[1]).toMatch(/shipped .* USD .*formula@example.com$/);
    expect(await json(["orders", "--email", "formula@example.com"], { store })).toEqual([order]);
    expect(await json(["orders", "--since", "2020-01-01"], { store })).toHaveLength(2);
    expect(await json(["orders", "--since", "2999-01-01"], { store })).toEqual([]);
  });
});

describe("settings", () => {
  test("what it prints can be edited, saved as PowerShell saves it, and sent back", async () => {
    const settings = { ...JSON.parse(await output(["settings"], { store })), name: "Thé Vert" };
    await output(["settings", saved(Buffer.from(`\ufeff${JSON.stringify(settings)}`, "utf16le"))], { store });
    expect(await store.merchant.getSettings()).toEqual(settings);
  });

  test.each([
    [
      '{"nmae": "A", "tax": {"rates": [{"country": "usa"}]}}',
      /\$\.tax\.rates\[0\]\.country must be.*\n.*percent is required.*\n.*\$\.nmae is not a known field/,
    ],
    ['{"name": "A",}', /is not JSON/],
    ["[]", /one JSON object/],
  ])("%s is refused with each mistake's path, and changes nothing", async (text, message) => {
    const before = await store.merchant.getSettings();
    expect(await tillhouse(["settings", saved(text)], { store })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(message),
    });
    expect(await store.merchant.getSettings()).toEqual(before);
  });
});

describe("backup and restore", () => {
  const file = join(scratch, "backup.jsonl");
  const ordersOf = async ({ url, merchant }) =>
    (await merchant.listOrders({})).items.map((order) => ({
      ...order,
      permalink_url: order.permalink_url.replace(url, ""),
    }));
  const keysOf = async ({ url }) => (await (await fetch(`${url}/.well-known/ucp`)).json()).keys;
  let empty: Store;

  beforeAll(async () => {
    await output(["backup", file], { store });
    empty = await startStore();
  });
  afterAll(() => empty?.stop());

  test("a file that is cut short, or is no backup, changes nothing", async () => {
    const before = await allProducts(empty);
    const whole = readFileSync(file, "utf8");
    for (const text of [
      whole.slice(0, -20),
      whole.slice(0, whole.trimEnd().lastIndexOf("\n") + 1),
      "title,price\nMug,5\n",
      "",
    ]) {
      expect(await tillhouse(["restore", saved(text)], { store: empty })).toMatchObject({
        code: 1,
        stderr: expect.stringMatching(/backup/),
      });
    }
    expect(await allProducts(empty)).toEqual(before);
  });

  test("a restore gives the same products, stock, orders, settings and keys, and the store sells on", async () => {
    expect(statSync(file).mode & 0o077).toBe(0);
    await output(["restore", file], { store: empty });
    expect(await allProducts(empty)).toEqual(await allProducts(store));
    expect(await ordersOf(empty)).toEqual(await ordersOf(store));
    expect(await empty.merchant.getSettings()).toEqual(await store.merchant.getSettings());
    expect(await keysOf(empty)).toEqual(await keysOf(store));
    const agent = agentFor(empty);
    expect((await agent.search({ query: "sencha" })).products[0].title).toBe("Sencha");
    await agent.buy({ line_items: [line("tea-0")] });
    expect((await empty.merchant.getCatalogProduct({ id: "tea-0" })).variants[0].stock).toBe(7);
  });

  test("a store that has orders refuses a restore", async () => {
    expect(await tillhouse(["restore", file], { store })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/empty|orders/),
    });
  });

  test.each(["fails", "is interrupted"])("a backup that %s leaves no file behind", async (fate) => {
    const front = await frontOf(store, async ({ path }) => {
      if (!path.includes("/snapshots/")) return undefined;
      if (fate === "is interrupted") {
        command.child.kill("SIGINT");
        await command.result;
      }
      return Response.json({ code: "not_found", content: "Gone." }, { status: 404 });
    });
    const command = startCommand(["backup", join(scratch, "broken.jsonl")], { store: front });
    expect((await command.result).code).toBe(1);
    expect(readdirSync(scratch).filter((name) => name.startsWith("broken"))).toEqual([]);
  });

  test("with no store named and none in the folder, no demo store is made and backed up", async () => {
    expect(await tillhouse(["backup"], { cwd: scratch })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("--url"),
    });
    expect(existsSync(join(scratch, ".tillhouse"))).toBe(false);
  });
});

test("an erased buyer is in no later backup or export, and the books stay", async () => {
  expect(await json(["erase", "--email", "formula@example.com"], { store })).toMatchObject({ orders: 1 });
  const file = join(scratch, "erased.jsonl");
  await output(["backup", file], { store });
  const exported = await output(["orders", "--csv"], { store });
  expect(readFileSync(file, "utf8") + exported).not.toMatch(/formula@example|HYPERLINK|5555550100/);
  expect(exported).toContain("buyer@example.com");
  expect(await store.merchant.getMerchantOrder({ id: order.id })).toMatchObject({ total: order.total, refunded: 300 });
});
