import * as v from "valibot";
import type { MandateKeys } from "../../../contracts/merchant/orders.ts";
import { PostalAddress } from "../../../contracts/shopping/buyer.ts";

/** A pickup location is known by its `address`, since older releases repeat that beside it. */
const Destination = v.union([
  v.object({ id: v.string(), address: PostalAddress }),
  v.intersect([v.object({ id: v.string() }), PostalAddress]),
]);

/** The parts of a checkout that every release writes alike. */
const Terms = v.object({
  id: v.string(),
  currency: v.string(),
  line_items: v.array(v.object({ item: v.object({ id: v.string(), price: v.number() }), quantity: v.number() })),
  totals: v.array(v.object({ type: v.string(), amount: v.number() })),
  fulfillment: v.optional(
    v.object({
      methods: v.array(
        v.object({
          type: v.optional(v.string(), "shipping"),
          selected_destination_id: v.optional(v.string()),
          destinations: v.optional(v.array(Destination), []),
          groups: v.optional(v.array(v.object({ selected_option_id: v.optional(v.string()) })), []),
        }),
      ),
    }),
  ),
});

/** What a buyer's mandate commits to, in comparable form: the checkout, its lines, its total, and where and how it is handed over. */
export function termsOf(checkout: unknown): string | undefined {
  const parsed = v.safeParse(Terms, checkout);
  if (!parsed.success) return undefined;
  const { id, currency, line_items, totals, fulfillment } = parsed.output;
  const shipping = fulfillment?.methods.map((method) => [
    method.destinations.find((destination) => destination.id === method.selected_destination_id),
    method.groups,
    method.type,
  ]);
  return JSON.stringify([id, currency, line_items, totals.find(({ type }) => type === "total"), shipping]);
}

/** The edge's verdict on a mandate: the terms that it proves, or why it proves nothing. */
export type MandateCheck =
  { mandate: string; keys: MandateKeys; terms: string | undefined } | { code: string; content: string };
