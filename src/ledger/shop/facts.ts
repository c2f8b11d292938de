import { NO_CURRENCY } from "../../commerce/money.ts";
import type { ShopFacts, ShopFailure } from "../../shops/connector.ts";
import type { LedgerContext } from "../context.ts";
import { readMeta, writeMeta } from "../storage.ts";
import { getSettings, writeSettings } from "../store/settings.ts";

/** Prices in another currency must never be taken for the store's. */
export function currencyClash(ledger: LedgerContext, { currency }: ShopFacts): ShopFailure | undefined {
  const own = getSettings(ledger).currency;
  if (currency === undefined || currency === own || own === NO_CURRENCY) return undefined;
  const message = `The shop sells in ${currency} and the store in ${own}. To change the store's currency, connect with --replace.`;
  return { failure: "refused", message };
}

/** Notes the currency that a check found, which may be one that the store refuses. */
export function noteCurrency(ledger: LedgerContext, { currency }: ShopFacts): void {
  writeMeta(ledger, "shop_currency", currency);
}

/** While there is one, no amount of the shop's is used. */
export function standingClash(ledger: LedgerContext): ShopFailure | undefined {
  return currencyClash(ledger, { currency: readMeta<string>(ledger, "shop_currency") });
}

/** The catalog's prices are the shop's, so the settings must read them as it does. */
export function adoptFacts(ledger: LedgerContext, facts: ShopFacts): void {
  const settings = getSettings(ledger);
  const { currency = settings.currency, tax_included: inclusive = settings.tax.inclusive } = facts;
  if (currency === settings.currency && inclusive === settings.tax.inclusive) return;
  const tax = { ...settings.tax, inclusive, home: inclusive ? settings.tax.home : undefined };
  writeSettings(ledger, { ...settings, currency, tax });
}
