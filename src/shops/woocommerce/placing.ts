import * as v from "valibot";
import { sum, toDecimal } from "../../commerce/money.ts";
import { HOUR } from "../../commerce/time.ts";
import type { OrderRange, Sale, TakenOrder } from "../connector.ts";
import { type Api, gmt, PAGE_SIZE, unlessRefused } from "./api.ts";
import { SHOP_CART } from "./bill.ts";
import { CREATED_VIA, lineAmounts, newOrder, taxedAt } from "./new-order.ts";
import { mayHaveNews } from "./news.ts";
import { BALANCE_KEY, LINE_KEY, ORDER_KEY, ShopOrder } from "./order-record.ts";
import { shopPlace } from "./states.ts";
import { Meta, metaText, minorUnits, Whole, Words } from "./values.ts";

/** How far the shop's clock may be behind the store's. */
const CLOCK_MARGIN = HOUR;
/** WooCommerce taxes a negative fee, which overshoots; a second, positive one then lands exactly. */
const BALANCING_FEES = 3;

const Listed = v.object({
  id: Whole,
  status: v.string(),
  date_paid_gmt: Words,
  meta_data: Meta,
  refunds: v.optional(v.unknown()),
});
type Listed = v.InferOutput<typeof Listed>;

function isUnfinished({ status, date_paid_gmt }: Pick<Listed, "status" | "date_paid_gmt">): boolean {
  return status === "pending" && date_paid_gmt === "";
}

/**
 * The shop's orders for one of the store's, a finished one first. No search reads meta, so recent ones are listed,
 * newest first, back to the one that it follows. Ids only rise.
 */
async function copiesOf(api: Api, { record, follows }: Sale): Promise<Listed[]> {
  const recent = { created_via: CREATED_VIA, after: gmt(record.created_at - CLOCK_MARGIN), dates_are_gmt: "true" };
  // By id, since an order made meanwhile pushes another on to the next page too.
  const copies = new Map<number, Listed>();
  for (let page = 1, more = true; more; page++) {
    const query = { ...recent, orderby: "id", order: "desc", per_page: PAGE_SIZE, page };
    const listed = await api.rest("GET", "orders", v.array(Listed), query);
    for (const order of listed) if (metaText(order.meta_data, ORDER_KEY) === record.id) copies.set(order.id, order);
    more = listed.length === PAGE_SIZE && listed.every(({ id }) => id > Number(follows ?? 0));
  }
  return [...copies.values()].toSorted((a, b) => Number(isUnfinished(a)) - Number(isUnfinished(b)) || a.id - b.id);
}

async function discard(api: Api, orders: { id: number }[]): Promise<void> {
  for (const { id } of orders) await unlessRefused(api.rest("DELETE", `orders/${id}`, v.unknown(), { force: "true" }));
}

/** Takes an unpaid order to a paid one with the charged total. Each step looks at the order, so any may be repeated. */
async function finish(api: Api, sale: Sale, made: ShopOrder): Promise<TakenOrder> {
  const { currency, total: charged, lines, discount_codes, tax_detail } = sale.record;
  const change = (body: object): Promise<ShopOrder> => api.rest("PUT", `orders/${made.id}`, ShopOrder, {}, body);
  const shortOf = ({ total }: ShopOrder): number => charged - minorUnits(total, currency);
  const isRounding = (amount: number): boolean => Math.abs(amount) <= lines.length + 1;
  let order = made;

  if (isUnfinished(order)) {
    // This counts the coupons' use. One that has run out since the quote is refused, and the lines keep their discount.
    if (tax_detail?.reference === SHOP_CART && discount_codes.length > 0 && order.coupon_lines.length === 0)
      order =
        (await unlessRefused(change({ coupon_lines: discount_codes.map((code) => ({ code })) }))) ?? (await change({}));
    if (shortOf(order) !== 0 && order.coupon_lines.length > 0) {
      const line_items = order.line_items.flatMap(({ id, meta_data }) => {
        const line = lines.find((each) => each.id === metaText(meta_data, LINE_KEY));
        return line ? { id, ...lineAmounts(sale, line) } : [];
      });
      order = await change({ line_items });
    }
    for (let fees = order.fee_lines.length; shortOf(order) !== 0 && fees < BALANCING_FEES; fees++) {
      const name = isRounding(shortOf(order)) ? "Rounding" : "Difference from the amount charged";
      const meta_data = [{ key: BALANCE_KEY, value: "yes" }];
      order = await change({
        fee_lines: [{ name, tax_status: "none", total: toDecimal(shortOf(order), currency), meta_data }],
      });
    }
    // WooCommerce ignores `set_paid` on an order that costs nothing.
    const free = minorUnits(order.total, currency) <= 0;
    order = await change(free ? { status: "processing" } : { set_paid: true, transaction_id: sale.record.id });
  }
  const fees = order.fee_lines.filter(({ meta_data }) => metaText(meta_data, BALANCE_KEY));
  const balanced = sum(
    fees.map(({ total, total_tax }) => minorUnits(total, currency) + minorUnits(total_tax, currency)),
  );
  const total = minorUnits(order.total, currency) - (isRounding(balanced) ? 0 : balanced);
  return { reference: String(order.id), total };
}

export async function place(api: Api, sale: Sale): Promise<TakenOrder> {
  const where = await shopPlace(api, taxedAt(sale));
  const create = (withEmail: boolean): Promise<ShopOrder> =>
    api.rest("POST", "orders", ShopOrder, {}, newOrder(sale, where, withEmail));
  // WordPress is stricter about email addresses than the store, and a paid order must not wait on that.
  const made = await unlessRefused(create(true));
  return (made ? undefined : await find(api, sale)) ?? finish(api, sale, made ?? (await create(false)));
}

/** WooCommerce ignores idempotency keys, so an order whose reply was lost is looked for, and finished. */
export async function find(api: Api, sale: Sale): Promise<TakenOrder | undefined> {
  const { lines, shipping } = sale.record;
  const [first, ...others] = await copiesOf(api, sale);
  if (!first) return undefined;
  await discard(api, others.filter(isUnfinished));
  const order = await api.rest("GET", `orders/${first.id}`, ShopOrder);
  // PHP may have died between saving the order and saving its lines.
  const whole = order.line_items.length === lines.length && (!shipping || order.shipping_lines.length > 0);
  if (whole || !isUnfinished(order)) return finish(api, sale, order);
  await discard(api, [order]);
  return undefined;
}

/**
 * The store's orders that have changed, and may have news. A request that timed out may reach the shop after its retry
 * has, and leave an unpaid copy of a finished order, which is removed here. The cursor is a page's number.
 */
export async function changedOrders(
  api: Api,
  { since, cursor = "1", referenceOf }: OrderRange,
): Promise<{ orders: string[]; next?: string }> {
  const range = { orderby: "id", order: "asc", per_page: PAGE_SIZE, page: cursor };
  const query = { ...range, created_via: CREATED_VIA, modified_after: gmt(since), dates_are_gmt: "true" };
  const listed = await api.rest("GET", "orders", v.array(Listed), query);
  const orders: string[] = [];
  for (const order of listed) {
    const id = metaText(order.meta_data, ORDER_KEY);
    if (!id) continue;
    const taken = referenceOf(id);
    if (isUnfinished(order)) {
      if (taken !== undefined && taken !== String(order.id)) await discard(api, [order]);
    } else if (mayHaveNews(order)) orders.push(String(order.id));
  }
  return { orders, ...(listed.length === PAGE_SIZE && { next: String(Number(cursor) + 1) }) };
}
