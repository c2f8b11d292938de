import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import * as v from "valibot";
import { expect } from "vitest";
import { shoppingContract } from "../../../contracts/shopping/contract.ts";
import { olderContracts } from "../../../contracts/versions/contracts.ts";
import { agentFor } from "../../support/agent.ts";
import { expectOfficial } from "../../support/official.ts";
import { officialRequestErrors } from "./official-requests.ts";

/** Each UCP operation: its REST route, its MCP payload argument, and the kind of its reply. */
export const OPERATIONS = {
  search_catalog: ["POST /catalog/search", "catalog", "search"],
  lookup_catalog: ["POST /catalog/lookup", "catalog", "lookup"],
  get_product: ["POST /catalog/product", "catalog", "product"],
  create_cart: ["POST /carts", "cart"],
  get_cart: ["GET /carts/{id}", "cart"],
  update_cart: ["PUT /carts/{id}", "cart"],
  cancel_cart: ["POST /carts/{id}/cancel", "cart"],
  create_checkout: ["POST /checkout-sessions", "checkout"],
  get_checkout: ["GET /checkout-sessions/{id}", "checkout"],
  update_checkout: ["PUT /checkout-sessions/{id}", "checkout"],
  complete_checkout: ["POST /checkout-sessions/{id}/complete", "checkout"],
  cancel_checkout: ["POST /checkout-sessions/{id}/cancel", "checkout"],
  get_order: ["GET /orders/{id}", "order"],
  search_locations: ["POST /locations/search", "location", "locationSearch"],
  lookup_locations: ["POST /locations/lookup", "location", "locationLookup"],
};

export async function postMcp({ url }, message, headers = {}) {
  const response = await fetch(`${url}/mcp`, {
    method: "POST",
    headers: { "content-type": "application/json", accept: "application/json", ...headers },
    body: typeof message === "string" ? message : JSON.stringify(message),
  });
  const text = await response.text();
  return { status: response.status, headers: Object.fromEntries(response.headers), text, ...JSON.parse(text || "{}") };
}

export const rpc = (method, params) => ({ jsonrpc: "2.0", id: crypto.randomUUID(), method, params });
export const toolCall = (name, args) => rpc("tools/call", { name, arguments: args });

const ajv = addFormats(new Ajv2020({ allErrors: true }));
const listings = new WeakMap();

async function expectListed(store, name, side, value) {
  if (!listings.has(store)) listings.set(store, (await postMcp(store, rpc("tools/list"))).result.tools);
  const validate = ajv.compile(listings.get(store).find((tool) => tool.name === name)[side]);
  expect(validate(JSON.parse(JSON.stringify(value))) ? [] : validate.errors).toEqual([]);
}

/** Parsing drops what a schema does not name, so this also fails on a field that the release's document lacks. */
function expectDocumented(release, name, reply) {
  const operations = Object.values(olderContracts[release] ?? shoppingContract).map((each) => each["~orpc"]);
  const { outputSchema } = operations.find(({ route }) => route.operationId === name);
  expect(v.parse(outputSchema, reply)).toEqual(reply);
}

/** An agent on one release and one transport. Each reply is held to the official schemas and to our own documents. */
export function connect(store, { release, transport }, { profile, headers = {} } = {}) {
  const rest = agentFor(store, { release, profile, headers });

  function argumentsOf(name, { id, body, key = crypto.randomUUID() }) {
    const meta = { "ucp-agent": { profile: rest.profileUrl }, "idempotency-key": key };
    return { meta, id, [OPERATIONS[name][1]]: body };
  }

  /** `{status, body}`, where the body is the UCP reply or the error. */
  async function send(name, request = {}) {
    const [route, payload, kind = payload] = OPERATIONS[name];
    if (transport === "REST") {
      const [method, path] = route.split(" ");
      return rest.send(method, path.replace("{id}", request.id), request.body, { key: request.key });
    }
    const { status, result, error } = await postMcp(store, toolCall(name, argumentsOf(name, request)), headers);
    if (error) return { status, body: error.data };
    await expectListed(store, name, "outputSchema", result.structuredContent);
    return { status, body: expectOfficial(release, kind, result.structuredContent) };
  }

  /** Sends any request, and returns the reply to it. A refusal fails the test. */
  async function loosely(name, request = {}) {
    const { status, body } = await send(name, request);
    expect(status, JSON.stringify(body)).toBeLessThan(300);
    expect(body.ucp.version).toBe(release);
    expectDocumented(release, name, body);
    return body;
  }

  /** The same, for a request that must itself be valid in the release. */
  async function strictly(name, request = {}) {
    if (request.body && ["cart", "checkout"].includes(OPERATIONS[name][1]))
      expect(officialRequestErrors(release, name, request.body)).toEqual([]);
    if (transport === "MCP") await expectListed(store, name, "inputSchema", argumentsOf(name, request));
    return loosely(name, request);
  }

  return { send, loosely, strictly };
}
