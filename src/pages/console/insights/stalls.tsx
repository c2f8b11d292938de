import type { StallCount } from "../../../../contracts/merchant/reports/insights.ts";
import type { Html } from "../../layout.tsx";

const AGENTS = "/console/settings/agents";
const CHECKOUT = "/console/settings/checkout";
const PAYMENTS = "/console/settings/payments";

/** Each reason in a merchant's words, with the page that may mend it. */
const REASONS = new Map<string, [words: string, href?: string]>([
  ["not_paid", ["Ready to pay, but not paid"]],
  ["email_missing", ["No valid email address was given"]],
  ["address_missing", ["No complete address was given"]],
  ["address_invalid", ["The address had a mistake"]],
  ["missing", ["Something else was left out"]],
  ["invalid", ["A choice was not one of those on offer"]],
  ["address_undeliverable", ["No shipping rate for the address", "/console/shipping"]],
  ["out_of_stock", ["Out of stock", "/console/products"]],
  ["item_unavailable", ["An item was not for sale", "/console/products"]],
  ["quantity_too_large", ["The quantity was too large"]],
  ["tax_unavailable", ["The tax could not be worked out", "/console/tax"]],
  ["quote_unavailable", ["Your shop could not work out the total"]],
  ["stock_unconfirmed", ["Your shop did not confirm the stock"]],
  ["total_changed", ["The total changed before payment"]],
  ["payment_failed", ["The payment failed"]],
  ["too_many_declines", ["Too many payments were declined"]],
  ["payment_required", ["The store takes no payment from agents", PAYMENTS]],
  ["shipping_required", ["The agent cannot give an address, and the buyer did not"]],
  ["authentication_required", ["The agent did not prove its name, and the buyer did not pay", AGENTS]],
  ["approval_required", ["The platform is not approved, and the buyer did not pay", "/console/platforms"]],
  ["high_value_order", ["The total needed the buyer's own review", CHECKOUT]],
]);

export function StallReason({ stall: { reason, subject } }: { stall: StallCount }): Html {
  const [words, href] = REASONS.get(reason) ?? [`The checkout said: ${reason.replaceAll("_", " ")}`];
  const isCountry = reason === "address_undeliverable" && /^[A-Z]{2}$/.test(subject ?? "");
  const about = subject && isCountry ? new Intl.DisplayNames("en", { type: "region" }).of(subject) : subject;
  return (
    <>
      {href ? <a href={href}>{words}</a> : words}
      {about && `: ${about}`}
    </>
  );
}
