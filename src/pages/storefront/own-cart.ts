import { getCookie, setCookie } from "hono/cookie";
import type { Cart } from "../../../contracts/shopping/cart.ts";
import { isErrorResponse } from "../../../contracts/shopping/envelope.ts";
import { asBuyer } from "../../procedures/clients.ts";
import { contextOf } from "../../transports/http.ts";
import { keyIn, type PageContext, pathOf } from "./navigation.ts";

const COOKIE = "tillhouse_cart";
const CART_PATH = /^\/cart\/[\w-]{1,100}\/[\w-]{1,100}$/;

/** Remembers a cart that the buyer started here. An agent's cart is reached by its link alone. */
export function rememberCart(c: PageContext, cart: Cart): void {
  setCookie(c, COOKIE, pathOf(cart.continue_url), {
    path: "/cart",
    httpOnly: true,
    sameSite: "Lax",
    secure: new URL(c.req.url).protocol === "https:",
    maxAge: contextOf(c).config.settings.checkout.cart_lifetime_seconds,
  });
}

export async function recallCart(c: PageContext): Promise<{ cart: Cart; secret: string } | undefined> {
  const path = getCookie(c, COOKIE) ?? "";
  if (!CART_PATH.test(path)) return undefined;
  const { id, secret } = keyIn(path);
  const cart = await asBuyer(contextOf(c), { secret }).getCart({ id });
  return isErrorResponse(cart) ? undefined : { cart, secret };
}
