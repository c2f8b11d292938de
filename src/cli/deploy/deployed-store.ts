import * as v from "valibot";
import { type Account, NoSuchWorker } from "./account.ts";

const Binding = v.looseObject({ type: v.string(), name: v.string() });
export type Binding = v.InferOutput<typeof Binding>;

const Script = v.object({ migration_tag: v.nullish(v.string()) });
const Service = v.object({ default_environment: v.object({ script: v.nullish(Script) }) });
const Settings = v.object({
  bindings: v.array(Binding),
  limits: v.nullish(v.object({ cpu_ms: v.nullish(v.number()) })),
});
const Domains = v.array(v.object({ hostname: v.string() }));
const Namespaces = v.array(v.object({ script: v.nullish(v.string()), class: v.nullish(v.string()) }));

/** A store as Cloudflare has it. An upgrade starts from this, so it needs nothing from the computer that deployed it. */
export interface DeployedStore {
  bindings: Binding[];
  migrationTag: string | undefined;
  cpuMs: number | undefined;
  domains: string[];
  onWorkersDev: boolean;
}

export function bindingOf(store: DeployedStore | undefined, name: string): Binding | undefined {
  return store?.bindings.find((binding) => binding.name === name);
}

/** Nothing only when Cloudflare says that there is no such Worker. Any doubt is an error, lest a token be replaced. */
export async function findStore(account: Account, name: string): Promise<DeployedStore | undefined> {
  const service = await account.call(`/workers/services/${name}`, Service).catch((error: unknown) => {
    if (error instanceof NoSuchWorker) return undefined;
    throw error;
  });
  const script = service?.default_environment.script;
  if (!script) return undefined;
  const [{ bindings, limits }, domains, { enabled }] = await Promise.all([
    account.call(`/workers/scripts/${name}/settings`, Settings),
    account.call(`/workers/domains/records?service=${name}&environment=production`, Domains),
    account.call(`/workers/scripts/${name}/subdomain`, v.object({ enabled: v.boolean() })),
  ]);
  if (!bindings.some((binding) => binding.name === "LEDGER" && binding.class_name === "Ledger"))
    throw new Error(`The Worker "${name}" is not a Tillhouse store, and was left alone. Choose another with --name.`);
  return {
    bindings,
    migrationTag: script.migration_tag ?? undefined,
    cpuMs: limits?.cpu_ms ?? undefined,
    domains: domains.map(({ hostname }) => hostname),
    onWorkersDev: enabled,
  };
}

/** The names of the account's Workers that have a ledger. */
export async function storeNames(account: Account): Promise<string[]> {
  const namespaces = await account.call("/workers/durable_objects/namespaces?per_page=1000", Namespaces);
  return namespaces.flatMap((namespace) => (namespace.class === "Ledger" && namespace.script) || []);
}

/** Wrangler would do this too, but with no terminal it takes over a host that serves something else, such as the shop. */
export async function addDomain(account: Account, name: string, domain: string): Promise<void> {
  const present = await account.call(`/workers/domains/records?service=${name}&environment=production`, Domains);
  if (present.some(({ hostname }) => hostname === domain)) return;
  await account.call(`/workers/scripts/${name}/domains/records`, v.unknown(), {
    override_scope: true,
    override_existing_origin: false,
    override_existing_dns_record: false,
    origins: [...present, { hostname: domain }],
  });
}
