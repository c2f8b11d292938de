import { MAX_STOCK } from "../../../contracts/limits.ts";
import { sum } from "../../commerce/money.ts";
import {
  cellError,
  columnLabel,
  type DraftVariant,
  type ImportError,
  quoted,
  type ReadContext,
  type Row,
} from "../format.ts";
import { mapFlag, STOCK_PREFIX } from "../tables/columns.ts";
import { decimalOf } from "./amounts.ts";
import { parseNumber } from "./numbers.ts";
import { flagAt, yesOrNo } from "./values.ts";
import { IN_STOCK, isYes, meansInStock, NO, oneOf, SOLD_OUT } from "./words.ts";

export type DraftStock = Pick<DraftVariant, "stock" | "unknown">;

const UNIT = /^(pcs?|pieces?|units?|items?|ea|each|left|in|stock|available|stk|stück|шт|个|個|개)\.?$/i;
const meansNone = oneOf(SOLD_OUT, NO, "none|nil|zero|out|not stocked");
const meansUnlimited = oneOf("unlimited|infinite|untracked|not tracked|made to order");
const isInStock = yesOrNo(IN_STOCK, SOLD_OUT);

/** A refusal that one `--map` of the cell's column settles. */
function misnamed(
  context: ReadContext,
  row: Row,
  field: string,
  problem: string,
  [to, label]: [string, string],
): ImportError {
  const header = context.columns.get(field)?.header ?? field;
  return cellError(context, row, field, `${problem}, pass ${mapFlag(header, to)}.`, {
    kind: "column",
    question: `Row ${row.number} has ${quoted(row.cells[field] ?? "")} in column ${quoted(header)}. What does the column hold?`,
    choices: [{ label, answers: { map: [`${header}=${to}`] } }],
  });
}

function isCount(field: string): boolean {
  return field === "stock" || field.startsWith(STOCK_PREFIX);
}

/** A cell's whole units, or nothing if it has no number. One that cannot be read stops the import. */
export function unitsAt(context: ReadContext, row: Row, field: string): number | undefined {
  const cell = row.cells[field];
  if (cell === undefined) return undefined;
  if (!/\p{N}/u.test(String(cell))) return meansNone(cell) ? 0 : undefined;
  // Accounts write a shortfall as (2) or 2-. Of "10+", ten are certain.
  const parsed = parseNumber(
    typeof cell === "number"
      ? cell
      : cell
          .normalize("NFC")
          .replace(/^[(（] *-?([^)）]*)[)）]$|^(.*\d) *[-−–]$/, "-$1$2")
          .replace(/^(?:>=?|≥) *|(?<=\d) *\+$/, ""),
  );
  if (!parsed?.affixes.every((affix) => UNIT.test(affix)))
    throw misnamed(
      context,
      row,
      field,
      "is not a count. Write a whole number, or leave it empty. If the column is not the stock",
      ["ignore", "Nothing that matters: leave it out"],
    );
  const units = Number(decimalOf(context, row, field, parsed, false));
  if (!Number.isInteger(units)) context.warn(row.number, "Only whole units are sold, so the count was rounded down.");
  return Math.floor(parsed.negative ? 0 - units : units);
}

export function withinStockLimit(units: number): number {
  return Math.max(-MAX_STOCK, Math.min(units, MAX_STOCK));
}

/** The units in stock over all of a row's columns of counts, or nothing where it gives no number. */
export function countAt(context: ReadContext, row: Row): number | undefined {
  const counts = Object.keys(row.cells)
    .filter(isCount)
    .flatMap((field) => unitsAt(context, row, field) ?? []);
  return counts.length > 0 ? withinStockLimit(sum(counts)) : undefined;
}

/** Whether a row's `in_stock` or `sold_out` says that there is any. */
export function inStockAt(context: ReadContext, row: Row): boolean | undefined {
  if (Number(row.cells.in_stock) > 1 && !context.columns.has("stock"))
    throw misnamed(context, row, "in_stock", "is not a yes or a no. If the column holds counts", [
      "stock",
      "The units in stock",
    ]);
  const soldOut = context.columns.has("sold_out") ? flagAt(context, row, "sold_out") === true : undefined;
  return soldOut ? false : (isInStock(context, row, "in_stock") ?? (soldOut === false || undefined));
}

/** What a row says of its stock. A false `inStock` overrules its count. An empty count means that there is no limit. */
export function stockAt(context: ReadContext, row: Row, inStock?: boolean): DraftStock {
  const stock = countAt(context, row);
  if (stock !== undefined) {
    if (stock <= 0 || inStock !== false) return { stock };
    context.warn(row.number, "It has a count but is marked as sold out, so its stock is 0.");
    return { stock: 0 };
  }
  if (inStock === false) return { stock: 0, unknown: "count" };
  const cell = row.cells.stock;
  if (cell === undefined && context.columns.keys().some(isCount)) return { stock };
  if (cell === undefined) return { stock, unknown: inStock ? "count" : "stock" };
  if (meansUnlimited(cell) || cell === "∞") return { stock };
  if (meansInStock(cell) || isYes(cell)) return { stock, unknown: "count" };
  context.warn(row.number, `${quoted(cell)} in ${columnLabel(context, "stock")} is not a count.`);
  return { stock, unknown: "stock" };
}

/** A product's own stock, as each of its variants has it. Several of them draw on one count. */
export function sharedAmong(variants: number, stock: DraftStock): DraftStock & Pick<DraftVariant, "shared_stock"> {
  return variants > 1 && stock.stock !== undefined && !stock.unknown ? { ...stock, shared_stock: true } : stock;
}
