import { ORPCError, ValidationError } from "@orpc/server";
import type * as v from "valibot";
import { internalError, isRefusal, type Refusal, refusal } from "../../contracts/errors.ts";
import { refusalForIssue } from "../../contracts/issues.ts";
import { logFault } from "../log.ts";

function isValibotIssue(issue: object | undefined): issue is v.GenericIssue {
  return issue !== undefined && "kind" in issue && "type" in issue;
}

/** Any error as one that may be shown. oRPC's own validation error holds the whole request, so it never leaves here. */
export function toRefusal(error: unknown, requestId?: string): Refusal {
  if (isRefusal(error)) return error;
  const issue = error instanceof Error && error.cause instanceof ValidationError ? error.cause.issues[0] : undefined;
  const broken = isValibotIssue(issue) ? refusalForIssue(issue) : undefined;
  if (error instanceof ORPCError && error.code === "BAD_REQUEST")
    return broken ?? refusal("invalid_request", "The request cannot be read.");
  logFault("fault", error, { request_id: requestId, reply_path: broken?.data?.path });
  return internalError();
}
