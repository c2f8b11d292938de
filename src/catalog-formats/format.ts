import type { StockCount } from "../../contracts/merchant/imports.ts";
import type { CatalogProductInput } from "../../contracts/merchant/products.ts";
import type { Ambiguity } from "./ambiguity.ts";

/** A workbook knows which cells are numbers; a text file does not. */
export type Cell = string | number;
export type DecimalMark = "." | ",";
export type FormatName =
  | "shopify"
  | "shopify-inventory"
  | "woocommerce"
  | "wix"
  | "squarespace"
  | "square"
  | "etsy"
  | "bigcommerce"
  | "magento"
  | "google"
  | "stock"
  | "spreadsheet";

/** One row by field name, without its empty cells. `number` is what a spreadsheet shows; in XML, the line. */
export interface Row {
  number: number;
  cells: Record<string, Cell>;
}

export type Rows = readonly [Row, ...Row[]];

/** The column that a field came from, and the unit or currency that its header names. */
export interface Column {
  header: string;
  unit?: string | undefined;
  /** Of two columns for one field, the lower rank wins. */
  rank?: number;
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
  /** The headers of columns that no field takes, and that were read all the same. */
  borrowed: Set<string>;
}

export type DraftVariant = CatalogProductInput["variants"][number] & {
  row: number;
  /** The row says nothing of the stock, or only whether there is some. */
  unknown?: "stock" | "count" | undefined;
};
export type DraftProduct = Omit<CatalogProductInput, "variants"> & { variants: DraftVariant[] };

/** A line that may be a format's header, and the cells under it. */
export interface Evidence {
  names: readonly string[];
  /** The field of each name, in the format that is being tried. */
  fields: readonly (string | undefined)[];
  columns: ReadonlyMap<string, Column>;
  /** The next few lines. */
  sample: readonly (readonly Cell[])[];
}

interface FormatBase {
  name: FormatName;
  /** Each field's headers, best first, split by `|`. A `#` stands for the number of a repeated column. */
  headers: Readonly<Record<string, string>>;
  required: readonly string[];
  /** The mark that the format's own software writes. */
  decimal?: DecimalMark;
  /** Headers that the format's software writes, and that bear on no price, stock or visibility here. */
  unused?: RegExp;
  /** People add columns of their own to it, so an unread one is judged by its cells as well as its header. */
  handmade?: boolean;
  /** The field of a column whose header is not a known one: it may hold a location's name, or be in any language. */
  fieldOf?(index: number, line: Pick<Evidence, "names" | "sample">): string | undefined;
  /** The field that an unread column probably is, by what the format knows of its own layout. */
  likelyField?(index: number, header: Evidence): string | undefined;
  recognises(header: Evidence): boolean;
  /** Why a file that it recognises cannot be read, and what to do. */
  refusal?(header: Evidence): string | undefined;
  /** The rows that one line stands for, where that is more than itself. */
  expand?(row: Row): Row[];
  /** Rows with one key belong together, wherever they stand. Other rows may name that key by its alias. */
  groupOf(row: Row, previousKey: string): { key: string; alias?: string | undefined };
}

export interface ProductFormat extends FormatBase {
  /** Parts the rows of one key, where they may be several products. */
  split?(rows: Rows, context: ReadContext): Rows[];
  /** `namesake` is the product's place among those that `split` parted, if there were several. */
  productOf(rows: Rows, context: ReadContext, namesake?: number): DraftProduct | undefined;
}

/** A file of stock counts for products that the store has. */
export interface CountFormat extends FormatBase {
  countsOf(rows: Rows, context: ReadContext): StockCount[];
}

export type Format = ProductFormat | CountFormat;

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
