import { CART } from "../../contracts/shopping/capabilities.ts";
import type { Cart, CartCreateRequest, CartUpdateRequest } from "../../contracts/shopping/cart.ts";
import type { ErrorResponse } from "../../contracts/shopping/envelope.ts";
import type { Basket } from "../commerce/basket.ts";
import { cartView } from "../commerce/basket-views.ts";
import { EMPTY_DRAFT, revise } from "../commerce/draft.ts";
import { capabilitiesOf } from "../commerce/shopfront.ts";
import { changeBasket, deleteBasket, expiryOf, openBasket, ownerFor, repriced, startBasket } from "./baskets.ts";
import type { Books } from "./books.ts";
import { type Encoded, once } from "./replies.ts";
import { getSettings, shopAt } from "./store.ts";
import { notFound, type Visit } from "./visit.ts";

type CartResult = Cart | ErrorResponse;

function withCart(books: Books, visit: Visit, id: string, work: (cart: Basket) => Basket): CartResult {
  const cart = openBasket(books, "cart", id, visit.caller);
  return cart ? cartView(work(cart), visit.caller, shopAt(books, visit.origin)) : notFound(visit, CART, "cart");
}

export function createCart(books: Books, visit: Visit, input: CartCreateRequest): Encoded<CartResult> {
  return once(books, visit.ticket, () => {
    const draft = revise(EMPTY_DRAFT, input, capabilitiesOf(visit.caller), getSettings(books));
    const cart = startBasket(books, visit, CART, { kind: "cart", draft, owner: ownerFor(visit.caller) });
    return "ucp" in cart ? cart : cartView(cart, visit.caller, shopAt(books, visit.origin));
  });
}

export function getCart(books: Books, visit: Visit, id: string): CartResult {
  return withCart(books, visit, id, (cart) => cart);
}

export function updateCart(books: Books, visit: Visit, input: CartUpdateRequest): Encoded<CartResult> {
  return once(books, visit.ticket, () =>
    withCart(books, visit, input.id, (cart) => {
      const draft = revise(cart.draft, input, capabilitiesOf(visit.caller), getSettings(books));
      return changeBasket(books, cart, {
        ...repriced(books, cart, draft, visit.caller),
        expires_at: expiryOf(books, "cart"),
      });
    }),
  );
}

export function cancelCart(books: Books, visit: Visit, id: string): Encoded<CartResult> {
  return once(books, visit.ticket, () =>
    withCart(books, visit, id, (cart) => {
      deleteBasket(books, cart.id);
      return { ...cart, phase: "canceled" };
    }),
  );
}
