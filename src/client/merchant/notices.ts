import { Webhook, WebhookVerificationError } from "standardwebhooks";
import * as v from "valibot";
import type { AlertNotice } from "../../../contracts/merchant/alerts.ts";
import type { OrderNotice } from "../../../contracts/merchant/orders.ts";
import { VerificationError } from "../errors.ts";

/** The merchant's webhook. A newer store may send further types, so pass over those that you do not know. */
export type Notice = {
  /** The same for every delivery of one event. */
  id: string;
} & (
  | (OrderNotice & { type: "order.created" | "order.updated" })
  | (AlertNotice & { type: "alert.raised" | "alert.cleared" })
);

const SIGNED_HEADERS = ["webhook-id", "webhook-timestamp", "webhook-signature"];
const Outline = v.object({ id: v.string(), type: v.string(), data: v.object({}) });

/** Like a reply, the notice is taken at the store's word, so that fields of a newer release come through. */
function isNotice(value: unknown): value is Notice {
  return v.is(Outline, value);
}

/**
 * Reads the merchant's webhook, and throws a VerificationError unless it was signed with the settings'
 * `webhook.secret` within the last five minutes.
 */
export async function verifyNotice(request: Request, secret: string): Promise<Notice> {
  const webhook = new Webhook(secret);
  const missing = SIGNED_HEADERS.find((name) => !request.headers.get(name));
  if (missing) throw new VerificationError("signature_missing", `A notice needs the ${missing} header.`);
  let body: unknown;
  try {
    body = webhook.verify(await request.text(), Object.fromEntries(request.headers));
  } catch (error) {
    if (!(error instanceof WebhookVerificationError)) throw error;
    throw new VerificationError("signature_invalid", `The notice was refused: ${error.message}.`);
  }
  const notice: unknown = Object.assign({}, body, { id: request.headers.get("webhook-id") });
  if (isNotice(notice)) return notice;
  throw new VerificationError("invalid_request", "A notice needs a type and data.");
}
