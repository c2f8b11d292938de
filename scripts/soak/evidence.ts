import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "../../contracts/merchant/operation.ts";
import type { MerchantOrder } from "../../contracts/merchant/orders.ts";
import type { CatalogVariant } from "../../contracts/merchant/products.ts";
import type { Variant } from "../../contracts/shopping/catalog.ts";
import { isErrorResponse } from "../../contracts/shopping/envelope.ts";
import type { Account } from "../../tests/support/fake-stripe/account.ts";
import type { Agent, Merchant } from "./clients.ts";
import type { Journal } from "./journal.ts";
import type { Heard } from "./receiver.ts";

/** What the outside world has on record. */
export interface Witnesses {
  journal: Journal;
  stripe: Pick<Account, "intents" | "refunds">;
  openingStock: Map<string, number>;
  heard: { merchant: Heard; platforms: Heard[] };
}

/** What the store says, through its public API. */
interface Books {
  orders: MerchantOrder[];
  variants: CatalogVariant[];
  indexed: Variant[];
  discount: { uses: number; limit: number };
}

export type Evidence = Witnesses & Books;

async function everyPage<T>(list: (query: { cursor?: string; limit: string }) => Promise<Page<T>>): Promise<T[]> {
  const items: T[] = [];
  let cursor: string | undefined;
  do {
    const page = await list({ cursor, limit: "100" });
    items.push(...page.items);
    cursor = page.next_cursor;
  } while (cursor);
  return items;
}

async function readBooks(merchant: Merchant, agent: Agent): Promise<Books> {
  const variants = (await everyPage(merchant.listProducts)).flatMap((product) => product.variants);
  const found = await agent.lookupCatalog({ ids: variants.map(({ id }) => id) });
  const [discount] = await everyPage(merchant.listDiscounts);
  return {
    orders: await everyPage(merchant.listOrders),
    variants,
    indexed: isErrorResponse(found) ? [] : found.products.flatMap((product) => product.variants),
    discount: { uses: discount?.uses ?? 0, limit: discount?.use_limit ?? 0 },
  };
}

/** Reads the books until they pass or `patienceMs` is up. Nothing prods the store: it has to recover by itself. */
export async function gatherEvidence(
  witnesses: Witnesses,
  { merchant, agent }: { merchant: Merchant; agent: Agent },
  passes: (evidence: Evidence) => boolean,
  patienceMs: number,
): Promise<Evidence> {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    const evidence = { ...witnesses, ...(await readBooks(merchant, agent)) };
    if (passes(evidence) || Date.now() > deadline) return evidence;
    await sleep(1000);
  }
}
