import * as v from "valibot";
import { MAX_PRODUCT_VARIANTS, MAX_STOCK } from "../../../contracts/limits.ts";
import { plainText } from "../../catalog-formats/cells/text.ts";
import { finishProduct } from "../../catalog-formats/finish-product.ts";
import type { DraftProduct, DraftVariant } from "../../catalog-formats/format.ts";
import { looksLikeGiftCard } from "../../catalog-formats/gift-cards.ts";
import type { ShopFacts, ShopProduct } from "../connector.ts";
import { Decimal, type Item, minorUnits, referenceTo, unescaped, urlOf, Whole, Words } from "./values.ts";

const GRAMS: Record<string, number> = { g: 1, kg: 1000, lbs: 453.59237, oz: 28.349523125 };

const Picture = v.object({ src: Words, alt: Words });
const Terms = v.optional(v.array(v.object({ id: Whole, name: Words })), []);
const sold = {
  id: Whole,
  status: v.string(),
  sku: Words,
  global_unique_id: Words,
  price: Words,
  regular_price: Words,
  virtual: v.boolean(),
  tax_status: v.string(),
  tax_class: Words,
  manage_stock: v.union([v.boolean(), v.literal("parent")]),
  stock_quantity: v.nullable(v.pipe(Decimal, v.transform(Number)), 0),
  stock_status: v.string(),
  backorders: v.string(),
  weight: Words,
};

export const Product = v.object({
  ...sold,
  type: v.string(),
  name: Words,
  permalink: Words,
  description: Words,
  short_description: Words,
  catalog_visibility: v.string(),
  post_password: Words,
  categories: Terms,
  tags: Terms,
  brands: Terms,
  images: v.array(Picture),
  attributes: v.array(v.object({ name: Words, variation: v.boolean(), options: v.array(Words) })),
});
export type Product = v.InferOutput<typeof Product>;

export const Variation = v.object({
  ...sold,
  menu_order: v.optional(Whole, 0),
  image: v.nullish(Picture),
  attributes: v.array(v.object({ name: Words, option: Words })),
});
export type Variation = v.InferOutput<typeof Variation>;

export interface Reading {
  facts: ShopFacts;
  /** Each category's path, as an export writes it, by id. */
  categories: ReadonlyMap<number, string>;
  warn(message: string): void;
}

function stockOf(item: Product | Variation, parent: Product, { notes }: ShopFacts): Partial<DraftVariant> {
  if (!item.manage_stock || notes?.manage_stock === "no") {
    const backorder = item.stock_status === "onbackorder";
    return { stock: backorder || item.stock_status === "outofstock" ? 0 : undefined, backorder };
  }
  const shared = item.manage_stock === "parent";
  const { stock_quantity, stock_status, backorders } = shared ? parent : item;
  // A shop may keep its last few units back, and then has a count for what it will not sell.
  const count = Math.min(Math.floor(stock_quantity), stock_status === "outofstock" ? 0 : MAX_STOCK);
  return { stock: count, backorder: backorders !== "no", ...(shared && { shared_stock: true }) };
}

function variantOf(item: Product | Variation, parent: Product, { facts, warn }: Reading): DraftVariant[] {
  const priceOf = (text: string): number | undefined =>
    /^\d*\.?\d+$/.test(text) ? minorUnits(text, facts.currency ?? "") : undefined;
  const price = priceOf(item.price);
  if (price === undefined) {
    warn(`${item === parent ? "It" : `Its variation ${item.id}`} has no price, so it was left out.`);
    return [];
  }
  const regular = priceOf(item.regular_price) ?? 0;
  const variation = "type" in item ? undefined : item;
  const perUnit = GRAMS[facts.notes?.weight_unit ?? ""] ?? 0;
  return [
    {
      row: item.id,
      id: String(item.id),
      options: variation?.attributes.map(({ name, option }) => ({ name: unescaped(name), label: unescaped(option) })),
      price,
      list_price: regular > price ? regular : undefined,
      ...stockOf(item, parent, facts),
      hidden: variation !== undefined && variation.status !== "publish",
      // WooCommerce shows the parent's SKU for a variation that has none.
      sku: (variation && item.sku === parent.sku ? "" : unescaped(item.sku)) || undefined,
      barcode: item.global_unique_id || undefined,
      grams: Math.round(Number(item.weight || parent.weight) * perUnit) || 0,
      digital: item.virtual,
      taxable: parent.tax_status === "taxable",
      tax_class: (item.tax_class === "parent" ? parent.tax_class : item.tax_class) || undefined,
      image_url: urlOf(variation?.image?.src),
    },
  ];
}

function itemFor(item: Product | Variation, parent: Product, { warn }: Reading): Item {
  const chosen = new Set(item.attributes.map(({ name }) => name));
  const open = parent.attributes.filter(({ name, variation }) => variation && !chosen.has(name));
  for (const { name } of open)
    warn(`A variation is for any "${unescaped(name)}", so buyers cannot choose one. Add a variation for each.`);
  return { product: parent.id, id: item.id, open: open.map(({ name, options }) => [name, options[0] ?? ""]) };
}

function whyLeftOut({ type, name }: Product, variations: Variation[]): string | undefined {
  if (type === "grouped") return "A grouped product only lists others, which are read by themselves.";
  if (type === "external") return "An external product is sold on another site.";
  if (type !== "simple" && type !== "variable") return `Products of type "${type}" are not supported.`;
  if (!name.trim()) return "It has no name.";
  if (type === "variable" && variations.length === 0) return "It has no variations.";
  return variations.length > MAX_PRODUCT_VARIANTS ? `It has over ${MAX_PRODUCT_VARIANTS} variations.` : undefined;
}

/** The product under the ids that the shop's CSV export gives it, or nothing if it cannot be sold here. */
export function productOf(parent: Product, variations: Variation[], reading: Reading): ShopProduct | undefined {
  const { warn } = reading;
  const reason = whyLeftOut(parent, variations);
  if (reason) return void warn(reason);
  const items = parent.type === "variable" ? variations.toSorted((a, b) => a.menu_order - b.menu_order) : [parent];
  // A simple product's attributes are not choices, but buyers search by them.
  const traits = parent.type === "variable" ? [] : parent.attributes.flatMap(({ options }) => options);
  const draft: DraftProduct = {
    id: String(parent.id),
    title: unescaped(parent.name),
    description: [...new Set([parent.short_description, parent.description].map(plainText))].filter(Boolean).join("\n"),
    url: urlOf(parent.permalink),
    brand: parent.brands.map(({ name }) => unescaped(name))[0],
    categories: parent.categories.map(({ id, name }) => reading.categories.get(id) ?? unescaped(name)),
    tags: [...parent.tags.map(({ name }) => name), ...traits].map(unescaped),
    images: parent.images.flatMap(({ src, alt }) => {
      const url = urlOf(src);
      return url ? { url, alt: unescaped(alt) || undefined } : [];
    }),
    hidden: parent.status !== "publish" || parent.catalog_visibility === "hidden" || parent.post_password !== "",
    variants: items.flatMap((item) => variantOf(item, parent, reading)),
  };
  const giftCard = looksLikeGiftCard(draft, []);
  if (giftCard) warn("It looks like a gift card, and the store issues none, so it is hidden.");
  // The shop is asked for its stock before each payment, so an uncounted variant is no cause for a warning.
  const log = {
    skip: (_: number, message: string) => warn(message),
    warn: (_: number, message: string) => void (message.includes("untracked") || warn(message)),
  };
  const product = finishProduct({ ...draft, hidden: draft.hidden || giftCard }, new Map(), log);
  const variants = Object.fromEntries(items.map((item) => [item.id, referenceTo(itemFor(item, parent, reading))]));
  return product && { reference: draft.id, product, variants };
}
