import { CHECKOUT, FULFILLMENT } from "../../../contracts/shopping/capabilities.ts";
import type { Checkout, CheckoutCreateRequest, CheckoutUpdateRequest } from "../../../contracts/shopping/checkout.ts";
import type { ErrorResponse, Message } from "../../../contracts/shopping/envelope.ts";
import { type Basket, isClosed, shownOf } from "../../commerce/baskets/basket.ts";
import { whyFrozen } from "../../commerce/baskets/checkout-status.ts";
import { type Draft, EMPTY_DRAFT, fromCart, revise, withContentsOf } from "../../commerce/baskets/draft.ts";
import { asExisting, withNote } from "../../commerce/baskets/edge-note.ts";
import { checkoutView } from "../../commerce/baskets/views.ts";
import { actsFor } from "../../commerce/callers.ts";
import { refusedLocation } from "../../commerce/locations/pickup.ts";
import { destinationOf, unknownDestination } from "../../commerce/shipping.ts";
import { capabilitiesOf } from "../../commerce/store-info.ts";
import { type Call, notFound } from "../call.ts";
import type { LedgerContext } from "../context.ts";
import { type Encoded, keepReply, once, replayed } from "../idempotency.ts";
import { linkedOwner, linkingHints, withLinkedBuyer } from "../identity/checkouts.ts";
import { withShopCheckout } from "../shop/cart-link.ts";
import { transact } from "../storage.ts";
import { takeFromBudget } from "../store/budgets.ts";
import { getSettings, storeInfoAt, storeOf } from "../store/settings.ts";
import { askProcessor } from "./payments.ts";
import { checkContents, checkRevision } from "./preconditions.ts";
import { amendBasket, changeBasket, currentBasket, openBasket, ownerFor, repriced, startBasket } from "./records.ts";

export type CheckoutResult = Checkout | ErrorResponse;

/** The reply for a checkout. Its total becomes the one that the agent may pay. */
export function showCheckout(
  ledger: LedgerContext,
  call: Call,
  checkout: Basket | undefined,
  remarks?: Message[],
): CheckoutResult {
  if (!checkout) return notFound(call, CHECKOUT, "checkout");
  const { shown, quote } = checkout;
  if (call.caller.kind === "agent" && (shown.total !== quote.total || shown.currency !== quote.currency)) {
    amendBasket(ledger, { ...checkout, shown: shownOf(quote) });
  }
  const view = checkoutView(checkout, call.caller, storeInfoAt(ledger, call.origin), remarks);
  return withNote(withShopCheckout(ledger, checkout, call.caller, view), checkout, call.caller);
}

/** Gives an open basket the lines and codes of the one that it is linked to. */
function follow(ledger: LedgerContext, basket: Basket, leader: Draft, call: Call): Basket {
  const draft = withContentsOf(basket.draft, leader);
  return basket.phase === "open" && draft !== basket.draft
    ? changeBasket(ledger, basket, repriced(ledger, basket, draft, call))
    : basket;
}

function convertCart(ledger: LedgerContext, call: Call, cartId: string, request: Draft): CheckoutResult {
  const { caller } = call;
  const cart = openBasket(ledger, "cart", cartId, caller);
  if (!cart) return notFound(call, CHECKOUT, "cart");
  const owner = caller.kind === "agent" ? linkedOwner(ledger, caller, ownerFor(caller)) : cart.owner;
  const earlier = currentBasket(ledger, cart.linked_id);
  // A cart is no buyer's, so it must not lead to a checkout that holds another's saved details.
  if (earlier && !isClosed(earlier) && [undefined, owner.buyer_id].includes(earlier.owner.buyer_id)) {
    const allowed = actsFor(owner, earlier.owner);
    return asExisting(showCheckout(ledger, call, allowed ? follow(ledger, earlier, cart.draft, call) : undefined));
  }
  const checkout = startBasket(ledger, call, CHECKOUT, {
    kind: "checkout",
    draft: fromCart(cart.draft, request),
    owner,
    linked_id: cart.id,
  });
  if ("ucp" in checkout) return checkout;
  amendBasket(ledger, { ...cart, linked_id: checkout.id });
  return showCheckout(ledger, call, checkout);
}

export function createCheckout(
  ledger: LedgerContext,
  call: Call,
  input: CheckoutCreateRequest,
): Encoded<CheckoutResult> {
  return once(ledger, call.idempotency, () => {
    const { caller } = call;
    const request = withLinkedBuyer(ledger, caller, input, EMPTY_DRAFT);
    const draft = revise(EMPTY_DRAFT, request, capabilitiesOf(caller), getSettings(ledger));
    if (input.cart_id !== undefined) return convertCart(ledger, call, input.cart_id, draft);
    const owner = linkedOwner(ledger, caller, ownerFor(caller));
    const checkout = startBasket(ledger, call, CHECKOUT, { kind: "checkout", draft, owner });
    return "ucp" in checkout ? checkout : showCheckout(ledger, call, checkout, linkingHints(ledger, caller));
  });
}

/** A buyer may be back from the processor's page ahead of its webhook, so their read asks the processor first. */
export async function getCheckout(ledger: LedgerContext, call: Call, id: string): Promise<CheckoutResult> {
  const checkout = openBasket(ledger, "checkout", id, call.caller);
  const asks = checkout?.payment && call.caller.kind === "buyer" && takeFromBudget(ledger, call.caller, "inquiries");
  if (!asks) return showCheckout(ledger, call, checkout);
  await askProcessor(ledger, id, "lookUp");
  return showCheckout(ledger, call, currentBasket(ledger, id));
}

/** Changes an open checkout. A payment that waits for the buyer is called off first, and may turn out to be paid. */
async function changeCheckout(
  ledger: LedgerContext,
  call: Call,
  id: string,
  work: (checkout: Basket) => CheckoutResult,
): Promise<Encoded<CheckoutResult>> {
  const first = replayed<CheckoutResult>(ledger, call.idempotency);
  if (first) return first;
  const change = (checkout: Basket | undefined): CheckoutResult =>
    checkout?.phase === "open"
      ? work(checkout)
      : showCheckout(ledger, call, checkout, checkout && [whyFrozen(checkout)]);
  const checkout = openBasket(ledger, "checkout", id, call.caller);
  checkRevision(call, checkout);
  if (!checkout?.payment?.challenge)
    return transact(ledger, () => keepReply(ledger, call.idempotency, change(checkout)));
  await askProcessor(ledger, id, "abandon");
  return once(ledger, call.idempotency, () => {
    const present = currentBasket(ledger, id);
    checkContents(call, checkout, present);
    return change(present);
  });
}

/** An update that selects a destination which cannot be honoured changes nothing. */
function refusedSelection(ledger: LedgerContext, { shipping, pickup }: Draft): Message | undefined {
  if (shipping?.destination_id !== undefined && !destinationOf(shipping)) return unknownDestination();
  return refusedLocation(pickup, storeOf(ledger));
}

export function updateCheckout(
  ledger: LedgerContext,
  call: Call,
  input: CheckoutUpdateRequest,
): Promise<Encoded<CheckoutResult>> {
  const capabilities = capabilitiesOf(call.caller);
  return changeCheckout(ledger, call, input.id, (checkout) => {
    const request = withLinkedBuyer(ledger, call.caller, input, checkout.draft);
    const draft = revise(checkout.draft, request, capabilities, getSettings(ledger));
    const refused = capabilities.includes(FULFILLMENT) && refusedSelection(ledger, draft);
    if (refused) return showCheckout(ledger, call, checkout, [refused]);
    const cart = currentBasket(ledger, checkout.linked_id);
    if (cart) follow(ledger, cart, draft, call);
    const change = {
      ...repriced(ledger, checkout, draft, call),
      owner: linkedOwner(ledger, call.caller, checkout.owner),
    };
    return showCheckout(ledger, call, changeBasket(ledger, checkout, change));
  });
}

export function cancelCheckout(ledger: LedgerContext, call: Call, id: string): Promise<Encoded<CheckoutResult>> {
  return changeCheckout(ledger, call, id, (checkout) =>
    showCheckout(ledger, call, changeBasket(ledger, checkout, { phase: "canceled", notices: [] })),
  );
}
