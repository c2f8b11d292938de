import { isRefusal } from "../../../../contracts/errors.ts";
import { MAX_ID_LENGTH, MAX_PAGE_SIZE, MAX_TEXT_LENGTH } from "../../../../contracts/limits.ts";
import type { CatalogProduct, CatalogVariant } from "../../../../contracts/merchant/products.ts";
import { variantTitle } from "../../../commerce/catalog/listing.ts";
import { categoryKey } from "../../../commerce/catalog/variant-selection.ts";
import { fold } from "../../../commerce/text.ts";
import type { Merchant } from "../frame.tsx";
import { linesIn, unfit } from "./entries.ts";
import { type Extras, type Field, lines, listIn, someOf } from "./fields.ts";

/** Each costs a call to the ledger, so past this many a list shows bare ids. */
const MOST_TITLED = 30;
const MOST_SUGGESTED = 8;

export interface Found {
  product: CatalogProduct;
  /** Set when the text named one variant. */
  variant?: CatalogVariant | undefined;
}

/** The one product or variant that an id, a SKU or a title names. It throws `unfit` sooner than guess. */
export async function findProduct(merchant: Merchant, name: string): Promise<Found> {
  const { items } = await merchant.listProducts({
    query: name.slice(0, MAX_TEXT_LENGTH),
    limit: String(MAX_PAGE_SIZE),
  });
  const products: Found[] = items.map((product) => ({ product }));
  const variants = items.flatMap((product) => product.variants.map((variant) => ({ product, variant })));
  const fits = [
    products.filter(({ product }) => product.id === name),
    variants.filter(({ variant }) => variant.id === name),
    variants.filter(({ variant }) => variant.sku === name),
    products.filter(({ product }) => fold(product.title) === fold(name)),
    products,
  ].find(({ length }) => length > 0);
  const [first, second] = fits ?? [];
  if (!fits || !first) throw unfit(`has "${name}", which is no product's title, SKU or id`);
  if (!second) return first;
  const choices = fits.slice(0, MOST_SUGGESTED).map(labelOf).join("; ");
  throw unfit(`has "${name}", which fits several products. Write one of: ${choices}`);
}

function labelOf({ product, variant }: Found): string {
  const title = variant ? variantTitle(product.title, variant.options) : product.title;
  return `${title.replace(/\s+/g, " ")} [${(variant ?? product).id}]`;
}

/** The id in a line that was written as "Title [id]". */
export function bracketedId(line: string): string | undefined {
  return /(?:^| )\[([^[\]]+)\]$/.exec(line)?.[1]?.slice(0, MAX_ID_LENGTH);
}

async function lookUp(merchant: Merchant, id: string): Promise<Found | undefined> {
  try {
    const found = await findProduct(merchant, id);
    return (found.variant ?? found.product).id === id ? found : undefined;
  } catch (error) {
    if (isRefusal(error) && error.code === "invalid_request") return undefined;
    throw error;
  }
}

/** A list of product or variant ids, which the merchant may write as titles or SKUs. */
export function products(name: string, label: string, extras: Extras = {}): Field {
  return lines(name, label, {
    hint: "One title, SKU or id on each line.",
    show: async (value, { merchant }) => {
      const shown = listIn(value).map(async (entry, index) => {
        const id = String(entry);
        const found = index < MOST_TITLED && !/[[\]]/.test(id) && (await lookUp(merchant, id));
        return found ? labelOf(found) : id;
      });
      return (await Promise.all(shown)).join("\n");
    },
    read: async (typed, { merchant }) => {
      const ids = new Set<string>();
      for (const line of linesIn(typed)) {
        const id = bracketedId(line);
        const found = (id && (await lookUp(merchant, id))) || (await findProduct(merchant, line));
        ids.add((found.variant ?? found.product).id);
      }
      return someOf([...ids]);
    },
    ...extras,
  });
}

/** A misspelt category would match nothing, and so silently leave goods in or out. */
export function categories(name: string, label: string, extras: Extras = {}): Field {
  return lines(name, label, {
    hint: "One on each line, as on the product's page.",
    read: async (typed, { merchant }) => {
      const names = linesIn(typed);
      if (names.length === 0) return undefined;
      const known = (await merchant.getCategories()).categories;
      const paths = known.map((category) => `>${categoryKey(category)}>`);
      const unknown = names.find((entry) => !paths.some((path) => path.includes(`>${categoryKey(entry)}>`)));
      if (unknown === undefined) return names;
      const alike = known.filter((category) => fold(category).includes(fold(unknown).slice(0, 4)));
      const some = (someOf(alike) ?? known).slice(0, MOST_SUGGESTED).join("; ");
      throw unfit(`has "${unknown}", which is no product's type${some && `. The catalog has: ${some}`}`);
    },
    ...extras,
  });
}
