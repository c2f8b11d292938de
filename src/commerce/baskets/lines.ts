import { MAX_STOCK } from "../../../contracts/limits.ts";
import type { SelectedOption } from "../../../contracts/shopping/catalog.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import { recoverable } from "../messages.ts";
import type { DraftLine } from "./draft.ts";

/** A variant that is on sale, as the ledger has it now. */
export interface Offer {
  variant_id: string;
  product_id: string;
  title: string;
  price: number;
  image_url?: string | undefined;
  sku?: string | undefined;
  grams: number;
  digital: boolean;
  taxable: boolean;
  tax_class?: string | undefined;
  /** Each from `categoryKey`, and only when a discount needs them. */
  categories?: readonly string[] | undefined;
  /** Units that can be sold. Absent when there is no limit. */
  available?: number | undefined;
  /** `available` is for all the product's variants that have this, together. */
  shared_stock?: boolean | undefined;
}

/** Names the stock that an offer draws on. */
export function stockItem(offer: Pick<Offer, "variant_id" | "product_id" | "shared_stock">): string {
  return offer.shared_stock ? `product ${offer.product_id}` : `variant ${offer.variant_id}`;
}

export interface OfferedLine extends Omit<Offer, "available" | "shared_stock"> {
  id: string;
  quantity: number;
  subtotal: number;
}

/** Leaves room under 2^53 for shipping and for tax of up to 100%, so that every sum stays exact. */
const MAX_SUBTOTAL = 2 ** 50;

export interface VariantChoice {
  id: string;
  options: readonly SelectedOption[];
  inStock: boolean;
}

const MAX_LISTED = 20;
const MAX_LABEL_LENGTH = 80;

function describe({ id, options, inStock }: VariantChoice): string {
  const labels = options.map(({ label }) => label).join(" / ");
  const notes = [labels.slice(0, MAX_LABEL_LENGTH).toWellFormed(), !inStock && "out of stock"].filter(Boolean);
  return notes.length > 0 ? `"${id}" (${notes.join(", ")})` : `"${id}"`;
}

/** Why a line's id cannot be sold. If it is a product's, `choices` are its variants, and those in stock come first. */
function whyNotForSale(id: string, choices: readonly VariantChoice[] | undefined): string {
  if (!choices) return `"${id}" is not for sale. Use a variant id from the catalog, or leave the line out.`;
  const listed = choices.toSorted((a, b) => Number(b.inStock) - Number(a.inStock)).slice(0, MAX_LISTED);
  const more = choices.length > MAX_LISTED ? ` Get the product for ${choices.length - MAX_LISTED} more.` : "";
  return `"${id}" is a product, not a variant. Use one of its variants' ids: ${listed.map(describe).join(", ")}.${more}`;
}

/** Says of the line at `path` that only `left` units can be had. */
export function outOfStock(title: string, path: string, left: number): Message {
  return left > 0
    ? recoverable("out_of_stock", `${path}.quantity`, `Only ${left} of ${title} can be bought. Lower the quantity.`)
    : recoverable("out_of_stock", path, `${title} is out of stock. Remove it, or choose another variant.`);
}

/** Prices each line that can be priced. One that cannot is left out, with an error that names it. */
export function offerLines(
  draft: readonly DraftLine[],
  offers: ReadonlyMap<string, Offer>,
  choices?: ReadonlyMap<string, readonly VariantChoice[]>,
): { lines: OfferedLine[]; gaps: Message[] } {
  const lines: OfferedLine[] = [];
  const gaps: Message[] = [];
  const taken = new Map<string, number>();
  let total = 0;
  for (const { id, variant_id, quantity, wrong_unit } of draft) {
    const offer = offers.get(variant_id);
    if (!offer) {
      gaps.push(recoverable("item_unavailable", "$.line_items", whyNotForSale(variant_id, choices?.get(variant_id))));
      continue;
    }
    const { available, shared_stock: _shared, ...facts } = offer;
    const path = `$.line_items[${lines.length}]`;
    if (wrong_unit) {
      const content = `${offer.title} is sold in whole items (unit C62). Send the quantity as a count.`;
      gaps.push(
        recoverable("quantity_unit_mismatch", quantity > 0 ? `${path}.item.quantity_unit` : "$.line_items", content),
      );
      if (quantity === 0) continue;
    }
    const subtotal = offer.price * quantity;
    if (quantity > MAX_STOCK || total + subtotal > MAX_SUBTOTAL) {
      gaps.push(
        recoverable(
          "quantity_too_large",
          "$.line_items",
          `${quantity} of ${offer.title} is more than one order can hold. Lower the quantity.`,
        ),
      );
      continue;
    }
    const before = taken.get(stockItem(offer)) ?? 0;
    if (available !== undefined && before + quantity > available) {
      gaps.push(outOfStock(offer.title, path, available - before));
    }
    taken.set(stockItem(offer), before + quantity);
    total += subtotal;
    lines.push({ ...facts, id, quantity, subtotal });
  }
  return { lines, gaps };
}

/** True when lines were asked for and not one unit of any can be sold. */
export function nothingForSale(draft: readonly DraftLine[], offers: ReadonlyMap<string, Offer>): boolean {
  return (
    draft.length > 0 &&
    draft.every(({ variant_id }) => !offers.has(variant_id) || (offers.get(variant_id)?.available ?? 1) <= 0)
  );
}
