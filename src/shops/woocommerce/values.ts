import * as v from "valibot";
import { WebUrl } from "../../../contracts/primitives.ts";
import { oneLine, plainText } from "../../catalog-formats/cells/text.ts";
import { exponentOf, scale } from "../../commerce/money.ts";

/** PHP writes a number as a number or as text, by version and by plugin. */
export const Decimal = v.pipe(v.union([v.string(), v.number()]), v.transform(String), v.regex(/^-?\d*(\.\d*)?$/));
export const Whole = v.pipe(Decimal, v.transform(Number), v.safeInteger());
export const Words = v.nullish(v.pipe(v.union([v.string(), v.number()]), v.transform(String)), "");
export const Meta = v.optional(v.array(v.object({ key: v.string(), value: v.optional(v.unknown()) })), []);
export type Meta = v.InferOutput<typeof Meta>;

export function metaValue(meta: Meta, name: string): unknown {
  return meta.find(({ key }) => key === name)?.value;
}

export function metaText(meta: Meta, name: string): string | undefined {
  const value = metaValue(meta, name);
  return ((typeof value === "string" || typeof value === "number") && String(value)) || undefined;
}

/** A decimal as minor units, rounded once. WooCommerce keeps more digits than a currency has. */
export function minorUnits(decimal: string, currency: string): number {
  const [whole = "", fraction = ""] = decimal.replace("-", "").split(".");
  const exponent = exponentOf(currency) ?? 0;
  const digits = fraction.padEnd(exponent + 1, "0").slice(0, exponent + 1);
  const amount = scale(Number(whole + digits), 1, 10);
  return decimal.startsWith("-") ? 0 - amount : amount;
}

/** WordPress keeps names with `&amp;` in them. */
export function unescaped(text: string): string {
  return oneLine(plainText(text.replaceAll("<", "&lt;")));
}

/** WordPress shows notes and names as HTML. */
export function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

export function urlOf(text: string | undefined): string | undefined {
  const url = URL.parse(text ?? "")?.href;
  return v.is(WebUrl, url) ? url : undefined;
}

/** What the shop needs in order to sell a variant. */
export interface Item {
  product: number;
  /** The variation's id, or the product's if it has none. */
  id: number;
  /** A cart wants a value for each attribute of which the variation takes any. */
  open: [attribute: string, value: string][];
}

export function referenceTo({ product, id, open }: Item): string {
  return `${product}/${id}${open.length > 0 ? `?${new URLSearchParams(open)}` : ""}`;
}

export function itemOf(reference: string | undefined): Item | undefined {
  const [, product, id, open] = /^(\d+)\/(\d+)(?:\?(.*))?$/.exec(reference ?? "") ?? [];
  return id ? { product: Number(product), id: Number(id), open: [...new URLSearchParams(open ?? "")] } : undefined;
}
