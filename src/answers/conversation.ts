import { base64url } from "jose";
import * as v from "valibot";
import { MAX_URL_LENGTH } from "../../contracts/limits.ts";
import { Id, listOf } from "../../contracts/primitives.ts";

const PREFIX = "conv_";

/** What the last answer was about. The id itself carries it, so nothing is stored, and it grants no access. */
const Thread = v.object({ products: listOf(Id, 5), topic: v.optional(Id) });
export type Thread = v.InferOutput<typeof Thread>;

export function conversationId(thread: Thread): string {
  const id = PREFIX + base64url.encode(JSON.stringify(thread));
  return id.length <= MAX_URL_LENGTH ? id : conversationId({ ...thread, products: thread.products.slice(0, -1) });
}

/** Nothing, for an id that the store did not make. */
export function threadOf(id: string): Thread | undefined {
  if (!id.startsWith(PREFIX)) return undefined;
  try {
    return v.parse(Thread, JSON.parse(new TextDecoder().decode(base64url.decode(id.slice(PREFIX.length)))));
  } catch {
    return undefined;
  }
}
