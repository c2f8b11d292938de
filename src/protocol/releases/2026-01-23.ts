import { FlattenedSign } from "jose";
import { type ProtocolError, type Refusal, refusal } from "../../../contracts/errors.ts";
import {
  AP2,
  CHECKOUT,
  CONSENT,
  DISCOUNT,
  FULFILLMENT,
  IDENTITY,
  ORDER,
} from "../../../contracts/shopping/capabilities.ts";
import type { Envelope, Message } from "../../../contracts/shopping/envelope.ts";
import type { LineItem, Total } from "../../../contracts/shopping/line-items.ts";
import type { Adjustment, Order, OrderLineItem } from "../../../contracts/shopping/order.ts";
import { isError } from "../../commerce/messages.ts";
import { importPrivateKey } from "../keys.ts";
import type { SigningKey } from "../store-config.ts";
import { type AprilCheckout, april2026, aprilCheckout } from "./2026-04-08.ts";
import { capabilitiesOf, envelopeIn, publishedAt } from "./publication.ts";
import type { Publication, Release, WebhookRequest } from "./release.ts";

const version = "2026-01-23";

const publication: Publication = {
  version,
  capabilities: capabilitiesOf(version, {
    [CHECKOUT]: { page: "checkout", schema: "shopping/checkout" },
    [ORDER]: { page: "order", schema: "shopping/order" },
    [FULFILLMENT]: { page: "fulfillment", schema: "shopping/fulfillment" },
    [DISCOUNT]: { page: "discount", schema: "shopping/discount", parents: [CHECKOUT] },
    [CONSENT]: { page: "buyer-consent", schema: "shopping/buyer_consent", parents: [CHECKOUT] },
    [IDENTITY]: { page: "identity-linking", schema: "common/identity_linking", schemaFrom: "2026-04-08" },
    [AP2]: { page: "ap2-mandates", schema: "shopping/ap2_mandate", name: "dev.ucp.shopping.ap2_mandate" },
  }),
  overview: publishedAt(version, "specification/overview"),
  bindings: {
    rest: publishedAt(version, "services/shopping/openapi.json"),
    mcp: publishedAt(version, "services/shopping/openrpc.json"),
    embedded: publishedAt(version, "services/shopping/embedded.json"),
  },
  keysMember: "signing_keys",
};

/** Failures that the agent can clear by changing its request or by waiting. */
const RECOVERABLE = new Set([
  "invalid_request",
  "request_too_large",
  "payload_too_large",
  "idempotency_conflict",
  "precondition_failed",
  "rate_limited",
  "unavailable",
]);

function envelopeDown({ status: _status, ...ucp }: Envelope): Envelope {
  return envelopeIn(publication, ucp);
}

/** No amount is negative here: a row's type says that it is taken off. */
function totalsDown(totals: Total[]): Total[] {
  return totals.map((total) => ({ ...total, amount: Math.abs(total.amount) }));
}

function messagesDown(messages: Message[], instead: Message["severity"]): Message[] {
  return messages.map((message) =>
    message.severity === "unrecoverable" ? { ...message, severity: instead } : message,
  );
}

/** The discount extension's text has a line state its discount in a field too. */
function lineDown(line: LineItem): object {
  const totals = totalsDown(line.totals);
  const discount = totals.find(({ type }) => type === "items_discount")?.amount;
  return { ...line, totals, ...(discount !== undefined && { discount }) };
}

function checkoutDown({ context: _requestOnly, messages, ...checkout }: AprilCheckout): object {
  // A `requires_*` severity implies a hand-off, which a checkout that is still the agent's to mend does not need.
  const open = checkout.status === "incomplete" || checkout.status === "ready_for_complete";
  return {
    ...checkout,
    ucp: envelopeDown(checkout.ucp),
    line_items: checkout.line_items.map(lineDown),
    totals: totalsDown(checkout.totals),
    ...(messages && { messages: messagesDown(messages, open ? "recoverable" : "requires_buyer_input") }),
  };
}

/**
 * There is no `removed` status, and a total of 0 would derive `fulfilled`. So such a line keeps the quantity that
 * was ordered, and its adjustment says what became of it.
 */
function orderLineDown(line: OrderLineItem): OrderLineItem {
  const { original, fulfilled } = line.quantity;
  const total = line.status === "removed" ? (original ?? line.quantity.total) : line.quantity.total;
  const unfinished = fulfilled > 0 ? "partial" : "processing";
  return {
    ...line,
    quantity: { total, fulfilled },
    totals: totalsDown(line.totals),
    status: fulfilled >= total ? "fulfilled" : unfinished,
  };
}

function adjustmentDown({ totals, line_items, ...adjustment }: Adjustment): object {
  const amount = totals?.find(({ type }) => type === "total")?.amount;
  return {
    ...adjustment,
    ...(line_items && { line_items: line_items.map(({ id, quantity }) => ({ id, quantity: Math.abs(quantity) })) }),
    ...(amount !== undefined && { amount: Math.abs(amount) }),
  };
}

function orderDown({ adjustments, messages, ...order }: Order): object {
  return {
    ...order,
    ucp: envelopeDown(order.ucp),
    line_items: order.line_items.map(orderLineDown),
    totals: totalsDown(order.totals),
    ...(adjustments && { adjustments: adjustments.map(adjustmentDown) }),
    ...(messages && { messages: messagesDown(messages, "requires_buyer_input") }),
  };
}

/** Every 2xx reply of this release is a resource, so a reply without one becomes a 404 or a 400. */
function refusalFor(messages: Message[]): Refusal {
  const errors = messages.filter(isError);
  const content = errors.map((message) => message.content).join(" ");
  const { code, path } = errors[0] ?? {};
  if (code === "not_found") return refusal(code, content);
  return refusal("invalid_request", content, { ...(code && { reason: code }), ...(path && { path }) });
}

/** The release's examples put the text in `message` and its schema in `content`, so both are sent. */
function messageOf({ code, reason, content, path }: ProtocolError): object {
  const severity = RECOVERABLE.has(code) && reason === undefined ? "recoverable" : "requires_buyer_input";
  return { type: "error", code: reason ?? code, content, message: content, severity, ...(path && { path }) };
}

/** A detached JWS over the unencoded body (RFC 7797). */
async function signWebhook({ headers, body }: WebhookRequest, key: SigningKey): Promise<void> {
  const { cryptoKey } = await importPrivateKey(key);
  const jws = await new FlattenedSign(new TextEncoder().encode(body))
    .setProtectedHeader({ alg: "ES256", kid: key.kid, b64: false, crit: ["b64"] })
    .sign(cryptoKey);
  headers.set("Request-Signature", `${jws.protected}..${jws.signature}`);
}

export const january2026: Release = {
  ...publication,
  matchesByName: true,
  embeddedLacks: ["totals.change", "error", "window.open"],
  requestUp: april2026.requestUp,
  responseDown(operation, reply) {
    // An agent of this release takes a 200 to mean that the checkout was cancelled.
    if (operation === "cancelCheckout" && reply.messages?.some(isError)) throw refusalFor(reply.messages);
    if ("status" in reply) return checkoutDown(aprilCheckout(reply));
    if ("checkout_id" in reply) return orderDown(reply);
    if ("orders" in reply) return { ...reply, ucp: envelopeDown(reply.ucp) };
    throw refusalFor(reply.messages ?? []);
  },
  errorDown: (error) => ({ ...error, status: "requires_escalation", messages: [messageOf(error)] }),
  rpcErrorDown: (error) => ({ ...error, status: "error", errors: [messageOf(error)] }),
  webhookDown: (order, event) => ({ ...orderDown(order), event_id: event.id, created_time: event.occurredAt }),
  signWebhook,
};
