import type { AppliedTax, TaxReportQuery, TaxReportRow } from "../../../contracts/merchant/tax.ts";
import { sum } from "../money.ts";
import type { OrderRecord } from "../orders/order.ts";
import { refundDetails, taxDetailOf } from "./refunds.ts";

const PERIODS: Record<NonNullable<TaxReportQuery["period"]>, (day: string) => string> = {
  day: (day) => day,
  month: (day) => day.slice(0, 7),
  quarter: (day) => `${day.slice(0, 4)}-Q${Math.ceil(Number(day.slice(5, 7)) / 3)}`,
  year: (day) => day.slice(0, 4),
};

/** Writes a time as its date in a zone, such as 2027-01-31. It throws on a zone that does not exist. */
function calendar(timeZone = "UTC"): (time: number) => string {
  const format = new Intl.DateTimeFormat("en", { timeZone, year: "numeric", month: "2-digit", day: "2-digit" });
  return (time) => {
    const { year, month, day } = Object.fromEntries(format.formatToParts(time).map(({ type, value }) => [type, value]));
    return `${year}-${month}-${day}`;
  };
}

/** What is wrong with a query that its schema cannot say. */
export function reportFault(query: TaxReportQuery): { field: keyof TaxReportQuery; problem: string } | undefined {
  for (const field of ["from", "to"] as const) {
    const day = query[field];
    if (day !== undefined && !new Date(day).toJSON()?.startsWith(day)) return { field, problem: "is not a real date" };
  }
  if (query.from && query.to && query.to < query.from) return { field: "to", problem: "must not be before from" };
  try {
    calendar(query.time_zone);
    return undefined;
  } catch {
    return { field: "time_zone", problem: "must be an IANA time zone, such as Europe/Berlin" };
  }
}

/** Sums the rows of one tax and period, and sorts by period and place. */
export function summed(rows: readonly TaxReportRow[]): TaxReportRow[] {
  const sums = new Map<string, TaxReportRow>();
  for (const row of rows) {
    const key = [row.period, row.currency, row.country, row.region, row.locality, row.title, row.percent].join("\0");
    const earlier = sums.get(key);
    if (!earlier) sums.set(key, { ...row });
    else
      for (const column of ["taxable", "tax", "taxable_refunded", "tax_refunded"] as const)
        earlier[column] += row[column];
  }
  return [...sums].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row);
}

export function taxReport(orders: Iterable<OrderRecord>, query: TaxReportQuery): TaxReportRow[] {
  const { from = "0000", to = "9999", period = "month" } = query;
  const dayOf = calendar(query.time_zone);
  const rows: TaxReportRow[] = [];
  const enter = (time: number, currency: string, rates: readonly AppliedTax[], refund: boolean): void => {
    const day = dayOf(time);
    if (day < from || day > to) return;
    for (const { shares, ...levy } of rates) {
      if (shares.length === 0) continue;
      const [taxable, tax] = [sum(shares.map((share) => share.taxable)), sum(shares.map((share) => share.amount))];
      const amounts = refund
        ? { taxable: 0, tax: 0, taxable_refunded: taxable, tax_refunded: tax }
        : { taxable, tax, taxable_refunded: 0, tax_refunded: 0 };
      rows.push({ period: PERIODS[period](day), currency, ...levy, ...amounts });
    }
  };
  for (const order of orders) {
    if (order.test) continue;
    enter(order.created_at, order.currency, taxDetailOf(order)?.rates ?? [], false);
    const details = new Map(refundDetails(order).map(({ id, rates }) => [id, rates]));
    for (const { id, occurred_at } of order.adjustments) {
      enter(Date.parse(occurred_at), order.currency, details.get(id) ?? [], true);
    }
  }
  return summed(rows);
}
