import type Stripe from "stripe";
import { log } from "../../log.ts";

interface Codes {
  code?: string | undefined;
  decline_code?: string | undefined;
}

/** Stripe's own messages are never passed on: they can quote the token, or tell a thief why a card was stopped. */
const REASONS = new Map([
  ["insufficient_funds", "The card has too little money available. Try another."],
  ["expired_card", "The card has expired. Try another."],
  ["incorrect_cvc", "The card's security code is wrong."],
  ["processing_error", "The card's bank could not process the payment. Try again with a new token."],
  ["payment_intent_authentication_failure", "The buyer did not pass the bank's check. Try again with a new token."],
  ["amount_too_small", "The total is below the least that Stripe charges in this currency."],
  ["amount_too_large", "The total is above the most that Stripe charges at once."],
  ["card_declined", "The card was declined. Try another."],
]);

export function declineReason(codes: Codes | null | undefined, otherwise: string): string {
  return REASONS.get(codes?.decline_code ?? "") ?? REASONS.get(codes?.code ?? "") ?? otherwise;
}

export interface Failure extends Codes {
  /** Stripe understood the call and said no. Otherwise it may or may not have acted. */
  refused: boolean;
  /** Stripe does not accept the store's key for this call. */
  locked: boolean;
}

/** Logs and sorts an error from the SDK. Any other error is a bug, and is thrown on. */
export function failureOf(stripe: Stripe, error: unknown): Failure {
  const { StripeError, StripeCardError, StripeInvalidRequestError } = stripe.errors;
  if (!(error instanceof StripeError)) throw error;
  const { type, code, decline_code, statusCode, requestId } = error;
  log("stripe_error", { type, code, status: statusCode, stripe_request: requestId });
  return {
    code,
    decline_code,
    refused: error instanceof StripeCardError || error instanceof StripeInvalidRequestError,
    locked: statusCode === 401 || statusCode === 403,
  };
}

/** Why a payment ended before any step that could move money. */
export function reasonNotStarted(failure: Failure, refusal: string): string {
  if (failure.locked) return "The store's Stripe account is not set up to take this payment. Tell the merchant.";
  return failure.refused ? declineReason(failure, refusal) : "Stripe did not answer. Try again with a new token.";
}
