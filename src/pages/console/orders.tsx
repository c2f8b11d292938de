import { Hono } from "hono";
import * as v from "valibot";
import { type MerchantOrder, OrderStatus } from "../../../contracts/merchant/orders.ts";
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

export function orderPath(id: string): string {
  return `/console/orders/${encodeURIComponent(id)}`;
}

export function nameOf({ first_name, last_name }: Pick<MerchantOrder["buyer"], "first_name" | "last_name">): string {
  return [first_name, last_name].filter(Boolean).join(" ");
}

export function StatusBadges({ order: { status, refunded, total } }: { order: MerchantOrder }): Html {
  return (
    <span class="row">
      <Badge tone={STATUSES[status].tone}>{STATUSES[status].label}</Badge>
      {refunded > 0 && <Badge>{refunded < total ? "Partly refunded" : "Refunded"}</Badge>}
    </span>
  );
}

/** A platform by its host. One host may hold several platforms' profiles, which `full` tells apart. */
export function Platform({ url, full }: { url: string; full?: boolean }): Html {
  const profile = URL.parse(url);
  if (!profile) return <>Storefront</>;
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
  const page = await merchantOf(c).listOrders({ status, email, platform, cursor });
  const empty = (status ?? email ?? platform) ? "No order fits these filters." : "No orders yet.";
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
