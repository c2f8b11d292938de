import type { SelectedOption } from "../../../contracts/shopping/catalog.ts";
import { gramsAt, pricesAt } from "../cells/amounts.ts";
import { datedSaleIsOn } from "../cells/sale-dates.ts";
import { type DraftStock, inStockAt, stockAt } from "../cells/stock.ts";
import { oneLine, plainText } from "../cells/text.ts";
import { codeAt, flagAt, listAt, taxClassAt, textAt, webUrl, yesOrNo } from "../cells/values.ts";
import {
  type DraftProduct,
  type DraftVariant,
  type ProductFormat,
  quoted,
  type ReadContext,
  type Row,
  type Rows,
} from "../format.ts";

const isEnabled = yesOrNo("enabled", "2|disabled", false);
const isListed = yesOrNo("catalog, search|catalog|search|2|3|4", "not visible individually", false);
const allowsBackorder = yesOrNo("2", "off");
const SOLD_TYPES = ["simple", "virtual", "downloadable", "configurable"];
const VIEW_FIELDS = ["price", "sale_price", "published", "visibility"];

function typeOf(row: Row): string {
  return textAt(row, "type")?.toLowerCase() ?? "simple";
}

/** `sku=T-S,size=S,color=Red` as a map. A value may hold a comma. */
function pairsOf(text: string): Map<string, string> {
  const pairs = text.split(/,(?=\w+=)/).map((pair) => /^(\w+)=(.*)$/.exec(oneLine(pair)));
  return new Map(pairs.flatMap((pair) => (pair ? [[pair[1] ?? "", pair[2] ?? ""]] : [])));
}

/** A configurable product stands for itself and for a link to each of its variants, whose rows may be anywhere. */
function expand(row: Row): Row[] {
  const links = listAt(row, "options", /\|(?=sku=)/).map((link) => ({
    number: row.number,
    cells: { link, parent: codeAt(row, "sku") ?? "" },
  }));
  return [row, ...links];
}

function linkedSku(row: Row): string | undefined {
  return pairsOf(String(row.cells.link ?? "")).get("sku");
}

function optionsOf(link: Row, main: Row): SelectedOption[] {
  const labels = pairsOf(textAt(main, "option_labels") ?? "");
  return [...pairsOf(String(link.cells.link))]
    .filter(([code]) => !["sku", "price", "image", "default"].includes(code))
    .map(([code, label]) => ({
      name: labels.get(code) || code.replaceAll("_", " ").replace(/^./, (letter) => letter.toUpperCase()),
      label,
    }));
}

function stockOf(context: ReadContext, row: Row): DraftStock {
  // Rows made for an import often say 0 here, and leave the matter to the shop's setting.
  if (flagAt(context, row, "tracker") === false && !flagAt(context, row, "default_tracker"))
    return { stock: undefined };
  const inStock = inStockAt(context, row);
  return inStock === false && context.columns.has("stock") ? { stock: 0 } : stockAt(context, row, inStock);
}

function variantOf(context: ReadContext, row: Row, options: SelectedOption[]): DraftVariant[] {
  const prices = pricesAt(context, row, () => datedSaleIsOn(context, row));
  if (!prices) return [];
  const taxClass = taxClassAt(row);
  return [
    {
      row: row.number,
      id: codeAt(row, "sku") ?? "",
      options,
      ...prices,
      ...stockOf(context, row),
      backorder: allowsBackorder(context, row, "backorder"),
      hidden: isEnabled(context, row, "published") === false,
      sku: codeAt(row, "sku"),
      grams: gramsAt(context, row),
      digital: typeOf(row) !== "simple",
      taxable: !/^(none|0)$/i.test(taxClass ?? ""),
      tax_class: /^(none|0|taxable goods)$/i.test(taxClass ?? "") ? undefined : taxClass,
    },
  ];
}

/** Each SKU's row for the default store view. A SKU that has none takes its first. */
function defaultRows(context: ReadContext, rows: Rows): Map<string | undefined, Row> {
  const defaults = new Map<string | undefined, Row>();
  const own = rows.filter((row) => !("link" in row.cells));
  for (const row of own.toSorted((a, b) => Number("view" in a.cells) - Number("view" in b.cells))) {
    const first = defaults.get(codeAt(row, "sku"));
    if (!first) defaults.set(codeAt(row, "sku"), row);
    else if (!("view" in row.cells)) context.skip(row.number, `It repeats the SKU of row ${first.number}.`);
    else if (VIEW_FIELDS.some((field) => field in row.cells && row.cells[field] !== first.cells[field]))
      context.warn(row.number, "A store view has its own price or visibility. The default view's was taken.");
  }
  return defaults;
}

function productOf(rows: Rows, context: ReadContext): DraftProduct | undefined {
  const links = rows.filter((row) => "link" in row.cells);
  const defaults = defaultRows(context, rows);
  const main = defaults.get(links[0] ? textAt(links[0], "parent") : codeAt(rows[0], "sku")) ?? rows[0];
  const [id, title] = [codeAt(main, "sku"), textAt(main, "title")];
  if (!id || !title) return void context.skip(main.number, "It has no SKU or no name.");
  if (!SOLD_TYPES.includes(typeOf(main)))
    return void context.skip(main.number, `Products of type ${quoted(typeOf(main))} are not supported.`);
  if (typeOf(main) === "configurable" && links.length === 0)
    return void context.skip(main.number, "It names no variations.");
  if ("custom_options" in main.cells)
    context.warn(main.number, "Its custom options are not read, so buyers cannot choose them.");
  const images = listAt(main, "images").flatMap((written) => webUrl(written) ?? []);
  if (images.length === 0 && "images" in main.cells)
    context.warn(main.number, "Magento exports pictures without their web address, so they were left out.");
  const linked = (link: Row): DraftVariant[] => {
    const row = defaults.get(linkedSku(link));
    if (!row)
      context.skip(
        link.number,
        `Its variation ${quoted(linkedSku(link) ?? "")} is not in the file, or is another product's.`,
      );
    return row ? variantOf(context, row, optionsOf(link, main)) : [];
  };
  return {
    id,
    title,
    description: [...new Set([main.cells.summary, main.cells.description].map((html) => plainText(String(html ?? ""))))]
      .filter(Boolean)
      .join("\n"),
    // A path starts at the shop's root category, which buyers never see.
    categories: listAt(main, "categories").map((path) =>
      path
        .split(/(?<!\\)\//)
        .slice(1)
        .join(" > ")
        .replaceAll("\\/", "/"),
    ),
    images: images.length > 0 ? images.map((url) => ({ url })) : undefined,
    hidden: isEnabled(context, main, "published") === false || isListed(context, main, "visibility") === false,
    variants: links.length > 0 ? links.flatMap(linked) : variantOf(context, main, []),
  };
}

/** The product CSV of Magento 2 and Adobe Commerce. */
export const magento: ProductFormat = {
  name: "magento",
  headers: {
    sku: "sku",
    view: "store_view_code",
    type: "product_type",
    categories: "categories",
    title: "name",
    description: "description",
    summary: "short_description",
    weight: "weight",
    published: "product_online",
    visibility: "visibility",
    tax_class: "tax_class_name",
    price: "price",
    sale_price: "special_price",
    sale_start: "special_price_from_date|special_from_date",
    sale_end: "special_price_to_date|special_to_date",
    images: "base_image|additional_images",
    stock: "qty",
    in_stock: "is_in_stock",
    tracker: "manage_stock",
    default_tracker: "use_config_manage_stock",
    backorder: "allow_backorders",
    options: "configurable_variations",
    option_labels: "configurable_variation_labels",
    custom_options: "custom_options",
    gift_card: "Gift card",
  },
  required: ["sku", "title", "price"],
  decimal: ".",
  unused:
    /qty|^(use.?config|notify|hide.?from|gift|map|msrp|display|deferred|bundle|custom|new|additional|is.?decimal)/i,
  recognises: ({ names, columns }) =>
    columns.has("sku") &&
    names.some((name) => /^(store.?view.?code|attribute.?set.?code|product.?online|_attribute_set)$/i.test(name)),
  refusal: ({ names }) =>
    names.includes("_attribute_set")
      ? "This is an export of Magento 1, which is not read. Import the shop's Google feed, or a spreadsheet with a title and a price."
      : undefined,
  expand,
  groupOf: (row) => ({ key: textAt(row, "parent") ?? codeAt(row, "sku") ?? "", alias: linkedSku(row) }),
  productOf,
};
