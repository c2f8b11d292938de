import type { Row } from "../format.ts";

const TOTAL = /^((grand |sub-?)?totals?|sum|summe|gesamt):?$/i;

/** A row of sums that somebody added under a table. Its only word, but for a currency, says so. */
export function isTotal(row: Row): boolean {
  const cells = Object.values(row.cells).map(String);
  if (!cells.some((cell) => TOTAL.test(cell))) return false;
  return cells.filter((cell) => TOTAL.test(cell) || /\p{L}{3}/u.test(cell.replace(/\b[A-Z]{3}\b/, ""))).length === 1;
}
