import * as v from "valibot";
import { sum } from "../../commerce/money.ts";
import type { References, StockAnswer, Units } from "../connector.ts";
import { type Api, ShopError, shaped } from "./api.ts";
import { type Item, itemOf, unescaped, Whole, Words } from "./values.ts";

const STEPS_A_BATCH = 25;

const ShippingRate = v.object({
  rate_id: v.string(),
  method_id: v.string(),
  name: Words,
  description: Words,
  delivery_time: Words,
  price: Whole,
  taxes: Whole,
  selected: v.boolean(),
});
export type ShippingRate = v.InferOutput<typeof ShippingRate>;

/** Amounts are whole numbers, in as many decimals as the shop shows: `currency_minor_unit`. */
const Cart = v.object({
  items: v.array(
    v.object({
      id: Whole,
      quantity: Whole,
      quantity_limits: v.object({ maximum: Whole }),
      totals: v.object({ line_subtotal: Whole, line_subtotal_tax: Whole, line_total: Whole, line_total_tax: Whole }),
    }),
  ),
  coupons: v.array(v.object({ code: Words, totals: v.object({ total_discount: Whole, total_discount_tax: Whole }) })),
  shipping_rates: v.array(
    v.object({ package_id: v.union([v.number(), v.string()]), shipping_rates: v.array(ShippingRate) }),
  ),
  totals: v.object({
    currency_code: v.string(),
    currency_minor_unit: Whole,
    total_fees: Whole,
    total_shipping: v.nullable(Whole, 0),
    total_shipping_tax: v.nullable(Whole, 0),
    total_price: Whole,
    tax_lines: v.array(v.object({ name: Words, price: Whole, rate: Words })),
  }),
});
export type Cart = v.InferOutput<typeof Cart>;

const Batch = v.object({ responses: v.array(v.object({ status: v.number(), body: v.unknown() })) });
const Envelope = v.object({ headers: v.object({ "Cart-Token": v.string() }) });
const Refusal = v.object({ code: v.string(), message: Words });

export interface Step {
  action: "add-item" | "update-customer" | "apply-coupon" | "select-shipping-rate";
  body: object;
}

/** The cart after the last step that the shop took, and its reason for each that it refused. */
type Outcome = { cart: Cart | undefined; refused: Map<Step, string> };

export function adding({ id, open }: Item, quantity: number): Step {
  return {
    action: "add-item",
    body: { id, quantity, variation: open.map(([attribute, value]) => ({ attribute, value })) },
  };
}

/** A PHP warning or a proxy can cost a reply its headers. Asked for an envelope, WordPress puts them in the body. */
async function newCartToken(api: Api): Promise<string | undefined> {
  const token = (await api.store("GET", "cart")).headers.get("cart-token");
  if (token) return token;
  const { json } = await api.store("GET", "cart", { _envelope: 1 });
  return v.is(Envelope, json) ? json.headers["Cart-Token"] : undefined;
}

/** A new cart in the Store API, which holds no stock and which the shop forgets by itself. */
export async function openCart(api: Api): Promise<(steps: Step[]) => Promise<Outcome>> {
  const token = await newCartToken(api);
  if (!token) {
    const message = "The shop's Store API gave no Cart-Token. A plugin may be removing it.";
    throw new ShopError({ failure: "garbled", message });
  }
  const headers = { "Cart-Token": token };
  return async (steps) => {
    const refused = new Map<Step, string>();
    let last: unknown;
    for (let start = 0; start < steps.length; start += STEPS_A_BATCH) {
      const batch = steps.slice(start, start + STEPS_A_BATCH);
      const requests = batch.map(({ action, body }) => ({ path: `/wc/store/v1/cart/${action}`, headers, body }));
      const { responses } = shaped(Batch, (await api.store("POST", "batch", {}, headers, { requests })).json, "a cart");
      for (const [index, step] of batch.entries()) {
        const { status = 500, body } = responses[index] ?? {};
        if (status < 300) last = body;
        else if ([400, 404, 409].includes(status))
          refused.set(step, unescaped(shaped(Refusal, body, "a cart").message));
        else throw new ShopError({ failure: "down", message: `The shop's cart answered with HTTP ${status}.` });
      }
    }
    return { cart: last === undefined ? undefined : shaped(Cart, last, "a cart"), refused };
  };
}

/** A cart, unlike the REST API, also knows of the units that the shop's own buyers are paying for. */
export async function checkStock(api: Api, units: Units[], references: References): Promise<StockAnswer> {
  const wanted = units.flatMap(({ variant_id, quantity }) => {
    const item = itemOf(references[variant_id]);
    return item ? { variant_id, quantity, item, step: adding(item, quantity) } : [];
  });
  if (wanted.length === 0) return { short: [] };
  const run = await openCart(api);
  const { refused } = await run(wanted.map(({ step }) => step));
  const short = wanted.filter(({ step }) => refused.has(step));
  // The shop says how many it has only of what is in the cart.
  const { cart } = await run(short.map(({ item }) => adding(item, 1)));
  return {
    short: short.map(({ variant_id, quantity, item }) => {
      const most = cart?.items.find(({ id }) => id === item.id)?.quantity_limits.maximum ?? 0;
      const siblings = wanted.filter((other) => other.item.product === item.product && !refused.has(other.step));
      const left = most < quantity ? most : most - sum(siblings.map((sibling) => sibling.quantity));
      return { variant_id, available: Math.max(0, Math.min(left, quantity - 1)) };
    }),
  };
}
