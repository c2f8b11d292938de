/** All that the Worker sees of the ledger's Durable Object. `ledger/connection.ts` gives the JSON its types. */
export interface LedgerObject extends Rpc.DurableObjectBranded {
  call(request: string): Promise<string>;
}

/** The Worker's bindings, variables and secrets. `docs/deploy.md` says how each is set. */
export interface Env {
  LEDGER: DurableObjectNamespace<LedgerObject>;
  SEARCH: D1Database;
  ASSETS: Fetcher;
  RATE_LIMITER?: RateLimit;
  EMAIL?: SendEmail;
  /** Anything but `sandbox` is live. */
  TILLHOUSE_MODE?: string;
  TILLHOUSE_TOKEN?: string;
  STRIPE_SECRET_KEY?: string;
  STRIPE_WEBHOOK_SECRET?: string;
  /** Stands in for Stripe's own origin, for a mock on loopback. */
  STRIPE_API_URL?: string;
  /** How long one call to a processor may take, in milliseconds. */
  PAYMENT_TIMEOUT_MS?: string;
}

export function isSandbox(env: Env): boolean {
  return env.TILLHOUSE_MODE === "sandbox";
}

const DEFAULT_PAYMENT_TIMEOUT_MS = 10_000;

export function paymentTimeout(env: Env): number {
  return Number(env.PAYMENT_TIMEOUT_MS) || DEFAULT_PAYMENT_TIMEOUT_MS;
}
