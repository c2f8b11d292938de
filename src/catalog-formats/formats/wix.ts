import type { SelectedOption } from "../../../contracts/shopping/catalog.ts";
import { discounted, gramsAt, moneyAt, type Prices, pricesAt } from "../cells/amounts.ts";
import { type Choices, combinationsOf } from "../cells/choices.ts";
import { variantIdOf } from "../cells/ids.ts";
import { sharedAmong, stockAt } from "../cells/stock.ts";
import { plainText } from "../cells/text.ts";
import { barcodeAt, codeAt, flagAt, listAt, textAt, webUrl } from "../cells/values.ts";
import { isShown } from "../cells/visibility.ts";
import { wordKey } from "../cells/words.ts";
import {
  cellError,
  type DraftProduct,
  type DraftVariant,
  type ProductFormat,
  quoted,
  type ReadContext,
  type Row,
  type Rows,
} from "../format.ts";
import { mapFlag } from "../tables/columns.ts";

const MEDIA = "https://static.wixstatic.com/media/";
const OPTION_NUMBERS = [1, 2, 3, 4, 5, 6];
/** A swatch is written as `#b81616:Red` or `rgb(193,180,123):Cream`. */
const SWATCH = /^(#[\da-f]{3,8}|rgba?\([^)]*\)) ?: ?(?=.)/i;

function kindOf(row: Row): string {
  return wordKey(row.cells.kind ?? "product");
}

function choicesAt(row: Row, main: Row): (Choices & { number: number })[] {
  return OPTION_NUMBERS.map((number) => ({
    number,
    name: textAt(main, `option${number}_name`) ?? `Option ${number}`,
    labels: [`option${number}_value`, `choices${number}`]
      .flatMap((field) => listAt(row, field, row === main ? /;/ : /\n/))
      .map((label) => label.replace(SWATCH, "")),
  })).filter(({ labels }) => labels.length > 0);
}

/** The product's discount, under the field that says how it is counted. */
function discountOf(context: ReadContext, main: Row): Row {
  const value = main.cells.discount_amount ?? "";
  if (!/[1-9]/.test(String(value))) return { number: main.number, cells: {} };
  const mode = wordKey(main.cells.discount_mode ?? "");
  if (mode === "amount") return { number: main.number, cells: { discount_amount: value } };
  if (mode === "percent") return { number: main.number, cells: { discount_percent: `${value}%`.replace("%%", "%") } };
  throw cellError(context, main, "discount_amount", 'needs PERCENT or AMOUNT in "discountMode".');
}

/** The older catalog gives a variant a surcharge on its product's price, and the newer a price of its own. */
function pricesOf(context: ReadContext, row: Row, main: Row): Prices | undefined {
  const { discount_amount: _, ...cells } = "price" in row.cells ? row.cells : main.cells;
  const base = pricesAt(context, { number: row.number, cells });
  if (!base) return undefined;
  const surcharge = row === main ? 0 : (moneyAt(context, row, "surcharge", true) ?? 0);
  if (surcharge === "unreadable" || base.price + surcharge < 0)
    throw cellError(context, row, "surcharge", "is not a difference from the product's price. Correct it.");
  const regular = base.price + surcharge;
  const price = regular > 0 ? discounted(context, discountOf(context, main), regular) : undefined;
  return price === undefined ? { price: regular, list_price: base.list_price } : { price, list_price: regular };
}

function variantsOf(context: ReadContext, row: Row, main: Row, ways: SelectedOption[][]): DraftVariant[] {
  const prices = pricesOf(context, row, main);
  if (!prices) return [];
  const stock =
    "stock" in row.cells || row === main
      ? sharedAmong(ways.length, stockAt(context, row))
      : sharedAmong(2, stockAt(context, main));
  return ways.map((options) => ({
    row: row.number,
    id: variantIdOf(codeAt(main, "group") ?? "", options),
    options,
    ...prices,
    ...stock,
    backorder: flagAt(context, row, "backorder"),
    hidden: row !== main && isShown(context, row, "published") === false,
    sku: codeAt(row, "sku"),
    barcode: barcodeAt(context, row),
    grams: gramsAt(context, "weight" in row.cells ? row : main),
  }));
}

/** Wix keeps a product whose variants are not managed as one item, and notes the buyer's choices on the order. */
function unmanagedWays(context: ReadContext, main: Row): SelectedOption[][] {
  const options = choicesAt(main, main);
  const open = options.filter(({ number, labels }) => labels.length > 1 && !context.columns.has(`choices${number}`));
  if (open.length > 0) {
    const flags = OPTION_NUMBERS.filter((number) => open.some((option) => option.number === number)).map((number) =>
      mapFlag(context.columns.get(`option${number}_value`)?.header ?? "", `choices${number}`),
    );
    context.warn(
      main.number,
      `It has options but no Variant rows, so buyers cannot choose. For a variant of each choice, pass ${flags.join(" ")}.`,
    );
  }
  return combinationsOf(
    main,
    options.filter(({ number }) => context.columns.has(`choices${number}`)),
  );
}

function productOf(rows: Rows, context: ReadContext): DraftProduct | undefined {
  const [main, ...repeats] = rows.filter((row) => kindOf(row) === "product");
  const [id, title] = main ? [codeAt(main, "group"), textAt(main, "title")] : [];
  if (!main || !id || !title) {
    for (const row of rows) context.skip(row.number, "No Product row has its handle and a name.");
    return undefined;
  }
  for (const row of repeats) context.skip(row.number, `It repeats the handle of row ${main.number}.`);
  for (const row of rows.filter((each) => !["product", "variant", "media"].includes(kindOf(each))))
    context.skip(row.number, `${quoted(kindOf(row))} is not a kind of row that Wix writes.`);
  if (Object.keys(main.cells).some((field) => field.startsWith("asked") && flagAt(context, main, field)))
    context.warn(main.number, "Wix asks the buyer for a text or a further choice, which agents cannot give.");
  const variants = rows.filter((row) => kindOf(row) === "variant");
  return {
    id,
    title,
    description: plainText(String(main.cells.description ?? "")),
    brand: textAt(main, "brand"),
    categories: listAt(main, "categories", /[;\n]/),
    images: rows.flatMap((row) =>
      listAt(row, "images", /[;\n]/).flatMap((name) => {
        const url = webUrl(/^[\w~.-]+$/.test(name) ? MEDIA + name : name);
        return url ? { url, alt: textAt(row, "image_alt") } : [];
      }),
    ),
    hidden: isShown(context, main, "published") === false,
    variants:
      variants.length > 0
        ? variants.flatMap((row) => variantsOf(context, row, main, combinationsOf(row, choicesAt(row, main))))
        : variantsOf(context, main, main, unmanagedWays(context, main)),
  };
}

/** The CSV of Wix Stores, from its older catalog (`handleId`) or its newer (`handle`). */
export const wix: ProductFormat = {
  name: "wix",
  headers: {
    group: "handleId|handle",
    kind: "fieldType",
    title: "name",
    description: "description|plainDescription",
    images: "productImageUrl|media",
    image_alt: "mediaAltText",
    categories: "collection|categorySlugs",
    brand: "brand",
    sku: "sku",
    barcode: "barcode",
    price: "price",
    list_price: "strikethroughPrice",
    surcharge: "surcharge",
    discount_mode: "discountMode",
    discount_amount: "discountValue",
    published: "visible",
    stock: "inventory",
    backorder: "preOrderEnabled",
    weight: "weight",
    gift_card: "Gift card",
    "option#_name": "productOptionName#",
    "option#_value": "productOptionDescription#|productOptionChoices#",
    "choices#": "",
    "asked#": "customTextMandatory#|modifierMandatory#",
  },
  required: ["group", "title", "price"],
  decimal: ".",
  unused: /^(ribbon|cost|pre.?order|(base|total).?unit|additional.?info|custom.?text|modifier|product.?option)/i,
  recognises: ({ columns }) => columns.has("group") && columns.has("kind"),
  groupOf: (row) => ({ key: codeAt(row, "group") ?? "" }),
  productOf,
};
