import * as v from "valibot";
import { ProtocolError } from "../../contracts/errors.ts";
import { IDEMPOTENCY_KEY, UCP_AGENT } from "../../contracts/headers.ts";
import { SearchResponse } from "../../contracts/shopping/catalog.ts";
import { Checkout } from "../../contracts/shopping/checkout.ts";
import type { Service } from "../../contracts/shopping/envelope.ts";
import { BusinessProfile } from "../../contracts/shopping/profile.ts";
import { isLoopback } from "./connection.ts";
import { type Answer, type Finding, finding, probe, troubleWith } from "./probe.ts";

const MIN_CACHE_SECONDS = 60;
const RpcReply = v.object({ jsonrpc: v.literal("2.0") });
const AgentCard = v.object({ name: v.string(), skills: v.array(v.unknown()) });

export interface AgentIdentity {
  profile?: string | undefined;
  apiKey?: string | undefined;
}

function cachingAdvice({ headers }: Answer): string | false {
  const policy = headers.get("cache-control") ?? "";
  const cacheable = /\bpublic\b/.test(policy) && Number(/\bmax-age=(\d+)/.exec(policy)?.[1]) >= MIN_CACHE_SECONDS;
  return (
    !cacheable &&
    `Cache-Control is "${policy}". UCP asks for public and a max-age of ${MIN_CACHE_SECONDS} or more; let the Worker's header through.`
  );
}

/** Cloudflare's Browser Integrity Check turns some clients away by their name, before the Worker runs. */
async function scriptAdvice(store: URL): Promise<string | false> {
  const { status } = await probe(`${store.origin}/.well-known/ucp`, undefined, { "user-agent": "Python-urllib/3.12" });
  return (
    status === 403 &&
    "A request from Python's urllib is answered 403. In Cloudflare, turn Browser Integrity Check off for the store's host, with a configuration rule."
  );
}

async function transportAdvice(store: URL, { transport, endpoint = "" }: Service): Promise<string | false> {
  const url = URL.parse(endpoint);
  if (!url || (isLoopback(url) ? !isLoopback(store) : url.protocol !== "https:")) {
    return `The profile names ${endpoint}, which agents cannot use. Set public_url in the settings to the store's HTTPS origin.`;
  }
  // With no agent named, a store's own refusal shows that the request got through to it.
  const [schema, answer] =
    transport === "rest"
      ? [ProtocolError, await probe(`${endpoint.replace(/\/$/, "")}/checkout-sessions`, {})]
      : transport === "mcp"
        ? [RpcReply, await probe(endpoint, { jsonrpc: "2.0", id: 1, method: "tools/list" })]
        : [AgentCard, await probe(endpoint)];
  return (answer.status >= 500 || !v.is(schema, answer.json)) && troubleWith(answer);
}

/** Searches, opens a checkout and cancels it. Nothing is paid and no stock is held. */
async function* shop(endpoint: string, version: string, { profile, apiKey }: AgentIdentity): AsyncGenerator<Finding> {
  const readyMade = `${endpoint}/sandbox/agents/${version}.json`;
  const agent = profile ?? ((await probe(readyMade)).status === 200 ? readyMade : undefined);
  if (!agent) {
    yield finding("An agent can shop", "Not tried. Pass --profile with the URL of an agent's profile.", "warning");
    return;
  }
  const post = (path: string, body: object): Promise<Answer> =>
    probe(endpoint + path, body, {
      [UCP_AGENT.name]: `profile=${JSON.stringify(agent)}`,
      [IDEMPOTENCY_KEY.name]: crypto.randomUUID(),
      ...(apiKey && { "x-api-key": apiKey }),
    });
  const found = await post("/catalog/search", { filters: { price: { min: 0 } }, pagination: { limit: 50 } });
  const products = v.is(SearchResponse, found.json) ? found.json.products : undefined;
  const variant = products?.flatMap(({ variants }) => variants).find(({ availability }) => availability?.available);
  const lack = products ? 'Search shows nothing in stock. Run "tillhouse import", or set stock.' : troubleWith(found);
  yield finding("Search finds something to buy", !variant && lack);
  if (!variant) return;
  const opened = await post("/checkout-sessions", { line_items: [{ item: { id: variant.id }, quantity: 1 }] });
  if (v.is(Checkout, opened.json)) await post(`/checkout-sessions/${opened.json.id}/cancel`, {});
  yield finding("A checkout opens", !v.is(Checkout, opened.json) && troubleWith(opened));
}

/** What an agent meets, from discovery to a checkout. It stops where an agent would have to. */
export async function* agentFindings(store: URL, identity: AgentIdentity): AsyncGenerator<Finding> {
  const plain = store.protocol !== "https:" && !isLoopback(store);
  if (plain) yield finding("The store uses HTTPS", "Agents refuse plain HTTP. Use the store's https:// address.");
  const answer = await probe(`${store.origin}/.well-known/ucp`);
  const profile = !answer.obstacle && v.is(BusinessProfile, answer.json) ? answer.json : undefined;
  yield finding("The profile is at /.well-known/ucp", !profile && troubleWith(answer));
  if (!profile) return;
  const { ucp, keys, signing_keys } = profile;
  yield finding("The profile may be cached", cachingAdvice(answer));
  yield finding(
    "The profile has a signing key",
    !(keys ?? signing_keys)?.length && "Agents cannot verify webhooks. Serve the Worker's own profile, not a copy.",
  );
  yield finding(
    "The profile has a payment handler",
    Object.keys(ucp.payment_handlers).length === 0 &&
      "The profile has no payment handler, so at best the buyer pays on the store's page. Set up Stripe.",
    "warning",
  );
  for (const [release, url] of Object.entries(ucp.supported_versions ?? {})) {
    // Such a link is reported with the transports, which share its origin.
    if (!URL.canParse(url) || isLoopback(new URL(url)) !== isLoopback(store)) continue;
    const older = await probe(url);
    yield finding(
      `The profile for ${release} answers`,
      older.status !== 200 || older.obstacle ? troubleWith(older) : false,
    );
  }
  let rest: string | undefined;
  // Several services may share one endpoint.
  const services = Object.values(ucp.services).flat();
  for (const service of new Map(services.map((entry) => [`${entry.transport} ${entry.endpoint}`, entry])).values()) {
    if (service.endpoint === undefined) continue;
    const advice = await transportAdvice(store, service);
    yield finding(`${service.transport.toUpperCase()} answers`, advice);
    if (!advice && service.transport === "rest") rest ??= service.endpoint.replace(/\/$/, "");
  }
  if (rest) yield* shop(rest, ucp.version, identity);
  const turnedAway = await scriptAdvice(store);
  if (turnedAway) yield finding("Scripts are let in", turnedAway);
}
