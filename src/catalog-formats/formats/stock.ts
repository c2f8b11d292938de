import type { StockCount } from "../../../contracts/merchant/imports.ts";
import { countAt } from "../cells/stock.ts";
import { codeAt } from "../cells/values.ts";
import { type CountFormat, ImportError, type ReadContext, type Rows } from "../format.ts";
import { spreadsheet } from "./spreadsheet.ts";

function countsOf([row, repeat]: Rows, context: ReadContext): StockCount[] {
  if (repeat)
    throw new ImportError(`Rows ${row.number} and ${repeat.number} count one variant. Add them up in one row.`);
  const [id, sku, stock] = [codeAt(row, "id"), codeAt(row, "sku"), countAt(context, row)];
  if (stock !== undefined && (id ?? sku)) return [{ id, sku, stock }];
  context.skip(row.number, stock === undefined ? "It has no count." : "It has no id or SKU.");
  return [];
}

const { id = "", sku = "", stock = "" } = spreadsheet.headers;

/** A list of ids or SKUs with their counts. Any further column could be a price, so it is then not detected. */
export const stockList: CountFormat = {
  name: "stock",
  headers: { id, sku, stock },
  required: ["stock"],
  recognises: ({ names, fields, columns }) =>
    columns.has("stock") && columns.size > 1 && names.every((name, index) => name === "" || fields[index]),
  groupOf: (row) => ({ key: codeAt(row, "id") ?? codeAt(row, "sku") ?? "" }),
  countsOf,
};
