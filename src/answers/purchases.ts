import type { Total } from "../../contracts/shopping/line-items.ts";
import { type Order, PICKED_UP, READY_FOR_PICKUP } from "../../contracts/shopping/order.ts";
import { formatMoney, totalOf } from "../commerce/money.ts";
import { type Finding, known } from "./finding.ts";
import { inWords } from "./words.ts";

/** As much of a cart or checkout as an answer needs. It holds nothing about the buyer. */
export interface BasketSummary {
  kind: string;
  currency: string;
  lines: { variant_id: string; title: string; quantity: number }[];
  totals: Total[];
}

function billOf(totals: readonly Total[], currency: string, locale: string): string {
  const rows = totals.map((row) => `${row.display_text ?? row.type} ${formatMoney(row.amount, currency, locale)}`);
  return `${rows.join(", ")}.`;
}

export function aboutBasket({ kind, lines, totals, currency }: BasketSummary, locale: string): Finding {
  if (lines.length === 0) return known(`Your ${kind} is empty.`);
  const contents = inWords(lines.map(({ quantity, title }) => `${quantity} × ${title}`));
  return known(`Your ${kind} has ${contents}. ${billOf(totals, currency, locale)}`);
}

const LINE_STATES: Record<string, string> = {
  processing: "not shipped yet",
  partial: "partly shipped",
  fulfilled: "sent",
  removed: "canceled",
};

const PICKUP_STATES: Record<string, string> = {
  processing: "not collected yet",
  partial: "partly collected",
  fulfilled: "collected",
};

export function aboutOrder(order: Order, locale: string): Finding {
  const { id, label = id, line_items, fulfillment, adjustments = [], currency } = order;
  const { events = [], expectations = [] } = fulfillment;
  const pickup = expectations.find(({ method_type }) => method_type === "pickup");
  const lines = line_items.map(({ id: lineId, item, quantity, status }) => {
    const states = pickup?.line_items.some((line) => line.id === lineId) ? PICKUP_STATES : LINE_STATES;
    return `${quantity.total || quantity.original} × ${item.title} (${states[status]})`;
  });
  const parcels = events.map(({ type, occurred_at, carrier, tracking_number }) => {
    if (type === READY_FOR_PICKUP) return `It was made ready for pickup on ${occurred_at.slice(0, 10)}.`;
    if (type === PICKED_UP) return `Items were collected on ${occurred_at.slice(0, 10)}.`;
    const how = `${carrier ? ` with ${carrier}` : ""}${tracking_number ? `, tracking number ${tracking_number}` : ""}`;
    return `A parcel was ${type} on ${occurred_at.slice(0, 10)}${how}.`;
  });
  const promises = events.some(({ type }) => type === "delivered")
    ? []
    : expectations.flatMap(({ description }) => {
        if (!description) return [];
        return pickup
          ? description.split("\n").map((line) => line.replace(/\.?$/, "."))
          : `The shipping chosen is ${description}.`;
      });
  const refunds = adjustments
    .filter(({ type }) => type === "refund")
    .map(({ totals, status }) => {
      const amount = formatMoney(Math.abs(totalOf(totals)), currency, locale);
      return `A refund of ${amount} ${{ completed: "was made", pending: "is under way", failed: "failed" }[status]}.`;
    });
  const lead = `Order ${label} has ${inWords(lines)}. ${billOf(order.totals, currency, locale)}`;
  return known([lead, ...promises, ...parcels, ...refunds].join(" "), [
    { type: "order", id, url: order.permalink_url, title: `Order ${label}` },
    ...events.flatMap(({ tracking_url: url }) => (url ? { type: "tracking", url, title: "Track the parcel" } : [])),
  ]);
}
