import { refusal } from "../../contracts/errors.ts";
import type { CallContext } from "./context.ts";

/** The binding's longest period. It does not say how much of it is left. */
const RETRY_AFTER_SECONDS = 60;

/** Counts a call against an authenticated platform's host, or else against the address that it came from. */
export async function limitRate(
  { env, incoming }: Pick<CallContext, "env" | "incoming">,
  platform?: string,
): Promise<void> {
  if (!env.RATE_LIMITER) return;
  const key =
    platform === undefined
      ? `address ${incoming.headers.get("cf-connecting-ip")}`
      : `platform ${new URL(platform).host}`;
  if ((await env.RATE_LIMITER.limit({ key })).success) return;
  throw refusal("rate_limited", "You are over this store's request rate limit. Wait for Retry-After.", {
    retry_after: RETRY_AFTER_SECONDS,
  });
}
