import { find, more, narrow, offer, sort } from "./browsing.ts";
import { addMeant, adjust, countOf, EMPTY, keepOnly, remove, setQuantity, swap, want } from "./changes.ts";
import { takeDetail } from "./details.ts";
import { openCheckout } from "./edits.ts";
import { type Intent, parseEnglish, readEnglish } from "./english.ts";
import { help } from "./examples.ts";
import { isAboutFocus, takeFragment } from "./fragments.ts";
import { perform } from "./operations.ts";
import { productMeant } from "./products.ts";
import { ask } from "./questions.ts";
import { isPointing, namingWords } from "./reading/mentions.ts";
import type { Answer, Turn } from "./turn.ts";

async function review(turn: Turn, kind: "review" | "checkout" | "pay"): Promise<Answer> {
  if (turn.memory.checkout === undefined) return EMPTY;
  const answer = await perform(turn, "getCheckout", {});
  const link = answer.summary.continue_url;
  if (kind === "review" || link === undefined) return answer;
  const caution = kind === "pay" ? "Words alone never pay. " : "";
  const next = `To pay, send complete_checkout with a payment data part, or open ${link}`;
  return { ...answer, text: `${caution}${answer.text}\n${next}` };
}

/** The buyer may have paid on the store's page, which the conversation learns by reading its checkout. */
async function track(turn: Turn): Promise<Answer> {
  const read = turn.memory.checkout === undefined ? undefined : await perform(turn, "getCheckout", {});
  const unpaid = read?.summary.order ? undefined : read?.data;
  if (turn.memory.order === undefined) return { text: "You have no order here yet.", data: unpaid };
  const { text, data } = await perform(turn, "getOrder", {});
  return { text, data: { ...unpaid, ...data } };
}

async function add(turn: Turn, intent: Extract<Intent, { kind: "add" }>): Promise<Answer> {
  const meant = await productMeant(turn, intent);
  // "Add salt and pepper" is two products only if it is not one.
  if ("answer" in meant && meant.candidates === 0 && intent.pieces)
    return inOrder(
      turn,
      intent.pieces.slice(0, 4).map((piece) => parseEnglish(`add ${piece}`)),
      "",
    );
  if ("product" in meant && intent.unlessHeld) return want(turn, meant, undefined);
  return addMeant(turn, meant, countOf(intent.quantity, meant), intent.words);
}

/** The intents that go on from an addition which is waiting for a size. Any other drops it. */
const CONTINUING: Intent["kind"][] = ["fragment", "want", "swap", "quantity", "question", "narrow", "yes", "add"];

/** Carries out one clause. Nothing here completes a checkout or cancels an order. */
async function carryOut(turn: Turn, intent: Intent, sentence: string): Promise<Answer> {
  const { memory } = turn;
  if (!CONTINUING.includes(intent.kind)) memory.pending = undefined;
  switch (intent.kind) {
    case "search":
      return find(turn, intent.query, intent.asking ? "asked" : "told", sentence || intent.query);
    case "narrow": {
      const words = namingWords(intent.query);
      const ofFocus = memory.listed?.products.length !== 0 && (await isAboutFocus(turn, words));
      if (ofFocus && !/\bones\b|\banything\b/.test(sentence)) return ask(turn, `does it come in ${words.join(" ")}`);
      memory.pending = undefined;
      return narrow(turn, intent.query);
    }
    case "sort":
      return sort(turn, intent);
    case "more":
      return more(turn);
    case "show":
      return offer(turn, await productMeant(turn, intent));
    case "question":
      return ask(turn, intent.question);
    case "fragment":
      return takeFragment(turn, intent);
    case "add":
      return add(turn, intent);
    case "want": {
      const meant = await productMeant(turn, intent);
      // "I want the cheapest helmet" may be a wish to see it.
      if ("product" in meant && intent.rank && intent.words.length > 0) return offer(turn, meant);
      if ("product" in meant && meant.plainly) return want(turn, meant, intent.quantity);
      if (isPointing(intent) || (intent.quantity !== undefined && "answer" in meant && meant.candidates > 1))
        return addMeant(turn, meant, intent.quantity ?? 1, intent.words);
      memory.pending = undefined;
      return find(turn, intent.query, "told");
    }
    case "yes": {
      const waiting = memory.pending?.quantity ?? (memory.last === "offered" ? 1 : undefined);
      if (waiting === undefined) return { text: "What would you like to do next?" };
      return addMeant(turn, await productMeant(turn, { words: [] }), waiting);
    }
    case "adjust":
      return adjust(turn, intent);
    case "remove":
      return remove(turn, intent);
    case "keep":
      return keepOnly(turn, intent);
    case "quantity":
      return setQuantity(turn, intent);
    case "swap": {
      const { to } = intent;
      const fragment = {
        kind: "fragment",
        query: to.words.join(" "),
        quantity: undefined,
        tone: "about",
        ...to,
      } as const;
      return (await swap(turn, intent)) ?? takeFragment(turn, fragment);
    }
    case "review":
    case "checkout":
    case "pay":
      return review(turn, intent.kind);
    case "cancel":
      return (await openCheckout(turn)) ? perform(turn, "cancelCheckout", {}) : EMPTY;
    case "cancel_order":
      return {
        text: 'Words alone never cancel an order: send the action cancel_order, or use the order\'s page. To empty an unpaid checkout, say "start over".',
      };
    case "order":
      return track(turn);
    case "thanks":
      return { text: `All right.${memory.checkout ? ' Say "check out" when you are ready.' : ""}` };
    case "help":
      return help(turn);
    default:
      return takeDetail(turn, intent);
  }
}

/** Carries out clauses in order, and stops where one needs an answer first. */
async function inOrder(turn: Turn, intents: readonly Intent[], sentence: string): Promise<Answer> {
  const { context, memory } = turn;
  const key = context.idempotencyKey;
  const answers: Answer[] = [];
  for (const [index, intent] of intents.entries()) {
    // Two updates under one key would be taken for a retry.
    context.idempotencyKey = index === 0 || key === undefined ? key : `${key}-${index}`;
    const offered = memory.last === "offered";
    const answer = await carryOut(turn, intent, intents.length === 1 ? sentence : "");
    // An offer stands for the next message only, so that a later "ok" adds nothing.
    if (offered && memory.last === "offered" && !["show", "fragment", "want"].includes(intent.kind))
      memory.last = undefined;
    answers.push(answer);
    const unmet = intent.kind === "add" && !answer.text.startsWith("Added");
    if (index < intents.length - 1 && (memory.pending || unmet)) {
      answers.push({ text: "I have not done the rest yet." });
      break;
    }
  }
  // Of the answers that show the checkout, the last is the one that holds.
  const lastShown = answers.findLastIndex(({ data }) => data?.checkout);
  const texts = answers.map(({ text, data }, index) =>
    data?.checkout && index < lastShown ? text.replace(/ ?Your checkout has .*/s, "") : text,
  );
  const members = answers.flatMap(({ data = {} }) => Object.entries(data));
  const data = members.length > 0 ? Object.fromEntries(members) : undefined;
  return { text: texts.filter(Boolean).join("\n"), data };
}

/** Answers a message in English. */
export function converse(turn: Turn, sentence: string): Promise<Answer> {
  return inOrder(turn, readEnglish(sentence), sentence);
}
