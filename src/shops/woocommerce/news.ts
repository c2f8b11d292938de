import * as v from "valibot";
import { MAX_TEXT_LENGTH } from "../../../contracts/limits.ts";
import type { OrderNews, ShopRefund, ShopShipment } from "../../../contracts/merchant/shop/news.ts";
import { clipped, plainText } from "../../catalog-formats/cells/text.ts";
import type { Sale } from "../connector.ts";
import { type Api, listAll, unlessRefused } from "./api.ts";
import { isMarked, LINE_KEY, ShopOrder } from "./order-record.ts";
import { Notes } from "./updates.ts";
import { Decimal, Meta, metaText, metaValue, minorUnits, unescaped, urlOf, Whole, Words } from "./values.ts";

/** `completed` is WooCommerce's own. Tracking plugins add the others. */
const SHIPPED = ["completed", "shipped", "delivered"];
const FULFILLMENT_KEY = "_fulfillment_status";
const TRACKINGS_KEY = "_wc_shipment_tracking_items";
const TRACKING_NUMBER = /tracking(?: (?:number|no\.?|code|id))?(?: is)?[\s:#]+((?=[A-Z-]*\d)[A-Z\d-]{8,40})\b/i;

const OrderGlance = v.pick(ShopOrder, ["status", "meta_data", "refunds"]);
type OrderGlance = v.InferOutput<typeof OrderGlance>;
const Refund = v.object({
  id: Whole,
  amount: Decimal,
  reason: Words,
  refunded_payment: v.boolean(),
  line_items: v.array(v.object({ quantity: Whole, meta_data: Meta })),
});
const Units = v.array(v.object({ item_id: Whole, qty: Whole }));
const Fulfillment = v.object({ id: Whole, status: Words, is_fulfilled: v.unknown(), meta_data: Meta });
/** As WooCommerce Shipment Tracking keeps it, and the many plugins that write for it. */
const Trackings = v.array(
  v.object({
    tracking_id: Words,
    tracking_number: Words,
    tracking_provider: Words,
    custom_tracking_provider: Words,
    custom_tracking_link: Words,
    products_list: v.optional(v.unknown()),
  }),
);

type Tracking = Pick<ShopShipment, "carrier" | "tracking_number" | "tracking_url">;

function label(text: string | undefined): string | undefined {
  return clipped(unescaped(text ?? ""), MAX_TEXT_LENGTH) || undefined;
}

function trackingOf(carrier: string | undefined, number: string | undefined, url: string | undefined): Tracking {
  return { carrier: label(carrier), tracking_number: label(number), tracking_url: urlOf(url) };
}

/** The shop's items as the store's lines. What the merchant has added to the order is no line of the store's. */
function linesOf(order: ShopOrder, units: unknown): ShopShipment["line_items"] {
  const parsed = v.safeParse(Units, units);
  const lines = (parsed.success ? parsed.output : []).flatMap(({ item_id, qty }) => {
    const id = metaText(order.line_items.find((item) => item.id === item_id)?.meta_data ?? [], LINE_KEY);
    return id && qty > 0 ? { id, quantity: qty } : [];
  });
  return lines.length > 0 ? lines : undefined;
}

async function fulfillmentsOf(api: Api, order: ShopOrder): Promise<ShopShipment[]> {
  if (!metaText(order.meta_data, FULFILLMENT_KEY)) return [];
  const all = await unlessRefused(api.rest("GET", `orders/${order.id}/fulfillments`, v.array(Fulfillment)));
  return (all ?? []).flatMap(({ id, status, is_fulfilled, meta_data }) => {
    const text = (key: string): string | undefined => metaText(meta_data, key);
    const line_items = linesOf(order, metaValue(meta_data, "_items"));
    if (Number(is_fulfilled) !== 1 || !line_items) return [];
    const carrier = text("_provider_name") ?? text("_shipment_provider");
    const tracking = trackingOf(carrier, text("_tracking_number"), text("_tracking_url"));
    return {
      id: `fulfillment-${id}`,
      line_items,
      ...tracking,
      delivered: [status, order.status].includes("delivered"),
    };
  });
}

/** A link in a private note may be for staff, so only a note to the customer gives one. */
async function trackingInNotes(api: Api, order: ShopOrder): Promise<Tracking> {
  for (const { note, customer_note } of await api.rest("GET", `orders/${order.id}/notes`, Notes)) {
    const number = TRACKING_NUMBER.exec(plainText(note))?.[1];
    if (!number || isMarked(note) || /^Fulfillment #/.test(note)) continue;
    const links = customer_note ? (note.match(/https:\/\/[^\s"'<>]+[^\s"'<>.,)]/g) ?? []) : [];
    const carrier = /\bshipped (?:via|with|by) (.{2,40}?)(?: on | with |[,.])/i.exec(plainText(note))?.[1];
    return trackingOf(
      carrier,
      number,
      links.map(unescaped).find((link) => link.includes(number)),
    );
  }
  return {};
}

async function shipmentsOf(api: Api, order: ShopOrder): Promise<ShopShipment[]> {
  const delivered = order.status === "delivered";
  const stored = v.safeParse(Trackings, metaValue(order.meta_data, TRACKINGS_KEY));
  const parcels = (stored.success ? stored.output : []).map((each) => ({
    id: `tracking-${each.tracking_id || each.tracking_number}`.slice(0, 100),
    line_items: linesOf(order, each.products_list),
    ...trackingOf(
      each.custom_tracking_provider || each.tracking_provider,
      each.tracking_number,
      each.custom_tracking_link,
    ),
    delivered,
  }));
  const fulfillments = await fulfillmentsOf(api, order);
  const itemized = fulfillments.length > 0 ? fulfillments : parcels.filter(({ line_items }) => line_items);
  const parcel = parcels.find(({ line_items }) => !line_items);
  // A parcel with a label can no longer be canceled, though staff have yet to complete the order.
  const labelled = parcel !== undefined && order.status === "processing" && itemized.length === 0;
  if (!SHIPPED.includes(order.status) && !labelled) return itemized;
  const tracked = parcel ?? (await trackingInNotes(api, order));
  return [...itemized, { ...tracked, id: "completed", delivered }];
}

function hasMerchantRefund({ refunds }: OrderGlance): boolean {
  return refunds.some(({ reason }) => !isMarked(reason));
}

async function refundsOf(api: Api, order: ShopOrder, currency: string): Promise<ShopRefund[]> {
  if (!hasMerchantRefund(order)) return [];
  return (await listAll(api, `orders/${order.id}/refunds`, Refund)).flatMap((refund) => {
    const amount = minorUnits(refund.amount, currency);
    if (amount <= 0 || isMarked(refund.reason)) return [];
    const units = refund.line_items.map(({ quantity, meta_data }) => ({
      item_id: metaText(meta_data, "_refunded_item_id") ?? 0,
      qty: -quantity,
    }));
    const facts = { amount, line_items: linesOf(order, units), reason: label(refund.reason) };
    return { id: `refund-${refund.id}`, ...facts, paid_out: refund.refunded_payment };
  });
}

/** False only where `newsOf` would find nothing, as for an order that the store has just placed. */
export function mayHaveNews(order: unknown): boolean {
  const glance = v.safeParse(OrderGlance, order);
  if (!glance.success) return true;
  const { status, meta_data } = glance.output;
  const tracked = meta_data.some(({ key }) => key === FULFILLMENT_KEY || key === TRACKINGS_KEY);
  return tracked || hasMerchantRefund(glance.output) || !["pending", "processing"].includes(status);
}

/** What the merchant has done to an order in the shop. Deleting it says nothing, and moves no money. */
export async function newsOf(api: Api, reference: string, sale: Sale): Promise<Omit<OrderNews, "order_id">> {
  const order = await unlessRefused(api.rest("GET", `orders/${reference}`, ShopOrder));
  if (!order || order.status === "trash") return {};
  return {
    shipments: await shipmentsOf(api, order),
    refunds: await refundsOf(api, order, sale.record.currency),
    cancellations: order.status === "cancelled" ? [{ id: "cancelled" }] : [],
  };
}
