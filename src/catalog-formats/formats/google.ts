import type { SelectedOption } from "../../../contracts/shopping/catalog.ts";
import { gramsAt, pricesAt } from "../cells/amounts.ts";
import { saleIsOn } from "../cells/sale-dates.ts";
import { type DraftStock, stockAt } from "../cells/stock.ts";
import { plainText } from "../cells/text.ts";
import { barcodeAt, codeAt, keywords, listAt, optionsAt, taxClassAt, textAt, urlsAt } from "../cells/values.ts";
import { standingAt } from "../cells/visibility.ts";
import { IN_STOCK, NO, SOLD_OUT, YES } from "../cells/words.ts";
import type { DraftProduct, DraftVariant, Evidence, ProductFormat, ReadContext, Row } from "../format.ts";
import { matchColumn } from "../tables/columns.ts";
import { spreadsheet } from "./spreadsheet.ts";

const availabilityAt = keywords([
  ["in_stock", `${IN_STOCK}|${YES}`],
  ["out_of_stock", `${SOLD_OUT}|${NO}`],
  ["later", "preorder|backorder|available for order|build to order"],
]);
const CHOICES = { color: "Color", size: "Size", material: "Material", pattern: "Pattern" };
/** Feeds put these on every item, so they are options only where they tell a product's items apart. */
const AUDIENCES = { gender: "Gender", age_group: "Age group" };

function valuesAt(row: Row, names: readonly [field: string, name: string][]): SelectedOption[] {
  return names.flatMap(([field, name]) => {
    const label = textAt(row, field);
    return label ? [{ name, label }] : [];
  });
}

function optionFields(items: readonly Row[]): [field: string, name: string][] {
  const kinds = (fields: readonly [string, string][]): number =>
    new Set(items.map((row) => JSON.stringify(valuesAt(row, fields)))).size;
  const fields = [...Object.entries(CHOICES), ...Object.entries(AUDIENCES).filter((field) => kinds([field]) > 1)];
  const titled: [string, string][] = [...fields, ["title", "Style"]];
  return kinds(titled) > kinds(fields) ? titled : fields;
}

/** Feeds often end each title with its variant, as in "Tee - Red". The product's title is the words that they share. */
function sharedTitle(items: readonly Row[]): string {
  const [first = [], ...others] = items.map((row) => (textAt(row, "title") ?? "").split(" "));
  const differs = first.findIndex((word, index) => others.some((words) => words[index] !== word));
  if (differs <= 0) return first.join(" ");
  return (
    first
      .slice(0, differs)
      .join(" ")
      .replace(/ ?\([^)]*$|[ ,:|/–—-]{1,4}$/, "") || first.join(" ")
  );
}

/** The item's `variant_option`s. XML has an element for each, and a table one cell, as in `Size:M,Fit:Slim`. */
function statedOptions(context: ReadContext, row: Row): SelectedOption[] {
  const listed = listAt(row, "options", /\n|,(?=[^,:]+:)/).map((pair, index) => {
    const [, name = `Option ${index + 1}`, label = pair] = /^"?(.+?)"? ?: ?"?(.+?)"?$/.exec(pair) ?? [];
    return { name, label };
  });
  return [...optionsAt(context, row, row), ...listed];
}

function stockOf(context: ReadContext, row: Row, inStock: boolean | undefined): DraftStock {
  if (inStock !== false) return stockAt(context, row, inStock);
  return "stock" in row.cells ? { stock: 0 } : { stock: 0, unknown: "count" };
}

function variantOf(context: ReadContext, row: Row, options: SelectedOption[]): DraftVariant[] {
  const dates = textAt(row, "sale_dates")?.split("/") ?? [];
  const date = (index: number) => ({ field: "sale_dates", text: dates[index] });
  const prices = pricesAt(context, row, () => saleIsOn(context, row, date(0), date(1)));
  if (!prices) return [];
  const availability = availabilityAt(context, row, "availability");
  const { hidden, inStock } = standingAt(context, row);
  return [
    {
      row: row.number,
      id: textAt(row, "checkout_id") ?? codeAt(row, "id") ?? "",
      options,
      ...prices,
      ...stockOf(context, row, inStock !== false && (availability ? availability === "in_stock" : inStock)),
      hidden,
      backorder: availability === "later",
      sku: codeAt(row, "sku"),
      barcode: barcodeAt(context, row),
      grams: gramsAt(context, row),
      tax_class: taxClassAt(row),
      image_url: "group" in row.cells ? urlsAt(context, row, "image")[0] : undefined,
    },
  ];
}

function groupOf(row: Row): { key: string } {
  return { key: codeAt(row, "group") ?? textAt(row, "checkout_id") ?? codeAt(row, "id") ?? "" };
}

function productOf(rows: readonly [Row, ...Row[]], context: ReadContext): DraftProduct | undefined {
  const items = rows.filter((row) => {
    const lacks = ["id", "title"].find((field) => !textAt(row, field));
    if (lacks) context.skip(row.number, `It has no ${lacks}.`);
    return !lacks;
  });
  const [main] = items;
  if (!main) return undefined;
  const grouped = items.some((row) => "group" in row.cells);
  const fields = grouped ? optionFields(items) : [];
  return {
    id: groupOf(main).key,
    title: grouped ? (textAt(main, "group_title") ?? sharedTitle(items)) : (textAt(main, "title") ?? ""),
    description: plainText(String(main.cells.description ?? "")),
    brand: textAt(main, "brand"),
    url: urlsAt(context, main, "url")[0],
    categories: [
      ...listAt(main, "categories", /\n/),
      // The taxonomy may be given by number, which means nothing to a buyer.
      ...listAt(main, "google_category", /\n/).filter((category) => !/^\d+$/.test(category)),
    ],
    tags: grouped ? [] : valuesAt(main, Object.entries(CHOICES)).map(({ label }) => label),
    images: ["image", "images"].flatMap((field) => urlsAt(context, main, field)).map((url) => ({ url })),
    variants: items.flatMap((row) => {
      const stated = statedOptions(context, row);
      return variantOf(context, row, stated.length > 0 ? stated : valuesAt(row, fields));
    }),
  };
}

/** A plain sheet may have an `id` and an `availability` too. Then the format that knows more of its columns has it. */
function recognises({ names, fields, columns }: Evidence): boolean {
  if (!columns.has("id")) return false;
  if (columns.has("group") || columns.has("google_category")) return true;
  if (!columns.has("availability")) return false;
  const linked = /link/i.test(columns.get("image")?.header ?? "") && columns.has("url");
  return linked || fields.filter(Boolean).length >= names.filter((name) => matchColumn(spreadsheet, name, [])).length;
}

/** A Google Merchant Center feed, or one for Meta, which follows it. Its ids are kept as they are, since agents that read the feed will send them. */
export const google: ProductFormat = {
  name: "google",
  headers: {
    id: "id",
    checkout_id: "merchant_item_id",
    group: "item_group_id",
    group_title: "item_group_title",
    options: "variant_option|variant_option(name:value)",
    status: "status",
    published: "visibility",
    hidden: "",
    list_price: "",
    on_sale: "",
    title: "title",
    description: "description|summary",
    url: "link|url",
    image: "image_link|image|image url",
    images: "additional_image_link",
    availability: "availability",
    stock: "quantity|sell_on_google_quantity|quantity_to_sell_on_facebook|inventory|stock|qty",
    price: "price",
    currency: "currency",
    sale_price: "sale_price",
    sale_dates: "sale_price_effective_date",
    brand: "brand",
    gift_card: "gift_card",
    barcode: "gtin",
    sku: "sku|mpn",
    categories: "product_type|category",
    google_category: "google_product_category",
    tax_class: "tax_category",
    weight: "shipping_weight|product_weight|weight",
    color: "color|colour",
    size: "size",
    material: "material",
    pattern: "pattern",
    gender: "gender",
    age_group: "age_group",
  },
  required: ["id", "title", "price"],
  decimal: ".",
  unused:
    /^(custom.?(label|number)|availability.?date|promotion.?id|loyalty|member|pickup|shipping|unit.?pricing|(in|ex)cluded|native|consumer|product.?(detail|highlight)|condition)/i,
  handmade: true,
  recognises,
  groupOf,
  productOf,
};
