import { StoreError } from "./errors.ts";
import type { CallOptions } from "./options.ts";

export const DEFAULT_TIMEOUT_MS = 60_000;
const DEFAULT_RETRIES = 3;
const FIRST_DELAY_MS = 250;
const MAX_DELAY_MS = 30_000;
/** A longer timer fires at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;
const TRANSIENT_STATUSES = [429, 502, 503, 504];

export interface Deadline {
  signal: AbortSignal;
  endsAt: number;
  release(): void;
}

/** A signal that aborts with the caller's, or with a `timeout` StoreError. */
export function deadline(timeout: number, outer: AbortSignal | undefined): Deadline {
  const controller = new AbortController();
  const expire = (): void => controller.abort(new StoreError("timeout", `The time limit of ${timeout} ms ran out.`));
  const timer = timeout <= MAX_TIMER_MS ? setTimeout(expire, timeout) : undefined;
  return {
    signal: outer ? AbortSignal.any([outer, controller.signal]) : controller.signal,
    endsAt: Date.now() + timeout,
    release: () => clearTimeout(timer),
  };
}

/** Settles as `work` does, or with the signal's reason as soon as it aborts. A batch outlives one call's signal. */
export function until<T>(signal: AbortSignal, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

export async function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const elapsed = new Promise((resolve) => {
    timer = setTimeout(resolve, Math.min(milliseconds, MAX_TIMER_MS));
  });
  await until(signal, elapsed).finally(() => clearTimeout(timer));
}

export function isTransient(error: unknown): error is StoreError {
  if (!(error instanceof StoreError)) return false;
  return error.code === "connection_failed" || TRANSIENT_STATUSES.includes(error.status ?? 0);
}

/** Doubles with each failure, is spread so that clients do not return in step, and never undercuts Retry-After. */
export function delayAfter(failures: number, retryAfter = 0): number {
  const backoff = Math.min(FIRST_DELAY_MS * 2 ** failures, MAX_DELAY_MS);
  return Math.max(retryAfter * 1000, backoff * (0.5 + Math.random() / 2));
}

export async function withRetries<T>(
  options: CallOptions,
  attempt: (signal: AbortSignal) => Promise<T>,
  mayRetry = isTransient,
): Promise<T> {
  const { signal, endsAt, release } = deadline(options.timeout ?? DEFAULT_TIMEOUT_MS, options.signal);
  try {
    for (let failures = 0; ; failures++) {
      signal.throwIfAborted();
      try {
        return await until(signal, attempt(signal));
      } catch (error) {
        signal.throwIfAborted();
        if (!mayRetry(error) || failures >= (options.retries ?? DEFAULT_RETRIES)) throw error;
        const delay = delayAfter(failures, error.retryAfter);
        // The refusal, with its Retry-After, tells the caller more than a timeout would.
        if (Date.now() + delay >= endsAt) throw error;
        await pause(delay, signal);
      }
    }
  } finally {
    release();
  }
}
