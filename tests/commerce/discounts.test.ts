import { expect, onTestFinished, test } from "vitest";
import { codesOf, line, payWith, readyCheckout, totalOf } from "../support/agent.ts";
import { item, openShop } from "../support/shop.ts";

const { merchant, agent } = await openShop({ products: [item("vase", 3500), item("mug", 1000), item("pen", 333)] });

async function offer(id, rule) {
  await merchant.saveDiscount({ id, title: id, code: id, ...rule });
  onTestFinished(() => merchant.deleteDiscount({ id }));
}

const percent = (percent, more) => ({ type: "percentage", percent, ...more });
const fixed = (amount, more) => ({ type: "fixed", amount, ...more });
const requestWith = (codes, line_items = [line("vase")]) => readyCheckout({ line_items, discounts: { codes } });
const withCodes = (codes, lines) => agent.createCheckout(requestWith(codes, lines));
const appliedOf = ({ discounts }) => discounts.applied.map(({ title, amount }) => [title, amount]);

test("10% of 3500 is -350 in the totals and +350 applied, and the totals add up", async () => {
  await offer("TEN", percent(10));
  const checkout = await withCodes(["TEN"]);
  expect(checkout.discounts.applied).toMatchObject([
    { code: "TEN", amount: 350, allocations: [{ path: "$.line_items[0]", amount: 350 }] },
  ]);
  expect(checkout.totals.map(({ amount }) => amount)).toEqual([3500, -350, 500, 3650]);
  expect(totalOf(checkout.line_items[0])).toBe(3150);
});

test("a code works in any letter case, in a cart too, and an empty list removes it", async () => {
  await offer("TEN", percent(10));
  const cart = await agent.createCart(requestWith([" ten "]));
  expect(totalOf(cart)).toBe(3150);
  expect(totalOf(await agent.updateCart(cart.id, requestWith([])))).toBe(3500);
});

test("a fixed amount is shared among the lines to the last unit", async () => {
  await offer("HUNDRED", fixed(100));
  const [applied] = (await withCodes(["HUNDRED"], [line("vase"), line("mug"), line("pen")])).discounts.applied;
  expect(applied.allocations.map(({ amount }) => amount)).toEqual([72, 21, 7]);
});

test("a fixed amount stops at the price of the goods, and shipping is still paid", async () => {
  await offer("HUGE", fixed(99_999));
  const checkout = await withCodes(["HUGE"]);
  expect([appliedOf(checkout), totalOf(checkout)]).toEqual([[["HUGE", 3500]], 500]);
});

test("free shipping takes off the postage", async () => {
  await offer("POST", { type: "free_shipping" });
  const checkout = await withCodes(["POST"]);
  expect([appliedOf(checkout), totalOf(checkout)]).toEqual([[["POST", 500]], 3500]);
});

test("a discount on chosen products leaves the other lines alone", async () => {
  await offer("MUGS", percent(50, { products: ["mug"] }));
  const { line_items } = await withCodes(["MUGS"], [line("vase"), line("mug", 2)]);
  expect(line_items.map((entry) => totalOf(entry))).toEqual([3500, 1000]);
});

test("an automatic discount needs no code, and starts at its minimum", async () => {
  await offer("BULK", fixed(200, { code: undefined, minimum: 3000 }));
  expect(await withCodes([], [line("mug", 2)])).toMatchObject({ discounts: { applied: [] }, messages: [] });
  const [applied] = (await withCodes([], [line("mug", 3)])).discounts.applied;
  expect(applied).toMatchObject({ automatic: true, amount: 200 });
  expect(applied).not.toHaveProperty("code");
});

test("discounts stack in order of priority, each on what the last one left", async () => {
  await offer("LATE", percent(10, { priority: 2 }));
  await offer("EARLY", fixed(500, { priority: 1 }));
  expect(appliedOf(await withCodes(["LATE", "EARLY"]))).toEqual([
    ["EARLY", 500],
    ["LATE", 300],
  ]);
});

test.each([
  ["unknown", { code: "OTHER" }, "discount_code_invalid"],
  ["not yet valid", { starts_at: "2999-01-01T00:00:00Z" }, "discount_code_invalid"],
  ["expired", { ends_at: "2020-01-01T00:00:00Z" }, "discount_code_expired"],
  ["under its minimum", { minimum: 3501 }, "discount_code_user_ineligible"],
  ["for other products", { products: ["mug"] }, "discount_code_user_ineligible"],
  ["not to be combined", { combines: false }, "discount_code_combination_disallowed"],
])("a code that is %s gets a warning with its reason, and stops nothing", async (_name, rule, code) => {
  await offer("TEN", percent(10));
  await offer("TRY", fixed(100, rule));
  const checkout = await withCodes(["TEN", "TRY"]);
  expect(checkout).toMatchObject({
    status: "ready_for_complete",
    messages: [{ type: "warning", code, path: "$.discounts.codes[1]" }],
    discounts: { codes: ["TEN", "TRY"], applied: [{ code: "TEN" }] },
  });
});

test("a code sent twice counts once", async () => {
  await offer("TEN", percent(10));
  const checkout = await withCodes(["TEN", "ten"]);
  expect([appliedOf(checkout), codesOf(checkout)]).toEqual([[["TEN", 350]], ["discount_code_already_applied"]]);
});

test("a use limit holds under a race, a decline uses nothing up, and nobody pays full price unawares", async () => {
  await offer("TWICE", percent(10, { use_limit: 2 }));
  const checkouts = await Promise.all(Array.from({ length: 8 }, () => withCodes(["TWICE"])));
  await agent.completeCheckout(checkouts[0].id, payWith("fail_token"));
  const replies = await Promise.all(checkouts.map(({ id }) => agent.completeCheckout(id)));
  expect(replies.filter(({ status }) => status === "completed").map((reply) => totalOf(reply))).toEqual([3650, 3650]);
  expect(replies.filter((reply) => codesOf(reply).includes("total_changed"))).toHaveLength(6);
  expect((await merchant.listDiscounts({})).items.find(({ id }) => id === "TWICE").uses).toBe(2);
});

test("a discount that is added, changed or deleted holds from the next checkout", async () => {
  const applied = async () => appliedOf(await withCodes(["MOVING"]));
  const save = (rule) => merchant.saveDiscount({ id: "moving", title: "moving", code: "MOVING", ...rule });
  expect(await applied()).toEqual([]);
  await save(fixed(100));
  expect(await applied()).toEqual([["moving", 100]]);
  await save(fixed(200));
  expect(await applied()).toEqual([["moving", 200]]);
  await merchant.deleteDiscount({ id: "moving" });
  expect(await applied()).toEqual([]);
});
