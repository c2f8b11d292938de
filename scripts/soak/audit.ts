import type { MerchantOrder } from "../../contracts/merchant/orders.ts";
import type { Intent } from "../../tests/support/fake-stripe/account.ts";
import type { Evidence } from "./evidence.ts";
import { type Heard, stateOf } from "./receiver.ts";

/** Returns one line for each violation. */
type Check = (evidence: Evidence) => string[];

function unless(holds: boolean, violation: string): string[] {
  return holds ? [] : [violation];
}

function total(amounts: number[]): number {
  return amounts.reduce((sum, amount) => sum + amount, 0);
}

function chargesIn({ stripe }: Evidence): Intent[] {
  return [...stripe.intents.values()].filter(({ status }) => status === "succeeded");
}

const acknowledgedOrdersExist: Check = ({ journal, orders }) => {
  const byId = new Map(orders.map((order) => [order.id, order]));
  return [...journal.acknowledged].flatMap(([checkoutId, sale]) => {
    const order = byId.get(sale.orderId);
    const kept = order?.checkout_id === checkoutId && order.total === sale.total;
    return unless(kept, `${sale.orderId} of ${checkoutId} is missing, or not for ${sale.total}`);
  });
};

const oneChargeEach: Check = (evidence) => {
  const charges = Map.groupBy(chargesIn(evidence), ({ metadata }) => metadata.tillhouse_checkout);
  return [...Map.groupBy(evidence.orders, ({ checkout_id }) => checkout_id)].flatMap(([checkoutId, orders]) => {
    const billed = orders.map(({ payment, total }) => `${payment.reference} for ${total}`).join();
    const charged = (charges.get(checkoutId) ?? []).map(({ id, amount }) => `${id} for ${amount}`).join();
    return unless(
      orders.length === 1 && billed === charged,
      `${checkoutId} has orders [${billed}], charges [${charged}]`,
    );
  });
};

const noChargeLacksAnOrder: Check = (evidence) => {
  const references = new Set(evidence.orders.map(({ payment }) => payment.reference));
  return chargesIn(evidence).flatMap(({ id, amount }) => unless(references.has(id), `${id} took ${amount}`));
};

const canceledStaysCanceled: Check = ({ journal, orders }) =>
  orders.flatMap(({ id, checkout_id }) =>
    unless(!journal.canceledCheckouts.has(checkout_id), `${checkout_id} was canceled, yet has ${id}`),
  );

const refundsAgree: Check = ({ journal, orders, stripe }) =>
  orders.flatMap(({ id, payment, refunded, adjustments = [] }) => {
    const made = (stripe.refunds.get(payment.reference) ?? []).map(({ amount }) => amount);
    const booked = adjustments.filter(({ type }) => type === "refund").map(({ status }) => status);
    const owed = journal.promisedRefunds.has(id) ? ["completed"] : [];
    const agree = booked.join() === owed.join() && made.length === owed.length && total(made) === refunded;
    return unless(agree, `${id} is owed ${owed.length}, has [${booked}] for ${refunded}; Stripe has [${made}]`);
  });

const stockIsConserved: Check = ({ orders, variants, openingStock }) => {
  const lines = Map.groupBy(
    orders.flatMap((order) => order.line_items),
    ({ item }) => item.id,
  );
  return [...openingStock].flatMap(([id, opening]) => {
    const { stock = Number.NaN } = variants.find((variant) => variant.id === id) ?? {};
    const sold = total((lines.get(id) ?? []).map((line) => line.quantity.total - line.returned));
    return unless(stock >= 0 && stock + sold === opening, `${id} began with ${opening}, sold ${sold}, has ${stock}`);
  });
};

const nothingIsStranded: Check = ({ variants, orders, discount }) => {
  const used = orders.filter(({ discount_codes }) => discount_codes.length > 0).length;
  return [
    ...variants.flatMap(({ id, reserved }) => unless(!reserved, `${id} has ${reserved} reserved`)),
    ...unless(
      discount.uses === used && used <= discount.limit,
      `the code counts ${discount.uses} uses of ${discount.limit}, and is on ${used} orders`,
    ),
  ];
};

function unheard(order: MerchantOrder, who: string, receivers: Heard[]): string[] {
  const states = receivers.flatMap((heard) => [...(heard.get(order.id)?.values() ?? [])]);
  const whole = states.length === order.revision && new Set(states).size === order.revision;
  return unless(
    whole && states.at(-1) === stateOf(order),
    `${order.id} is at revision ${order.revision}; the ${who} heard [${states.join(" | ")}]`,
  );
}

const everyEventArrived: Check = ({ orders, heard }) =>
  orders.flatMap((order) => [
    ...unheard(order, "platform", heard.platforms),
    ...unheard(order, "merchant", [heard.merchant]),
  ]);

const indexMatchesLedger: Check = ({ variants, indexed }) =>
  variants.flatMap(({ id, price, stock = 0 }) => {
    const listing = indexed.find((variant) => variant.id === id);
    const [ledger, index] = [`${price}, ${stock > 0}`, `${listing?.price.amount}, ${listing?.availability?.available}`];
    return unless(
      ledger === index,
      `${id}'s price and availability are ${ledger} in the ledger, ${index} in the index`,
    );
  });

export const CHECKS = {
  "every acknowledged order exists": acknowledgedOrdersExist,
  "each order has exactly one charge": oneChargeEach,
  "no charge lacks an order": noChargeLacksAnOrder,
  "no canceled checkout has an order": canceledStaysCanceled,
  "each refund was made exactly once": refundsAgree,
  "stock is conserved": stockIsConserved,
  "no reservation or discount use is stranded": nothingIsStranded,
  "every order event was delivered": everyEventArrived,
  "the index matches the ledger": indexMatchesLedger,
  "the store gave no wrong reply": ({ journal }) => journal.wrongReplies,
} satisfies Record<string, Check>;
