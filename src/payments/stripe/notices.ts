import type Stripe from "stripe";
import * as v from "valibot";
import type { ProcessorNotice, ReviewSubject } from "../processor.ts";

const Event = v.object({
  type: v.string(),
  data: v.object({
    object: v.object({
      payment_intent: v.optional(v.unknown()),
      metadata: v.nullish(
        v.object({ tillhouse_checkout: v.optional(v.string()), tillhouse_refund: v.optional(v.string()) }),
      ),
    }),
  }),
});

function subjectOf(type: string): ReviewSubject | undefined {
  if (type.startsWith("charge.dispute.")) return "disputes";
  return /^(charge\.)?refund/.test(type) ? "refunds" : undefined;
}

/** The SDK checks the HMAC, and refuses a timestamp more than five minutes old. */
export async function readNotice(
  stripe: Stripe,
  secret: string | undefined,
  headers: Headers,
  body: string,
): Promise<ProcessorNotice> {
  const signature = headers.get("stripe-signature");
  if (!secret || !signature) return { kind: "forged" };
  let event: unknown;
  try {
    event = await stripe.webhooks.constructEventAsync(body, signature, secret);
  } catch {
    // A malformed header throws other errors than a wrong signature does.
    return { kind: "forged" };
  }
  // A new intent has no outcome yet, and asking about one that is unconfirmed would call it off.
  if (!v.is(Event, event) || event.type === "payment_intent.created") return { kind: "ignored" };
  const { payment_intent: reference, metadata } = event.data.object;
  const { tillhouse_checkout: checkoutId, tillhouse_refund: refundId } = metadata ?? {};
  const subject = subjectOf(event.type);
  if (subject && typeof reference === "string") return { kind: "review", reference, subject, refundId };
  return checkoutId ? { kind: "payment", checkoutId } : { kind: "ignored" };
}
