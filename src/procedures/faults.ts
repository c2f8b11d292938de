import { ORPCError, ValidationError } from "@orpc/server";
import type * as v from "valibot";
import { internalError, isRefusal, type Refusal, refusal } from "../../contracts/errors.ts";
import { refusalForIssue } from "../../contracts/issues.ts";
import { logFault } from "../log.ts";

function isValibotIssue(issue: object | undefined): issue is v.GenericIssue {
  return issue !== undefined && "kind" in issue && "type" in issue;
}

function brokenRule(error: unknown): Refusal | undefined {
  const issue = error instanceof Error && error.cause instanceof ValidationError ? error.cause.issues[0] : undefined;
  return isValibotIssue(issue) ? refusalForIssue(issue) : undefined;
}

/** The refusal that an error stands for, unless it is the store's own fault. */
export function refusalIn(error: unknown): Refusal | undefined {
  if (isRefusal(error)) return error;
  if (!(error instanceof ORPCError && error.code === "BAD_REQUEST")) return undefined;
  return brokenRule(error) ?? refusal("invalid_request", "The request cannot be read.");
}

/** Any error as one that may be shown. oRPC's own validation error holds the whole request, so it never leaves here. */
export function toRefusal(error: unknown, requestId?: string): Refusal {
  const refused = refusalIn(error);
  if (refused) return refused;
  logFault("fault", error, { request_id: requestId, reply_path: brokenRule(error)?.data?.path });
  return internalError();
}
