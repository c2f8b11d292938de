import type { CatalogProductInput } from "../../contracts/merchant/products.ts";
import type { Ambiguity } from "./ambiguity.ts";

/** A workbook knows which cells are numbers; a text file does not. */
export type Cell = string | number;
export type DecimalMark = "." | ",";
export type FormatName = "shopify" | "woocommerce" | "google" | "spreadsheet";

/** One row by field name, without its empty cells. `number` is what a spreadsheet shows; in XML, the line. */
export interface Row {
  number: number;
  cells: Record<string, Cell>;
}

/** The column that a field came from, and the unit or currency that its header names. */
export interface Column {
  header: string;
  unit?: string | undefined;
}

/** What the merchant says about a file that the file cannot say for itself. */
export interface FileOptions {
  format?: FormatName | undefined;
  encoding?: string | undefined;
  decimal?: DecimalMark | undefined;
  sheet?: string | undefined;
  /** Each is `COLUMN=FIELD`. */
  map?: readonly string[] | undefined;
}

export interface ImportLog {
  skip(row: number, reason: string): void;
  warn(row: number, message: string): void;
}

/** All that is known about a file once every row has been seen. */
export interface ReadContext extends ImportLog {
  columns: ReadonlyMap<string, Column>;
  /** Unknown only in a dry run. */
  currency: string | undefined;
  decimal: { stated?: DecimalMark | undefined; seen?: DecimalMark | undefined; usual?: DecimalMark | undefined };
  now: number;
}

export type DraftVariant = CatalogProductInput["variants"][number] & { row: number };
export type DraftProduct = Omit<CatalogProductInput, "variants"> & { variants: DraftVariant[] };

export interface Format {
  name: FormatName;
  /** Each field's headers, best first, split by `|`. A `#` stands for the number of a repeated column. */
  headers: Readonly<Record<string, string>>;
  required: readonly string[];
  /** The mark that the format's own software writes. */
  decimal?: DecimalMark;
  recognises(columns: ReadonlyMap<string, Column>): boolean;
  /** Rows with one key are one product, wherever they stand. Other rows may name that key by its alias. */
  groupOf(row: Row): { key: string; alias?: string | undefined };
  productOf(rows: readonly [Row, ...Row[]], context: ReadContext): DraftProduct | undefined;
}

/** A file that cannot be imported as it is. The message says where, and what settles it. */
export class ImportError extends Error {
  /** Set where an answer settles it, and no change to the file is needed. */
  readonly ambiguity: Ambiguity | undefined;

  constructor(message: string, ambiguity?: Ambiguity) {
    super(message);
    this.ambiguity = ambiguity?.choices.length ? ambiguity : undefined;
  }
}

/** A value for a message: quoted, on one line and short. */
export function quoted(value: Cell): string {
  const text = String(value);
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

export function columnLabel({ columns }: Pick<ReadContext, "columns">, field: string): string {
  return quoted(columns.get(field)?.header ?? field);
}

export function cellError(
  context: Pick<ReadContext, "columns">,
  row: Row,
  field: string,
  problem: string,
  ambiguity?: Ambiguity,
): ImportError {
  const value = quoted(row.cells[field] ?? "");
  return new ImportError(`Row ${row.number}, column ${columnLabel(context, field)}: ${value} ${problem}`, ambiguity);
}
