import type { Envelope } from "../../../contracts/shopping/envelope.ts";
import { type Basket, isClosed } from "../../commerce/baskets/basket.ts";
import type { Caller } from "../../commerce/callers.ts";
import { openSession } from "../../shops/link.ts";
import type { LedgerContext } from "../context.ts";
import { storeOf } from "../store/settings.ts";
import { linkOf, referencesFor, shopOffers } from "./records.ts";

const NO_KEYS = { secret: "", webhookSecret: "" };

export function checksOutInShop(ledger: LedgerContext): boolean {
  return storeOf(ledger).settings.shop?.checkout === "shop" && shopOffers(ledger, "cart");
}

/** A checkout stays here while the store itself can take its payment. */
function shopCheckoutUrl(ledger: LedgerContext, basket: Basket): string | undefined {
  const link = checksOutInShop(ledger) && linkOf(ledger);
  const { lines } = basket.quote;
  if (!link || isClosed(basket) || lines.length === 0) return undefined;
  if (basket.kind === "checkout" && storeOf(ledger).processors.length > 0) return undefined;
  const cart = {
    lines: lines.map(({ variant_id, quantity }) => ({ variant_id, quantity })),
    codes: basket.draft.codes,
  };
  return openSession(link, NO_KEYS, 0).connector.cartUrl?.(cart, referencesFor(ledger, lines));
}

/**
 * Sends an agent's buyer to the shop's own checkout, where the settings ask for that. The store's pages find their way
 * by `continue_url`, so they get the link in a message.
 */
export function withShopCheckout<
  View extends { ucp: Envelope; continue_url?: string | undefined; messages?: Basket["notices"] | undefined },
>(ledger: LedgerContext, basket: Basket, caller: Caller, view: View): View {
  const url = shopCheckoutUrl(ledger, basket);
  if (url === undefined) return view;
  // The shop's page does not speak the embedded protocol.
  if (caller.kind === "agent") return { ...view, ucp: { ...view.ucp, services: undefined }, continue_url: url };
  const pointer = {
    type: "warning",
    code: "shop_checkout",
    content: "You will pay at the shop's own checkout.",
    url,
  } as const;
  return { ...view, messages: [...(view.messages ?? []), pointer] };
}
