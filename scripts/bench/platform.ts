import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { ORDER } from "../../contracts/shopping/capabilities.ts";
import { generateSigningKey, publicKeyOf } from "../../src/protocol/keys.ts";
import { RELEASES } from "../../src/protocol/releases/registry.ts";
import type { SigningKey } from "../../src/protocol/store-config.ts";

const WEBHOOK_PATIENCE_MS = 30_000;

/** The agent's side: it hosts a profile for each release and takes order webhooks. */
export interface Platform {
  key: SigningKey;
  profileUrl(version: string): string;
  /** How many different webhooks have arrived. */
  delivered(): number;
  awaitWebhooks(count: number): Promise<void>;
  stop(): void;
}

function profileOf(version: string, origin: string, key: SigningKey): object {
  const release = RELEASES.find((candidate) => candidate.version === version);
  if (!release) return { ucp: { version, capabilities: [] } };
  const capabilities = Object.values(release.capabilities).map(({ name }) => [
    name,
    [{ version, config: name === ORDER ? { webhook_url: `${origin}/webhooks` } : undefined }],
  ]);
  return { ucp: { version, capabilities: Object.fromEntries(capabilities) }, keys: [publicKeyOf(key)] };
}

export async function startPlatform(): Promise<Platform> {
  const key = await generateSigningKey();
  const webhooks = new Set<unknown>();
  const server = createServer((request, response) => {
    const version = request.url?.slice(1) ?? "";
    if (request.method === "GET") return void response.end(JSON.stringify(profileOf(version, origin, key)));
    webhooks.add(request.headers["webhook-id"]);
    request.resume().on("end", () => response.writeHead(204).end());
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const address = server.address();
  const origin = `http://127.0.0.1:${typeof address === "object" ? address?.port : address}`;
  return {
    key,
    profileUrl: (version) => `${origin}/${version}`,
    delivered: () => webhooks.size,
    async awaitWebhooks(count) {
      const deadline = Date.now() + WEBHOOK_PATIENCE_MS;
      while (webhooks.size < count) {
        if (Date.now() > deadline)
          throw new Error(`The run does not count: ${count - webhooks.size} webhooks never came.`);
        await sleep(5);
      }
    },
    stop: () => void server.close().closeAllConnections(),
  };
}
