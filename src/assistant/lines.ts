import type { Checkout } from "../../contracts/shopping/checkout.ts";
import type { LineItem } from "../../contracts/shopping/line-items.ts";
import { nameKeys } from "../answers/variants.ts";
import { keyOf, keysIn } from "../answers/words.ts";
import { subjectAt } from "../procedures/ask/sources.ts";
import { at } from "./products.ts";
import type { Mention } from "./reading/mentions.ts";
import type { Answer, Turn } from "./turn.ts";

/** Beyond this many lines, only their titles are read. */
const MOST_LOOKUPS = 20;

/** The lines that the words name, by their titles or else by their products' brands and kinds. */
export async function linesNamed(
  { context }: Turn,
  lines: readonly LineItem[],
  words: readonly string[],
): Promise<LineItem[]> {
  const has = (keys: readonly string[]): boolean => words.every((word) => keys.includes(keyOf(word)));
  if (words.length === 0 || lines.length > MOST_LOOKUPS) return lines.filter(({ item }) => has(keysIn(item.title)));
  const subjects = await Promise.all(lines.map(({ item }) => subjectAt(context, item.id)));
  return lines.filter(({ item }, index) => {
    const product = subjects[index]?.product;
    return has([...keysIn(item.title), ...(product ? nameKeys(product) : [])]);
  });
}

/** The lines of the product last spoken of. */
export async function linesInFocus({ context, memory }: Turn, lines: readonly LineItem[]): Promise<LineItem[]> {
  const { focus } = memory;
  const own = lines.filter(({ item }) => item.id === focus?.id);
  if (!focus || own.length > 0 || focus.id === memory.line) return own;
  const subject = await subjectAt(context, focus.id);
  return lines.filter(({ item }) => !subject?.variant && subject?.product.variants.some(({ id }) => id === item.id));
}

export function whichLine(lines: readonly LineItem[]): Answer {
  return { text: `Which one? You have: ${lines.map(({ item }) => item.title).join("; ") || "nothing"}.` };
}

/** The one line that a mention means. "It" is the product last spoken of, or with none the line last changed. */
export async function lineMeant(
  turn: Turn,
  { line_items }: Checkout,
  { place, rank, words }: Mention,
): Promise<LineItem | undefined> {
  const lines = await linesNamed(turn, line_items, words);
  if (place !== undefined) return at(lines, place);
  if (rank) return lines.toSorted((a, b) => a.item.price - b.item.price).at(rank === "cheapest" ? 0 : -1);
  const { focus, line } = turn.memory;
  const unnamed = async (): Promise<LineItem[]> => {
    if (focus) return linesInFocus(turn, lines);
    return line === undefined ? lines.slice(-1) : lines.filter(({ item }) => item.id === line);
  };
  const [only, another] = words.length > 0 ? lines : await unnamed();
  return another ? undefined : only;
}
