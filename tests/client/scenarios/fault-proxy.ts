import { once } from "node:events";
import { createServer, request as forward } from "node:http";
import { buffer } from "node:stream/consumers";

/** Passes the request to the store, under the proxy's own host name, so that the store's profile leads back here. */
async function ask(storeUrl, { method, path, headers, bytes }) {
  const { hostname, port } = new URL(storeUrl);
  const plain = { ...headers, "accept-encoding": "identity", connection: "close" };
  const [reply] = await once(forward({ hostname, port, method, path, headers: plain }).end(bytes), "response");
  const { connection: _hop, "transfer-encoding": _framing, ...rest } = reply.headers;
  return { status: reply.statusCode, headers: rest, body: reply };
}

async function pass({ response, askStore }) {
  const { status, headers, body } = await askStore();
  response.writeHead(status, headers);
  response.once("close", () => body.destroy());
  body.on("error", () => response.destroy()).pipe(response);
}

/** The request waits for `meanwhile`, and is then passed on. */
export const after = (meanwhile) => async (exchange) => {
  await meanwhile();
  await pass(exchange);
};

/** The store does the work, and the connection breaks before its reply is passed on. */
export async function loseReply({ response, askStore }) {
  await buffer((await askStore()).body);
  response.destroy();
}

/** The store does the work, and the connection breaks in the middle of its reply. */
export async function cutReply({ response, askStore }) {
  const { status, headers, body } = await askStore();
  const bytes = await buffer(body);
  response.writeHead(status, { ...headers, "content-length": bytes.length });
  response.write(bytes.subarray(0, 40), () => response.destroy());
}

/** The store does the work, and no reply ever comes. */
export async function stall({ askStore }) {
  await buffer((await askStore()).body);
}

/** The store is not asked. An object is sent as JSON, and a string as a gateway's page. */
export const answer =
  (status, body, headers = {}) =>
  ({ response }) => {
    const isPage = typeof body === "string";
    response.writeHead(status, { "content-type": isPage ? "text/html" : "application/json", ...headers });
    response.end(isPage ? body : JSON.stringify(body));
  };

/** `change` edits the store's JSON in place. A signature stays as it was. */
export const rewrite =
  (change) =>
  async ({ response, askStore }) => {
    const { status, headers, body } = await askStore();
    const reply = JSON.parse(String(await buffer(body)));
    change(reply);
    const text = JSON.stringify(reply);
    response.writeHead(status, { ...headers, "content-length": Buffer.byteLength(text) }).end(text);
  };

/** Passes on the first event, awaits `meanwhile`, and breaks the connection in the middle of the second. */
export const cutStream =
  (meanwhile) =>
  async ({ response, askStore }) => {
    const { status, headers, body } = await askStore();
    response.writeHead(status, headers);
    let [pending, passed] = ["", false];
    for await (const chunk of body.setEncoding("utf8")) {
      const blocks = (pending + chunk).split("\n\n");
      pending = blocks.pop();
      for (const block of blocks) {
        const isEvent = /^data:/m.test(block);
        if (isEvent && passed) return response.write(block.slice(0, -20), () => response.destroy());
        response.write(`${block}\n\n`);
        passed ||= isEvent;
        if (isEvent) await meanwhile();
      }
    }
  };

/** A loopback proxy in front of a store. It records every request, and spoils those that it is told to. */
export async function startFaultProxy(storeUrl) {
  let plans = [];
  let requests = [];
  const server = createServer(async (request, response) => {
    const { method, url: path, headers } = request;
    const seen = { method, path, headers, bytes: await buffer(request), at: performance.now() };
    requests.push(seen);
    const plan = plans.find(({ pattern, faults }) => faults.length > 0 && pattern.test(`${method} ${path}`));
    await (plan?.faults.shift() ?? pass)({ response, askStore: () => ask(storeUrl, seen) });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    /** The next requests whose `METHOD /path` matches meet these faults, one each. */
    spoil: (pattern, ...faults) => void plans.push({ pattern, faults }),
    seen: (pattern) => requests.filter(({ method, path }) => pattern.test(`${method} ${path}`)),
    /** Forgets the requests, and returns how many planned faults no request met. */
    reset() {
      const unmet = plans.flatMap(({ faults }) => faults).length;
      [plans, requests] = [[], []];
      return unmet;
    },
    async stop() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
