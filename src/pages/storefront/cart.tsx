import type { Cart } from "../../../contracts/shopping/cart.ts";
import { isErrorResponse, type Message } from "../../../contracts/shopping/envelope.ts";
import { asBuyer } from "../../procedures/clients.ts";
import { contextOf, formOf } from "../../transports/http.ts";
import { type Html, Totals } from "../layout.tsx";
import { cartUpdate, dropIfStale, readQuantity } from "./basket-form.ts";
import { BasketForm, CHANGED_MEANWHILE, Codes, Lines, Notices } from "./basket-summary.tsx";
import { embeddingOf, sessionOf } from "./embedding.ts";
import { keyOf, type PageContext, pathOf, reload, seeOther } from "./navigation.ts";
import { recallCart, rememberCart } from "./own-cart.ts";
import { showNotFound } from "./problem.tsx";
import { OutsideLink, showPage } from "./shop-page.tsx";
import { type Flash, remarksOn } from "./wording.ts";

const title = "Your cart";

function EmptyCart({ framed }: { framed?: boolean }): Html {
  return <p class="card empty">Your cart is empty. {!framed && <a href="/">Find something in the store</a>}</p>;
}

/** Where the buyer pays, if that is at the connected shop's own checkout. */
export function shopCheckoutOf({ messages = [] }: Pick<Cart, "messages">): string | undefined {
  return messages.find(({ code }) => code === "shop_checkout")?.url;
}

export function ToShopCheckout({ url, framed }: { url: string; framed: boolean }): Html {
  const Link = framed ? OutsideLink : "a";
  return (
    <Link class="button primary" href={url}>
      Continue to the shop's checkout
    </Link>
  );
}

/** A redirect to another origin would count against `form-action`. */
function handOver(c: PageContext, url: string): Promise<Response> {
  c.header("Refresh", `0; url=${new URL(url).href}`);
  return showPage(
    c,
    { title: "Checkout", width: "narrow" },
    <section class="card stack">
      <h1>Checkout</h1>
      <ToShopCheckout url={url} framed={false} />
    </section>,
  );
}

function present(c: PageContext, cart: Cart, extra: Message[] = []): Promise<Response> {
  const { locale } = contextOf(c).config.settings;
  const embedding = embeddingOf(c);
  const { notices } = remarksOn([...extra, ...(cart.messages ?? [])]);
  return showPage(
    c,
    { title, script: "basket", embedded: embedding && { embedding, session: sessionOf(embedding, cart) } },
    <>
      <h1>{title}</h1>
      <Notices notices={notices} />
      {cart.line_items.length === 0 ? (
        <EmptyCart framed={embedding !== undefined} />
      ) : (
        <BasketForm basket={cart} stale={extra.includes(CHANGED_MEANWHILE)}>
          <section class="card" aria-label="Items">
            <Lines basket={cart} locale={locale} editable />
          </section>
          <section class="card stack" aria-label="Summary">
            <Codes discounts={cart.discounts} />
            <Totals totals={cart.totals} currency={cart.currency} locale={locale} />
            <p class="small muted">Shipping and tax are settled at checkout.</p>
            <button class="primary" type="submit" name="intent" value="checkout">
              Check out
            </button>
          </section>
        </BasketForm>
      )}
    </>,
  );
}

export async function showCart(c: PageContext): Promise<Response> {
  const { id, secret } = keyOf(c);
  const cart = await asBuyer(contextOf(c), { secret }).getCart({ id });
  return isErrorResponse(cart) ? showNotFound(c, "cart", embeddingOf(c)) : present(c, cart);
}

export async function changeCart(c: PageContext): Promise<Response> {
  const { id, secret } = keyOf(c);
  const embedding = embeddingOf(c);
  const form = formOf(c);
  const buyer = asBuyer(contextOf(c), { secret });
  const before = await buyer.getCart({ id });
  if (isErrorResponse(before)) return showNotFound(c, "cart", embedding);
  const stale = dropIfStale(before, form);
  const cart = await buyer.updateCart(cartUpdate(before, form));
  if (isErrorResponse(cart)) return present(c, before, cart.messages);
  if (stale) return present(c, cart, [CHANGED_MEANWHILE]);
  // A host is told that the cart is done, and starts the checkout itself.
  if (form.get("intent") !== "checkout" || embedding || cart.line_items.length === 0) return reload(c);
  const shopCheckout = shopCheckoutOf(cart);
  if (shopCheckout) return handOver(c, shopCheckout);
  const checkout = await buyer.createCheckout({ cart_id: id });
  return isErrorResponse(checkout) ? present(c, cart, checkout.messages) : seeOther(c, pathOf(checkout.continue_url));
}

export async function showOwnCart(c: PageContext): Promise<Response> {
  const own = await recallCart(c);
  if (own) return seeOther(c, pathOf(own.cart.continue_url));
  return showPage(
    c,
    { title },
    <>
      <h1>{title}</h1>
      <EmptyCart />
    </>,
  );
}

export async function addToCart(c: PageContext): Promise<Response> {
  const form = formOf(c);
  const added = { item: { id: form.get("item") ?? "" }, quantity: readQuantity(form.get("quantity") ?? "1") };
  const own = await recallCart(c);
  const buyer = asBuyer(contextOf(c), { secret: own?.secret });
  const kept = own && cartUpdate(own.cart, new URLSearchParams());
  const same = kept?.line_items.find(({ item }) => item.id === added.item.id);
  if (same) same.quantity += added.quantity;
  else kept?.line_items.push(added);
  const cart = await (kept ? buyer.updateCart(kept) : buyer.createCart({ line_items: [added] }));
  if (isErrorResponse(cart)) return seeOther(c, `/?notice=${"unavailable" satisfies Flash}`);
  rememberCart(c, cart);
  return seeOther(c, pathOf(cart.continue_url));
}
