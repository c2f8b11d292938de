import { inflateRawSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { hasPendingWork } from "../../../src/commerce/orders/archiving.ts";
import { json, tillhouse } from "../../cli/run.ts";
import { openConnectedStore } from "../../shops/connected-store.ts";
import { agentFor, buyer, codesOf } from "../../support/agent.ts";
import { bearer, readyMadePlatform } from "../../support/linking.ts";
import { startStore } from "../../support/store.ts";

const shop = await openConnectedStore({ settings: { tax: { rates: [{ country: "US", percent: 10 }] } } });
const { store, merchant, agent, stripe } = shop;
const before = new Date(Date.now() + 2 * 86_400_000).toISOString().slice(0, 10);

async function linesOf({ merchant }) {
  const { id } = await merchant.takeSnapshot();
  const { lines } = await merchant.readSnapshot({ id });
  await merchant.deleteSnapshot({ id });
  return lines.map((line) => JSON.parse(line));
}

async function isArchived({ id }, where = store) {
  const { row } = (await linesOf(where)).find(({ table, row }) => table === "orders" && row.id === id);
  return "pack" in JSON.parse(row.data);
}

/** Its webhooks must have gone first. */
async function archived(order) {
  await shop.drained();
  await expect.poll(() => merchant.archiveOrders({ before }).then(() => isArchived(order))).toBe(true);
  return order;
}

async function delivered(options = undefined) {
  const order = await shop.takenOrder(options);
  await merchant.shipOrder({ id: order.id });
  await merchant.deliverOrder({ id: order.id });
  return order;
}

const read = ({ id }) => merchant.getMerchantOrder({ id });

test("archiving changes no order, list or report, leaves what is pending, and keeps numbers and discount limits", async () => {
  await merchant.saveDiscount({
    id: "once",
    title: "Once",
    code: "ONCE",
    type: "percentage",
    percent: 10,
    buyer_limit: 1,
  });
  const discounts = { codes: ["ONCE"] };
  const unshipped = await shop.takenOrder();
  const disputed = await delivered();
  await shop.notify("charge.dispute.created", stripe.account.dispute(disputed.charge));
  const refunded = await delivered({ buyer: { ...buyer, last_name: "Ångström", email: "other@example.com" } });
  await merchant.refundOrder({ id: refunded.id, amount: 700 });
  await expect.poll(async () => (await read(refunded)).adjustments[0].status).toBe("completed");
  const newest = await delivered({ discounts });
  await shop.drained();
  await expect.poll(async () => (await linesOf(store)).filter(({ table }) => table === "outbox")).toEqual([]);

  const everything = async () => ({
    orders: (await merchant.listOrders({})).items,
    found: (await merchant.listOrders({ query: "angstrom", from: "2020-01-01", status: "delivered" })).items,
    revenue: (await merchant.listRevenue({})).items,
    tax: (await merchant.getTaxReport({ from: "2020-01-01", period: "day" })).rows,
    sales: (await merchant.getInsights({})).sales,
    discounts: (await merchant.listDiscounts({})).items,
    seenByAgent: [await agent.getOrder(newest.id), await agent.getCheckout((await read(newest)).checkout_id)],
  });
  const earlier = await everything();
  for (const part of Object.values(earlier)) expect(part).not.toEqual([]);

  expect(await json(["archive", "--before", "2020-01-01"], { store })).toMatchObject({ archived: 0, left: 0 });
  expect(await json(["archive", "--before", before], { store })).toMatchObject({ archived: 2, left: 2 });
  expect([await isArchived(unshipped), await isArchived(disputed), await isArchived(newest)]).toEqual([
    false,
    false,
    true,
  ]);
  expect(await everything()).toEqual(earlier);
  expect(await merchant.archiveOrders({ before })).toMatchObject({ archived: 0, left: 2 });

  const { checkout } = await shop.newCheckout({ discounts });
  expect(codesOf(checkout).join()).toMatch(/discount_code/);
  expect((await read(await shop.takenOrder())).label).toMatch(/1005$/);
  expect(await tillhouse(["archive", "--before", "2026-02-30"], { store })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("not a real date"),
  });
});

test("a late refund, dispute or word from the shop reaches an archived order", async () => {
  const order = await archived(await delivered());
  await merchant.refundOrder({ id: order.id, amount: 100 });
  await expect.poll(() => shop.refundsOf(order.charge)).toEqual([100]);

  await archived(order);
  await shop.notify("refund.created", stripe.account.refundInDashboard(order.charge, 200));
  await archived(order);
  await shop.tellOf(order.id, { refunds: [{ id: "r1", amount: 400 }] });
  await expect.poll(async () => (await read(order)).refunded).toBe(700);

  await archived(order);
  await shop.notify("charge.dispute.created", stripe.account.dispute(order.charge));
  expect(await read(order)).toMatchObject({ refunded: 700, disputes: [{ status: "needs_response" }] });
  expect(await shop.alertsOf("dispute", order.id)).toHaveLength(1);
});

test("an erasure leaves nothing of the buyer in the archive, and their neighbours whole", async () => {
  const email = "forgotten@example.com";
  const [order, neighbour] = [await delivered({ buyer: { ...buyer, email } }), await delivered()];
  await archived(neighbour);
  await archived(order);
  const kept = await read(neighbour);
  const stored = async () =>
    (await linesOf(store)).map(({ table, row }) =>
      table === "order_packs" ? inflateRawSync(Buffer.from(row.data, "base64url")).toString() : JSON.stringify(row),
    );
  expect((await stored()).some((text) => text.startsWith("ord_") && text.includes(email))).toBe(true);
  expect(await merchant.eraseBuyer({ email })).toMatchObject({ orders: 1, baskets: 1 });
  expect((await stored()).join()).not.toContain(email);
  expect(await read(neighbour)).toEqual(kept);
});

test("a backup and a restore outlast a kill, and carry archived orders", async () => {
  const copy = await startStore({ mode: "live" });
  onTestFinished(() => copy.stop());
  const order = await archived(await delivered());
  const [settings, revenue, kept] = [await merchant.getSettings(), await merchant.listRevenue({}), await read(order)];
  const { id, header } = await merchant.takeSnapshot();
  await store.restart();
  await store.configure({ name: "Renamed" });
  await merchant.refundOrder({ id: order.id, amount: 100 });
  const text = (await merchant.readSnapshot({ id })).lines.join("\n");

  const restore = await copy.merchant.startRestore(header);
  await copy.merchant.addToRestore({ id: restore.id, index: 0, text: text.slice(0, 9000) });
  await copy.restart();
  await copy.merchant.addToRestore({ id: restore.id, index: 1, text: text.slice(9000) });
  await copy.merchant.commitRestore({ id: restore.id });
  expect([await copy.merchant.getSettings(), await copy.merchant.listRevenue({})]).toEqual([settings, revenue]);
  expect(await isArchived(order, copy)).toBe(true);
  expect(await copy.merchant.getMerchantOrder({ id: order.id })).toEqual({
    ...kept,
    permalink_url: expect.any(String),
  });
});

test("a linked buyer still sees an archived order, and going live still takes it out of the books", async () => {
  const sandbox = await startStore();
  onTestFinished(() => sandbox.stop());
  const { order } = await agentFor(sandbox).buy();
  await sandbox.merchant.shipOrder({ id: order.id });
  await sandbox.merchant.deliverOrder({ id: order.id });
  const linked = agentFor(sandbox, { headers: bearer(await readyMadePlatform(sandbox).link(buyer.email)) });
  const seen = async () => [(await linked.call("GET", "/orders")).orders, await linked.getOrder(order.id)];
  const earlier = await seen();
  expect(earlier).toMatchObject([[{ id: order.id }], { id: order.id }]);
  await expect.poll(() => sandbox.merchant.archiveOrders({ before }).then(() => isArchived(order, sandbox))).toBe(true);
  expect(await seen()).toEqual(earlier);

  await sandbox.restart({ TILLHOUSE_MODE: "live" });
  expect((await sandbox.merchant.listRevenue({})).items).toEqual([]);
  expect((await sandbox.merchant.listOrders({ test: "true" })).items).toMatchObject([{ id: order.id, test: true }]);
});

const refund = (status) => ({ type: "refund", status, totals: [{ amount: -100 }] });
test.each([
  ["a delivered order", {}, false],
  ["a parcel under way", { in_transit: ["p"] }, true],
  ["a parcel sent long ago", { in_transit: ["p"], updated_at: 0 }, false],
  ["a pending refund", { adjustments: [refund("pending")] }, true],
  ["a failed refund", { adjustments: [refund("failed")] }, true],
  ["a failed refund that was made good", { adjustments: [refund("failed"), refund("completed")] }, false],
  ["an open return request", { return_requests: [{ line_items: [{ id: "1", quantity: 1, met_at: 1 }] }] }, true],
  ["a dispute under review", { disputes: [{ status: "under_review" }] }, true],
  ["a dispute that is lost", { disputes: [{ status: "lost" }] }, false],
])("whether %s is pending", (_, change, pending) => {
  const lines = [{ id: "1", quantity: 1, shipped: 1, canceled: 0, returned: 0 }];
  const order = { total: 500, lines, in_transit: [], adjustments: [], updated_at: Date.now(), ...change };
  expect(hasPendingWork(order, Date.now())).toBe(pending);
});
