import type { Child } from "hono/jsx";
import { isRefusal, type Refusal, refusal } from "../../../../contracts/errors.ts";
import type { MerchantOrder } from "../../../../contracts/merchant/orders.ts";
import type { LineQuantity } from "../../../../contracts/shopping/order.ts";
import { formatMoney } from "../../../commerce/money.ts";
import { contextOf } from "../../../transports/http.ts";
import type { Html } from "../../layout.tsx";
import { amountIn, countIn, textIn, unfit } from "../forms/entries.ts";
import { urlIn } from "../forms/fields.ts";
import { type ConsoleContext, Form, type Merchant } from "../frame.tsx";
import { orderPath } from "./list.tsx";

type Line = MerchantOrder["line_items"][number];
export type Step = "ship" | "deliver" | "ready" | "collect" | "refund" | "cancel" | "return";

const UNITS = "units.";
const ONWARD: Step[] = ["ship", "deliver", "ready", "collect"];
const NEXT_FOR_PICKUP: Record<string, Step> = { preparing: "ready", ready: "collect" };
const LABELS: Record<string, string> = {
  amount: "The refund",
  carrier: "The carrier",
  tracking_number: "The tracking number",
  tracking_url: "The tracking link",
  reason: "The reason",
  note: "The note",
  line_items: "A quantity",
};

/** Reads one field, so that a refusal names it as the API's own do. */
function named<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw isRefusal(error) ? refusal(error.code, `$.${name} ${error.message}`, { path: `$.${name}` }) : error;
  }
}

function fieldAt({ data }: Refusal): string {
  return /^\$\.(\w+)/.exec(data?.path ?? "")?.[1] ?? "";
}

/** A refusal that names a field by its label, where it had the API's path. */
export function withLabel(reason: Refusal): Refusal {
  const [label, path] = [LABELS[fieldAt(reason)], reason.data?.path];
  return label && path ? refusal(reason.code, reason.message.replace(path, label), reason.data) : reason;
}

function unitsIn(form: URLSearchParams): LineQuantity[] {
  const units = [...form]
    .filter(([name]) => name.startsWith(UNITS))
    .map(([name, typed]) => ({
      id: name.slice(UNITS.length),
      quantity: named("line_items", () => countIn(typed.trim() || "0")),
    }))
    .filter(({ quantity }) => quantity !== 0);
  if (units.length === 0)
    throw refusal("invalid_request", "Give a quantity for at least one item.", { path: "$.line_items" });
  return units;
}

/** How each form becomes a call. None leaves out its amount or its units, which the API would read as "everything". */
export const STEPS: Record<Step, (merchant: Merchant, id: string, form: URLSearchParams) => Promise<MerchantOrder>> = {
  ship: (merchant, id, form) =>
    merchant.shipOrder({
      id,
      line_items: unitsIn(form),
      carrier: textIn(form, "carrier"),
      tracking_number: textIn(form, "tracking_number"),
      tracking_url: named("tracking_url", () => {
        const typed = textIn(form, "tracking_url");
        return typed && urlIn(typed).href;
      }),
    }),
  deliver: (merchant, id) => merchant.deliverOrder({ id }),
  ready: (merchant, id, form) => merchant.readyOrder({ id, note: textIn(form, "note") }),
  collect: (merchant, id, form) => merchant.collectOrder({ id, line_items: unitsIn(form) }),
  refund: async (merchant, id, form) => {
    const { currency } = await merchant.getMerchantOrder({ id });
    const amount = named("amount", () => {
      const typed = amountIn(textIn(form, "amount") ?? "", currency);
      if (typed === 0) throw unfit("must be more than zero");
      return typed;
    });
    return merchant.refundOrder({ id, amount, reason: textIn(form, "reason") });
  },
  cancel: (merchant, id, form) =>
    merchant.cancelOrderItems({ id, line_items: unitsIn(form), reason: textIn(form, "reason") }),
  return: (merchant, id, form) =>
    merchant.returnOrderItems({
      id,
      line_items: unitsIn(form),
      restock: form.has("restock"),
      refund: form.has("refund"),
      reason: textIn(form, "reason"),
    }),
};

/** A form that was turned down, to be shown again as it was typed. */
export interface Attempt {
  step: Step;
  form: URLSearchParams;
  reason: Refusal;
}

const unshipped = ({ quantity }: Line): number => quantity.total - quantity.fulfilled;
const returnable = ({ quantity, returned }: Line): number => quantity.fulfilled - returned;

export function OrderForms({
  c,
  order,
  attempt,
}: {
  c: ConsoleContext;
  order: MerchantOrder;
  attempt?: Attempt | undefined;
}): Html {
  const next = NEXT_FOR_PICKUP[order.pickup?.status ?? ""] ?? "ship";
  const typed = (step: Step, name: string): string | undefined =>
    attempt?.step === step ? (attempt.form.get(name) ?? "") : undefined;
  const problem = (step: Step, name: string): Html | false =>
    attempt?.step === step &&
    fieldAt(attempt.reason) === name && (
      <p class="problem" id="problem">
        {attempt.reason.message}
      </p>
    );
  const field = (step: Step, name: string, label: string, attributes = {}): Html => (
    <div class="field">
      <label for={`${step}-${name}`}>{label}</label>
      <input
        id={`${step}-${name}`}
        name={name}
        value={typed(step, name)}
        autocomplete="off"
        {...attributes}
        {...(problem(step, name) && { "aria-invalid": "true", "aria-describedby": "problem" })}
      />
      {problem(step, name)}
    </div>
  );
  const tick = (name: string, label: string): Html => (
    <label class="check">
      <input type="checkbox" name={name} checked={typed("return", name) !== ""} />
      {label}
    </label>
  );
  // A form that gives money back starts at nothing, so that one stray click cannot refund the whole order.
  const units = (step: Step, limit: (line: Line) => number): Html[] =>
    order.line_items
      .filter((line) => limit(line) > 0)
      .map((line) => (
        <label class="row">
          <span class="grow">
            {line.item.title} <span class="muted small unbroken">up to {limit(line)}</span>
          </span>
          <input
            type="number"
            name={UNITS + line.id}
            min={0}
            max={limit(line)}
            value={typed(step, UNITS + line.id) ?? (ONWARD.includes(step) ? limit(line) : 0)}
          />
        </label>
      ));
  const panel = (step: Step, title: string, button: string, fields: Child): Html => (
    <details class="card step" name="step" open={step === (attempt?.step ?? next)}>
      <summary>{title}</summary>
      <Form c={c} action={`${orderPath(order.id)}/${step}`}>
        {problem(step, "line_items")}
        {fields}
        <button type="submit" class={ONWARD.includes(step) ? "primary" : "danger"}>
          {button}
        </button>
      </Form>
    </details>
  );

  const reason = "Reason, which the buyer sees (optional)";
  const events = order.fulfillment.events ?? [];
  const count = (type: string): number => events.filter((event) => event.type === type).length;
  const underWay = count("shipped") > count("delivered");
  const pickup = order.fulfillment.expectations?.find(({ method_type }) => method_type === "pickup");
  const uncollected = (line: Line): number =>
    pickup?.line_items.some(({ id }) => id === line.id) ? unshipped(line) : 0;
  const shippable = (line: Line): number => unshipped(line) - uncollected(line);
  const toShip = order.line_items.some((line) => unshipped(line) > 0);
  const refundable = order.total - order.refunded;
  return (
    <>
      {next === "ready" &&
        panel("ready", "Ready for pickup", "Mark as ready", [
          field("ready", "note", "Note, which the buyer sees (optional)"),
        ])}
      {next !== "ship" && panel("collect", "Pickup", "Mark as collected", units("collect", uncollected))}
      {order.line_items.some((line) => shippable(line) > 0) &&
        ["unfulfilled", "partly_shipped"].includes(order.status) &&
        panel("ship", "Ship", "Mark as shipped", [
          units("ship", shippable),
          field("ship", "carrier", "Carrier (optional)"),
          field("ship", "tracking_number", "Tracking number (optional)"),
          field("ship", "tracking_url", "Tracking link (optional)", { inputmode: "url" }),
        ])}
      {underWay && panel("deliver", "Delivery", "Mark as delivered", <p>Every parcel under way has arrived.</p>)}
      {refundable > 0 &&
        panel("refund", "Refund", "Send the refund", [
          field("refund", "amount", `Amount in ${order.currency}`, { inputmode: "decimal", required: true }),
          <p class="hint">
            Up to {formatMoney(refundable, order.currency, contextOf(c).config.settings.locale)} can be refunded. Stock
            does not change.
          </p>,
          field("refund", "reason", reason),
        ])}
      {toShip &&
        panel("cancel", "Cancel", "Cancel and refund these items", [
          units("cancel", unshipped),
          field("cancel", "reason", reason),
        ])}
      {order.line_items.some((line) => returnable(line) > 0) &&
        panel("return", "Return", "Record the return", [
          units("return", returnable),
          tick("restock", "Put them back on sale"),
          tick("refund", "Refund what was paid for them"),
          field("return", "reason", reason),
        ])}
    </>
  );
}
