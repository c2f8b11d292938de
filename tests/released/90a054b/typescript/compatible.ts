// Compiled and never run. `Was` is the release's types, and `Now` is the present client's.
import type * as Now from "tillhouse/client";
import type * as Was from "./shapes.js";

/** The path of each field and literal value that `New` lacks. Assignment alone misses a lost optional field. */
type Lost<Old, New, At extends string = ""> = 0 extends 1 & New
  ? `${At} is any`
  : Old extends readonly (infer Item)[]
    ? Lost<Item, ItemOf<New>, `${At}[]`>
    : Old extends object
      ? ValueOf<{ [Key in keyof Old]-?: LostField<Old[Key], New, Key, `${At}.${Key & string}`> }>
      : Old extends string
        ? Old extends New
          ? never
          : `${At} = ${Old}`
        : never;
type LostField<Old, New, Key, At extends string> = [FieldOf<New, Key>] extends [never]
  ? At
  : Lost<Old, FieldOf<New, Key>, At>;
type ItemOf<T> = T extends readonly (infer Item)[] ? Item : never;
type FieldOf<T, Key> = T extends object ? (Key extends keyof T ? T[Key] : never) : never;
type ValueOf<T> = T[keyof T];
type LostOptions<Old, New> = Exclude<keyof Old, keyof New>;

/** A value that programs read: it may gain fields. */
type Reads<Old, New extends Old, _Lost extends never> = New;
/** A value that programs write: it may gain optional fields, and take more. */
type Writes<Old extends New, New, _Lost extends never> = New;

type CallOptions = { signal?: AbortSignal; idempotencyKey?: string | undefined; timeout?: number; retries?: number };
type WatchOptions = { signal?: AbortSignal; timeout?: number; lastEventId?: string | undefined; silence?: number };
type MandateOptions = { issuerKey?: Was.SigningKey; holderKey?: Was.SigningKey; lifetimeSeconds?: number };
type Fresh<T> = T | (() => T | Promise<T>);
type ConnectOptions = {
  profile: string | URL;
  version?: string;
  transport?: "rest" | "rpc";
  apiKey?: Fresh<string>;
  signingKey?: Fresh<Was.SigningKey>;
  headers?: Fresh<Record<string, string>>;
  requireSignedCompletion?: boolean;
  timeout?: number;
  retries?: number;
  signal?: AbortSignal;
  fetch?: (request: Request) => Promise<Response>;
};

type Replies = Was.Catalog &
  Record<"createCart" | "getCart" | "updateCart" | "cancelCart", Was.Cart> &
  Record<"createCheckout" | "getCheckout" | "updateCheckout" | "completeCheckout" | "cancelCheckout", Was.Checkout> &
  Record<"getOrder" | "cancelOrder", Was.Order>;
type Call = keyof Replies;
type Outputs = { [Name in Call]: Replies[Name] | Was.ErrorResponse } & { getProfile: Was.BusinessProfile };
type Updates<T> = AsyncGenerator<T, void, undefined> & { lastEventId: string | undefined };
type OrderWebhook = { id: string; occurredAt: Date; order: Was.Order };

type Store = { [Name in Call]: (input: Was.Inputs[Name], options?: CallOptions) => Promise<Outputs[Name]> } & {
  profile: Was.BusinessProfile;
  getProfile: (options?: CallOptions) => Promise<Was.BusinessProfile>;
  watchCheckout: (input: Was.Inputs["watchCheckout"], options?: WatchOptions) => Updates<Was.Checkout>;
  watchOrder: (input: Was.Inputs["watchOrder"], options?: WatchOptions) => Updates<Was.Order>;
  verifyCheckout: (checkout: Now.Checkout) => Promise<void>;
  createMandate: (checkout: Now.Checkout, options?: MandateOptions) => Promise<string>;
  verifyWebhook: (request: Request) => Promise<OrderWebhook>;
};

type Circumstances = {
  status: number | undefined;
  body: Was.ProtocolError | undefined;
  retryAfter: number | undefined;
  idempotencyKey: string | undefined;
};
type Failure<Name, Fields> = Error & { name: Name } & Fields;

type Exports = {
  connect: (storeUrl: string | URL, options: ConnectOptions) => Promise<Store>;
  generateSigningKey: () => Promise<Was.SigningKey>;
  publicKeyOf: (key: Was.PublicKey) => Was.PublicKey;
  isErrorResponse: (reply: Now.Outputs[Call]) => reply is Now.ErrorResponse;
  unwrap: <Resource extends Now.Outputs[Call]>(reply: Resource | Now.ErrorResponse) => Resource;
  StoreError: new (
    code: keyof Was.StoreErrorCodes,
    message: string,
    circumstances?: Partial<Circumstances> & { cause?: unknown },
  ) => Failure<"StoreError", Circumstances & { code: Now.StoreErrorCode }>;
  VerificationError: new (
    code: keyof Was.VerificationCodes,
    message: string,
  ) => Failure<"VerificationError", { code: string }>;
  NoResourceError: new (
    reply: Now.ErrorResponse,
  ) => Failure<"NoResourceError", { code: string | undefined; reply: Was.ErrorResponse }>;
};

export type Checks = [
  Reads<Was.BusinessProfile, Now.BusinessProfile, Lost<Was.BusinessProfile, Now.BusinessProfile>>,
  Reads<Was.Cart, Now.Cart, Lost<Was.Cart, Now.Cart>>,
  Reads<Was.Checkout, Now.Checkout, Lost<Was.Checkout, Now.Checkout>>,
  Reads<Was.CheckoutStatus, Now.CheckoutStatus, Lost<Was.CheckoutStatus, Now.CheckoutStatus>>,
  Reads<Was.ErrorResponse, Now.ErrorResponse, Lost<Was.ErrorResponse, Now.ErrorResponse>>,
  Reads<Was.Message, Now.Message, Lost<Was.Message, Now.Message>>,
  Reads<Was.Order, Now.Order, Lost<Was.Order, Now.Order>>,
  Reads<Was.Product, Now.Product, Lost<Was.Product, Now.Product>>,
  Reads<Was.ProtocolError, Now.ProtocolError, Lost<Was.ProtocolError, Now.ProtocolError>>,
  Reads<Was.PublicKey, Now.PublicKey, Lost<Was.PublicKey, Now.PublicKey>>,
  Reads<Was.SigningKey, Now.SigningKey, Lost<Was.SigningKey, Now.SigningKey>>,
  Reads<Was.Variant, Now.Variant, Lost<Was.Variant, Now.Variant>>,
  Writes<CallOptions, Now.CallOptions, LostOptions<CallOptions, Now.CallOptions>>,
  Writes<ConnectOptions, Now.ConnectOptions, LostOptions<ConnectOptions, Now.ConnectOptions>>,
  Writes<MandateOptions, Now.MandateOptions, LostOptions<MandateOptions, Now.MandateOptions>>,
  Writes<WatchOptions, Now.WatchOptions, LostOptions<WatchOptions, Now.WatchOptions>>,
  Writes<Was.Inputs, Pick<Now.Inputs, keyof Was.Inputs>, Lost<Was.Inputs, Now.Inputs>>,
  Reads<Outputs, Now.Outputs, Lost<Outputs, Pick<Now.Outputs, keyof Outputs>>>,
  Reads<Record<"watchCheckout", AsyncIterable<Was.Checkout>>, Now.Outputs, never>,
  Reads<Record<"watchOrder", AsyncIterable<Was.Order>>, Now.Outputs, never>,
  Reads<OrderWebhook, Now.OrderWebhook, never>,
  Reads<Updates<Was.Order>, Now.Updates<Now.Order>, never>,
  Reads<Store, Now.Store, never>,
  Reads<Exports, typeof Now, never>,
  // A later release may have more error codes.
  Writes<keyof Was.StoreErrorCodes, Now.StoreErrorCode, never>,
  Writes<keyof Was.VerificationCodes, Now.VerificationError["code"], never>,
  Writes<keyof Was.StoreErrorCodes, Now.StoreError["code"], never>,
];
