import { type Env, isSandbox } from "../../env.ts";
import { hasTestKey } from "../../payments/stripe.ts";
import { dropPayment, openPayments } from "../baskets/holds.ts";
import { returnUses } from "../catalog/discount-uses.ts";
import { queueForIndex } from "../catalog/rows.ts";
import type { LedgerContext } from "../context.ts";
import { forgetSandboxBuyers } from "../identity/accounts.ts";
import { clearInsights } from "../insights/counts.ts";
import { markAsTest, readOrder } from "../orders/records.ts";
import { clearAlertsWith, raiseAlert } from "../outbox/alerts.ts";
import { readMeta, row, rows, run, scalar, writeMeta } from "../storage.ts";
import { withoutDemo } from "./demo-leftovers.ts";
import { DEMO_DISCOUNTS } from "./demo-settings.ts";
import { configChanged, getSettings, writeSettings } from "./settings.ts";

/** What the store last ran as. `test_key` is live mode on a processor's test key. */
interface Stage {
  name: "sandbox" | "test_key" | "live";
  /** Orders with a higher number were placed in this stage. */
  after_order: number;
  /** Payments that began later belong to this stage. */
  since: number;
}

function stageNameOf(env: Env, before: Stage | undefined): Stage["name"] {
  if (isSandbox(env)) return "sandbox";
  // With its key taken away, a store on trial has not gone live.
  return hasTestKey(env) || (!env.STRIPE_SECRET_KEY && before?.name === "test_key") ? "test_key" : "live";
}

function beganAsDemo(ledger: LedgerContext): boolean {
  return row(ledger, "SELECT 1 FROM products WHERE demo LIMIT 1") !== undefined;
}

function isUnstagedDemo(ledger: LedgerContext): boolean {
  return readMeta(ledger, "stage") === undefined && beganAsDemo(ledger);
}

/** Whatever the stage, the sandbox's own processor moved no money, and nor did a demo product given away. */
function testOrderIds(ledger: LedgerContext, ended: Stage | undefined): string[] {
  const sql = `SELECT id FROM (SELECT id, number, data, data ->> '$.payment.processor' AS processor FROM orders)
    WHERE data ->> 'test' IS NULL AND (
      processor = 'sandbox' OR number < ?
      OR (number > ? AND (processor != 'none' OR ?))
      OR (processor = 'none' AND EXISTS (SELECT 1 FROM json_each(data, '$.lines') AS line
        JOIN products ON products.id = line.value ->> 'product_id' WHERE demo)))`;
  const afterOrder = ended?.after_order ?? Number.MAX_SAFE_INTEGER;
  // Format 1 kept no stage, but a demo store was still a sandbox when it last took a sandbox payment.
  const lastSandboxOrder = "SELECT max(number) AS value FROM orders WHERE data ->> '$.payment.processor' = 'sandbox'";
  const beforeOrder = (isUnstagedDemo(ledger) && scalar(ledger, lastSandboxOrder)) || 0;
  return rows<{ id: string }>(ledger, sql, beforeOrder, afterOrder, Number(ended?.name === "sandbox")).map(
    ({ id }) => id,
  );
}

/** A test order stays readable. It leaves the revenue, gives its discount uses back, and is announced to nobody. */
function retireTests(ledger: LedgerContext, ended: Stage | undefined): string[] {
  for (const checkout of openPayments(ledger)) {
    const { processor, started_at } = checkout.payment;
    if (processor === "sandbox" || (ended && started_at >= ended.since)) dropPayment(ledger, checkout);
  }
  const ids = testOrderIds(ledger, ended);
  for (const id of ids) {
    const order = readOrder(ledger, id);
    if (!order) continue;
    markAsTest(ledger, order);
    returnUses(ledger, order.checkout_id);
    run(ledger, "DELETE FROM outbox WHERE order_id = ?", id);
    clearAlertsWith(ledger, "order_id", id);
  }
  if (ids.length === 0) return [];
  // An import since then may have set the counts, so giving the units back could sell what is not there.
  return [
    `${ids.length} test order(s) no longer count. The units that they took were not restocked, so check your stock.`,
  ];
}

function removeDemo(ledger: LedgerContext): string[] {
  if (!beganAsDemo(ledger)) return [];
  const { settings, removed } = withoutDemo(getSettings(ledger));
  if (removed.length > 0) writeSettings(ledger, settings);
  const hidden = rows<{ number: number }>(
    ledger,
    "UPDATE products SET hidden = 1 WHERE demo AND NOT hidden RETURNING number",
  );
  for (const { number } of hidden) queueForIndex(ledger, number);
  if (hidden.length > 0) removed.push(`${hidden.length} products`);
  for (const { id, code = null, title } of DEMO_DISCOUNTS) {
    const sql = "DELETE FROM discounts WHERE id = ? AND data ->> 'code' IS ? AND data ->> 'title' = ? RETURNING id";
    if (row(ledger, sql, id, code, title)) removed.push(`the discount ${code ?? title}`);
  }
  return removed.length > 0
    ? [`The demo's examples were taken out: ${removed.join("; ")}. Add your own in their place.`]
    : [];
}

/**
 * Notes what the store runs as, and clears up after a trial that has ended. Call it inside a transaction, on start
 * and after a restore. Returns whether the catalog may have changed.
 */
export function enterStage(ledger: LedgerContext): boolean {
  const before = readMeta<Stage>(ledger, "stage");
  const name = stageNameOf(ledger.env, before);
  if (before?.name === name) return false;
  const now = { after_order: scalar(ledger, "SELECT max(number) AS value FROM orders") ?? 0, since: Date.now() };
  // A format-1 demo store that still cannot take real money has been on trial all along.
  const allAlong: Stage = { name: "sandbox", after_order: 0, since: 0 };
  const ongoing = name !== "live" && isUnstagedDemo(ledger) ? allAlong : before;
  const trial = ongoing?.name === "live" ? undefined : ongoing;
  if (name === "sandbox") {
    writeMeta(ledger, "stage", { ...(trial ?? now), name });
    return false;
  }
  // Once the store is live, what the merchant writes is theirs, however like the demo it looks.
  const fromSandbox = before === undefined || before.name === "sandbox";
  if (fromSandbox) forgetSandboxBuyers(ledger);
  const remarks = [...(fromSandbox ? removeDemo(ledger) : []), ...retireTests(ledger, trial)];
  writeMeta(ledger, "stage", { ...now, name });
  if (trial) clearInsights(ledger);
  if (remarks.length === 0) return false;
  configChanged(ledger);
  raiseAlert(ledger, "went_live", name, { message: remarks.join(" ") });
  return true;
}
