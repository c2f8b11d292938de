import type { Product, Variant } from "../../contracts/shopping/catalog.ts";
import { describeOptions, inStock, labelsOf, valuesOf, variantsWith } from "../answers/variants.ts";
import { inWords, keyOf, keysIn } from "../answers/words.ts";
import type { Meant } from "./products.ts";

/** No variant could be settled on. `words` are the choices that stand, for when the shopper says the rest. */
export interface OpenChoice {
  text: string;
  words: string[];
}

/** Options that say only how much is in a pack. Unasked, the first size of pack is meant. */
const AMOUNT = /^(?:pack|pack size|count|quantity)$/i;

/** The names of the options that some words speak of. */
function optionsSpoken({ variants }: Product, words: readonly string[]): Set<string> {
  const keys = words.map(keyOf);
  const options = variants.flatMap(({ options = [] }) => options);
  return new Set(
    options.filter(({ label }) => keysIn(label).some((key) => keys.includes(key))).map(({ name }) => name),
  );
}

/** What is said now, with what was said before of any other option. */
export function choicesOf({ product, words, earlier }: Meant): string[] {
  const spoken = optionsSpoken(product, words);
  const standing = earlier.filter((word) => optionsSpoken(product, [word]).isDisjointFrom(spoken));
  return variantsWith(product.variants, [...standing, ...words]).length > 0 ? [...standing, ...words] : words;
}

/** The variant that was meant. A size or colour that the shopper has neither seen nor said is asked for. */
export function variantMeant(meant: Meant): Variant | OpenChoice {
  const { product, seen } = meant;
  const words = choicesOf(meant);
  const fitting = variantsWith(product.variants, words);
  const available = fitting.filter(inStock);
  if (fitting.length === 0)
    return {
      text: `${product.title} does not come like that. ${describeOptions(product.variants)}`.trim(),
      words: meant.earlier,
    };
  const spoken = optionsSpoken(product, words);
  const kept = (seen?.options ?? []).filter(({ name }) => !spoken.has(name));
  const asSeen = fitting.filter(({ options = [] }) =>
    kept.every((own) => options.some(({ name, label }) => name === own.name && label === own.label)),
  );
  const [first, second] = seen && asSeen.length === 1 ? asSeen : available;
  if (!first || !inStock(first)) {
    const others = product.variants.filter(inStock);
    const name = first?.title ?? (fitting.length === 1 ? fitting[0]?.title : [product.title, ...words].join(" "));
    return { text: `${name} is out of stock.${others.length > 0 ? ` In stock: ${labelsOf(others)}.` : ""}`, words: [] };
  }
  // The one size that is left need not be the shopper's.
  const open = [...valuesOf(seen && asSeen.length === 1 ? asSeen : fitting)].filter(
    ([name, labels]) => labels.length > 1 && !AMOUNT.test(name),
  );
  if (open.length === 0 || (!second && !open.some(([name]) => /size/i.test(name)))) return first;
  const names = inWords(open.map(([name]) => name.toLowerCase()));
  return { text: `Which ${names} of ${product.title}? ${describeOptions(available)}`, words };
}
