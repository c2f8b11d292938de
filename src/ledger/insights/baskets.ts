import type { Basket } from "../../commerce/baskets/basket.ts";
import { handoffs } from "../../commerce/baskets/checkout-status.ts";
import { STOREFRONT } from "../../commerce/callers.ts";
import { whyStalled } from "../../commerce/insights/stalls.ts";
import { addTo, type CountKind, countedAs } from "../../commerce/insights/tally.ts";
import { SECOND } from "../../commerce/time.ts";
import { ownerNow } from "../baskets/payers.ts";
import type { LedgerContext } from "../context.ts";
import { storeInfoAt, storeOf } from "../store/settings.ts";

/** Less than the ten idle seconds after which Cloudflare may drop an object's memory. */
const STORED_WITHIN = 5 * SECOND;

/** Counts in memory, so that the caller's transaction writes nothing more. The alarm stores it. */
function count(ledger: LedgerContext, kind: CountKind, name: string): void {
  ledger.tally ??= new Map();
  addTo(ledger.tally, kind, name);
  ledger.wakeBy(Date.now() + STORED_WITHIN);
}

export function countNewBasket(ledger: LedgerContext, { kind, owner }: Basket): void {
  count(ledger, kind === "cart" ? "carts" : "checkouts", countedAs(owner, storeOf(ledger).sandbox));
}

/** Counts a checkout that is closing unpaid, as it last stood. */
export function countStall(ledger: LedgerContext, checkout: Basket): void {
  const forBuyer =
    checkout.owner.platform === STOREFRONT
      ? []
      : handoffs(checkout, ownerNow(ledger, checkout), storeInfoAt(ledger, checkout.origin));
  count(ledger, "stalled", JSON.stringify(whyStalled(checkout, forBuyer)));
}
