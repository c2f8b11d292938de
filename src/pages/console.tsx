import { Hono } from "hono";
import { protocolErrors } from "../../contracts/errors.ts";
import { toRefusal } from "../procedures/faults.ts";
import { type App, contextOf } from "../transports/http.ts";
import { alerts } from "./console/alerts.tsx";
import { checklist } from "./console/checklist.tsx";
import { gate } from "./console/gate.tsx";
import { order } from "./console/order.tsx";
import { orders } from "./console/orders.tsx";
import { overview } from "./console/overview.tsx";
import { products } from "./console/products.tsx";
import { webhooks } from "./console/webhooks.tsx";
import { Notice, Page, render } from "./layout.tsx";

/** The merchant's pages. Each calls the procedures of the merchant API, behind the gate. */
export const merchantConsole = new Hono<App>()
  .basePath("/console")
  .route("/", gate)
  .route("/", overview)
  .route("/alerts", alerts)
  .route("/orders", orders)
  .route("/orders", order)
  .route("/products", products)
  .route("/webhooks", webhooks)
  .route("/checklist", checklist)
  .all("/*", (c) => c.redirect("/console", 303))
  .onError((error, c) => {
    const { config, requestId } = contextOf(c);
    const refusal = toRefusal(error, requestId);
    const page = (
      <Page title="Console" config={config} home="/console" width="narrow">
        <h1>That did not work</h1>
        <Notice tone="error">{refusal.message}</Notice>
        <a href="/console">Back to the console</a>
      </Page>
    );
    return render(c, page, { status: protocolErrors[refusal.code].status });
  });
