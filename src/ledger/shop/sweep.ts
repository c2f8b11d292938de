import type { ShopSync } from "../../../contracts/merchant/shop/connection.ts";
import { sum } from "../../commerce/money.ts";
import { DAY, MINUTE } from "../../commerce/time.ts";
import { type Connector, isFailure, type ShopResult } from "../../shops/connector.ts";
import { type ShopLink, WEBHOOK_PATH } from "../../shops/link.ts";
import { applyUpdate } from "../catalog/updates.ts";
import type { LedgerContext } from "../context.ts";
import { readMeta, transact, writeMeta } from "../storage.ts";
import { getSettings } from "../store/settings.ts";
import { applyPage, askAboutUnseen, foreignProducts } from "./catalog-pages.ts";
import { adoptFacts, currencyClash, noteCurrency } from "./facts.ts";
import { linkOf, queueNotices, readShopOrder, writeLink } from "./records.ts";

/** Covers a shop whose clock is behind, or that stamps a change some time before it can be read. */
const OVERLAP = 10 * MINUTE;
const MAX_WARNINGS = 20;

interface Sweep extends Omit<ShopSync, "started_at" | "finished_at"> {
  started_at: number;
  finished_at?: number;
  phase: "check" | "catalog" | "orders";
  cursor?: string | undefined;
}

/** Stored after every page, so that a sweep goes on where it was after a restart. */
export interface SyncState {
  /** Everything that changed before this has been read. */
  read_until: number;
  last?: Sweep | undefined;
  last_full_at?: number | undefined;
  running?: Sweep | undefined;
  asked?: "changes" | "full" | undefined;
  /** Hide what the shop lacks, once its whole catalog has been read. */
  replace?: boolean | undefined;
  failures: number;
  retry_at?: number | undefined;
  last_webhook_at?: number | undefined;
}

export function syncStateOf(ledger: LedgerContext): SyncState {
  return readMeta<SyncState>(ledger, "shop_sync") ?? { read_until: 0, failures: 0 };
}

export function amendSync(ledger: LedgerContext, change: Partial<SyncState>): void {
  writeMeta(ledger, "shop_sync", { ...syncStateOf(ledger), ...change });
}

export function webhookUrl(ledger: LedgerContext, { origin }: Pick<ShopLink, "origin">): string {
  return (getSettings(ledger).public_url ?? origin) + WEBHOOK_PATH;
}

export function startSweep(ledger: LedgerContext): Sweep {
  const { asked, last_full_at = 0 } = syncStateOf(ledger);
  const started_at = Date.now();
  const full = asked === "full" || started_at - last_full_at > DAY;
  const running: Sweep = { started_at, full, phase: "check", products: 0, variants: 0, warnings: [] };
  amendSync(ledger, { running, asked: undefined });
  return running;
}

function finish(ledger: LedgerContext, sweep: Sweep): void {
  const { started_at, full, products } = sweep;
  if (full) askAboutUnseen(ledger, started_at);
  if (full && products > 0 && syncStateOf(ledger).replace) {
    applyUpdate(ledger, { as_of: Date.now(), removed: foreignProducts(ledger) });
    amendSync(ledger, { replace: undefined });
  }
  const last = { ...sweep, finished_at: Date.now() };
  amendSync(ledger, { running: undefined, last, read_until: started_at, ...(full && { last_full_at: started_at }) });
}

/** Asks the shop for the sweep's next piece, and resolves to what records it. */
async function fetchStep(
  ledger: LedgerContext,
  connector: Connector,
  link: ShopLink,
  sweep: Sweep,
): ShopResult<{ record(): void }> {
  const { cursor, full } = sweep;
  const since = syncStateOf(ledger).read_until - OVERLAP;
  const goOn = (change: Partial<Sweep>): void => amendSync(ledger, { running: { ...sweep, ...change } });
  if (sweep.phase === "check") {
    const facts = await connector.check();
    if (isFailure(facts)) return facts;
    if (linkOf(ledger)?.id === link.id) noteCurrency(ledger, facts);
    const clash = currencyClash(ledger, facts);
    if (clash) return clash;
    const fault = full ? await connector.subscribe?.(webhookUrl(ledger, link)) : undefined;
    // A sweep needs no webhooks, so it goes on without them.
    const warnings = fault && isFailure(fault) ? [`The webhooks could not be renewed. ${fault.message}`] : [];
    return {
      record() {
        const changed = JSON.stringify(facts) !== JSON.stringify(link.facts);
        if (changed) writeLink(ledger, { ...link, facts });
        adoptFacts(ledger, facts);
        goOn({ phase: connector.catalog ? "catalog" : "orders", warnings, full: full || changed });
      },
    };
  }
  if (sweep.phase === "catalog" && connector.catalog) {
    const readAt = Date.now();
    const page = await connector.catalog.list({ since: full ? undefined : since, cursor });
    if (isFailure(page)) return page;
    return {
      record: () =>
        goOn({
          warnings: [...new Set([...sweep.warnings, ...applyPage(ledger, page, readAt)])].slice(0, MAX_WARNINGS),
          products: sweep.products + page.products.length,
          variants: sweep.variants + sum(page.products.map(({ product }) => product.variants.length)),
          phase: page.next === undefined ? "orders" : "catalog",
          cursor: page.next,
        }),
    };
  }
  const referenceOf = (id: string): string | undefined => readShopOrder(ledger, "order_id", id)?.reference;
  const changed = (await connector.orders?.changed?.({ since, cursor, referenceOf })) ?? {
    orders: [],
    next: undefined,
  };
  if (isFailure(changed)) return changed;
  return {
    record() {
      const own = changed.orders.filter((reference) => readShopOrder(ledger, "reference", reference));
      queueNotices(ledger, "order", own);
      if (changed.next === undefined) finish(ledger, sweep);
      else goOn({ cursor: changed.next });
    },
  };
}

export async function advanceSweep(
  ledger: LedgerContext,
  connector: Connector,
  link: ShopLink,
  sweep: Sweep,
): ShopResult<{ done: true }> {
  const step = await fetchStep(ledger, connector, link, sweep);
  if (isFailure(step)) return step;
  // The merchant may have connected again, or disconnected, while the request was out.
  if (linkOf(ledger)?.id === link.id) transact(ledger, step.record);
  return { done: true };
}
