import * as v from "valibot";
import { type ErrorCode, isErrorCode, ProtocolError } from "../../contracts/errors.ts";
import { type Envelope, type ErrorResponse, isErrorResponse, Message } from "../../contracts/shopping/envelope.ts";
import type { MandateCode } from "../protocol/mandates/failure.ts";
import { fits } from "./tolerance.ts";

/** The store's own codes, and four for a call that ended without one of them. */
export type StoreErrorCode = ErrorCode | "refused" | "unexpected_reply" | "connection_failed" | "timeout";

interface Circumstances {
  status?: number | undefined;
  body?: ProtocolError | undefined;
  retryAfter?: number | undefined;
  idempotencyKey?: string | undefined;
  cause?: unknown;
}

/** The store turned a call away, or no usable reply came. */
export class StoreError extends Error {
  override readonly name = "StoreError";
  readonly code: StoreErrorCode;
  /** The HTTP status, if a reply came. */
  readonly status: number | undefined;
  /** The store's error as it was sent. For `refused`, its `code` is one that this client does not know. */
  readonly body: ProtocolError | undefined;
  /** The seconds that the store asked you to wait. */
  readonly retryAfter: number | undefined;
  /** The failed call's key. Repeat the call under it and it takes effect at most once. */
  readonly idempotencyKey: string | undefined;

  constructor(code: StoreErrorCode, message: string, circumstances: Circumstances = {}) {
    const { status, body, retryAfter, idempotencyKey, cause } = circumstances;
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.status = status;
    this.body = body;
    this.retryAfter = retryAfter;
    this.idempotencyKey = idempotencyKey;
  }
}

/** A reply, a checkout or a webhook is not provably the store's. */
export class VerificationError extends Error {
  override readonly name = "VerificationError";
  readonly code: ErrorCode | MandateCode;

  constructor(code: ErrorCode | MandateCode, message: string) {
    super(message);
    this.code = code;
  }
}

/** What `unwrap` throws for an ErrorResponse. */
export class NoResourceError extends Error {
  override readonly name = "NoResourceError";
  /** The first error's code, such as `not_found` or `out_of_stock`. */
  readonly code: string | undefined;
  readonly reply: ErrorResponse;

  constructor(reply: ErrorResponse) {
    super(reply.messages.map(({ content }) => content).join(" "));
    this.code = reply.messages.find(({ type }) => type === "error")?.code;
    this.reply = reply;
  }
}

/** The resource in a reply. An ErrorResponse is thrown, as a NoResourceError. */
export function unwrap<Resource extends { ucp: Envelope }>(reply: Resource | ErrorResponse): Resource {
  if (isErrorResponse(reply)) throw new NoResourceError(reply);
  return reply;
}

const RpcError = v.object({ code: v.string(), message: v.string(), data: v.optional(v.looseObject({})) });

const Messages = v.object({ messages: v.array(Message) });

function errorIn(reply: unknown): unknown {
  if (v.is(RpcError, reply)) return { ...reply.data, code: reply.code, content: reply.message };
  if (v.is(ProtocolError, reply) || !fits(Messages, reply)) return reply;
  return reply.messages.find(({ type }) => type === "error");
}

/** Reads an error in UCP's shape, in oRPC's, or as the `messages` that some stores send under a 4xx status. */
export function refusalFrom(status: number, reply: unknown, retryAfterHeader?: string): StoreError {
  const error = errorIn(v.is(v.object({ json: v.unknown() }), reply) ? reply.json : reply);
  const body = v.is(ProtocolError, error) ? error : undefined;
  const circumstances = { status, body, retryAfter: secondsIn(retryAfterHeader) ?? body?.retry_after };
  if (!body) return new StoreError("unexpected_reply", `The store answered ${status}, not with UCP.`, circumstances);
  return new StoreError(isErrorCode(body.code) ? body.code : "refused", body.content, circumstances);
}

/** Retry-After is a number of seconds or a date (RFC 9110, 10.2.3). */
function secondsIn(header: string | undefined): number | undefined {
  if (!header) return undefined;
  const seconds = /^\d+$/.test(header) ? Number(header) : Math.ceil((Date.parse(header) - Date.now()) / 1000);
  return Number.isNaN(seconds) ? undefined : Math.max(seconds, 0);
}
