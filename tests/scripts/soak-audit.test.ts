import { expect, test } from "vitest";
import { CHECKS } from "../../scripts/soak/audit.ts";
import { FEED_ROWS, feedId } from "../../scripts/soak/feed.ts";
import { Journal } from "../../scripts/soak/journal.ts";
import { stateOf } from "../../scripts/soak/receiver.ts";

const charge = (id, checkout) => [
  id,
  { id, status: "succeeded", amount: 900, metadata: { tillhouse_checkout: checkout } },
];

function soundEvidence() {
  const order = {
    id: "ord_1",
    checkout_id: "chk_1",
    revision: 1,
    total: 900,
    tax: 50,
    refunded: 0,
    shop_order: "31",
    payment: { reference: "pi_1" },
    line_items: [{ item: { id: "kettle" }, quantity: { total: 2 }, returned: 0 }],
    discount_codes: [],
    fulfillment: {},
  };
  const journal = new Journal();
  journal.acknowledged.set("chk_1", { orderId: "ord_1", total: 900 });
  const heard = () => new Map([["ord_1", new Map([["evt_1", stateOf(order)]])]]);
  const fed = Array.from({ length: FEED_ROWS }, (_, row) => ({
    id: feedId(row),
    price: 1000 + row * 7,
    stock: 1,
    reserved: 0,
  }));
  const variants = [{ id: "kettle", price: 450, stock: 3, reserved: 0 }, ...fed];
  const discount = { uses: 0, limit: 1 };
  const reported = [{ id: "tax_1", reference: "ord_1", amount: 850, tax: 50 }];
  const books = structuredClone({ orders: [order], variants, discount, revenue: [{ total: 900, refunded: 0 }] });
  return {
    journal,
    shop: {
      orders: [{ id: 31, transaction_id: "ord_1", date_paid_gmt: "paid", total: "9.00", refunds: [] }],
      products: [{ id: "kettle", regular_price: "4.50", stock_quantity: 3 }],
    },
    reported,
    tax: { transactions: new Map(reported.entries()), entriesOf: () => reported },
    feed: { edition: 0 },
    backup: { confirmed: ["ord_1"], books },
    stripe: { intents: new Map([charge("pi_1", "chk_1")]), refunds: new Map() },
    openingStock: new Map([["kettle", 5]]),
    heard: { merchant: heard(), platforms: [heard(), new Map()] },
    orders: [order],
    variants,
    indexed: variants.map(({ id, price }) => ({ id, price: { amount: price }, availability: { available: true } })),
    discount,
  };
}

const failing = (evidence) => Object.keys(CHECKS).filter((name) => CHECKS[name](evidence).length > 0);

test("sound books pass every check of the fault run", () => {
  expect(failing(soundEvidence())).toEqual([]);
});

test.each([
  ["every acknowledged order exists", (e) => e.journal.acknowledged.set("chk_2", { orderId: "ord_2", total: 1 })],
  ["each order has exactly one charge", (e) => e.orders.push({ ...e.orders[0], line_items: [] })],
  ["no charge lacks an order", (e) => e.stripe.intents.set(...charge("pi_2", "chk_2"))],
  ["no canceled checkout has an order", (e) => e.journal.canceledCheckouts.add("chk_1")],
  ["each refund was made exactly once", (e) => e.journal.promisedRefunds.add("ord_1")],
  ["each refund was made exactly once", (e) => e.stripe.refunds.set("pi_1", [{ amount: 1 }])],
  ["stock is conserved", (e) => e.openingStock.set("kettle", 6)],
  ["no reservation or discount use is stranded", (e) => e.variants[0].reserved++],
  ["no reservation or discount use is stranded", (e) => e.discount.uses++],
  ["every order event was delivered", (e) => e.orders[0].revision++],
  ["every order event was delivered", (e) => e.heard.platforms[0].clear()],
  ["the index matches the ledger", (e) => e.indexed[0].price.amount++],
  ["each order is in the shop once", (e) => e.shop.orders.pop()],
  ["each order is in the shop once", (e) => e.shop.orders.push({ ...e.shop.orders[0], id: 32 })],
  ["each order is in the shop once", (e) => e.shop.orders[0].refunds.push({ amount: "1.00" })],
  ["the store has the shop's prices and stock", (e) => e.shop.products[0].stock_quantity++],
  ["tax is reported once", (e) => e.reported.push({ ...e.reported[0], id: "tax_2" })],
  ["tax is reported once", (e) => e.tax.transactions.set(1, { id: "tax_2", reference: "ord_9" })],
  ["each feed was imported whole", (e) => e.feed.edition++],
  ["the backup restores to a store that balances", (e) => e.backup.confirmed.push("ord_2")],
  ["the backup restores to a store that balances", (e) => e.backup.books.revenue[0].total++],
  ["the store gave no wrong reply", (e) => e.journal.wrongReplies.push("500")],
])('"%s" fails on books that break it (%#)', (name, spoil) => {
  const evidence = soundEvidence();
  spoil(evidence);
  expect(failing(evidence)).toEqual([name]);
});
