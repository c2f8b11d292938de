import ipaddr from "ipaddr.js";
import { refusal } from "../../contracts/errors.ts";
import type { CallContext } from "./context.ts";

/** The binding's longest period. It does not say how much of it is left. */
const RETRY_AFTER_SECONDS = 60;

/** One IPv6 host has a whole /64 to choose from. */
function networkOf(address: string): string {
  return address.includes(":") && ipaddr.IPv6.isValid(address)
    ? ipaddr.IPv6.parse(address).parts.slice(0, 4).join()
    : address;
}

function addressOf({ incoming }: CallContext): string {
  return networkOf(incoming.headers.get("cf-connecting-ip") ?? "");
}

async function count({ env }: CallContext, keyOf: () => string): Promise<void> {
  if (!env.RATE_LIMITER || (await env.RATE_LIMITER.limit({ key: keyOf() })).success) return;
  throw refusal("rate_limited", "You are over this store's request rate limit. Wait for Retry-After.", {
    retry_after: RETRY_AFTER_SECONDS,
  });
}

/** Counts a call against an authenticated platform's host, or else against the address that it came from. */
export function limitRate(context: CallContext, platform?: string): Promise<void> {
  return count(context, () =>
    platform === undefined ? `address ${addressOf(context)}` : `platform ${new URL(platform).host}`,
  );
}

/** Call it before checking the token. Were only wrong tokens counted, a guesser could tell the right one by its 200. */
export function limitMerchantRate(context: CallContext): Promise<void> {
  return count(context, () => `merchant ${addressOf(context)}`);
}
