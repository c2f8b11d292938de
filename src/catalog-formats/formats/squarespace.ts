import { gramsAt, pricesAt } from "../cells/amounts.ts";
import { slugOf, variantIdOf, withinIdLength } from "../cells/ids.ts";
import { stockAt } from "../cells/stock.ts";
import { plainText } from "../cells/text.ts";
import { barcodeAt, codeAt, listAt, optionsAt, textAt, urlsAt } from "../cells/values.ts";
import { isShown } from "../cells/visibility.ts";
import type { DraftProduct, DraftVariant, ProductFormat, ReadContext, Row, Rows } from "../format.ts";

function productIdOf(row: Row): string | undefined {
  const title = textAt(row, "title");
  return codeAt(row, "group") ?? codeAt(row, "handle") ?? (title && withinIdLength(slugOf(title)));
}

function variantOf(context: ReadContext, row: Row, main: Row, productId: string): DraftVariant[] {
  const prices = pricesAt(context, row);
  if (!prices) return [];
  const options = optionsAt(context, row, main);
  return [
    {
      row: row.number,
      id: codeAt(row, "id") ?? variantIdOf(productId, options),
      options,
      ...prices,
      ...stockAt(context, row),
      sku: codeAt(row, "sku"),
      barcode: barcodeAt(context, row),
      grams: gramsAt(context, row),
      digital: /^(service|digital|download)/i.test(textAt(main, "type") ?? ""),
    },
  ];
}

function productOf(rows: Rows, context: ReadContext): DraftProduct | undefined {
  const main = rows.find((row) => textAt(row, "title"));
  const id = main && productIdOf(main);
  if (!main || !id) {
    for (const row of rows) context.skip(row.number, "No row of its product has a title.");
    return undefined;
  }
  return {
    id,
    handle: codeAt(main, "handle"),
    title: textAt(main, "title") ?? "",
    description: plainText(String(main.cells.description ?? "")),
    // A category is written as its path, as in /tea/green-tea.
    categories: listAt(main, "categories").map((path) =>
      path.split("/").filter(Boolean).join(" > ").replaceAll("-", " "),
    ),
    tags: listAt(main, "tags"),
    images: urlsAt(context, main, "images").map((url) => ({ url })),
    hidden: isShown(context, main, "published") === false,
    variants: rows.flatMap((row) => variantOf(context, row, main, id)),
  };
}

/** Squarespace's product CSV. A product's further variants follow it, with no id or title of the product's. */
export const squarespace: ProductFormat = {
  name: "squarespace",
  headers: {
    group: "Product ID [Non Editable]|Product ID",
    id: "Variant ID [Non Editable]|Variant ID",
    type: "Product Type [Non Editable]|Product Type",
    handle: "Product URL",
    title: "Title",
    description: "Description",
    sku: "SKU",
    barcode: "GTIN",
    "option#_name": "Option Name #",
    "option#_value": "Option Value #",
    price: "Price",
    sale_price: "Sale Price",
    on_sale: "On Sale",
    stock: "Stock",
    categories: "Categories",
    tags: "Tags",
    weight: "Weight",
    published: "Visible",
    gift_card: "Gift card",
    images: "Hosted Image URLs",
  },
  required: ["title", "price"],
  decimal: ".",
  recognises: ({ names }) =>
    names.some((name) => /^(product|variant).?id.*non.?editable|^hosted.?image.?urls/i.test(name)),
  refusal: ({ columns }) =>
    columns.has("sale_price") && !columns.has("on_sale")
      ? 'Squarespace keeps a sale price after its sale, and the file has no "On Sale" column. Export it again, or pass --map "Sale Price=ignore".'
      : undefined,
  groupOf: (row, previousKey) => ({ key: productIdOf(row) ?? previousKey }),
  productOf,
};
