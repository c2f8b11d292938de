import { placesIn } from "../answers/places.ts";
import { optionWords } from "../answers/variants.ts";
import { subjectAt } from "../procedures/ask/sources.ts";
import { find, narrow, offer } from "./browsing.ts";
import { addMeant, countOf, want } from "./changes.ts";
import type { Fragment } from "./english.ts";
import { productMeant } from "./products.ts";
import { ask } from "./questions.ts";
import { isPointing, type Mention } from "./reading/mentions.ts";
import { isChoiceWord, isOnlyConditions } from "./reading/searches.ts";
import type { Answer, Turn } from "./turn.ts";

/** Whether the words are only a size, a colour or another option of the product last spoken of. */
export async function isAboutFocus({ context, memory }: Turn, words: readonly string[]): Promise<boolean> {
  const subject = memory.focus && words.length > 0 ? await subjectAt(context, memory.focus.id) : undefined;
  return !!subject && words.every((word) => isChoiceWord(word) || optionWords(subject.product, [word]).length > 0);
}

/** The answer to "which one?" or "which size?", if it is one. A bare figure is a size where the product has it. */
async function settle(turn: Turn, fragment: Fragment, quantity: number): Promise<Answer | undefined> {
  const { focus } = turn.memory;
  const figure = /^\d+$/.test(fragment.query) && focus ? { words: [fragment.query] } : undefined;
  const mention: Mention = figure ?? fragment;
  const meant = await productMeant(turn, mention);
  const { listed } = turn.memory;
  const expected =
    "product" in meant &&
    (meant.product.id === focus?.id ||
      (!focus && listed?.products.includes(meant.product.id)) ||
      mention.place !== undefined);
  return expected ? addMeant(turn, meant, fragment.quantity ?? quantity) : undefined;
}

/** Reads a phrase with no verb by what came before it. It adds only in answer to the store, or after "please" or "and". */
export async function takeFragment(turn: Turn, fragment: Fragment): Promise<Answer> {
  const { query, tone, quantity, words } = fragment;
  const { pending, last, topic, listed } = turn.memory;
  const { settings } = turn.context.config;
  const wondering = tone === "about";
  const settled = pending && !wondering ? await settle(turn, fragment, pending.quantity) : undefined;
  if (settled) return settled;
  turn.memory.pending = wondering ? pending : undefined;

  const byPlace =
    (topic === "shipping" || topic === "tax") &&
    placesIn(`about ${query.replace(/^(?:to|in|for) /, "")}`, settings).length > 0;
  if (last === "answered" && byPlace) return ask(turn, `what about ${query}`);
  const asking =
    !wondering &&
    (tone === "please" ||
      (tone === "also" && last === "changed") ||
      (quantity !== undefined && last !== undefined && last !== "changed" && isPointing(fragment)));
  const ofFocus = fragment.place === undefined && !fragment.rank && (await isAboutFocus(turn, words));
  if (ofFocus && !asking && (wondering || last !== "listed" || !/^the\b/.test(query)))
    return ask(turn, `does it come in ${words.join(" ")}`);
  const pointing = isPointing(fragment) || /^(?:the|that|those)\b/.test(query) || ofFocus;
  if (!pointing && listed && isOnlyConditions(query)) return narrow(turn, query);
  if (pointing || asking) {
    const meant = await productMeant(turn, fragment);
    if (
      "product" in meant &&
      (meant.plainly || quantity !== undefined) &&
      asking &&
      (pointing || quantity !== undefined || /^(?:an?|another)\b/.test(query))
    )
      return tone === "also" ? addMeant(turn, meant, countOf(quantity ?? 1, meant)) : want(turn, meant, quantity);
    if (isPointing(fragment) || (pointing && "product" in meant)) return offer(turn, meant);
    if (asking && quantity !== undefined && "answer" in meant && meant.candidates > 1)
      return addMeant(turn, meant, quantity, words);
    if (listed && isOnlyConditions(query)) return narrow(turn, query);
  }
  return find(turn, query, wondering ? "asked" : "guess");
}
