import Stripe from "stripe";
import { SECOND } from "../../commerce/time.ts";
import { type Env, paymentTimeout } from "../../env.ts";

const LONGEST_PAUSE_SECONDS = 0.5;

/** A call keeps its connection while it waits to try again, so the pause shrinks with a short time-out. */
class Client extends Stripe {
  override getInitialNetworkRetryDelay(): number {
    return Math.min(LONGEST_PAUSE_SECONDS, this.getApiField("timeout") / 20 / SECOND);
  }
}

let last: { setUp: string; client: Stripe } | undefined;

export function stripeClient(key: string, env: Env): Stripe {
  const setUp = [key, env.STRIPE_API_URL, env.PAYMENT_TIMEOUT_MS].join(" ");
  if (last?.setUp !== setUp) last = { setUp, client: new Client(key, configOf(env)) };
  return last.client;
}

function configOf(env: Env): Stripe.StripeConfig {
  const origin = env.STRIPE_API_URL ? new URL(env.STRIPE_API_URL) : undefined;
  const plain = origin?.protocol === "http:";
  return {
    httpClient: Stripe.createFetchHttpClient(),
    timeout: paymentTimeout(env),
    // The credential is gone once the request ends, so this is the only chance to send it again.
    maxNetworkRetries: 1,
    telemetry: false,
    appInfo: { name: "Tillhouse" },
    ...(origin && {
      protocol: plain ? "http" : "https",
      host: origin.hostname,
      port: origin.port || (plain ? 80 : 443),
    }),
  };
}
