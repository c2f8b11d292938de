import type Stripe from "stripe";
import type { RefundOutcome, RefundRequest } from "../processor.ts";
import { stripeAmount } from "./amounts.ts";
import { failureOf, faultOf } from "./refusals.ts";

export async function refundPayment(stripe: Stripe, request: RefundRequest): Promise<RefundOutcome> {
  const amount = stripeAmount(request.amount, request.currency);
  if (amount === 0) return { kind: "failed", reason: "The amount is less than Stripe can refund in this currency." };

  let sent = false;
  try {
    // Stripe forgets an idempotency key after a day, and the ledger asks for longer than that.
    for await (const refund of stripe.refunds.list({ payment_intent: request.reference, limit: 100 })) {
      if (refund.metadata?.tillhouse_refund === request.id) return refundOutcome(refund);
    }
    sent = true;
    return refundOutcome(
      await stripe.refunds.create(
        { payment_intent: request.reference, amount, metadata: { tillhouse_refund: request.id } },
        { idempotencyKey: `${request.id}-refund` },
      ),
    );
  } catch (error) {
    const failure = failureOf(stripe, error);
    if (failure.refused && sent) return failed(failure.code);
    // Without the list, an earlier try may have made the refund. And a key can be mended, so the refund is still owed.
    const obstacle = failure.refused || failure.locked ? faultOf(failure, "make the refund") : "Stripe did not answer.";
    return { kind: "pending", obstacle };
  }
}

export function refundOutcome({ status, failure_reason }: Stripe.Refund): RefundOutcome {
  if (status === "succeeded") return { kind: "refunded" };
  return status === "failed" || status === "canceled"
    ? failed(failure_reason ?? (status === "canceled" ? status : undefined))
    : { kind: "pending" };
}

function failed(code: string | undefined): RefundOutcome {
  return { kind: "failed", reason: `Stripe did not make the refund${code ? ` (${code})` : ""}.` };
}
