import type { InferContractRouterInputs, InferContractRouterOutputs } from "@orpc/contract";
import * as v from "valibot";
import type { Checkout } from "../../contracts/shopping/checkout.ts";
import { type OperationName, type ShoppingContract, shoppingContract } from "../../contracts/shopping/contract.ts";
import type { BusinessProfile } from "../../contracts/shopping/profile.ts";
import { discover, restEndpoint } from "./discovery.ts";
import { StoreError } from "./errors.ts";
import { linkTo } from "./link.ts";
import { type MandateOptions, signMandate } from "./mandate.ts";
import { type CallOptions, type ConnectOptions, current, type WatchOptions } from "./options.ts";
import { withRetries } from "./retries.ts";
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

/** One store, with a method for each operation of the contract. */
export interface Store extends Operations {
  /** The store's profile as it was at `connect`. */
  readonly profile: BusinessProfile;
  /** Fetches the profile afresh. */
  getProfile(options?: CallOptions): Promise<BusinessProfile>;
  /** Throws a VerificationError unless the store signed this checkout as it stands (AP2). */
  verifyCheckout(checkout: Checkout): Promise<void>;
  /** The value for `ap2.checkout_mandate`. It says that the buyer agreed to this checkout, so ask them first. */
  createMandate(checkout: Checkout, options?: MandateOptions): Promise<string>;
  /** Reads an order webhook, and throws a VerificationError unless this store signed it. */
  verifyWebhook(request: Request): Promise<OrderWebhook>;
}

const Reply = v.object({ ucp: v.object({}) });

/** Reads the store's profile and returns a client for the endpoint that it names. */
export async function connect(storeUrl: string | URL, options: ConnectOptions): Promise<Store> {
  const url = webUrl(storeUrl, "The store's URL");
  webUrl(options.profile, "The profile option");
  const withDefaults = (call: CallOptions = {}): CallOptions => ({
    ...call,
    timeout: call.timeout ?? options.timeout,
    retries: call.retries ?? options.retries,
  });
  const getProfile = (call?: CallOptions): Promise<BusinessProfile> => discover(url, options, withDefaults(call));
  const profile = await getProfile({ signal: options.signal });
  const endpoint = restEndpoint(url, profile);
  const verifier = verifierFor(profile, getProfile);
  const link = linkTo(endpoint, options, verifier);

  async function check(reply: unknown): Promise<object> {
    if (!v.is(Reply, reply)) throw new StoreError("unexpected_reply", "The store's reply has no ucp member.");
    if (isUnderAp2(reply)) await verifier.checkout(reply);
    return reply;
  }

  const operations = Object.entries(shoppingContract).map(([name, { "~orpc": definition }]) => {
    const follow = (input: unknown, watchOptions: WatchOptions = {}): Updates<object> =>
      watch(
        { open: ({ onActivity, ...rest }) => link.call([name], input, { ...rest, context: { onActivity } }), check },
        watchOptions,
      );

    async function call(input: unknown, callOptions?: CallOptions): Promise<object> {
      // UCP's signatures want a key on every POST and PUT, whether or not it has an effect.
      const keyed = definition.route.method !== "GET";
      const idempotencyKey = keyed ? (callOptions?.idempotencyKey ?? crypto.randomUUID()) : undefined;
      const context = { idempotencyKey, completion: definition.meta.area === "completion" };
      // A retry must send the same bytes, whatever the caller does to its object meanwhile.
      const snapshot: unknown = JSON.parse(JSON.stringify(input ?? {}));
      try {
        return await withRetries(withDefaults(callOptions), async (signal) =>
          check(await link.call([name], snapshot, { signal, context })),
        );
      } catch (error) {
        throw error instanceof StoreError ? keyedCopy(error, idempotencyKey) : error;
      }
    }

    return [name, definition.meta.stream ? follow : call];
  });

  // Both the methods and their type are mapped from the contract, which the compiler cannot see of a loop.
  const methods: Operations = Object.fromEntries(operations);

  return {
    ...methods,
    profile,
    getProfile,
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

/** The calls of a failed batch share one error, and each has a key of its own. */
function keyedCopy(error: StoreError, idempotencyKey: string | undefined): StoreError {
  const { status, body, retryAfter, cause } = error;
  return new StoreError(error.code, error.message, { status, body, retryAfter, cause, idempotencyKey });
}

function webUrl(value: string | URL, subject: string): URL {
  const url = URL.canParse(value) ? new URL(value) : undefined;
  if (url?.protocol === "https:" || url?.protocol === "http:") return url;
  throw new TypeError(`${subject} must be an absolute http or https URL, not "${value}".`);
}
