import * as v from "valibot";
import { refusal } from "../../contracts/errors.ts";
import { IDEMPOTENCY_KEY } from "../../contracts/headers.ts";
import { MAX_ID_LENGTH } from "../../contracts/limits.ts";
import type { Caller } from "../commerce/callers.ts";
import type { Idempotency } from "../ledger/idempotency.ts";
import { sha256 } from "../protocol/digest.ts";
import type { CallContext } from "./context.ts";

/** 128 bits, in hex. Keys land at random in their index, where short ones touch far fewer pages. */
const STORED_KEY_LENGTH = 32;

/** Anyone can name a platform, so its authenticated calls have keys of their own. */
export async function scopeOf(caller: Caller): Promise<string> {
  if (caller.kind === "buyer") return `buyer ${await sha256(caller.secret ?? "")}`;
  const platform = `${caller.authenticated ? "proven" : "named"} ${caller.platform}`;
  // A stored reply may hold what only this buyer's token can read.
  return caller.link ? `${platform} ${caller.link.buyer_id}` : platform;
}

export async function idempotencyOf(
  { payload, incoming }: CallContext,
  scopedKey: string[],
  resourceId = "",
): Promise<Idempotency> {
  const [key, content] = await Promise.all([sha256(JSON.stringify(scopedKey)), sha256(payload ?? incoming.body)]);
  return { key: key.slice(0, STORED_KEY_LENGTH), fingerprint: `${resourceId} ${content}` };
}

/** A call's idempotency key and fingerprint, if it came with a key. */
export async function idempotencyFor(
  context: CallContext,
  scope: string,
  operation: string,
  resourceId?: string,
): Promise<Idempotency | undefined> {
  const key = context.idempotencyKey;
  if (key === undefined) return undefined;
  if (!v.is(IDEMPOTENCY_KEY.schema, key)) {
    throw refusal("invalid_request", `Idempotency-Key must have from 1 to ${MAX_ID_LENGTH} characters.`);
  }
  return idempotencyOf(context, [key, operation, scope], resourceId);
}
