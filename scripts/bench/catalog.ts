import { writeFile } from "node:fs/promises";
import { stringify } from "csv-stringify/sync";

export const VARIANTS_A_PRODUCT = 4;

const COLORS = ["blue", "black", "white", "green", "red", "grey", "sand", "navy"];
const GOODS = ["shoes", "jacket", "shirt", "socks", "backpack", "bottle", "lamp", "mug", "blanket", "helmet"];
const USES = ["running", "trail", "city", "winter", "travel", "kitchen"];
const SIZES = ["S", "M", "L", "XL"];
const SYLLABLES = [
  "ka",
  "lo",
  "mi",
  "ren",
  "tu",
  "vor",
  "sha",
  "pel",
  "dun",
  "fi",
  "gor",
  "bex",
  "nal",
  "zo",
  "quin",
  "har",
];
const VOCABULARY = 20_000;
const DESCRIPTION_WORDS = 40;

export type Random = () => number;

/** The Lehmer generator. A run needs only to be repeatable. */
export function seeded(seed: number): Random {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

function pick(random: Random, from: readonly string[]): string {
  return from[Math.floor(random() * from.length)] ?? "";
}

function word(rank: number): string {
  return [...(rank + 4096).toString(16)].map((digit) => SYLLABLES[Number.parseInt(digit, 16)]).join("");
}

/** Word frequencies fall off as one over their rank, as they do in real text. */
function zipfWord(random: Random): string {
  return word(Math.floor(VOCABULARY ** random()));
}

export function variantId(index: number): string {
  return `item-${index}`;
}

/** A Google Merchant Center feed, whose ids the store keeps. Stock is tracked once `stockUp` has run. */
export async function writeCatalog(path: string, variants: number, priceShift = 0): Promise<void> {
  const random = seeded(7);
  const rows = [
    ["id", "item_group_id", "title", "description", "product_type", "color", "size", "price", "availability"],
  ];
  for (let product = 0; product < variants / VARIANTS_A_PRODUCT; product++) {
    const [use, goods] = [pick(random, USES), pick(random, GOODS)];
    const title = `${word(Math.floor(random() * VOCABULARY))} ${use} ${goods}`;
    const description = Array.from({ length: DESCRIPTION_WORDS }, () => zipfWord(random)).join(" ");
    const [color, price] = [pick(random, COLORS), `${10 + Math.floor(random() * 190) + priceShift}.00 USD`];
    for (const [index, size] of SIZES.entries()) {
      const id = variantId(product * VARIANTS_A_PRODUCT + index);
      rows.push([id, `product-${product}`, title, description, `${use} > ${goods}`, color, size, price, "in_stock"]);
    }
  }
  await writeFile(path, stringify(rows, { delimiter: "\t" }));
}

/** A quarter each: a word in a tenth of all titles, three such words, a word drawn as the text's are, and a rare one. */
export function searchQuery(random: Random): string {
  const kind = Math.floor(random() * 4);
  if (kind === 0) return pick(random, GOODS);
  if (kind === 1) return [COLORS, USES, GOODS].map((words) => pick(random, words)).join(" ");
  return kind === 2 ? zipfWord(random) : word(Math.floor(random() * VOCABULARY));
}
