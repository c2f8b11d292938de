import type { Product, Variant } from "../../../../contracts/shopping/catalog.ts";
import type { Checkout, CheckoutStatus } from "../../../../contracts/shopping/checkout.ts";
import { formatMoney } from "../../../commerce/money.ts";
import { element } from "./elements.ts";

const STATUS_TONES: Record<CheckoutStatus, string> = {
  incomplete: "warning",
  requires_escalation: "warning",
  ready_for_complete: "info",
  complete_in_progress: "info",
  completed: "success",
  canceled: "",
};

function inStock({ availability }: Variant): boolean {
  return availability?.available !== false;
}

/** A product without a picture that loads gets its initials, on the variant's own colour where it names one. */
function pictureOf(product: Product, variant: Variant): HTMLElement {
  const initials = product.title.split(" ", 2).map(([letter]) => letter);
  const picture = element("div", { class: "picture swatch", "aria-hidden": "true" }, initials.join(""));
  const named = variant.options?.find(({ label }) => /^[a-z]+$/i.test(label) && CSS.supports("color", label));
  const hue = [...product.id].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 360, 0);
  picture.style.setProperty("--swatch", named?.label ?? `oklch(0.62 0.16 ${hue})`);
  const [media] = [...(variant.media ?? []), ...(product.media ?? [])];
  if (!media) return picture;
  const image = element("img", { class: "picture", src: media.url, alt: "", loading: "lazy" });
  image.addEventListener("error", () => image.replaceWith(picture));
  return image;
}

export function productCard(product: Product, locale: string, onAdd: (variant: Variant) => void): HTMLElement {
  const choices = product.variants.map(
    ({ options = [] }) =>
      new Option(options.map(({ name, label }) => (/^\d/.test(label) ? `${name} ${label}` : label)).join(" / ")),
  );
  const chooser = element("select", { class: "compact", "aria-label": `Options of ${product.title}` }, ...choices);
  chooser.hidden = !product.options?.length;
  const price = element("span", { class: "money" });
  const add = element("button", { type: "button", class: "primary compact" });
  const title = element("strong", { class: "grow small" }, product.title);
  const card = element(
    "li",
    { class: "tile" },
    element("div", {}),
    title,
    chooser,
    element("div", { class: "row spread" }, price, add),
  );
  const showChoice = (): void => {
    const variant = product.variants[chooser.selectedIndex];
    if (!variant) return;
    card.firstElementChild?.replaceWith(pictureOf(product, variant));
    price.textContent = formatMoney(variant.price.amount, variant.price.currency, locale);
    add.textContent = inStock(variant) ? "Add" : "Sold out";
    add.ariaLabel = `${add.textContent} ${product.title}`;
    add.disabled = !inStock(variant);
    add.onclick = () => onAdd(variant);
  };
  chooser.addEventListener("change", showChoice);
  showChoice();
  return card;
}

export function checkoutCard(checkout: Checkout, locale: string, actions: HTMLElement[]): HTMLElement {
  const { status, line_items, totals, currency, order, messages = [] } = checkout;
  const row = (label: string, amount: number, classes = ""): HTMLElement =>
    element(
      "div",
      { class: classes },
      element("dt", {}, label),
      element("dd", { class: "money" }, formatMoney(amount, currency, locale)),
    );
  const lines = line_items.map(({ item, quantity }) => row(`${quantity} × ${item.title}`, item.price * quantity));
  const bill = totals.map(({ type, display_text, amount }) =>
    row(display_text ?? type, amount, type === "total" ? "total" : "muted"),
  );
  const heading = element("strong", {}, order ? `Order ${order.label ?? order.id}` : "Checkout");
  const notes = messages.map(({ content }) => element("li", {}, content));
  const link =
    order && element("a", { class: "button compact", href: order.permalink_url, target: "_blank" }, "View the order");
  return element(
    "div",
    { class: "receipt stack tight small" },
    element(
      "div",
      { class: "row spread" },
      heading,
      element("span", { class: `badge ${STATUS_TONES[status]}` }, status),
    ),
    element("dl", { class: "totals" }, ...lines, ...bill),
    notes.length > 0 && element("ul", { class: "notes muted" }, ...notes),
    element("div", { class: "row actions" }, ...actions),
    link && element("p", {}, link),
  );
}
