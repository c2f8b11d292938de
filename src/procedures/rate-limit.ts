import ipaddr from "ipaddr.js";
import { refusal } from "../../contracts/errors.ts";
import type { Trust } from "../commerce/callers.ts";
import type { CallContext } from "./context.ts";

/** The binding's longest period. It does not say how much of it is left. */
const RETRY_AFTER_SECONDS = 60;

/** One IPv6 host has a whole /64 to choose from. */
function networkOf(address: string): string {
  return address.includes(":") && ipaddr.IPv6.isValid(address)
    ? ipaddr.IPv6.parse(address).parts.slice(0, 4).join()
    : address;
}

/** The network that a call came from. Cloudflare always says; a local store does not. */
export function addressOf({ incoming }: CallContext): string | undefined {
  return networkOf(incoming.headers.get("cf-connecting-ip") ?? "") || undefined;
}

async function count({ env }: CallContext, keyOf: () => string): Promise<void> {
  if (!env.RATE_LIMITER || (await env.RATE_LIMITER.limit({ key: keyOf() })).success) return;
  throw refusal("rate_limited", "You are over this store's request rate limit. Wait for Retry-After.", {
    retry_after: RETRY_AFTER_SECONDS,
  });
}

/**
 * Counts a call against an authenticated platform's host, or else against the address that it came from.
 * Approved platforms are counted apart, since a stranger may keep a profile on the same host.
 */
export function limitRate(context: CallContext, proven?: { platform: string; trust: Trust }): Promise<void> {
  return count(context, () =>
    proven ? `${proven.trust} ${new URL(proven.platform).host}` : `address ${addressOf(context)}`,
  );
}

/** Checking an OAuth token or a client is a call to the ledger, so it is counted first. */
export function limitTokenRate(context: CallContext): Promise<void> {
  return count(context, () => `oauth ${addressOf(context)}`);
}

/** Call it before checking the token. Were only wrong tokens counted, a guesser could tell the right one by its 200. */
export function limitMerchantRate(context: CallContext): Promise<void> {
  return count(context, () => `merchant ${addressOf(context)}`);
}
