import type { AppliedTax, TaxRate } from "../../../contracts/merchant/tax.ts";
import { split, sum } from "../money.ts";
import { regionCode } from "../places.ts";
import { classKey, type RatesByClass, STANDARD } from "./rates.ts";

/** A line after discounts. */
export interface TaxableLine {
  id: string;
  amount: number;
  quantity: number;
  digital: boolean;
  taxable: boolean;
  tax_class?: string | undefined;
}

/** Rates are fractions of this, which keeps a percentage of a percentage of a percentage exact. */
const ONE = 10n ** 18n;

function rounded(numerator: bigint, denominator: bigint): number {
  return Number((2n * numerator + denominator) / (2n * denominator));
}

/** What each row adds to a net price of `ONE`, and the gross price that results. */
function surcharges(rows: readonly TaxRate[]): { of: Map<TaxRate, bigint>; gross: bigint } {
  const of = new Map<TaxRate, bigint>();
  let gross = ONE;
  for (const row of rows) {
    const added = ((row.compound ? gross : ONE) * BigInt(Math.round(row.percent * 10_000))) / 1_000_000n;
    of.set(row, added);
    gross += added;
  }
  return { of, gross };
}

/** An inclusive price with the tax of some rows taken off, and that of others put on. */
export function rebased(price: number, from: readonly TaxRate[], to: readonly TaxRate[]): number {
  return rounded(BigInt(price) * surcharges(to).gross, surcharges(from).gross);
}

/** Each row's tax is rounded once, on the goods and their shipping together, and then shared out. */
function taxClass(rows: readonly TaxRate[], lines: TaxableLine[], shipping: number, included: boolean): AppliedTax[] {
  const onGoods = surcharges(rows);
  const onShipping = surcharges(rows.filter((row) => row.on_shipping));
  const [goodsUnit, shippingUnit] = included ? [onGoods.gross, onShipping.gross] : [ONE, ONE];
  const goods = BigInt(sum(lines.map(({ amount }) => amount)));
  // Each line and, last, the shipping. Included tax comes out of these as it is found.
  let nets = [...lines.map(({ amount }) => amount), shipping];
  const amounts = rows.map((row) => {
    const ofGoods = goods * (onGoods.of.get(row) ?? 0n) * shippingUnit;
    const ofShipping = BigInt(shipping) * (onShipping.of.get(row) ?? 0n) * goodsUnit;
    const weights = nets.slice(0, -1);
    const shippingWeight = ofGoods > 0n ? rounded(BigInt(sum(weights)) * ofShipping, ofGoods) : 1;
    const shares = split(rounded(ofGoods + ofShipping, goodsUnit * shippingUnit), [...weights, shippingWeight]);
    if (!included) return shares;
    const within = shares.map((share, index) => Math.min(share, nets[index] ?? 0));
    nets = nets.map((net, index) => net - (within[index] ?? 0));
    return within;
  });
  return rows.map((row, place) => ({
    title: row.title,
    percent: row.percent,
    country: row.country,
    region: row.region && regionCode(row.country, row.region),
    locality: row.city ?? row.postal_prefix,
    shares: [...lines.map(({ id }) => id), ...(row.on_shipping && shipping > 0 ? [undefined] : [])].map(
      (line_id, index) => ({ line_id, taxable: nets[index] ?? 0, amount: amounts[place]?.[index] ?? 0 }),
    ),
  }));
}

/** Shipping is shared among the goods that ship by their value, or by their number if all are free. */
function shippingShares(lines: readonly TaxableLine[], shipping: number): number[] {
  const values = lines.map(({ digital, amount }) => (digital ? 0 : amount));
  return split(shipping, sum(values) > 0 ? values : lines.map(({ digital, quantity }) => (digital ? 0 : quantity)));
}

/** The tax on lines and on shipping, both after discounts. Each share of the shipping is taxed as its goods are. */
export function taxFromTable(
  rates: RatesByClass,
  lines: readonly TaxableLine[],
  shipping: number,
  included: boolean,
): AppliedTax[] {
  const carriage = shippingShares(lines, shipping);
  const taxed = lines
    .map((line, index) => ({ ...line, carriage: carriage[index] ?? 0 }))
    .filter((line) => line.taxable);
  const classes = Map.groupBy(taxed, (line) => classKey(line.tax_class));
  // A bill of exempt goods still says that its tax is nothing.
  if (classes.size === 0) classes.set(STANDARD, []);
  return [...rates].flatMap(([key, rows]) => {
    const own = classes.get(key);
    return own ? taxClass(rows, own, sum(own.map((line) => line.carriage)), included) : [];
  });
}
