import type { SelectedOption } from "../../../contracts/shopping/catalog.ts";
import { gramsAt, pricesAt } from "../cells/amounts.ts";
import { slugOf, variantIdOf } from "../cells/ids.ts";
import { type DraftStock, stockAt } from "../cells/stock.ts";
import { plainText } from "../cells/text.ts";
import { barcodeAt, codeAt, flagAt, listAt, optionsAt, taxClassAt, textAt, urlsAt, yesOrNo } from "../cells/values.ts";
import type { DraftProduct, DraftVariant, ProductFormat, ReadContext, Row } from "../format.ts";

const isActive = yesOrNo("active", "draft|archived|unlisted", false);
const allowsBackorder = yesOrNo("continue", "deny");
const VARIANT_FIELDS = ["price", "sku", "option1_value"];

export function handleOf(row: Row): string {
  const title = textAt(row, "title");
  return codeAt(row, "handle") ?? (title ? slugOf(title) : "");
}

/** Shopify gives a product without options one that is called Title. */
export function realOptionsAt(context: ReadContext, row: Row, main: Row): SelectedOption[] {
  return optionsAt(context, row, main).filter(
    ({ name, label }) =>
      label.toLowerCase() !== "default title" && !(name === "Title" && label === textAt(main, "title")),
  );
}

function stockOf(context: ReadContext, row: Row): DraftStock {
  if (context.columns.has("tracker") && row.cells.tracker === undefined) return { stock: undefined };
  const stock = stockAt(context, row);
  if (stock.stock !== undefined || row.cells.tracker === undefined) return stock;
  context.warn(
    row.number,
    "Shopify tracks this stock, but its counts are in Shopify's inventory export (Products > Inventory > Export). Import that file next.",
  );
  return { stock: undefined, unknown: "stock" };
}

function variantOf(context: ReadContext, row: Row, main: Row): DraftVariant[] {
  const prices = pricesAt(context, row);
  if (!prices) return [];
  const options = realOptionsAt(context, row, main);
  return [
    {
      row: row.number,
      id: variantIdOf(handleOf(main), options),
      options,
      ...prices,
      ...stockOf(context, row),
      backorder: allowsBackorder(context, row, "backorder"),
      sku: codeAt(row, "sku"),
      barcode: barcodeAt(context, row),
      grams: gramsAt(context, row, "g"),
      digital: flagAt(context, row, "requires_shipping") === false,
      taxable: flagAt(context, row, "taxable"),
      tax_class: taxClassAt(row),
      image_url: urlsAt(context, row, "variant_image")[0],
    },
  ];
}

function productOf(rows: readonly [Row, ...Row[]], context: ReadContext): DraftProduct | undefined {
  const main = rows.find((row) => textAt(row, "title")) ?? rows[0];
  const title = textAt(main, "title");
  if (!title) {
    for (const row of rows) context.skip(row.number, "No row with its handle has a title.");
    return undefined;
  }
  // The other rows only add a picture.
  const sold = rows.filter((row) => VARIANT_FIELDS.some((field) => field in row.cells));
  return {
    id: handleOf(main),
    handle: handleOf(main),
    title,
    description: plainText(String(main.cells.description ?? "")),
    brand: textAt(main, "brand"),
    categories: listAt(main, "categories", /\n/).sort(),
    tags: listAt(main, "tags"),
    images: rows.flatMap((row) =>
      urlsAt(context, row, "images").map((url) => ({ url, alt: textAt(row, "image_alt") })),
    ),
    hidden:
      flagAt(context, main, "hidden") ||
      isActive(context, main, "published") === false ||
      isActive(context, main, "status") === false,
    variants: (sold.length > 0 ? sold : [main]).flatMap((row) => variantOf(context, row, main)),
  };
}

/** Shopify's product CSV, under its older and its present column names. */
export const shopify: ProductFormat = {
  name: "shopify",
  headers: {
    handle: "Handle|URL handle",
    title: "Title",
    description: "Body (HTML)|Description|Body",
    brand: "Vendor",
    categories: "Type|Product type|Product category|Custom Product Type|Standardized Product Type",
    tags: "Tags",
    published: "Published|Published on online store",
    status: "Status",
    gift_card: "Gift Card",
    "option#_name": "Option# Name",
    "option#_value": "Option# Value",
    sku: "Variant SKU|SKU",
    barcode: "Variant Barcode|Barcode|Variant Barcodes|Barcodes",
    weight: "Variant Grams|Weight value (grams)",
    tracker: "Variant Inventory Tracker|Inventory tracker",
    stock: "Variant Inventory Qty|Inventory quantity|Variant Inventory Quantity",
    backorder: "Variant Inventory Policy|Continue selling when out of stock|Inventory policy",
    price: "Variant Price|Price",
    list_price: "Variant Compare At Price|Compare-at price",
    requires_shipping: "Variant Requires Shipping|Requires shipping",
    taxable: "Variant Taxable|Charge tax",
    tax_class: "Tax class",
    sale_price: "",
    on_sale: "",
    hidden: "",
    images: "Image Src|Product image URL",
    image_alt: "Image Alt Text",
    variant_image: "Variant Image|Variant image URL",
  },
  required: ["title", "price"],
  decimal: ".",
  unused: /^(included|price|compare.?at.?price) ?\/|^google.?shopping|metafield|^unit.?price|^cost|^seo|fulfillment/i,
  recognises: ({ columns }) =>
    /^variant/i.test(columns.get("price")?.header ?? "") ||
    (columns.has("handle") && (columns.has("option1_value") || /^url/i.test(columns.get("handle")?.header ?? ""))),
  groupOf: (row) => ({ key: handleOf(row) }),
  productOf,
};
