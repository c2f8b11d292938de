import type { SelectedOption } from "../../../contracts/shopping/catalog.ts";
import { gramsAt, pricesAt } from "../cells/amounts.ts";
import { slugOf, variantIdOf } from "../cells/ids.ts";
import { datedSaleIsOn } from "../cells/sale-dates.ts";
import { countAt, stockAt } from "../cells/stock.ts";
import { oneLine, plainText } from "../cells/text.ts";
import { barcodeAt, listAt, numericCodeAt, optionsAt, taxClassAt, textAt, urlsAt, yesOrNo } from "../cells/values.ts";
import {
  type DraftProduct,
  type DraftVariant,
  ImportError,
  type ProductFormat,
  quoted,
  type ReadContext,
  type Row,
  type Rows,
} from "../format.ts";
import { WOOCOMMERCE_HEADERS } from "./woocommerce-headers.ts";
import { fieldOf, likelyField, recognises, UNUSED } from "./woocommerce-layout.ts";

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
  if (!("type" in row.cells) && "parent" in row.cells) return ["variation"];
  return listAt(row, "type").map((type) => type.normalize("NFKC").toLowerCase().replace(/\.$/, ""));
}

function isVariation(row: Row): boolean {
  return typesOf(row).includes("variation");
}

function mayBeParent(row: Row): boolean {
  return !typesOf(row).some((type) => type === "simple" || OTHER_TYPES.has(type));
}

function isNamedAfter(variation: Row, parent: Row): boolean {
  return `${textAt(variation, "title")} - `.startsWith(`${textAt(parent, "title")} - `);
}

/** WordPress keeps names with `&amp;` in them. */
function unescaped(text: string): string {
  return oneLine(plainText(text.replaceAll("\\,", ",").replaceAll("<", "&lt;")));
}

function ownId(row: Row): string | undefined {
  return numericCodeAt(row, "id") ?? numericCodeAt(row, "sku");
}

function stockOf(
  context: ReadContext,
  row: Row,
  parent: Row,
): Pick<DraftVariant, "stock" | "unknown" | "shared_stock" | "backorder"> {
  const onBackorder = /backorder/i.test(textAt(row, "in_stock") ?? "");
  const inStock = !onBackorder && isInStock(context, row, "in_stock");
  const { stock: cell = "parent", ...others } = row.cells;
  const shared = row !== parent && cell === "parent" ? countAt(context, parent) : undefined;
  const backorder = onBackorder || allowsBackorder(context, shared === undefined ? row : parent, "backorder");
  if (shared !== undefined && (inStock !== false || shared <= 0))
    return { stock: shared, shared_stock: true, backorder };
  return { ...stockAt(context, cell === "parent" ? { ...row, cells: others } : row, inStock), backorder };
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

/** Without the attributes' columns, a variation's name still ends in its values, as in "Tee - Red". */
function optionsOf(context: ReadContext, row: Row, parent: Row): SelectedOption[] {
  if (context.columns.has("option1_value")) return optionsAt(context, row, parent);
  const label = isNamedAfter(row, parent) && textAt(row, "title")?.slice(`${textAt(parent, "title")} - `.length);
  return label ? [{ name: "Option", label }] : [];
}

function variantOf(context: ReadContext, row: Row, parent: Row, productId: string): DraftVariant[] {
  const prices = pricesAt(context, row, () => datedSaleIsOn(context, row));
  if (!prices) return [];
  const options = (row === parent ? [] : optionsOf(context, row, parent)).map(({ name, label }) => ({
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
  const [main, ...repeats] = rows.filter((row) => !isVariation(row));
  const variations = rows.filter(isVariation);
  if (variations[0] && !context.columns.has("parent")) {
    throw new ImportError(
      `Row ${variations[0].number} is a variation, and no column names its parent. Export all columns, or pass --map "COLUMN=parent".`,
    );
  }
  const reason = main ? skipReason(main, variations) : "Its parent product is not in the file.";
  if (!main || reason) {
    for (const row of rows) context.skip(row.number, reason ?? "");
    return undefined;
  }
  for (const row of repeats) context.skip(row.number, `It repeats the product in row ${main.number}.`);
  if (!mayBeParent(main))
    for (const row of variations.splice(0))
      context.skip(row.number, `Its parent, in row ${main.number}, is not a variable product.`);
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

function parentKeyOf(row: Row): string {
  const parent = numericCodeAt(row, "parent");
  return parent === undefined ? "" : /^id:/i.test(parent) ? parent.replace(/^id: */i, "id:") : `sku:${parent}`;
}

/** Variable products that share a SKU stay together, until `split` sees whose each variation is. */
function groupOf(row: Row): { key: string; alias?: string | undefined } {
  if (isVariation(row)) return { key: parentKeyOf(row) };
  const id = numericCodeAt(row, "id");
  const sku = numericCodeAt(row, "sku");
  if (sku && mayBeParent(row)) return { key: `sku:${sku}`, alias: id && `id:${id}` };
  return { key: id ? `id:${id}` : sku ? `simple:${sku}` : "" };
}

function split(rows: Rows): Rows[] {
  const products = Map.groupBy(
    rows.filter((row) => !isVariation(row)),
    (row) => numericCodeAt(row, "id") ?? textAt(row, "title"),
  );
  if (products.size < 2) return [rows];
  const parts = [...products.values()].flatMap(([main, ...repeats]): [Row, ...Row[]][] =>
    main ? [[main, ...repeats]] : [],
  );
  for (const row of rows.filter(isVariation)) {
    const key = parentKeyOf(row);
    const [part, other] = parts.filter(([main]) =>
      key.startsWith("id:") ? key === `id:${numericCodeAt(main, "id")}` : isNamedAfter(row, main),
    );
    if (!part || other) {
      throw new ImportError(
        `Row ${row.number}: its parent could be any of rows ${parts.map(([main]) => main.number).join(", ")}, which share a SKU. Give each product its own SKU, or write the parent's ID, as in id:44.`,
      );
    }
    part.push(row);
  }
  return parts;
}

/** The CSV of WooCommerce's own exporter. A variation names its parent as `id:44` or by SKU. */
export const woocommerce: ProductFormat = {
  name: "woocommerce",
  headers: WOOCOMMERCE_HEADERS,
  required: ["title", "price"],
  decimal: ".",
  unused: UNUSED,
  fieldOf,
  likelyField,
  recognises,
  groupOf,
  split,
  productOf,
};
