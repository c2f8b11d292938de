import type { SelectedOption } from "../../../contracts/shopping/catalog.ts";
import { gramsAt, type Prices, pricesAt } from "../cells/amounts.ts";
import { slugOf, variantIdOf, withinIdLength } from "../cells/ids.ts";
import { sharedAmong, stockAt } from "../cells/stock.ts";
import { oneLine, plainText } from "../cells/text.ts";
import { barcodeAt, codeAt, flagAt, keywords, listAt, numericCodeAt, textAt, urlsAt } from "../cells/values.ts";
import { isShown } from "../cells/visibility.ts";
import { NO, wordKey, YES } from "../cells/words.ts";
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

const trackingAt = keywords([
  ["none", `none|${NO}`],
  ["product", `product|by product|${YES}`],
  ["variant", "variant|by option|by sku|sku"],
]);
const KINDS = /^(product|variant|sku|rule|image|video)$/;

function kindOf(row: Row): string {
  return wordKey(row.cells.kind ?? "product");
}

/** `Type=Swatch|Name=Color|Value=Red[#f00]`, one straight after another. The legacy export has `[CS]Color=Red:#f00,…`. */
function optionsOf(row: Row): SelectedOption[] {
  const pairs =
    kindOf(row) === "sku"
      ? String(row.cells.title ?? "").matchAll(
          /\[[A-Z]+\]([^=]+)=(.+?)(?::(?:#|https?:|attribute_).*?)?(?=,\[[A-Z]+\]|$)/gs,
        )
      : String(row.cells.options ?? "").matchAll(
          /Name=(.+?)\|Value=(.+?)(?:\[(?:#|https?:)[^\]]*\])?\s*(?=Type=\w+\||$)/gs,
        );
  return [...pairs].map(([, name = "", label = ""]) => ({ name: oneLine(name), label: oneLine(label) }));
}

/** A variant with no price of its own has its product's. BigCommerce writes 0 for no sale. */
function pricesOf(context: ReadContext, row: Row, main: Row): Prices | undefined {
  const stated = (each: Row, field: string): boolean => /[1-9]/.test(String(each.cells[field] ?? ""));
  const own = "price" in row.cells;
  if (own && stated(main, "sale_price") && !stated(row, "sale_price"))
    context.warn(row.number, "The variant has a price of its own, so its product's sale price was not applied.");
  const cells: Row["cells"] = {};
  for (const field of ["price", "sale_price", "list_price"]) {
    const cell = (own || stated(row, field) ? row : main).cells[field];
    if (cell !== undefined) cells[field] = typeof cell === "string" ? cell.replace(/^\[FIXED\]/, "") : cell;
  }
  return pricesAt(context, { number: row.number, cells });
}

function variantOf(context: ReadContext, row: Row, main: Row, productId: string, variants: number): DraftVariant[] {
  const prices = pricesOf(context, row, main);
  if (!prices) return [];
  const options = row === main ? [] : optionsOf(row);
  const tracking = trackingAt(context, main, "tracker");
  const ownId = numericCodeAt(row, "id");
  return [
    {
      row: row.number,
      // Products and variants are numbered apart, so a variant's number alone could be a product's.
      id: row !== main && ownId ? `${productId}-${ownId}` : variantIdOf(productId, options),
      options,
      ...prices,
      ...(tracking === "none"
        ? { stock: undefined }
        : tracking === "product"
          ? sharedAmong(variants, stockAt(context, main))
          : stockAt(context, row)),
      hidden:
        row !== main && (isShown(context, row, "published") === false || flagAt(context, row, "sellable") === false),
      sku: codeAt(row, "sku"),
      barcode: barcodeAt(context, row),
      grams: gramsAt(context, "weight" in row.cells ? row : main),
      digital: /^d(igital)?$/i.test(textAt(main, "type") ?? ""),
      image_url: urlsAt(context, row, "variant_image")[0],
    },
  ];
}

function checkRule(context: ReadContext, row: Row): void {
  const hides = isShown(context, row, "published") === false || flagAt(context, row, "sellable") === false;
  if (!hides && !("price" in row.cells)) return;
  throw new ImportError(
    `Row ${row.number} is a rule that changes a price or what can be bought, and rules are not read. In BigCommerce, set that on the variants themselves, delete the rule and export again.`,
  );
}

function productIdOf(row: Row): string {
  return numericCodeAt(row, "id") ?? codeAt(row, "sku") ?? withinIdLength(slugOf(textAt(row, "title") ?? ""));
}

function productOf(rows: Rows, context: ReadContext): DraftProduct | undefined {
  const [main, ...others] = rows;
  const title = textAt(main, "title");
  if (kindOf(main) !== "product" || !title) {
    for (const row of rows) context.skip(row.number, "It follows no Product row that has a name.");
    return undefined;
  }
  for (const row of others) {
    if (kindOf(row) === "rule") checkRule(context, row);
    if (kindOf(row) === "product") context.skip(row.number, `It repeats the product in row ${main.number}.`);
    if (!KINDS.test(kindOf(row)))
      context.skip(row.number, `${quoted(kindOf(row))} is not a kind of row that BigCommerce writes.`);
  }
  const id = productIdOf(main);
  const variants = others.filter((row) => ["variant", "sku"].includes(kindOf(row)));
  if (variants.length === 0 && "option_set" in main.cells)
    context.warn(main.number, "It has options but no SKU rows, so buyers cannot choose. Give each choice a SKU.");
  return {
    id,
    title,
    description: plainText(String(main.cells.description ?? "")),
    brand: textAt(main, "brand"),
    categories: listAt(main, "categories", /[;\n]/).map((path) =>
      path.replace(/(?<!\\)\//g, " > ").replaceAll("\\/", "/"),
    ),
    tags: listAt(main, "tags"),
    images: rows
      .toSorted(
        (a, b) => Number(flagAt(context, b, "thumbnail") ?? false) - Number(flagAt(context, a, "thumbnail") ?? false),
      )
      .flatMap((row) => urlsAt(context, row, "images").map((url) => ({ url, alt: textAt(row, "image_alt") }))),
    hidden: isShown(context, main, "published") === false || flagAt(context, main, "sellable") === false,
    variants: (variants.length > 0 ? variants : [main]).flatMap((row) =>
      variantOf(context, row, main, id, variants.length),
    ),
  };
}

/** BigCommerce's product CSV, present or legacy. A product's variants and images follow it, in rows of their own. */
export const bigcommerce: ProductFormat = {
  name: "bigcommerce",
  headers: {
    kind: "Item|Item Type",
    id: "ID|Product ID",
    title: "Name|Product Name",
    type: "Type|Product Type",
    sku: "SKU|Product Code/SKU",
    options: "Options",
    option_set: "Option Set",
    tracker: "Inventory Tracking|Track Inventory",
    stock: "Current Stock|Current Stock Level|Stock Level",
    price: "Price",
    list_price: "Retail Price",
    sale_price: "Sale Price",
    brand: "Brand Name",
    categories: "Category",
    description: "Description|Product Description",
    tags: "Search Keywords",
    barcode: "UPC/EAN|Product UPC/EAN",
    weight: "Weight|Product Weight",
    published: "Is Visible|Product Visible?",
    sellable: "Allow Purchases?",
    gift_card: "Gift card",
    images: "Internal Image URL (Export)|Image URL (Import)|Product Image URL - #|Product Image File - #",
    image_alt: "Image Description",
    thumbnail: "Image is Thumbnail",
    variant_image: "Variant Image URL",
  },
  required: ["title", "price"],
  decimal: ".",
  unused: /^(low.?stock|product.?(availability|image)|show.?product|event|gps|myob|stop|(min|max)imum|custom)/i,
  recognises: ({ fields, sample }) => {
    const kinds = sample.map((cells) => wordKey(cells[fields.indexOf("kind")] ?? "")).filter(Boolean);
    return (
      fields.includes("title") &&
      kinds.includes("product") &&
      kinds.filter((kind) => KINDS.test(kind)).length > kinds.length / 2
    );
  },
  groupOf: (row, previousKey) => ({ key: kindOf(row) === "product" ? productIdOf(row) : previousKey }),
  productOf,
};
