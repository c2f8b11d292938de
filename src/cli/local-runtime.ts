import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { V4WorkerOptions, V4WorkerOptionsShape } from "miniflare";
import { parse } from "smol-toml";
import * as v from "valibot";

const Compatibility = v.object({ compatibility_date: v.string(), compatibility_flags: v.array(v.string()) });

/** The checkout or the installed package. This file lies at a different depth in each. */
export function packageRoot(folder: string = import.meta.dirname): string {
  if (existsSync(join(folder, "wrangler.toml"))) return folder;
  if (dirname(folder) === folder) throw new Error("wrangler.toml is missing. Install tillhouse again.");
  return packageRoot(dirname(folder));
}

function compatibility(): V4WorkerOptionsShape {
  const config = v.parse(Compatibility, parse(readFileSync(join(packageRoot(), "wrangler.toml"), "utf8")));
  return { compatibilityDate: config.compatibility_date, compatibilityFlags: config.compatibility_flags };
}

type Module = { type: "ESModule"; path: string; contents: string };

/** The built Worker's modules, with its entry or another script first. */
export function storeModules(scriptPath: string | undefined): { modulesRoot: string; modules: Module[] } {
  const dist = join(packageRoot(), "dist");
  const read = (path: string, from = path): Module => ({
    type: "ESModule",
    path,
    contents: readFileSync(from, "utf8"),
  });
  const others = readdirSync(join(dist, "modules")).map((name) => read(join(dist, "modules", name)));
  return { modulesRoot: dist, modules: [read(join(dist, "worker.js"), scriptPath), ...others] };
}

/** The bindings of `wrangler.toml`, as Miniflare takes them. */
export function storeBindings(vars: Record<string, string>, requestsPerMinute?: number): V4WorkerOptionsShape {
  const limiter = (limit: number) => ({ namespace_id: "8787", simple: { limit, period: 60 as const } });
  return {
    ...compatibility(),
    bindings: vars,
    durableObjects: { LEDGER: { className: "Ledger", useSQLite: true } },
    d1Databases: { SEARCH: "search" },
    // Miniflare's assets router would stand before every route and cost two thirds of the throughput.
    serviceBindings: { ASSETS: { disk: { path: join(packageRoot(), "dist", "assets") } } },
    ...(requestsPerMinute !== undefined && { ratelimits: { RATE_LIMITER: limiter(requestsPerMinute) } }),
  };
}

export const LOOPBACK_GATE = "loopback-gate";

/** An outbound service that reaches only this machine. It refuses by name first, so not even a DNS query leaves. */
export function loopbackGate(): V4WorkerOptions {
  return {
    ...compatibility(),
    name: LOOPBACK_GATE,
    modules: true,
    script: `export default {
      fetch(request, env) {
        const { hostname } = new URL(request.url);
        if (["localhost", "127.0.0.1", "[::1]"].includes(hostname)) return env.NETWORK.fetch(request);
        throw new Error("This store connects to loopback only, not to " + hostname);
      },
    };`,
    serviceBindings: { NETWORK: { network: { allow: ["local"] } } },
  };
}
