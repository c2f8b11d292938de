import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { merchantContract } from "../../contracts/merchant/contract.ts";
import { shoppingContract } from "../../contracts/shopping/contract.ts";
import { type LocalStore, startLocalStore } from "../../src/cli/local-store.ts";
import { startFakeStripe } from "../../tests/support/fake-stripe.ts";
import { CHECKS } from "./audit.ts";
import { chanceOf } from "./chance.ts";
import { type Connection, clientOf } from "./clients.ts";
import { type Evidence, gatherEvidence } from "./evidence.ts";
import { bundleFaultyWorker } from "./faulty-worker.ts";
import { PAYMENT_TIMEOUT_MS, stripeFaults } from "./flaky-stripe.ts";
import { Journal } from "./journal.ts";
import { purchase, type Scene } from "./purchase.ts";
import { type Receiver, startFlakyReceiver } from "./receiver.ts";
import { openShop } from "./shop.ts";

export interface Plan {
  seed: number;
  purchases: number;
  kills: number;
  agents: number;
  minutes: number;
}

/** How long the store has to put itself right once the faults have stopped. */
const RECOVERY_MS = 120_000;
const MOST_WRONG_REPLIES = 100;

export async function soak(plan: Plan): Promise<{ evidence: Evidence; tally: Map<string, number> }> {
  await using cleanUp = new AsyncDisposableStack();
  const folder = cleanUp.adopt(mkdtempSync(join(tmpdir(), "tillhouse-soak-")), (path) =>
    rmSync(path, { recursive: true }),
  );
  const journal = new Journal();
  const stripe = cleanUp.adopt(await startFakeStripe(), (fake) => fake.stop());
  const receive = async (name: string): Promise<Receiver> =>
    cleanUp.adopt(await startFlakyReceiver(chanceOf(plan.seed, name), journal), (receiver) => receiver.stop());
  const office = await receive("merchant");
  const platforms = [await receive("first platform"), await receive("second platform")];

  const scriptPath = await bundleFaultyWorker(folder);
  const start = (port: number): Promise<LocalStore> =>
    startLocalStore({
      port,
      scriptPath,
      dataDir: join(folder, "data"),
      loopbackOnly: true,
      vars: { TILLHOUSE_MODE: "live", ...stripe.vars, PAYMENT_TIMEOUT_MS: String(PAYMENT_TIMEOUT_MS) },
      onLog: (line) => line.includes("injected_index_failure") && journal.count("D1 failures"),
    });
  let store = await start(0);
  cleanUp.defer(() => store.stop());

  const over = cleanUp.adopt(new AbortController(), (controller) => controller.abort());
  const limit = setTimeout(
    () => over.abort(new Error(`The run took over ${plan.minutes} minutes.`)),
    plan.minutes * 60_000,
  );
  cleanUp.defer(() => clearTimeout(limit));
  const connection: Connection = { url: store.url, journal, signal: over.signal };
  const merchant = clientOf(merchantContract, { authorization: `Bearer ${store.token}` }, connection);
  const urls = { merchant: office.url, platforms: platforms.map(({ url }) => url) };
  const opening = await openShop(merchant, stripe, urls, plan.purchases);
  const agentOf = (index: number): Scene["agent"] =>
    clientOf(shoppingContract, opening.platforms[index % platforms.length] ?? {}, connection);

  const underWay = new Set<Promise<unknown>>();
  function track(step: Promise<void>): Promise<unknown> {
    const tracked = step
      .catch((error) => journal.wrongReplies.push(String(error)))
      .finally(() => underWay.delete(tracked));
    underWay.add(tracked);
    return tracked;
  }
  const stopped = (): boolean => over.signal.aborted || journal.wrongReplies.length >= MOST_WRONG_REPLIES;
  let begun = 0;
  let kills = 0;
  const unfinished = (): boolean => !stopped() && (journal.acknowledged.size < plan.purchases || kills < plan.kills);

  async function shop(index: number): Promise<void> {
    const scene = { ...connection, agent: agentOf(index), merchant, stripe, aside: track };
    while (unfinished()) await track(purchase({ ...scene, chance: chanceOf(plan.seed, `purchase ${begun++}`) }));
  }

  /** Between two kills D1 is in turn sound, flaky and down, and the kill comes in the middle of one of these. */
  async function wreak(): Promise<void> {
    const chance = chanceOf(plan.seed, "faults");
    const failIndex = (rate: number): Promise<Response> =>
      fetch(`${store.url}/faults/index?rate=${rate}`, { method: "POST" });
    for (let round = 0; round <= plan.kills; round++) {
      const rates = chance.pick<number[]>([
        [0, 0.5, 1],
        [1, 0, 0.5],
        [0.5, 1, 0],
      ]);
      for (const [step, rate] of rates.entries()) {
        await failIndex(rate);
        const due = (plan.purchases * (round + (step + 1) / rates.length)) / (plan.kills + 1);
        while (!stopped() && journal.acknowledged.size < due) await sleep(20);
      }
      if (round === plan.kills || stopped()) break;
      await store.stop();
      journal.count("kills");
      store = await start(Number(new URL(store.url).port));
      console.log(`Kill ${++kills} of ${plan.kills}, after ${journal.acknowledged.size} purchases`);
    }
    await failIndex(0);
  }

  stripe.intercept = stripeFaults(chanceOf(plan.seed, "stripe"), connection);
  await Promise.all([wreak(), ...Array.from({ length: plan.agents }, (_, index) => shop(index))]);
  stripe.intercept = undefined;
  const deadline = Date.now() + RECOVERY_MS;
  while (underWay.size > 0 && Date.now() < deadline) await sleep(100);
  if (underWay.size > 0) journal.wrongReplies.push(`${underWay.size} payments or searches never ended.`);
  over.signal.throwIfAborted();

  const heard = { merchant: office.heard, platforms: platforms.map((receiver) => receiver.heard) };
  const evidence = await gatherEvidence(
    { journal, stripe: stripe.account, openingStock: opening.stock, heard },
    { merchant, agent: agentOf(0) },
    (found) => Object.values(CHECKS).every((check) => check(found).length === 0),
    deadline - Date.now(),
  );
  journal.tally.set("purchases acknowledged", journal.acknowledged.size).set("orders", evidence.orders.length);
  return { evidence, tally: journal.tally };
}
