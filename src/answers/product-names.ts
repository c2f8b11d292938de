import type { Product } from "../../contracts/shopping/catalog.ts";
import { nameKeys } from "./variants.ts";
import { GRAMMAR, keyOf, keysIn, wordSet, wordsIn } from "./words.ts";

/** Words that ask about a product, and so end its name. */
export const ASKING_WORDS = wordSet(
  `available availability stock sold out sell sells carry come comes cost costs price priced prices made make makes size sizes colour
  colours color colors option options describe details information info compare difference between versus vs better best good
  return returns returned refund warranty guarantee policy ship ships shipping deliver delivery buy currently now right left sale
  cheaper cheapest expensive material materials weigh weighs contain contains include includes brand`,
);

/** The runs of words in a question that could hold a product's name, longest first. */
export function candidateNames(question: string): string[][] {
  const marked = wordsIn(question).map((word) => (GRAMMAR.has(word) || ASKING_WORDS.has(word) ? "|" : word));
  const runs = marked.join(" ").split("|").map(wordsIn);
  return runs.filter((run) => run.length > 0).sort((a, b) => b.length - a.length);
}

/** Whether the keys hold all of a product's title. */
export function saysTitle({ title }: Product, keys: readonly string[]): boolean {
  const own = wordsIn(title).filter((word) => !GRAMMAR.has(word));
  return own.length > 0 && own.every((word) => keys.includes(keyOf(word)));
}

/** Of products whose whole title was said, those with the longest: "City Bell Mount" is not the "City Bell". */
export function byWholeTitle(products: readonly Product[], keys: readonly string[]): Product[] {
  const said = products.filter((product) => saysTitle(product, keys));
  const longest = Math.max(0, ...said.map(({ title }) => keysIn(title).length));
  return said.filter(({ title }) => keysIn(title).length === longest);
}

/**
 * The product whose title the question spells out although a word such as "with" or "comes" splits it into runs:
 * "Hoodie with Zipper" is not every hoodie.
 */
export function titledAcrossRuns(
  question: string,
  products: readonly Product[],
): { products: Product[]; words: string[] } | undefined {
  const words = wordsIn(question);
  const keys = words.map(keyOf);
  const spelt = products.flatMap((product) => {
    const title = keysIn(product.title);
    const start = keys.findIndex((_, from) => title.every((key, index) => keys[from + index] === key));
    const said = words.slice(start, start + title.length);
    return start >= 0 && candidateNames(said.join(" ")).length > 1 ? { products: [product], words: said } : [];
  });
  return spelt.sort((a, b) => b.words.length - a.words.length)[0];
}

/** Whether a word says what a product is: its category, or the last word of its title. */
export function isKindOf({ title, categories = [] }: Product, key: string): boolean {
  return [title, ...categories.map(({ value }) => value)].some((name) => keysIn(name).at(-1) === key);
}

/**
 * The products that the longest stretch of a run names, and that stretch. One word names a product only if it is its
 * title, its kind or, where the question is `aboutGoods`, all of the run: "the weather" is no All Weather Jacket.
 */
export function productsNamedBy(
  run: readonly string[],
  products: readonly Product[],
  aboutGoods: boolean,
): { products: Product[]; words: string[] } | undefined {
  const names = new Map(products.map((product) => [product, nameKeys(product)]));
  for (let length = Math.min(run.length, 12); length > 0; length--) {
    for (let start = 0; start + length <= run.length; start++) {
      const words = run.slice(start, start + length);
      const keys = words.map(keyOf);
      const isEnough = (product: Product): boolean =>
        length > 1 ||
        (aboutGoods && run.length === 1) ||
        saysTitle(product, keys) ||
        (start === 0 && isKindOf(product, keys.join("")));
      const named = products.filter(
        (product) => keys.every((key) => names.get(product)?.has(key)) && isEnough(product),
      );
      const whole = byWholeTitle(named, keys).filter(
        (product) => length > 1 || !named.some((other) => other !== product && isKindOf(other, keys.join(""))),
      );
      if (named.length > 0) return { products: whole.length > 0 ? whole : named, words };
    }
  }
  return undefined;
}
