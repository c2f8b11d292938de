import type { ImportProduct } from "../../../../contracts/merchant/imports.ts";
import { sum } from "../../../commerce/money.ts";
import { counted } from "../../console/import/wording.ts";
import { button, element } from "../playground/elements.ts";

const PAGE = 20;

export type Price = (amount: number) => string;

function stockOf({ variants }: ImportProduct): string {
  const pool = variants.find(({ shared_stock }) => shared_stock);
  const counts = variants.flatMap((each) => (each.shared_stock && each !== pool ? [] : (each.stock ?? [])));
  if (counts.length > 0) return sum(counts).toLocaleString("en");
  return variants.every(({ absent }) => absent?.includes("stock")) ? "Not in the file" : "Untracked";
}

function picture({ images: [image], title }: ImportProduct): HTMLElement {
  const initial = /[\p{L}\p{N}]/u.exec(title)?.[0].toUpperCase() ?? "";
  return image
    ? element("img", { class: "picture", loading: "lazy", src: image.url, alt: "", "data-initial": initial })
    : element("span", { class: "picture", "aria-hidden": "true" }, initial);
}

function variantList({ variants }: ImportProduct, price: Price): HTMLElement {
  const list = element("details", { class: "small" }, element("summary", {}, counted(variants.length, "variant")));
  const lines = (): HTMLElement[] =>
    variants.map(({ id, options, price: amount, list_price, stock, hidden }) => {
      const name = options.map(({ label }) => label).join(" / ") || id;
      const was = list_price && list_price > amount ? ` (was ${price(list_price)})` : "";
      const notes = [price(amount) + was, stock !== undefined && `${stock} in stock`, hidden && "hidden"];
      return element("div", { class: "muted" }, `${name}: ${notes.filter(Boolean).join(", ")}`);
    });
  list.addEventListener("toggle", () => list.append(...lines()), { once: true });
  return list;
}

function row(product: ImportProduct, price: Price): HTMLElement {
  const onSale = product.variants.filter(({ hidden }) => !hidden);
  const amounts = (onSale.length > 0 ? onSale : product.variants).map((variant) => variant.price);
  const range = new Set([Math.min(...amounts), Math.max(...amounts)]);
  const about = element(
    "div",
    { class: "grow" },
    `${product.title} `,
    (product.hidden || onSale.length === 0) && element("span", { class: "badge" }, "Hidden"),
    variantList(product, price),
  );
  return element(
    "tr",
    {},
    element("td", {}, element("div", { class: "line" }, picture(product), about)),
    element("td", { class: "number", "data-label": "Stock" }, stockOf(product)),
    element("td", { class: "number", "data-label": "Price" }, [...range].map(price).join(" – ")),
  );
}

/** The file's products as they were read, a page at a time. */
export function productTable(products: readonly ImportProduct[], price: Price): HTMLElement {
  const rows = element("tbody", {});
  const search = element("input", { type: "search" });
  const shown = element("span", { class: "muted small", "aria-live": "polite" });
  const more = button("Show more", "compact", () => showMore());
  let matching = products;

  function showMore(): void {
    const from = rows.childElementCount;
    rows.append(...matching.slice(from, from + PAGE).map((product) => row(product, price)));
    shown.textContent = `${rows.childElementCount} of ${counted(matching.length, "product")}`;
    more.hidden = rows.childElementCount === matching.length;
  }

  search.addEventListener("input", () => {
    const query = search.value.trim().toLowerCase();
    matching = products.filter(({ title }) => title.toLowerCase().includes(query));
    rows.replaceChildren();
    showMore();
  });
  showMore();
  const heads = ["Product", "Stock", "Price"].map((name, index) =>
    element("th", { scope: "col", class: index > 0 ? "number" : "" }, name),
  );
  const table = element("table", {}, element("thead", {}, element("tr", {}, ...heads)), rows);
  return element(
    "section",
    { class: "card stack stacked" },
    element("h2", {}, "Products in the file"),
    element("label", { class: "field" }, element("span", {}, "Find by title"), search),
    element("section", { class: "scroll", "aria-label": "Table of products", tabindex: "0" }, table),
    element("div", { class: "row spread" }, shown, more),
  );
}
