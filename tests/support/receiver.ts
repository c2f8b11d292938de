import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { vi } from "vitest";
import { RELEASES } from "./official.ts";

const WEBHOOK_PATH = "/webhooks";
const JANUARY = ["checkout", "order", "fulfillment", "discount", "buyer_consent"];
const LATER = [...JANUARY, "cart", "catalog.search", "catalog.lookup"];

/**
 * A platform's profile, as terse as real agents write them. A capability's name may leave out `dev.ucp.shopping.`;
 * `also` adds to the usual ones, and `capabilities` replaces them.
 */
export function agentProfile({ release = RELEASES[0], capabilities, also = [], webhookUrl, keys } = {}) {
  const names = [...(capabilities ?? (release <= "2026-01-23" ? JANUARY : LATER)), ...also];
  const entries = names.map((name) => [
    /^(dev|com)\./.test(name) ? name : `dev.ucp.shopping.${name}`,
    [{ version: release, ...(name.endsWith("order") && webhookUrl && { config: { webhook_url: webhookUrl } }) }],
  ]);
  return {
    ucp: {
      version: release,
      services: { "dev.ucp.shopping": [{ version: release, transport: "rest" }] },
      capabilities:
        release === "2026-01-11" ? entries.map(([name, [entry]]) => ({ name, ...entry })) : Object.fromEntries(entries),
      payment_handlers: {},
    },
    ...(keys && { [release < "2026-08-25" ? "signing_keys" : "keys"]: keys }),
  };
}

/** The agent's side of the wire, on loopback: it serves profiles and records webhooks. */
export async function startReceiver() {
  const routes = new Map();
  const answers = [];
  /** Every request, as `{method, url, path, headers, text, body}`; a webhook also has the `status` that it was given. */
  const requests = [];
  const webhooks = [];
  let usualAnswer = 200;

  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => undefined);
    if (body === undefined) return;
    const { method, headers } = request;
    const isJson = body !== "" && headers["content-type"]?.includes("json");
    const { href, pathname: path } = new URL(request.url, url);
    const seen = { method, url: href, path, headers, text: body, body: isJson ? JSON.parse(body) : undefined };
    requests.push(seen);
    if (routes.has(path)) return routes.get(path)(response, seen);
    if (!path.startsWith(WEBHOOK_PATH)) return response.writeHead(404).end();
    const answer = answers.shift() ?? usualAnswer;
    seen.status = typeof answer === "number" ? answer : undefined;
    webhooks.push(seen);
    return typeof answer === "number" ? response.writeHead(answer).end() : answer(response, seen);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  const webhookUrl = url + WEBHOOK_PATH;

  /** Serves a JSON document, or a `(response, request) => void`, and returns its URL. */
  function serve(content, path = `/documents/${routes.size}.json`) {
    const asJson = (response) =>
      response
        .writeHead(200, { "content-type": "application/json", "cache-control": "public, max-age=300" })
        .end(JSON.stringify(content));
    routes.set(path, typeof content === "function" ? content : asJson);
    return url + path;
  }

  return {
    url,
    /** Any path under this one is recorded too. */
    webhookUrl,
    requests,
    webhooks,
    serve,
    /** The URL of a new platform's profile. It takes the options of `agentProfile`; `webhooks: true` subscribes here. */
    profile: ({ webhooks: subscribed = false, ...options } = {}) =>
      serve(agentProfile({ ...(subscribed && { webhookUrl }), ...options })),
    /** Answers for the next webhooks, in turn: each a status or a `(response, request) => void`. */
    answerNext: (...next) => answers.push(...next),
    answerAlways(answer) {
      usualAnswer = answer;
    },
    /** Waits until `count` webhooks match, and returns all that do. */
    waitForWebhooks: (matches = () => true, count = 1, timeout = 45_000) =>
      vi.waitUntil(() => webhooks.filter(matches).length >= count && webhooks.filter(matches), { timeout }),
    async stop() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
