import type { EmbeddedSession } from "../../storefront/embedded-session.ts";

const NAMES = {
  cart: { prefix: "ep.cart", global: "EmbeddedCartProtocol" },
  checkout: { prefix: "ec", global: "EmbeddedCheckoutProtocol" },
};

/** A host's `result`, or why it gave none. */
export type Answer = { result: unknown } | { code: unknown; content: string };

export interface Channel {
  /** Says `ready` until the host settles on a channel. After a refusal nothing more is sent. */
  open(): Promise<Answer>;
  request(method: string, params: object): Promise<Answer>;
  notify(method: string, params: object): void;
}

/** A member of a value that came from outside, and so may be anything. */
export function at(value: unknown, ...path: (string | number)[]): unknown {
  return path.reduce((inner, step) => (inner instanceof Object ? Reflect.get(inner, step) : undefined), value);
}

function decode(data: unknown): unknown {
  if (typeof data !== "string") return data;
  try {
    return JSON.parse(data);
  } catch {
    return undefined;
  }
}

/** 2026-01-23 reports a failure as a JSON-RPC error, and later releases as a result whose status says so. */
function answerIn(message: unknown): Answer {
  const result = at(message, "result");
  if (result instanceof Object && at(result, "ucp", "status") !== "error") return { result };
  const failure = at(result, "messages", 0) ?? at(message, "error");
  const content = at(failure, "content") ?? at(failure, "message");
  return {
    code: at(failure, "code"),
    content: typeof content === "string" ? content : "The app gave no usable answer.",
  };
}

type Send = (message: object) => void;
type Receive = (data: unknown) => void;

function nativeLink(global: string, receive: Receive): Send | undefined {
  const consumer = at(window, `${global}Consumer`) ?? at(window, "webkit", "messageHandlers", `${global}Consumer`);
  const post = at(consumer, "postMessage");
  if (typeof post !== "function") return undefined;
  Reflect.set(window, global, { postMessage: receive });
  return (message) => post.call(consumer, JSON.stringify(message));
}

function frameLink(origins: string[], receive: Receive): Send | undefined {
  if (window.parent === window) return undefined;
  // Where the browser does not name the parent, a message goes to each permitted origin, and only a match gets it.
  const parent = location.ancestorOrigins?.[0];
  const hosts = parent && origins.includes(parent) ? [parent] : origins;
  window.addEventListener("message", ({ source, origin, data }) => {
    if (source === window.parent && hosts.includes(origin)) receive(data);
  });
  return (message) => {
    for (const host of hosts) window.parent.postMessage(message, host);
  };
}

/** JSON-RPC with the host, or nothing when the page has no host. */
export function connect({ kind, version, origins, delegate, unknown }: EmbeddedSession): Channel | undefined {
  const { prefix, global } = NAMES[kind];
  const pending = new Map<unknown, (answer: Answer) => void>();
  let port: MessagePort | undefined;
  let phase: "opening" | "open" | "refused" = "opening";
  let count = 0;

  const receive: Receive = (data) => {
    const message = decode(data);
    const id = at(message, "id");
    if (at(message, "jsonrpc") !== "2.0" || id === undefined) return;
    if (at(message, "method") !== undefined) {
      send({ id, error: { code: -32601, message: "The embedded page takes no requests." } });
      return;
    }
    pending.get(id)?.(answerIn(message));
    pending.delete(id);
  };
  const untilUpgraded: Receive = (data) => port ?? receive(data);
  const link = nativeLink(global, untilUpgraded) ?? frameLink(origins, untilUpgraded);
  if (!link) return undefined;

  function send(body: object): void {
    const message = { jsonrpc: "2.0", ...body };
    if (phase === "refused") return;
    if (port) port.postMessage(message);
    else link?.(message);
  }

  function call(method: string, params: object): Promise<Answer> {
    const id = `${method}_${++count}`;
    return new Promise((resolve) => {
      pending.set(id, resolve);
      send({ id, method: `${prefix}.${method}`, params });
    });
  }

  function notify(method: string, params: object): void {
    if (phase === "open" && !unknown.includes(method)) send({ method: `${prefix}.${method}`, params });
  }

  async function open(): Promise<Answer> {
    const answer = await call("ready", { delegate });
    const upgrade = at(answer, "result", "upgrade", "port");
    if (upgrade instanceof MessagePort) {
      port?.close();
      port = upgrade;
      port.onmessage = ({ data }) => receive(data);
      return open();
    }
    const sameRelease = (at(answer, "result", "ucp", "version") ?? version) === version;
    phase = "result" in answer ? "open" : "refused";
    if (sameRelease || phase === "refused") return answer;
    const failure = {
      code: "not_supported_error",
      content: `The session began in UCP ${version}, and must stay in it.`,
    };
    const messages = [{ type: "error", ...failure, severity: "unrecoverable" }];
    notify("error", { error: { ucp: { version, status: "error" }, messages } });
    phase = "refused";
    return failure;
  }

  const request: Channel["request"] = async (method, params) =>
    phase === "open"
      ? call(method, params)
      : { code: "invalid_state_error", content: "The app that shows this page has not connected to it." };
  return { open, request, notify };
}
