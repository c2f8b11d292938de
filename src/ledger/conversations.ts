import { type Books, transact } from "./books.ts";
import { claim, JSON_TEXT, readMemo, recall, type Ticket, writeMemo } from "./replies.ts";

export interface Conversation {
  state?: string | undefined;
  /** The reply that this message got before. */
  replay?: string | undefined;
}

export function openConversation(books: Books, key: string, message: Ticket): Conversation {
  return { state: readMemo(books, `conversation ${key}`), replay: recall(books, message)?.reply?.[JSON_TEXT] };
}

export function saveConversation(books: Books, key: string, message: Ticket, state: string, reply: string): null {
  return transact(books, () => {
    if (recall(books, message)?.reply) return null;
    writeMemo(books, `conversation ${key}`, state);
    claim(books, message, undefined, reply);
    return null;
  });
}
