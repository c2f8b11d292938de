import type { LedgerContext } from "../context.ts";
import { row } from "../storage.ts";
import { storeOf } from "../store/settings.ts";
import { checksOutInShop } from "./cart-link.ts";
import { healthOf, isWell, NEEDS_KEYS } from "./health.ts";
import { linkOf, shopService } from "./records.ts";

export type CheckRow = [id: string, title: string, passed: boolean, advice: string];

/** Passes the checks that the shop makes needless, and adds one for the shop itself. */
export function withShopChecks(ledger: LedgerContext, checks: CheckRow[]): CheckRow[] {
  if (!linkOf(ledger)) return checks;
  const sellsOnlyThere = checksOutInShop(ledger) && storeOf(ledger).processors.every(({ name }) => name === "sandbox");
  const needless = [
    ...(sellsOnlyThere || shopService(ledger) ? ["shipping", "tax", "tax_rates"] : []),
    ...(sellsOnlyThere ? ["payments", "stripe", "email"] : []),
  ];
  const health = healthOf(ledger);
  const hasKeys =
    row(ledger, "SELECT 1 FROM shop_keys") && !row(ledger, "SELECT 1 FROM alerts WHERE instr(data, ?)", NEEDS_KEYS);
  return [
    ...checks.map(
      ([id, title, passed, advice]): CheckRow =>
        !passed && needless.includes(id)
          ? [id, `Not needed with your shop: ${title}`, true, advice]
          : [id, title, passed, advice],
    ),
    ["shop", "Your shop is connected", Boolean(hasKeys) && isWell(health), hasKeys ? health.message : NEEDS_KEYS],
  ];
}
