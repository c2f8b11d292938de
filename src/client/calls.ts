import { StoreError } from "./errors.ts";
import type { CallOptions } from "./options.ts";
import { isTransient, withRetries } from "./retries.ts";

export interface Call<Reply> {
  input: unknown;
  /** Whether the request carries an idempotency key. */
  keyed: boolean;
  mayRetry?: (error: unknown) => error is StoreError;
  attempt(input: unknown, signal: AbortSignal, idempotencyKey: string | undefined): Promise<Reply>;
}

/** One call with its retries, which all have the same key and the same bytes. */
export async function makeCall<Reply>(call: Call<Reply>, options: CallOptions): Promise<Reply> {
  const { input, keyed, mayRetry = isTransient, attempt } = call;
  const idempotencyKey = keyed ? (options.idempotencyKey ?? crypto.randomUUID()) : undefined;
  const snapshot = copyOf(input ?? {});
  try {
    return await withRetries(options, (signal) => attempt(snapshot, signal, idempotencyKey), mayRetry);
  } catch (error) {
    if (!(error instanceof StoreError)) throw error;
    // The calls of a failed batch share one error, and each has a key of its own.
    const { status, body, retryAfter, cause } = error;
    throw new StoreError(error.code, error.message, { status, body, retryAfter, cause, idempotencyKey });
  }
}

/** The input as it is now, whatever the caller does to its object later. */
export function copyOf<T>(input: T): T {
  return JSON.parse(JSON.stringify(input));
}

export function withDefaults(defaults: Pick<CallOptions, "timeout" | "retries">, call: CallOptions = {}): CallOptions {
  return { ...call, timeout: call.timeout ?? defaults.timeout, retries: call.retries ?? defaults.retries };
}
