import type { Call } from "../call.ts";
import type { LedgerContext } from "../context.ts";
import { claim, JSON_TEXT, readExpiring, recall, writeExpiring } from "../idempotency.ts";
import { transact } from "../storage.ts";

export interface Conversation {
  state?: string | undefined;
  /** The reply that this message got before. */
  replay?: string | undefined;
}

/** The call's idempotency key is that of the message. */
export function openConversation(ledger: LedgerContext, { idempotency: message }: Call, key: string): Conversation {
  return { state: readExpiring(ledger, `conversation ${key}`), replay: recall(ledger, message)?.reply?.[JSON_TEXT] };
}

export function saveConversation(
  ledger: LedgerContext,
  { idempotency: message }: Call,
  key: string,
  state: string,
  reply: string,
): null {
  return transact(ledger, () => {
    if (recall(ledger, message)?.reply) return null;
    writeExpiring(ledger, `conversation ${key}`, state);
    claim(ledger, message, undefined, reply);
    return null;
  });
}
