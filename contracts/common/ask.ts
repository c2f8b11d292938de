import * as v from "valibot";
import { MAX_URL_LENGTH } from "../limits.ts";
import { about, listOf, maybe, named } from "../primitives.ts";
import { Context } from "../shopping/buyer.ts";
import { ASK } from "../shopping/capabilities.ts";
import { Envelope, Link, Message, resultOf } from "../shopping/envelope.ts";
import { operation } from "../shopping/operation.ts";

const MAX_QUESTION_LENGTH = 2000;
const MAX_QUESTION_IDS = 20;

const Reference = v.pipe(v.string(), v.maxLength(MAX_URL_LENGTH));

const Conversation = named(
  "Conversation",
  "Send an answer's conversation with the next question, and `it` means the same product.",
  v.object({ id: Reference }),
);

export const AskRequest = named(
  "AskRequest",
  "A question, and what it is about.",
  v.object({
    query: about("The buyer's question, in English.", v.pipe(v.string(), v.maxLength(MAX_QUESTION_LENGTH))),
    ids: maybe(
      "Products or variants by id, SKU, handle or URL, and your own carts, checkouts or orders by id.",
      listOf(Reference, MAX_QUESTION_IDS),
    ),
    conversation: v.optional(Conversation),
    context: v.optional(Context),
  }),
  { query: "What is your return policy, and do you ship to Canada?" },
);
export type AskRequest = v.InferOutput<typeof AskRequest>;

export const AskResponse = named(
  "AskResponse",
  "An answer. A message with the code `unanswered` or `partly_answered` says that the store does not know.",
  v.object({
    ucp: Envelope,
    answer: named(
      "Answer",
      "Guidance, not an offer: where the catalog or a checkout says otherwise, that holds.",
      v.object({ plain: v.string() }),
    ),
    links: maybe("The products, policies and orders that the answer draws on.", v.array(Link)),
    conversation: v.optional(Conversation),
    messages: v.optional(v.array(Message)),
  }),
);
export type AskResponse = v.InferOutput<typeof AskResponse>;

/** It has no access area of its own: each product, basket or order in an answer is held to that of its kind. */
export const askBusiness = operation
  .meta({ capability: ASK })
  .route({
    method: "POST",
    path: "/ask",
    operationId: "ask_business",
    tags: ["Ask"],
    summary: "Ask the store a question",
    description:
      "Answers a question about returns, warranty, shipping, tax, payment, a product or your own order, from what the store knows, with links. It changes nothing, and says so when it does not know. A store offers it only if its profile lists it.",
    successDescription: "The answer.",
  })
  .input(AskRequest)
  .output(resultOf("Ask", AskResponse));
