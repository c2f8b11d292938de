import * as v from "valibot";
import { Decimal, Meta, Whole, Words } from "./values.ts";

/** The meta keys that tie an order there, and its parts, to the store's. With `_` first, WooCommerce hides them. */
export const ORDER_KEY = "_tillhouse_order";
export const LINE_KEY = "_tillhouse_line";
export const BALANCE_KEY = "_tillhouse_balance";

const Item = v.object({
  id: Whole,
  total: Decimal,
  total_tax: Decimal,
  taxes: v.array(v.object({ id: Whole, total: Decimal })),
  meta_data: Meta,
});
export type OrderItem = v.InferOutput<typeof Item>;

export const ShopOrder = v.object({
  id: Whole,
  status: v.string(),
  total: Decimal,
  date_paid_gmt: Words,
  meta_data: Meta,
  line_items: v.array(Item),
  shipping_lines: v.array(Item),
  fee_lines: v.array(Item),
  coupon_lines: v.array(v.object({ code: Words })),
  refunds: v.array(v.object({ reason: Words, total: Decimal })),
});
export type ShopOrder = v.InferOutput<typeof ShopOrder>;

/**
 * Ends each note and refund reason that the store writes. It is in the text because WooCommerce saves a refund's meta
 * after the refund: read in between, the store's own refund would pass for the merchant's, and be paid again.
 */
export function markOf(id: string): string {
  return `[Tillhouse ${id}]`;
}

export function isMarked(text: string): boolean {
  return /\[Tillhouse \S+\]/.test(text);
}
