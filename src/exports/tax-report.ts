import type { TaxReportRow } from "../../contracts/merchant/tax.ts";
import { toDecimal } from "../commerce/money.ts";
import { csvOf } from "./csv.ts";

const LABELS = ["period", "currency", "country", "region", "locality", "title", "percent"] as const;
const AMOUNTS = ["taxable", "tax", "taxable_refunded", "tax_refunded"] as const;

export function reportCsv(rows: readonly TaxReportRow[]): string {
  const cellsOf = (row: TaxReportRow): (string | number | undefined)[] => {
    const amounts = [...AMOUNTS.map((name) => row[name]), row.tax - row.tax_refunded];
    const written = amounts.map((amount) => toDecimal(amount, row.currency));
    // As text, a negative amount would be escaped like a formula.
    return [...LABELS.map((name) => row[name]), ...written.map((text) => (text.startsWith("-") ? Number(text) : text))];
  };
  return csvOf([[...LABELS, ...AMOUNTS, "tax_due"], ...rows.map(cellsOf)]);
}
