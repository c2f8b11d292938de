import { Hono } from "hono";
import * as v from "valibot";
import { type MerchantOrder, OrderStatus, RefundFilter } from "../../../contracts/merchant/orders.ts";
import { UNVERIFIED } from "../../commerce/callers.ts";
import { refundStates } from "../../commerce/orders/refund-states.ts";
import { type App, contextOf } from "../../transports/http.ts";
import { Badge, type Html, Money, type Tone } from "../layout.tsx";
import { textIn } from "./entries.ts";
import { merchantOf, NextPage, show, Table, Time } from "./frame.tsx";

const STATUSES: Record<OrderStatus, { label: string; tone?: Tone }> = {
  unfulfilled: { label: "To ship", tone: "warning" },
  partly_shipped: { label: "Partly shipped", tone: "warning" },
  shipped: { label: "Shipped", tone: "info" },
  delivered: { label: "Delivered", tone: "success" },
  canceled: { label: "Canceled" },
};

const REFUNDS = { pending: "Refund pending", failed: "Refund failed" };

export function orderPath(id: string): string {
  return `/console/orders/${encodeURIComponent(id)}`;
}

export function nameOf({ first_name, last_name }: Pick<MerchantOrder["buyer"], "first_name" | "last_name">): string {
  return [first_name, last_name].filter(Boolean).join(" ");
}

export function StatusBadges({
  order: { status, adjustments, total, disputes, test },
}: {
  order: MerchantOrder;
}): Html {
  const { made, pending, unpaid } = refundStates(adjustments);
  const dispute = disputes?.find((candidate) => candidate.status !== "won");
  return (
    <span class="row">
      {test ? <Badge>Test order</Badge> : <Badge tone={STATUSES[status].tone}>{STATUSES[status].label}</Badge>}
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

export function OrderTable({
  orders,
  locale,
  empty,
}: {
  orders: MerchantOrder[];
  locale: string;
  empty: string;
}): Html {
  if (orders.length === 0) return <p class="empty">{empty}</p>;
  return (
    <div class="orders">
      <Table name="orders" columns={["Order", "Placed", "Buyer", "Platform", "Status"]} figures={["Total"]}>
        {orders.map((order) => (
          <tr>
            <th scope="row">
              <a href={orderPath(order.id)}>{order.label ?? order.id}</a>
            </th>
            <td class="muted">
              <Time at={order.created_at} />
            </td>
            <td class="clipped">{order.erased ? "Erased" : nameOf(order.buyer) || order.buyer.email}</td>
            <td class="muted clipped">
              <Platform url={order.platform} />
            </td>
            <td>
              <StatusBadges order={order} />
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

export const orders = new Hono<App>().get("/", async (c) => {
  const { searchParams } = new URL(c.req.url);
  const [asked, email, platform, cursor] = ["status", "email", "platform", "cursor"].map((name) =>
    textIn(searchParams, name),
  );
  const status = v.is(OrderStatus, asked) ? asked : undefined;
  const refund = v.parse(v.fallback(v.optional(RefundFilter), undefined), searchParams.get("refund"));
  const page = await merchantOf(c).listOrders({ status, email, platform, refund, cursor });
  const empty = (status ?? email ?? platform ?? refund) ? "No order fits these filters." : "No orders yet.";
  return show(
    c,
    { section: "Orders" },
    <>
      <form class="row filters">
        <label class="field">
          <span>Status</span>
          <select name="status">
            <option value="">Any</option>
            {Object.entries(STATUSES).map(([value, { label }]) => (
              <option value={value} selected={value === status}>
                {label}
              </option>
            ))}
          </select>
        </label>
        <label class="field">
          <span>Refunds</span>
          <select name="refund">
            <option value="">Any</option>
            <option value="pending" selected={refund === "pending"}>
              Pending
            </option>
            <option value="failed" selected={refund === "failed"}>
              Failed
            </option>
          </select>
        </label>
        <label class="field grow">
          <span>Buyer's email</span>
          <input type="search" name="email" value={email} />
        </label>
        {platform && <input type="hidden" name="platform" value={platform} />}
        <button type="submit">Filter</button>
      </form>
      {platform && (
        <p class="muted">
          From <Platform url={platform} full />. <a href="/console/orders">Show every platform</a>
        </p>
      )}
      <div class="card">
        <OrderTable orders={page.items} locale={contextOf(c).config.settings.locale} empty={empty} />
      </div>
      <NextPage c={c} cursor={page.next_cursor} />
    </>,
  );
});
