import { join } from "node:path";
import { build } from "esbuild";

/** Wraps `dist/worker.js` in the fault switches, and returns the path of the script, which lies in `folder`. */
export async function bundleFaultyWorker(folder: string): Promise<string> {
  const outfile = join(folder, "faulty-worker.js");
  const entryPoints = [join(import.meta.dirname, "faulty-entry.js")];
  await build({
    entryPoints,
    outfile,
    bundle: true,
    format: "esm",
    external: ["cloudflare:*", "node:*"],
    logLevel: "error",
  });
  return outfile;
}
