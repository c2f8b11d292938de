import type { SigningKey } from "../protocol/store-config.ts";

/** A value, or a function that is asked again before every request, retries and reconnections included. */
export type Fresh<T> = T | (() => T | Promise<T>);

export interface ConnectOptions {
  /** The URL of your platform's UCP profile. It is sent as `UCP-Agent`. */
  profile: string | URL;
  /** The UCP release that your profile declares. The types describe the default, 2026-08-25. */
  version?: string;
  /** `rest`, the default, suits any UCP store. `rpc` is Tillhouse's own, and batches calls made together. */
  transport?: "rest" | "rpc";
  /** A key that the merchant issued for your profile URL. */
  apiKey?: Fresh<string>;
  /** An OAuth access token: a linked buyer's, or your platform's own from client credentials. */
  accessToken?: Fresh<string>;
  /** A private JWK whose public half is in your profile. It signs every request (RFC 9421) and your mandates. */
  signingKey?: Fresh<SigningKey>;
  /** Further headers for every call. */
  headers?: Fresh<Record<string, string>>;
  /** Refuse an unsigned reply to `completeCheckout`. A reply that is signed is always verified. */
  requireSignedCompletion?: boolean;
  /** Milliseconds for one call, with its retries. The default is 60,000. */
  timeout?: number;
  /** How often a call is repeated after a lost connection, 429, 502, 503 or 504. The default is 3. */
  retries?: number;
  /** Stops discovery. It has no bearing on later calls. */
  signal?: AbortSignal;
  fetch?: (request: Request) => Promise<Response>;
}

export interface CallOptions extends Pick<ConnectOptions, "timeout" | "retries"> {
  signal?: AbortSignal;
  /** Left out, a random one. Give your own to repeat a call safely after a crash. */
  idempotencyKey?: string | undefined;
}

export interface WatchOptions {
  signal?: AbortSignal;
  /** Milliseconds for the whole watch. Left out, it lasts until a final state. */
  timeout?: number;
  /** Resume after this event. Left out, the first event is the present state. */
  lastEventId?: string | undefined;
  /** Milliseconds with no event and no ping after which the connection is replaced. The default is 45,000. */
  silence?: number;
}

export async function current<T extends string | object>(value: Fresh<T> | undefined): Promise<T | undefined> {
  return typeof value === "function" ? value() : value;
}
