import { refusal } from "../../../contracts/errors.ts";
import type { Done } from "../../../contracts/merchant/operation.ts";
import type { LedgerContext } from "../context.ts";
import { retryRefundNow } from "../outbox/queue.ts";
import { storeOf } from "../store/settings.ts";
import { askProcessor } from "./payments.ts";

/** A processor's webhook only prompts a question to that processor. Its own content decides nothing. */
export async function receivePaymentWebhook(
  ledger: LedgerContext,
  name: string,
  headers: [string, string][],
  body: string,
): Promise<Done> {
  const processor = storeOf(ledger).processors.find((candidate) => candidate.name === name);
  const notice = await processor?.readNotice?.(new Headers(headers), body);
  if (!notice) throw refusal("not_found", "The store has no processor of this name that sends webhooks.");
  if (notice.kind === "forged") throw refusal("signature_invalid", "The webhook's signature does not verify.");
  if (notice.kind === "payment") await askProcessor(ledger, notice.checkoutId, "lookUp");
  if (notice.kind === "refund") retryRefundNow(ledger, notice.refundId);
  return { done: true };
}
