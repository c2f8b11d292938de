import type { Adjustment } from "../../../contracts/shopping/order.ts";
import { sum } from "../money.ts";
import { refundAmount } from "./order.ts";

export interface RefundStates {
  /** What has reached the buyer. */
  made: number;
  pending: number;
  /** The failed refunds that later ones have not made good. */
  unpaid: Adjustment[];
}

export function refundStates(adjustments: readonly Adjustment[] = []): RefundStates {
  const refunds = adjustments.filter(({ type }) => type === "refund");
  const total = (wanted: Adjustment["status"]): number =>
    sum(refunds.filter(({ status }) => status === wanted).map(refundAmount));
  const unpaid: Adjustment[] = [];
  let madeSince = 0;
  for (const refund of refunds.toReversed()) {
    const amount = refundAmount(refund);
    if (refund.status === "completed") madeSince += amount;
    else if (refund.status === "failed" && amount <= madeSince) madeSince -= amount;
    else if (refund.status === "failed") unpaid.unshift(refund);
  }
  return { made: total("completed"), pending: total("pending"), unpaid };
}
