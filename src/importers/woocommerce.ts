import { countAt, gramsAt, pricesAt } from "./amounts.ts";
import { barcodeAt, listAt, optionsAt, serialAt, textAt, urlsAt, yesOrNo } from "./cells.ts";
import { type Draft, type DraftVariant, type Format, quoted, type Reading, type Row } from "./reading.ts";
import { saleIsOn } from "./sales.ts";
import { oneLine, plainText, slugOf, variantIdOf } from "./text.ts";
import { WOOCOMMERCE_HEADERS } from "./woocommerce-headers.ts";

const isPublished = yesOrNo("publish|published", "minus 1|2|draft|private|pending", false);
const isListed = yesOrNo("visible|catalog|search", "hidden");
const isTaxed = yesOrNo("taxable", "none|shipping");
const isInStock = yesOrNo("instock|backorder|onbackorder", "outofstock", false);
const sellsOn = yesOrNo("notify", "off");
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
  return serialAt(row, "id") ?? serialAt(row, "sku");
}

function stockOf(reading: Reading, row: Row, parent: Row): Pick<DraftVariant, "stock" | "backorder"> {
  const shared = row !== parent && (row.cells.stock ?? "parent") === "parent" ? countAt(reading, parent) : undefined;
  if (shared !== undefined && shared > 0) {
    reading.warn(row.number, "Variations cannot share their parent's stock. Give each its own, or it may oversell.");
  }
  const onBackorder = /backorder/i.test(textAt(row, "in_stock") ?? "");
  const none = onBackorder || isInStock(reading, row, "in_stock") === false || (shared !== undefined && shared <= 0);
  return {
    stock: countAt(reading, row) ?? (none ? 0 : undefined),
    backorder: onBackorder || sellsOn(reading, shared === undefined ? row : parent, "backorder"),
  };
}

function variantOf(reading: Reading, row: Row, parent: Row, productId: string): DraftVariant[] {
  const date = (field: string) => ({ field, text: textAt(row, field) });
  const prices = pricesAt(reading, row, () => saleIsOn(reading, row, date("sale_start"), date("sale_end")));
  if (!prices) return [];
  const options = (row === parent ? [] : optionsAt(reading, row, parent)).map(({ name, label }) => ({
    name: unescaped(name),
    label: unescaped(label),
  }));
  for (const field of Object.keys(row.cells)) {
    if (row === parent || !field.endsWith("_name") || field.replace("_name", "_value") in row.cells) continue;
    const name = quoted(textAt(row, field) ?? "");
    reading.warn(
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
      ...stockOf(reading, row, parent),
      hidden: row !== parent && isPublished(reading, row, "published") === false,
      sku: serialAt(row, "sku"),
      barcode: barcodeAt(reading, row),
      grams: gramsAt(reading, row) ?? (row === parent ? undefined : gramsAt(reading, parent)),
      digital: typesOf(row).includes("virtual"),
      taxable: isTaxed(reading, row, "taxable") ?? isTaxed(reading, parent, "taxable"),
      image_url: row === parent ? undefined : urlsAt(reading, row, "images")[0],
    },
  ];
}

function obstacleTo(main: Row, variations: readonly Row[]): string | undefined {
  const other = typesOf(main).find((type) => !SOLD_TYPES.has(type));
  if (other) return OTHER_TYPES.get(other) ?? `Products of type ${quoted(other)} are not supported.`;
  if (!textAt(main, "title")) return "The product has no name.";
  if (typesOf(main).includes("variable") && variations.length === 0) return "Its variations are not in the file.";
  return undefined;
}

function productOf(rows: readonly [Row, ...Row[]], reading: Reading): Draft | undefined {
  const variations = rows.filter(isVariation);
  const [main, ...repeats] = rows.filter((row) => !isVariation(row));
  const obstacle = main ? obstacleTo(main, variations) : "Its parent product is not in the file.";
  if (!main || obstacle) {
    for (const row of rows) reading.skip(row.number, obstacle ?? "");
    return undefined;
  }
  for (const row of repeats) reading.skip(row.number, `It repeats the product in row ${main.number}.`);
  const title = unescaped(textAt(main, "title") ?? "");
  const id = ownId(main) ?? slugOf(title);
  const html = [main.cells.summary, main.cells.description].map((cell) => String(cell ?? ""));
  // A simple product's attributes are not choices, but buyers search by them.
  const traits =
    variations.length > 0 ? [] : optionsAt(reading, main, main).flatMap(({ label }) => label.split(LIST_SEPARATOR));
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
    images: urlsAt(reading, main, "images").map((url) => ({ url })),
    hidden: isPublished(reading, main, "published") === false || isListed(reading, main, "visibility") === false,
    variants: (variations.length > 0 ? variations : [main]).flatMap((row) => variantOf(reading, row, main, id)),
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
    if (isVariation(row)) return { key: serialAt(row, "parent")?.replace(/^id: */i, "id:") ?? "" };
    const id = serialAt(row, "id");
    const sku = serialAt(row, "sku");
    return id ? { key: `id:${id}`, alias: sku } : { key: sku ?? `row:${row.number}` };
  },
  productOf,
};
