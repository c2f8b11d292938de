import {
  type BuyerOrders,
  type BuyerOrdersQuery,
  ORDERS_A_PAGE,
  type OrderSummary,
  READ_ORDERS,
} from "../../../contracts/common/identity.ts";
import { ORDER } from "../../../contracts/shopping/capabilities.ts";
import type { Order } from "../../../contracts/shopping/order.ts";
import { orderLabel } from "../../commerce/baskets/views.ts";
import { type Caller, mayOpen } from "../../commerce/callers.ts";
import { invalidToken } from "../../commerce/identity/challenges.ts";
import type { Account } from "../../commerce/identity/saved-details.ts";
import { type OrderRecord, statusOf } from "../../commerce/orders/order.ts";
import { orderView } from "../../commerce/orders/views.ts";
import { envelope, needsAuthentication } from "../../commerce/store-info.ts";
import type { Call } from "../call.ts";
import type { LedgerContext } from "../context.ts";
import { type Stub, whole } from "../orders/packs.ts";
import { after, pageFrom } from "../paging.ts";
import { readMeta, record, rows } from "../storage.ts";
import { storeOf } from "../store/settings.ts";
import { readAccount } from "./accounts.ts";
import { linkedBuyerId } from "./links.ts";

const TITLES_SHOWN = 5;

/** The numbers of the orders that give the address ?1, or were placed through a link of the account ?2. */
const PLACED_BY = `SELECT number FROM orders WHERE email = ?1
  UNION SELECT number FROM orders WHERE data ->> '$.owner.buyer_id' = ?2`;
const OWN_ORDERS = `SELECT id, data FROM orders WHERE number IN (${PLACED_BY}) AND number > ?3
  AND data ->> 'test' IS NULL AND data ->> 'erased' IS NULL`;

/** A sandbox may hold a live store's backup, whose orders are not for whoever types their email address. */
function whose(ledger: LedgerContext, { email, id }: Account): [string, string, number] {
  const stage = storeOf(ledger).sandbox ? readMeta<{ after_order: number }>(ledger, "stage") : undefined;
  return [email, id, stage?.after_order ?? 0];
}

/** A buyer's orders, newest first. */
export function ordersOf(ledger: LedgerContext, account: Account, limit: number, before?: number): OrderRecord[] {
  const sql = `${OWN_ORDERS} AND number < ?4 ORDER BY number DESC LIMIT ?5`;
  const found = rows<{ id: string; data: string }>(
    ledger,
    sql,
    ...whose(ledger, account),
    before || Number.MAX_SAFE_INTEGER,
    limit,
  );
  return found.map(({ id, data }) => whole<OrderRecord>(ledger, id, JSON.parse(data)));
}

export function orderOf(ledger: LedgerContext, account: Account | undefined, id: string): OrderRecord | undefined {
  const stored =
    account && record<OrderRecord | Stub>(ledger, `${OWN_ORDERS} AND id = ?4`, ...whose(ledger, account), id);
  return stored && whole(ledger, id, stored);
}

/** Whichever platform placed it. With a buyer's token, no other buyer's order opens. */
export function openLinkedOrder(ledger: LedgerContext, id: string, caller: Caller): OrderRecord | undefined {
  return orderOf(ledger, readAccount(ledger, linkedBuyerId(ledger, caller, READ_ORDERS)), id);
}

/**
 * An order's own link can cancel it, and would outlast the buyer's consent. So an agent that reads the order only by
 * that consent gets a link at which the buyer signs in, and none of another platform's campaign ids.
 */
export function showOrder(ledger: LedgerContext, { caller, origin }: Call, order: OrderRecord): Order {
  const view = orderView(order, origin);
  if (caller.kind === "buyer" || !caller.link) return view;
  if (mayOpen(order, caller) && (caller.authenticated || !needsAuthentication("order", storeOf(ledger)))) return view;
  return { ...view, permalink_url: `${origin}/account/orders/${order.id}`, attribution: undefined };
}

export function summaryOf(order: OrderRecord): OrderSummary {
  const { id, number, created_at, currency, total, lines } = order;
  return {
    id,
    label: orderLabel(number),
    placed_at: new Date(created_at).toISOString(),
    status: statusOf(order),
    currency,
    total,
    titles: lines.slice(0, TITLES_SHOWN).map(({ title }) => title),
  };
}

export function listBuyerOrders(ledger: LedgerContext, { caller, origin }: Call, query: BuyerOrdersQuery): BuyerOrders {
  const account = readAccount(ledger, linkedBuyerId(ledger, caller, READ_ORDERS));
  if (!account) throw invalidToken(origin, "buyer");
  const found = ordersOf(ledger, account, ORDERS_A_PAGE + 1, Number(after(query)));
  const { items, next_cursor } = pageFrom(found, { limit: String(ORDERS_A_PAGE) }, ({ number }) => number, summaryOf);
  return { ucp: envelope(ORDER, [ORDER]), orders: items, next_cursor };
}
