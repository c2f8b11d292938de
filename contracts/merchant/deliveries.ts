import * as v from "valibot";
import { about, Id, integer, maybe, named, Timestamp } from "../primitives.ts";
import { merchantOperation, pageOf, pageQuery } from "./operation.ts";

export const DeliveryKind = named(
  "DeliveryKind",
  "Who is being told: the agent's platform, the merchant's system, or the buyer by email.",
  v.picklist(["platform", "merchant", "email"]),
);
export type DeliveryKind = v.InferOutput<typeof DeliveryKind>;

const DeliveryState = named(
  "DeliveryState",
  "`queued` has not been tried, `retrying` has failed and will be tried again, `failed` was given up after three days.",
  v.picklist(["queued", "retrying", "failed"]),
);

export const Delivery = named(
  "Delivery",
  "A webhook or email that has not arrived. One that arrives leaves the list.",
  v.object({
    id: about("Also its `Webhook-Id`.", v.string()),
    kind: DeliveryKind,
    state: DeliveryState,
    order_id: about("Empty for an alert that concerns no order.", v.string()),
    alert_id: maybe("The alert that it tells of.", v.string()),
    receiver: about("The receiver's origin, or `email`.", v.string()),
    created_at: Timestamp,
    attempts: integer(0),
    last_error: v.optional(v.string()),
    next_attempt_at: maybe("Absent when failed, or behind an earlier event of the same order.", Timestamp),
  }),
);
export type Delivery = v.InferOutput<typeof Delivery>;

export const DeliveryQuery = v.object({ ...pageQuery, state: v.optional(DeliveryState) });
export type DeliveryQuery = v.InferOutput<typeof DeliveryQuery>;

const deliveries = merchantOperation.route({ tags: ["Webhooks"] });

export const listDeliveries = deliveries
  .route({
    method: "GET",
    path: "/merchant/webhooks",
    operationId: "list_webhooks",
    summary: "List undelivered webhooks",
    description: "Oldest first.",
    successDescription: "A page of deliveries.",
  })
  .input(DeliveryQuery)
  .output(pageOf("Delivery", Delivery));

export const resendDelivery = deliveries
  .route({
    method: "POST",
    path: "/merchant/webhooks/{id}/resend",
    operationId: "resend_webhook",
    summary: "Send a webhook again",
    description: "Tries at once, under the same `Webhook-Id`, and starts the three days anew.",
    successDescription: "The delivery, queued.",
  })
  .input(v.object({ id: Id }))
  .output(Delivery);
