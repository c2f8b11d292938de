import type Stripe from "stripe";
import type { PaymentInstrumentInput } from "../../../contracts/shopping/payment.ts";
import type { Attempt, ChargeRequest, PaymentOutcome } from "../processor.ts";
import { stripeAmount } from "./amounts.ts";
import { tokenOf } from "./handlers.ts";
import { declineReason, type Failure, failureOf, notStarted } from "./refusals.ts";

/** Shared payment tokens are in preview, so the SDK's own API version and its types lack them. */
const SHARED_TOKEN_API_VERSION = "2026-09-30.preview";
const BAD_TOKEN = "Stripe refused the token: it may be used, expired, or for another store or amount. Get a new one.";
const NOT_FINISHED = "The payment was not finished. Try again with a new token.";

/** An account without Stripe's preview does not know the shared token's parameter, and a live one wants an HTTPS return. */
function blameToken({ code, param }: Failure): string | undefined {
  const merchants = ["parameter_unknown", "testmode_charges_only", "account_invalid"].includes(code ?? "");
  return merchants || param === "return_url" ? undefined : BAD_TOKEN;
}

/** What ties a payment at Stripe to its checkout, for the merchant's dashboard and for Stripe's webhooks. */
export function metadataOf(attempt: Attempt): Stripe.MetadataParam {
  return { tillhouse_checkout: attempt.checkoutId, tillhouse_attempt: attempt.id };
}

/** Creates the PaymentIntent and confirms it in a second call, so that its id is durable before money can move. */
export async function chargeToken(
  stripe: Stripe,
  { attempt, returnUrl, remember }: ChargeRequest,
  instrument: PaymentInstrumentInput,
): Promise<PaymentOutcome> {
  const token = tokenOf(instrument);
  if (token.kind === "unusable") return { kind: "declined", reason: token.reason };
  const keyed = (step: string): Stripe.RequestOptions => ({ idempotencyKey: `${attempt.id}-${step}` });

  const way = instrument.handler_id;

  let card: Stripe.PaymentMethod | undefined;
  let intent: Stripe.PaymentIntent;
  try {
    if (token.kind === "card") {
      card = await stripe.paymentMethods.create({ type: "card", card: { token: token.id } }, keyed("card"));
    }
  } catch (error) {
    return notStarted(failureOf(stripe, error), { way, doing: "save a card", blame: blameToken });
  }
  try {
    intent = await stripe.paymentIntents.create(
      {
        amount: stripeAmount(attempt.amount, attempt.currency),
        currency: attempt.currency.toLowerCase(),
        metadata: metadataOf(attempt),
      },
      keyed("create"),
    );
  } catch (error) {
    // This call carries nothing of the payer's.
    return notStarted(failureOf(stripe, error), { way, doing: "create a PaymentIntent", blame: () => undefined });
  }

  remember(intent.id);
  try {
    intent = card
      ? await stripe.paymentIntents.confirm(
          intent.id,
          { payment_method: card.id, return_url: returnUrl },
          keyed("confirm"),
        )
      : await stripe.rawRequest(
          "POST",
          `/v1/payment_intents/${intent.id}/confirm`,
          { payment_method_data: { shared_payment_granted_token: token.id }, return_url: returnUrl },
          { ...keyed("confirm"), apiVersion: SHARED_TOKEN_API_VERSION },
        );
  } catch (error) {
    const failure = failureOf(stripe, error);
    if (!failure.refused && !failure.locked) return { kind: "unknown" };
    const { reason, setUp } = notStarted(failure, { way, doing: "confirm a PaymentIntent", blame: blameToken });
    return { ...(await callOff(stripe, intent.id, reason)), setUp };
  }
  return { ...(await settle(stripe, intent, false)), setUp: { way } };
}

export async function intentOutcome(stripe: Stripe, id: string, giveUp: boolean): Promise<PaymentOutcome> {
  return settle(stripe, await stripe.paymentIntents.retrieve(id), giveUp);
}

async function settle(stripe: Stripe, intent: Stripe.PaymentIntent, giveUp: boolean): Promise<PaymentOutcome> {
  const reason = declineReason(intent.last_payment_error, NOT_FINISHED);
  const unpaid = intent.status === "requires_payment_method" || intent.status === "requires_confirmation";
  return unpaid || (giveUp && intent.status === "requires_action")
    ? callOff(stripe, intent.id, reason)
    : outcomeOf(intent, reason);
}

/** An intent that is merely unpaid can still be confirmed, by a call that is slow to arrive or with its client secret. */
async function callOff(stripe: Stripe, id: string, reason: string): Promise<PaymentOutcome> {
  try {
    return outcomeOf(await stripe.paymentIntents.cancel(id), reason);
  } catch (error) {
    if (!failureOf(stripe, error).refused) return { kind: "unknown" };
    return outcomeOf(await stripe.paymentIntents.retrieve(id), reason);
  }
}

function outcomeOf({ id, status, next_action }: Stripe.PaymentIntent, reason: string): PaymentOutcome {
  switch (status) {
    case "succeeded":
      return { kind: "paid", reference: id };
    case "canceled":
      return { kind: "declined", reason };
    case "requires_action":
      return { kind: "challenge", reference: id, url: next_action?.redirect_to_url?.url ?? undefined };
    case "processing":
      return { kind: "pending", reference: id };
    default:
      return { kind: "unknown" };
  }
}
