import { Hono } from "hono";
import { isRefusal, type Refusal } from "../../../contracts/errors.ts";
import type { Alert, Hold } from "../../../contracts/merchant/alerts.ts";
import { type App, contextOf, formOf } from "../../transports/http.ts";
import { Badge, type Html, Money, type Tone } from "../layout.tsx";
import { type ConsoleContext, Form, merchantOf, NextPage, show, Time } from "./frame.tsx";
import { orderPath, Platform } from "./orders/list.tsx";

const PAGE = "/console/alerts";

/** A kind that is not here is shown by its own name. */
const KINDS: Record<string, { label: string; tone: Tone }> = {
  refund_pending: { label: "Refund pending", tone: "warning" },
  refund_failed: { label: "Refund failed", tone: "error" },
  dispute: { label: "Dispute", tone: "error" },
  payment_setup: { label: "Payment set-up", tone: "error" },
  hold: { label: "Stock held", tone: "warning" },
};

function labelOf(kind: string): string {
  return KINDS[kind]?.label ?? kind.charAt(0).toUpperCase() + kind.slice(1).replaceAll("_", " ");
}

function Raised({ c, alert }: { c: ConsoleContext; alert: Alert }): Html {
  const { id, kind, message, raised_at, order_id, checkout_id, amount, currency } = alert;
  const { locale } = contextOf(c).config.settings;
  return (
    <li class="card row delivery">
      <div class="grow stack tight">
        <p>
          <Badge tone={KINDS[kind]?.tone ?? "warning"}>{labelOf(kind)}</Badge>{" "}
          {amount !== undefined && currency && (
            <strong>
              <Money amount={amount} currency={currency} locale={locale} />
            </strong>
          )}
        </p>
        <p>{message}</p>
        <p class="muted small">
          Since <Time c={c} at={raised_at} />
          {order_id && [" · ", <a href={orderPath(order_id)}>See the order</a>]}
          {["hold", "payment_stuck"].includes(kind) && [" · ", <a href={`#${checkout_id}`}>See the hold</a>]}
        </p>
      </div>
      <Form c={c} action={`${PAGE}/${encodeURIComponent(id)}/dismiss`}>
        <button type="submit">Dismiss</button>
      </Form>
    </li>
  );
}

function Held({ c, hold, force }: { c: ConsoleContext; hold: Hold; force: boolean }): Html {
  const { id, waits_for, platform, started_at, amount, currency, reference, line_items, discount_ids } = hold;
  const held = [
    ...line_items.map(({ title, quantity }) => `${quantity} × ${title}`),
    ...discount_ids.map((discount) => `the discount ${discount}`),
  ];
  return (
    <li class="card row delivery" id={id}>
      <div class="grow stack tight">
        <p>
          <Badge tone="info">Waits for the {waits_for}</Badge>{" "}
          <strong>
            <Money amount={amount} currency={currency} locale={contextOf(c).config.settings.locale} />
          </strong>
        </p>
        <p>{held.join(", ")}</p>
        <p class="muted small">
          Since <Time c={c} at={started_at} /> · <Platform url={platform} /> {reference && `· ${reference}`}
        </p>
      </div>
      <Form c={c} action={`${PAGE}/holds/${encodeURIComponent(id)}/release`}>
        <button type="submit" name="force" value={force ? "yes" : ""}>
          {force ? "Release by force" : "Release"}
        </button>
      </Form>
    </li>
  );
}

/** `unanswered` is a hold whose processor has just failed to answer. Only then is force on offer. */
async function alertsPage(c: ConsoleContext, refusal?: Refusal, unanswered?: string): Promise<Response> {
  const merchant = merchantOf(c);
  const [raised, holds] = await Promise.all([
    merchant.listAlerts({ cursor: c.req.query("cursor") }),
    merchant.listHolds({ cursor: c.req.query("holds") }),
  ]);
  return show(
    c,
    { section: "Alerts", refusal },
    <>
      {raised.items.length === 0 ? (
        <p class="card empty">Nothing needs your attention.</p>
      ) : (
        <ul class="plain stack">
          {raised.items.map((alert) => (
            <Raised c={c} alert={alert} />
          ))}
        </ul>
      )}
      <NextPage c={c} cursor={raised.next_cursor} />
      <h2 id="holds">Holds</h2>
      <p class="muted">An open payment holds its items and discounts. Releasing one calls the payment off.</p>
      {holds.items.length === 0 ? (
        <p class="card empty">No payment is open.</p>
      ) : (
        <ul class="plain stack">
          {holds.items.map((hold) => (
            <Held c={c} hold={hold} force={hold.id === unanswered} />
          ))}
        </ul>
      )}
      {holds.next_cursor && <a href={`${PAGE}?holds=${holds.next_cursor}#holds`}>More holds</a>}
    </>,
  );
}

/** What has ended since the page loaded is no longer known, and the page shows as much. */
async function act(c: ConsoleContext, outcome: string, action: () => Promise<unknown>): Promise<Response> {
  try {
    await action();
  } catch (error) {
    if (!isRefusal(error)) throw error;
    if (error.code === "not_found") return c.redirect(PAGE, 303);
    return alertsPage(c, error, error.data?.path === "$.force" ? c.req.param("id") : undefined);
  }
  return c.redirect(`${PAGE}?done=${outcome}`, 303);
}

export const alerts = new Hono<App>()
  .get("/", (c) => alertsPage(c))
  .post("/:id/dismiss", (c) => act(c, "dismiss", () => merchantOf(c).dismissAlert({ id: c.req.param("id") })))
  .post("/holds/:id/release", (c) =>
    act(c, "release", () =>
      merchantOf(c).releaseHold({ id: c.req.param("id"), force: formOf(c).get("force") === "yes" }),
    ),
  );
