import { Hono } from "hono";
import { protocolErrors } from "../../contracts/errors.ts";
import { toRefusal } from "../procedures/faults.ts";
import { type App, contextOf } from "../transports/http.ts";
import { alerts } from "./console/alerts.tsx";
import { checklist } from "./console/checklist.tsx";
import { data } from "./console/data/data.tsx";
import { erasure } from "./console/data/erasure.tsx";
import { discountForm } from "./console/discounts/form.tsx";
import { discountList } from "./console/discounts/list.tsx";
import { FORM_METHODS } from "./console/forms/editor.tsx";
import { gate } from "./console/gate.tsx";
import { imports } from "./console/import/routes.ts";
import { recentCalls } from "./console/insights/calls.tsx";
import { insights } from "./console/insights/page.tsx";
import { synonymForm } from "./console/insights/synonym.ts";
import { orders } from "./console/orders/list.tsx";
import { order } from "./console/orders/order.tsx";
import { packingSlip } from "./console/orders/packing-slip.tsx";
import { overview } from "./console/overview.tsx";
import { platformForms } from "./console/platforms/forms.tsx";
import { platformList } from "./console/platforms/list.tsx";
import { productList } from "./console/products/list.tsx";
import { productForm } from "./console/products/product.tsx";
import { variantForm } from "./console/products/variant.tsx";
import { agentSettings } from "./console/settings/agents.ts";
import { checkoutSettings } from "./console/settings/checkout.tsx";
import { policySettings } from "./console/settings/policies.tsx";
import { storeSettings } from "./console/settings/store.tsx";
import { locations } from "./console/shipping/locations.tsx";
import { rates, SHIPPING } from "./console/shipping/rates.tsx";
import { tryAddress } from "./console/shipping/try-address.tsx";
import { zones } from "./console/shipping/zones.tsx";
import { taxImport } from "./console/tax/import.tsx";
import { taxRates } from "./console/tax/rates.tsx";
import { taxReport } from "./console/tax/report.tsx";
import { TAX } from "./console/tax/tabs.ts";
import { webhooks } from "./console/webhooks.tsx";
import { Notice, Page, render } from "./layout.tsx";

/** The merchant's pages. Each calls the procedures of the merchant API, behind the gate. */
export const merchantConsole = new Hono<App>()
  .basePath("/console")
  .route("/", gate)
  .route("/", overview)
  .route("/alerts", alerts)
  .route("/orders", orders)
  .route("/orders", packingSlip)
  .route("/orders", order)
  .route("/products", productList)
  .route("/products", productForm)
  .route("/products/variant", variantForm)
  .route("/import", imports)
  .route("/discounts", discountList)
  .route("/discounts/edit", discountForm)
  .route("/insights", insights)
  .route("/insights/calls", recentCalls)
  .route("/insights/synonym", synonymForm)
  .route("/platforms", platformList)
  .route("/platforms", platformForms)
  .route("/shipping", zones)
  .route("/shipping/rate", rates)
  .route("/shipping/locations", locations)
  .on(FORM_METHODS, "/shipping/try", (c) => tryAddress(c, SHIPPING))
  .route("/tax", taxRates)
  .route("/tax/import", taxImport)
  .route("/tax/report", taxReport)
  .on(FORM_METHODS, "/tax/try", (c) => tryAddress(c, TAX))
  .route("/settings", storeSettings)
  .route("/settings", checkoutSettings)
  .route("/settings/policies", policySettings)
  .route("/settings/agents", agentSettings)
  .route("/settings/data", data)
  .route("/settings/data/erase", erasure)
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
