import { refusal } from "../../../contracts/errors.ts";
import { fromDecimal, toDecimal } from "../../commerce/money.ts";

/** What was typed into a field, or nothing if it was left blank. */
export function textIn(form: URLSearchParams, name: string): string | undefined {
  return form.get(name)?.trim() || undefined;
}

/** Some phones offer only a comma for the decimal point. Before three digits it could group thousands, and is refused. */
export function amountIn(typed: string, currency: string, label: string): number {
  const amount = fromDecimal(typed.replace(/,(?=\d{1,2}$)/, "."), currency);
  if (amount !== undefined) return amount;
  throw refusal("invalid_request", `${label} must be an amount of ${currency}, such as ${toDecimal(1250, currency)}.`);
}

export function countIn(typed: string, label: string): number {
  if (/^-?\d{1,9}$/.test(typed)) return Number(typed);
  throw refusal("invalid_request", `${label} must be a whole number.`);
}
