import type { AppliedTax } from "../../../contracts/merchant/tax.ts";
import { exponentOf, scale, split, sum } from "../../commerce/money.ts";
import type { OutsideCoupon, QuoteAnswer, QuoteQuestion } from "../../commerce/outside/quote.ts";
import type { Cart, ShippingRate } from "./cart.ts";
import type { ShopPlace } from "./states.ts";
import { unescaped } from "./values.ts";

/** The `reference` of an answer, by which an order knows that its coupons are the shop's. */
export const SHOP_CART = "woocommerce-cart";
const OWN_TABLES = 'Set "shop.pricing" to "tables" to price checkouts here instead.';
const MOST_RATES = 8;

/** One way to send a cart, with a rate for each of its parcels. */
export interface Delivery {
  id: string;
  rates: ShippingRate[];
  cost: number;
}

interface Asked {
  question: QuoteQuestion;
  /** The shop's id for each variant. */
  ids: ReadonlyMap<string, number>;
  deliveries: Delivery[];
  chosen: Delivery | undefined;
  /** Absent while the buyer's place is unknown, when the shop's tax is only its guess. */
  taxed: ShopPlace | undefined;
}

/** A line or, with no id, the shipping. `before` and `after` the coupons hold tax exactly when prices do. */
interface Row {
  line_id: string | undefined;
  before: number;
  after: number;
  tax: number;
}

type Rate = { title: string; percent: number | undefined; amount: number };

/** The weight of each rate in a row's tax: those of the set of rates that best explains it. */
function weightsFor(net: number, tax: number, rates: Rate[]): number[] {
  const percents = rates.map(({ percent = 0 }) => Math.round(percent * 10_000));
  if (rates.length > MOST_RATES || percents.includes(0)) return rates.map(({ amount }) => amount);
  const sets = Array.from({ length: 2 ** rates.length - 1 }, (_, set) =>
    percents.map((percent, index) => ((set + 1) & (1 << index) ? percent : 0)),
  );
  const error = (set: number[]): number => Math.abs((net * sum(set)) / 1_000_000 - tax);
  return sets.reduce((best, set) => (error(set) < error(best) ? set : best));
}

/** The cart gives the tax of each row and of each rate, but not of each rate on each row. */
function taxesOf(rows: Row[], listed: Rate[], included: boolean, { country }: ShopPlace): AppliedTax[] {
  const total = sum(rows.map(({ tax }) => tax));
  if (total === 0) return [];
  const rates = listed.length > 0 ? listed : [{ title: "Tax", percent: undefined, amount: total }];
  const cells = rows
    .filter(({ tax }) => tax > 0)
    .map(({ line_id, after, tax }) => {
      const taxable = after - (included ? tax : 0);
      return { line_id, taxable, amounts: split(tax, weightsFor(taxable, tax, rates)) };
    });
  // Rounding leaves a rate a unit or so from the shop's figure. Units move within a row, whose tax is known.
  const excess = (rate: number): number =>
    sum(cells.map(({ amounts }) => amounts[rate] ?? 0)) - (rates[rate]?.amount ?? 0);
  for (const { amounts } of cells) {
    const from = amounts.findIndex((amount, rate) => amount > 0 && excess(rate) > 0);
    const to = amounts.findIndex((amount, rate) => amount > 0 && excess(rate) < 0);
    if (from < 0 || to < 0) continue;
    amounts[from] = (amounts[from] ?? 0) - 1;
    amounts[to] = (amounts[to] ?? 0) + 1;
  }
  return rates
    .map(({ title, percent }, rate) => ({
      ...{ title, percent, country },
      shares: cells.flatMap(({ amounts, ...row }) => (amounts[rate] ? { ...row, amount: amounts[rate] } : [])),
    }))
    .filter(({ shares }) => shares.length > 0);
}

/** The cart gives what each coupon took, and what each line lost, so coupons are shared out in proportion. */
function couponsOf(cart: Cart, rows: Row[], included: boolean): OutsideCoupon[] {
  let left = rows.map(({ before, after }) => before - after);
  const weights = cart.coupons.map(({ totals }) => totals.total_discount + (included ? totals.total_discount_tax : 0));
  const amounts = split(sum(left), weights);
  const take = (amount: number): OutsideCoupon["shares"] => {
    const parts = split(amount, left);
    left = left.map((each, row) => each - (parts[row] ?? 0));
    return rows.flatMap(({ line_id }, row) => (parts[row] ? { line_id, amount: parts[row] } : []));
  };
  const coupons = cart.coupons.map(({ code }, index) => ({
    code: unescaped(code),
    title: `Coupon ${unescaped(code)}`,
    shares: take(amounts[index] ?? 0),
  }));
  return sum(left) > 0 ? [...coupons, { title: "Discount", shares: take(sum(left)) }] : coupons;
}

/** The shop's cart as an answer whose total is the shop's own, or why there can be none. */
export function answerFrom(cart: Cart, { question, ids, deliveries, chosen, taxed }: Asked): QuoteAnswer | string {
  const { currency, tax_included: included } = question;
  const { totals } = cart;
  if (totals.currency_code !== currency)
    return `The shop priced a cart in ${totals.currency_code}, and the store sells in ${currency}. ${OWN_TABLES}`;
  if (totals.total_fees !== 0) return `The shop adds a fee to the cart, which the store cannot charge. ${OWN_TABLES}`;
  if (cart.items.length !== ids.size) return `The shop changed what was in the cart. ${OWN_TABLES}`;
  const minor = (amount: number): number =>
    scale(amount, 10 ** (exponentOf(currency) ?? 0), 10 ** totals.currency_minor_unit);
  const shown = (net: number, tax: number): number => minor(net + (included ? tax : 0));

  const rows: Row[] = [];
  const prices: NonNullable<QuoteAnswer["prices"]> = [];
  const rounding: OutsideCoupon["shares"] = [];
  for (const [variant_id, lines] of Map.groupBy(question.lines, (line) => line.variant_id)) {
    const quantities = lines.map(({ quantity }) => quantity);
    const item = cart.items.find(({ id }) => id === ids.get(variant_id));
    if (item?.quantity !== sum(quantities)) return `The shop changed what was in the cart. ${OWN_TABLES}`;
    const { line_subtotal, line_subtotal_tax, line_total, line_total_tax } = item.totals;
    const ours = sum(lines.map(({ amount }) => amount));
    const theirs = shown(line_subtotal, line_subtotal_tax);
    // A price that holds tax comes back as two rounded parts, which may miss it by one.
    const before = included && Math.abs(theirs - ours) <= 1 ? ours : theirs;
    const after = line_total === line_subtotal ? before : Math.min(before, shown(line_total, line_total_tax));
    const price = Math.ceil(before / item.quantity);
    if (price * item.quantity !== ours) prices.push({ variant_id, price });
    const befores = split(before, quantities);
    const [afters, taxes] = [split(after, befores), split(minor(line_total_tax), befores)];
    for (const [index, { id: line_id, quantity }] of lines.entries()) {
      const row = { line_id, before: befores[index] ?? 0, after: afters[index] ?? 0, tax: taxes[index] ?? 0 };
      rows.push(row);
      if (price * quantity > row.before) rounding.push({ line_id, amount: price * quantity - row.before });
    }
  }
  const postage = minor(chosen?.cost ?? 0);
  if (chosen) rows.push({ line_id: undefined, before: postage, after: postage, tax: minor(totals.total_shipping_tax) });

  // A shop that rounds once, at the subtotal, has a total that its rounded rows miss.
  const total = minor(totals.total_price - (chosen ? 0 : totals.total_shipping + totals.total_shipping_tax));
  const missing = total - sum(rows.map(({ after, tax }) => after + (included ? 0 : tax)));
  if (Math.abs(missing) > Math.max(1, minor(1)) * (rows.length + 1))
    return `The total of the shop's cart is not the sum of its rows. ${OWN_TABLES}`;
  const takesTax = included ? undefined : rows.find(({ tax }) => tax > 0 && tax + missing >= 0);
  const takesOff = rows.find(({ line_id, before, after, tax }) => {
    const moved = after + missing;
    return line_id !== undefined && after < before && moved <= before && moved >= tax;
  });
  if (takesTax) takesTax.tax += missing;
  else if (takesOff) takesOff.after += missing;

  const rates = totals.tax_lines
    .filter(({ price }) => price > 0)
    .map(({ name, rate, price }) => ({
      title: unescaped(name) || "Tax",
      percent: Number.parseFloat(rate) || undefined,
      amount: minor(price),
    }));
  return {
    reference: SHOP_CART,
    tax: taxed ? taxesOf(rows, rates, included, taxed) : [],
    shipping: deliveries.map(({ id, rates, cost }) => {
      const description = unescaped(rates[0]?.delivery_time || (rates[0]?.description ?? ""));
      const title = [...new Set(rates.map(({ name }) => unescaped(name)))].join(" and ") || "Shipping";
      return { id, title, amount: minor(cost), ...(description && { description }) };
    }),
    coupons: [
      ...couponsOf(cart, rows, included),
      ...(rounding.length > 0 ? [{ title: "Rounding", shares: rounding }] : []),
    ],
    prices: prices.length > 0 ? prices : undefined,
  };
}
