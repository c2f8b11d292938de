import { Message } from "@a2a-js/sdk";
import { ClientFactory, JsonRpcTransportFactory } from "@a2a-js/sdk/client";
import { signRequest } from "../../../src/protocol/signatures.ts";
import { expectOfficial, RELEASES } from "../../support/official.ts";

export const PAYMENT = "a2a.ucp.checkout.payment";

/** A conversation through the official client. Each reply is held to the official schemas. */
export async function shopperFor(
  store,
  { a2a = "1.0", release = RELEASES[0], profile = undefined, headers = {}, signingKey = undefined } = {},
) {
  const agent = `profile="${profile ?? `${store.url}/sandbox/agents/${release}.json`}"`;
  const wire = [];
  async function fetchImpl(url, init) {
    const request = {
      ...init,
      url: new URL(url),
      headers: new Headers({ ...init.headers, "UCP-Agent": agent, ...headers }),
    };
    if (signingKey) await signRequest(request, signingKey);
    const response = await fetch(url, request);
    wire.push({ request: JSON.parse(init.body), status: response.status, reply: await response.clone().json() });
    return response;
  }
  const transports = [new JsonRpcTransportFactory({ fetchImpl, legacyCompat: { enabled: a2a === "0.3" } })];
  const card = await (await fetch(`${store.url}/.well-known/agent-card.json`)).json();
  const supportedInterfaces = card.supportedInterfaces.filter(({ protocolVersion }) => protocolVersion === a2a);
  const factory = new ClientFactory({ transports });
  const client = await (a2a === "0.3"
    ? factory.createFromAgentCard({ ...card, supportedInterfaces })
    : factory.createFromUrl(store.url));

  const shopper = {
    client,
    wire,
    contextId: undefined,
    /** Each string is a text part, and each object a data part. */
    say: (...contents) => shopper.send(crypto.randomUUID(), ...contents),
    async send(messageId, ...contents) {
      const parts = contents.map((content) => (typeof content === "string" ? { text: content } : { data: content }));
      const message = Message.fromJSON({ messageId, contextId: shopper.contextId, role: "ROLE_USER", parts });
      const reply = await client.sendMessage({ message });
      shopper.contextId = reply.contextId;
      const [text, data = {}] = reply.parts.map(({ content }) => content.value);
      const payloads = Object.fromEntries(
        Object.entries(data).map(([key, value]) => [key.replace("a2a.ucp.", ""), value]),
      );
      for (const [kind, payload] of Object.entries(payloads))
        expectOfficial(release, kind !== "catalog" ? kind : payload.product ? "product" : "search", payload);
      expectOfficial(RELEASES[0], "transports/jsonrpc.json#/$defs/success_response", wire.at(-1).reply);
      if (a2a === "0.3")
        expectOfficial(RELEASES[0], "transports/a2a_message.json#/$defs/message_response", wire.at(-1).reply);
      return { text, ...payloads };
    },
  };
  return shopper;
}

export const linesOf = ({ line_items }) => line_items.map(({ item, quantity }) => [item.id, quantity]);
