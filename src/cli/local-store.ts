import { resolve } from "node:path";
import {
  convertV4MiniflareOptions,
  Miniflare,
  MiniflareCoreError,
  type V4WorkerOptions,
  type V4WorkerOptionsShape,
} from "miniflare";
import { claimDataFolder } from "./local-data.ts";
import { LOOPBACK_GATE, loopbackGate, storeBindings, storeModules } from "./local-runtime.ts";

/** Miniflare files a Durable Object's data under the Worker's name, so this never follows `wrangler.toml`. */
const WORKER_NAME = "tillhouse";
const HOST = "127.0.0.1";

export interface LocalStoreOptions {
  /** 0 takes any free port. */
  port: number;
  dataDir: string;
  /** The Worker's variables and secrets. Unless they say otherwise: a sandbox, with the data folder's token. */
  vars?: Record<string, string>;
  /** Requests a minute for each caller. Left out, there is no limit. */
  rateLimit?: number | undefined;
  /** Keeps the Worker's own requests on this machine. */
  loopbackOnly?: boolean;
  onLog?: (line: string) => void;
  /** A bundled module to run in place of `dist/worker.js`. It must export a `Ledger` class, and may import `./modules/*`. */
  scriptPath?: string;
  /** Laid over the Worker's Miniflare options. */
  worker?: V4WorkerOptionsShape;
}

export interface LocalStore {
  url: string;
  token: string;
  /** Ends workerd with SIGKILL, as Miniflare always does. Whatever the store has acknowledged is on disk. */
  stop(): Promise<void>;
}

function createRuntime(options: LocalStoreOptions, token: string): Miniflare {
  const { port, dataDir, vars, rateLimit, loopbackOnly, onLog = console.log } = options;
  const store: V4WorkerOptions = {
    name: WORKER_NAME,
    ...storeModules(options.scriptPath),
    ...storeBindings({ TILLHOUSE_MODE: "sandbox", ...vars, TILLHOUSE_TOKEN: token }, rateLimit),
    // This socket skips Miniflare's entry Worker, and is three times as fast for it.
    unsafeDirectSockets: [{ host: HOST, port }],
    // The store passes on no caller's headers, so Miniflare need not copy each outgoing request to remove this one.
    stripCfConnectingIp: false,
    ...(loopbackOnly && { outboundService: LOOPBACK_GATE }),
    ...options.worker,
  };
  return new Miniflare(
    convertV4MiniflareOptions({
      host: HOST,
      port: 0,
      cf: false,
      resourcePersistencePath: resolve(dataDir, "state"),
      handleStructuredLogs: ({ message }) => onLog(message),
      workers: [store, ...(loopbackOnly ? [loopbackGate()] : [])],
    }),
  );
}

function explained(error: unknown, port: number): unknown {
  if (!(error instanceof MiniflareCoreError && error.code === "ERR_ADDRESS_IN_USE")) return error;
  return new Error(`Port ${port} is in use. Stop what listens there, or choose another with --port.`);
}

/** Runs the built Worker on workerd, on loopback, with its ledger and index under `dataDir`. */
export async function startLocalStore(options: LocalStoreOptions): Promise<LocalStore> {
  const folder = claimDataFolder(resolve(options.dataDir));
  let miniflare: Miniflare | undefined;
  let stopping: Promise<void> | undefined;
  const stop = (): Promise<void> => {
    stopping ??= Promise.resolve(miniflare?.dispose()).finally(folder.release);
    return stopping;
  };
  try {
    const token = options.vars?.TILLHOUSE_TOKEN ?? folder.token();
    miniflare = createRuntime(options, token);
    const url = (await miniflare.unsafeGetDirectURL(WORKER_NAME)).origin;
    folder.announce(url, token);
    return { url, token, stop };
  } catch (error) {
    // Disposing of a runtime that never started fails with the same error.
    await Promise.allSettled([stop()]);
    throw explained(error, options.port);
  }
}
