import { rm } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { UCP_VERSION } from "../../contracts/shopping/capabilities.ts";
import type { LocalStore } from "../../src/cli/local-store.ts";
import { seeded, variantId, writeCatalog } from "./catalog.ts";
import { type Figures, figuresOf, load, type Measurement } from "./load.ts";
import type { Platform } from "./platform.ts";
import type { Rounds } from "./report.ts";
import {
  create,
  createElsewhere,
  createOverMcp,
  createRequest,
  createSigned,
  purchase,
  type Shopper,
  search,
} from "./scenarios.ts";
import { copyOrders, importFile, startFloor, startStore, stockUp } from "./stores.ts";

export interface Plan {
  rounds: number;
  seconds: number;
  /** Variants, and orders, in the smaller store. The larger has ten times as many. */
  size: number;
  folder: string;
  platform: Platform;
  /** Takes whatever must be stopped at the end. */
  cleanup: AsyncDisposableStack;
  progress(step: string): void;
}

interface Shop {
  store: LocalStore;
  shopper: Shopper;
}

async function running(plan: Plan, starting: Promise<LocalStore>): Promise<LocalStore> {
  return plan.cleanup.adopt(await starting, (store) => store.stop());
}

/** The clock stops only when every order's webhook has arrived. */
async function buy(
  { platform }: Plan,
  { store, shopper }: Shop,
  until: Promise<unknown>,
  connections?: number,
): Promise<Measurement> {
  let expected = platform.delivered();
  const steps = purchase(shopper, () => expected++);
  const measured = await load(store.url, steps, until, connections);
  const ended = performance.now();
  await platform.awaitWebhooks(expected);
  return { ...measured, seconds: measured.seconds + (performance.now() - ended) / 1000 };
}

/** Times imports into fresh stores. The last round's stores stay on disk. */
async function timeImports(plan: Plan, sizes: Record<string, number>): Promise<Rounds["import_seconds"]> {
  const seconds: Rounds["import_seconds"] = {};
  for (let round = 1; round <= plan.rounds; round++) {
    for (const [name, size] of Object.entries(sizes)) {
      plan.progress(`round ${round}: importing ${size} variants`);
      const [dataDir, file] = [join(plan.folder, `store-${size}`), join(plan.folder, `${size}.tsv`)];
      if (round === 1) await writeCatalog(file, size);
      await rm(dataDir, { recursive: true, force: true });
      const store = await running(plan, startStore(dataDir));
      await fetch(`${store.url}/health`);
      seconds[name] = [...(seconds[name] ?? []), await importFile(store, file, size)];
      await store.stop();
    }
  }
  return seconds;
}

/** Starts the store that `timeImports` left on disk. */
async function reopen(plan: Plan, size: number): Promise<Shop> {
  const random = seeded(size);
  const items = (): string[] => [1, 2, 3].map(() => variantId(Math.floor(random() * size)));
  const shopper = { profileUrl: plan.platform.profileUrl(UCP_VERSION), items, code: "WELCOME10" };
  return { store: await running(plan, startStore(join(plan.folder, `store-${size}`))), shopper };
}

async function openShop(plan: Plan, size: number): Promise<Shop> {
  plan.progress(`filling a store with ${size} orders`);
  const dataDir = join(plan.folder, `store-${size}`);
  const { store, shopper } = await reopen(plan, size);
  await stockUp(store, size);
  await buy(plan, { store, shopper }, sleep(1000), 1);
  await store.stop();
  copyOrders(dataDir, size);
  return { store: await running(plan, startStore(dataDir)), shopper };
}

async function replySize({ store, shopper }: Shop): Promise<number> {
  const { path, ...request } = createRequest(shopper);
  return (await (await fetch(store.url + path, request)).arrayBuffer()).byteLength;
}

async function createDuringImport(plan: Plan, { store, shopper }: Shop): Promise<Figures> {
  plan.progress("buying during an import that changes every price");
  const repriced = join(plan.folder, "repriced.tsv");
  await writeCatalog(repriced, 10 * plan.size, 1);
  return figuresOf(await load(store.url, create(shopper), importFile(store, repriced, 10 * plan.size), 2));
}

export async function runSuite(plan: Plan): Promise<Rounds> {
  const import_seconds = await timeImports(plan, { import: plan.size, import_10x: 10 * plan.size });
  const [small, large] = [await openShop(plan, plan.size), await openShop(plan, 10 * plan.size)];
  const floor = await running(plan, startFloor(join(plan.folder, "floor"), await replySize(small)));
  const { shopper, store } = small;
  let bestRate = 0;
  const scenarios: Record<string, (ms: number) => Promise<Measurement>> = {
    create: (ms) => load(store.url, create(shopper), sleep(ms)),
    floor: (ms) => load(floor.url, createElsewhere(shopper), sleep(ms)),
    purchase: (ms) => buy(plan, small, sleep(ms)),
    purchase_10x: (ms) => buy(plan, large, sleep(ms)),
    search: (ms) => load(store.url, search(shopper), sleep(ms)),
    search_10x: (ms) => load(large.store.url, search(shopper), sleep(ms)),
    create_signed: async (ms) =>
      load(store.url, await createSigned(shopper, store.url, plan.platform.key, (bestRate * ms) / 1000), sleep(ms)),
    create_mcp: (ms) => load(store.url, createOverMcp(shopper), sleep(ms)),
  };
  const loads: Rounds["loads"] = {};
  for (let round = 0; round <= plan.rounds; round++) {
    plan.progress(round === 0 ? "warming up" : `round ${round}: load`);
    for (const [name, scenario] of Object.entries(scenarios)) {
      const figures = figuresOf(await scenario(plan.seconds * (round === 0 ? 2000 : 1000)));
      bestRate = Math.max(bestRate, figures.rate);
      if (round > 0) loads[name] = [...(loads[name] ?? []), figures];
    }
  }
  loads.create_during_import = [await createDuringImport(plan, large)];
  return { loads, import_seconds };
}

/** Only what `import_pause` and `import_at_10x` need, once, in stores with no orders. */
export async function runImports(plan: Plan): Promise<Rounds> {
  const import_seconds = await timeImports({ ...plan, rounds: 1 }, { import: plan.size, import_10x: 10 * plan.size });
  const [small, large] = [await reopen(plan, plan.size), await reopen(plan, 10 * plan.size)];
  const quiet = ({ store, shopper }: Shop): Promise<Measurement> =>
    load(store.url, create(shopper), sleep(plan.seconds * 1000));
  for (const warming of [large, small]) await quiet(warming);
  const loads = {
    create: [figuresOf(await quiet(small))],
    create_during_import: [await createDuringImport(plan, large)],
  };
  return { loads, import_seconds };
}
