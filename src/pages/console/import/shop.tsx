import { Hono } from "hono";
import type { Child } from "hono/jsx";
import type { ShopStatus } from "../../../../contracts/merchant/shop/connection.ts";
import { type App, formOf } from "../../../transports/http.ts";
import { type Html, Notice } from "../../layout.tsx";
import { FORM_METHODS, type Group } from "../forms/editor.tsx";
import { choice, count, tick } from "../forms/fields.ts";
import { editSettings } from "../forms/settings-form.ts";
import { type ConsoleContext, Form, merchantOf, show, Time, WithCode } from "../frame.tsx";
import { Actions, Facts, StateCard, Warnings } from "./state.tsx";
import { IMPORT, SHOP } from "./tabs.ts";
import { counted } from "./wording.ts";

function backlog({ orders, updates, notices }: ShopStatus["waiting"]): string {
  const parts = [
    orders > 0 && counted(orders, "paid order"),
    updates > 0 && `${counted(updates, "change")} to orders`,
    notices > 0 && `${counted(notices, "notice")} from the shop`,
  ];
  return parts.filter(Boolean).join(", ") || "Nothing";
}

function ShopState({ c, status }: { c: ConsoleContext; status: ShopStatus }): Html {
  const { state, message, url = "", connector, abilities, last_sync, running_sync, waiting, warnings } = status;
  const well = state === "ok" || state === "noisy";
  const busy = well && running_sync !== undefined;
  const time = (at: string | undefined): Child => (at ? <Time c={c} at={at} /> : "None yet");
  const read = last_sync && `${counted(last_sync.products, "product")} ${last_sync.full ? "read" : "changed"}`;
  const hasCatalog = abilities.includes("catalog");
  return (
    <StateCard
      title={url}
      badge={well ? [busy ? "Syncing" : "Connected", "success"] : ["Needs attention", "error"]}
      busy={busy}
    >
      {state !== "ok" && (
        <Notice tone={well ? "warning" : "error"}>
          <WithCode text={message} />
        </Notice>
      )}
      <Facts
        of={{
          Reading: running_sync && `${counted(running_sync.products, "product")} so far`,
          "Last sync": [time(last_sync?.finished_at), hasCatalog && read && `, ${read}`],
          "Next sync": !running_sync && status.next_sync_at && time(status.next_sync_at),
          "Last webhook": time(status.last_webhook_at),
          "Webhooks go to": connector === "hooks" && <code>{status.webhook_url}</code>,
          Waiting: [backlog(waiting), waiting.last_error && <div class="problem">{waiting.last_error}</div>],
        }}
      />
      <Warnings of={[...warnings, ...(last_sync?.warnings ?? [])]} />
      <Actions
        c={c}
        action={`${SHOP}/sync`}
        of={{ changes: "Sync now", full: hasCatalog && "Read the whole catalog" }}
      />
      <p>
        <a href={`${SHOP}/${connector}`}>Enter new keys</a>
      </p>
    </StateCard>
  );
}

function Disconnection({ c, status: { waiting } }: { c: ConsoleContext; status: ShopStatus }): Html {
  return (
    <details class="card step">
      <summary>Disconnect the shop</summary>
      <Form c={c} action={`${SHOP}/disconnect`}>
        <p>The store forgets the keys. The products stay on sale, at their last prices and counts.</p>
        {waiting.orders + waiting.updates > 0 && (
          <label class="check">
            <input type="checkbox" name="force" required />
            Never send the shop what waits for it
          </label>
        )}
        <div>
          <button type="submit" class="danger">
            Disconnect
          </button>
        </div>
      </Form>
    </details>
  );
}

function groups(): Group[] {
  const fields = [
    choice(
      "shop.pricing",
      "Tax, shipping rates and coupons",
      [
        ["", "The shop's"],
        ["tables", "This store's own"],
      ],
      {
        show: (value) => (value === "tables" ? value : ""),
      },
    ),
    choice(
      "shop.checkout",
      "A cart's link leads to",
      [
        ["", "This store's checkout"],
        ["shop", "The shop's checkout"],
      ],
      {
        show: (value) => (value === "shop" ? value : ""),
        hint: "With the shop's checkout you need no Stripe account.",
      },
    ),
    count("shop.sweep_minutes", "Ask for changes every", { unit: "minutes", placeholder: "15" }),
    tick("shop.require_stock_check", "Take no payment while the shop cannot confirm its stock"),
    tick("shop.test_orders", "Send the shop test orders, which no real money paid for"),
  ];
  return [{ title: "How the two work together", fields }];
}

function invitation(c: ConsoleContext, { warnings }: ShopStatus): Promise<Response> {
  return show(
    c,
    { ...IMPORT, form: true },
    <section class="card stack task">
      <h2>Stay in step with your shop</h2>
      <p>
        Prices and stock follow your shop, its tax and shipping rates price each checkout, and paid orders appear there.
      </p>
      <Warnings of={warnings} />
      <div class="row">
        <a class="button primary" href={`${SHOP}/woocommerce`}>
          Connect WooCommerce
        </a>
        <a class="button" href={`${SHOP}/hooks`}>
          Connect another system
        </a>
      </div>
    </section>,
  );
}

export const shopImport = new Hono<App>()
  .on(FORM_METHODS, "/", async (c) => {
    const status = await merchantOf(c).getShop();
    if (status.state === "not_connected") return invitation(c, status);
    return editSettings(c, { ...IMPORT, script: "console-state" }, () => ({
      groups: groups(),
      before: <ShopState c={c} status={status} />,
      after: <Disconnection c={c} status={status} />,
    }));
  })
  .post("/sync", async (c) => {
    await merchantOf(c).syncShop({ full: formOf(c).get("do") === "full" });
    return c.redirect(SHOP, 303);
  })
  .post("/disconnect", async (c) => {
    await merchantOf(c).disconnectShop({ force: formOf(c).has("force") });
    return c.redirect(`${SHOP}?done=disconnect`, 303);
  });
