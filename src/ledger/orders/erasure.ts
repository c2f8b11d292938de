import { refusal } from "../../../contracts/errors.ts";
import type { Erasure, ErasureResult } from "../../../contracts/merchant/orders.ts";
import { anonymous, type Basket } from "../../commerce/baskets/basket.ts";
import { type OrderRecord, unshipped, withoutBuyer } from "../../commerce/orders/order.ts";
import { refundStates } from "../../commerce/orders/refund-states.ts";
import { discardSnapshot } from "../backup/snapshots.ts";
import { amendBasket, deleteBasket, readBasket } from "../baskets/records.ts";
import { forgetBuyerOfUses } from "../catalog/discount-uses.ts";
import type { LedgerContext } from "../context.ts";
import { forgetHistory, statesAfter } from "../history.ts";
import { accountIdsAt, eraseAccounts } from "../identity/accounts.ts";
import { forgetInInsights } from "../insights/counts.ts";
import { rows, run, transact } from "../storage.ts";
import { existingOrder } from "./orders.ts";
import { unpackOrder } from "./packs.ts";
import { emailKey } from "./records.ts";

/** A full refund ends the debt only once it is made, since it may yet fail. */
function isOwedGoods({ erased, test, lines, total, adjustments }: OrderRecord): boolean {
  const repaid = total > 0 && refundStates(adjustments).made >= total;
  return !erased && !test && !repaid && lines.some((line) => unshipped(line) > 0);
}

function eraseOrder(ledger: LedgerContext, order: OrderRecord): void {
  if (isOwedGoods(order)) {
    const content = `Order ${order.number} has items that have not shipped, and they could not reach an erased buyer. Ship or cancel them, then erase. Nothing was erased.`;
    throw refusal("conflict", content);
  }
  run(ledger, "UPDATE orders SET email = NULL, data = ? WHERE id = ?", JSON.stringify(withoutBuyer(order)), order.id);
  for (const past of statesAfter<OrderRecord>(ledger, order.id, 0, order.revision)) {
    run(
      ledger,
      "UPDATE history SET data = ? WHERE id = ? AND revision = ?",
      JSON.stringify(withoutBuyer(past)),
      past.id,
      past.revision,
    );
  }
}

function eraseBasket(ledger: LedgerContext, basket: Basket): void {
  if (basket.phase === "paying") {
    throw refusal("conflict", "A payment of this buyer's is under way. Erase their data once it has ended.");
  }
  forgetHistory(ledger, basket.id);
  if (basket.phase === "completed") amendBasket(ledger, anonymous(basket));
  else deleteBasket(ledger, basket.id);
}

/** Stored replies and conversations repeat what the records said. A reply's key stays taken. */
function eraseCopies(ledger: LedgerContext, ids: string[], email: string | null): void {
  const mentions = "(instr(lower(data), ?2) OR EXISTS (SELECT 1 FROM json_each(?1) WHERE instr(data, value)))";
  const quoted = email && JSON.stringify(email);
  const subjects = "subject IN (SELECT value FROM json_each(?1))";
  run(
    ledger,
    `UPDATE replies SET data = NULL WHERE ${subjects} OR instr(lower(data), ?2) OR (subject IS NULL AND ${mentions})`,
    JSON.stringify(ids),
    quoted,
  );
  run(ledger, `DELETE FROM memos WHERE ${mentions}`, JSON.stringify(ids), quoted);
  discardSnapshot(ledger);
}

/**
 * Adds the cart that each checkout came from, and every other checkout of those carts, since each was given a copy of
 * the buyer. A cart is deleted when it is bought, but its id still finds its stored replies.
 */
function addRelatives(ledger: LedgerContext, ids: Set<string>): void {
  const named = (): string => JSON.stringify([...ids]);
  const carts = `SELECT data ->> 'linked_id' AS id FROM baskets
    WHERE id IN (SELECT value FROM json_each(?)) AND data ->> 'kind' = 'checkout' AND data ->> 'linked_id' IS NOT NULL`;
  for (const { id } of rows<{ id: string }>(ledger, carts, named())) ids.add(id);
  const checkouts = `SELECT id FROM baskets
    WHERE due_at IS NOT NULL AND data ->> 'phase' != 'completed' AND data ->> 'linked_id' IN (SELECT value FROM json_each(?))`;
  for (const { id } of rows<{ id: string }>(ledger, checkouts, named())) ids.add(id);
}

/** A canceled cart or checkout is deleted before its stored replies expire, and then only their content tells whose they are. */
function deletedBasketsOf(ledger: LedgerContext, email: string | null): string[] {
  const sql = `SELECT subject, data ->> '$.buyer.email' AS email FROM replies
    WHERE (subject GLOB 'cart_*' OR subject GLOB 'chk_*') AND email IS NOT NULL AND subject NOT IN (SELECT id FROM baskets)`;
  const ids: string[] = [];
  if (email === null) return ids;
  for (const found of ledger.storage.sql.exec<{ subject: string; email: string }>(sql)) {
    if (emailKey(found.email) === email) ids.push(found.subject);
  }
  return ids;
}

/** The ids of the rows that were made through a link of these accounts, whichever email address they give. */
function linkedIds(ledger: LedgerContext, table: "orders" | "baskets", accounts: readonly string[]): string[] {
  const sql = `SELECT id FROM ${table} WHERE data ->> '$.owner.buyer_id' = ?`;
  return accounts.flatMap((account) => rows<{ id: string }>(ledger, sql, account)).map(({ id }) => id);
}

/** An erasure by order takes the account that holds the order's address, and leaves the buyer's other orders. */
function accountsOf(ledger: LedgerContext, { buyer, owner }: OrderRecord): string[] {
  return owner.buyer_id === undefined ? accountIdsAt(ledger, emailKey(buyer.email)) : [owner.buyer_id];
}

export function eraseBuyer(ledger: LedgerContext, { email, order_id }: Erasure): ErasureResult {
  if ((email === undefined) === (order_id === undefined)) {
    throw refusal("invalid_request", "Give either $.email or $.order_id.", { path: "$.email" });
  }
  const key = emailKey(email);
  return transact(ledger, () => {
    const accounts =
      order_id === undefined ? accountIdsAt(ledger, key) : accountsOf(ledger, existingOrder(ledger, order_id));
    const byEmail = rows<{ id: string }>(ledger, "SELECT id FROM orders WHERE email = ?", key).map(({ id }) => id);
    const ids =
      order_id === undefined ? [...new Set([...byEmail, ...linkedIds(ledger, "orders", accounts)])] : [order_id];
    for (const id of ids) unpackOrder(ledger, id);
    const orders = ids.map((id) => existingOrder(ledger, id));
    // SQL's lower() knows only ASCII, so the addresses are compared here.
    const recent = ledger.storage.sql.exec<{ id: string; email: string | null }>(
      "SELECT id, data ->> '$.draft.buyer.email' AS email FROM baskets WHERE due_at IS NOT NULL AND ? IS NOT NULL",
      key,
    );
    const basketIds = new Set([
      ...orders.map(({ checkout_id }) => checkout_id),
      ...linkedIds(ledger, "baskets", accounts),
    ]);
    for (const found of recent) if (emailKey(found.email ?? undefined) === key) basketIds.add(found.id);
    for (const id of deletedBasketsOf(ledger, key ?? emailKey(orders[0]?.buyer.email))) basketIds.add(id);
    addRelatives(ledger, basketIds);
    const baskets = [...basketIds].flatMap((id) => readBasket(ledger, id) ?? []);
    for (const order of orders) eraseOrder(ledger, order);
    forgetBuyerOfUses(ledger, [...basketIds]);
    for (const basket of baskets) eraseBasket(ledger, basket);
    run(ledger, "DELETE FROM history WHERE id GLOB 'chk_*' AND lower(trim(data ->> '$.draft.buyer.email')) = ?", key);
    eraseCopies(ledger, [...ids, ...basketIds], key);
    forgetInInsights(ledger, [...orders.map(({ buyer }) => buyer), ...baskets.map(({ draft }) => draft.buyer)]);
    return {
      orders: orders.length,
      baskets: baskets.length,
      accounts: eraseAccounts(ledger, accounts, key) || undefined,
    };
  });
}
