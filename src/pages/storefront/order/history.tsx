import type { ReturnRequest } from "../../../../contracts/merchant/return-requests.ts";
import type { Settings } from "../../../../contracts/merchant/settings.ts";
import type { Adjustment, FulfillmentEvent, LineQuantity, Order } from "../../../../contracts/shopping/order.ts";
import { totalOf } from "../../../commerce/money.ts";
import { trackingLink } from "../../../commerce/orders/tracking.ts";
import { Badge, type Html, Money, type Tone } from "../../layout.tsx";
import { OutsideLink } from "../shop-page.tsx";

const HAPPENINGS: Record<string, string> = {
  shipped: "Shipped",
  delivered: "Delivered",
  ready_for_pickup: "Ready for pickup",
  picked_up: "Collected",
  cancellation: "Canceled",
  return_request: "Return requested",
  return: "Returned",
  refund: "Refund",
};

const REFUND_STATES: Record<Adjustment["status"], [Tone, string]> = {
  pending: ["warning", "On its way"],
  completed: ["success", "Sent"],
  failed: ["error", "Failed"],
};

interface Shown {
  order: Order;
  settings: Settings;
}

function Tracking(parcel: FulfillmentEvent): Html {
  const link = trackingLink(parcel);
  return (
    <p class="small">
      {parcel.carrier}{" "}
      {link ? (
        <OutsideLink href={link}>{parcel.tracking_number ?? "Track the parcel"}</OutsideLink>
      ) : (
        parcel.tracking_number
      )}
    </p>
  );
}

function Happening({ entry, order, settings }: Shown & { entry: FulfillmentEvent | Adjustment }): Html {
  const { locale, time_zone: timeZone = "UTC" } = settings;
  const name = ({ id, quantity }: LineQuantity): string =>
    `${Math.abs(quantity)} × ${order.line_items.find((line) => line.id === id)?.item.title ?? id}`;
  const refund = "status" in entry && entry.type === "refund" ? entry : undefined;
  // A failed refund's description is the processor's word to the merchant.
  const note = refund?.status === "failed" ? "The store has been told." : entry.description;
  return (
    <li>
      <p class="row">
        <strong>{HAPPENINGS[entry.type] ?? entry.type}</strong>
        {refund && <Money amount={-totalOf(refund.totals)} currency={order.currency} locale={locale} />}
        {refund && <Badge tone={REFUND_STATES[refund.status][0]}>{REFUND_STATES[refund.status][1]}</Badge>}
        <time class="last small muted" datetime={entry.occurred_at}>
          {new Date(entry.occurred_at).toLocaleDateString(locale, { dateStyle: "medium", timeZone })}
        </time>
      </p>
      {refund?.tax !== undefined && (
        <p class="small muted">
          Includes <Money amount={-refund.tax} currency={order.currency} locale={locale} /> tax.
        </p>
      )}
      <p class="small muted prose">{[entry.line_items?.map(name).join(", "), note].filter(Boolean).join("\n")}</p>
      {!("status" in entry) && <Tracking {...entry} />}
    </li>
  );
}

/** All that has happened since the purchase, oldest first. */
export function History({ requests, ...shown }: Shown & { requests: readonly ReturnRequest[] }): Html | null {
  const { fulfillment, adjustments = [] } = shown.order;
  const asked = requests.map(({ id, requested_at, line_items, reason }) => ({
    id,
    type: "return_request",
    occurred_at: requested_at,
    line_items,
    description: reason,
  }));
  const entries = [...(fulfillment.events ?? []), ...asked, ...adjustments].sort((a, b) =>
    a.occurred_at.localeCompare(b.occurred_at),
  );
  if (entries.length === 0) return null;
  return (
    <section class="card stack">
      <h2>Updates</h2>
      <ol class="stack plain">
        {entries.map((entry) => (
          <Happening entry={entry} {...shown} />
        ))}
      </ol>
    </section>
  );
}

/** A button for each parcel that is under way and can be followed. A delivery repeats its shipment's tracking. */
export function TrackButtons({ order }: Pick<Shown, "order">): Html | null {
  const linksOf = (type: string): Set<string> =>
    new Set(order.fulfillment.events?.flatMap((event) => (event.type === type && trackingLink(event)) || []));
  const links = [...linksOf("shipped").difference(linksOf("delivered"))];
  if (links.length === 0) return null;
  return (
    <p class="row">
      {links.map((link, index) => (
        <OutsideLink class="button primary" href={link}>
          {links.length === 1 ? "Track your parcel" : `Track parcel ${index + 1}`}
        </OutsideLink>
      ))}
    </p>
  );
}
