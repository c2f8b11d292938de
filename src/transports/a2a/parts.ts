import type { Message, Part } from "@a2a-js/sdk";
import * as v from "valibot";
import { refusal } from "../../../contracts/errors.ts";
import { refusalForIssue } from "../../../contracts/issues.ts";
import { MAX_ID_LENGTH } from "../../../contracts/limits.ts";
import { Id } from "../../../contracts/primitives.ts";
import { type Answer, Fields } from "../../assistant/turn.ts";

/** A message's parts, merged: its text, and the members of its data parts. */
export interface Utterance {
  text: string;
  action?: string | undefined;
  fields: Fields;
}

const Ids = v.object({ messageId: Id, contextId: v.pipe(v.string(), v.maxLength(MAX_ID_LENGTH)) });
const Named = v.object({ action: v.optional(v.string()) });

export function parseInput<S extends v.GenericSchema>(schema: S, input: unknown): v.InferOutput<S> {
  const result = v.safeParse(schema, input, { abortEarly: true });
  if (!result.success) throw refusalForIssue(result.issues[0]);
  return result.output;
}

export function readMessage(message: Message): Utterance {
  parseInput(Ids, message);
  const texts: string[] = [];
  const members = new Map<string, unknown>();
  for (const [index, { content }] of message.parts.entries()) {
    const path = `$.parts[${index}]`;
    if (content?.$case === "text" && typeof content.value === "string") {
      texts.push(content.value);
      continue;
    }
    if (!v.is(Fields, content?.value) || Array.isArray(content.value))
      throw refusal("invalid_request", `${path} must hold a string in text, or an object in data.`, { path });
    for (const [key, value] of Object.entries(content.value)) {
      if (members.has(key))
        throw refusal("invalid_request", `${path} repeats a member of an earlier part. Send one action a message.`, {
          path,
        });
      members.set(key, value);
    }
  }
  const fields = Object.fromEntries(members);
  return { text: texts.join(" ").trim(), action: parseInput(Named, fields).action, fields };
}

export function partsOf({ text, data }: Answer): Part[] {
  const plain = { metadata: undefined, filename: "", mediaType: "" };
  const words: Part = { ...plain, content: { $case: "text", value: text } };
  return data ? [words, { ...plain, content: { $case: "data", value: data } }] : [words];
}
