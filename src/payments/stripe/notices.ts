import type Stripe from "stripe";
import * as v from "valibot";
import type { ProcessorNotice } from "../processor.ts";

const OurEvent = v.object({
  type: v.string(),
  data: v.object({
    object: v.object({
      metadata: v.object({ tillhouse_checkout: v.optional(v.string()), tillhouse_refund: v.optional(v.string()) }),
    }),
  }),
});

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
  if (!v.is(OurEvent, event) || event.type === "payment_intent.created") return { kind: "ignored" };
  const { tillhouse_checkout: checkoutId, tillhouse_refund: refundId } = event.data.object.metadata;
  if (refundId) return { kind: "refund", refundId };
  return checkoutId ? { kind: "payment", checkoutId } : { kind: "ignored" };
}
