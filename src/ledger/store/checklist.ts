import type { Checklist } from "../../../contracts/merchant/checklist.ts";
import type { LedgerContext } from "../context.ts";
import { row } from "../storage.ts";
import { storeOf } from "./settings.ts";

const SAFE_TOKEN_LENGTH = 24;

export function getChecklist(ledger: LedgerContext): Checklist {
  const { sandbox, settings, processors } = storeOf(ledger);
  const linked = (type: string): boolean =>
    settings.links.some((link) => link.type === type && !/\bexample\.com\b/.test(link.url));
  const onSale =
    "FROM variants JOIN products ON number = product WHERE NOT demo AND NOT products.hidden AND NOT variants.hidden";
  const ships = row(ledger, `SELECT 1 ${onSale} AND NOT variants.data ->> 'digital' LIMIT 1`) !== undefined;
  const sells = row(ledger, `SELECT 1 ${onSale} LIMIT 1`) !== undefined;
  const { STRIPE_SECRET_KEY, STRIPE_WEBHOOK_SECRET } = ledger.env;
  const real = processors.filter(({ name }) => name !== "sandbox");
  const checks: [id: string, title: string, passed: boolean, advice: string][] = [
    ["mode", "The store is live", !sandbox, "Deploy it without TILLHOUSE_MODE=sandbox."],
    [
      "token",
      "The merchant's token is too long to guess",
      (ledger.env.TILLHOUSE_TOKEN ?? "").length >= SAFE_TOKEN_LENGTH,
      "Set TILLHOUSE_TOKEN to the output of `openssl rand -hex 32`.",
    ],
    ["products", "Your own products are on sale", sells, "Run `tillhouse import` on your product export."],
    [
      "payments",
      "Agents can pay",
      real.some(({ handlers }) => Object.keys(handlers).length > 0),
      "Set the STRIPE_SECRET_KEY secret, and `stripe` in the settings.",
    ],
    [
      "stripe",
      "Stripe is in live mode and can reach the store",
      STRIPE_SECRET_KEY ? !STRIPE_SECRET_KEY.includes("_test_") && Boolean(STRIPE_WEBHOOK_SECRET) : real.length > 0,
      "Use a live STRIPE_SECRET_KEY, and set STRIPE_WEBHOOK_SECRET for the endpoint /payments/stripe/webhook.",
    ],
    [
      "policies",
      "Policy links are set",
      ["privacy_policy", "terms_of_service", "refund_policy"].every(linked),
      "Add your own privacy_policy, terms_of_service and refund_policy to `links` in the settings.",
    ],
    [
      "shipping",
      "Shipping rates are set",
      (sells && !ships) || settings.shipping.some(({ rates }) => rates.length > 0),
      "Add a zone with a rate to `shipping` in the settings.",
    ],
    [
      "tax",
      "The tax table is filled in",
      settings.tax.rates.length > 0,
      "Add rows to `tax.rates`. If you owe none, add your country at 0 percent.",
    ],
    [
      "email",
      "Buyers get a confirmation email",
      ledger.env.EMAIL !== undefined && settings.email_from !== undefined,
      "Add the EMAIL binding and set `email_from`, or send confirmations from your own webhook.",
    ],
  ];
  return {
    mode: sandbox ? "sandbox" : "live",
    checks: checks.map(([id, title, passed, advice]) => ({ id, title, passed, advice })),
  };
}
