import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { startFakeStripe } from "../support/fake-stripe.ts";
import { startStore } from "../support/store.ts";

const clockAt = (time) => ({ CLOCK_OFFSET_MS: String(time - Date.now()) });

/**
 * A live store whose clock starts at `time`, and whose requests end in this process: at a fake Stripe, or in
 * `webhooks`. What it stores therefore depends on neither today's date nor a port.
 */
export async function startStagedStore({ time, prepare = undefined, vars = {}, ...options }) {
  const folder = mkdtempSync(join(tmpdir(), "tillhouse-staged-"));
  const scriptPath = join(folder, "worker.js");
  await build({
    entryPoints: [join(import.meta.dirname, "watched-worker.js")],
    outfile: scriptPath,
    bundle: true,
    format: "esm",
    external: ["cloudflare:*", "node:*"],
    logLevel: "error",
  });

  const stripe = await startFakeStripe();
  stripe.account.origin = "https://stripe.example";
  /** While `down`, the receivers of webhooks answer 503 and Stripe takes no new refund. */
  const outside = { down: true };
  stripe.intercept = ({ route }, proceed) =>
    outside.down && route === "POST /v1/refunds" ? { status: 503, body: "{}" } : proceed();
  /** Those that arrived, as `{url, headers, text, body}`. */
  const webhooks = [];

  async function outboundService(request) {
    const { url, method } = request;
    const headers = Object.fromEntries(request.headers);
    const text = await request.text();
    if (new URL(url).origin === stripe.url) return fetch(url, { method, headers, body: text || undefined });
    if (outside.down) return new Response(null, { status: 503 });
    webhooks.push({ url, headers, text, body: JSON.parse(text) });
    return new Response(null, { status: 204 });
  }

  prepare?.({ stripe, outside });
  const store = await startStore({
    mode: "live",
    scriptPath,
    worker: { outboundService },
    vars: { ...stripe.vars, ...clockAt(time), ...vars },
    ...options,
  });
  return {
    store,
    stripe,
    outside,
    webhooks,
    restartAt: (later) => store.restart(clockAt(later)),
    async stop() {
      await store.stop();
      await stripe.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
