import type { SelectedOption } from "../../../contracts/shopping/catalog.ts";
import { gramsAt, pricesAt } from "../cells/amounts.ts";
import { slugOf, variantIdOf, withinIdLength } from "../cells/ids.ts";
import { type DraftStock, stockAt } from "../cells/stock.ts";
import { plainText } from "../cells/text.ts";
import { barcodeAt, codeAt, flagAt, listAt, optionsAt, textAt, yesOrNo } from "../cells/values.ts";
import { isNo, isYes, wordKey } from "../cells/words.ts";
import type { DraftProduct, DraftVariant, Evidence, ProductFormat, ReadContext, Row, Rows } from "../format.ts";
import { headerKey, STOCK_PREFIX } from "../tables/columns.ts";

const isVisible = yesOrNo("visible", "hidden|unavailable", false);
const ENABLED = "enabled:";
const RECOUNTED = "recounted:";
const MODIFIERS = "modifiers:";
/** The headers that end in a name of the merchant's, and the start of each one's field. */
const NAMED_COLUMNS = Object.entries({
  currentquantity: STOCK_PREFIX,
  newquantity: RECOUNTED,
  enabled: ENABLED,
  modifierset: MODIFIERS,
});

function fieldOf(index: number, { names }: Pick<Evidence, "names">): string | undefined {
  const key = headerKey(names[index] ?? "");
  const [start, prefix] = NAMED_COLUMNS.find(([each]) => key.startsWith(each)) ?? [];
  return start && prefix + key.slice(start.length);
}

function cellsUnder(row: Row, prefix: string): [name: string, cell: string | number][] {
  return Object.entries(row.cells).flatMap(([field, cell]) =>
    field.startsWith(prefix) ? [[field.slice(prefix.length), cell]] : [],
  );
}

/** The sum over the locations that sell it. A new quantity replaces the current one. */
function stockOf(context: ReadContext, row: Row): DraftStock {
  const cells = { ...row.cells };
  for (const [place, cell] of cellsUnder(row, RECOUNTED))
    if (/\d/.test(String(cell))) cells[STOCK_PREFIX + place] = cell;
  for (const [place, cell] of cellsUnder(row, ENABLED)) if (isNo(cell)) delete cells[STOCK_PREFIX + place];
  // "No" in place of a count turns tracking off.
  for (const [place, cell] of cellsUnder(row, STOCK_PREFIX))
    if (!/\d/.test(String(cell))) delete cells[STOCK_PREFIX + place];
  return stockAt(context, { ...row, cells });
}

function isHidden(context: ReadContext, row: Row): boolean {
  const places = cellsUnder(row, ENABLED);
  return (
    isVisible(context, row, "visibility") === false ||
    flagAt(context, row, "hidden") === true ||
    flagAt(context, row, "sellable") === false ||
    (places.length > 0 && places.every(([, cell]) => isNo(cell)))
  );
}

/** Square calls the one variation of an item "Regular". Of two alike, the second gets a number. */
function optionsOf(context: ReadContext, row: Row, rows: Rows): SelectedOption[] {
  const options = optionsAt(context, row, rows[0]);
  const nameOf = (each: Row): string => textAt(each, "variation") ?? "Regular";
  if (options.length > 0 || (rows.length === 1 && wordKey(nameOf(row)) === "regular")) return options;
  const place = rows.filter((each) => nameOf(each) === nameOf(row)).indexOf(row);
  return [{ name: "Variation", label: place > 0 ? `${nameOf(row)} (${place + 1})` : nameOf(row) }];
}

function variantOf(context: ReadContext, row: Row, rows: Rows, productId: string): DraftVariant[] {
  const { local_price: price = row.cells.price } = row.cells;
  const prices = pricesAt(context, price === undefined ? row : { ...row, cells: { ...row.cells, price } });
  if (!prices) return [];
  if ("unit" in row.cells)
    context.warn(row.number, "Square sells it by measure. Here it is sold in whole units, at the price of one.");
  if (cellsUnder(row, MODIFIERS).some(([, cell]) => isYes(cell)))
    context.warn(row.number, "Its modifiers are not in the file, so buyers cannot choose them.");
  const options = optionsOf(context, row, rows);
  return [
    {
      row: row.number,
      id: codeAt(row, "id") ?? variantIdOf(productId, options),
      options,
      ...prices,
      ...stockOf(context, row),
      // An item's own settings may stand on its first row alone.
      hidden: isHidden(context, {
        ...row,
        cells: { visibility: rows[0].cells.visibility ?? "", hidden: rows[0].cells.hidden ?? "", ...row.cells },
      }),
      sku: codeAt(row, "sku"),
      barcode: barcodeAt(context, row),
      grams: gramsAt(context, row),
      digital: /^(digital|service|event|donation|membership)/i.test(textAt(rows[0], "type") ?? ""),
    },
  ];
}

/** Items may share a name. Their descriptions, types or categories then part them; with none to do so, they are one. */
function split([first, ...others]: Rows): Rows[] {
  const items: [Row, ...Row[]][] = [[first]];
  for (const row of others) {
    const item = items.findLast(([main]) =>
      ["description", "type", "categories"].every(
        (field) => !(field in row.cells) || row.cells[field] === main.cells[field],
      ),
    );
    if (item) item.push(row);
    else items.push([row]);
  }
  return items;
}

function productOf(rows: Rows, context: ReadContext, namesake?: number): DraftProduct | undefined {
  const [main] = rows;
  const title = textAt(main, "title");
  if (!title) return void context.skip(main.number, "It has no item name.");
  const suffix = namesake === undefined ? "" : `-${codeAt(main, "id") ?? namesake + 1}`;
  const id = withinIdLength(slugOf(title) + suffix);
  return {
    id,
    title,
    description: plainText(String(rows.find((row) => "description" in row.cells)?.cells.description ?? "")),
    // Square adds a category's token where two have one name.
    categories: listAt(main, "categories", /(?<!\\),|\n/).map((path) =>
      path.replace(/ \([A-Z\d]{24}\)|\\(?=[,>])/g, ""),
    ),
    variants: rows.flatMap((row) => variantOf(context, row, rows, id)),
  };
}

/** The export of Square's item library: a row for each variation, and columns for each location. */
export const square: ProductFormat = {
  name: "square",
  headers: {
    id: "Token",
    title: "Item Name",
    variation: "Variation Name",
    unit: "Unit and Precision",
    sku: "SKU",
    barcode: "GTIN",
    description: "Description",
    categories: "Categories|Category|Reporting Category|Additional Categories",
    visibility: "Square Online Item Visibility|Visibility",
    type: "Item Type",
    weight: "Weight",
    price: "Price",
    local_price: "",
    sale_price: "Online Sale Price",
    hidden: "Archived",
    sellable: "Sellable",
    stock: "",
    gift_card: "Gift card",
    "option#_name": "Option Name #",
    "option#_value": "Option Value #",
  },
  required: ["title", "price"],
  decimal: ".",
  unused: /^(stock.?alert|stockable|tax|default|seo|social|skip|auto.?add|modifier)|enabled$/i,
  fieldOf,
  likelyField: (index, { names }) => (/^price./i.test(names[index] ?? "") ? "local_price" : undefined),
  recognises: ({ columns }) =>
    columns.has("title") &&
    columns.has("variation") &&
    (columns.has("id") || columns.keys().some((field) => field.startsWith(STOCK_PREFIX))),
  groupOf: (row) => ({ key: textAt(row, "title")?.toLowerCase() ?? "" }),
  split,
  productOf,
};
