import { Hono } from "hono";
import { type Refusal, refusal } from "../../../../contracts/errors.ts";
import type { MerchantOrder } from "../../../../contracts/merchant/orders.ts";
import type { PostalAddress } from "../../../../contracts/shopping/buyer.ts";
import type { Adjustment, Expectation, FulfillmentEvent, LineQuantity } from "../../../../contracts/shopping/order.ts";
import { formatMoney, sum, totalOf } from "../../../commerce/money.ts";
import { refundStates } from "../../../commerce/orders/refund-states.ts";
import { toRefusal } from "../../../procedures/faults.ts";
import { type App, contextOf, formOf } from "../../../transports/http.ts";
import { Badge, type Html, Money, type Notation, Totals } from "../../layout.tsx";
import { pathWith } from "../forms/entry-lists.tsx";
import { countryName } from "../forms/place-fields.ts";
import { type ConsoleContext, merchantOf, show, Table, Time } from "../frame.tsx";
import { nameOf, orderPath, Platform, StatusBadges } from "./list.tsx";
import { type Attempt, OrderForms, STEPS, type Step, withLabel } from "./steps.tsx";

interface Shown extends Notation {
  c: ConsoleContext;
  order: MerchantOrder;
}

const HAPPENINGS: Record<string, string> = {
  shipped: "Shipped",
  delivered: "Delivered",
  ready_for_pickup: "Ready for pickup",
  picked_up: "Collected",
  cancellation: "Canceled",
  return: "Returned",
  refund: "Refund of",
};

function Lines({ order, currency, locale }: Shown): Html {
  const notation = { currency, locale };
  const { made, pending } = refundStates(order.adjustments);
  const refunds = [
    { type: "refund", display_text: "Refunded", amount: -made },
    { type: "refund", display_text: "Refund pending", amount: -pending },
  ].filter(({ amount }) => amount < 0);
  return (
    <section class="card stack tight">
      <h2>Items</h2>
      <Table name="items" columns={["Item"]} figures={["Ordered", order.pickup ? "Collected" : "Shipped", "Total"]}>
        {order.line_items.map(({ item, sku, quantity, totals }) => (
          <tr>
            <td>
              {item.title}
              <div class="muted small">{sku ?? item.id}</div>
              {totalOf(totals) < totalOf(totals, "subtotal") && (
                <div class="muted small">{formatMoney(totalOf(totals), currency, locale)} after discounts</div>
              )}
            </td>
            <td class="number">{quantity.original ?? quantity.total}</td>
            <td class="number">{quantity.fulfilled}</td>
            <td class="number">
              <Money amount={totalOf(totals, "subtotal")} {...notation} />
            </td>
          </tr>
        ))}
      </Table>
      <Totals totals={order.totals} {...notation} />
      {refunds.length > 0 && <Totals totals={refunds} {...notation} />}
    </section>
  );
}

function Tax({ order: { tax, tax_detail, tax_refunded = 0 }, currency, locale }: Shown): Html {
  const rates = (tax_detail?.rates ?? []).map(({ title, percent, shares }) => ({
    type: "tax",
    display_text: percent === undefined ? title : `${title} at ${percent}%`,
    amount: sum(shares.map(({ amount }) => amount)),
  }));
  const refunded = { type: "tax", display_text: "Given back with refunds", amount: -tax_refunded };
  const rows = [
    ...(rates.length > 0 ? rates : [{ type: "tax", amount: tax }]),
    ...(tax_refunded > 0 ? [refunded] : []),
  ];
  const { country, region } = tax_detail?.place ?? {};
  return (
    <section class="card stack tight">
      <h2>Tax</h2>
      {country && (
        <p class="muted small">
          For {[region, countryName(country)].filter(Boolean).join(", ")}
          {tax_detail?.included && ", included in the prices"}
        </p>
      )}
      <Totals totals={rows} currency={currency} locale={locale} />
    </section>
  );
}

function unitsOf(order: MerchantOrder, lines: readonly LineQuantity[] = []): string[] {
  const titleOf = (id: string): string => order.line_items.find((line) => line.id === id)?.item.title ?? id;
  return lines.map(({ id, quantity }) => `${Math.abs(quantity)} × ${titleOf(id)}`);
}

function Happening({ c, entry, order, currency, locale }: Shown & { entry: FulfillmentEvent | Adjustment }): Html {
  const units = unitsOf(order, entry.line_items);
  const adjustment = "status" in entry ? entry : undefined;
  const parcel = "status" in entry ? undefined : entry;
  const amounts = (adjustment?.totals ?? []).map(({ amount }) => formatMoney(Math.abs(amount), currency, locale));
  if (adjustment?.tax) amounts.push(`of which ${formatMoney(-adjustment.tax, currency, locale)} is tax`);
  const note = [parcel?.carrier, parcel?.tracking_number, entry.description].filter(Boolean).join(" · ");
  return (
    <li>
      {HAPPENINGS[entry.type] ?? entry.type} {[...units, ...amounts].join(", ")}{" "}
      {adjustment?.status === "pending" && <Badge tone="info">Pending</Badge>}
      {adjustment?.status === "failed" && <Badge tone="error">Failed</Badge>}
      <div class="muted small">
        <Time c={c} at={entry.occurred_at} /> {note && `· ${note} `}
        {parcel?.tracking_url && <a href={parcel.tracking_url}>Track</a>}
      </div>
    </li>
  );
}

function ReturnRequests({ c, order }: Shown): Html {
  return (
    <>
      {(order.return_requests ?? []).map(({ requested_at, line_items, reason, open }) => (
        <section class="card stack tight">
          <h2>The buyer asked for a return {open && <Badge tone="warning">Open</Badge>}</h2>
          <p>{unitsOf(order, line_items).join(", ")}</p>
          {reason && <p class="prose">{reason}</p>}
          <p class="muted small">
            <Time c={c} at={requested_at} />
          </p>
        </section>
      ))}
    </>
  );
}

function History(shown: Shown): Html {
  const { c } = shown;
  const { fulfillment, adjustments = [], created_at } = shown.order;
  const entries = [...(fulfillment.events ?? []), ...adjustments].sort((a, b) =>
    a.occurred_at.localeCompare(b.occurred_at),
  );
  return (
    <section class="card stack tight">
      <h2>History</h2>
      <ol class="plain stack tight">
        <li>
          Placed and paid
          <div class="muted small">
            <Time c={c} at={created_at} />
          </div>
        </li>
        {entries.map((entry) => (
          <Happening entry={entry} {...shown} />
        ))}
      </ol>
    </section>
  );
}

/** The goods to pack, whether they are shipped or collected. */
export function parcelOf({ fulfillment }: MerchantOrder): Expectation | undefined {
  return fulfillment.expectations?.find(({ method_type }) => method_type !== "digital");
}

export function addressOf(address: PostalAddress = {}): string {
  const town = [address.address_locality, address.address_region, address.postal_code].filter(Boolean).join(" ");
  const { street_address, extended_address, phone_number } = address;
  const country = address.address_country && countryName(address.address_country);
  return [nameOf(address), street_address, extended_address, town, country, phone_number].filter(Boolean).join("\n");
}

function Facts({ order }: Shown): Html {
  const parcel = parcelOf(order);
  const facts = {
    Buyer: order.erased ? "Erased on request" : nameOf(order.buyer),
    Email: order.buyer.email,
    Phone: order.buyer.phone_number,
    ...(order.pickup
      ? { "Pickup at": `${order.pickup.name}\n${addressOf(order.pickup.address)}` }
      : { "Ship to": addressOf(parcel?.destination), Shipping: parcel?.description ?? order.shipping_rate }),
    Codes: order.discount_codes.join(", "),
    Platform: <Platform url={order.platform} full />,
    Proof: order.unverified && "None. Anybody may have used the platform's name.",
    Payment: `${order.payment.processor} ${order.payment.reference}`,
    Disputes: order.disputes?.map(({ reference, status }) => `${reference}: ${status.replace("_", " ")}`).join("\n"),
    Mandate: order.mandate && "AP2 mandate on file",
    Id: order.id,
  };
  return (
    <section class="card stack tight">
      <h2>Details</h2>
      <dl class="facts small">
        {Object.entries(facts).map(([name, value]) => value && [<dt>{name}</dt>, <dd class="prose">{value}</dd>])}
      </dl>
      {!order.erased && (
        <a class="small" href={pathWith("/console/settings/data/erase", { buyer: order.label ?? "" })}>
          Erase this buyer's data
        </a>
      )}
    </section>
  );
}

/** The API counts in minor units and speaks of keys. A merchant at a form needs neither. */
function inPlainWords(reason: Refusal, { order, currency, locale }: Shown): Refusal {
  if (reason.code === "idempotency_conflict")
    return refusal(reason.code, "This form was already sent once. Check the history before sending it again.");
  if (reason.code !== "conflict" || reason.data?.path !== "$.amount") return reason;
  const most = formatMoney(order.total - order.refunded, currency, locale);
  return refusal(reason.code, `At most ${most} can be refunded.`, reason.data);
}

async function orderPage(c: ConsoleContext, id: string, sent?: Attempt): Promise<Response> {
  const order = await merchantOf(c).getMerchantOrder({ id });
  const shown = { c, order, currency: order.currency, locale: contextOf(c).config.settings.locale };
  const attempt = sent && { ...sent, reason: withLabel(inPlainWords(sent.reason, shown)) };
  const actions = parcelOf(order) && !order.erased && (
    <a class="button" href={`${orderPath(id)}/packing-slip`}>
      Packing slip
    </a>
  );
  const back = { href: "/console/orders", label: "Orders" };
  return show(
    c,
    { section: "Orders", title: `Order ${order.label ?? id}`, back, actions, refusal: attempt?.reason },
    <>
      <StatusBadges order={order} />
      <div class="split">
        <div class="stack">
          <Lines {...shown} />
          <Tax {...shown} />
          <Facts {...shown} />
          <History {...shown} />
        </div>
        <div class="stack">
          <ReturnRequests {...shown} />
          {!order.test && <OrderForms c={c} order={order} attempt={attempt} />}
        </div>
      </div>
    </>,
  );
}

function isStep(name: string): name is Step {
  return Object.hasOwn(STEPS, name);
}

export const order = new Hono<App>()
  .get("/:id", (c) => orderPage(c, c.req.param("id")))
  .get("/:id/:step", (c) => c.redirect(orderPath(c.req.param("id")), 303))
  .post("/:id/:step", async (c, next) => {
    const { id, step } = c.req.param();
    if (!isStep(step)) return next();
    const form = formOf(c);
    try {
      await STEPS[step](merchantOf(c), id, form);
    } catch (error) {
      const reason = toRefusal(error, contextOf(c).requestId);
      // After an outage the change may have been made. A fresh form would have a fresh key, and could make it twice.
      if (reason.status >= 500) throw reason;
      return orderPage(c, id, { step, form, reason });
    }
    return c.redirect(`${orderPath(id)}?done=${step}`, 303);
  });
