import type { LedgerContext } from "../context.ts";

/**
 * Cloudflare lets the ledger wait on six connections, and queues the seventh while its time-out runs. So requests
 * queue here instead, before any clock starts. Each rank, with those below it, may hold `ceiling` connections, which
 * keeps one free for the ranks above however many calls hang.
 */
const RANKS = [
  /** A payment that somebody is waiting for. */
  { name: "payment", ceiling: 6 },
  /** Refunds, payments being recovered, and the merchant's own systems. */
  { name: "merchant", ceiling: 5 },
  { name: "platform", ceiling: 4 },
  /** What has failed before. Anybody can name a dead receiver, so platforms' retries come last. */
  { name: "merchant_retry", ceiling: 3 },
  { name: "platform_retry", ceiling: 2 },
] as const;

export type Rank = (typeof RANKS)[number]["name"];

type Pool = { name: Rank; ceiling: number; open: number; waiting: (() => void)[] }[];

const pools = new WeakMap<LedgerContext, Pool>();

function hasRoom(pool: Pool, rank: number): boolean {
  let open = 0;
  return pool
    .toReversed()
    .map((level) => {
      open += level.open;
      return open < level.ceiling;
    })
    .slice(pool.length - 1 - rank)
    .every(Boolean);
}

function admit(pool: Pool): void {
  for (const [rank, level] of pool.entries()) {
    while (level.waiting.length > 0 && hasRoom(pool, rank)) {
      level.open += 1;
      level.waiting.shift()?.();
    }
  }
}

/** Runs `work` once a connection is free. It must make one request at a time, and must not ask for a second turn. */
export async function withConnection<T>(ledger: LedgerContext, rank: Rank, work: () => Promise<T>): Promise<T> {
  const pool = pools.get(ledger) ?? RANKS.map((level) => ({ ...level, open: 0, waiting: [] }));
  pools.set(ledger, pool);
  const level = pool.find(({ name }) => name === rank);
  if (!level) throw new RangeError("No such rank.");
  await new Promise<void>((start) => {
    level.waiting.push(start);
    admit(pool);
  });
  try {
    return await work();
  } finally {
    level.open -= 1;
    admit(pool);
  }
}
