import { noSuchRoute, refusal } from "../../../contracts/errors.ts";
import { sameSecret } from "../../commerce/callers.ts";
import { needsAuthentication } from "../../commerce/store-info.ts";
import { admit } from "../admission.ts";
import type { CallContext } from "../context.ts";
import { bearerToken, isMerchantToken } from "../merchant-token.ts";
import { limitMerchantRate, limitRate } from "../rate-limit.ts";

async function hasCredentials(context: CallContext): Promise<boolean> {
  const { headers } = context.incoming;
  if (headers.has("ucp-agent")) return (await admit(context)).caller.authenticated;
  await limitMerchantRate(context);
  return isMerchantToken(context.env, bearerToken(headers));
}

/** Lets in whoever may read the catalog, or has the secret. Returns whether anybody at all could have had the reply. */
export async function admitToFeed(context: CallContext, secret: string | undefined): Promise<{ isPublic: boolean }> {
  if (secret !== undefined) {
    await limitRate(context);
    const { feedSecret } = context.config;
    if (feedSecret === undefined || !sameSecret(secret, feedSecret)) throw noSuchRoute();
    return { isPublic: false };
  }
  if (!needsAuthentication("catalog", context.config)) {
    await limitRate(context);
    return { isPublic: true };
  }
  if (await hasCredentials(context)) return { isPublic: false };
  throw refusal(
    "signature_missing",
    "This catalog is closed. Ask the merchant for the feed's secret URL, or send UCP-Agent with a signature or an API key.",
  );
}
