import type { AskRequest } from "../../contracts/common/ask.ts";
import { ASK } from "../../contracts/shopping/capabilities.ts";
import { conversationId, threadOf } from "../answers/conversation.ts";
import { refersBack, topicOf } from "../answers/questions.ts";
import { optionWords } from "../answers/variants.ts";
import { contentWords } from "../answers/words.ts";
import { askBusiness } from "../procedures/ask/ask.ts";
import { subjectAt } from "../procedures/ask/sources.ts";
import { asAgent } from "../procedures/edge.ts";
import { countIfUnanswered } from "../procedures/insights/counting.ts";
import { beside, destinationIn, openCheckout } from "./edits.ts";
import { beyondName, productMeant } from "./products.ts";
import { mentionOf, POINTER } from "./reading/mentions.ts";
import type { Answer, Turn } from "./turn.ts";
import { choicesOf } from "./variants.ts";

/** Keeps the product that an answer was about, and any size or colour that was asked after, for "add it". */
async function follow(turn: Turn, id: string, question: string): Promise<void> {
  const { memory, context } = turn;
  const subject = await subjectAt(context, id);
  if (!subject) return;
  const { product, variant } = subject;
  const same = memory.focus?.id === id || product.variants.some((own) => own.id === memory.focus?.id);
  const words = optionWords(product, beyondName(product, contentWords(question)));
  const choices = choicesOf({ product, words, earlier: same ? (memory.focus?.words ?? []) : [], plainly: true });
  memory.focus = { id: (same && memory.focus?.id) || (variant ?? product).id, words: choices };
  if (!same) memory.pending = undefined;
}

/**
 * Puts a question to ask, as the agent. One that has not negotiated ask gets the words without the data.
 * `known` is false when the store has no answer, and the conversation is then left as it was.
 * `tentative` words were a search first, and are not counted as a question.
 */
export async function ask(turn: Turn, asked: string, tentative = false): Promise<Answer & { known: boolean }> {
  const { memory, context } = turn;
  const topic = topicOf(asked);
  const pointers = [...asked.toLowerCase().matchAll(new RegExp(POINTER, "g"))].map(([pointer]) => pointer).slice(0, 3);
  const products: string[] = [];
  for (const pointer of topic === "shipping" ? [] : pointers) {
    const meant = await productMeant(turn, mentionOf(pointer));
    if ("answer" in meant) return { ...(await meant.answer()), known: true };
    products.push(meant.product.id);
    memory.focus = { id: (meant.seen ?? meant.product).id, words: [] };
  }
  const query = products.length > 0 ? asked.replace(new RegExp(POINTER, "gi"), "it") : asked;
  const focus = memory.focus && (await subjectAt(context, memory.focus.id));
  if (products.length === 0 && focus) products.push(focus.product.id);
  const listed = memory.listed?.products ?? [];
  if (products.length === 0 && refersBack(query) && listed.length <= 3) products.push(...listed);

  const checkout = topic === "shipping" || topic === "tax" ? await openCheckout(turn) : undefined;
  const { address_country, address_region, postal_code } = destinationIn(checkout) ?? {};
  const records = [
    topic === "order" || topic === "return" ? memory.order : undefined,
    topic === "basket" ? memory.checkout : undefined,
  ];
  const ids = records.filter((id) => id !== undefined);
  const request: AskRequest = {
    query,
    ids: ids.length > 0 ? [...ids, ...(refersBack(query) ? products : [])] : undefined,
    conversation: { id: conversationId({ products, topic: memory.topic }) },
    context: { address_country, address_region, postal_code },
  };
  const { reply, negotiated } = await asAgent(context, async ({ caller }) => ({
    reply: await askBusiness(context, caller, request),
    negotiated: caller.capabilities.includes(ASK),
  }));
  const known = !reply.messages?.some(({ code }) => code === "unanswered");
  const thread = threadOf(reply.conversation?.id ?? "");
  const [about, another] = thread?.products ?? [];
  if (about !== undefined && reply.links?.some(({ type }) => type === "product")) {
    if (another === undefined) await follow(turn, about, query);
    else memory.focus = undefined;
  }
  if (known) Object.assign(memory, { topic: thread?.topic, last: "answered" });
  if (!known && !topic && products.length === 0 && listed.length > 3 && refersBack(query))
    return { text: `Which one do you mean? Ask about it by its place, as in "the second one".`, known };
  if (!tentative) countIfUnanswered(context, asked, reply);
  const pages = (reply.links ?? []).map(({ title, url }) => `${title ?? "More"}: ${url}`);
  const cautions = (reply.messages ?? []).filter(({ type }) => type === "warning").map(({ content }) => content);
  const text = [reply.answer.plain, ...cautions, ...pages].join("\n");
  return { ...(await beside(turn, checkout, { text, data: negotiated ? { ask: reply } : undefined })), known };
}
