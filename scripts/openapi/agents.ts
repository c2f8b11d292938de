import { type AnyContractRouter, type AnySchema, isContractProcedure } from "@orpc/contract";
import type { OpenAPI } from "@orpc/openapi";
import type * as v from "valibot";
import { type ErrorCode, protocolErrors } from "../../contracts/errors.ts";
import {
  type HeaderContract,
  IDEMPOTENCY_KEY,
  IF_MATCH,
  LAST_EVENT_ID,
  REQUEST_ID,
  UCP_AGENT,
} from "../../contracts/headers.ts";
import { UCP_VERSION } from "../../contracts/shopping/capabilities.ts";
import { shoppingContract } from "../../contracts/shopping/contract.ts";
import type { OperationMeta } from "../../contracts/shopping/operation.ts";
import { RELEASES } from "../../src/protocol/releases/registry.ts";
import { describe, type Operation, routesOf, type Webhook } from "./document.ts";
import { EXAMPLE_REPLIES } from "./example-replies.ts";
import { introduction, olderIntroduction } from "./introduction.ts";

const SIGNED =
  "`@method`, `@authority`, `@path`, and whichever of `@query`, `ucp-agent`, `idempotency-key`, `content-digest` and `content-type` the request has";

/** The document for agents that speak one UCP release. */
export async function agentDocument(
  contract: AnyContractRouter,
  error: AnySchema,
  release: string,
): Promise<OpenAPI.Document> {
  const agentHeader = { ...UCP_AGENT, example: UCP_AGENT.example?.replace(UCP_VERSION, release) };
  const document = await describe<OperationMeta>(contract, {
    info: {
      title: "Tillhouse",
      version: release,
      description: release === UCP_VERSION ? introduction() : olderIntroduction(release),
    },
    securitySchemes: {
      apiKey: {
        type: "apiKey",
        in: "header",
        name: "X-API-Key",
        description: "A key that the merchant issued for the profile URL in `UCP-Agent`.",
      },
      signature: {
        type: "apiKey",
        in: "header",
        name: "Signature",
        description: `An RFC 9421 signature, sent with \`Signature-Input\`, by an ES256 or Ed25519 key in your profile. It covers ${SIGNED}.`,
      },
    },
    security: [{}, { apiKey: [] }, { signature: [] }],
    headers: (meta): HeaderContract[] => [
      ...(meta.capability ? [agentHeader] : []),
      ...(meta.effect ? [IDEMPOTENCY_KEY] : []),
      ...(meta.conditional ? [IF_MATCH] : []),
      ...(meta.stream ? [LAST_EVENT_ID] : []),
      ...(meta.capability ? [REQUEST_ID] : []),
    ],
    error,
    canFail,
    annotate,
    webhooks: orderWebhook(contract),
  });
  showReplies(document, release);
  return { ...document, tags: document.tags?.map(({ name }) => ({ name, description: needs(document, name) })) };
}

function showReplies(document: OpenAPI.Document, version: string): void {
  const release = RELEASES.find((each) => each.version === version);
  if (!release) throw new Error(`${version} has a contract but is not in the registry of releases.`);
  for (const [name, reply] of EXAMPLE_REPLIES) {
    const { operationId, successStatus = 200 } = shoppingContract[name]["~orpc"].route;
    const route = routesOf(document).find(({ operation }) => operation.operationId === operationId);
    const success = route?.operation.responses?.[successStatus];
    const content = success && "content" in success ? success.content : undefined;
    const { "application/json": body, "text/event-stream": stream } = content ?? {};
    if (body) body.example = release.responseDown(name, reply);
    if (stream)
      stream.example = `event: message\nid: 1\ndata: ${JSON.stringify(release.responseDown(name, reply))}\n\n`;
  }
}

function canFail(code: ErrorCode, meta: OperationMeta): boolean {
  if (code === "method_not_allowed") return false;
  if (code === "precondition_failed") return meta.conditional === true;
  if (code === "idempotency_conflict") return meta.effect !== undefined;
  return meta.capability !== undefined || protocolErrors[code].status >= 429;
}

function annotate(operation: Operation, meta: OperationMeta): Operation {
  if (!meta.capability) return { security: [] };
  const capability = { "x-ucp-capability": meta.capability };
  if (!meta.beyondUcp) return capability;
  return {
    ...capability,
    description: `${operation.description}\n\nBeyond UCP: other stores may not have this operation.`,
    "x-badges": [{ name: "Beyond UCP" }],
  };
}

function needs(document: OpenAPI.Document, tag: string): string {
  const operations = routesOf(document).filter(({ operation }) => operation.tags?.includes(tag));
  const names = new Set(operations.flatMap(({ operation }) => operation["x-ucp-capability"] ?? []));
  if (names.size === 0) return "Open to every caller.";
  return `Your profile must list ${[...names].map((name) => `\`${name}\``).join(" or ")}.`;
}

/** The webhook's body is the release's own order: what `get_order` returns when it finds one. */
function orderWebhook(contract: AnyContractRouter): Record<string, Webhook> {
  const getOrder: unknown = "getOrder" in contract ? contract.getOrder : undefined;
  if (!isContractProcedure(getOrder)) return {};
  const reply = getOrder["~orpc"].outputSchema;
  const body: v.GenericSchema = reply.options?.[0] ?? reply;
  return {
    order_event: {
      summary: "An order was placed or changed",
      description:
        "Sent to `config.webhook_url` of the order capability in your profile, or to the URL that the merchant registered for you. The body is the whole order. One order's events arrive in order. Verify the signature with the keys in the store's profile.",
      headers: {
        "UCP-Agent": "Names the store by its profile URL.",
        "Webhook-Id": "The same on every attempt, so that you can drop a repeat.",
        "Webhook-Timestamp": "When the event happened, in Unix seconds.",
        "Content-Digest": "The body's SHA-256, by RFC 9530.",
        "Signature-Input": "What the signature covers and the key that made it, by RFC 9421.",
        Signature: "The store's ES256 signature.",
      },
      body,
    },
  };
}
