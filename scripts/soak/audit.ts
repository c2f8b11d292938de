import type { MerchantOrder } from "../../contracts/merchant/orders.ts";
import type { Intent } from "../../tests/support/fake-stripe/account.ts";
import type { Evidence } from "./evidence.ts";
import { editionOf, FEED_ROWS } from "./feed.ts";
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

/** A canceled order gives its use back. */
function usesIn(orders: Evidence["orders"]): number {
  return orders.filter(({ discount_codes, status }) => discount_codes.length > 0 && status !== "canceled").length;
}

const nothingIsStranded: Check = ({ variants, orders, discount }) => {
  const used = usesIn(orders);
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

function cents(decimal: string): number {
  return Math.round(Number(decimal) * 100);
}

const onceInTheShop: Check = ({ orders, shop }) => {
  const copies = Map.groupBy(shop.orders, ({ transaction_id }) => transaction_id);
  const ids = new Set(orders.map(({ id }) => id));
  return [
    ...orders.flatMap(({ id, status, shop_order, total: charged, refunded }) => {
      const there = (copies.get(id) ?? []).map((copy) => {
        const back = total(copy.refunds.map(({ amount }) => cents(amount)));
        return `${copy.id} ${copy.date_paid_gmt ? "paid" : "unpaid"} for ${cents(copy.total)} less ${back}`;
      });
      // An order that was canceled before the shop had it is never sent.
      const due = status === "canceled" && !shop_order ? "" : `${shop_order} paid for ${charged} less ${refunded}`;
      return unless(there.join() === due, `${id} should be [${due}] in the shop, and is [${there}]`);
    }),
    ...shop.orders.flatMap(({ id, transaction_id }) => unless(ids.has(transaction_id), `${id} is no order here`)),
  ];
};

const shopAgrees: Check = ({ shop, variants }) =>
  shop.products.flatMap(({ id, regular_price, stock_quantity }) => {
    const variant = variants.find((each) => each.id === String(id));
    const [here, there] = [`${variant?.price}, ${variant?.stock}`, `${cents(regular_price)}, ${stock_quantity}`];
    return unless(here === there, `${id}'s price and stock are ${here} in the store, ${there} in the shop`);
  });

const taxIsReportedOnce: Check = ({ orders, tax }) => {
  const explained = new Set<string>();
  const wrong = orders.flatMap(({ id, total: charged, tax: levied, refunded, tax_refunded = 0 }) => {
    const entries = tax.entriesOf(id);
    for (const entry of entries) explained.add(entry.id);
    const reported = entries.map((entry) => `${entry.amount + entry.tax} with ${entry.tax}`).join();
    const due = [`${charged} with ${levied}`, ...(refunded > 0 ? [`${-refunded} with ${-tax_refunded}`] : [])].join();
    return unless(levied > 0 && reported === due, `${id} should have [${due}] at Stripe Tax, and has [${reported}]`);
  });
  const strays = [...tax.transactions.values()].filter(({ id }) => !explained.has(id));
  return [...wrong, ...strays.map(({ reference }) => `Stripe Tax has ${reference}, which belongs to no order`)];
};

function editionsOf(items: { id: string; price: number }[]): number[] {
  return items.flatMap(({ id, price }) => editionOf(id, price) ?? []);
}

const feedsAreWhole: Check = ({ orders, variants, feed }) => {
  const current = editionsOf(variants).filter((edition) => edition === feed.edition).length;
  return [
    ...unless(current === FEED_ROWS, `${current} of ${FEED_ROWS} rows have the price of edition ${feed.edition}`),
    ...orders.flatMap(({ id, line_items }) => {
      const editions = editionsOf(line_items.map(({ item }) => item));
      return unless(new Set(editions).size <= 1, `${id} has the prices of editions ${editions}`);
    }),
  ];
};

/** The backup is one instant of a busy store: holds are open, and the shop's counts are on their way. */
const backupBalances: Check = (evidence) => {
  const { confirmed, books } = evidence.backup;
  const { orders, revenue, discount } = books;
  const kept = new Set(orders.map(({ id }) => id));
  const openingStock = new Map([...evidence.openingStock].filter(([id]) => editionOf(id, 0) !== undefined));
  const restored = { ...evidence, ...books, openingStock };
  const sums = (rows: { total: number; refunded: number }[]): string =>
    `${total(rows.map((row) => row.total))} less ${total(rows.map((row) => row.refunded))}`;
  const used = usesIn(orders);
  const unheardOf = orders.filter((order) => {
    const states = [...(evidence.heard.merchant.get(order.id)?.values() ?? [])];
    return states[order.revision - 1] !== stateOf(order);
  });
  return [
    ...unless(confirmed.length > 0, "it was taken before any purchase"),
    ...confirmed.flatMap((id) => unless(kept.has(id), `${id} was confirmed before the backup, and is not in it`)),
    ...unheardOf.map(({ id, revision }) => `${id} never stood at revision ${revision} as it does in the backup`),
    ...oneChargeEach(restored),
    ...stockIsConserved(restored),
    ...unless(sums(revenue) === sums(orders), `its revenue is ${sums(revenue)}, and its orders ${sums(orders)}`),
    ...unless(
      used <= discount.uses && discount.uses <= discount.limit,
      `the code counts ${discount.uses} uses of ${discount.limit}, and is on ${used} orders`,
    ),
  ];
};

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
  "each order is in the shop once": onceInTheShop,
  "the store has the shop's prices and stock": shopAgrees,
  "tax is reported once": taxIsReportedOnce,
  "each feed was imported whole": feedsAreWhole,
  "the backup restores to a store that balances": backupBalances,
  "the store gave no wrong reply": ({ journal }) => journal.wrongReplies,
} satisfies Record<string, Check>;
