import * as fc from "fast-check";
import { expect, test } from "vitest";
import { quote } from "../../src/commerce/baskets/quote.ts";
import { cancel, refund, settleRefund, ship, takeReturn } from "../../src/commerce/orders/life.ts";
import { orderFrom, refunded } from "../../src/commerce/orders/order.ts";
import { add, amount, basket, SEEDED } from "./baskets.ts";

const clock = { now: 0, newId: (prefix) => `${prefix}_${crypto.randomUUID()}` };

const placedOrder = basket.map(({ draft, market }) =>
  orderFrom({ draft, quote: quote("checkout", draft, market), owner: {} }, { id: "ord", buyer: {}, created_at: 0 }),
);

const unitsOf = (order) => order.lines.flatMap(({ id, quantity }) => Array(quantity).fill({ id, quantity: 1 }));

const unitByUnit = placedOrder.chain((order) =>
  fc.tuple(fc.constant(order), fc.shuffledSubarray(unitsOf(order), { minLength: unitsOf(order).length })),
);

test("canceling an order one unit at a time, in any order, gives back exactly what was paid", async () => {
  await fc.assert(
    fc.property(unitByUnit, ([placed, units]) => {
      const order = units.reduce((order, unit) => cancel(order, { line_items: [unit] }, clock).order, placed);
      expect(refunded(order)).toBe(placed.total);
    }),
    SEEDED,
  );
});

test("returning every unit, one at a time, gives back exactly what the lines cost", async () => {
  await fc.assert(
    fc.property(unitByUnit, ([placed, units]) => {
      const giveBack = (order, unit) => takeReturn(order, { line_items: [unit], refund: true }, clock).order;
      const order = units.reduce(giveBack, ship(placed, {}, clock).order);
      expect(refunded(order)).toBe(add(placed.lines.map(({ paid }) => paid)));
    }),
    SEEDED,
  );
});

test("no run of shipments, cancellations, returns and refunds gives back more money or stock than was sold", async () => {
  const step = fc.record({
    action: fc.constantFrom("ship", "cancel", "return", "refund", "settle"),
    line: fc.nat(5),
    quantity: fc.integer({ min: 1, max: 4 }),
    amount: amount.map((value) => value + 1),
    fails: fc.boolean(),
  });
  function take(order, { action, line, quantity, amount, fails }) {
    const line_items = [{ id: order.lines[line % order.lines.length].id, quantity }];
    if (action === "ship") return ship(order, { line_items }, clock);
    if (action === "cancel") return cancel(order, { line_items }, clock);
    if (action === "return") return takeReturn(order, { line_items, refund: true, restock: true }, clock);
    if (action === "refund") return refund(order, { amount }, clock);
    const pending = order.adjustments.find(({ status }) => status === "pending");
    return { order: settleRefund(order, pending?.id, fails ? "Refused" : undefined) };
  }
  await fc.assert(
    fc.property(placedOrder, fc.array(step, { minLength: 5, maxLength: 40 }), (placed, steps) => {
      let order = placed;
      const restocked = [];
      for (const next of steps) {
        const change = take(order, next);
        order = change.order ?? order;
        restocked.push(...(change.restock ?? []));
        expect(refunded(order)).toBeLessThanOrEqual(placed.total);
      }
      for (const line of order.lines) {
        const back = add(restocked.filter(({ variant_id }) => variant_id === line.variant_id).map((r) => r.quantity));
        expect(back).toBe(line.canceled + line.returned);
        expect(line.shipped + line.canceled).toBeLessThanOrEqual(line.quantity);
        expect(line.returned).toBeLessThanOrEqual(line.shipped);
      }
      expect(refunded(refund(order, {}, clock).order ?? order)).toBe(placed.total);
    }),
    SEEDED,
  );
});
