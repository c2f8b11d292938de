import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { Response } from "miniflare";
import { type LocalStore, startLocalStore } from "../../src/cli/local-store.ts";
import { merchantClient } from "../../src/cli/merchant-client.ts";
import { type Books, readBooks } from "./evidence.ts";

const COMMAND = join(import.meta.dirname, "../../src/cli/main.ts");

/** Runs the merchant's own command. */
export async function tillhouse(
  command: "backup" | "restore",
  file: string,
  { url, token }: LocalStore,
  signal: AbortSignal,
): Promise<void> {
  const env = { ...process.env, TILLHOUSE_URL: url, TILLHOUSE_TOKEN: token };
  await promisify(execFile)(process.execPath, [COMMAND, command, file], { env, signal });
}

/** Restores into a new store that reaches nothing outside, so what it carries on with touches no witness. */
export async function restoredBooks(
  file: string,
  dataDir: string,
  vars: Record<string, string>,
  signal: AbortSignal,
): Promise<Books> {
  const worker = { outboundService: (): Response => new Response(null, { status: 503 }) };
  const store = await startLocalStore({ port: 0, dataDir, vars, worker, onLog: () => {} });
  try {
    await tillhouse("restore", file, store, signal);
    return await readBooks(merchantClient(store));
  } finally {
    await store.stop();
  }
}
