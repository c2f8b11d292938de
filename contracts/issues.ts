import type * as v from "valibot";
import { type Refusal, refusal } from "./errors.ts";

const MAX_KEY_LENGTH = 64;

const KINDS: Record<string, string> = {
  array: "a list",
  boolean: "true or false",
  number: "a number",
  object: "an object",
  record: "an object",
  strict_object: "an object",
  string: "a string",
};

function pathOf({ path }: v.GenericIssue): string {
  const steps = (path ?? []).map(({ key }) => {
    if (typeof key === "number") return `[${key}]`;
    const name = String(key).slice(0, MAX_KEY_LENGTH);
    return /^[A-Za-z_][A-Za-z0-9_]*$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
  });
  return `$${steps.join("")}`;
}

/** Says what the schema wants and never what was sent, which may be a payment token. */
function problemOf({ type, kind, input, expected, requirement, message }: v.GenericIssue): string {
  const unit = Array.isArray(input) ? "entries" : "characters";
  if (expected === "never") return "is not a known field";
  if (kind === "schema" && input === undefined) return "is required";
  if (message.startsWith("must ")) return message;
  if (type === "integer") return "must be a whole number";
  if (type === "min_value") return `must be ${requirement} or more`;
  if (type === "max_value") return `must be ${requirement} or less`;
  if (type === "min_length")
    return requirement === 1 ? "must not be empty" : `must have at least ${requirement} ${unit}`;
  if (type === "max_length") return `may have at most ${requirement} ${unit}`;
  if (type === "max_entries") return `may have at most ${requirement} entries`;
  return expected ? `must be ${KINDS[type] ?? expected}` : "is not valid";
}

/** The refusal for input that breaks its schema. It names the field. */
export function refusalForIssue(issue: v.GenericIssue): Refusal {
  const path = pathOf(issue);
  const tooMany = issue.type === "max_length" && Array.isArray(issue.input);
  const subject = path === "$" ? "The request's JSON body" : path;
  return refusal(tooMany ? "request_too_large" : "invalid_request", `${subject} ${problemOf(issue)}.`, { path });
}
