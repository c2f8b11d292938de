import type Stripe from "stripe";
import type { ChargeRequest, PaymentOutcome } from "../processor.ts";
import { stripeAmount } from "./amounts.ts";
import { metadataOf } from "./intents.ts";
import { declineReason, failureOf, notStarted, type Step } from "./refusals.ts";

/** The ledger closes the page sooner. This holds when the store is down. */
const SESSION_LIFETIME_SECONDS = 3600;

const OPENING: Step = {
  way: "stripe_page",
  doing: "open its payment page",
  blame: ({ code, param }) =>
    code === "email_invalid" || param === "customer_email"
      ? "Stripe does not accept this email address. Correct it, then pay again."
      : undefined,
};

export function isSession(reference: string): boolean {
  return reference.startsWith("cs_");
}

/** Opens a Checkout Session for the store's total as one line, so that Stripe works out no price of its own. */
export async function openSession(
  stripe: Stripe,
  { attempt, returnUrl, paidUrl, buyerEmail, remember }: ChargeRequest,
  storeName: string,
): Promise<PaymentOutcome> {
  let session: Stripe.Checkout.Session;
  try {
    session = await stripe.checkout.sessions.create(
      {
        mode: "payment",
        line_items: [
          {
            quantity: 1,
            price_data: {
              currency: attempt.currency.toLowerCase(),
              unit_amount: stripeAmount(attempt.amount, attempt.currency),
              product_data: { name: `Order from ${storeName}` },
            },
          },
        ],
        adaptive_pricing: { enabled: false },
        // On by default in some accounts. It demands a tax code, adds its own tax and makes Stripe the seller.
        managed_payments: { enabled: false },
        customer_email: buyerEmail,
        success_url: paidUrl ?? returnUrl,
        cancel_url: returnUrl,
        expires_at: Math.floor(Date.now() / 1000) + SESSION_LIFETIME_SECONDS,
        metadata: metadataOf(attempt),
        payment_intent_data: { metadata: metadataOf(attempt) },
      },
      { idempotencyKey: `${attempt.id}-session` },
    );
  } catch (error) {
    // Nobody can pay on a page whose address was never given out.
    return notStarted(failureOf(stripe, error), OPENING);
  }
  remember(session.id);
  return { kind: "challenge", reference: session.id, url: session.url ?? undefined, setUp: { way: OPENING.way } };
}

export async function sessionOutcome(stripe: Stripe, id: string, giveUp: boolean): Promise<PaymentOutcome> {
  if (giveUp) {
    // Stripe refuses to expire a page that is already paid or closed; reading it tells which.
    await stripe.checkout.sessions.expire(id).catch((error: unknown) => {
      if (!failureOf(stripe, error).refused) throw error;
    });
  }
  const { status, payment_status, payment_intent, url } = await stripe.checkout.sessions.retrieve(id, {
    expand: ["payment_intent"],
  });
  if (status === "open") return { kind: "challenge", reference: id, url: url ?? undefined };
  if (status === "expired") return { kind: "declined", reason: "The buyer did not pay on Stripe's page." };
  if (!payment_intent || typeof payment_intent === "string") return { kind: "unknown" };
  if (payment_status === "paid") return { kind: "paid", reference: payment_intent.id };
  // A bank debit fails after the page has closed, and a closed page takes no second try.
  return payment_intent.status === "requires_payment_method" || payment_intent.status === "canceled"
    ? { kind: "declined", reason: declineReason(payment_intent.last_payment_error, "The buyer's bank did not pay.") }
    : { kind: "pending", reference: id };
}
