import { join } from "node:path";
import { build } from "esbuild";
import { storeBindings } from "../../src/cli/local-runtime.ts";
import type { LocalStoreOptions } from "../../src/cli/local-store.ts";

/** Wraps `dist/worker.js` in the fault switches, as a script in `folder`, and returns the options that run it. */
export async function faultyWorker(folder: string): Promise<Pick<LocalStoreOptions, "scriptPath" | "worker">> {
  const scriptPath = join(folder, "faulty-worker.js");
  await build({
    entryPoints: [join(import.meta.dirname, "faulty-entry.js")],
    outfile: scriptPath,
    bundle: true,
    minify: true,
    format: "esm",
    external: ["cloudflare:*", "node:*", "./modules/*"],
    logLevel: "error",
  });
  const serviceBindings = { ...storeBindings({}).serviceBindings, LOOPBACK: { network: { allow: ["local"] } } };
  return { scriptPath, worker: { serviceBindings } };
}
