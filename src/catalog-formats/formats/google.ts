import type { SelectedOption } from "../../../contracts/shopping/catalog.ts";
import { countAt, gramsAt, pricesAt } from "../cells/amounts.ts";
import { saleIsOn } from "../cells/sale-dates.ts";
import { plainText } from "../cells/text.ts";
import { barcodeAt, codeAt, keywords, listAt, taxClassAt, textAt, urlsAt } from "../cells/values.ts";
import type { DraftProduct, DraftVariant, Format, ReadContext, Row } from "../format.ts";

const availabilityAt = keywords([
  ["in_stock", "in stock|limited availability"],
  ["out_of_stock", "out of stock|discontinued"],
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

function variantOf(context: ReadContext, row: Row, options: SelectedOption[]): DraftVariant[] {
  const dates = textAt(row, "sale_dates")?.split("/") ?? [];
  const date = (index: number) => ({ field: "sale_dates", text: dates[index] });
  const prices = pricesAt(context, row, () => saleIsOn(context, row, date(0), date(1)));
  if (!prices) return [];
  const availability = availabilityAt(context, row, "availability") ?? "in_stock";
  return [
    {
      row: row.number,
      id: codeAt(row, "id") ?? "",
      options,
      ...prices,
      stock: availability === "in_stock" ? countAt(context, row) : 0,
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
  return { key: codeAt(row, "group") ?? codeAt(row, "id") ?? "" };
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
    title: grouped ? sharedTitle(items) : (textAt(main, "title") ?? ""),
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
    variants: items.flatMap((row) => variantOf(context, row, valuesAt(row, fields))),
  };
}

/** A Google Merchant Center feed. Its ids are kept as they are, since agents that read the feed will send them. */
export const google: Format = {
  name: "google",
  headers: {
    id: "id",
    group: "item_group_id",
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
  recognises: (columns) =>
    columns.has("id") && ["group", "availability", "google_category"].some((field) => columns.has(field)),
  groupOf,
  productOf,
};
