import { DAY } from "../time.ts";
import { type OrderRecord, statusOf } from "./order.ts";
import { refundStates } from "./refund-states.ts";
import { returnRequestsOf } from "./return-requests.ts";

/** Many merchants never record a delivery, so a parcel is not taken to be under way for ever. */
const LONGEST_TRANSIT = 90 * DAY;

/** Whether anybody still waits for goods, for money or for an answer. */
export function hasPendingWork(order: OrderRecord, now: number): boolean {
  if (order.test) return false;
  const status = statusOf(order);
  return (
    status === "unfulfilled" ||
    status === "partly_shipped" ||
    (status === "shipped" && now - order.updated_at < LONGEST_TRANSIT) ||
    order.adjustments.some((adjustment) => adjustment.status === "pending") ||
    refundStates(order.adjustments).unpaid.length > 0 ||
    returnRequestsOf(order).some(({ open }) => open) ||
    (order.disputes ?? []).some((dispute) => dispute.status !== "won" && dispute.status !== "lost")
  );
}
