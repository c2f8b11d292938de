import * as v from "valibot";
import { SearchRequest } from "../../contracts/shopping/catalog.ts";
import type { CallContext } from "../procedures/context.ts";

/** What a conversation remembers: ids and the last search. The records themselves stay in the ledger. */
export const Memory = v.object({
  cart: v.optional(v.string()),
  checkout: v.optional(v.string()),
  order: v.optional(v.string()),
  listed: v.optional(v.object({ search: SearchRequest, products: v.array(v.string()), next: v.optional(v.string()) })),
});
export type Memory = v.InferOutput<typeof Memory>;

/** One message being answered. `memory` is changed in place, and saved with the answer. */
export interface Turn {
  context: CallContext;
  memory: Memory;
}

export const Fields = v.record(v.string(), v.unknown());
export type Fields = v.InferOutput<typeof Fields>;

/** What to say, and the UCP replies that go with it, by subject: `catalog`, `cart`, `checkout`, `order` or `error`. */
export const Answer = v.object({ text: v.string(), data: v.optional(Fields) });
export type Answer = v.InferOutput<typeof Answer>;
