import { MAX_TEXT_LENGTH } from "../../../../contracts/limits.ts";
import { isErrorResponse } from "../../../../contracts/shopping/envelope.ts";
import { type Order, type OrderLineItem, PICKED_UP, READY_FOR_PICKUP } from "../../../../contracts/shopping/order.ts";
import { datesInWords } from "../../../commerce/addresses/delivery-dates.ts";
import { sum, totalOf } from "../../../commerce/money.ts";
import { refundStates } from "../../../commerce/orders/refund-states.ts";
import { asBuyer } from "../../../procedures/clients.ts";
import { returnsFor } from "../../../procedures/returns.ts";
import { contextOf, formOf } from "../../../transports/http.ts";
import { Badge, type Html, Money, type Notation, Notice, type Tone, Totals } from "../../layout.tsx";
import { Address } from "../address.tsx";
import { Line, Notices } from "../basket-summary.tsx";
import { ContactCard } from "../contact.tsx";
import { keyOf, type PageContext, reload } from "../navigation.ts";
import { PickupCard } from "../pickup/place.tsx";
import { showNotFound } from "../problem.tsx";
import { showPage } from "../shop-page.tsx";
import { remarksOn } from "../wording.ts";
import { History, TrackButtons } from "./history.tsx";
import { type RefusedReturn, ReturnForm, wishIn } from "./return-form.tsx";

const READY = "Ready for pickup";

function progressOf({ line_items, fulfillment: { events = [] } }: Order): [Tone | undefined, string] {
  const live = line_items.filter(({ status }) => status !== "removed");
  const count = (type: string): number => events.filter((event) => event.type === type).length;
  if (live.length === 0) return [undefined, "Canceled"];
  if (live.every(({ status }) => status === "processing"))
    return ["success", count(READY_FOR_PICKUP) > 0 ? READY : "Confirmed"];
  if (count(PICKED_UP) > 0)
    return live.every(({ status }) => status === "fulfilled") ? ["success", "Collected"] : ["info", "Partly collected"];
  if (count(READY_FOR_PICKUP) > 0) return ["success", READY];
  if (live.some(({ status }) => status !== "fulfilled")) return ["info", "Partly shipped"];
  return count("delivered") < count("shipped") ? ["info", "Shipped"] : ["success", "Delivered"];
}

function quantityOf({ quantity: { original, total, fulfilled } }: OrderLineItem, collected: boolean): string {
  const canceled = (original ?? total) - total;
  return [
    `Quantity ${original ?? total}`,
    fulfilled > 0 && `${fulfilled} ${collected ? "collected" : "shipped"}`,
    canceled > 0 && `${canceled} canceled`,
  ]
    .filter(Boolean)
    .join(" · ");
}

/** An agent is told of delivery days as YYYY-MM-DD. */
function withLocalDates(text: string | undefined, locale: string): string | undefined {
  return text?.replace(/\b\d{4}-\d\d-\d\d\b/g, (day) =>
    Number.isNaN(Date.parse(day)) ? day : datesInWords({ earliest: day, latest: day }, locale),
  );
}

/** What has gone back since the bill was paid, and what the order has cost in the end. */
function Refunds({ order: { adjustments = [], totals }, ...notation }: Notation & { order: Order }): Html | null {
  const { made, pending } = refundStates(adjustments);
  if (made + pending === 0) return null;
  const taxIn = (wanted: string): number =>
    -sum(adjustments.flatMap(({ status, tax }) => (status === wanted && tax) || []));
  const rows = [
    { label: "Refunded", amount: made, tax: taxIn("completed") },
    { label: "Refund on its way", amount: pending, tax: taxIn("pending") },
  ].filter(({ amount }) => amount > 0);
  return (
    <dl class="totals">
      {rows.map(({ label, amount, tax }) => (
        <div>
          <dt>
            {label}{" "}
            {tax > 0 && (
              <span class="small muted">
                (including <Money amount={tax} {...notation} /> tax)
              </span>
            )}
          </dt>
          <dd>
            <Money amount={-amount} {...notation} />
          </dd>
        </div>
      ))}
      <div class="total">
        <dt>Total after refunds</dt>
        <dd>
          <Money amount={totalOf(totals) - made - pending} {...notation} />
        </dd>
      </div>
    </dl>
  );
}

function Cancellation(): Html {
  return (
    <details class="card">
      <summary>Cancel this order</summary>
      <form class="stack" method="post">
        <p class="small muted">Nothing has left the store yet, so you get back all that you paid.</p>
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

async function present(c: PageContext, order: Order, refused?: RefusedReturn): Promise<Response> {
  const { settings } = contextOf(c).config;
  const { locale } = settings;
  const { line_items, currency, fulfillment } = order;
  const returns = fulfillment.events?.length
    ? await returnsFor(contextOf(c), keyOf(c)).read()
    : { requests: [], returnable: [] };
  const title = `Order ${order.label ?? order.id}`;
  const [tone, progress] = progressOf(order);
  const untouched = progress !== "Canceled" && line_items.every(({ quantity }) => quantity.fulfilled === 0);
  const pickup = fulfillment.expectations?.find(({ method_type }) => method_type === "pickup");
  const parcel = fulfillment.expectations?.find(({ method_type }) => method_type === "shipping");
  return showPage(
    c,
    { title, script: "pictures", status: refused && 422 },
    <>
      <div class="row">
        <h1>{title}</h1>
        <Badge tone={tone}>{progress}</Badge>
      </div>
      {progress === "Confirmed" && (
        <p class="muted">
          Thank you for your order. Keep this page's link to follow it.
          {pickup && " It says when the order is ready for pickup."}
        </p>
      )}
      {pickup && progress === READY && (
        <Notice tone="success">Your order is ready. {pickup.description?.split("\n")[0]}.</Notice>
      )}
      <Notices notices={remarksOn(order.messages).notices} />
      {refused && <Notice tone="error">{refused.problem}</Notice>}
      {!refused && returns.requests.some(({ open }) => open) && (
        <Notice>The store has your return request. Wait for its answer before you send anything back.</Notice>
      )}
      <TrackButtons order={order} />
      <div class="split">
        <section class="card stack">
          <h2>Items</h2>
          <ul class="stack plain">
            {line_items.map((line) => (
              <Line line={line} currency={currency} locale={locale}>
                {quantityOf(line, pickup?.line_items.some(({ id }) => id === line.id) ?? false)}
              </Line>
            ))}
          </ul>
          <Totals totals={order.totals} currency={currency} locale={locale} />
          <Refunds order={order} currency={currency} locale={locale} />
        </section>
        <div class="stack">
          <History order={order} settings={settings} requests={returns.requests} />
          {parcel && (
            <section class="card stack tight">
              <h2>Ship to</h2>
              <Address address={parcel.destination} />
              <p class="small muted">{withLocalDates(parcel.description, locale)}</p>
            </section>
          )}
          {pickup && <PickupCard pickup={pickup} settings={settings} />}
          {untouched && <Cancellation />}
          <ReturnForm order={order} returns={returns} refused={refused} />
          <ContactCard contact={settings.contact} subject={title} />
        </div>
      </div>
    </>,
  );
}

async function presentLatest(c: PageContext, refused?: RefusedReturn): Promise<Response> {
  const { id, secret } = keyOf(c);
  const order = await asBuyer(contextOf(c), { secret }).getOrder({ id });
  return isErrorResponse(order) ? showNotFound(c, "order") : present(c, order, refused);
}

export function showOrder(c: PageContext): Promise<Response> {
  return presentLatest(c);
}

async function askForReturn(c: PageContext, form: URLSearchParams): Promise<Response> {
  const { refused } = await returnsFor(contextOf(c), keyOf(c)).request(wishIn(form));
  return refused ? presentLatest(c, { form, problem: refused }) : reload(c);
}

export async function changeOrder(c: PageContext): Promise<Response> {
  const { id, secret } = keyOf(c);
  const form = formOf(c);
  if (form.get("intent") === "return") return askForReturn(c, form);
  if (form.get("intent") !== "cancel") return reload(c);
  const order = await asBuyer(contextOf(c), { secret }).cancelOrder({
    id,
    reason: form.get("reason")?.trim() || undefined,
  });
  if (isErrorResponse(order)) return showNotFound(c, "order");
  return order.messages?.length ? present(c, order) : reload(c);
}
