import { Hono } from "hono";
import type { App } from "../transports/http.ts";
import { followPermalink } from "./storefront/buy.ts";
import { addToCart, changeCart, showCart, showOwnCart } from "./storefront/cart.tsx";
import { changeCheckout, showCheckout } from "./storefront/checkout.ts";
import { showHome } from "./storefront/home.tsx";
import { changeOrder, showOrder } from "./storefront/order/page.tsx";
import { showFault } from "./storefront/problem.tsx";
import { showProduct } from "./storefront/product.tsx";

/** The buyer's pages. Only a POST pays, cancels or asks for a return, and the secret in a link is what authorizes it. */
export const storefront = new Hono<App>()
  .get("/", showHome)
  .get("/products/:id{.+}", showProduct)
  .get("/buy", followPermalink)
  .get("/buy/*", followPermalink)
  .get("/cart", showOwnCart)
  .post("/cart", addToCart)
  .get("/cart/:id/:secret", showCart)
  .post("/cart/:id/:secret", changeCart)
  .get("/checkout/:id/:secret", showCheckout)
  .post("/checkout/:id/:secret", changeCheckout)
  .get("/order/:id/:secret", showOrder)
  .post("/order/:id/:secret", changeOrder)
  .onError(showFault);
