import type { Settings } from "../../../contracts/merchant/settings.ts";
import type { Caller, Trust } from "../callers.ts";
import { DAY, HOUR } from "../time.ts";

const KIB = 1024;
const MB = 1_000_000;

/**
 * What all unapproved callers together may spend in one period, which starts at the first spending.
 * `docs/limits.md` lists these figures and those of `TRUST_LEVELS`.
 */
export const SHARED_BUDGETS = {
  /** Payments by token that did not go through. */
  declines: { limit: 30, period: HOUR },
  /** Discount codes that do not exist. */
  guesses: { limit: 300, period: HOUR },
  /** Payment pages opened and not paid. */
  pages: { limit: Number.POSITIVE_INFINITY, period: HOUR },
  /** Unpaid pages that kept counted stock or a limited code from other buyers. */
  holds: { limit: Number.POSITIVE_INFINITY, period: HOUR },
  /** Page views that made the store ask the processor how an open payment stands. */
  inquiries: { limit: Number.POSITIVE_INFINITY, period: HOUR },
  /** Questions to a service that charges the merchant for each, such as Stripe Tax. */
  quotes: { limit: 500, period: HOUR },
  /** Growth of the ledger. A setting can change this one. */
  bytes: { limit: 100 * MB, period: DAY },
  /** One-time codes emailed to buyers. */
  sign_ins: { limit: 300, period: HOUR },
  /** Origins added to the list of unknown platforms. */
  origins: { limit: 100, period: HOUR },
} as const;
export type BudgetName = keyof typeof SHARED_BUDGETS;

export function sharedLimit(name: BudgetName, { unapproved_mb_per_day: megabytes }: Settings): number {
  return name === "bytes" && megabytes !== undefined ? megabytes * MB : SHARED_BUDGETS[name].limit;
}

export const DECLINES_PER_CHECKOUT = 3;

export interface TrustLevel {
  /** It has proved its profile URL, so it may use the areas in `authenticate`, and has budgets by origin. */
  proven: boolean;
  /** It may pay by token under `checkout.require_approval`, and is told why a card was declined. */
  approved: boolean;
  /** The most that one stored cart or checkout may take, and of that, what is not its lines or their prices. */
  basketBytes: { whole: number; details: number };
  /** What one address, and one proven origin, may each spend in an hour. Absent, there is no limit. */
  hourly?: Record<BudgetName, number>;
}

const SMALL_BASKET = { whole: 384 * KIB, details: 32 * KIB };

/** What each level may do and spend, on every transport and page. */
export const TRUST_LEVELS: Record<Trust, TrustLevel> = {
  anonymous: {
    proven: false,
    approved: false,
    basketBytes: SMALL_BASKET,
    hourly: {
      declines: 5,
      guesses: 20,
      pages: 30,
      holds: 3,
      inquiries: 200,
      quotes: 30,
      bytes: 5 * MB,
      sign_ins: 10,
      origins: 10,
    },
  },
  signed: {
    proven: true,
    approved: false,
    basketBytes: SMALL_BASKET,
    hourly: {
      declines: 10,
      guesses: 50,
      pages: 30,
      holds: 10,
      inquiries: 200,
      quotes: 200,
      bytes: 20 * MB,
      sign_ins: 10,
      origins: 10,
    },
  },
  approved: { proven: true, approved: true, basketBytes: { whole: 896 * KIB, details: 896 * KIB } },
};

/** Anyone can open the store's pages, so a buyer is anonymous. */
export function levelOf(caller: Caller): TrustLevel {
  return TRUST_LEVELS[caller.kind === "agent" ? caller.trust : "anonymous"];
}

/** A sandbox has no money or stock to lose, so budgets apply only in a live store. */
export function isBudgeted(caller: Caller, { sandbox }: { sandbox: boolean }): boolean {
  return !sandbox && levelOf(caller).hourly !== undefined;
}
