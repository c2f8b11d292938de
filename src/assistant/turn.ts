import * as v from "valibot";
import { SearchRequest } from "../../contracts/shopping/catalog.ts";
import type { CallContext } from "../procedures/context.ts";

/** What a conversation remembers: ids, the last search, and what "it" is. The records themselves stay in the ledger. */
export const Memory = v.object({
  cart: v.optional(v.string()),
  checkout: v.optional(v.string()),
  order: v.optional(v.string()),
  listed: v.optional(v.object({ search: SearchRequest, products: v.array(v.string()), next: v.optional(v.string()) })),
  /** The product or variant last spoken of, with the option words that were said of it. */
  focus: v.optional(v.object({ id: v.string(), words: v.array(v.string()) })),
  /** The variant whose line was last changed. */
  line: v.optional(v.string()),
  /** An addition that waits to hear which product, or which size. */
  pending: v.optional(v.object({ quantity: v.number(), words: v.array(v.string()) })),
  /** What the last answer did, by which a phrase with no verb is read. */
  last: v.optional(v.picklist(["listed", "offered", "changed", "answered"])),
  /** The subject of the last question. */
  topic: v.optional(v.string()),
});
export type Memory = v.InferOutput<typeof Memory>;

/** One message being answered. `memory` is changed in place, and saved with the answer. */
export interface Turn {
  context: CallContext;
  memory: Memory;
}

export const Fields = v.record(v.string(), v.unknown());
export type Fields = v.InferOutput<typeof Fields>;

/** What to say, and the UCP replies that go with it, by subject: `catalog`, `cart`, `checkout`, `order`, `ask` or `error`. */
export const Answer = v.object({ text: v.string(), data: v.optional(Fields) });
export type Answer = v.InferOutput<typeof Answer>;
