import type { Basket } from "../../commerce/baskets/basket.ts";
import type { AgentCaller, Caller } from "../../commerce/callers.ts";
import { isKnown, trustOf } from "../../protocol/standing.ts";
import type { LedgerContext } from "../context.ts";
import { keyHolders } from "../store/keys.ts";
import { getSettings } from "../store/settings.ts";

/** The platform that made a basket, as the merchant regards it now. It makes no call, so it has no address. */
export function ownerNow(ledger: LedgerContext, { owner }: Pick<Basket, "owner">): AgentCaller {
  const known = isKnown(getSettings(ledger), keyHolders(ledger), owner.platform);
  return { kind: "agent", ...owner, trust: trustOf(known, owner.authenticated) };
}

/** Whose rules and budgets a payment is under. A host that frames the page stands for the checkout's platform. */
export function payerOf(ledger: LedgerContext, checkout: Basket, caller: Caller): Caller {
  return caller.kind === "buyer" && caller.delegated
    ? { ...ownerNow(ledger, checkout), address: caller.address }
    : caller;
}
