import { Hono } from "hono";
import * as v from "valibot";
import { MAX_TEXT_LENGTH } from "../../../../contracts/limits.ts";
import {
  type MerchantOrder,
  type OrderQuery,
  OrderStatus,
  RefundFilter,
} from "../../../../contracts/merchant/orders.ts";
import type { Settings } from "../../../../contracts/merchant/settings.ts";
import { UNVERIFIED } from "../../../commerce/callers.ts";
import { refundStates } from "../../../commerce/orders/refund-states.ts";
import { marked } from "../../../exports/csv.ts";
import { ordersCsv } from "../../../exports/orders.ts";
import { everyItem } from "../../../exports/pages.ts";
import { type App, contextOf } from "../../../transports/http.ts";
import { Badge, type Html, Money, type Tone } from "../../layout.tsx";
import { download } from "../downloads.ts";
import { Days, daysFault, Filter, filterOf } from "../forms/filters.tsx";
import { type ConsoleContext, merchantOf, NextPage, show, Table, Time } from "../frame.tsx";

const STATUSES: Record<OrderStatus, { label: string; tone?: Tone }> = {
  unfulfilled: { label: "To ship", tone: "warning" },
  partly_shipped: { label: "Partly shipped", tone: "warning" },
  shipped: { label: "Shipped", tone: "info" },
  delivered: { label: "Delivered", tone: "success" },
  canceled: { label: "Canceled" },
};

const PICKUP_STATUSES: Record<string, { label: string; tone?: Tone }> = {
  preparing: { label: "To prepare for pickup", tone: "warning" },
  ready: { label: "Ready for pickup", tone: "info" },
  collected: { label: "Collected", tone: "success" },
};

const FILTERS = ["query", "email", "platform", "from", "to", "status", "refund", "test", "method"];
const REFUNDS = { pending: "Refund pending", failed: "Refund failed" };

export function orderPath(id: string): string {
  return `/console/orders/${encodeURIComponent(id)}`;
}

export function nameOf({ first_name, last_name }: Pick<MerchantOrder["buyer"], "first_name" | "last_name">): string {
  return [first_name, last_name].filter(Boolean).join(" ");
}

export function StatusBadges({
  order: { status, adjustments, total, disputes, test, unverified, return_requests, pickup },
}: {
  order: MerchantOrder;
}): Html {
  const { made, pending, unpaid } = refundStates(adjustments);
  // Once its goods are collected, an order may still have a download to send.
  const owesMore = pickup?.status === "collected" && status !== "delivered";
  const { label, tone } = (!owesMore && PICKUP_STATUSES[pickup?.status ?? ""]) || STATUSES[status];
  const dispute = disputes?.find((candidate) => candidate.status !== "won");
  return (
    <span class="row">
      {test ? <Badge>Test order</Badge> : <Badge tone={tone}>{label}</Badge>}
      {unverified && <Badge tone="warning">Unverified</Badge>}
      {return_requests?.some(({ open }) => open) && <Badge tone="warning">Return requested</Badge>}
      {made > 0 && <Badge>{made < total ? "Partly refunded" : "Refunded"}</Badge>}
      {pending > 0 && <Badge tone="warning">{REFUNDS.pending}</Badge>}
      {unpaid.length > 0 && <Badge tone="error">{REFUNDS.failed}</Badge>}
      {dispute && <Badge tone="error">{dispute.status === "lost" ? "Dispute lost" : "Disputed"}</Badge>}
    </span>
  );
}

/** A platform by its host. One host may hold several platforms' profiles, which `full` tells apart. */
export function Platform({ url, full }: { url: string; full?: boolean }): Html {
  const profile = URL.parse(url);
  if (!profile) return <>{url === UNVERIFIED ? "Unverified" : "Storefront"}</>;
  return <span title={url}>{full ? url.replace(/^https?:\/\//, "") : profile.host}</span>;
}

export function OrderTable({ c, orders, empty }: { c: ConsoleContext; orders: MerchantOrder[]; empty: string }): Html {
  const { locale } = contextOf(c).config.settings;
  if (orders.length === 0) return <p class="empty">{empty}</p>;
  return (
    <div class="orders">
      <Table name="orders" columns={["Order", "Placed", "Buyer", "Platform", "Status"]} figures={["Tax", "Total"]}>
        {orders.map((order) => (
          <tr>
            <th scope="row">
              <a href={orderPath(order.id)}>{order.label ?? order.id}</a>
            </th>
            <td class="muted">
              <Time c={c} at={order.created_at} />
            </td>
            <td class="clipped">{order.erased ? "Erased" : nameOf(order.buyer) || order.buyer.email}</td>
            <td class="muted clipped">
              <Platform url={order.platform} />
            </td>
            <td>
              <StatusBadges order={order} />
            </td>
            <td class="number muted">
              <Money amount={order.tax} currency={order.currency} locale={locale} />
            </td>
            <td class="number">
              <Money amount={order.total} currency={order.currency} locale={locale} />
            </td>
          </tr>
        ))}
      </Table>
    </div>
  );
}

const STATUS_FILTER = [
  ["", "Any"],
  ...Object.entries(STATUSES).map(([value, { label }]) => [value, label] as const),
] as const;
const REFUND_FILTER = [
  ["", "Any"],
  ["pending", "Pending"],
  ["failed", "Failed"],
] as const;

const AT = "at:";

function methodFilter({ locations = [] }: Settings): (readonly [string, string])[] {
  const places = locations.length > 1 ? locations.map(({ id, name }) => [AT + id, `Pickup at ${name}`] as const) : [];
  return [["", "Any"], ["shipping", "Shipping"], ["pickup", "Pickup"], ...places];
}

function queryOf(c: ConsoleContext): OrderQuery {
  const [query, email, platform, from, to, status, refund, test, method] = FILTERS.map((name) => filterOf(c, name));
  return {
    ...{ query, email, platform, from, to },
    status: v.is(OrderStatus, status) ? status : undefined,
    refund: v.is(RefundFilter, refund) ? refund : undefined,
    test: test && "true",
    pickup: method && String(method !== "shipping"),
    location: method?.startsWith(AT) ? method.slice(AT.length) || undefined : undefined,
  };
}

export const orders = new Hono<App>().get("/", async (c) => {
  const merchant = merchantOf(c);
  const query = queryOf(c);
  const refusal = daysFault(c);
  if (c.req.query("export") && !refusal) {
    const found = everyItem((page) => merchant.listOrders({ ...query, ...page }));
    return download(c, "orders", "csv", marked(ordersCsv(found)));
  }
  const page = refusal ? undefined : await merchant.listOrders({ ...query, cursor: c.req.query("cursor") });
  const empty = Object.values(query).some(Boolean) ? "No order fits these filters." : "No orders yet.";
  const { platform, email, test } = query;
  const { settings } = contextOf(c).config;
  const live = !contextOf(c).config.sandbox;
  const hadTrial = live && !test && (await merchant.listOrders({ test: "true", limit: "1" })).items.length > 0;
  return show(
    c,
    { section: "Orders", title: test ? "Test orders" : "Orders", refusal },
    <>
      <form class="row filters">
        <label class="field grow whole">
          <span>Order number, name or email</span>
          <input type="search" name="query" value={query.query} maxlength={MAX_TEXT_LENGTH} />
        </label>
        <Filter c={c} name="status" label="Status" options={STATUS_FILTER} />
        {Boolean(settings.locations?.length || query.pickup) && (
          <Filter c={c} name="method" label="Method" options={methodFilter(settings)} />
        )}
        <Filter c={c} name="refund" label="Refunds" options={REFUND_FILTER} />
        <Days c={c} />
        {Object.entries({ platform, email, test }).map(
          ([name, value]) => value && <input type="hidden" name={name} value={value} />,
        )}
        <button type="submit">Filter</button>
        <button type="submit" name="export" value="csv">
          Export CSV
        </button>
      </form>
      {(platform ?? email) && (
        <p class="muted">
          From {platform ? <Platform url={platform} full /> : email}. <a href="/console/orders">Show every order</a>
        </p>
      )}
      <div class="card">
        <OrderTable c={c} orders={page?.items ?? []} empty={empty} />
      </div>
      <NextPage c={c} cursor={page?.next_cursor} />
      {hadTrial && (
        <p class="small">
          <a href="/console/orders?test=true">Test orders from before the store went live</a>
        </p>
      )}
    </>,
  );
});
