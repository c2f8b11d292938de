import type { AskRequest, AskResponse } from "../../../contracts/common/ask.ts";
import { ASK } from "../../../contracts/shopping/capabilities.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import { answerPart, type Knowledge, MOST_SUBJECTS, topicsFor } from "../../answers/answer.ts";
import { conversationId, threadOf } from "../../answers/conversation.ts";
import { type Finding, known } from "../../answers/finding.ts";
import { isAboutGoods, type Subject } from "../../answers/product-facts.ts";
import {
  firstParts,
  isRemark,
  isRequestToAct,
  partsOf,
  refersBack,
  topicNamed,
  topicOf,
} from "../../answers/questions.ts";
import { nameKeys, optionWords } from "../../answers/variants.ts";
import { keyOf } from "../../answers/words.ts";
import type { Caller } from "../../commerce/callers.ts";
import { note } from "../../commerce/messages.ts";
import { envelope } from "../../commerce/store-info.ts";
import { settingsInForce } from "../../protocol/store-config.ts";
import type { CallContext } from "../context.ts";
import { RECORD_ID, recordAt, subjectAt, subjectsIn } from "./sources.ts";

const MOST_BOUGHT = 10;
/** The topics whose answer can differ from one product to the next. */
const BY_PRODUCT: (string | undefined)[] = [undefined, "return", "warranty", "policies"];

const NOT_DONE = "I have not done that: a question changes no cart, checkout or order.";

type Grounds = Pick<Knowledge, "subjects" | "baskets" | "orders"> & { notes: Message[] };

async function subjectsAt(context: CallContext, ids: readonly string[]): Promise<Subject[]> {
  const subjects = await Promise.all(ids.map((id) => subjectAt(context, id)));
  return subjects.filter((subject) => subject !== undefined);
}

/** What the request's ids name, as far as the caller may see it. */
async function groundsOf(context: CallContext, caller: Caller, { query, ids = [] }: AskRequest): Promise<Grounds> {
  const grounds: Grounds = { subjects: [], baskets: [], orders: [], notes: [] };
  const references = [...new Set([...ids, ...(query.match(RECORD_ID) ?? []).slice(0, 3)])];
  const found = await Promise.all(
    references.map((id) => (id.match(RECORD_ID)?.[0] === id ? recordAt(context, caller, id) : subjectAt(context, id))),
  );
  for (const [index, thing] of found.entries()) {
    if (!thing) grounds.notes.push(note("not_found", references[index] ?? ""));
    else if ("product" in thing) grounds.subjects.push(thing);
    else if ("checkout_id" in thing) grounds.orders.push(thing);
    else grounds.baskets.push(thing);
  }
  return grounds;
}

function boughtIn({ baskets, orders }: Grounds): string[] {
  const inBaskets = baskets.flatMap(({ lines }) => lines.map(({ variant_id }) => variant_id));
  const inOrders = orders.flatMap(({ line_items }) => line_items.map(({ item }) => item.id));
  return [...new Set([...inOrders, ...inBaskets])].slice(0, MOST_BOUGHT);
}

/**
 * The products that one question is about: those that it names, or else the ones at hand. Those stay where the name
 * is theirs too ("this jacket"), where it is one of their options, and where it comes after "it" ("is it leather").
 */
async function subjectsFor(
  context: CallContext,
  question: string,
  atHand: Subject[],
  given: boolean,
): Promise<Pick<Knowledge, "subjects" | "naming">> {
  const pointed = refersBack(question);
  const topic = topicOf(question);
  if (atHand.length > 0 && pointed) return { subjects: atHand, naming: [] };
  if (!BY_PRODUCT.includes(topic)) return { subjects: given ? atHand : [], naming: [] };
  const { products, naming } = await subjectsIn(context, question);
  const same = atHand.filter(({ product }) => naming.every((word) => nameKeys(product).has(keyOf(word))));
  if (naming.length > 0 && same.length > 0) return { subjects: same, naming };
  const isOption = atHand.some(({ product }) => optionWords(product, naming).length === naming.length);
  if (naming.length === 0 || isOption) {
    const implied = given || (topic === undefined && isAboutGoods(question));
    return { subjects: implied ? atHand : [], naming: [] };
  }
  // A search leaves out the variants that its words rule out, and an answer needs them all.
  if (products.length > MOST_SUBJECTS) return { subjects: products.map((product) => ({ product })), naming };
  const ids = products.map(({ id }) => id);
  return { subjects: await subjectsAt(context, ids), naming };
}

function uniqueBy<T>(items: readonly T[], keyFor: (item: T) => string): T[] | undefined {
  const kept = [...new Map(items.map((item) => [keyFor(item), item])).values()];
  return kept.length > 0 ? kept : undefined;
}

function gapsIn(findings: readonly Finding[], complete: boolean): Message[] {
  if (!findings.some((finding) => finding.known)) return [note("unanswered", "The store does not know the answer.")];
  if (complete && findings.every((finding) => finding.known)) return [];
  return [note("partly_answered", "The store has no answer to a part of the question.")];
}

/** Answers from the settings, the index and the caller's own records. It changes nothing and stores nothing. */
export async function askBusiness(context: CallContext, caller: Caller, request: AskRequest): Promise<AskResponse> {
  const { config, origin } = context;
  const thread = request.conversation && threadOf(request.conversation.id);
  const grounds = await groundsOf(context, caller, request);
  const { notes, baskets, orders } = grounds;
  if (request.conversation && !thread)
    notes.push(note("not_found", "The conversation is unknown, so a new one began."));

  const query = request.query.replace(RECORD_ID, (id) => (id.startsWith("ord") ? "my order" : "my cart"));
  const parts = partsOf(query);
  const acting = parts.some(isRequestToAct);
  const given = grounds.subjects.length > 0;
  let atHand = request.ids?.length ? grounds.subjects : await subjectsAt(context, thread?.products ?? []);
  let lastTopic = topicNamed(thread?.topic ?? "");
  const wantsBought = parts.some((part) => BY_PRODUCT.slice(1).includes(topicOf(part)));
  const bought = wantsBought ? await subjectsAt(context, boughtIn(grounds)) : [];
  const common = {
    store: { ...config, settings: settingsInForce(config), origin },
    bought,
    baskets,
    orders,
    context: request.context,
    query,
  };

  const findings: Finding[] = [];
  for (const part of firstParts(parts)) {
    const knowledge = { ...common, lastTopic, ...(await subjectsFor(context, part, atHand, given)) };
    const [topic] = topicsFor(part, knowledge);
    const finding = answerPart(part, knowledge);
    const act = isRequestToAct(part);
    const aside = act || (parts.length > 1 && isRemark(part));
    // One who asks to return something is told the policy. One who asks to add something needs no more than a no.
    if (!aside || (finding.known && (topic ? topic !== "basket" : finding.links?.[0]?.type === "faq")))
      findings.push(finding);
    if (knowledge.subjects.length > 0) atHand = knowledge.subjects;
    lastTopic = topic;
  }
  if (acting) {
    findings.unshift(known(NOT_DONE));
    notes.push(note("operation_not_performed", "Nothing was changed."));
  }
  if (findings.length === 0) findings.push(answerPart("", { ...common, lastTopic, subjects: [], naming: [] }));

  const products = atHand.length > MOST_SUBJECTS ? [] : atHand.map(({ product, variant }) => (variant ?? product).id);
  const messages = [
    ...gapsIn(findings, firstParts(parts).length === parts.length),
    ...notes,
    ...findings.flatMap(({ messages = [] }) => messages),
  ];
  return {
    ucp: envelope(ASK, [ASK]),
    answer: { plain: [...new Set(findings.map(({ text }) => text))].join("\n") },
    links: uniqueBy(
      findings.flatMap(({ links = [] }) => links),
      ({ url }) => url,
    ),
    conversation: { id: conversationId({ products, topic: lastTopic }) },
    messages: uniqueBy(messages, ({ code, content }) => `${code} ${content}`),
  };
}
