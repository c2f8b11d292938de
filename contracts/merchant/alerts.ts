import * as v from "valibot";
import { Amount, about, CurrencyCode, Id, integer, maybe, named, Timestamp } from "../primitives.ts";
import { Done, merchantOperation, pageOf, pageQuery } from "./operation.ts";

export const Alert = named(
  "Alert",
  "Something that needs the merchant. It leaves the list when its cause ends, or when it is dismissed.",
  v.object({
    id: v.string(),
    kind: about(
      "Such as `refund_pending`, `refund_failed`, `dispute`, `payment_stuck`, `hold` or `payment_setup`. Expect others.",
      v.string(),
    ),
    message: about("What is wrong, and what to do.", v.string()),
    raised_at: Timestamp,
    order_id: v.optional(v.string()),
    checkout_id: v.optional(v.string()),
    amount: maybe("The money at stake.", Amount),
    currency: v.optional(CurrencyCode),
  }),
);
export type Alert = v.InferOutput<typeof Alert>;

export const AlertNotice = named(
  "AlertNotice",
  "The body of the merchant's webhook about an alert.",
  v.object({ type: about("`alert.raised` or `alert.cleared`.", v.string()), timestamp: Timestamp, data: Alert }),
);
export type AlertNotice = v.InferOutput<typeof AlertNotice>;

export const AlertQuery = v.object({ ...pageQuery, kind: maybe("Only alerts of this kind.", Id) });
export type AlertQuery = v.InferOutput<typeof AlertQuery>;

export const Hold = named(
  "Hold",
  "A payment that has begun and not ended. Nobody else can buy its units or spend its discount uses.",
  v.object({
    id: about("The checkout's id.", v.string()),
    waits_for: about("`buyer` on a payment page or challenge, or `processor`.", v.string()),
    platform: about("The profile URL of the agent that opened the checkout, or `storefront`.", v.string()),
    started_at: Timestamp,
    amount: Amount,
    currency: CurrencyCode,
    processor: v.string(),
    reference: maybe("The processor's id for the payment.", v.string()),
    line_items: v.array(
      named(
        "HeldUnits",
        "Units of one variant.",
        v.object({ variant_id: v.string(), title: v.string(), quantity: integer(1) }),
      ),
    ),
    discount_ids: v.array(v.string()),
  }),
);
export type Hold = v.InferOutput<typeof Hold>;

export const HoldRelease = named(
  "HoldRelease",
  "Which hold to end.",
  v.strictObject({
    id: about("The checkout's id.", Id),
    force: maybe(
      "If the processor gives no answer, cancel the checkout anyway. The buyer may have paid, so an alert asks you to check.",
      v.boolean(),
    ),
  }),
);
export type HoldRelease = v.InferOutput<typeof HoldRelease>;

const alerts = merchantOperation.route({ tags: ["Alerts"] });

export const listAlerts = alerts
  .route({
    method: "GET",
    path: "/merchant/alerts",
    operationId: "list_alerts",
    summary: "List what needs attention",
    description: "Oldest first.",
    successDescription: "A page of alerts.",
  })
  .input(AlertQuery)
  .output(pageOf("Alert", Alert));

export const dismissAlert = alerts
  .route({
    method: "DELETE",
    path: "/merchant/alerts/{id}",
    operationId: "dismiss_alert",
    summary: "Dismiss an alert",
    description: "It is raised again if the store meets its cause again.",
    successDescription: "It has left the list.",
  })
  .input(v.object({ id: Id }))
  .output(Done);

export const listHolds = alerts
  .route({
    method: "GET",
    path: "/merchant/holds",
    operationId: "list_holds",
    summary: "List open payments, and what they hold",
    successDescription: "A page of holds.",
  })
  .input(v.object(pageQuery))
  .output(pageOf("Hold", Hold));

export const releaseHold = alerts
  .route({
    method: "POST",
    path: "/merchant/holds/{id}/release",
    operationId: "release_hold",
    summary: "Release a hold",
    description:
      "Calls the payment off at the processor, then frees the stock and discount uses. A payment that was made, or that a bank is processing, is 409.",
    successDescription: "Nothing is held for the checkout.",
  })
  .input(HoldRelease)
  .output(Done);
