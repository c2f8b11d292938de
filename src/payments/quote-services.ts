import type { Settings } from "../../contracts/merchant/settings.ts";
import type { Env } from "../env.ts";
import type { QuoteService } from "./quote-service.ts";
import { stripeTax } from "./stripe/tax.ts";

/** By the name that `outsideServiceOf` gives. Orders keep that name, so it never changes. */
const FACTORIES: Record<string, (env: Env, settings: Settings) => QuoteService | undefined> = { stripe: stripeTax };

/** Nothing, when the store lacks the secrets for it. */
export function quoteServiceNamed(name: string, env: Env, settings: Settings): QuoteService | undefined {
  return FACTORIES[name]?.(env, settings);
}
