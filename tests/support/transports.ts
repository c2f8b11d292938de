import { shoppingContract } from "../../contracts/shopping/contract.ts";
import { signRequest } from "../../src/protocol/signatures.ts";

const routeOf = (name) => shoppingContract[name]["~orpc"].route;
const jsonRpc = (method, params) => ({ jsonrpc: "2.0", id: 1, method, params });
const fromRpc = ({ json }) => (json.defined ? { code: json.code } : { reply: json });

/** How each transport carries a call, and where its reply or its error's code is found. */
const WIRES = {
  rest: {
    encode(name, { id, ...body }) {
      const { method, path } = routeOf(name);
      return { method, path: path.replace("{id}", id), body: method === "GET" ? undefined : body };
    },
    decode: (body) => (body.ucp ? { reply: body } : { code: body.code }),
  },
  rpc: { encode: (name, json) => ({ path: `/rpc/${name}`, body: { json } }), decode: fromRpc },
  batch: {
    encode: (name, json, { url }) => ({
      path: "/rpc/__batch__",
      headers: { "x-orpc-batch": "buffered" },
      body: [{ url: `${url}/rpc/${name}`, body: { json } }],
    }),
    decode: ([{ status, headers, body }]) => ({ status, retryAfter: headers["retry-after"], ...fromRpc(body) }),
  },
  mcp: {
    encode(name, { id, ...body }, { profile, key }) {
      const meta = { "ucp-agent": { profile }, "idempotency-key": key };
      const payload = Object.keys(body).length > 0 && { [/Cart|Checkout/.exec(name)[0].toLowerCase()]: body };
      const params = { name: routeOf(name).operationId, arguments: { meta, id, ...payload } };
      return { path: "/mcp", body: jsonRpc("tools/call", params) };
    },
    decode: ({ result, error }) => (error ? { code: error.data.code } : { reply: result.structuredContent }),
  },
  a2a: {
    encode(name, input, { key }) {
      const parts = [{ kind: "data", data: { action: routeOf(name).operationId, ...input } }];
      const message = { kind: "message", role: "user", messageId: key, parts };
      return { path: "/a2a", body: jsonRpc("message/send", { message }) };
    },
    decode: ({ result, error }) =>
      error ? { code: error.data.code } : { reply: Object.values(result.parts.find(({ data }) => data).data)[0] },
  },
};

export const TRANSPORTS = Object.keys(WIRES);

/**
 * Makes one call and gives `{status, retryAfter, code, reply}`. `code` is a refusal's, or an ErrorResponse's first.
 * `tamper` changes the body after it is signed.
 */
export function callerOver(transport, { url }, { profile, signingKey, apiKey, headers: own, tamper = String }) {
  const { encode, decode } = WIRES[transport];
  return async (name, input) => {
    const key = crypto.randomUUID();
    const { method = "POST", path, headers: extra, body } = encode(name, input, { url, profile, key });
    const headers = new Headers({
      "UCP-Agent": `profile="${profile}"`,
      ...(body && { "Content-Type": "application/json", "Idempotency-Key": key }),
      ...(apiKey && { "X-API-Key": apiKey }),
      ...extra,
      ...own,
    });
    const request = { method, url: new URL(url + path), headers, body: JSON.stringify(body) };
    if (signingKey) await signRequest(request, signingKey);
    const response = await fetch(request.url, { method, headers, body: body && tamper(request.body) });
    const head = { status: response.status, retryAfter: response.headers.get("retry-after") };
    const outcome = { ...head, ...decode(await response.json()) };
    return outcome.reply?.ucp.status === "error" ? { ...outcome, code: outcome.reply.messages[0].code } : outcome;
  };
}
