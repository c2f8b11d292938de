import { refusal } from "../../../contracts/errors.ts";
import type { Done } from "../../../contracts/merchant/operation.ts";
import type { LedgerContext } from "../context.ts";
import { reviewOnNotice } from "../orders/reviews.ts";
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
  if (notice.kind === "review") {
    if (notice.refundId) retryRefundNow(ledger, notice.refundId);
    // Nothing else would prompt the question, so without an answer the processor must send its webhook again.
    if (!(await reviewOnNotice(ledger, name, notice.reference, notice.subject)))
      throw refusal("unavailable", "The store could not read the payment. Send the webhook again.");
  }
  return { done: true };
}
