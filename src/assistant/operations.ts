import * as v from "valibot";
import { refusal } from "../../contracts/errors.ts";
import { isOperationName, type OperationName, shoppingContract } from "../../contracts/shopping/contract.ts";
import { callAsAgent, type PlainOperation } from "../procedures/edge.ts";
import type { Answer, Fields, Turn } from "./turn.ts";
import { describe, Summary } from "./wording.ts";

function isCallable(name: OperationName): name is PlainOperation {
  const { capability, stream } = shoppingContract[name]["~orpc"].meta;
  return capability !== undefined && !stream;
}

/** Every operation of the contract that has one reply, by its `operationId`. */
export const OPERATIONS = new Map(
  Object.keys(shoppingContract)
    .filter(isOperationName)
    .filter(isCallable)
    .map((name) => [shoppingContract[name]["~orpc"].route.operationId ?? name, name]),
);

function subjectOf(name: PlainOperation): "catalog" | "cart" | "checkout" | "order" | "ask" {
  const { area = "ask" } = shoppingContract[name]["~orpc"].meta;
  return area === "completion" ? "checkout" : area;
}

/** An operation on one record that names none is about the conversation's own. */
function withId({ memory }: Turn, name: PlainOperation, input: Fields): Fields {
  const subject = subjectOf(name);
  const takesId = shoppingContract[name]["~orpc"].route.path?.includes("{id}");
  if (subject === "catalog" || subject === "ask" || !takesId || input.id !== undefined) return input;
  if (memory[subject] !== undefined) return { ...input, id: memory[subject] };
  const content = `This conversation has no ${subject}. Send the contextId of the one that has, or name it in $.id.`;
  throw refusal("invalid_request", content, { path: "$.id" });
}

/** Calls one operation as the agent, remembers the record that came back, and words the reply. */
export async function perform(turn: Turn, name: PlainOperation, input: Fields): Promise<Answer & { summary: Summary }> {
  const { context, memory } = turn;
  const reply = await callAsAgent(name, withId(turn, name, input), context);
  const summary = v.parse(Summary, reply);
  const subject = subjectOf(name);
  if (subject !== "catalog" && subject !== "ask" && summary.id !== undefined) memory[subject] = summary.id;
  if (summary.order) memory.order = summary.order.id;
  const found = summary.id ?? summary.products ?? summary.product ?? summary.answer;
  return {
    summary,
    text: describe(subject, summary, context.config.settings.locale),
    data: { [found === undefined ? "error" : subject]: reply },
  };
}
