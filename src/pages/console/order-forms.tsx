import type { Child } from "hono/jsx";
import { refusal } from "../../../contracts/errors.ts";
import type { MerchantOrder } from "../../../contracts/merchant/orders.ts";
import type { LineQuantity } from "../../../contracts/shopping/order.ts";
import { toDecimal } from "../../commerce/money.ts";
import type { Html } from "../layout.tsx";
import { amountIn, countIn, textIn } from "./entries.ts";
import { type ConsoleContext, Form, type merchantOf } from "./frame.tsx";
import { orderPath } from "./orders.tsx";

type Merchant = ReturnType<typeof merchantOf>;
type Line = MerchantOrder["line_items"][number];
export type Step = "ship" | "deliver" | "refund" | "cancel" | "return";

const UNITS = "units.";

function unitsIn(form: URLSearchParams): LineQuantity[] {
  const units = [...form]
    .filter(([name]) => name.startsWith(UNITS))
    .map(([name, typed]) => ({ id: name.slice(UNITS.length), quantity: countIn(typed.trim() || "0", "A quantity") }))
    .filter(({ quantity }) => quantity !== 0);
  if (units.length === 0) throw refusal("invalid_request", "Give a quantity for at least one item.");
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
      tracking_url: textIn(form, "tracking_url"),
    }),
  deliver: (merchant, id) => merchant.deliverOrder({ id }),
  refund: async (merchant, id, form) => {
    const { currency } = await merchant.getMerchantOrder({ id });
    const amount = amountIn(textIn(form, "amount") ?? "", currency, "The refund");
    if (amount === 0) throw refusal("invalid_request", "The refund must be more than zero.");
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
  const typed = (step: Step, name: string): string | undefined =>
    attempt?.step === step ? (attempt.form.get(name) ?? "") : undefined;
  const field = (step: Step, name: string, label: string, type = "text"): Html => (
    <label class="field">
      <span>{label}</span>
      <input type={type} name={name} value={typed(step, name)} autocomplete="off" />
    </label>
  );
  const tick = (name: string, label: string): Html => (
    <label class="check">
      <input type="checkbox" name={name} checked={typed("return", name) !== ""} />
      {label}
    </label>
  );
  const units = (step: Step, limit: (line: Line) => number): Html[] =>
    order.line_items
      .filter((line) => limit(line) > 0)
      .map((line) => (
        <label class="row">
          <span class="grow">{line.item.title}</span>
          <input
            type="number"
            name={UNITS + line.id}
            min={0}
            max={limit(line)}
            value={typed(step, UNITS + line.id) ?? limit(line)}
          />
        </label>
      ));
  const panel = (step: Step, title: string, button: string, fields: Child): Html => (
    <details class="card step" name="step" open={step === (attempt?.step ?? "ship")}>
      <summary>{title}</summary>
      <Form c={c} action={`${orderPath(order.id)}/${step}`}>
        {fields}
        <button type="submit" class={step === "ship" || step === "deliver" ? "primary" : "danger"}>
          {button}
        </button>
      </Form>
    </details>
  );

  const reason = "Reason, which the buyer sees (optional)";
  const events = order.fulfillment.events ?? [];
  const underWay = events.filter(({ type }) => type === "shipped").length * 2 > events.length;
  const toShip = order.line_items.some((line) => unshipped(line) > 0);
  const refundable = order.total - order.refunded;
  return (
    <>
      {toShip &&
        ["unfulfilled", "partly_shipped"].includes(order.status) &&
        panel("ship", "Ship", "Mark as shipped", [
          units("ship", unshipped),
          field("ship", "carrier", "Carrier (optional)"),
          field("ship", "tracking_number", "Tracking number (optional)"),
          field("ship", "tracking_url", "Tracking link (optional)", "url"),
        ])}
      {underWay && panel("deliver", "Delivery", "Mark as delivered", <p>Every parcel under way has arrived.</p>)}
      {refundable > 0 &&
        panel("refund", "Refund", "Send the refund", [
          <label class="field">
            <span>Amount in {order.currency}</span>
            <input
              name="amount"
              inputmode="decimal"
              autocomplete="off"
              required
              value={typed("refund", "amount") ?? toDecimal(refundable, order.currency)}
            />
          </label>,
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
