import { sameSecret } from "../commerce/callers.ts";
import type { Env } from "../env.ts";
import { sha256 } from "../protocol/digest.ts";

/** With no token configured, nothing is the merchant's token. Digests are compared, so not even its length leaks. */
export async function isMerchantToken(env: Env, token: string | null | undefined): Promise<boolean> {
  if (!env.TILLHOUSE_TOKEN || !token) return false;
  return sameSecret(await sha256(token), await sha256(env.TILLHOUSE_TOKEN));
}

export function bearerToken(headers: Headers): string | undefined {
  return /^Bearer +(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1];
}
