import type { BuyerCaller } from "../commerce/callers.ts";
import type { ReturnWish } from "../commerce/orders/return-requests.ts";
import { askLedger, type ResultOf } from "../ledger/connection.ts";
import type { CallContext } from "./context.ts";
import { addressOf, limitRate } from "./rate-limit.ts";

export type Returns = ResultOf<"getReturns">;

interface BuyerReturns {
  read(): Promise<Returns>;
  request(wish: ReturnWish): Promise<ResultOf<"requestReturn">>;
}

/** Returns, for whoever holds an order's link. UCP has no such operation, so only the order page offers them. */
export function returnsFor(context: CallContext, { id, secret }: { id: string; secret: string }): BuyerReturns {
  const caller: BuyerCaller = { kind: "buyer", address: addressOf(context), secret };
  const call = { caller, origin: context.origin };
  return {
    read: () => askLedger(context, "getReturns", call, id),
    async request(wish) {
      await limitRate(context);
      return askLedger(context, "requestReturn", call, id, wish);
    },
  };
}
