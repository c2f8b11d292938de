import type { SelectedOption } from "../../../contracts/shopping/catalog.ts";
import { gramsAt, pricesAt } from "../cells/amounts.ts";
import { slugOf, variantIdOf, withinIdLength } from "../cells/ids.ts";
import { datedSaleIsOn } from "../cells/sale-dates.ts";
import { inStockAt, stockAt } from "../cells/stock.ts";
import { plainText } from "../cells/text.ts";
import { barcodeAt, codeAt, flagAt, listAt, optionsAt, taxClassAt, textAt, urlsAt } from "../cells/values.ts";
import { standingAt } from "../cells/visibility.ts";
import type { DraftProduct, DraftVariant, ProductFormat, ReadContext, Row } from "../format.ts";
import { OPTION_PREFIX } from "../tables/columns.ts";
import { toldApart } from "./spreadsheet-twins.ts";

const CHOICES = new Map(Object.entries({ color: "Color", size: "Size", material: "Material", style: "Style" }));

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

function variantOf(
  context: ReadContext,
  row: Row,
  main: Row,
  idOf: (options: SelectedOption[]) => string,
): DraftVariant[] {
  const prices = pricesAt(context, row, () => datedSaleIsOn(context, row));
  if (!prices) return [];
  const options = optionsOf(context, row, main);
  const { hidden, inStock } = standingAt(context, row);
  return [
    {
      row: row.number,
      id: idOf(options),
      options,
      ...prices,
      ...stockAt(context, row, inStock === false ? false : (inStockAt(context, row) ?? inStock)),
      backorder: flagAt(context, row, "backorder"),
      hidden,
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

function productOf(written: readonly Row[], context: ReadContext): DraftProduct | undefined {
  const main = written.find((row) => textAt(row, "title"));
  if (!main) {
    for (const row of written) context.skip(row.number, "It has no title.");
    return undefined;
  }
  const id = groupOf(main).key;
  const rows = toldApart(context, written, (row) => JSON.stringify(optionsOf(context, row, main)));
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
export const spreadsheet: ProductFormat = {
  name: "spreadsheet",
  headers: {
    id: "id|variant id|item id|item number|item no|code|product code",
    group: "product id|group|group id|parent|parent id|handle",
    title: "title|name|product name|product title|product|item name|item|titel|produkt|nom|nombre|nome|naam",
    price: "price|unit price|retail price|selling price|regular price|preis|prix|precio|prezzo|preço|prijs",
    sale_price: "sale price|special price|discounted price|offer price|promo price|angebotspreis",
    on_sale: "",
    discount_percent: "discount percent|discount percentage|percent off",
    discount_amount: "discount amount",
    sale_start: "sale start|sale starts|sale start date",
    sale_end: "sale end|sale ends|sale end date",
    list_price: "list price|compare at price|was price|msrp|rrp|mrp|original price|old price",
    currency: "currency|currency code|währung|devise|moneda",
    stock:
      "stock|quantity|qty|inventory|stock quantity|inventory quantity|on hand|stock qty|stock level|current stock|quantity in stock|units in stock|bestand|lagerbestand|menge|quantité|cantidad",
    in_stock: "in stock|availability|available|stock status|is in stock|is available",
    sold_out: "sold out|out of stock",
    description: "description|product description|details|beschreibung|descripción|descrizione|descrição",
    images: "image|images|image url|image urls|image link|image #|photo|photo url|picture|bild|imagen",
    url: "url|link|product url",
    brand: "brand|vendor|manufacturer",
    categories: "category|categories|type|product type",
    tags: "tags|keywords",
    sku: "sku",
    barcode: "barcode|gtin|ean|upc|isbn",
    weight: "weight|grams",
    published: "published|active|visible|is active|is published|is visible|enabled|visibility",
    status: "status",
    hidden: "hidden|archived",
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
  handmade: true,
  recognises: () => true,
  groupOf,
  productOf,
};
