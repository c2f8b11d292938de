import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { merchantContract } from "../../contracts/merchant/contract.ts";
import { shoppingContract } from "../../contracts/shopping/contract.ts";
import { type LocalStore, startLocalStore } from "../../src/cli/local-store.ts";
import { TaxBooks } from "../../tests/support/fake-stripe/tax.ts";
import { startFakeStripe } from "../../tests/support/fake-stripe.ts";
import { CHECKS } from "./audit.ts";
import { restoredBooks, tillhouse } from "./backup.ts";
import { chanceOf } from "./chance.ts";
import { type Connection, clientOf } from "./clients.ts";
import { type Evidence, gatherEvidence } from "./evidence.ts";
import { faultyWorker } from "./faulty-worker.ts";
import { startFeed } from "./feed.ts";
import { sendShopWebhooks, shopFaults, staffOf, startShop } from "./flaky-shop.ts";
import { PAYMENT_TIMEOUT_MS, stripeFaults } from "./flaky-stripe.ts";
import { Journal } from "./journal.ts";
import { feedStock, openStore } from "./opening.ts";
import { purchase, type Scene } from "./purchase.ts";
import { type Receiver, startFlakyReceiver } from "./receiver.ts";
import { scratchFolder } from "./scratch.ts";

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
/** Payments go before all that follows from them, so agents pause while the store owes this many orders to anybody. */
const MOST_OWED = 400;
const PAUSE_MS = 2000;
const PROGRESS_MS = 30_000;

export async function soak(plan: Plan): Promise<{ evidence: Evidence; tally: Map<string, number> }> {
  await using cleanUp = new AsyncDisposableStack();
  const folder = cleanUp.adopt(scratchFolder(plan.purchases), (path) => rmSync(path, { recursive: true }));
  const journal = new Journal();
  const stripe = cleanUp.adopt(await startFakeStripe(), (fake) => fake.stop());
  const tax = new TaxBooks();
  stripe.account.tax = tax;
  const woo = cleanUp.adopt(await startShop(), (fake) => fake.stop());
  const feed = cleanUp.adopt(await startFeed((row) => feedStock(row, plan.purchases)), (server) => server.stop());
  const receive = async (name: string): Promise<Receiver> =>
    cleanUp.adopt(await startFlakyReceiver(chanceOf(plan.seed, name), journal), (receiver) => receiver.stop());
  const office = await receive("merchant");
  const platforms = [await receive("first platform"), await receive("second platform")];

  const faulty = await faultyWorker(folder);
  const vars = { TILLHOUSE_MODE: "live", ...stripe.vars, PAYMENT_TIMEOUT_MS: String(PAYMENT_TIMEOUT_MS) };
  const start = (port: number): Promise<LocalStore> =>
    startLocalStore({
      ...faulty,
      port,
      dataDir: join(folder, "data"),
      vars,
      onLog(line) {
        if (line.includes("injected_index_failure")) journal.count("D1 failures");
        else if (/"feed_fetched".*"imported"/.test(line)) journal.count("feed imports");
      },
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
  const opening = await openStore(merchant, { stripe, woo, feedUrl: feed.url }, urls, plan.purchases);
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

  function owed(): number {
    const told = platforms.reduce((orders, { heard }) => orders + heard.size, 0);
    const inShop = woo.shop.orders.length + (journal.tally.get("orders canceled") ?? 0);
    const taxDue = journal.acknowledged.size + journal.promisedRefunds.size - tax.transactions.size;
    return Math.max(taxDue, journal.acknowledged.size - Math.min(told, office.heard.size, inShop));
  }

  const began = Date.now();
  let shown = 0;
  function report(what: string): void {
    const seconds = Math.round((Date.now() - began) / 1000);
    const memory = Math.round(process.memoryUsage.rss() / 1e6);
    const counts = `${journal.acknowledged.size} of ${plan.purchases} purchases, ${kills} of ${plan.kills} kills`;
    const wrong = journal.wrongReplies.length;
    for (const reply of journal.wrongReplies.slice(shown)) console.log(`Wrong: ${reply}`);
    shown = wrong;
    console.log(`${seconds} s: ${what}. ${counts}, ${Math.max(0, owed())} owed, ${wrong} wrong, ${memory} MB`);
  }
  cleanUp.use(setInterval(() => report("Running"), PROGRESS_MS));

  const soldOut = new Map<string, number>();
  async function buy(index: number): Promise<void> {
    const items = [...opening.stock.keys()];
    const agent = agentOf(index);
    const scene = { ...connection, agent, merchant, stripe, shop: woo.shop, items, soldOut, aside: track };
    while (unfinished()) {
      await track(purchase({ ...scene, chance: chanceOf(plan.seed, `purchase ${begun++}`) }));
      for (const until = Date.now() + PAUSE_MS; owed() > MOST_OWED && Date.now() < until; ) await sleep(50);
    }
  }

  const file = join(folder, "backup.jsonl");
  const backup: Evidence["backup"] = {
    confirmed: [],
    books: { orders: [], variants: [], revenue: [], discount: { uses: 0, limit: 0 } },
  };
  let restoring: Promise<unknown> | undefined;
  async function backUp(): Promise<void> {
    report("Backing up");
    backup.confirmed = [...journal.acknowledged.values()].map(({ orderId }) => orderId);
    await tillhouse("backup", file, store, over.signal);
    journal.tally.set("purchases during the backup", journal.acknowledged.size - backup.confirmed.length);
    journal.tally.set("backup, MB", Math.round(statSync(file).size / 1e6));
    report("Backed up");
    restoring = restoredBooks(file, join(folder, "restored"), vars, over.signal).then(
      (books) => {
        backup.books = books;
        report("Restored");
      },
      (error) => journal.wrongReplies.push(`The restore failed. ${error}`),
    );
  }

  /**
   * Between two kills D1 is in turn sound, flaky and down, and the kill comes in the middle of one of these. A new
   * feed comes just before each kill. The backup is taken in the middle round, whose kill waits for it.
   */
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
      const from = journal.acknowledged.size;
      const share = (plan.purchases - from) / (plan.kills + 1 - round);
      let backingUp: Promise<unknown> | undefined;
      for (const [step, rate] of rates.entries()) {
        await failIndex(rate);
        const due = from + (share * (step + 1)) / rates.length;
        while (!stopped() && journal.acknowledged.size < due) await sleep(20);
        if (round === Math.floor(plan.kills / 2)) backingUp ??= track(backUp());
      }
      await backingUp;
      if (round === plan.kills || stopped()) break;
      feed.edition += 1;
      await merchant.fetchFeed({});
      await sleep(chance.between(0, 600));
      await store.stop();
      journal.count("kills");
      kills += 1;
      store = await start(Number(new URL(store.url).port));
      report("Killed");
    }
    await failIndex(0);
  }

  sendShopWebhooks(woo, connection).catch((error) => over.signal.aborted || journal.wrongReplies.push(String(error)));
  stripe.intercept = stripeFaults(chanceOf(plan.seed, "stripe"), connection);
  woo.intercept = shopFaults(woo, chanceOf(plan.seed, "shop"), connection);
  await Promise.all([wreak(), ...Array.from({ length: plan.agents }, (_, index) => buy(index))]);
  stripe.intercept = undefined;
  woo.intercept = staffOf(woo);
  report("The faults have stopped");
  const deadline = Date.now() + RECOVERY_MS;
  while (underWay.size > 0 && Date.now() < deadline) await sleep(100);
  if (underWay.size > 0) journal.wrongReplies.push(`${underWay.size} payments or searches never ended.`);
  await restoring;
  over.signal.throwIfAborted();

  const heard = { merchant: office.heard, platforms: platforms.map((receiver) => receiver.heard) };
  const evidence = await gatherEvidence(
    { journal, stripe: stripe.account, tax, shop: woo.shop, feed, backup, openingStock: opening.stock, heard },
    { merchant, agent: agentOf(0) },
    (found) => {
      // No waiting undoes a wrong reply.
      const open = Object.entries(CHECKS).filter(([, check]) => check(found).length > 0);
      if (open.length > 0) report(`Not yet so: ${open.map(([name]) => name).join("; ")}`);
      return open.length === 0 || journal.wrongReplies.length > 0;
    },
    deadline,
  );
  report("Checked");
  journal.tally
    .set("purchases acknowledged", journal.acknowledged.size)
    .set("orders", evidence.orders.length)
    .set("orders in the shop", woo.shop.orders.length)
    .set("orders in the backup", backup.books.orders.length)
    .set("tax transactions and reversals", tax.transactions.size);
  return { evidence, tally: journal.tally };
}
