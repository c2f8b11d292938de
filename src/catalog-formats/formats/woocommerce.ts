import { countAt, gramsAt, pricesAt } from "../cells/amounts.ts";
import { slugOf, variantIdOf } from "../cells/ids.ts";
import { saleIsOn } from "../cells/sale-dates.ts";
import { oneLine, plainText } from "../cells/text.ts";
import { barcodeAt, listAt, numericCodeAt, optionsAt, taxClassAt, textAt, urlsAt, yesOrNo } from "../cells/values.ts";
import { type DraftProduct, type DraftVariant, type Format, quoted, type ReadContext, type Row } from "../format.ts";
import { WOOCOMMERCE_HEADERS } from "./woocommerce-headers.ts";

const isPublished = yesOrNo("publish|published", "minus 1|2|draft|private|pending", false);
const isListed = yesOrNo("visible|catalog|search", "hidden");
const isTaxed = yesOrNo("taxable", "none|shipping");
const isInStock = yesOrNo("instock|backorder|onbackorder", "outofstock", false);
const allowsBackorder = yesOrNo("notify", "off");
const SOLD_TYPES = new Set(["simple", "variable", "variation", "downloadable", "virtual"]);
const OTHER_TYPES = new Map([
  ["grouped", "A grouped product only lists others, which are imported by themselves."],
  ["external", "An external product is sold on another site."],
]);
/** WooCommerce writes a comma inside a value as `\,`. */
const LIST_SEPARATOR = /(?<!\\),|\n/;

function typesOf(row: Row): string[] {
  return listAt(row, "type").map((type) => type.normalize("NFKC").toLowerCase().replace(/\.$/, ""));
}

function isVariation(row: Row): boolean {
  return typesOf(row).includes("variation");
}

/** WordPress keeps names with `&amp;` in them. */
function unescaped(text: string): string {
  return oneLine(plainText(text.replaceAll("\\,", ",").replaceAll("<", "&lt;")));
}

function ownId(row: Row): string | undefined {
  return numericCodeAt(row, "id") ?? numericCodeAt(row, "sku");
}

function stockOf(context: ReadContext, row: Row, parent: Row): Pick<DraftVariant, "stock" | "backorder"> {
  const shared = row !== parent && (row.cells.stock ?? "parent") === "parent" ? countAt(context, parent) : undefined;
  if (shared !== undefined && shared > 0) {
    context.warn(row.number, "Variations cannot share their parent's stock. Give each its own, or it may oversell.");
  }
  const onBackorder = /backorder/i.test(textAt(row, "in_stock") ?? "");
  const none = onBackorder || isInStock(context, row, "in_stock") === false || (shared !== undefined && shared <= 0);
  return {
    stock: countAt(context, row) ?? (none ? 0 : undefined),
    backorder: onBackorder || allowsBackorder(context, shared === undefined ? row : parent, "backorder"),
  };
}

/** A variation follows its parent only where it says `parent`. Left empty, it has the standard class. */
function taxClassOf(context: ReadContext, row: Row, parent: Row): string | undefined {
  const inherits = (each: Row): boolean => textAt(each, "tax_class")?.toLowerCase() === "parent";
  const parents = inherits(parent) ? undefined : taxClassAt(parent);
  if (inherits(row)) return parents;
  if (parents && !textAt(row, "tax_class"))
    context.warn(
      row.number,
      `The variation has no tax class, so it pays the standard rate. For its parent's, write "parent".`,
    );
  return taxClassAt(row);
}

function variantOf(context: ReadContext, row: Row, parent: Row, productId: string): DraftVariant[] {
  const date = (field: string) => ({ field, text: textAt(row, field) });
  const prices = pricesAt(context, row, () => saleIsOn(context, row, date("sale_start"), date("sale_end")));
  if (!prices) return [];
  const options = (row === parent ? [] : optionsAt(context, row, parent)).map(({ name, label }) => ({
    name: unescaped(name),
    label: unescaped(label),
  }));
  for (const field of Object.keys(row.cells)) {
    if (row === parent || !field.endsWith("_name") || field.replace("_name", "_value") in row.cells) continue;
    const name = quoted(textAt(row, field) ?? "");
    context.warn(
      row.number,
      `The variation is for any ${name}, so buyers cannot choose one. Add a variation for each.`,
    );
  }
  return [
    {
      row: row.number,
      id: ownId(row) ?? variantIdOf(productId, options),
      options,
      ...prices,
      ...stockOf(context, row, parent),
      hidden: row !== parent && isPublished(context, row, "published") === false,
      sku: numericCodeAt(row, "sku"),
      barcode: barcodeAt(context, row),
      grams: gramsAt(context, row) ?? (row === parent ? undefined : gramsAt(context, parent)),
      digital: typesOf(row).includes("virtual"),
      taxable: isTaxed(context, row, "taxable") ?? isTaxed(context, parent, "taxable"),
      tax_class: taxClassOf(context, row, parent),
      image_url: row === parent ? undefined : urlsAt(context, row, "images")[0],
    },
  ];
}

function skipReason(main: Row, variations: readonly Row[]): string | undefined {
  const other = typesOf(main).find((type) => !SOLD_TYPES.has(type));
  if (other) return OTHER_TYPES.get(other) ?? `Products of type ${quoted(other)} are not supported.`;
  if (!textAt(main, "title")) return "The product has no name.";
  if (typesOf(main).includes("variable") && variations.length === 0) return "Its variations are not in the file.";
  return undefined;
}

function productOf(rows: readonly [Row, ...Row[]], context: ReadContext): DraftProduct | undefined {
  const variations = rows.filter(isVariation);
  const [main, ...repeats] = rows.filter((row) => !isVariation(row));
  const reason = main ? skipReason(main, variations) : "Its parent product is not in the file.";
  if (!main || reason) {
    for (const row of rows) context.skip(row.number, reason ?? "");
    return undefined;
  }
  for (const row of repeats) context.skip(row.number, `It repeats the product in row ${main.number}.`);
  const title = unescaped(textAt(main, "title") ?? "");
  const id = ownId(main) ?? slugOf(title);
  const html = [main.cells.summary, main.cells.description].map((cell) => String(cell ?? ""));
  // A simple product's attributes are not choices, but buyers search by them.
  const traits =
    variations.length > 0 ? [] : optionsAt(context, main, main).flatMap(({ label }) => label.split(LIST_SEPARATOR));
  return {
    id,
    title,
    description: [
      ...new Set(html.map((text) => plainText(text.replace(/(?<!\\)\\n/g, "\n").replaceAll("\\\\n", "\\n")))),
    ]
      .filter(Boolean)
      .join("\n"),
    brand: listAt(main, "brand", LIST_SEPARATOR).map(unescaped)[0],
    categories: listAt(main, "categories", LIST_SEPARATOR).map(unescaped),
    tags: [...listAt(main, "tags", LIST_SEPARATOR), ...traits].map(unescaped),
    images: urlsAt(context, main, "images").map((url) => ({ url })),
    hidden: isPublished(context, main, "published") === false || isListed(context, main, "visibility") === false,
    variants: (variations.length > 0 ? variations : [main]).flatMap((row) => variantOf(context, row, main, id)),
  };
}

/** The CSV of WooCommerce's own exporter. A variation names its parent as `id:44` or by SKU. */
export const woocommerce: Format = {
  name: "woocommerce",
  headers: WOOCOMMERCE_HEADERS,
  required: ["title", "price"],
  decimal: ".",
  recognises: (columns) =>
    columns.has("type") &&
    (["parent", "visibility", "option1_value"].some((field) => columns.has(field)) ||
      (columns.has("price") && ["published", "in_stock", "sale_price"].some((field) => columns.has(field)))),
  groupOf(row) {
    if (isVariation(row)) return { key: numericCodeAt(row, "parent")?.replace(/^id: */i, "id:") ?? "" };
    const id = numericCodeAt(row, "id");
    const sku = numericCodeAt(row, "sku");
    return id ? { key: `id:${id}`, alias: sku } : { key: sku ?? `row:${row.number}` };
  },
  productOf,
};
