import type Stripe from "stripe";
import type { RefundOutcome, RefundRequest } from "../processor.ts";
import { stripeAmount } from "./amounts.ts";
import { failureOf } from "./refusals.ts";

export async function refundPayment(stripe: Stripe, request: RefundRequest): Promise<RefundOutcome> {
  const amount = stripeAmount(request.amount, request.currency);
  if (amount === 0) return { kind: "failed", reason: "The amount is less than Stripe can refund in this currency." };

  // Stripe forgets an idempotency key after a day, and the ledger asks for longer than that.
  for await (const refund of stripe.refunds.list({ payment_intent: request.reference, limit: 100 })) {
    if (refund.metadata?.tillhouse_refund === request.id) return outcomeOf(refund);
  }
  try {
    return outcomeOf(
      await stripe.refunds.create(
        { payment_intent: request.reference, amount, metadata: { tillhouse_refund: request.id } },
        { idempotencyKey: `${request.id}-refund` },
      ),
    );
  } catch (error) {
    const { refused, code } = failureOf(stripe, error);
    return refused ? failed(code) : { kind: "pending" };
  }
}

function outcomeOf({ status, failure_reason }: Stripe.Refund): RefundOutcome {
  if (status === "succeeded") return { kind: "refunded" };
  return status === "failed" || status === "canceled" ? failed(failure_reason ?? status) : { kind: "pending" };
}

function failed(code: string | undefined): RefundOutcome {
  return { kind: "failed", reason: `Stripe did not make the refund${code ? ` (${code})` : ""}.` };
}
