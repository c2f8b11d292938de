import type { LedgerContext } from "../context.ts";
import { claim, type Idempotency, JSON_TEXT, readExpiring, recall, writeExpiring } from "../idempotency.ts";
import { transact } from "../storage.ts";

export interface Conversation {
  state?: string | undefined;
  /** The reply that this message got before. */
  replay?: string | undefined;
}

export function openConversation(ledger: LedgerContext, key: string, message: Idempotency): Conversation {
  return { state: readExpiring(ledger, `conversation ${key}`), replay: recall(ledger, message)?.reply?.[JSON_TEXT] };
}

export function saveConversation(
  ledger: LedgerContext,
  key: string,
  message: Idempotency,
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
