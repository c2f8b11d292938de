import type { InferContractRouterInputs, InferContractRouterOutputs } from "@orpc/contract";
import * as v from "valibot";
import type { Product } from "../../contracts/shopping/catalog.ts";
import type { Checkout } from "../../contracts/shopping/checkout.ts";
import { type OperationName, type ShoppingContract, shoppingContract } from "../../contracts/shopping/contract.ts";
import { isErrorResponse } from "../../contracts/shopping/envelope.ts";
import type { BusinessProfile } from "../../contracts/shopping/profile.ts";
import { amendedCart, amendedCheckout, type CartChanges, type CheckoutChanges } from "./amendment.ts";
import { copyOf, makeCall, withDefaults } from "./calls.ts";
import { discover, restEndpoint } from "./discovery.ts";
import { StoreError, unwrap } from "./errors.ts";
import { linkTo, type Precondition } from "./link.ts";
import { type MandateOptions, signMandate } from "./mandate.ts";
import { webUrl } from "./network.ts";
import { type CallOptions, type ConnectOptions, current, type WatchOptions } from "./options.ts";
import { type Paged, paged } from "./paging.ts";
import { DEFAULT_TIMEOUT_MS, deadline } from "./retries.ts";
import { isUnderAp2, type OrderWebhook, verifierFor } from "./verification.ts";
import { type Updates, watch } from "./watch.ts";

/** Each operation's input, by name: `Inputs["createCheckout"]`. */
export type Inputs = InferContractRouterInputs<ShoppingContract>;
export type Outputs = InferContractRouterOutputs<ShoppingContract>;

type Operations = {
  [Name in Exclude<OperationName, "getProfile">]: Outputs[Name] extends AsyncIterable<infer Event>
    ? (input: Inputs[Name], options?: WatchOptions) => Updates<Event>
    : (input: Inputs[Name], options?: CallOptions) => Promise<Outputs[Name]>;
};

/** A repeated amendment starts from the changed record, so it is another request and cannot reuse a key. */
type AmendOptions = Omit<CallOptions, "idempotencyKey">;

/** One store, with a method for each operation of the contract. */
export interface Store extends Operations {
  /** The store's profile as it was at `connect`. */
  readonly profile: BusinessProfile;
  /** Fetches the profile afresh. */
  getProfile(options?: CallOptions): Promise<BusinessProfile>;
  /** Await it for one page, or loop over it with `for await` for the products of every page. */
  searchCatalog(input: Inputs["searchCatalog"], options?: CallOptions): Paged<Outputs["searchCatalog"], Product>;
  /** Reads the cart and replaces it with itself and your changes, so that what you leave out stays. */
  amendCart(changes: CartChanges, options?: AmendOptions): Promise<Outputs["updateCart"]>;
  /** Reads the checkout and replaces it with itself and your changes, so that what you leave out stays. */
  amendCheckout(changes: CheckoutChanges, options?: AmendOptions): Promise<Outputs["updateCheckout"]>;
  /** Throws a VerificationError unless the store signed this checkout as it stands (AP2). */
  verifyCheckout(checkout: Checkout): Promise<void>;
  /** The value for `ap2.checkout_mandate`. It says that the buyer agreed to this checkout, so ask them first. */
  createMandate(checkout: Checkout, options?: MandateOptions): Promise<string>;
  /** Reads an order webhook, and throws a VerificationError unless this store signed it. */
  verifyWebhook(request: Request): Promise<OrderWebhook>;
}

const AMENDMENT_TRIES = 3;

const Reply = v.object({ ucp: v.object({}) });

/** Reads the store's profile and returns a client for the endpoint that it names. */
export async function connect(storeUrl: string | URL, options: ConnectOptions): Promise<Store> {
  const url = webUrl(storeUrl, "The store's URL");
  webUrl(options.profile, "The profile option");
  const getProfile = (call?: CallOptions): Promise<BusinessProfile> =>
    discover(url, options, withDefaults(options, call));
  const profile = await getProfile({ signal: options.signal });
  const endpoint = restEndpoint(url, profile);
  const verifier = verifierFor(profile, getProfile);
  const link = linkTo(endpoint, options, verifier);

  async function check(reply: unknown): Promise<object> {
    if (!v.is(Reply, reply)) throw new StoreError("unexpected_reply", "The store's reply has no ucp member.");
    if (isUnderAp2(reply)) await verifier.checkout(reply);
    return reply;
  }

  function methodsUnder(precondition?: Precondition): Operations {
    const operations = Object.entries(shoppingContract).map(([name, { "~orpc": definition }]) => {
      const follow = (input: unknown, watchOptions: WatchOptions = {}): Updates<object> =>
        watch(
          { open: ({ onActivity, ...rest }) => link.call([name], input, { ...rest, context: { onActivity } }), check },
          watchOptions,
        );

      function call(input: unknown, callOptions?: CallOptions): Promise<object> {
        const completion = definition.meta.area === "completion";
        const attempt = async (
          sent: unknown,
          signal: AbortSignal,
          idempotencyKey: string | undefined,
        ): Promise<object> =>
          check(await link.call([name], sent, { signal, context: { idempotencyKey, completion, precondition } }));
        // UCP's signatures want a key on every POST and PUT, whether or not it has an effect.
        return makeCall(
          { input, keyed: definition.route.method !== "GET", attempt },
          withDefaults(options, callOptions),
        );
      }

      return [name, definition.meta.stream ? follow : call];
    });
    // Both the methods and their type are mapped from the contract, which the compiler cannot see of a loop.
    return Object.fromEntries(operations);
  }

  const methods = methodsUnder();

  /** The read and the write share one time limit, and start again if somebody changes the record between them. */
  async function amend<Reply>(
    call: AmendOptions | undefined,
    both: (guarded: Operations, each: CallOptions) => Promise<Reply>,
  ): Promise<Reply> {
    const { timeout = DEFAULT_TIMEOUT_MS, retries } = withDefaults(options, call);
    const { signal, release } = deadline(timeout, call?.signal);
    const attempt = (triesLeft: number): Promise<Reply> =>
      both(methodsUnder({}), { signal, timeout, retries }).catch((error: unknown) => {
        if (error instanceof StoreError && error.status === 412 && triesLeft > 1) return attempt(triesLeft - 1);
        throw error;
      });
    return attempt(AMENDMENT_TRIES).finally(release);
  }

  return {
    ...methods,
    profile,
    getProfile,
    searchCatalog(input, call) {
      const request = copyOf(input ?? {});
      const later = { ...call, idempotencyKey: undefined };
      return paged({
        fetch: (cursor) =>
          cursor
            ? methods.searchCatalog({ ...request, pagination: { ...request.pagination, cursor } }, later)
            : methods.searchCatalog(request, call),
        read(reply) {
          const { products, pagination } = unwrap(reply);
          return { items: products, next: pagination?.has_next_page ? pagination.cursor : undefined };
        },
      });
    },
    amendCart: (changes, call) =>
      amend(call, async (guarded, each) => {
        const cart = await guarded.getCart({ id: changes.id }, each);
        return isErrorResponse(cart) ? cart : guarded.updateCart(amendedCart(cart, changes), each);
      }),
    amendCheckout: (changes, call) =>
      amend(call, async (guarded, each) => {
        const checkout = await guarded.getCheckout({ id: changes.id }, each);
        return isErrorResponse(checkout) ? checkout : guarded.updateCheckout(amendedCheckout(checkout, changes), each);
      }),
    verifyCheckout: verifier.checkout,
    verifyWebhook: verifier.webhook,
    async createMandate(checkout: Checkout, mandateOptions: MandateOptions = {}): Promise<string> {
      const issuerKey = mandateOptions.issuerKey ?? (await current(options.signingKey));
      if (!issuerKey) throw new TypeError("A mandate needs a key. Pass signingKey to connect, or issuerKey here.");
      await verifier.checkout(checkout);
      const parties = { issuer: String(options.profile), audience: endpoint.origin };
      return signMandate(checkout, { ...mandateOptions, ...parties, issuerKey });
    },
  };
}
