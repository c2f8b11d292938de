import Stripe from "stripe";
import { type Env, paymentTimeout } from "../../env.ts";

let last: { setUp: string; client: Stripe } | undefined;

export function stripeClient(key: string, env: Env): Stripe {
  const setUp = [key, env.STRIPE_API_URL, env.PAYMENT_TIMEOUT_MS].join(" ");
  if (last?.setUp !== setUp) last = { setUp, client: new Stripe(key, configOf(env)) };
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
