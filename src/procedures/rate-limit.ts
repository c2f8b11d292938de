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

/** Counts a call against an authenticated platform's host, or else against the address that it came from. */
export async function limitRate(
  { env, incoming }: Pick<CallContext, "env" | "incoming">,
  platform?: string,
): Promise<void> {
  if (!env.RATE_LIMITER) return;
  const key =
    platform === undefined
      ? `address ${networkOf(incoming.headers.get("cf-connecting-ip") ?? "")}`
      : `platform ${new URL(platform).host}`;
  if ((await env.RATE_LIMITER.limit({ key })).success) return;
  throw refusal("rate_limited", "You are over this store's request rate limit. Wait for Retry-After.", {
    retry_after: RETRY_AFTER_SECONDS,
  });
}
