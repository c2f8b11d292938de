import type { Checklist } from "../../../contracts/merchant/checklist.ts";
import type { Settings } from "../../../contracts/merchant/settings.ts";
import { pickupLocations, shipsAnywhere } from "../../commerce/locations/pickup.ts";
import type { Processor } from "../../payments/processor.ts";
import type { LedgerContext } from "../context.ts";
import { canLinkBuyers } from "../identity/clients.ts";
import { listAlerts } from "../outbox/alerts.ts";
import { type CheckRow, withShopChecks } from "../shop/checklist.ts";
import { row } from "../storage.ts";
import { demoLocations, demoShippingRates, demoTaxRates, demoTexts } from "./demo-leftovers.ts";
import { canSendCodes } from "./keys.ts";
import { storeOf } from "./settings.ts";
import { checkTax } from "./tax-warnings.ts";

const SAFE_TOKEN_LENGTH = 24;

const SET_UP_STRIPE =
  "Set the STRIPE_SECRET_KEY secret. Under `stripe` in the settings, add `network_id` for shared payment tokens, or `publishable_key` and `google_merchant_id` for Google Pay.";

/** Passes only if the profile advertises every handler that the settings ask for, and the processor refuses none. */
function whyAgentsCannotPay(ledger: LedgerContext, real: Processor[]): string | undefined {
  const { network_id, google_merchant_id } = storeOf(ledger).settings.stripe;
  const advertised = real.flatMap(({ handlers }) => Object.keys(handlers));
  if (real.length === 0) return SET_UP_STRIPE;
  if (network_id && !advertised.includes("com.stripe.payments"))
    return "Set `stripe.network_id` to the id of your Stripe profile, which starts with `profile_`.";
  if (google_merchant_id && !advertised.includes("com.google.pay"))
    return "Google Pay needs a `stripe.publishable_key` in the same mode, test or live, as the secret key.";
  const [fault] = listAlerts(ledger, { kind: "payment_setup", limit: "1" }).items;
  if (fault) return `${fault.message} Once that is mended, make a payment or dismiss the alert.`;
  return advertised.length > 0 ? undefined : SET_UP_STRIPE;
}

const SET_UP_CODES =
  "Sign-in codes go by email. In Cloudflare, onboard your domain under Email Sending, on a plan that may send to any address. Run `tillhouse deploy --email`, and set `email_from` to an address on that domain.";

function whyBuyersCannotLink(ledger: LedgerContext): string | undefined {
  if (!canSendCodes(ledger))
    return `${SET_UP_CODES} Until then linking is not offered, and \`identity.require\` closes nothing.`;
  const [fault] = listAlerts(ledger, { kind: "sign_in_email", limit: "1" }).items;
  if (fault) return `${fault.message} Once that is mended, sign in at /account.`;
  if (storeOf(ledger).sandbox || canLinkBuyers(ledger)) return undefined;
  return "Register an OAuth client, with its redirect URIs, for each platform that is to link buyers.";
}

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
  // Going live takes the demo's rates out, but a settings file saved from the sandbox brings them back.
  const copiesDemo = (find: (settings: Settings) => unknown[]): boolean => !sandbox && find(settings).length > 0;
  const paymentAdvice = whyAgentsCannotPay(ledger, real);
  const collects = pickupLocations(storeOf(ledger)).length > 0;
  const checks: CheckRow[] = [
    ["mode", "The store is live", !sandbox, "Deploy it without TILLHOUSE_MODE=sandbox."],
    [
      "token",
      "The merchant's token is too long to guess",
      (ledger.env.TILLHOUSE_TOKEN ?? "").length >= SAFE_TOKEN_LENGTH,
      "Set TILLHOUSE_TOKEN to the output of `openssl rand -hex 32`.",
    ],
    ["products", "Your own products are on sale", sells, "Run `tillhouse import` on your product export."],
    ["payments", "Agents can pay", paymentAdvice === undefined, paymentAdvice ?? SET_UP_STRIPE],
    [
      "stripe",
      "Stripe is in live mode and can reach the store",
      STRIPE_SECRET_KEY ? !STRIPE_SECRET_KEY.includes("_test_") && Boolean(STRIPE_WEBHOOK_SECRET) : real.length > 0,
      "Use a live STRIPE_SECRET_KEY, and set STRIPE_WEBHOOK_SECRET for the endpoint /payments/stripe/webhook.",
    ],
    [
      "policies",
      "Policy links are set",
      ["privacy_policy", "terms_of_service", "refund_policy"].every(linked) && !copiesDemo(demoTexts),
      copiesDemo(demoTexts)
        ? "Put your own words in place of the demo's in `policies` and `questions`: agents quote them as your promises."
        : "Add your own privacy_policy, terms_of_service and refund_policy to `links` in the settings.",
    ],
    [
      "shipping",
      "Shipping rates are set",
      !copiesDemo(demoShippingRates) && ((sells && !ships) || shipsAnywhere(settings) || collects),
      "Add a zone with a rate to `shipping` in the settings, and keep none of the demo's rates.",
    ],
    [
      "tax",
      "The tax table is filled in",
      settings.tax.service !== undefined || (!copiesDemo(demoTaxRates) && settings.tax.rates.length > 0),
      "Add rows to `tax.rates`, in place of the demo's table, or set `tax.service`. If you owe none, add your country at 0 percent.",
    ],
    [
      "email",
      "Buyers get a confirmation email",
      (ledger.env.EMAIL !== undefined && settings.email_from !== undefined) || settings.webhook !== undefined,
      "Add the EMAIL binding and set `email_from`, or set `webhook` and send confirmations from your own system.",
    ],
  ];
  if (settings.identity?.linking) {
    const obstacle = whyBuyersCannotLink(ledger);
    checks.push(["identity", "Buyers can sign in and link an agent", obstacle === undefined, obstacle ?? SET_UP_CODES]);
  }
  if (copiesDemo(demoLocations)) {
    const advice = "Take the demo's shops out of `locations` in the settings: buyers would be sent to them.";
    checks.push(["locations", "Every location is your own", false, advice]);
  }
  const { warnings } = checkTax(ledger);
  if (warnings.length > 0)
    checks.push(["tax_rates", "Every product has a tax rate, and every row applies", false, warnings.join(" ")]);
  return {
    mode: sandbox ? "sandbox" : "live",
    checks: withShopChecks(ledger, checks).map(([id, title, passed, advice]) => ({ id, title, passed, advice })),
    recommendations: [
      {
        id: "approval",
        title: "Only platforms that you approve can pay by token",
        passed: settings.checkout.require_approval === true,
        advice:
          "Set `checkout.require_approval` to true. Until then anybody can sign requests, and so try a few stolen cards an hour.",
      },
    ],
  };
}
