import { ORPCError } from "@orpc/contract";
import * as v from "valibot";
import { about, integer, maybe, named } from "./primitives.ts";
import { Message } from "./shopping/envelope.ts";

const details = {
  path: maybe("JSONPath of the request field at fault.", v.string()),
  reason: maybe("A finer code, where the UCP release has no reply of its own for the outcome.", v.string()),
  order_id: maybe("The order that a closed checkout made.", v.string()),
  www_authenticate: maybe("The OAuth challenge, which is in the header of this name too.", v.string()),
  retry_after: maybe("Seconds to wait before trying again.", integer(0)),
};
const data = v.optional(v.object(details));
export type ErrorDetails = v.InferOutput<typeof data>;

/** The one table from an error's code to its HTTP status and meaning. */
export const protocolErrors = {
  invalid_request: { status: 400, data, message: "The body is not JSON, or a field is missing or wrong." },
  request_too_large: { status: 400, data, message: "A list or the nesting is past its limit." },
  invalid_profile_url: { status: 400, data, message: "UCP-Agent is absent or names no usable profile URL." },
  digest_mismatch: { status: 400, data, message: "Content-Digest does not match the body." },
  algorithm_unsupported: { status: 400, data, message: "The signing key is of a kind the store cannot check." },
  unauthorized: { status: 401, data, message: "The key or token is wrong or revoked." },
  identity_required: { status: 401, data, message: "A linked buyer's access token is needed, or is no longer good." },
  signature_missing: { status: 401, data, message: "The operation needs a signature or an API key." },
  signature_invalid: { status: 401, data, message: "The signature does not verify or covers too little." },
  key_not_found: { status: 401, data, message: "The profile publishes no key with that id." },
  profile_not_trusted: { status: 403, data, message: "The merchant has blocked this platform." },
  insufficient_scope: { status: 403, data, message: "The buyer has not allowed this operation." },
  not_found: { status: 404, data, message: "No such route or record." },
  method_not_allowed: { status: 405, data, message: "The route does not take this method." },
  idempotency_conflict: { status: 409, data, message: "The idempotency key was used for another request." },
  conflict: { status: 409, data, message: "The record's present state does not allow the change." },
  precondition_failed: { status: 412, data, message: "The record has changed since the ETag in If-Match." },
  payload_too_large: { status: 413, data, message: "The body is larger than 1 MiB." },
  profile_malformed: { status: 422, data, message: "The agent's profile is not a UCP profile." },
  version_unsupported: { status: 422, data, message: "The store does not serve the agent's UCP release." },
  profile_unreachable: { status: 424, data, message: "The agent's profile could not be fetched." },
  rate_limited: { status: 429, data, message: "Too many requests. Wait for Retry-After." },
  internal_error: { status: 500, data, message: "The store hit a fault of its own." },
  unavailable: { status: 503, data, message: "Storage is busy or down. Retry with the same idempotency key." },
} as const;

export type ErrorCode = keyof typeof protocolErrors;
export type Refusal = ORPCError<ErrorCode, ErrorDetails>;

export const ProtocolError = named(
  "ProtocolError",
  "The body of every 4xx and 5xx reply.",
  v.object({
    code: about("What went wrong, for a program.", v.string()),
    content: about("What went wrong and what to do next, for a person or a model.", v.string()),
    ...details,
    continue_url: maybe("A page where the buyer can carry on instead.", v.string()),
    detail: maybe("The same as `content`. Only in the reference dialect.", v.string()),
    messages: maybe("The error as a message: for identity linking, and in the reference dialect.", v.array(Message)),
  }),
  {
    code: "invalid_request",
    content: "$.line_items[0].quantity must be 1 or more.",
    path: "$.line_items[0].quantity",
  },
);
export type ProtocolError = v.InferOutput<typeof ProtocolError>;

export function isErrorCode(code: string): code is ErrorCode {
  return Object.hasOwn(protocolErrors, code);
}

export function isRefusal(error: unknown): error is Refusal {
  return error instanceof ORPCError && isErrorCode(error.code);
}

/** The error that turns a request away before it has any effect. */
export function refusal(code: ErrorCode, content: string, details?: ErrorDetails): Refusal {
  return new ORPCError(code, { status: protocolErrors[code].status, message: content, data: details, defined: true });
}

export function internalError(): Refusal {
  return refusal("internal_error", "The store hit a fault of its own. Retry with the same idempotency key.");
}

export function noSuchRoute(): Refusal {
  return refusal("not_found", "The store has no such route. /docs lists them.");
}

/** Identity linking wants its two errors as messages as well. */
export function errorBody({ code, message: content, data }: Refusal): ProtocolError {
  if (code !== "identity_required" && code !== "insufficient_scope") return { code, content, ...data };
  return { code, content, ...data, messages: [{ type: "error", code, content, severity: "requires_buyer_review" }] };
}
