import { cents, decimal, now, Refusal, round, sum } from "./catalog.ts";

const LISTS = ["line_items", "shipping_lines", "fee_lines"];

export const shownOrder = ({ notes: _notes, fulfillments: _fulfillments, refunds, ...order }) => ({
  ...order,
  refunds: refunds.map(({ id, reason, amount }) => ({ id, reason, total: `-${amount}` })).reverse(),
});

function touch(shop, order) {
  order.date_modified_gmt = now();
  shop.announce("order.updated", () => shownOrder(order));
  return order;
}

const ratesOf = (shop, { shipping, billing }) => shop.ratesAt(shipping?.country ? shipping : billing);

/** Whatever tax was sent is ignored. A negative fee is taxed even when it says not to be. */
function total(shop, order) {
  const rates = ratesOf(shop, order);
  const settle = shop.options.tax.tax_round_at_subtotal === "yes" ? (amount) => amount : round;
  let [net, tax] = [0, 0];
  for (const list of LISTS) {
    for (const item of order[list]) {
      const applies = ({ shipping }) =>
        ({ line_items: true, shipping_lines: shipping, fee_lines: item.total < 0 })[list];
      const taxes = shop.taxesOn(cents(item.total), rates.filter(applies));
      item.taxes = taxes.map(({ id, amount }) => ({ id, total: decimal(amount) }));
      item.total_tax = decimal(sum(taxes, ({ amount }) => amount));
      net += settle(cents(item.total));
      tax += sum(taxes, ({ amount }) => amount);
    }
  }
  Object.assign(order, { total: decimal(net + tax), total_tax: decimal(tax) });
}

/** Coupons are worked out afresh from the subtotals. */
function applyCoupons(shop, order, lines) {
  const coupons = lines.map(({ code }) => shop.coupon(code));
  const factor = shop.includesTax ? 1 + sum(ratesOf(shop, order), ({ rate }) => rate / 100) : 1;
  const discounts = shop.discounts(
    coupons,
    order.line_items.map(({ subtotal }) => round(cents(subtotal) * factor)),
  );
  for (const [index, item] of order.line_items.entries())
    item.total = ((cents(item.subtotal) - sum(discounts, (parts) => parts[index]) / factor) / 100).toFixed(6);
  for (const coupon of coupons) coupon.used_by.push(order.billing.email);
  order.coupon_lines = coupons.map(({ code }) => ({ code }));
}

function restock(shop, item, units) {
  const taken = Math.min(units, item.reduced ?? 0);
  item.reduced = (item.reduced ?? 0) - taken;
  shop.moveStock(item.variation_id ?? item.product_id, taken);
}

const leftOf = (order) => round(cents(order.total) - sum(order.refunds, ({ amount }) => cents(amount)));

function setStatus(shop, order, status) {
  order.status = status;
  if (status === "cancelled") for (const item of order.line_items) restock(shop, item, item.quantity);
  if (status === "refunded" && leftOf(order) > 0)
    refund(shop, order, { amount: decimal(leftOf(order)), reason: "Order fully refunded.", api_refund: false });
  if (status !== "processing" || order.date_paid_gmt) return;
  order.date_paid_gmt = now();
  // Stock is lowered without a look at whether there is enough.
  for (const item of order.line_items) {
    item.reduced = item.quantity;
    shop.moveStock(item.variation_id ?? item.product_id, -item.quantity);
  }
}

export function change(shop, order, { status, set_paid, coupon_lines, meta_data = [], ...fields }) {
  for (const list of LISTS) {
    for (const item of fields[list] ?? []) {
      if (item.id) Object.assign(shop.find(order[list], item.id), item);
      else shop.add(order[list], { meta_data: [], ...item });
    }
  }
  order.meta_data = [...order.meta_data.filter(({ key }) => !meta_data.some((each) => each.key === key)), ...meta_data];
  if (coupon_lines) applyCoupons(shop, order, coupon_lines);
  if (coupon_lines || LISTS.some((list) => fields[list])) total(shop, order);
  if (status) setStatus(shop, order, status);
  if (set_paid && order.status === "pending" && order.total > 0) setStatus(shop, order, "processing");
  return touch(shop, order);
}

/** Every call makes an order, whatever its Idempotency-Key. */
export function create(shop, fields) {
  if (/[^ -~]|\.\./.test(fields.billing?.email ?? "")) throw new Refusal(400, "rest_invalid_param");
  const lists = [...LISTS, "coupon_lines", "meta_data", "refunds", "notes", "fulfillments"].map((name) => [name, []]);
  const blank = { ...Object.fromEntries(lists), status: "pending", date_created_gmt: now(), date_paid_gmt: null };
  return change(shop, shop.add(shop.orders, { ...fields, ...blank }), fields);
}

export function refund(shop, order, { amount, reason = "", line_items = [], api_refund = true, api_restock = true }) {
  // The store's payment method is no gateway of the shop's, so the shop cannot pay a refund out.
  if (api_refund || round(cents(amount)) > leftOf(order))
    throw new Refusal(500, "woocommerce_rest_cannot_create_order_refund");
  const items = line_items.map(({ id, quantity = 0, refund_total }) => {
    if (api_restock) restock(shop, shop.find([...order.line_items, ...order.shipping_lines], id), quantity);
    return {
      quantity: -quantity,
      total: String(-refund_total),
      meta_data: [{ key: "_refunded_item_id", value: String(id) }],
    };
  });
  const made = shop.add(order.refunds, { amount, reason, refunded_payment: false, line_items: items });
  if (leftOf(order) === 0) order.status = "refunded";
  touch(shop, order);
  return made;
}

export function fulfill(shop, order, { is_fulfilled, ...fields }) {
  change(shop, order, { meta_data: [{ key: "_fulfillment_status", value: "partially_fulfilled" }] });
  return shop.add(order.fulfillments, { ...fields, is_fulfilled: is_fulfilled ? "1" : "0" });
}

/** A note is no change of the order. */
export function note(shop, order, { note, customer_note = false }) {
  if (customer_note) shop.announce("action.woocommerce_new_customer_note", () => ({ arg: { order_id: order.id } }));
  return shop.add(order.notes, { note, customer_note });
}
