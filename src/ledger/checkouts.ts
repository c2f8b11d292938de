import { CHECKOUT, FULFILLMENT } from "../../contracts/shopping/capabilities.ts";
import type { Checkout, CheckoutCreateRequest, CheckoutUpdateRequest } from "../../contracts/shopping/checkout.ts";
import type { ErrorResponse, Message } from "../../contracts/shopping/envelope.ts";
import { type Basket, isClosed, shownOf } from "../commerce/basket.ts";
import { checkoutView } from "../commerce/basket-views.ts";
import { type Caller, mayOpen } from "../commerce/callers.ts";
import { whyFrozen } from "../commerce/checkout-status.ts";
import { type Draft, EMPTY_DRAFT, fromCart, revise, withContentsOf } from "../commerce/draft.ts";
import { destinationOf, unknownDestination } from "../commerce/shipping.ts";
import { capabilitiesOf } from "../commerce/shopfront.ts";
import { amendBasket, changeBasket, currentBasket, openBasket, ownerFor, repriced, startBasket } from "./baskets.ts";
import { type Books, transact } from "./books.ts";
import { askProcessor } from "./payments.ts";
import { type Encoded, keepReply, once, replayed } from "./replies.ts";
import { getSettings, shopAt } from "./store.ts";
import { notFound, type Visit } from "./visit.ts";

export type CheckoutResult = Checkout | ErrorResponse;

/** The reply for a checkout. Its total becomes the one that the agent may pay. */
export function showCheckout(
  books: Books,
  visit: Visit,
  checkout: Basket | undefined,
  remarks?: Message[],
): CheckoutResult {
  if (!checkout) return notFound(visit, CHECKOUT, "checkout");
  const { shown, quote } = checkout;
  if (visit.caller.kind === "agent" && (shown.total !== quote.total || shown.currency !== quote.currency)) {
    amendBasket(books, { ...checkout, shown: shownOf(quote) });
  }
  return checkoutView(checkout, visit.caller, shopAt(books, visit.origin), remarks);
}

/** Gives an open basket the lines and codes of the one that it is linked to. */
function follow(books: Books, basket: Basket, leader: Draft, caller: Caller): Basket {
  const draft = withContentsOf(basket.draft, leader);
  return basket.phase === "open" && draft !== basket.draft
    ? changeBasket(books, basket, repriced(books, basket, draft, caller))
    : basket;
}

function convertCart(books: Books, visit: Visit, cartId: string, request: Draft): CheckoutResult {
  const { caller } = visit;
  const cart = openBasket(books, "cart", cartId, caller);
  if (!cart) return notFound(visit, CHECKOUT, "cart");
  const owner = caller.kind === "agent" ? ownerFor(caller) : cart.owner;
  const earlier = currentBasket(books, cart.linked_id);
  if (earlier && !isClosed(earlier)) {
    const allowed = mayOpen(earlier, { kind: "agent", ...owner });
    return showCheckout(books, visit, allowed ? follow(books, earlier, cart.draft, caller) : undefined);
  }
  const checkout = startBasket(books, visit, CHECKOUT, {
    kind: "checkout",
    draft: fromCart(cart.draft, request),
    owner,
    linked_id: cart.id,
  });
  if ("ucp" in checkout) return checkout;
  amendBasket(books, { ...cart, linked_id: checkout.id });
  return showCheckout(books, visit, checkout);
}

export function createCheckout(books: Books, visit: Visit, input: CheckoutCreateRequest): Encoded<CheckoutResult> {
  return once(books, visit.ticket, () => {
    const draft = revise(EMPTY_DRAFT, input, capabilitiesOf(visit.caller), getSettings(books));
    if (input.cart_id !== undefined) return convertCart(books, visit, input.cart_id, draft);
    const checkout = startBasket(books, visit, CHECKOUT, { kind: "checkout", draft, owner: ownerFor(visit.caller) });
    return "ucp" in checkout ? checkout : showCheckout(books, visit, checkout);
  });
}

/** A buyer may be back from the processor's page ahead of its webhook, so their read asks the processor first. */
export async function getCheckout(books: Books, visit: Visit, id: string): Promise<CheckoutResult> {
  const checkout = openBasket(books, "checkout", id, visit.caller);
  if (!checkout?.payment || visit.caller.kind === "agent") return showCheckout(books, visit, checkout);
  await askProcessor(books, id, "lookUp");
  return showCheckout(books, visit, currentBasket(books, id));
}

/** Changes an open checkout. A payment that waits for the buyer is called off first, and may turn out to be paid. */
async function changeCheckout(
  books: Books,
  visit: Visit,
  id: string,
  work: (checkout: Basket) => CheckoutResult,
): Promise<Encoded<CheckoutResult>> {
  const first = replayed<CheckoutResult>(books, visit.ticket);
  if (first) return first;
  const change = (checkout: Basket | undefined): CheckoutResult =>
    checkout?.phase === "open"
      ? work(checkout)
      : showCheckout(books, visit, checkout, checkout && [whyFrozen(checkout)]);
  const checkout = openBasket(books, "checkout", id, visit.caller);
  if (!checkout?.payment?.challenge) return transact(books, () => keepReply(books, visit.ticket, change(checkout)));
  await askProcessor(books, id, "abandon");
  return once(books, visit.ticket, () => change(currentBasket(books, id)));
}

export function updateCheckout(
  books: Books,
  visit: Visit,
  input: CheckoutUpdateRequest,
): Promise<Encoded<CheckoutResult>> {
  const capabilities = capabilitiesOf(visit.caller);
  return changeCheckout(books, visit, input.id, (checkout) => {
    const draft = revise(checkout.draft, input, capabilities, getSettings(books));
    if (
      capabilities.includes(FULFILLMENT) &&
      draft.shipping?.destination_id !== undefined &&
      !destinationOf(draft.shipping)
    ) {
      return showCheckout(books, visit, checkout, [unknownDestination()]);
    }
    const cart = currentBasket(books, checkout.linked_id);
    if (cart) follow(books, cart, draft, visit.caller);
    return showCheckout(books, visit, changeBasket(books, checkout, repriced(books, checkout, draft, visit.caller)));
  });
}

export function cancelCheckout(books: Books, visit: Visit, id: string): Promise<Encoded<CheckoutResult>> {
  return changeCheckout(books, visit, id, (checkout) =>
    showCheckout(books, visit, changeBasket(books, checkout, { phase: "canceled", notices: [] })),
  );
}
