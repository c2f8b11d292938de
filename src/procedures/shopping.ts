import { implement } from "@orpc/server";
import { refusal } from "../../contracts/errors.ts";
import type { CheckoutCompleteRequest } from "../../contracts/shopping/checkout.ts";
import { shoppingContract } from "../../contracts/shopping/contract.ts";
import { type MandateCheck, termsOf } from "../commerce/baskets/mandate-terms.ts";
import type { Call } from "../ledger/call.ts";
import { askLedger } from "../ledger/connection.ts";
import { verifyMandate } from "../protocol/mandates.ts";
import { businessProfile } from "../protocol/releases/profiles.ts";
import { enabledReleases } from "../protocol/releases/registry.ts";
import { askBusiness } from "./ask/ask.ts";
import { getProduct, lookupCatalog, searchCatalog } from "./catalog.ts";
import type { CallContext } from "./context.ts";
import { idempotencyFor, scopeOf } from "./idempotency.ts";
import { countIfUnanswered, countSearch } from "./insights/counting.ts";
import { lookupLocations, searchLocations } from "./locations/directory.ts";
import { withOutsideQuotes } from "./outside-quotes.ts";
import { withProductPolicies } from "./policies.ts";
import { openStream } from "./streams.ts";

// Input is always validated. Replies are not: typed views build them, and the tests hold them to the schemas.
const os = implement(shoppingContract).$config({ initialOutputValidationIndex: Number.NaN }).$context<CallContext>();

function callOf({ caller, origin }: CallContext): Call {
  if (!caller) throw new TypeError("A transport called a procedure without admitting the caller.");
  return { caller, origin };
}

/** A call that changes something, and so may carry an idempotency key. */
async function idempotentCall(context: CallContext, operation: string, resourceId?: string): Promise<Call> {
  const call = { ...callOf(context), ifMatch: context.ifMatch };
  return { ...call, idempotency: await idempotencyFor(context, await scopeOf(call.caller), operation, resourceId) };
}

async function mandateIn(
  { ap2 }: CheckoutCompleteRequest,
  { profile, config, origin }: CallContext,
): Promise<MandateCheck | null> {
  const mandate = ap2?.checkout_mandate;
  if (!mandate || !profile) return null;
  const verdict = await verifyMandate({
    mandate,
    agentKeys: profile.keys,
    storeKeys: config.publicKeys,
    origin,
    now: Date.now(),
  });
  const keys = { platform: profile.keys, store: config.publicKeys };
  return "checkout" in verdict ? { mandate, keys, terms: termsOf(verdict.checkout) } : verdict;
}

/** Every operation that an agent or a buyer can call, implemented once for all transports. */
export const shoppingRouter = os.router({
  getProfile: os.getProfile.handler(({ context: { config, origin } }) => {
    const [newest] = enabledReleases(config.settings);
    if (!newest) throw refusal("not_found", "The store has no UCP release enabled.");
    return businessProfile(config, origin, newest);
  }),

  searchCatalog: os.searchCatalog.handler(async ({ context, input }) => {
    const found = await searchCatalog(context, input);
    if (!context.countsOwnSearches) countSearch(context, input, found.products);
    return withProductPolicies(context, found);
  }),
  lookupCatalog: os.lookupCatalog.handler(async ({ context, input }) =>
    withProductPolicies(context, await lookupCatalog(context, input)),
  ),
  getProduct: os.getProduct.handler(async ({ context, input }) =>
    withProductPolicies(context, await getProduct(context, input)),
  ),
  askBusiness: os.askBusiness.handler(async ({ context, input }) => {
    const reply = await askBusiness(context, callOf(context).caller, input);
    countIfUnanswered(context, input.query, reply);
    return reply;
  }),
  searchLocations: os.searchLocations.handler(({ context, input }) => searchLocations(context, input)),
  lookupLocations: os.lookupLocations.handler(({ context, input }) => lookupLocations(context, input)),

  createCart: os.createCart.handler(async ({ context, input }) =>
    withOutsideQuotes(context, await idempotentCall(context, "createCart"), (call) =>
      askLedger(context, "createCart", call, input),
    ),
  ),
  getCart: os.getCart.handler(({ context, input }) => askLedger(context, "getCart", callOf(context), input.id)),
  updateCart: os.updateCart.handler(async ({ context, input }) =>
    withOutsideQuotes(context, await idempotentCall(context, "updateCart", input.id), (call) =>
      askLedger(context, "updateCart", call, input),
    ),
  ),
  cancelCart: os.cancelCart.handler(async ({ context, input: { id } }) =>
    askLedger(context, "cancelCart", await idempotentCall(context, "cancelCart", id), id),
  ),

  createCheckout: os.createCheckout.handler(async ({ context, input }) => {
    if (input.line_items === undefined && input.cart_id === undefined) {
      throw refusal("invalid_request", "$.line_items is required. It may be an empty list.", { path: "$.line_items" });
    }
    return withOutsideQuotes(context, await idempotentCall(context, "createCheckout"), (call) =>
      askLedger(context, "createCheckout", call, input),
    );
  }),
  getCheckout: os.getCheckout.handler(({ context, input }) =>
    askLedger(context, "getCheckout", callOf(context), input.id),
  ),
  updateCheckout: os.updateCheckout.handler(async ({ context, input }) =>
    withOutsideQuotes(context, await idempotentCall(context, "updateCheckout", input.id), (call) =>
      askLedger(context, "updateCheckout", call, input),
    ),
  ),
  completeCheckout: os.completeCheckout.handler(async ({ context, input }) => {
    const call = await idempotentCall(context, "completeCheckout", input.id);
    const mandate = await mandateIn(input, context);
    return withOutsideQuotes(context, call, (quoted) => askLedger(context, "completeCheckout", quoted, input, mandate));
  }),
  cancelCheckout: os.cancelCheckout.handler(async ({ context, input: { id } }) =>
    askLedger(context, "cancelCheckout", await idempotentCall(context, "cancelCheckout", id), id),
  ),
  watchCheckout: os.watchCheckout.handler(({ context, input: { id }, lastEventId }) =>
    openStream(lastEventId, (after, wait) =>
      askLedger(context, "checkoutEvents", callOf(context), { id, after, wait }),
    ),
  ),

  getOrder: os.getOrder.handler(({ context, input }) => askLedger(context, "getOrder", callOf(context), input.id)),
  cancelOrder: os.cancelOrder.handler(async ({ context, input }) =>
    askLedger(context, "cancelOrder", await idempotentCall(context, "cancelOrder", input.id), input),
  ),
  listBuyerOrders: os.listBuyerOrders.handler(({ context, input }) =>
    askLedger(context, "listBuyerOrders", callOf(context), input),
  ),
  watchOrder: os.watchOrder.handler(({ context, input: { id }, lastEventId }) =>
    openStream(lastEventId, (after, wait) => askLedger(context, "orderEvents", callOf(context), { id, after, wait })),
  ),
});
