import type { OpenAPI } from "@orpc/openapi";
import { protocolErrors } from "../../contracts/errors.ts";
import { EXAMPLE_ORIGIN, UCP_AGENT } from "../../contracts/headers.ts";
import { UCP_VERSION } from "../../contracts/shopping/capabilities.ts";
import { SearchRequest } from "../../contracts/shopping/catalog.ts";
import {
  CheckoutCompleteRequest,
  CheckoutCreateRequest,
  type CheckoutStatus,
} from "../../contracts/shopping/checkout.ts";
import { operation } from "../../contracts/shopping/operation.ts";
import { routesOf } from "./document.ts";
import { convert } from "./schemas.ts";

const NEXT_STEP: Record<CheckoutStatus, string> = {
  incomplete: "Read each error in `messages`, and send what its `path` names in an update.",
  requires_escalation: "Send the buyer to `continue_url`, then get the checkout again.",
  ready_for_complete: "Show the buyer the totals, and complete it.",
  complete_in_progress: "The payment is under way. Get the checkout again, or follow its events. Do not pay again.",
  completed: "Nothing. `order` holds the order's id.",
  canceled: "Start a new checkout.",
};

const PURCHASE = `## A purchase

Every call but discovery names your platform in a header: \`UCP-Agent: profile="<URL of your UCP profile>"\`. The store reads that profile and answers with the release and the capabilities that you both have. Amounts are integers in minor units: 1999 is 19.99 USD.

1. **Discover.** \`GET /.well-known/ucp\` lists the store's endpoints, capabilities and payment handlers.
2. **Search.** \`POST /catalog/search\` returns products. You buy a *variant*, by its id.
3. **Check out.** \`POST /checkout-sessions\` takes lines, or the id of a cart, with the buyer's email address, a shipping address and any discount codes. \`PUT /checkout-sessions/{id}\` replaces all of them.
4. **Pay.** \`POST /checkout-sessions/{id}/complete\` takes one instrument with a token from a payment handler.
5. **Follow.** \`GET /orders/{id}\` shows shipments and refunds. Webhooks and an event stream bring the same.

Give each change a fresh \`Idempotency-Key\` and keep it for retries. A live store usually wants a signature (RFC 9421) or an \`X-API-Key\` before it takes a payment or shows an order; without one, the buyer finishes at \`continue_url\`.`;

const STATES = `## Checkout states

${table(
  ["`status`", "What to do"],
  Object.entries(NEXT_STEP).map(([status, step]) => [`\`${status}\``, step]),
)}`;

const ERRORS = `## Errors

| What happened | HTTP | Body |
| --- | --- | --- |
| Something stands in the way, such as a missing address, no stock or a declined card | 200, 201 | The cart or checkout, with an error in \`messages\` |
| There is nothing to return, such as for an unknown id | 200 | \`ErrorResponse\`: \`ucp.status\` is \`error\`, and \`messages\` says why |
| The request was refused | 4xx, 5xx | \`ProtocolError\`: \`code\`, \`content\`, and the \`path\` of a field at fault |`;

const CODES = table(
  ["HTTP", "`code`", "Meaning"],
  Object.entries(protocolErrors)
    .filter(([code]) => code in operation["~orpc"].errorMap)
    .map(([code, { status, message }]) => [String(status), `\`${code}\``, message]),
);

/** A live store leaves this section out, and finds it by its heading. */
function sandbox(release: string): string {
  return `## Sandbox

No money moves in a sandbox, and it hosts a profile for you: \`${EXAMPLE_ORIGIN}/sandbox/agents/${release}.json\`. Pay with the handler \`mock_payment_handler\` and the credential \`{"type": "token", "token": "…"}\`.

| Token | Outcome |
| --- | --- |
| \`success_token\` | Paid. |
| \`fail_token\` | Declined. The checkout has a \`payment_failed\` error and can be completed again. |
| \`escalate_token\` | The buyer must confirm at \`continue_url\`. |
| \`pending_token\` | \`complete_in_progress\`, then paid a moment later. |
| \`lost_token\` | Charged, but the processor's reply is lost. The store recovers and makes the order. |`;
}

function curl(path: string, body: object): string {
  const headers = `-H "$AGENT" -H 'Content-Type: application/json'`;
  return `curl ${EXAMPLE_ORIGIN}${path} ${headers} \\\n  -d '${JSON.stringify(body)}'`;
}

function walkThrough(): string {
  const [search, checkout, { id: _inThePath, ...payment }] = [
    SearchRequest,
    CheckoutCreateRequest,
    CheckoutCompleteRequest,
  ].map((schema) => convert(schema).examples?.[0]);
  return `A purchase from this store, where \`$ID\` is the \`id\` in the second reply:

\`\`\`sh
AGENT='UCP-Agent: ${UCP_AGENT.example}'
${curl("/catalog/search", search)}
${curl("/checkout-sessions", checkout)}
${curl("/checkout-sessions/$ID/complete", payment)}
\`\`\``;
}

const TRYING =
  "**Test Request** on this page works as it is filled in. An example id, such as `chk_example`, stands for the cart, checkout or order that you last made here; if there is none, the page makes one first.";

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function introduction(): string {
  const lead = `Search this store, fill a cart, pay and follow the order, over the [Universal Commerce Protocol](https://ucp.dev) (UCP), release ${UCP_VERSION}. The same operations answer over MCP at \`/mcp\` and oRPC at \`/rpc\`. Each is shown with the TypeScript, Python and Go clients that come with Tillhouse.`;
  return [lead, PURCHASE, sandbox(UCP_VERSION), walkThrough(), TRYING, STATES, ERRORS, CODES].join("\n\n");
}

export function olderIntroduction(release: string): string {
  const lead = `The store as it answers an agent whose profile names release ${release} of the [Universal Commerce Protocol](https://ucp.dev) (UCP). The reference for ${UCP_VERSION} walks through a purchase.`;
  return [lead, sandbox(release), TRYING, STATES, ERRORS, CODES].join("\n\n");
}

/** The short version of the reference, in the form that llmstxt.org proposes. */
export function llmsText(document: OpenAPI.Document): string {
  const operations = routesOf(document).map(({ method, path, operation: { summary, "x-badges": beyond } }) => {
    return `- \`${method.toUpperCase()} ${path}\`: ${summary}${beyond ? " (beyond UCP)" : ""}`;
  });
  const links = `## Reference

- [OpenAPI document](${EXAMPLE_ORIGIN}/openapi.json): every operation, field and error code
- [Business profile](${EXAMPLE_ORIGIN}/.well-known/ucp): the releases, transports (REST, MCP, A2A) and ways to pay that this store serves
- [Documentation](${EXAMPLE_ORIGIN}/docs): the same reference, for people`;
  const sections = [
    "# Tillhouse",
    `> A store that agents can search and buy from, over the Universal Commerce Protocol (UCP), release ${UCP_VERSION}. Its address is ${EXAMPLE_ORIGIN}.`,
    PURCHASE,
    `## Operations\n\n${operations.join("\n")}`,
    STATES,
    ERRORS,
    sandbox(UCP_VERSION),
    walkThrough(),
    links,
  ];
  return `${sections.join("\n\n")}\n`;
}
