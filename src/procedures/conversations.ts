import { refusal } from "../../contracts/errors.ts";
import { MAX_ID_LENGTH } from "../../contracts/limits.ts";
import type { Caller } from "../commerce/callers.ts";
import type { Conversation } from "../ledger/baskets/conversations.ts";
import type { Call } from "../ledger/call.ts";
import { askLedger } from "../ledger/connection.ts";
import type { CallContext } from "./context.ts";
import { asAgent } from "./edge.ts";
import { idempotencyOf, scopeOf } from "./idempotency.ts";

interface Turn {
  contextId: string;
  messageId: string;
}

async function keysOf(context: CallContext, caller: Caller, { contextId, messageId }: Turn): Promise<[Call, string]> {
  if (Math.max(contextId.length, messageId.length) > MAX_ID_LENGTH) {
    throw refusal("invalid_request", `contextId and messageId may have at most ${MAX_ID_LENGTH} characters.`);
  }
  const scope = await scopeOf(caller);
  const idempotency = await idempotencyOf(context, [messageId, "message", scope]);
  return [{ caller, origin: context.origin, idempotency }, JSON.stringify([contextId, scope])];
}

/** What the store remembers of a conversation, and the reply that this message got if it was sent before. */
export function openConversation(context: CallContext, turn: Turn): Promise<Conversation> {
  return asAgent(context, async ({ caller }) =>
    askLedger(context, "openConversation", ...(await keysOf(context, caller, turn))),
  );
}

export async function saveConversation(
  context: CallContext,
  turn: Turn & { state: string; reply: string },
): Promise<void> {
  await asAgent(context, async ({ caller }) =>
    askLedger(context, "saveConversation", ...(await keysOf(context, caller, turn)), turn.state, turn.reply),
  );
}
