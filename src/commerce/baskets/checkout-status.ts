import { DISCOUNT, FULFILLMENT } from "../../../contracts/shopping/capabilities.ts";
import type { CheckoutStatus } from "../../../contracts/shopping/checkout.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import type { Caller } from "../callers.ts";
import { isError, recoverable, unrecoverable } from "../messages.ts";
import { formatMoney } from "../money.ts";
import { capabilitiesOf, needsAuthentication, type StoreInfo } from "../store-info.ts";
import { levelOf } from "../trust/levels.ts";
import type { Basket } from "./basket.ts";

interface Handoff {
  code: string;
  severity: "requires_buyer_input" | "requires_buyer_review";
  path: string;
  /** Why the agent cannot finish by itself, if it cannot. */
  reason(checkout: Basket, agent: Caller & { kind: "agent" }, store: StoreInfo): string | false;
}

function concerns(message: Message, field: string): boolean {
  return message.path?.startsWith(field) ?? false;
}

const HANDOFFS: Handoff[] = [
  {
    code: "shipping_required",
    severity: "requires_buyer_input",
    path: "$.line_items",
    reason: ({ quote }, agent) =>
      !agent.capabilities.includes(FULFILLMENT) &&
      quote.messages.some((message) => concerns(message, "$.fulfillment")) &&
      "These items need a shipping address, and your profile lacks the fulfillment extension.",
  },
  {
    code: "payment_required",
    severity: "requires_buyer_input",
    path: "$.payment",
    reason: ({ quote }, _agent, store) =>
      quote.total > 0 && Object.keys(store.paymentHandlers).length === 0 && "The store takes no payment from agents.",
  },
  {
    code: "authentication_required",
    severity: "requires_buyer_review",
    path: "$.payment",
    reason: (_checkout, agent, store) =>
      !levelOf(agent).proven &&
      needsAuthentication("completion", store) &&
      "Only an agent that signs its requests or has an API key may pay here.",
  },
  {
    code: "approval_required",
    severity: "requires_buyer_review",
    path: "$.payment",
    reason: (_checkout, agent, { settings }) =>
      settings.checkout.require_approval === true &&
      !levelOf(agent).approved &&
      "Only a platform that the merchant has approved may pay here.",
  },
  {
    code: "too_many_declines",
    severity: "requires_buyer_input",
    path: "$.payment",
    reason: ({ handed_over }, agent) =>
      handed_over === true &&
      !levelOf(agent).approved &&
      "Too many payments were declined, so this checkout takes no more tokens.",
  },
  {
    code: "high_value_order",
    severity: "requires_buyer_review",
    path: "$.totals",
    reason: ({ quote }, _agent, { settings }) => {
      const limit = settings.checkout.review_above;
      return (
        limit !== undefined &&
        quote.total > limit &&
        `Orders above ${formatMoney(limit, quote.currency, settings.locale)} need the buyer's own review.`
      );
    },
  },
];

/** The quote's messages, less those about an extension that the caller cannot see. */
export function visibleMessages({ quote }: Basket, caller: Caller): Message[] {
  const capabilities = capabilitiesOf(caller);
  return quote.messages.filter(
    (message) =>
      (capabilities.includes(FULFILLMENT) || !concerns(message, "$.fulfillment")) &&
      (capabilities.includes(DISCOUNT) || !concerns(message, "$.discounts")),
  );
}

export function handoffs(checkout: Basket, caller: Caller, store: StoreInfo): Message[] {
  if (caller.kind !== "agent") return [];
  return HANDOFFS.flatMap(({ code, severity, path, reason }): Message[] => {
    const why = reason(checkout, caller, store);
    return why ? [{ type: "error", code, path, content: `${why} Send the buyer to continue_url.`, severity }] : [];
  });
}

function challengeMessage(url: string | undefined, caller: Caller): Message {
  if (caller.kind === "buyer")
    return { type: "warning", code: "payment_challenge", content: "The payment needs your confirmation.", url };
  const content = "The buyer must confirm the payment. Send them to continue_url.";
  return { type: "error", code: "payment_challenge", path: "$.payment", content, severity: "requires_buyer_input" };
}

/** A status is never stored. It follows from the phase, from what is missing, and from what this caller may do. */
export function checkoutStatus(
  checkout: Basket,
  caller: Caller,
  store: StoreInfo,
): { status: CheckoutStatus; messages: Message[] } {
  const { phase, notices, payment } = checkout;
  if (phase === "completed" || phase === "canceled") return { status: phase, messages: notices };
  if (payment?.challenge)
    return { status: "requires_escalation", messages: [challengeMessage(payment.challenge.url, caller)] };
  if (phase === "paying") return { status: "complete_in_progress", messages: [] };
  const gaps = visibleMessages(checkout, caller);
  const forBuyer = handoffs(checkout, caller, store);
  const unescalated = gaps.some(isError) ? "incomplete" : "ready_for_complete";
  return {
    status: forBuyer.length > 0 ? "requires_escalation" : unescalated,
    messages: [...notices, ...gaps, ...forBuyer],
  };
}

/** Why a checkout that is not open cannot be changed. */
export function whyFrozen({ phase }: Basket): Message {
  return phase === "paying"
    ? recoverable(
        "payment_in_progress",
        "$.status",
        "A payment is under way, so nothing was changed. Get the checkout until it ends.",
      )
    : unrecoverable("checkout_closed", `The checkout is ${phase} and cannot be changed. Create a new one.`);
}
