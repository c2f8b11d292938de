import type Stripe from "stripe";
import type { Dispute } from "../../../contracts/merchant/disputes.ts";
import type { KnownRefund, PaymentReview, ReviewSubject } from "../processor.ts";
import { storeAmount } from "./amounts.ts";
import { refundOutcome } from "./refunds.ts";
import { failureOf, faultOf } from "./refusals.ts";

/** An inquiry that closes, or a dispute that was headed off, takes nothing. A status not known here asks for a look. */
function statusOf(status: string): string {
  if (["won", "warning_closed", "prevented"].includes(status)) return "won";
  if (status.endsWith("under_review")) return "under_review";
  return status === "lost" ? "lost" : "needs_response";
}

function disputeOf({ id, status, amount, currency, reason, evidence_details }: Stripe.Dispute): Dispute {
  return {
    reference: id,
    status: statusOf(status),
    amount: storeAmount(amount, currency.toUpperCase()),
    reason,
    respond_by: evidence_details.due_by ? new Date(evidence_details.due_by * 1000).toISOString() : undefined,
  };
}

function refundOf(refund: Stripe.Refund): KnownRefund {
  return {
    reference: refund.id,
    requestId: refund.metadata?.tillhouse_refund,
    amount: storeAmount(refund.amount, refund.currency.toUpperCase()),
    outcome: refundOutcome(refund),
  };
}

/** Disputes are read only when Stripe tells of one, since a restricted key may lack the permission. */
export async function reviewPayment(
  stripe: Stripe,
  reference: string,
  subject: ReviewSubject,
): Promise<PaymentReview | { fault: string }> {
  const query = { payment_intent: reference, limit: 100 };
  try {
    const checkoutId = (await stripe.paymentIntents.retrieve(reference)).metadata.tillhouse_checkout;
    const review: PaymentReview = { checkoutId, refunds: [], disputes: [] };
    if (checkoutId === undefined) return review;
    // Stripe lists the newest first.
    if (subject === "refunds")
      for await (const refund of stripe.refunds.list(query)) review.refunds.unshift(refundOf(refund));
    else for await (const dispute of stripe.disputes.list(query)) review.disputes.unshift(disputeOf(dispute));
    return review;
  } catch (error) {
    const failure = failureOf(stripe, error);
    if (failure.status === 404) return { checkoutId: undefined, refunds: [], disputes: [] };
    if (!failure.locked) throw error;
    return { fault: `A payment's ${subject} changed: see Stripe's dashboard. ${faultOf(failure, "list them")}` };
  }
}
