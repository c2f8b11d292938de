import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { FORMAT_VERSION } from "../../src/ledger/migrations.ts";
import { scratch } from "../catalog-formats/files.ts";
import { output } from "../cli/run.ts";
import { agentFor, totalOf } from "../support/agent.ts";
import { startStore } from "../support/store.ts";

/** Reads what `make.ts` stored, then carries on selling from it. */
async function expectWorkingStore(store, folder) {
  const ids = JSON.parse(readFileSync(join(folder, "ids.json"), "utf8"));
  const { merchant } = store;
  const agent = agentFor(store, { profile: ids.profile });
  expect(await merchant.getSettings()).toMatchObject({ name: "Fixture Teas", currency: "EUR" });
  expect((await agent.call("GET", "/.well-known/ucp")).keys[0].kid).toBe(ids.kid);
  expect((await merchant.listDiscounts({})).items).toMatchObject([{ code: "TEA10", uses: 1 }]);
  expect((await merchant.listProducts({})).items).toMatchObject([
    { title: "Thé Sencha", variants: [{ price: 1200, stock: 8 }, { hidden: true }] },
  ]);
  expect((await agent.search({ query: "sencha" })).products).toMatchObject([{ id: "sencha" }]);
  const order = await merchant.getMerchantOrder({ id: ids.order });
  expect(order).toMatchObject({ status: "shipped", total: 2876, refunded: 300, buyer: { email: "buyer@example.com" } });
  expect(await agent.getOrder(ids.order)).toMatchObject({
    fulfillment: { events: [{ tracking_number: "EX123" }] },
    adjustments: [{ type: "refund", status: "completed" }],
  });

  expect((await merchant.refundOrder({ id: ids.order })).refunded).toBe(2876);
  expect((await agent.getCheckout(ids.checkout)).status).toBe("ready_for_complete");
  const completed = await agent.completeCheckout(ids.checkout);
  expect([completed.status, totalOf(completed)]).toEqual(["completed", 1820]);
  expect(completed.order.label).not.toBe(order.label);
  expect((await merchant.getCatalogProduct({ id: "sencha" })).variants[0].stock).toBe(7);
}

// A new migration fails here until it has a fixture of its own.
describe.each(Array.from({ length: FORMAT_VERSION }, (_, index) => `format-${index + 1}`))("%s", (name) => {
  const folder = join(import.meta.dirname, "../fixtures", name);

  test("its backup restores", async () => {
    const store = await startStore();
    onTestFinished(store.stop);
    await output(["restore", join(folder, "backup.jsonl")], { store });
    await expectWorkingStore(store, folder);
  });

  test("its ledger opens, and refills an empty search index", async () => {
    const dataDir = join(scratch, name);
    cpSync(join(folder, "data"), dataDir, { recursive: true });
    const store = await startStore({ dataDir });
    onTestFinished(store.stop);
    await store.merchant.rebuildIndex();
    await store.stock();
    await expectWorkingStore(store, folder);
  });
});
