import type { SelectedOption } from "../../../contracts/shopping/catalog.ts";
import { countAt, gramsAt, pricesAt } from "../cells/amounts.ts";
import { slugOf, variantIdOf, withinIdLength } from "../cells/ids.ts";
import { plainText } from "../cells/text.ts";
import { barcodeAt, codeAt, flagAt, listAt, optionsAt, taxClassAt, textAt, urlsAt, yesOrNo } from "../cells/values.ts";
import type { DraftProduct, DraftVariant, Format, ReadContext, Row } from "../format.ts";
import { OPTION_PREFIX } from "../tables/columns.ts";

const isPublished = yesOrNo("active|published|visible|live", "draft|archived|hidden|inactive|unpublished", false);
const isInStock = yesOrNo("in stock|available", "out of stock|sold out|unavailable");
const CHOICES = new Map(Object.entries({ color: "Color", size: "Size", material: "Material", style: "Style" }));
const TOTAL = /^((grand |sub-?)?totals?|sum|summe|gesamt):?$/i;

function hasOptions({ cells }: Row): boolean {
  return Object.keys(cells).some((field) => CHOICES.has(field) || /^option(?!\d+_name)/.test(field));
}

/** Sorted by name, so that moving a column changes no id. */
function optionsOf(context: ReadContext, row: Row, main: Row): SelectedOption[] {
  const columns = Object.keys(row.cells).flatMap((field) => {
    const name = field.startsWith(OPTION_PREFIX) ? field.slice(OPTION_PREFIX.length) : CHOICES.get(field);
    const label = textAt(row, field);
    return name && label ? [{ name, label }] : [];
  });
  const listed = listAt(row, "options", /[;|\n]|,(?=[^,:=]+[:=])/).map((pair, index) => {
    const [, name, label] = /^(.+?) ?[:=] ?(.+)$/.exec(pair) ?? [];
    return name && label ? { name, label } : { name: index === 0 ? "Option" : `Option ${index + 1}`, label: pair };
  });
  return [...columns, ...listed, ...optionsAt(context, row, main)].sort((a, b) => a.name.localeCompare(b.name, "en"));
}

function ownId(row: Row): string | undefined {
  return codeAt(row, "id") ?? codeAt(row, "sku");
}

function groupOf(row: Row): { key: string } {
  const title = textAt(row, "title");
  const named = title && withinIdLength(slugOf(title));
  return { key: codeAt(row, "group") ?? (hasOptions(row) ? (named ?? ownId(row)) : (ownId(row) ?? named)) ?? "" };
}

function isTotal(row: Row): boolean {
  const words = Object.values(row.cells).filter((cell) => /\p{L}{3}/u.test(String(cell).replace(/\b[A-Z]{3}\b/, "")));
  return words.length === 1 && TOTAL.test(String(words[0]));
}

function variantOf(
  context: ReadContext,
  row: Row,
  main: Row,
  idOf: (options: SelectedOption[]) => string,
): DraftVariant[] {
  const prices = pricesAt(context, row);
  if (!prices) return [];
  const options = optionsOf(context, row, main);
  return [
    {
      row: row.number,
      id: idOf(options),
      options,
      ...prices,
      stock: countAt(context, row) ?? (isInStock(context, row, "in_stock") === false ? 0 : undefined),
      backorder: flagAt(context, row, "backorder"),
      hidden: flagAt(context, row, "hidden") || isPublished(context, row, "published") === false,
      sku: codeAt(row, "sku"),
      barcode: barcodeAt(context, row),
      grams: gramsAt(context, row, /^grams$/i.test(context.columns.get("weight")?.header ?? "") ? "g" : undefined),
      digital: flagAt(context, row, "digital"),
      taxable: flagAt(context, row, "taxable"),
      tax_class: taxClassAt("tax_class" in row.cells ? row : main),
      image_url: options.length > 0 ? urlsAt(context, row, "images")[0] : undefined,
    },
  ];
}

function productOf(rows: readonly [Row, ...Row[]], context: ReadContext): DraftProduct | undefined {
  const main = rows.find((row) => textAt(row, "title") && !isTotal(row));
  if (!main) {
    for (const row of rows) context.skip(row.number, isTotal(row) ? "It is a row of totals." : "It has no title.");
    return undefined;
  }
  const id = groupOf(main).key;
  const rowsWithId = Map.groupBy(rows, ownId);
  const first = (field: string): Row => rows.find((row) => field in row.cells) ?? main;
  return {
    id,
    title: textAt(main, "title") ?? "",
    description: plainText(String(first("description").cells.description ?? "")),
    brand: textAt(first("brand"), "brand"),
    url: urlsAt(context, first("url"), "url")[0],
    categories: listAt(first("categories"), "categories", /[;|\n]/),
    tags: listAt(first("tags"), "tags", /[,;|\n]/),
    images: rows.flatMap((row) => urlsAt(context, row, "images")).map((url) => ({ url })),
    variants: rows.flatMap((row) => {
      const own = ownId(row);
      // An id that several rows share is their product's, so the options tell them apart.
      const unique = rowsWithId.get(own)?.length === 1;
      return variantOf(context, row, main, (options) => (own && unique ? own : variantIdOf(own ?? id, options)));
    }),
  };
}

/** Any table with a title and a price. Rows that share a title and have options are one product's variants. */
export const spreadsheet: Format = {
  name: "spreadsheet",
  headers: {
    id: "id|variant id|item id|item number|item no|code|product code",
    group: "product id|group|group id|parent|parent id|handle",
    title: "title|name|product name|product title|product|item name|item|titel|produkt|nom|nombre|nome|naam",
    price: "price|unit price|retail price|selling price|regular price|preis|prix|precio|prezzo|preço|prijs",
    sale_price: "sale price",
    list_price: "list price|compare at price|was price|msrp|rrp",
    currency: "currency|currency code|währung|devise|moneda",
    stock: "stock|quantity|qty|inventory|stock quantity|inventory quantity|on hand|bestand|menge|quantité|cantidad",
    in_stock: "in stock|availability|available",
    description: "description|product description|details|beschreibung|descripción|descrizione|descrição",
    images: "image|images|image url|image urls|image link|image #|photo|photo url|picture|bild|imagen",
    url: "url|link|product url",
    brand: "brand|vendor|manufacturer",
    categories: "category|categories|type|product type",
    tags: "tags|keywords",
    sku: "sku",
    barcode: "barcode|gtin|ean|upc|isbn",
    weight: "weight|grams",
    published: "published|active|visible|status",
    hidden: "hidden",
    backorder: "backorder",
    digital: "digital",
    gift_card: "gift card|is gift card",
    taxable: "taxable",
    tax_class: "tax class|tax category|vat class|steuerklasse",
    color: "color|colour|farbe|couleur",
    size: "size|größe|taille|talla",
    material: "material",
    style: "style",
    option: "option|option #|variant|flavor|flavour|scent|finish",
    options: "options",
    "option#_name": "option # name",
    "option#_value": "option # value",
  },
  required: ["title", "price"],
  recognises: () => true,
  groupOf,
  productOf,
};
