import type { Cart } from "../../../../contracts/shopping/cart.ts";
import type { Variant } from "../../../../contracts/shopping/catalog.ts";
import type { LineItem, LineItemInput } from "../../../../contracts/shopping/line-items.ts";
import { totalOf } from "../../../commerce/money.ts";
import { button, element } from "../playground/elements.ts";
import { picture } from "./picture.ts";
import { money, type Reply, type Store } from "./store.ts";

export interface CartPane {
  element: HTMLElement;
  show(cart: Cart): void;
  /** Shows a cart that was made earlier in the conversation, if it still exists. */
  open(id: string): void;
  add(variant: Variant): Promise<void>;
}

/** The lines, with `change` more of one variant. */
function changed(lines: readonly LineItem[], variantId: string, change: number): LineItemInput[] {
  const kept: LineItemInput[] = lines.map(({ id, item, quantity }) => ({ id, item: { id: item.id }, quantity }));
  const line = kept.find(({ item }) => item.id === variantId);
  if (line) line.quantity += change;
  else kept.push({ item: { id: variantId }, quantity: change });
  return kept.filter(({ quantity }) => quantity > 0);
}

/** An update replaces the whole cart, so what the app does not show is sent back. Consent stays when it is left out. */
function keptOf({ buyer, context, discounts }: Cart): object {
  const { consent: _consent, ...contact } = buyer ?? {};
  return { buyer: contact, context, discounts: { codes: discounts?.codes } };
}

function wordsOf({ messages = [] }: Reply): string[] {
  return messages.filter(({ type }) => type !== "info").map(({ content }) => content);
}

export function cartPane(store: Store): CartPane {
  const pane = element("section", { class: "cart", "aria-label": "Cart", hidden: "" });
  let cartId: string | undefined;

  /** The cart as it is now: the model, or the buyer on the store's page, may have changed or bought it. */
  async function current(): Promise<Cart | undefined> {
    if (cartId === undefined) return undefined;
    const reply = await store.call("get_cart", { id: cartId });
    if ("line_items" in reply) return reply;
    if (!reply.messages?.some(({ code }) => code === "not_found")) throw new Error(wordsOf(reply).join(" "));
    cartId = undefined;
    pane.hidden = true;
    return undefined;
  }

  async function save(before: Cart | undefined, variantId: string, change: number): Promise<Cart> {
    const line_items = changed(before?.line_items ?? [], variantId, change);
    const reply = await (before
      ? store.call("update_cart", { id: before.id, cart: { ...keptOf(before), line_items } })
      : store.call("create_cart", { cart: { line_items } }));
    if (!("line_items" in reply)) throw new Error(wordsOf(reply).join(" "));
    show(reply);
    await store.remember(reply);
    return reply;
  }

  async function adjust(variantId: string, change: number): Promise<void> {
    const before = await current();
    store.say(before ? "" : "This cart has been bought, or has expired.");
    if (before) await save(before, variantId, change);
  }

  function lineRow({ item, quantity, totals }: LineItem, currency: string): HTMLElement {
    const step = (text: string, name: string, change: number, classes = "step"): HTMLElement => {
      const made = button(text, classes, () => store.act(() => adjust(item.id, change)));
      made.ariaLabel = `${name} ${item.title}`;
      return made;
    };
    const steps = [step("−", "One fewer", -1), element("span", {}, String(quantity)), step("+", "One more", 1)];
    return element(
      "li",
      {},
      picture(item.image_url, item.title),
      element("span", { class: "title" }, item.title),
      element("span", { class: "price" }, money(totalOf(totals, "subtotal"), currency)),
      element("span", { class: "steps" }, ...steps, step("Remove", "Remove", -Infinity, "link muted")),
    );
  }

  function show(cart: Cart): void {
    const { id, currency, line_items, totals, continue_url } = cart;
    const focused = pane.contains(document.activeElement) ? document.activeElement?.ariaLabel : undefined;
    const bill = totals.map(({ type, display_text = type, amount }) =>
      element(
        "div",
        { class: type === "total" ? "total" : "" },
        element("dt", {}, display_text),
        element("dd", {}, money(amount, currency)),
      ),
    );
    const contents = [
      element("ul", {}, ...line_items.map((line) => lineRow(line, currency))),
      element("dl", {}, ...bill),
      ...(continue_url ? [button("Check out", "primary", () => store.act(() => store.openLink(continue_url)))] : []),
      element("p", { class: "muted" }, "You choose shipping and pay on the store's own page."),
    ];
    pane.replaceChildren(
      element("h2", {}, "Your cart"),
      ...wordsOf(cart).map((text) => element("p", { class: "notice" }, text)),
      ...(line_items.length > 0 ? contents : [element("p", { class: "muted" }, "Your cart is empty.")]),
    );
    cartId = id;
    pane.hidden = false;
    if (focused) [...pane.querySelectorAll("button")].find(({ ariaLabel }) => ariaLabel === focused)?.focus();
  }

  return {
    element: pane,
    show,
    open(id) {
      store.act(async () => {
        cartId = id;
        const cart = await current();
        if (cart) show(cart);
      });
    },
    async add({ id, title }) {
      const { line_items } = await save(await current(), id, 1);
      store.say(line_items.some(({ item }) => item.id === id) ? `Added ${title}.` : "");
    },
  };
}
