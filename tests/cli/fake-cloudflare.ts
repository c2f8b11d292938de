import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";

/** As much of Cloudflare's API as wrangler's deploy uses, on loopback, written from wrangler's source. */
export async function startFakeCloudflare() {
  const state = {
    accounts: [{ id: "acct", name: "Shop" }],
    workers: new Map(),
    databases: [],
    takenHosts: [],
    uploads: [],
    unknown: [],
    failing: undefined,
    refusesEmail: false,
  };
  const refusal = (status, code, message) => Object.assign(new Error(message), { status, code });
  const worker = (name) => {
    if (!state.workers.has(name)) throw refusal(404, 10007, "This Worker does not exist on your account.");
    return state.workers.get(name);
  };

  async function upload(name, request) {
    const form = await request.formData();
    const metadata = JSON.parse(form.get("metadata"));
    if (state.refusesEmail && metadata.bindings.some(({ type }) => type === "send_email"))
      throw refusal(400, 10021, "This account cannot send email.");
    const before = state.workers.get(name) ?? { bindings: [], domains: [], enabled: false };
    const sent = metadata.bindings.map((binding) =>
      binding.type === "inherit" ? before.bindings.find((old) => old.name === binding.name) : binding,
    );
    const kept = before.bindings.filter(
      (old) => metadata.keep_bindings?.includes(old.type) && !sent.some((binding) => binding.name === old.name),
    );
    const migration_tag = metadata.migrations?.new_tag ?? before.migration_tag;
    state.workers.set(name, { ...before, bindings: [...sent, ...kept], migration_tag, limits: metadata.limits });
    state.uploads.push({ ...metadata, parts: [...form.keys()] });
    const id = crypto.randomUUID();
    return { id, deployment_id: id, resources: { script: { etag: "1" } } };
  }

  const subdomainOf = (name) => ({ enabled: worker(name).enabled, previews_enabled: false });
  const routes = {
    "GET /user/tokens/verify": () => ({ status: "active" }),
    "GET /user": () => ({ email: "owner@example.com" }),
    "GET /accounts": () => state.accounts,
    "GET /memberships": () => state.accounts.map((account) => ({ account })),
    "GET workers/services/*": (name) => ({
      default_environment: {
        environment: "production",
        script: { tag: name, last_deployed_from: "wrangler", migration_tag: worker(name).migration_tag },
      },
    }),
    "GET workers/scripts/*/settings": (name) => ({
      limits: worker(name).limits,
      bindings: worker(name).bindings.map((each) =>
        each.type === "secret_text" ? { ...each, text: undefined } : each,
      ),
    }),
    "GET workers/scripts/*/secrets": (name) =>
      worker(name).bindings.flatMap(({ type, name }) => (type === "secret_text" ? { type, name } : [])),
    "PUT workers/scripts/*/secrets": async (name, request) => ({
      count: worker(name).bindings.push(await request.json()),
    }),
    "GET workers/scripts/*/deployments": (name) => worker(name) && { deployments: [] },
    "POST workers/scripts/*/deployments": () => ({ id: "deployment" }),
    "PATCH workers/scripts/*/script-settings": () => ({}),
    "POST workers/scripts/*/assets-upload-session": () => ({ buckets: [], jwt: "e30.e30.e30" }),
    "PUT workers/scripts/*": upload,
    "POST workers/scripts/*/versions": upload,
    "GET workers/subdomain": () => ({ subdomain: "example" }),
    "GET workers/workers/*": (name) => ({ subdomain: subdomainOf(name) }),
    "GET workers/scripts/*/subdomain": subdomainOf,
    "POST workers/scripts/*/subdomain": async (name, request) => {
      worker(name).enabled = (await request.json()).enabled;
      return subdomainOf(name);
    },
    "GET workers/domains/records": (_name, request) => worker(new URL(request.url).searchParams.get("service")).domains,
    "PUT workers/scripts/*/domains/records": async (name, request) => {
      const { origins, override_existing_dns_record } = await request.json();
      if (!override_existing_dns_record && origins.some(({ hostname }) => state.takenHosts.includes(hostname)))
        throw refusal(409, 100117, "Hostname already has DNS records.");
      worker(name).domains = origins;
      return origins;
    },
    "GET workers/durable_objects/namespaces": () =>
      [...state.workers].flatMap(([script, { bindings }]) =>
        bindings.flatMap(({ class_name }) => (class_name ? { script, class: class_name } : [])),
      ),
    "GET d1/database": () => state.databases,
    "GET d1/database/*": (key) => {
      const found = state.databases.find(({ name, uuid }) => key === name || key === uuid);
      if (!found) throw refusal(404, 7404, "The database could not be found.");
      return found;
    },
    "POST d1/database": async (_name, request) => {
      state.databases.push({ name: (await request.json()).name, uuid: crypto.randomUUID() });
      return state.databases.at(-1);
    },
  };

  const server = createServer(async (incoming, response) => {
    const { method, headers } = incoming;
    const body = await buffer(incoming);
    const request = new Request(url + incoming.url, { method, headers, body: body.length > 0 ? body : undefined });
    const asked = `${method} ${new URL(request.url).pathname.replace("/accounts/acct/", "")}`;
    const send = (status, reply) =>
      response
        .writeHead(status, { "content-type": "application/json" })
        .end(JSON.stringify({ messages: [], ...reply }));
    try {
      if (headers.authorization !== "Bearer test-login") throw refusal(403, 10000, "Authentication error");
      if (state.failing === asked) throw refusal(400, 10013, "An unknown error has occurred.");
      for (const [route, answer] of Object.entries(routes)) {
        const match = new RegExp(`^${route.replace("*", "([^/]+)")}$`).exec(asked);
        if (match) return send(200, { success: true, errors: [], result: await answer(match[1], request) });
      }
      state.unknown.push(asked);
      throw refusal(404, 7003, `No route for ${asked}`);
    } catch ({ status = 400, code = 0, message }) {
      send(status, { success: false, errors: [{ code, message }], result: null });
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  const env = { CLOUDFLARE_API_BASE_URL: url, CLOUDFLARE_API_TOKEN: "test-login", CLOUDFLARE_ACCOUNT_ID: "acct" };
  return Object.assign(state, { env, stop: () => server.close().closeAllConnections() });
}
