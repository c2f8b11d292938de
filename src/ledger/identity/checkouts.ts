import { MANAGE_CHECKOUT } from "../../../contracts/common/identity.ts";
import { IDENTITY } from "../../../contracts/shopping/capabilities.ts";
import type { CheckoutCreateRequest } from "../../../contracts/shopping/checkout.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import type { Basket } from "../../commerce/baskets/basket.ts";
import type { Draft } from "../../commerce/baskets/draft.ts";
import type { Caller, Owner } from "../../commerce/callers.ts";
import { identityRequired, insufficientScope } from "../../commerce/identity/challenges.ts";
import { withSavedDetails } from "../../commerce/identity/saved-details.ts";
import { note } from "../../commerce/messages.ts";
import type { LedgerContext } from "../context.ts";
import { getSettings } from "../store/settings.ts";
import { readAccount } from "./accounts.ts";
import { canLinkBuyers } from "./clients.ts";
import { linkedBuyerId } from "./links.ts";

/** A request with what the linked buyer has saved, if there is one. */
export function withLinkedBuyer<R extends CheckoutCreateRequest>(
  ledger: LedgerContext,
  caller: Caller,
  request: R,
  earlier: Draft,
): R {
  const account = readAccount(ledger, linkedBuyerId(ledger, caller, MANAGE_CHECKOUT));
  return account ? withSavedDetails(request, account, earlier) : request;
}

/** A checkout becomes a buyer's with the first create or update that carries their token. */
export function linkedOwner(ledger: LedgerContext, caller: Caller, owner: Owner): Owner {
  const buyer_id = linkedBuyerId(ledger, caller, MANAGE_CHECKOUT);
  return buyer_id === undefined ? owner : { ...owner, buyer_id };
}

/** A buyer's checkout holds their saved details, so its platform needs their token to open it. */
export function opensForBuyer(ledger: LedgerContext, { owner, origin }: Basket, caller: Caller): boolean {
  if (owner.buyer_id === undefined || caller.kind === "buyer") return true;
  const issuer = getSettings(ledger).public_url ?? origin;
  if (!caller.link) throw identityRequired(issuer, [MANAGE_CHECKOUT]);
  if (caller.link.buyer_id !== owner.buyer_id) return false;
  if (!caller.link.scopes.includes(MANAGE_CHECKOUT)) throw insufficientScope(issuer, [MANAGE_CHECKOUT]);
  return linkedBuyerId(ledger, caller, MANAGE_CHECKOUT) !== undefined;
}

/** Told only to a platform that could act on it, and whether or not the buyer is known. */
export function linkingHints(ledger: LedgerContext, caller: Caller): Message[] {
  const isGuest = caller.kind === "agent" && !caller.link && caller.capabilities.includes(IDENTITY);
  return isGuest && canLinkBuyers(ledger, caller.platform)
    ? [
        note(
          "identity_optional",
          "A buyer who links their account can use their saved addresses, and see their orders.",
        ),
      ]
    : [];
}
