import type { Product, Variant } from "../../contracts/shopping/catalog.ts";
import { formatMoney } from "../commerce/money.ts";
import { inWords, keyOf, keysIn, wordSet } from "./words.ts";

/** Words that are a colour or a size even where no variant has them. */
export const COLOURS = wordSet(
  "black white grey silver gold red orange yellow green blue navy teal purple pink brown beige cream tan maroon burgundy olive turquoise khaki",
);
export const SIZES = wordSet("xs small medium large xl xxl xxxl");

export function inStock({ availability }: Variant): boolean {
  return availability?.available !== false;
}

export function priceOf({ price }: Variant, locale: string): string {
  return formatMoney(price.amount, price.currency, locale);
}

function labelKeys({ options = [] }: Variant): string[] {
  return options.flatMap(({ label }) => keysIn(label));
}

/** The words that name a product, as keys: its title, brand and categories. */
export function nameKeys({ title, brand = "", categories = [] }: Product): Set<string> {
  return new Set(keysIn([title, brand, ...categories.map(({ value }) => value)].join(" ")));
}

/** The words that are part of an option's value in some variant. */
export function optionWords({ variants }: Product, words: readonly string[]): string[] {
  const keys = new Set(variants.flatMap(labelKeys));
  return words.filter((word) => keys.has(keyOf(word)));
}

/** The variants that have every one of the words. Where one is plain "Black", "Black/Green" is not meant. */
export function variantsWith(variants: readonly Variant[], words: readonly string[]): Variant[] {
  const keys = words.map(keyOf);
  const fitting = variants.filter((variant) => keys.every((key) => labelKeys(variant).includes(key)));
  const wholeLabels = ({ options = [] }: Variant): number =>
    options.filter(({ label }) => keysIn(label).every((key) => keys.includes(key))).length;
  const most = Math.max(0, ...fitting.map(wholeLabels));
  return fitting.filter((variant) => wholeLabels(variant) === most);
}

/** The values of each option among some variants. */
export function valuesOf(variants: readonly Variant[]): Map<string, string[]> {
  const options = Map.groupBy(
    variants.flatMap(({ options = [] }) => options),
    ({ name }) => name,
  );
  return new Map([...options].map(([name, values]) => [name, [...new Set(values.map(({ label }) => label))]]));
}

/** "Color: Blue, Black. Size: 8, 9." */
export function describeOptions(variants: readonly Variant[]): string {
  return [...valuesOf(variants)]
    .map(([name, labels]) => `${name}: ${labels.slice(0, 30).join(", ")}${labels.length > 30 ? ", …" : "."}`)
    .join(" ");
}

export function labelsOf(variants: readonly Variant[]): string {
  return inWords(variants.map(({ options, title }) => options?.map(({ label }) => label).join(" / ") || title));
}
