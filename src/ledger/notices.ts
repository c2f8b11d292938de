import { refusal } from "../../contracts/errors.ts";
import type { Done } from "../../contracts/merchant/operation.ts";
import type { Books } from "./books.ts";
import { hurryRefund } from "./outbox.ts";
import { askProcessor } from "./payments.ts";
import { storeOf } from "./store.ts";

/** A processor's webhook only prompts a question to that processor. Its own content decides nothing. */
export async function takeNotice(books: Books, name: string, headers: [string, string][], body: string): Promise<Done> {
  const processor = storeOf(books).processors.find((candidate) => candidate.name === name);
  const notice = await processor?.readNotice?.(new Headers(headers), body);
  if (!notice) throw refusal("not_found", "The store has no processor of this name that sends webhooks.");
  if (notice.kind === "forged") throw refusal("signature_invalid", "The webhook's signature does not verify.");
  if (notice.kind === "payment") await askProcessor(books, notice.checkoutId, "lookUp");
  if (notice.kind === "refund") hurryRefund(books, notice.refundId);
  return { done: true };
}
