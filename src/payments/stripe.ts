import type Stripe from "stripe";
import { type Env, isSandbox } from "../env.ts";
import type { Processor, ProcessorFactory } from "./processor.ts";
import { stripeHandlers } from "./stripe/handlers.ts";
import { isSession, openSession, sessionOutcome } from "./stripe/hosted-page.ts";
import { chargeToken, intentOutcome } from "./stripe/intents.ts";
import { readNotice } from "./stripe/notices.ts";
import { refundPayment } from "./stripe/refunds.ts";
import { reviewPayment } from "./stripe/reviews.ts";

export function hasTestKey(env: Env): boolean {
  return /^[sr]k_test_/.test(env.STRIPE_SECRET_KEY?.trim() ?? "");
}

/** The way to the store's Stripe account, if it has one that it may use. */
export function stripeConnection(env: Env): (() => Promise<Stripe>) | undefined {
  const key = env.STRIPE_SECRET_KEY?.trim();
  if (!key || !/^[sr]k_/.test(key)) return undefined;
  // A sandbox lets anyone pay and ships nothing, so it must not reach real money.
  if (isSandbox(env) && !hasTestKey(env)) return undefined;
  // The SDK sets up its whole API as it loads, which a request that only browses should not wait for.
  return async () => (await import("./stripe/client.ts")).stripeClient(key, env);
}

export const stripeProcessor: ProcessorFactory = (env, settings): Processor | undefined => {
  const connect = stripeConnection(env);
  if (!connect) return undefined;
  const testing = hasTestKey(env);
  const ask = async (reference: string, giveUp: boolean): ReturnType<Processor["lookUp"]> =>
    (isSession(reference) ? sessionOutcome : intentOutcome)(await connect(), reference, giveUp);

  return {
    name: "stripe",
    handlers: stripeHandlers(settings, testing),
    charge: async (request, instrument) => chargeToken(await connect(), request, instrument),
    host: async (request) => openSession(await connect(), request, settings.name),
    lookUp: ({ reference }) => ask(reference, false),
    abandon: ({ reference }) => ask(reference, true),
    refund: async (request) => refundPayment(await connect(), request),
    review: async (reference, subject) => reviewPayment(await connect(), reference, subject),
    readNotice: async (headers, body) => readNotice(await connect(), env.STRIPE_WEBHOOK_SECRET?.trim(), headers, body),
  };
};
