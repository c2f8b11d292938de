import { execFile } from "node:child_process";
import { globSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { promisify } from "node:util";
import { type LocalStore, startLocalStore } from "../../src/cli/local-store.ts";
import { awaitIndex, merchantClient } from "../../src/cli/merchant-client.ts";
import { variantId } from "./catalog.ts";

const CHANGES_A_CALL = 5000;

/** The store logs as it does when deployed. Nobody reads the lines. */
export function startStore(dataDir: string): Promise<LocalStore> {
  return startLocalStore({ port: 0, dataDir, onLog: () => undefined });
}

export function startFloor(dataDir: string, replyBytes: number): Promise<LocalStore> {
  const scriptPath = join(import.meta.dirname, "floor-worker.js");
  return startLocalStore({ port: 0, dataDir, scriptPath, vars: { REPLY_BYTES: String(replyBytes) } });
}

/** Runs `tillhouse import`, which ends once the products are searchable, and returns the seconds that it took. */
export async function importFile({ url, token }: LocalStore, file: string, variants: number): Promise<number> {
  const command = [join(import.meta.dirname, "../../src/cli/launch.js"), "import", file, "--replace", "--json"];
  const started = performance.now();
  const { stdout } = await promisify(execFile)(process.execPath, command, {
    env: { ...process.env, TILLHOUSE_URL: url, TILLHOUSE_TOKEN: token },
  });
  if (JSON.parse(stdout).variants !== variants)
    throw new Error(`The run does not count: the import said ${stdout.slice(0, 300)}`);
  return (performance.now() - started) / 1000;
}

/** A feed has no stock figures. With them, each purchase pays for reserving and selling. */
export async function stockUp(store: LocalStore, variants: number): Promise<void> {
  const merchant = merchantClient(store);
  for (let start = 0; start < variants; start += CHANGES_A_CALL) {
    const length = Math.min(CHANGES_A_CALL, variants - start);
    await merchant.changeVariants({
      variants: Array.from({ length }, (_, index) => ({ id: variantId(start + index), stock: 1_000_000 })),
    });
  }
  await awaitIndex(merchant, () => undefined);
}

/**
 * Fills a stopped store up to `total` orders by copying its first order and that order's checkout under new ids.
 * Those two rows are all that an order older than two days leaves, and buying them one by one would take minutes.
 */
export function copyOrders(dataDir: string, total: number): void {
  const file = globSync("state/**/*Ledger/*.sqlite", { cwd: dataDir }).find(
    (path) => !path.endsWith("metadata.sqlite"),
  );
  if (!file) throw new Error(`No ledger was found under ${dataDir}.`);
  using ledger = new DatabaseSync(join(dataDir, file));
  ledger.exec(`
    PRAGMA synchronous = OFF;
    PRAGMA journal_mode = MEMORY;
    BEGIN;
    CREATE TEMP TABLE model AS SELECT o.id, o.status, o.platform, o.data, b.id AS checkout_id, b.data AS checkout
      FROM orders AS o JOIN baskets AS b ON b.id = o.data ->> 'checkout_id' ORDER BY number LIMIT 1;
    CREATE TEMP TABLE copies AS WITH RECURSIVE counter (number) AS (
      SELECT max(number) + 1 FROM orders UNION ALL SELECT number + 1 FROM counter WHERE number < 1000 + ${total}
    ) SELECT number, printf('%06d', number) || lower(hex(randomblob(16))) AS tail FROM counter;
    INSERT INTO orders SELECT number, 'ord_' || tail, status, platform, lower(hex(randomblob(4))) || '@example.com',
      replace(replace(data, id, 'ord_' || tail), checkout_id, 'chk_' || tail) FROM copies, model;
    INSERT INTO baskets SELECT 'chk_' || tail, NULL,
      replace(replace(checkout, id, 'ord_' || tail), checkout_id, 'chk_' || tail) FROM copies, model;
    COMMIT;
    PRAGMA journal_mode = WAL;
  `);
}
