import type { ReturnRequest } from "../../../contracts/merchant/return-requests.ts";
import type { LineQuantity } from "../../../contracts/shopping/order.ts";
import { orderLabel } from "../../commerce/baskets/views.ts";
import { sum } from "../../commerce/money.ts";
import { askForReturn, type ReturnWish, returnable, returnRequestsOf } from "../../commerce/orders/return-requests.ts";
import { governing, pageOf } from "../../commerce/policies.ts";
import type { Call } from "../call.ts";
import type { LedgerContext } from "../context.ts";
import { newId } from "../ids.ts";
import { raiseAlert } from "../outbox/alerts.ts";
import { transact } from "../storage.ts";
import { storeInfoAt } from "../store/settings.ts";
import { openOrder } from "./orders.ts";
import { changeOrder } from "./records.ts";

/** What the order page shows of returns, for which UCP's order has no place. */
export interface Returns {
  requests: ReturnRequest[];
  /** Each with the return policy that holds for its product. */
  returnable: (LineQuantity & { policy?: { text: string; url?: string | undefined } | undefined })[];
}

export function getReturns(ledger: LedgerContext, call: Call, id: string): Returns {
  const order = openOrder(ledger, id, call.caller);
  if (!order) return { requests: [], returnable: [] };
  const { settings, categoriesOf } = storeInfoAt(ledger, call.origin);
  const left = new Map(returnable(order).map((units) => [units.id, units.quantity]));
  return {
    requests: returnRequestsOf(order),
    returnable: order.lines.flatMap(({ id, product_id: productId, variant_id: variantId }) => {
      const quantity = left.get(id);
      if (quantity === undefined) return [];
      const goods = { productId, variantId, categories: categoriesOf?.(productId) ?? [] };
      const policy = governing(settings.policies ?? [], "return", goods);
      return { id, quantity, policy: policy && { text: policy.text, url: pageOf(policy, settings) } };
    }),
  };
}

/** Puts the request on the order, which sends the merchant's webhook, and raises an alert. */
export function requestReturn(ledger: LedgerContext, call: Call, id: string, wish: ReturnWish): { refused?: string } {
  return transact(ledger, () => {
    const before = openOrder(ledger, id, call.caller);
    if (!before) return { refused: "No order has this link." };
    const change = askForReturn(before, wish, { now: Date.now(), newId });
    if ("refused" in change) return change;
    changeOrder(ledger, before, change.order);
    const units = sum(change.request.line_items.map(({ quantity }) => quantity));
    raiseAlert(ledger, "return_requested", change.request.id, {
      message: `The buyer of order ${orderLabel(before.number)} asks to return ${units} ${units === 1 ? "item" : "items"}. The order says which and why. Write to them with your answer, and record the return when it arrives.`,
      order_id: id,
    });
    return {};
  });
}
