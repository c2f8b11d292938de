import { type Message, Role } from "@a2a-js/sdk";
import { sha256 } from "hono/utils/crypto";
import * as v from "valibot";
import { refusal } from "../../../contracts/errors.ts";
import { converse } from "../../assistant/dialogue.ts";
import { Answer, type Fields, Memory, type Turn } from "../../assistant/turn.ts";
import type { CallContext } from "../../procedures/context.ts";
import { openConversation, saveConversation } from "../../procedures/conversations.ts";
import { act, hasPayment } from "./actions.ts";
import { partsOf, readMessage, type Utterance } from "./parts.ts";

const Reply = v.object({ messageId: v.string(), contextId: v.string(), answer: Answer });
type Reply = v.InferOutput<typeof Reply>;

function answerOf(turn: Turn, { action, fields, text }: Utterance): Promise<Answer> {
  if (action !== undefined) return act(turn, action, fields);
  if (text !== "" && !hasPayment(fields)) return converse(turn, text);
  const content = '$.action is missing. A data part names what to do, as in {"action": "complete_checkout"}.';
  throw refusal("invalid_request", content, { path: "$.action" });
}

function withUcpKeys(data: Fields): Fields {
  return Object.fromEntries(Object.entries(data).map(([subject, reply]) => [`a2a.ucp.${subject}`, reply]));
}

async function replyTo(message: Message, context: CallContext): Promise<Reply> {
  const utterance = readMessage(message);
  const contextId = message.contextId || crypto.randomUUID();
  // A messageId need only be unique within its conversation.
  const messageId = `a2a-${await sha256(JSON.stringify([message.contextId, message.messageId]))}`;
  // With the same key on the operations, a retry that races the first try, or follows a crash, still acts once.
  context.idempotencyKey = messageId;
  context.payload = JSON.stringify(utterance);
  const { state = "{}", replay } = await openConversation(context, { contextId, messageId });
  if (replay !== undefined) return v.parse(Reply, JSON.parse(replay));

  const memory = v.parse(Memory, JSON.parse(state));
  const { text, data } = await answerOf({ context, memory }, utterance);
  const reply = { messageId: crypto.randomUUID(), contextId, answer: { text, data: data && withUcpKeys(data) } };
  await saveConversation(context, {
    contextId,
    messageId,
    state: JSON.stringify(memory),
    reply: JSON.stringify(reply),
  });
  return reply;
}

/** Answers one message with one message. The store makes no tasks: the checkout itself says where things stand. */
export async function answerMessage(message: Message, context: CallContext, extensions: string[]): Promise<Message> {
  const { answer, ...ids } = await replyTo(message, context);
  const parts = partsOf(answer);
  return { ...ids, role: Role.ROLE_AGENT, parts, extensions, taskId: "", referenceTaskIds: [], metadata: undefined };
}
