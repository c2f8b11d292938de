import { type ProtocolError, type Refusal, refusal } from "../../contracts/errors.ts";
import type { Cart } from "../../contracts/shopping/cart.ts";
import type { Checkout } from "../../contracts/shopping/checkout.ts";
import type { OperationName } from "../../contracts/shopping/contract.ts";
import type { LineItem, Total } from "../../contracts/shopping/line-items.ts";
import { isError } from "../commerce/messages.ts";
import { sum, totalOf } from "../commerce/money.ts";
import type { Reply } from "./releases/release.ts";

// The setting `dialect: "reference"`: the choices of UCP's reference server, where the specification leaves them open.

/** Outcomes that the store reports under 200, and the reference server as HTTP errors. Neither changed or charged anything. */
export function referenceRefusal(operation: OperationName, reply: Reply): Refusal | undefined {
  if (!("status" in reply)) return undefined;
  const errors = reply.messages?.filter(isError) ?? [];
  const closed = errors.find(({ code }) => code === "checkout_closed");
  if (closed) {
    const order_id = reply.order?.id;
    const content = order_id ? `${closed.content} Its order is ${order_id}.` : closed.content;
    return refusal("conflict", content, { reason: "checkout_closed", ...(order_id && { order_id }) });
  }
  const mandate = operation === "completeCheckout" ? errors.find(({ path }) => path?.startsWith("$.ap2")) : undefined;
  return mandate && refusal("invalid_request", mandate.content, { reason: mandate.code, path: mandate.path });
}

/** An error with its text where the reference server has it too. */
export function referenceError(error: ProtocolError): ProtocolError {
  const { code, reason, content, path } = error;
  const severity = code === "conflict" ? "unrecoverable" : "recoverable";
  return { messages: [{ type: "error", code: reason ?? code, content, path, severity }], ...error, detail: content };
}

/** The rows with `amount` less taken off in `items_discount`, which goes if nothing is left of it. */
function withLessOff(totals: Total[], amount: number): Total[] {
  return totals
    .map((row) => (row.type === "items_discount" ? { ...row, amount: row.amount + amount } : row))
    .filter((row) => row.type !== "items_discount" || row.amount !== 0);
}

function lineWithout(line: LineItem, share: number): LineItem {
  const totals = withLessOff(line.totals, share);
  return {
    ...line,
    totals: totals.map((row) => (row.type === "total" ? { ...row, amount: totalOf(totals) + share } : row)),
  };
}

/** Shows each discount on the whole order as one `discount` row, and not as shares of the lines. The total stays. */
export function withOrderLevelDiscounts<B extends Cart | Checkout>(basket: B, wholeOrder: readonly number[]): B {
  const applied = basket.discounts?.applied ?? [];
  const moved = applied.filter((discount, index) => wholeOrder.includes(index) && discount.amount > 0);
  if (moved.length === 0) return basket;
  const shares = moved.flatMap(({ allocations = [] }) => allocations);
  const shareOf = (line: number): number =>
    sum(shares.filter(({ path }) => path === `$.line_items[${line}]`).map(({ amount }) => amount));
  const rows = moved.map(({ title, amount }): Total => ({ type: "discount", display_text: title, amount: -amount }));
  const totals = basket.totals.flatMap((row) => (row.type === "items_discount" ? [row, ...rows] : [row]));
  return {
    ...basket,
    line_items: basket.line_items.map((line, index) => lineWithout(line, shareOf(index))),
    totals: withLessOff(totals, sum(moved.map(({ amount }) => amount))),
    discounts: {
      ...basket.discounts,
      applied: applied.map((each) =>
        moved.includes(each) ? { ...each, method: undefined, allocations: undefined } : each,
      ),
    },
  };
}
