import type { AskResponse } from "../../../../contracts/common/ask.ts";
import type { SearchResponse } from "../../../../contracts/shopping/catalog.ts";
import type { Checkout } from "../../../../contracts/shopping/checkout.ts";
import { record } from "./wire.ts";

/** A sentence, or a data part. */
export type Request = string | { action: string; [field: string]: unknown };

export interface Reply {
  text: string;
  failed?: boolean;
  catalog?: SearchResponse | undefined;
  checkout?: Checkout | undefined;
  ask?: AskResponse | undefined;
}

interface RpcReply {
  error?: { message: string };
  result?: {
    contextId: string;
    parts: {
      text?: string;
      data?: { "a2a.ucp.catalog"?: SearchResponse; "a2a.ucp.checkout"?: Checkout; "a2a.ucp.ask"?: AskResponse };
    }[];
  };
}

/** `crypto.randomUUID` is missing from a page served over plain HTTP to another machine. */
function randomId(): string {
  return [...crypto.getRandomValues(new Uint32Array(4))].map((word) => word.toString(16).padStart(8, "0")).join("");
}

/** One conversation with the store, in the A2A 0.3 messages that UCP's binding shows. */
export function startConversation(profile: string, extension: string): (request: Request) => Promise<Reply> {
  const headers = { "UCP-Agent": `profile="${profile}"`, "X-A2A-Extensions": extension };
  let contextId: string | undefined;
  let id = 0;
  return async (request) => {
    const part = typeof request === "string" ? { kind: "text", text: request } : { kind: "data", data: request };
    const message = { kind: "message", role: "user", messageId: randomId(), contextId, parts: [part] };
    const call = { jsonrpc: "2.0", id: ++id, method: "message/send", params: { message } };
    const exchange = record("POST /a2a", typeof request === "string" ? request : request.action, true);
    exchange.add("Request", call, headers);
    try {
      const response = await fetch("/a2a", {
        method: "POST",
        headers: { ...headers, "Content-Type": "application/json" },
        body: JSON.stringify(call),
      });
      const reply: RpcReply = await response.json();
      exchange.add("Reply", reply);
      exchange.finish(String(response.status), reply.result !== undefined);
      if (!reply.result)
        return { text: reply.error?.message ?? `The store answered ${response.status}.`, failed: true };
      contextId = reply.result.contextId;
      const [words, structured] = reply.result.parts;
      const { "a2a.ucp.catalog": catalog, "a2a.ucp.checkout": checkout, "a2a.ucp.ask": ask } = structured?.data ?? {};
      return { text: words?.text ?? "", catalog, checkout, ask };
    } catch {
      exchange.finish("No reply", false);
      return { text: "The store did not answer. Check that it is still running, and try again.", failed: true };
    }
  };
}
