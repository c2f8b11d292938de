import { Hono } from "hono";
import { isRefusal } from "../../../contracts/errors.ts";
import type { Delivery } from "../../../contracts/merchant/deliveries.ts";
import type { App } from "../../transports/http.ts";
import { Badge, type Html, type Tone } from "../layout.tsx";
import { type ConsoleContext, Form, merchantOf, NextPage, show, Time } from "./frame.tsx";
import { orderPath } from "./orders/list.tsx";

const STATES: Record<Delivery["state"], { label: string; tone: Tone }> = {
  queued: { label: "Queued", tone: "info" },
  retrying: { label: "Retrying", tone: "warning" },
  failed: { label: "Failed", tone: "error" },
};

const RECEIVERS: Record<Delivery["kind"], string> = {
  platform: "The agent's platform",
  merchant: "Your system",
  email: "The buyer",
};

function Undelivered({ c, delivery }: { c: ConsoleContext; delivery: Delivery }): Html {
  const { id, kind, state, order_id, alert_id, receiver, created_at, attempts, last_error, next_attempt_at } = delivery;
  return (
    <li class="card row delivery">
      <div class="grow stack tight">
        <p>
          <Badge tone={STATES[state].tone}>{STATES[state].label}</Badge> <strong>{RECEIVERS[kind]}</strong> ({receiver}
          ), about {alert_id ? <a href="/console/alerts">an alert</a> : <a href={orderPath(order_id)}>this order</a>}
        </p>
        {last_error && <p>{last_error}</p>}
        <p class="muted small">
          Since <Time c={c} at={created_at} /> · {attempts} {attempts === 1 ? "attempt" : "attempts"}
          {next_attempt_at && [" · next at ", <Time c={c} at={next_attempt_at} />]}
        </p>
      </div>
      <Form c={c} action={`/console/webhooks/${encodeURIComponent(id)}/resend`}>
        <button type="submit">Send again</button>
      </Form>
    </li>
  );
}

export const webhooks = new Hono<App>()
  .get("/", async (c) => {
    const page = await merchantOf(c).listDeliveries({ cursor: c.req.query("cursor") });
    return show(
      c,
      { section: "Webhooks" },
      <>
        <p class="muted">Webhooks and emails that have not arrived, oldest first. Each is retried for three days.</p>
        {page.items.length === 0 ? (
          <p class="card empty">Everything has arrived.</p>
        ) : (
          <ul class="plain stack">
            {page.items.map((delivery) => (
              <Undelivered c={c} delivery={delivery} />
            ))}
          </ul>
        )}
        <NextPage c={c} cursor={page.next_cursor} />
      </>,
    );
  })
  .post("/:id/resend", async (c) => {
    try {
      await merchantOf(c).resendDelivery({ id: c.req.param("id") });
    } catch (error) {
      // One that arrived since the page loaded is no longer known, and the list shows as much.
      if (isRefusal(error) && error.code === "not_found") return c.redirect("/console/webhooks", 303);
      throw error;
    }
    return c.redirect("/console/webhooks?done=resend", 303);
  });
