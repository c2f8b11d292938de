import type { LRUCache } from "lru-cache";
import type { Discount } from "../../contracts/merchant/discounts.ts";
import type { Settings } from "../../contracts/merchant/settings.ts";
import type { PaymentHandlers } from "../../contracts/shopping/envelope.ts";
import type { Tally } from "../commerce/insights/tally.ts";
import type { Env } from "../env.ts";
import type { Processor } from "../payments/processor.ts";
import type { SigningKey } from "../protocol/store-config.ts";
import type { ShopLink } from "../shops/link.ts";

/** The settings, and what follows from them. */
export interface Store {
  revision: string;
  sandbox: boolean;
  settings: Settings;
  processors: Processor[];
  paymentHandlers: PaymentHandlers;
  hostedPayment: boolean;
  shop: ShopLink | undefined;
  /** The shop prices baskets, unless the merchant has chosen the store's tables. */
  shopPrices: boolean;
  pickupWithheld: boolean;
  /** Recent answers of `discountsFor`, by their codes. */
  discounts: LRUCache<string, Discount[]>;
  /** Read on first use. */
  signingKey?: SigningKey;
}

/** The outbox rows on their way to one receiver, and how many it may have at once. */
export interface Lane {
  sending: Set<number>;
  width: number;
}

/** What every ledger module works on. All but the storage is lost on a restart, and safely so. */
export interface LedgerContext {
  env: Env;
  storage: DurableObjectStorage;
  /** Makes sure that the alarm runs no later than this. */
  wakeBy(time: number): void;
  /** Sends what is due to a receiver, once the present transaction is over. */
  dispatchSoon(receiver: string): void;
  /** Await it before a write, to share one commit with the other work that is ready. */
  nextCommit(): Promise<void>;
  store?: Store | undefined;
  /** The call to a processor that is under way, by checkout id. */
  payments: Map<string, Promise<void>>;
  /** Event streams that wait for a change, by checkout or order id. */
  watchers: Map<string, Set<() => void>>;
  lanes: Map<string, Lane>;
  /** Until when the storage counts as within its budget, without being measured again. */
  withinBudgetUntil: number;
  /** Whether a committed import is still being written out. Read on first use. */
  importing?: boolean;
  /** The loop that writes it out. */
  importRun?: Promise<void> | undefined;
  /** Counts for the insights, until the alarm stores them. */
  tally?: Tally | undefined;
  /** When old insights are next deleted. */
  insightsSweepAt?: number | undefined;
  /** The revision of the configuration that D1 is known to have. */
  configCopy: { revision?: string; writing?: Promise<void> | undefined };
  index: { checked: boolean; feeding?: Promise<void> | undefined; retryAt: number; unmerged?: number | undefined };
}
