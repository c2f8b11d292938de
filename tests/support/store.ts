import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createORPCClient, ORPCError } from "@orpc/client";
import type { ContractRouterClient } from "@orpc/contract";
import { OpenAPILink } from "@orpc/openapi-client/fetch";
import { type MerchantContract, merchantContract } from "../../contracts/merchant/contract.ts";
import type { CatalogProductInput } from "../../contracts/merchant/products.ts";
import type { SettingsInput } from "../../contracts/merchant/settings.ts";
import { type LocalStoreOptions, startLocalStore } from "../../src/cli/local-store.ts";
import { checkRowSizes } from "./stored-rows.ts";

export type Merchant = ContractRouterClient<MerchantContract, { idempotencyKey?: string }>;

/** A refusal is thrown as `{code, status, message, data: {path}}`. Each call gets a fresh idempotency key unless given one. */
export function merchantClient(url, token): Merchant {
  return createORPCClient(
    new OpenAPILink(merchantContract, {
      url,
      headers: ({ context }) => ({
        authorization: `Bearer ${token}`,
        "idempotency-key": context.idempotencyKey ?? crypto.randomUUID(),
      }),
      customErrorResponseBodyDecoder: ({ code, content, ...data }, { status }) =>
        new ORPCError(code, { status, message: content, data }),
    }),
  );
}

interface StoreOptions extends Partial<LocalStoreOptions> {
  mode?: "sandbox" | "live";
  /** Each top-level field replaces that of the store's first settings, which in a sandbox are the demo's. */
  settings?: SettingsInput;
  products?: CatalogProductInput[];
}

/** The built Worker on workerd, with real storage in a temporary folder. It can reach loopback and nothing else. */
export async function startStore({ mode = "sandbox", vars, settings, products, ...options }: StoreOptions = {}) {
  const dataDir = options.dataDir ?? mkdtempSync(join(tmpdir(), "tillhouse-"));
  const logs: string[] = [];
  const start = (port, changedVars = {}) =>
    startLocalStore({
      port,
      dataDir,
      loopbackOnly: true,
      onLog: (line) => {
        logs.push(line);
        if (process.env.TILLHOUSE_TEST_LOGS) console.log(line);
      },
      ...options,
      vars: { TILLHOUSE_MODE: mode, ...vars, ...changedVars },
    });
  let running = await start(0);
  const { url, token } = running;
  const merchant = merchantClient(url, token);

  const store = {
    url,
    token,
    dataDir,
    logs,
    merchant,
    /** Replaces the named top-level settings and keeps the rest. */
    async configure(changes: SettingsInput) {
      return merchant.replaceSettings({ ...(await merchant.getSettings()), ...changes });
    },
    /** Saves products, and returns once they are searchable. */
    async stock(...list: CatalogProductInput[]) {
      for (const product of list) await merchant.saveProduct(product);
      while ((await merchant.syncIndex()).pending > 0);
    },
    /** Kills workerd with SIGKILL and starts it again on the same data and port. */
    async restart(changedVars = {}) {
      await running.stop();
      running = await start(Number(new URL(url).port), changedVars);
    },
    /** Throws if the store is left with a row that Cloudflare would have refused. */
    async stop() {
      await running.stop();
      try {
        checkRowSizes(dataDir);
      } finally {
        if (!options.dataDir) rmSync(dataDir, { recursive: true, force: true });
      }
    },
  };

  try {
    if (settings) await store.configure(settings);
    if (products) await store.stock(...products);
    return store;
  } catch (error) {
    await store.stop();
    throw new Error(`The store could not be set up: ${error}\n${logs.join("\n")}`, { cause: error });
  }
}

export type Store = Awaited<ReturnType<typeof startStore>>;
