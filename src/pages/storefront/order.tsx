import { MAX_TEXT_LENGTH } from "../../../contracts/limits.ts";
import { isErrorResponse } from "../../../contracts/shopping/envelope.ts";
import type {
  Adjustment,
  FulfillmentEvent,
  LineQuantity,
  Order,
  OrderLineItem,
} from "../../../contracts/shopping/order.ts";
import { totalOf } from "../../commerce/money.ts";
import { asBuyer } from "../../procedures/clients.ts";
import { contextOf, formOf } from "../../transports/http.ts";
import { Badge, type Html, Money, type Tone, Totals } from "../layout.tsx";
import { Address } from "./address.tsx";
import { Line, Notices } from "./basket-summary.tsx";
import { keyOf, type PageContext, reload } from "./navigation.ts";
import { showNotFound } from "./problem.tsx";
import { OutsideLink, showPage } from "./shop-page.tsx";
import { remarksOn } from "./wording.ts";

const HAPPENINGS: Record<string, string> = {
  shipped: "Shipped",
  delivered: "Delivered",
  cancellation: "Canceled",
  return: "Returned",
  refund: "Refund",
};

const REFUND_STATES: Record<Adjustment["status"], [Tone, string]> = {
  pending: ["warning", "On its way"],
  completed: ["success", "Sent"],
  failed: ["error", "Failed"],
};

function progressOf({ line_items, fulfillment: { events = [] } }: Order): [Tone | undefined, string] {
  const live = line_items.filter(({ status }) => status !== "removed");
  const count = (type: string): number => events.filter((event) => event.type === type).length;
  if (live.length === 0) return [undefined, "Canceled"];
  if (live.every(({ status }) => status === "processing")) return ["success", "Confirmed"];
  if (live.some(({ status }) => status !== "fulfilled")) return ["info", "Partly shipped"];
  return count("delivered") < count("shipped") ? ["info", "Shipped"] : ["success", "Delivered"];
}

function quantityOf({ quantity: { original, total, fulfilled } }: OrderLineItem): string {
  const canceled = (original ?? total) - total;
  return [
    `Quantity ${original ?? total}`,
    fulfilled > 0 && `${fulfilled} shipped`,
    canceled > 0 && `${canceled} canceled`,
  ]
    .filter(Boolean)
    .join(" · ");
}

function Tracking({ carrier, tracking_number, tracking_url }: FulfillmentEvent): Html {
  return (
    <p class="small">
      {carrier}{" "}
      {tracking_url ? (
        <OutsideLink href={tracking_url}>{tracking_number ?? "Track the parcel"}</OutsideLink>
      ) : (
        tracking_number
      )}
    </p>
  );
}

function Happening({
  entry,
  order,
  locale,
}: {
  entry: FulfillmentEvent | Adjustment;
  order: Order;
  locale: string;
}): Html {
  const name = ({ id, quantity }: LineQuantity): string =>
    `${Math.abs(quantity)} × ${order.line_items.find((line) => line.id === id)?.item.title ?? id}`;
  const refund = "status" in entry && entry.type === "refund" ? entry : undefined;
  return (
    <li>
      <p class="row">
        <strong>{HAPPENINGS[entry.type] ?? entry.type}</strong>
        {refund && <Money amount={-totalOf(refund.totals)} currency={order.currency} locale={locale} />}
        {refund && <Badge tone={REFUND_STATES[refund.status][0]}>{REFUND_STATES[refund.status][1]}</Badge>}
        <time class="grow number small muted" datetime={entry.occurred_at}>
          {new Date(entry.occurred_at).toLocaleDateString(locale, { dateStyle: "medium", timeZone: "UTC" })}
        </time>
      </p>
      {refund?.tax !== undefined && (
        <p class="small muted">
          Includes <Money amount={-refund.tax} currency={order.currency} locale={locale} /> tax.
        </p>
      )}
      <p class="small muted prose">
        {[entry.line_items?.map(name).join(", "), entry.description].filter(Boolean).join("\n")}
      </p>
      {!("status" in entry) && <Tracking {...entry} />}
    </li>
  );
}

function Cancellation(): Html {
  return (
    <details class="card">
      <summary>Cancel this order</summary>
      <form class="stack" method="post">
        <p class="small muted">Nothing has shipped yet, so you get back all that you paid.</p>
        <label class="field">
          <span>Reason (optional)</span>
          <input name="reason" maxlength={MAX_TEXT_LENGTH} />
        </label>
        <button class="danger" type="submit" name="intent" value="cancel">
          Cancel and refund
        </button>
      </form>
    </details>
  );
}

function present(c: PageContext, order: Order): Promise<Response> {
  const { locale } = contextOf(c).config.settings;
  const { line_items, currency, fulfillment, adjustments = [] } = order;
  const title = `Order ${order.label ?? order.id}`;
  const [tone, progress] = progressOf(order);
  const untouched = progress === "Confirmed";
  const parcel = fulfillment.expectations?.find(({ method_type }) => method_type === "shipping");
  const history = [...(fulfillment.events ?? []), ...adjustments].sort((a, b) =>
    a.occurred_at.localeCompare(b.occurred_at),
  );
  return showPage(
    c,
    { title },
    <>
      <div class="row">
        <h1>{title}</h1>
        <Badge tone={tone}>{progress}</Badge>
      </div>
      {untouched && <p class="muted">Thank you for your order. Keep this page's link to follow it.</p>}
      <Notices notices={remarksOn(order.messages).notices} />
      <div class="split">
        <section class="card stack">
          <h2>Items</h2>
          <ul class="stack plain">
            {line_items.map((line) => (
              <Line line={line} currency={currency} locale={locale}>
                {quantityOf(line)}
              </Line>
            ))}
          </ul>
          <Totals totals={order.totals} currency={currency} locale={locale} />
        </section>
        <div class="stack">
          {history.length > 0 && (
            <section class="card stack">
              <h2>Updates</h2>
              <ol class="stack plain">
                {history.map((entry) => (
                  <Happening entry={entry} order={order} locale={locale} />
                ))}
              </ol>
            </section>
          )}
          {parcel && (
            <section class="card stack tight">
              <h2>Ship to</h2>
              <Address address={parcel.destination} />
              <p class="small muted">{parcel.description}</p>
            </section>
          )}
          {untouched && <Cancellation />}
        </div>
      </div>
    </>,
  );
}

export async function showOrder(c: PageContext): Promise<Response> {
  const { id, secret } = keyOf(c);
  const order = await asBuyer(contextOf(c), { secret }).getOrder({ id });
  return isErrorResponse(order) ? showNotFound(c, "order") : present(c, order);
}

export async function cancelOrder(c: PageContext): Promise<Response> {
  const { id, secret } = keyOf(c);
  const form = formOf(c);
  if (form.get("intent") !== "cancel") return reload(c);
  const order = await asBuyer(contextOf(c), { secret }).cancelOrder({
    id,
    reason: form.get("reason")?.trim() || undefined,
  });
  if (isErrorResponse(order)) return showNotFound(c, "order");
  return order.messages?.length ? present(c, order) : reload(c);
}
