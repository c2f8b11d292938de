import type { Product, SelectedOption, Variant } from "../../../../contracts/shopping/catalog.ts";
import { button, element } from "../playground/elements.ts";
import { picture } from "./picture.ts";
import { money, type Store } from "./store.ts";

function fitting(variants: readonly Variant[], chosen: readonly SelectedOption[]): Variant | undefined {
  const isChosen = ({ name, label }: SelectedOption): boolean =>
    chosen.some((choice) => choice.name === name && choice.label === label);
  return variants.find(({ options = [] }) => options.every(isChosen));
}

function priceOf({ price, list_price }: Variant): (Node | string)[] {
  const before = list_price ? [" ", element("s", {}, money(list_price.amount, list_price.currency))] : [];
  return [money(price.amount, price.currency), ...before];
}

/** A product, with a list for each option. It starts at the variant that the store put first. */
export function productCard(product: Product, store: Store, add: (variant: Variant) => Promise<void>): HTMLElement {
  const { id, title, brand, url, options = [], variants } = product;
  let variant = variants[0];
  const frame = element("div", { class: "frame" });
  const price = element("p", { class: "price" });
  const buy = button("", "primary", () => {
    const chosen = variant;
    if (chosen) store.act(() => add(chosen));
  });
  const lists = options.map(({ name, values }) => {
    const first = variant?.options?.find((option) => option.name === name)?.label;
    const entries = values.map(({ label }) => new Option(label, label, false, label === first));
    return element("select", { name }, ...entries);
  });

  function draw(): void {
    const available = variant !== undefined && variant.availability?.available !== false;
    frame.replaceChildren(picture((variant?.media ?? product.media)?.[0]?.url, title));
    price.replaceChildren(...(variant ? priceOf(variant) : []));
    buy.textContent = available ? "Add to cart" : variant ? "Sold out" : "Not available";
    buy.disabled = !available;
  }

  // A result holds only the variants that suited its request, so the store is asked for any other.
  async function choose(): Promise<void> {
    const selection = (): SelectedOption[] => lists.map(({ name, value }) => ({ name, label: value }));
    const selected = selection();
    const reply = fitting(variants, selected)
      ? { product }
      : await store.call("get_product", { catalog: { id, selected } });
    if (JSON.stringify(selected) !== JSON.stringify(selection())) return;
    variant = "product" in reply ? fitting(reply.product.variants, selected) : undefined;
    draw();
  }

  for (const list of lists) {
    list.addEventListener("change", () => {
      buy.disabled = true;
      store.act(choose);
    });
  }
  draw();
  const fields = lists.map((list) =>
    list.length > 1
      ? element("label", {}, element("span", {}, list.name), list)
      : element("p", { class: "muted" }, `${list.name}: ${list.value}`),
  );
  return element(
    "li",
    { class: "card" },
    frame,
    brand && element("p", { class: "muted" }, brand),
    element("h2", {}, url ? button(title, "link", () => store.act(() => store.openLink(url))) : title),
    product.match === "partial" && element("p", { class: "muted" }, "Partial match"),
    price,
    element("div", { class: "choices" }, ...fields, buy),
  );
}
