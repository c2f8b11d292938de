import { MAX_STOCK } from "../../../contracts/limits.ts";
import type { StockMode } from "../../../contracts/merchant/imports.ts";
import { sum } from "../money.ts";

/** What a source says of an item's stock at one moment. */
export interface Count {
  /** Absent when the source sets no limit. */
  units: number | undefined;
  /** False when the source says only whether there is stock: `units` is then 0 or absent. */
  exact: boolean;
  at: number;
}

export interface StockLevel {
  /** Absent when stock is not tracked. Holds are kept apart from it, so no count touches them. */
  stock: number | undefined;
  /** The last count that was taken from a source. */
  counted: number | undefined;
  /** The moment of that count, or of a later one by the merchant. */
  counted_at: number;
}

/** Units of an item that were sold here. */
export type Sale = {
  /** Less those that were restocked. */
  sold: number;
  unshipped: number;
  /** From when a source can know of the sale. Null while the order is on its way there. */
  known_at: number | null;
  shipped_at: number | null;
};

export interface CountOutcome {
  level: StockLevel;
  /** `repeated`: it equals the last count. `outdated`: the store has a later one. */
  verdict: "taken" | "repeated" | "outdated" | "ignored";
  /** Units sold here that were taken off the count. */
  deducted: number;
  /** Units sold here and not yet shipped, which the count was trusted to have left out. */
  trusted: number;
}

function missedBy({ at }: Count, mode: StockMode, { sold, unshipped, known_at, shipped_at }: Sale): number {
  // The shelf shows a sale only once the parcel has left.
  if (mode === "on-hand") return shipped_at !== null && shipped_at > at ? sold : unshipped;
  return known_at === null || known_at > at ? sold : 0;
}

function reasonToLeave(present: StockLevel, count: Count, mode: StockMode): CountOutcome["verdict"] | undefined {
  if (mode === "keep") return "ignored";
  if (count.at < present.counted_at) return "outdated";
  if (present.stock === undefined) return undefined;
  // "In stock" undoes the source's own "sold out", and is no reason to forget a count.
  if (!count.exact && count.units === undefined)
    return present.counted === 0 && present.stock <= 0 ? undefined : "ignored";
  return mode === "changed" && count.units !== undefined && count.units === present.counted ? "repeated" : undefined;
}

/**
 * The one rule for stock from files, feeds and shops: what is available is the count, less the units sold here
 * that the source cannot have known of when it counted.
 */
export function stockAfterCount(
  present: StockLevel | undefined,
  count: Count,
  mode: StockMode,
  salesOf: () => readonly Sale[],
): CountOutcome {
  const verdict = present && reasonToLeave(present, count, mode);
  if (present && verdict) return { level: present, verdict, deducted: 0, trusted: 0 };
  const sales = count.units === undefined ? [] : salesOf();
  const deducted = sum(sales.map((sale) => missedBy(count, mode, sale)));
  const stock = count.units === undefined ? undefined : Math.max(count.units - deducted, -MAX_STOCK);
  return {
    level: { stock, counted: count.units, counted_at: count.at },
    verdict: "taken",
    deducted,
    trusted: sum(sales.map((sale) => Math.max(0, sale.unshipped - missedBy(count, mode, sale)))),
  };
}
