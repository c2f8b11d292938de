import type Stripe from "stripe";
import { type AppliedTax, STRIPE_TAX_CODE } from "../../../contracts/merchant/tax.ts";
import { sum } from "../../commerce/money.ts";
import type { QuoteOutcome, QuoteQuestion } from "../../commerce/outside/quote.ts";
import { taxIn } from "../../commerce/tax/amounts.ts";
import { MINUTE, SECOND } from "../../commerce/time.ts";
import { stripeAmount } from "./amounts.ts";
import { failureOf, faultOf } from "./refusals.ts";

const NONTAXABLE = "txcd_00000000";

/** A line, or with no id the shipping, as Stripe taxed it. */
interface Taxed {
  line_id: string | undefined;
  amount_tax: number;
  tax_breakdown?:
    | Stripe.Tax.CalculationLineItem["tax_breakdown"]
    | Stripe.Tax.Calculation.ShippingCost["tax_breakdown"];
}

function ratesOf(parts: readonly Taxed[], country: string | undefined): AppliedTax[] {
  const rates = new Map<string, AppliedTax>();
  const add = (
    levy: Omit<AppliedTax, "shares">,
    line_id: string | undefined,
    taxable: number,
    amount: number,
  ): void => {
    const key = JSON.stringify(levy);
    const rate = rates.get(key) ?? { ...levy, shares: [] };
    rates.set(key, rate);
    const share = rate.shares.find((other) => other.line_id === line_id);
    if (share) share.amount += amount;
    else rate.shares.push({ line_id, taxable, amount });
  };
  for (const { line_id, amount_tax, tax_breakdown } of parts) {
    const imposed = (tax_breakdown ?? []).filter((entry) => entry.amount > 0 || entry.taxable_amount > 0);
    for (const { jurisdiction, tax_rate_details: details, taxable_amount, amount } of imposed) {
      const levy = {
        title: details?.display_name ?? "Tax",
        percent: details ? Number(details.percentage_decimal) : undefined,
        country: jurisdiction.country,
        region: jurisdiction.state ?? undefined,
        locality: ["country", "state"].includes(jurisdiction.level) ? undefined : jurisdiction.display_name,
      };
      add(levy, line_id, taxable_amount, amount);
    }
    const unexplained = amount_tax - sum(imposed.map(({ amount }) => amount));
    if (unexplained !== 0) add({ title: "Tax", country }, line_id, 0, unexplained);
  }
  return [...rates.values()];
}

function paramsOf(question: QuoteQuestion): Stripe.Tax.CalculationCreateParams {
  const { currency, lines, address = {}, ships, shipping_amount } = question;
  const tax_behavior = question.tax_included ? "inclusive" : "exclusive";
  return {
    currency: currency.toLowerCase(),
    line_items: lines.map(({ id, amount, quantity, taxable, tax_code }) => {
      const code = taxable ? tax_code : NONTAXABLE;
      return { reference: id, amount, quantity, tax_behavior, ...(code && { tax_code: code }) };
    }),
    customer_details: {
      address_source: ships ? "shipping" : "billing",
      address: {
        country: address.address_country ?? "",
        ...(address.address_region && { state: address.address_region }),
        ...(address.postal_code && { postal_code: address.postal_code }),
        ...(address.address_locality && { city: address.address_locality }),
        ...(address.street_address && { line1: address.street_address }),
      },
    },
    ...(shipping_amount !== undefined && { shipping_cost: { amount: shipping_amount, tax_behavior } }),
    // An order may not be posted before this date, so it leaves room for clocks that differ.
    tax_date: Math.floor((Date.now() - MINUTE) / SECOND),
    expand: ["line_items.data.tax_breakdown", "shipping_cost.tax_breakdown"],
  };
}

/** What the store can tell without asking. */
function objectionTo({ currency, lines }: QuoteQuestion): string | undefined {
  if (stripeAmount(1, currency) !== 1)
    return `Stripe counts ${currency} in other units than the store does, so Stripe Tax cannot be used with it. Use \`tax.rates\`.`;
  const unknown = lines.find(({ taxable, tax_code }) => taxable && tax_code && !STRIPE_TAX_CODE.test(tax_code));
  return unknown && `The tax class "${unknown.tax_code}" has no Stripe tax code. Add it to \`tax.codes\`.`;
}

export async function calculateTax(stripe: Stripe, question: QuoteQuestion): Promise<QuoteOutcome> {
  const objection = objectionTo(question);
  if (objection) return { failure: "refused", fault: objection };
  try {
    const calculation = await stripe.tax.calculations.create(paramsOf(question));
    const { id, line_items, shipping_cost } = calculation;
    const lines = line_items?.data ?? [];
    const last = line_items?.has_more ? lines.at(-1)?.id : undefined;
    if (id && last) {
      const rest = { starting_after: last, limit: 100, expand: ["data.tax_breakdown"] };
      for await (const line of stripe.tax.calculations.listLineItems(id, rest)) lines.push(line);
    }
    const parts: Taxed[] = lines.map((line) => ({ ...line, line_id: line.reference }));
    if (shipping_cost) parts.push({ ...shipping_cost, line_id: undefined });
    const tax = ratesOf(parts, question.address?.address_country);
    const whole = question.tax_included ? calculation.tax_amount_inclusive : calculation.tax_amount_exclusive;
    const stray = question.tax_included ? calculation.tax_amount_exclusive : calculation.tax_amount_inclusive;
    if (id && lines.length === question.lines.length && taxIn(tax) === whole && stray === 0)
      return { answer: { reference: id, tax } };
    return {
      failure: "refused",
      fault: "A Stripe Tax calculation did not add up to the tax on its lines, so it was not used.",
    };
  } catch (error) {
    const failure = failureOf(stripe, error);
    if (failure.code === "customer_tax_location_invalid" || failure.param?.startsWith("customer_details"))
      return { failure: "address" };
    return failure.refused || failure.locked
      ? { failure: "refused", fault: faultOf(failure, "calculate tax") }
      : { failure: "unreachable" };
  }
}
