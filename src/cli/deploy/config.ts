import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import * as v from "valibot";
import manifest from "../../../package.json" with { type: "json" };
import { packageRoot } from "../local-runtime.ts";
import { bindingOf, type DeployedStore } from "./deployed-store.ts";

const Template = v.looseObject({
  name: v.string(),
  account_id: v.optional(v.string()),
  vars: v.optional(v.record(v.string(), v.unknown()), {}),
  ratelimits: v.optional(v.array(v.looseObject({})), []),
  assets: v.looseObject({}),
  migrations: v.array(v.looseObject({ tag: v.string() })),
});
export type Template = v.InferOutput<typeof Template>;

/** As in wrangler.toml, of which a merchant may have kept an older one that has none. */
const MODULE_RULES = [
  { type: "ESModule", globs: ["modules/*.js"] },
  { type: "Text", globs: [], fallthrough: false },
];

export interface Wishes {
  name: string;
  accountId: string | undefined;
  mode: string | undefined;
  email: boolean | undefined;
  rateLimit: number | undefined;
}

/** The package's wrangler.toml, or in a checkout the merchant's own. */
export function readTemplate(): Template {
  return v.parse(Template, parse(readFileSync(join(packageRoot(), "wrangler.toml"), "utf8")));
}

function modeFor(template: Template, { name, mode }: Wishes, store: DeployedStore | undefined): unknown {
  if (!store) return mode ?? template.vars.TILLHOUSE_MODE;
  const present = bindingOf(store, "TILLHOUSE_MODE")?.text === "sandbox" ? "sandbox" : "live";
  if (present === "live" && mode === "sandbox")
    throw new Error(
      `"${name}" is live, and as a sandbox it would sell for test payments. Give a sandbox another --name.`,
    );
  return mode ?? present;
}

function refuseDowngrade({ migrations }: Template, name: string, store: DeployedStore): void {
  const version = String(bindingOf(store, "TILLHOUSE_VERSION")?.text ?? "0");
  const newer = version.localeCompare(manifest.version, "en", { numeric: true }) > 0;
  if (newer || (store.migrationTag && !migrations.some(({ tag }) => tag === store.migrationTag)))
    throw new Error(`"${name}" runs a later Tillhouse than this one, ${manifest.version}. Update the package first.`);
}

/** What the merchant has set on the Worker, which an upload would otherwise undo. */
function keptFrom(store: DeployedStore): object {
  const ofType = (wanted: string): object[] =>
    store.bindings.filter(({ type }) => type === wanted).map(({ type: _type, ...binding }) => binding);
  const index = bindingOf(store, "SEARCH");
  const senders = ofType("send_email");
  return {
    workers_dev: store.onWorkersDev,
    ratelimits: ofType("ratelimit"),
    ...(index && { d1_databases: [{ binding: "SEARCH", database_id: index.database_id ?? index.id }] }),
    ...(senders.length > 0 && { send_email: senders }),
    ...(store.cpuMs !== undefined && { limits: { cpu_ms: store.cpuMs } }),
  };
}

function limitersFor({ ratelimits }: Template, limit: number): object[] {
  return limit === 0 ? [] : ratelimits.map((limiter) => ({ ...limiter, simple: { limit, period: 60 } }));
}

/** Wrangler's config for the built Worker. It leaves out routes, and wrangler then leaves the Worker's own alone. */
export function configFor(template: Template, wishes: Wishes, store: DeployedStore | undefined): object {
  const { name, accountId, email, rateLimit } = wishes;
  if (store) refuseDowngrade(template, name, store);
  const { build: _build, minify: _minify, route: _route, routes: _routes, ...shared } = template;
  const unset = Object.entries(template.vars).filter(([variable]) => !bindingOf(store, variable));
  const dist = join(packageRoot(), "dist");
  return {
    ...shared,
    name,
    account_id: accountId,
    main: join(dist, "worker.js"),
    no_bundle: true,
    rules: MODULE_RULES,
    assets: { ...template.assets, directory: join(dist, "assets") },
    keep_vars: true,
    vars: {
      ...Object.fromEntries(unset),
      TILLHOUSE_MODE: modeFor(template, wishes, store),
      TILLHOUSE_VERSION: manifest.version,
    },
    // By name, so that the database left by a first try that failed is found again.
    d1_databases: [{ binding: "SEARCH", database_name: `${name}-search` }],
    workers_dev: true,
    ...(email && { send_email: [{ name: "EMAIL" }] }),
    ...(store && keptFrom(store)),
    ...(rateLimit !== undefined && { ratelimits: limitersFor(template, rateLimit) }),
  };
}
