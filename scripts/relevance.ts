import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { openCatalog } from "../src/catalog-formats/open-catalog.ts";
import { diskFile, diskStorage } from "../src/cli/disk-storage.ts";
import { type LocalStore, startLocalStore } from "../src/cli/local-store.ts";
import { merchantClient } from "../src/cli/merchant-client.ts";
import { uploadCatalog } from "../src/cli/upload.ts";
import { connect, unwrap } from "../src/client/index.ts";
import { build } from "./build.ts";
import { type Find, failureOf, ndcg, readCases, readJudgedQueries } from "./relevance/measures.ts";

const LEAST_NDCG = 0.65;
const LEAST_SHARE_OF_CASES = 0.9;

const shared = resolve(process.env.TILLHOUSE_SHARED ?? "../shared");
const CASE_FILES = {
  Cases: join(shared, "search/cases.tsv"),
  "Further cases": join(import.meta.dirname, "relevance/further-cases.tsv"),
};

/** Makes the file the store's whole catalog. The search settings stay at their defaults, whatever its language. */
async function importCatalog(store: LocalStore, file: string): Promise<void> {
  using storage = diskStorage();
  const catalog = await openCatalog(await diskFile(join(shared, file)), { storage });
  const currency = catalog.currency ?? "USD";
  await uploadCatalog(merchantClient(store), { currency, replace: true }, catalog.products(currency));
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

async function ranksWell(store: LocalStore, find: Find): Promise<boolean> {
  await importCatalog(store, "search/products.csv");
  const scores: number[] = [];
  for (const query of readJudgedQueries(join(shared, "search"))) scores.push(await ndcg(query, find));
  const half = (parity: number): string => mean(scores.filter((_, index) => index % 2 === parity)).toFixed(3);
  console.log(`nDCG@10: ${mean(scores).toFixed(3)} on ${scores.length} queries (at least ${LEAST_NDCG})`);
  console.log(`  ${half(0)} on the half that weights are chosen on, ${half(1)} on the other`);
  return mean(scores) >= LEAST_NDCG;
}

async function casesHold(store: LocalStore, find: Find, name: string, file: string): Promise<boolean> {
  const cases = readCases(file);
  const failures: string[] = [];
  for (const [catalog, own] of Map.groupBy(cases, ({ catalog }) => catalog)) {
    await importCatalog(store, catalog);
    for (const one of own) {
      const failure = await failureOf(one, find);
      if (failure) failures.push(`  ${catalog}, ${failure}`);
    }
  }
  const held = cases.length - failures.length;
  const percent = Math.floor((100 * held) / cases.length);
  console.log(
    [`${name}: ${held} of ${cases.length}, ${percent}% (at least ${100 * LEAST_SHARE_OF_CASES}%)`, ...failures].join(
      "\n",
    ),
  );
  return held / cases.length >= LEAST_SHARE_OF_CASES;
}

if (!existsSync(CASE_FILES.Cases)) {
  console.error(`There are no labelled queries in ${shared}. Set TILLHOUSE_SHARED to the folder that holds search/.`);
  process.exit(1);
}
await build();
const dataDir = mkdtempSync(join(tmpdir(), "tillhouse-relevance-"));
const store = await startLocalStore({ port: 0, dataDir, loopbackOnly: true, onLog: () => undefined });
try {
  const agent = await connect(store.url, { profile: `${store.url}/sandbox/agents/2026-08-25.json` });
  const find: Find = async (request) => unwrap(await agent.searchCatalog(request)).products;
  const passed = [await ranksWell(store, find)];
  for (const [name, file] of Object.entries(CASE_FILES)) passed.push(await casesHold(store, find, name, file));
  if (passed.includes(false)) process.exitCode = 1;
} finally {
  await store.stop();
  rmSync(dataDir, { recursive: true, force: true });
}
