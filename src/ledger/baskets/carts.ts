import { CART } from "../../../contracts/shopping/capabilities.ts";
import type { Cart, CartCreateRequest, CartUpdateRequest } from "../../../contracts/shopping/cart.ts";
import type { ErrorResponse } from "../../../contracts/shopping/envelope.ts";
import type { Basket } from "../../commerce/baskets/basket.ts";
import { EMPTY_DRAFT, revise } from "../../commerce/baskets/draft.ts";
import { withNote } from "../../commerce/baskets/edge-note.ts";
import { cartView } from "../../commerce/baskets/views.ts";
import { capabilitiesOf } from "../../commerce/store-info.ts";
import { type Call, notFound } from "../call.ts";
import type { LedgerContext } from "../context.ts";
import { type Encoded, once } from "../idempotency.ts";
import { withShopCheckout } from "../shop/cart-link.ts";
import { getSettings, storeInfoAt } from "../store/settings.ts";
import { checkRevision } from "./preconditions.ts";
import { changeBasket, deleteBasket, expiryOf, openBasket, ownerFor, repriced, startBasket } from "./records.ts";

type CartResult = Cart | ErrorResponse;

function showCart(ledger: LedgerContext, { caller, origin }: Call, cart: Basket): Cart {
  const view = cartView(cart, caller, storeInfoAt(ledger, origin));
  return withNote(withShopCheckout(ledger, cart, caller, view), cart, caller);
}

function withCart(ledger: LedgerContext, call: Call, id: string, work: (cart: Basket) => Basket): CartResult {
  const cart = openBasket(ledger, "cart", id, call.caller);
  checkRevision(call, cart);
  return cart ? showCart(ledger, call, work(cart)) : notFound(call, CART, "cart");
}

export function createCart(ledger: LedgerContext, call: Call, input: CartCreateRequest): Encoded<CartResult> {
  return once(ledger, call.idempotency, () => {
    const draft = revise(EMPTY_DRAFT, input, capabilitiesOf(call.caller), getSettings(ledger));
    const cart = startBasket(ledger, call, CART, { kind: "cart", draft, owner: ownerFor(call.caller) });
    return "ucp" in cart ? cart : showCart(ledger, call, cart);
  });
}

export function getCart(ledger: LedgerContext, call: Call, id: string): CartResult {
  return withCart(ledger, call, id, (cart) => cart);
}

export function updateCart(ledger: LedgerContext, call: Call, input: CartUpdateRequest): Encoded<CartResult> {
  return once(ledger, call.idempotency, () =>
    withCart(ledger, call, input.id, (cart) => {
      const draft = revise(cart.draft, input, capabilitiesOf(call.caller), getSettings(ledger));
      return changeBasket(ledger, cart, {
        ...repriced(ledger, cart, draft, call),
        expires_at: expiryOf(ledger, "cart"),
      });
    }),
  );
}

export function cancelCart(ledger: LedgerContext, call: Call, id: string): Encoded<CartResult> {
  return once(ledger, call.idempotency, () =>
    withCart(ledger, call, id, (cart) => {
      deleteBasket(ledger, cart.id);
      return { ...cart, phase: "canceled" };
    }),
  );
}
