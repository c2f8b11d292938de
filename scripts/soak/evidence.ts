import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "../../contracts/merchant/operation.ts";
import type { MerchantOrder, PlatformRevenue } from "../../contracts/merchant/orders.ts";
import type { CatalogVariant } from "../../contracts/merchant/products.ts";
import type { Variant } from "../../contracts/shopping/catalog.ts";
import { isErrorResponse } from "../../contracts/shopping/envelope.ts";
import type { Account } from "../../tests/support/fake-stripe/account.ts";
import type { TaxBooks } from "../../tests/support/fake-stripe/tax.ts";
import type { Agent, Merchant } from "./clients.ts";
import type { FakeShop } from "./flaky-shop.ts";
import type { Journal } from "./journal.ts";
import type { Heard } from "./receiver.ts";

/** What the outside world has on record. */
export interface Witnesses {
  journal: Journal;
  stripe: Pick<Account, "intents" | "refunds">;
  tax: Pick<TaxBooks, "transactions" | "entriesOf">;
  shop: Pick<FakeShop["shop"], "orders" | "products">;
  feed: { edition: number };
  /** The orders that had been confirmed when the backup began, and the store that it restored to. */
  backup: { confirmed: string[]; books: Books };
  openingStock: Map<string, number>;
  heard: { merchant: Heard; platforms: Heard[] };
}

/** What the store says, through its public API. */
export interface Books {
  orders: MerchantOrder[];
  variants: CatalogVariant[];
  revenue: PlatformRevenue[];
  discount: { uses: number; limit: number };
}

export type Evidence = Witnesses & Books & { indexed: Variant[] };

const IDS_A_LOOKUP = 100;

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

export async function readBooks(merchant: Merchant): Promise<Books> {
  const [discount] = await everyPage(merchant.listDiscounts);
  return {
    variants: (await everyPage(merchant.listProducts)).flatMap((product) => product.variants),
    orders: await everyPage(merchant.listOrders),
    revenue: await everyPage(merchant.listRevenue),
    discount: { uses: discount?.uses ?? 0, limit: discount?.use_limit ?? 0 },
  };
}

async function readIndex(agent: Agent, { variants }: Books): Promise<Variant[]> {
  const indexed: Variant[] = [];
  for (let start = 0; start < variants.length; start += IDS_A_LOOKUP) {
    const found = await agent.lookupCatalog({ ids: variants.slice(start, start + IDS_A_LOOKUP).map(({ id }) => id) });
    if (!isErrorResponse(found)) indexed.push(...found.products.flatMap((product) => product.variants));
  }
  return indexed;
}

async function isBusy(merchant: Merchant): Promise<boolean> {
  const { orders, updates } = (await merchant.getShop()).waiting;
  return orders + updates > 0 || (await merchant.listDeliveries({ limit: "1" })).items.length > 0;
}

/** Reads the books until they pass or `deadline` has come. Nothing prods the store: it has to recover by itself. */
export async function gatherEvidence(
  witnesses: Witnesses,
  { merchant, agent }: { merchant: Merchant; agent: Agent },
  passes: (evidence: Evidence) => boolean,
  deadline: number,
): Promise<Evidence> {
  for (;;) {
    // Reading many orders takes long, so it waits for the store's queues, and the last reading starts at the deadline.
    while (Date.now() < deadline && (await isBusy(merchant))) await sleep(250);
    const last = Date.now() >= deadline;
    const books = await readBooks(merchant);
    const evidence = { ...witnesses, ...books, indexed: await readIndex(agent, books) };
    if (last || passes(evidence)) return evidence;
    await sleep(1000);
  }
}
