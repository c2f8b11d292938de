import { refusal } from "../../contracts/errors.ts";
import { MAX_NESTING } from "../../contracts/limits.ts";

const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: false });

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** Clients send null for "not set", and half a surrogate pair cannot be stored. */
function tidy(container: Record<string, unknown>, depth: number): void {
  if (depth > MAX_NESTING)
    throw refusal("request_too_large", `The body is nested more than ${MAX_NESTING} levels deep.`);
  for (const key of Object.keys(container)) {
    const value = container[key];
    if (isRecord(value)) tidy(value, depth + 1);
    else if (value === null && !Array.isArray(container)) delete container[key];
    else if (typeof value === "string" && !value.isWellFormed()) container[key] = value.toWellFormed();
  }
}

function decode(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(decoder.decode(bytes));
  } catch {
    // The parser's own message quotes the body.
    throw refusal("invalid_request", "The body is not valid JSON in UTF-8.", { path: "$" });
  }
}

export function parseJson(bytes: Uint8Array): unknown {
  const value = decode(bytes);
  if (isRecord(value)) tidy(value, 1);
  return value;
}
