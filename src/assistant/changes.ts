import type { Checkout } from "../../contracts/shopping/checkout.ts";
import type { LineItem } from "../../contracts/shopping/line-items.ts";
import { optionWords } from "../answers/variants.ts";
import { subjectAt } from "../procedures/ask/sources.ts";
import { applyEdit, beside, openCheckout, unitsOf, withQuantity, withSwap } from "./edits.ts";
import { lineMeant, linesNamed, whichLine } from "./lines.ts";
import { beyondName, isNamedBy, type Meant, productMeant, type Unsettled } from "./products.ts";
import type { Change } from "./reading/changes.ts";
import { isPointing, type Mention } from "./reading/mentions.ts";
import type { Answer, Turn } from "./turn.ts";
import { variantMeant } from "./variants.ts";

type Of<K extends Change["kind"]> = Extract<Change, { kind: K }>;

export const EMPTY: Answer = { text: 'Your checkout is empty. Search for something, then say "add the first one".' };

/** Adds what was meant, or asks for what is missing and waits to hear it. */
export async function addMeant(
  turn: Turn,
  meant: Meant | Unsettled,
  quantity: number,
  said: readonly string[] = [],
): Promise<Answer> {
  const { memory } = turn;
  if (quantity === 0) return { text: 'Say how many to add, or "remove" to take something out.' };
  if ("answer" in meant) {
    const answer = await meant.answer();
    memory.pending = meant.candidates > 1 ? { quantity, words: [...said] } : undefined;
    return answer;
  }
  const choice = variantMeant(meant);
  if ("text" in choice) {
    Object.assign(memory, { focus: { id: meant.product.id, words: choice.words }, pending: { quantity, words: [] } });
    return { text: choice.text };
  }
  const checkout = await openCheckout(turn);
  const answer = await applyEdit(
    turn,
    checkout,
    withQuantity([choice.id], (before) => before + quantity),
  );
  // A checkout that is being paid, for one, comes back as it was.
  const added = unitsOf(answer.summary.line_items, choice.id) > unitsOf(checkout?.line_items ?? [], choice.id);
  return added ? { ...answer, text: `Added ${quantity} × ${choice.title}. ${answer.text}` } : answer;
}

/** A figure may be a part of the name, as in "add 2 in 1 shampoo", where it is no count. */
export function countOf(quantity: number, meant: Meant | Unsettled): number {
  return "product" in meant && meant.product.title.startsWith(`${quantity} `) ? 1 : quantity;
}

async function add(turn: Turn, mention: Mention, quantity: number): Promise<Answer> {
  return addMeant(turn, await productMeant(turn, mention), quantity, mention.words);
}

function setUnits(
  turn: Turn,
  checkout: Checkout,
  { item }: LineItem,
  after: (before: number) => number,
): Promise<Answer> {
  return applyEdit(turn, checkout, withQuantity([item.id], after));
}

export async function remove(turn: Turn, change: Of<"remove">): Promise<Answer> {
  const checkout = await openCheckout(turn);
  if (!checkout) return change.unsure ? { text: "That is not in your checkout." } : EMPTY;
  const { line_items } = checkout;
  const isIt = change.words.length === 0 && change.place === undefined && !change.rank;
  // With a list on show, "I don't want the second one" is about the list.
  const aboutList = change.unsure && isPointing(change) && turn.memory.last === "listed";
  const last = line_items.find(({ item }) => item.id === turn.memory.line) ?? line_items.at(-1);
  const fallback =
    isIt && !change.unsure && (turn.memory.last === "changed" || line_items.length === 1) ? last : undefined;
  const line = aboutList ? undefined : ((await lineMeant(turn, checkout, change)) ?? fallback);
  if (line) return setUnits(turn, checkout, line, () => 0);
  return beside(turn, checkout, aboutList ? { text: "I have changed nothing." } : whichLine(line_items));
}

/** Nothing goes unless the line that stays is settled. */
export async function keepOnly(turn: Turn, change: Of<"keep">): Promise<Answer> {
  const checkout = await openCheckout(turn);
  if (!checkout) return EMPTY;
  const line = await lineMeant(turn, checkout, change);
  if (!line) return beside(turn, checkout, whichLine(checkout.line_items));
  const { id, item, quantity } = line;
  const answer = await applyEdit(turn, checkout, () => ({ line_items: [{ id, item: { id: item.id }, quantity }] }));
  Object.assign(turn.memory, { line: item.id, focus: { id: item.id, words: [] } });
  return answer;
}

export async function adjust(turn: Turn, change: Of<"adjust">): Promise<Answer> {
  const checkout = await openCheckout(turn);
  // "One more of the first one" counts in the list, as an addition does.
  const ofList = change.by > 0 && (change.place !== undefined || change.rank !== undefined);
  const line = checkout && !ofList ? await lineMeant(turn, checkout, change) : undefined;
  if (checkout && line) return setUnits(turn, checkout, line, (before) => before + change.by);
  if (change.by <= 0) return checkout ? beside(turn, checkout, whichLine(checkout.line_items)) : EMPTY;
  const held = change.words.length > 0 ? await linesNamed(turn, checkout?.line_items ?? [], change.words) : [];
  if (held.length > 1) return beside(turn, checkout, whichLine(held));
  if (ofList || (change.words.length > 0 && turn.memory.last === "changed"))
    return keeping(turn, checkout, add(turn, change, change.by));
  return beside(turn, checkout, { text: 'That is not in your checkout yet. Say "add it", or name the product.' });
}

/** A checkout that was read goes with the answer, unless the answer has a newer one. */
async function keeping(turn: Turn, checkout: Checkout | undefined, pending: Promise<Answer>): Promise<Answer> {
  const answer = await pending;
  return answer.data?.checkout ? answer : beside(turn, checkout, answer);
}

export async function setQuantity(turn: Turn, change: Of<"quantity">): Promise<Answer> {
  const { quantity, bare, words } = change;
  const { pending, last } = turn.memory;
  if (pending && words.length === 0) return add(turn, change, quantity);
  const checkout = await openCheckout(turn);
  const line = checkout && (await lineMeant(turn, checkout, change));
  if (!checkout || !line) {
    if (last === "offered" && words.length === 0) return keeping(turn, checkout, add(turn, change, quantity));
    return checkout ? beside(turn, checkout, whichLine(checkout.line_items)) : EMPTY;
  }
  const product = bare && quantity > 4 ? (await subjectAt(turn.context, line.item.id))?.product : undefined;
  if (product && optionWords(product, [String(quantity)]).length > 0) {
    const text = `Do you mean ${quantity} of them, or the option ${quantity}? Say "set the quantity to ${quantity}" or "change it to size ${quantity}".`;
    return beside(turn, checkout, { text });
  }
  return setUnits(turn, checkout, line, () => quantity);
}

/** Another size or colour of a line, or another product in its place. Nothing goes unless its replacement is settled. */
export async function swap(turn: Turn, change: Of<"swap">): Promise<Answer | undefined> {
  const { to } = change;
  const { pending, last } = turn.memory;
  const unnamed = change.words.length === 0 && change.place === undefined && !change.rank;
  if (pending && unnamed) return add(turn, to, change.quantity ?? pending.quantity);
  // "Beanies instead", after a search, is another search.
  if (unnamed && last !== "changed" && last !== "answered") return undefined;
  const checkout = await openCheckout(turn);
  if (!checkout) return undefined;
  const line = await lineMeant(turn, checkout, change);
  if (!line) return beside(turn, checkout, whichLine(checkout.line_items));
  const own = await subjectAt(turn.context, line.item.id);
  const same = own && to.place === undefined && !to.rank && isNamedBy(own.product, to.words);
  const meant = same
    ? { product: own.product, seen: own.variant, words: beyondName(own.product, to.words), earlier: [], plainly: true }
    : await productMeant(turn, to);
  const choice = "answer" in meant ? await meant.answer() : variantMeant(meant);
  if ("text" in choice)
    return beside(turn, checkout, { ...choice, text: `I have kept ${line.item.title}. ${choice.text}` });
  return applyEdit(turn, checkout, withSwap(line.id, choice.id, change.quantity ?? line.quantity));
}

/** "I want three of those" sets the count of a line that is there, and otherwise adds. */
export async function want(turn: Turn, meant: Meant, quantity: number | undefined): Promise<Answer> {
  const choice = variantMeant(meant);
  const checkout = "text" in choice ? undefined : await openCheckout(turn);
  const line = checkout?.line_items.find(({ item }) => "id" in choice && item.id === choice.id);
  if (checkout && line) return setUnits(turn, checkout, line, (before) => quantity ?? before);
  return addMeant(turn, meant, countOf(quantity ?? turn.memory.pending?.quantity ?? 1, meant));
}
