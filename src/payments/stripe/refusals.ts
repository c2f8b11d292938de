import type Stripe from "stripe";
import { log } from "../../log.ts";
import type { PaymentOutcome } from "../processor.ts";

interface Codes {
  code?: string | undefined;
  decline_code?: string | undefined;
}

/** Stripe's own messages never reach the payer: they can quote the token, or tell a thief why a card was stopped. */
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
  status: number | undefined;
  /** The parameter that Stripe objects to. */
  param: string | undefined;
  /** Stripe's own words. They may quote whatever the call carried. */
  message: string;
}

/** Logs and sorts an error from the SDK. Any other error is a bug, and is thrown on. */
export function failureOf(stripe: Stripe, error: unknown): Failure {
  const { StripeError, StripeCardError, StripeInvalidRequestError } = stripe.errors;
  if (!(error instanceof StripeError)) throw error;
  const { type, code, decline_code, statusCode, requestId, param, message } = error;
  log("stripe_error", { type, code, param, status: statusCode, stripe_request: requestId });
  return {
    code,
    decline_code,
    param,
    message,
    status: statusCode,
    refused: error instanceof StripeCardError || error instanceof StripeInvalidRequestError,
    locked: statusCode === 401 || statusCode === 403,
  };
}

const MAX_QUOTE = 400;
/** Words with a key, a token, a link's secret or an email address in them. */
const PRIVATE_WORD = /\S*(\b(sk|rk|spt|tok|pm)_|\/checkout\/chk_|@)\S*/g;

/** What the merchant is told when Stripe refuses a call for a reason of theirs. `doing` follows "refused to". */
export function faultOf({ status, code, param, message }: Failure, doing: string): string {
  const facts = [`HTTP ${status}`, code, param && `parameter ${param}`].filter(Boolean).join(", ");
  const advice =
    status === 401
      ? "Set a valid STRIPE_SECRET_KEY."
      : `Stripe says: ${message.replace(PRIVATE_WORD, "[withheld]").slice(0, MAX_QUOTE)}`;
  return `Stripe refused to ${doing} (${facts}). ${advice}`;
}

/** One call on the way to a payment. */
export interface Step {
  way: string;
  doing: string;
  /** What to tell the payer if the refusal is about something that they sent. Otherwise it is the merchant's. */
  blame(failure: Failure): string | undefined;
}

export type Declined = Extract<PaymentOutcome, { kind: "declined" }>;

const SET_UP_FAULT =
  "The store's payment set-up is at fault, and its merchant has been alerted. Another card or token will not help.";

/** How a payment ends when a call fails before money could move. */
export function notStarted(failure: Failure, { way, doing, blame }: Step): Declined {
  if (!failure.refused && !failure.locked)
    return { kind: "declined", reason: "Stripe did not answer. Try again in a moment." };
  const reason = failure.locked ? undefined : declineReason(failure, "") || blame(failure);
  return reason
    ? { kind: "declined", reason }
    : { kind: "declined", reason: SET_UP_FAULT, setUp: { way, fault: faultOf(failure, doing) } };
}
