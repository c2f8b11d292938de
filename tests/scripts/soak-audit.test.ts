import { expect, test } from "vitest";
import { CHECKS } from "../../scripts/soak/audit.ts";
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
    refunded: 0,
    payment: { reference: "pi_1" },
    line_items: [{ item: { id: "kettle" }, quantity: { total: 2 }, returned: 0 }],
    discount_codes: [],
    fulfillment: {},
  };
  const journal = new Journal();
  journal.acknowledged.set("chk_1", { orderId: "ord_1", total: 900 });
  const heard = () => new Map([["ord_1", new Map([["evt_1", stateOf(order)]])]]);
  return {
    journal,
    stripe: { intents: new Map([charge("pi_1", "chk_1")]), refunds: new Map() },
    openingStock: new Map([["kettle", 5]]),
    heard: { merchant: heard(), platforms: [heard(), new Map()] },
    orders: [order],
    variants: [{ id: "kettle", price: 450, stock: 3, reserved: 0 }],
    indexed: [{ id: "kettle", price: { amount: 450 }, availability: { available: true } }],
    discount: { uses: 0, limit: 1 },
  };
}

const failing = (evidence) => Object.keys(CHECKS).filter((name) => CHECKS[name](evidence).length > 0);

test("sound books pass every check of the fault run", () => {
  expect(failing(soundEvidence())).toEqual([]);
});

test.each([
  ["every acknowledged order exists", (e) => e.journal.acknowledged.set("chk_2", { orderId: "ord_2", total: 1 })],
  ["each order has exactly one charge", (e) => e.stripe.intents.clear()],
  ["no charge lacks an order", (e) => e.stripe.intents.set(...charge("pi_2", "chk_2"))],
  ["no canceled checkout has an order", (e) => e.journal.canceledCheckouts.add("chk_1")],
  ["each refund was made exactly once", (e) => e.journal.promisedRefunds.add("ord_1")],
  ["each refund was made exactly once", (e) => e.stripe.refunds.set("pi_1", [{ amount: 1 }])],
  ["stock is conserved", (e) => e.variants[0].stock--],
  ["no reservation or discount use is stranded", (e) => e.variants[0].reserved++],
  ["no reservation or discount use is stranded", (e) => e.discount.uses++],
  ["every order event was delivered", (e) => e.orders[0].revision++],
  ["every order event was delivered", (e) => e.heard.merchant.clear()],
  ["the index matches the ledger", (e) => e.variants[0].price++],
  ["the store gave no wrong reply", (e) => e.journal.wrongReplies.push("500")],
])('"%s" fails on books that break it (%#)', (name, spoil) => {
  const evidence = soundEvidence();
  spoil(evidence);
  expect(failing(evidence)).toEqual([name]);
});
