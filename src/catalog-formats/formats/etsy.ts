import { pricesAt } from "../cells/amounts.ts";
import { combinationsOf } from "../cells/choices.ts";
import { slugOf, variantIdOf, withinIdLength } from "../cells/ids.ts";
import { sharedAmong, stockAt } from "../cells/stock.ts";
import { oneLine, plainText } from "../cells/text.ts";
import { codeAt, listAt, textAt, urlsAt } from "../cells/values.ts";
import type { DraftProduct, Evidence, ProductFormat, ReadContext, Row, Rows } from "../format.ts";

/** Etsy translates its headers and keeps their order. */
const LAYOUT = [
  ..."title description price currency stock tags tags".split(" "),
  ...Array.from({ length: 10 }, () => "images"),
  ..."option1_type option1_name option1_value option2_type option2_name option2_value sku".split(" "),
];
/** Etsy puts no space after the commas of a list, so one with a space belongs to its value. */
const SEPARATOR = /,(?! )/;

function fieldOf(index: number, { names, sample }: Pick<Evidence, "names" | "sample">): string | undefined {
  const pictured = sample.some((cells) => String(cells[7]).includes("etsystatic.com"));
  return pictured && names.length === LAYOUT.length && /\D10$/.test(names[16] ?? "") ? LAYOUT[index] : undefined;
}

function unescaped(text: string): string {
  return oneLine(plainText(text.replaceAll("<", "&lt;")));
}

/** The file has no id, and listings may share a title. The number of the first picture tells those apart. */
function idOf(row: Row, title: string, namesake: number | undefined): string {
  const picture = /\/(\d+)\/il_/.exec(String(row.cells.images))?.[1];
  const suffix = namesake === undefined ? "" : `-${"twin" in row.cells || !picture ? namesake + 1 : picture}`;
  return codeAt(row, "id") ?? withinIdLength(slugOf(title) + suffix);
}

function split(rows: Rows): Rows[] {
  const pictures = Map.groupBy(rows, (row) => listAt(row, "images", /\n/)[0]);
  const isTwin = (row: Row): boolean => pictures.get(listAt(row, "images", /\n/)[0])?.length !== 1;
  return rows.map((row) => [isTwin(row) ? { ...row, cells: { ...row.cells, twin: 1 } } : row]);
}

function productOf([row]: Rows, context: ReadContext, namesake?: number): DraftProduct | undefined {
  const title = unescaped(textAt(row, "title") ?? "");
  if (!title) return void context.skip(row.number, "It has no title.");
  const prices = pricesAt(context, row);
  if (!prices) return undefined;
  const id = idOf(row, title, namesake);
  const ways = combinationsOf(
    row,
    [1, 2, 3].map((number) => ({
      name: unescaped(textAt(row, `option${number}_name`) ?? textAt(row, `option${number}_type`) ?? `Option ${number}`),
      labels: listAt(row, `option${number}_value`, SEPARATOR).map(unescaped),
    })),
  );
  const skus = listAt(row, "sku");
  if (ways.length > 1) {
    context.warn(
      row.number,
      "Etsy exports only the listing's price and stock. Every variation has that price and draws on that stock, so correct any that cost more or are not offered.",
    );
  }
  if (skus.length > 1)
    context.warn(row.number, "The file does not say which SKU is which variation's, so they were left out.");
  const stock = sharedAmong(ways.length, stockAt(context, row));
  return {
    id,
    title,
    description: plainText(String(row.cells.description ?? "")),
    tags: listAt(row, "tags").map((tag) => unescaped(tag.replaceAll("_", " "))),
    images: urlsAt(context, row, "images").map((url) => ({ url })),
    variants: ways.map((options) => ({
      row: row.number,
      id: variantIdOf(id, options),
      options,
      ...prices,
      ...stock,
      sku: skus.length === 1 ? codeAt(row, "sku") : undefined,
    })),
  };
}

/** Etsy's download of the listings that are for sale: a row for each, with its variations as lists. */
export const etsy: ProductFormat = {
  name: "etsy",
  headers: {
    id: "LISTING_ID",
    title: "TITLE|TITEL",
    description: "DESCRIPTION|BESCHREIBUNG",
    price: "PRICE|PREIS",
    sale_price: "",
    currency: "CURRENCY_CODE|WÄHRUNGSCODE",
    stock: "QUANTITY|STÜCKZAHL",
    tags: "TAGS|MATERIALS|MATERIALIEN",
    images: "IMAGE#|BILD#",
    "option#_type": "VARIATION # TYPE|VARIATIONSTYP #",
    "option#_name": "VARIATION # NAME|VARIATIONSNAME #",
    "option#_value": "VARIATION # VALUES|VARIATIONSWERT #",
    sku: "SKU|BESTANDSEINHEIT",
    gift_card: "Gift card",
  },
  required: ["title", "price"],
  decimal: ".",
  fieldOf,
  recognises: ({ columns }) => columns.has("option1_value") && (columns.has("currency") || columns.has("option1_type")),
  groupOf: (row) => ({ key: codeAt(row, "id") ?? unescaped(textAt(row, "title") ?? "").toLowerCase() }),
  split,
  productOf,
};
