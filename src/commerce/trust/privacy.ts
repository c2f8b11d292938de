import { anonymous, type Basket } from "../baskets/basket.ts";
import { type Caller, holdsReceipt, STOREFRONT } from "../callers.ts";
import { needsAuthentication, type StoreInfo } from "../store-info.ts";

/** An agent that may not read orders has this checkout's link, so the link alone must not lead to the order. */
export function needsReceipt({ owner }: Basket, store: StoreInfo): boolean {
  return owner.platform !== STOREFRONT && !owner.authenticated && needsAuthentication("order", store);
}

/** Whether a completed checkout was paid by somebody other than this caller, who may not read its order. */
export function hidesOrder(checkout: Basket, caller: Caller, store: StoreInfo): boolean {
  if (checkout.phase !== "completed" || !needsReceipt(checkout, store)) return false;
  if (caller.kind === "buyer") return checkout.receipt !== undefined && !holdsReceipt(checkout, caller);
  return !caller.authenticated && (checkout.receipt !== undefined || needsAuthentication("completion", store));
}

/** The checkout without what the buyer typed, or the secret of its order. */
export function withoutOrderDetails(checkout: Basket): Basket {
  return { ...anonymous(checkout), order: checkout.order && { ...checkout.order, secret: "" } };
}
