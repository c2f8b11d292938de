import { errorBody, internalError } from "../../../contracts/errors.ts";
import type { RecentCall } from "../../../contracts/merchant/reports/insights.ts";
import { type OperationName, shoppingContract } from "../../../contracts/shopping/contract.ts";
import { masked } from "../../commerce/insights/phrases.ts";
import type { CallContext } from "../context.ts";
import { refusalIn } from "../faults.ts";
import { keepCall } from "./counting.ts";

const MOST_MESSAGES = 10;

type Outcome = Pick<RecentCall, "outcome" | "messages">;

function outcomeOf(reply: object): Outcome {
  const messages: Outcome["messages"] = "messages" in reply && Array.isArray(reply.messages) ? reply.messages : [];
  if ("status" in reply) return { outcome: String(reply.status), messages };
  return { outcome: messages.some(({ type }) => type === "error") ? "error" : "ok", messages };
}

function shownProfile({ origin, pathname }: URL): string {
  return masked(origin + pathname);
}

function keep(context: CallContext, name: OperationName, { outcome, messages }: Outcome): void {
  const { caller, requestId, incoming } = context;
  const { pathname } = incoming.url;
  const agent = caller?.kind === "agent" ? caller : undefined;
  const at = Date.now();
  const first = messages.slice(0, MOST_MESSAGES);
  keepCall(context, () => ({
    at: new Date(at).toISOString(),
    request_id: requestId,
    operation: shoppingContract[name]["~orpc"].route.operationId ?? name,
    transport: /^\/(rpc|mcp|a2a)\b/.exec(pathname)?.[1] ?? "rest",
    platform: agent && shownProfile(new URL(agent.platform)),
    release: agent?.release,
    outcome,
    messages: first.map(({ type, code, path, content }) => ({
      type,
      code,
      path: path && masked(path),
      // This one repeats the query, which may be rare.
      content: code === "query_read" ? "Says how the query was read." : masked(content),
    })),
  }));
}

/** In a sandbox, lists a call by how it ends. It sees the reply alone, and so never a credential. */
export function listed<T extends object>(context: CallContext, name: OperationName, reply: Promise<T>): Promise<T> {
  if (!context.config.sandbox) return reply;
  return reply.then(
    (answer) => {
      keep(context, name, outcomeOf(answer));
      return answer;
    },
    (error: unknown) => {
      const body = errorBody(refusalIn(error) ?? internalError());
      keep(context, name, { outcome: "refused", messages: [{ type: "error", ...body }] });
      throw error;
    },
  );
}
