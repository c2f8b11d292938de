import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { afterAll, expect, test } from "vitest";
import { saved } from "../catalog-formats/files.ts";
import { output } from "../cli/run.ts";
import { startStore } from "../support/store.ts";

const [header, ...lines] = readFileSync(join(import.meta.dirname, "../fixtures/format-1/backup.jsonl"), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const { row } = lines.find(({ table }) => table === "orders");
const shipped = JSON.parse(row.data);

/** The fixture's order as format 1 would have kept it, had it been refunded this much and never shipped. */
function unshipped(number, amount, status = "completed") {
  const id = `ord_${number}`;
  const adjustments = [
    { ...shipped.adjustments[0], id: `adj_${number}`, status, totals: [{ type: "total", amount: -amount }] },
  ];
  const order = {
    ...shipped,
    id,
    number,
    events: [],
    in_transit: [],
    adjustments,
    lines: [{ ...shipped.lines[0], shipped: 0 }],
  };
  return { table: "orders", row: { ...row, id, number, status: "unfulfilled", data: JSON.stringify(order) } };
}

const all = [...lines, unshipped(1002, 2876), unshipped(1003, 2875), unshipped(1004, 2876, "failed")];
const backup = [{ ...header, lines: all.length }, ...all].map((line) => `${JSON.stringify(line)}\n`).join("");
const store = await startStore();
afterAll(store.stop);
await output(["restore", saved(backup)], { store });
const { merchant } = store;

test("a format-1 order that was refunded in full leaves the list to ship", async () => {
  const listed = async (status) => (await merchant.listOrders({ status })).items.map(({ id }) => id);
  expect([await listed("unfulfilled"), await listed("canceled")]).toEqual([["ord_1004", "ord_1003"], ["ord_1002"]]);
});

test("a format-1 order's refunds show their tax, in the order, the export and the report", async () => {
  const { id } = shipped;
  expect(await merchant.getMerchantOrder({ id })).toMatchObject({ tax: 216, refunded: 300, tax_refunded: 23 });
  expect(await merchant.refundOrder({ id })).toMatchObject({
    tax_refunded: 216,
    adjustments: [{ tax: -23 }, { tax: -193 }],
  });
  const exported = parse(await output(["orders", "--csv"], { store }), { columns: true });
  expect(exported.at(-1)).toMatchObject({
    tax_refunded: "2.16",
    line_tax: "2.16",
    tax_country: "US",
    tax_region: "CA",
  });
  const { rows } = await merchant.getTaxReport({});
  expect(rows.at(-1)).toMatchObject({ country: "US", region: "CA", taxable: 4 * 2160, tax: 4 * 216 });
});
