import { taxWarnings } from "../../commerce/tax/warnings.ts";
import { quoteServiceNamed } from "../../payments/quote-services.ts";
import type { LedgerContext } from "../context.ts";
import { rows } from "../storage.ts";
import { getSettings } from "./settings.ts";

/** What is amiss with the tax set-up, for the products that are on sale now. */
export function checkTax(ledger: LedgerContext): { warnings: string[] } {
  const settings = getSettings(ledger);
  const { tax } = settings;
  if (tax.service === undefined && tax.rates.length === 0) return { warnings: [] };
  const sql = `SELECT DISTINCT v.data ->> 'tax_class' AS name FROM variants AS v JOIN products AS p ON p.number = v.product
    WHERE name IS NOT NULL AND v.data ->> 'taxable' AND NOT v.hidden AND NOT p.hidden ORDER BY name LIMIT 100`;
  const classes = rows<{ name: string }>(ledger, sql).map(({ name }) => name);
  const keyless = tax.service !== undefined && !quoteServiceNamed(tax.service, ledger.env, settings);
  const advice = "Stripe Tax needs STRIPE_SECRET_KEY, in a sandbox a test key. Until then no checkout can be paid.";
  return { warnings: [...(keyless ? [advice] : []), ...taxWarnings(tax, classes)] };
}
