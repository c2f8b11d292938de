import { element } from "../playground/elements.ts";

/** A product's picture. With none, or one that the host does not let load, its initial stands in. */
export function picture(url: string | undefined, title: string): HTMLElement {
  const initial = /[\p{L}\p{N}]/u.exec(title)?.[0].toUpperCase();
  const standIn = element("span", { class: "picture", "aria-hidden": "true" }, initial);
  if (!url) return standIn;
  const image = element("img", { class: "picture", alt: "", loading: "lazy", referrerpolicy: "no-referrer", src: url });
  image.addEventListener("error", () => image.replaceWith(standIn));
  return image;
}
