import { createRouterClient, type RouterClient } from "@orpc/server";
import type { BuyerCaller } from "../commerce/callers.ts";
import type { CallContext } from "./context.ts";
import { merchantRouter } from "./merchant.ts";
import { addressOf, limitRate } from "./rate-limit.ts";
import { shoppingRouter } from "./shopping.ts";

/** The shopping operations, called in-process for someone on the store's own pages. */
export function asBuyer(
  context: CallContext,
  buyer: Omit<BuyerCaller, "kind"> = {},
): RouterClient<typeof shoppingRouter> {
  return createRouterClient(shoppingRouter, {
    context: { ...context, caller: { kind: "buyer", address: addressOf(context), ...buyer } } satisfies CallContext,
    interceptors: [
      async ({ path, next }) => {
        if (path[0] !== "getProfile") await limitRate(context);
        return next();
      },
    ],
  });
}

/** The merchant's operations, called in-process. The caller has checked the merchant's token. */
export function asMerchant(context: CallContext): RouterClient<typeof merchantRouter> {
  return createRouterClient(merchantRouter, { context: { ...context, merchant: true } });
}
