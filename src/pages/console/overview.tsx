import { Hono } from "hono";
import type { PlatformRevenue } from "../../../contracts/merchant/orders.ts";
import { type App, contextOf } from "../../transports/http.ts";
import { type Html, Money, Notice } from "../layout.tsx";
import { SetUpGuide } from "./checklist.tsx";
import { merchantOf, NextPage, show, Table } from "./frame.tsx";
import { OrderTable, Platform } from "./orders/list.tsx";

function Revenue({ rows, locale }: { rows: PlatformRevenue[]; locale: string }): Html {
  return (
    <Table name="revenue" columns={["Platform"]} figures={["Orders", "Paid", "Refunded", "Net"]}>
      {rows.map(({ platform, currency, orders, total, refunded }) => (
        <tr>
          <td>
            <a href={`/console/orders?${new URLSearchParams({ platform })}`}>
              <Platform url={platform} full />
            </a>
          </td>
          <td class="number">{orders}</td>
          {[total, refunded, total - refunded].map((amount) => (
            <td class="number">
              <Money amount={amount} currency={currency} locale={locale} />
            </td>
          ))}
        </tr>
      ))}
    </Table>
  );
}

export const overview = new Hono<App>().get("/", async (c) => {
  const merchant = merchantOf(c);
  const { locale } = contextOf(c).config.settings;
  const [revenue, recent, failed, retrying, holds, { mode, checks }] = await Promise.all([
    merchant.listRevenue({ cursor: c.req.query("cursor") }),
    merchant.listOrders({ limit: "8" }),
    merchant.listDeliveries({ state: "failed", limit: "1" }),
    merchant.listDeliveries({ state: "retrying", limit: "1" }),
    merchant.listHolds({ limit: "1" }),
    merchant.getChecklist(),
  ]);
  return show(
    c,
    { section: "Overview" },
    <>
      {mode === "live" && checks.some(({ passed }) => !passed) && <SetUpGuide checks={checks} context={contextOf(c)} />}
      {failed.items.length + retrying.items.length > 0 && (
        <Notice tone="warning">
          Some notifications have not arrived. <a href="/console/webhooks">See the webhooks</a>.
        </Notice>
      )}
      {holds.items.length > 0 && (
        <Notice>
          Payments are open, and hold their items. <a href="/console/alerts#holds">See the holds</a>.
        </Notice>
      )}
      {revenue.items.length > 0 && (
        <section class="card stack tight revenue">
          <h2>Revenue by agent platform</h2>
          <Revenue rows={revenue.items} locale={locale} />
          <NextPage c={c} cursor={revenue.next_cursor} />
        </section>
      )}
      <section class="card stack tight">
        <div class="row spread">
          <h2>Newest orders</h2>
          <a href="/console/orders">All orders</a>
        </div>
        <OrderTable c={c} orders={recent.items} empty="No orders yet. They appear here as they are paid." />
      </section>
    </>,
  );
});
