import { refusal } from "../../../contracts/errors.ts";
import type { Erasure, ErasureResult } from "../../../contracts/merchant/orders.ts";
import { anonymous, type Basket } from "../../commerce/basket.ts";
import { type OrderRecord, withoutBuyer } from "../../commerce/order.ts";
import { amendBasket, deleteBasket, readBasket } from "../baskets/records.ts";
import type { LedgerContext } from "../context.ts";
import { forgetHistory, statesAfter } from "../history.ts";
import { rows, run, transact } from "../storage.ts";
import { discardSnapshot } from "../store/backups.ts";
import { existingOrder } from "./orders.ts";
import { emailKey } from "./records.ts";

function eraseOrder(ledger: LedgerContext, order: OrderRecord): void {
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

export function eraseBuyer(ledger: LedgerContext, { email, order_id }: Erasure): ErasureResult {
  if ((email === undefined) === (order_id === undefined)) {
    throw refusal("invalid_request", "Give either $.email or $.order_id.", { path: "$.email" });
  }
  const key = emailKey(email);
  return transact(ledger, () => {
    const ids =
      order_id === undefined
        ? rows<{ id: string }>(ledger, "SELECT id FROM orders WHERE email = ?", key).map(({ id }) => id)
        : [order_id];
    const orders = ids.map((id) => existingOrder(ledger, id));
    // SQL's lower() knows only ASCII, so the addresses are compared here.
    const recent = ledger.storage.sql.exec<{ id: string; email: string | null }>(
      "SELECT id, data ->> '$.draft.buyer.email' AS email FROM baskets WHERE due_at IS NOT NULL AND ? IS NOT NULL",
      key,
    );
    const basketIds = new Set(orders.map(({ checkout_id }) => checkout_id));
    for (const found of recent) if (emailKey(found.email ?? undefined) === key) basketIds.add(found.id);
    const baskets = [...basketIds].flatMap((id) => readBasket(ledger, id) ?? []);
    for (const order of orders) eraseOrder(ledger, order);
    for (const basket of baskets) eraseBasket(ledger, basket);
    run(ledger, "DELETE FROM history WHERE id GLOB 'chk_*' AND lower(trim(data ->> '$.draft.buyer.email')) = ?", key);
    eraseCopies(ledger, [...ids, ...basketIds], key);
    return { orders: orders.length, baskets: baskets.length };
  });
}
