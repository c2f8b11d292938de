import type Stripe from "stripe";
import { taxByLine } from "../../commerce/tax/amounts.ts";
import { SECOND } from "../../commerce/time.ts";
import type { Env } from "../../env.ts";
import type { QuoteService, Recording, TaxBooks } from "../quote-service.ts";
import { stripeConnection } from "../stripe.ts";
import { failureOf, faultOf } from "./refusals.ts";
import { calculateTax } from "./tax-calculations.ts";

type Refund = Parameters<TaxBooks["recordRefund"]>[0];

/** Always by line, with the store's own figures, so that Stripe's reports and the store's agree to the cent. */
async function reverse(stripe: Stripe, { id, sale, detail, included }: Refund): Promise<Stripe.Tax.Transaction> {
  const originals = new Map<string, string>();
  for await (const line of stripe.tax.transactions.listLineItems(sale, { limit: 100 }))
    originals.set(line.reference, line.id);
  const taxes = taxByLine(detail.rates);
  const parts = detail.parts.map(({ line_id, amount }) => {
    const tax = taxes.get(line_id) ?? 0;
    return { line_id, amounts: { amount: -(included ? amount : amount - tax), amount_tax: -tax } };
  });
  const line_items = parts.flatMap(({ line_id, amounts }) =>
    line_id === undefined
      ? []
      : { ...amounts, reference: line_id, original_line_item: originals.get(line_id) ?? line_id },
  );
  const shipping_cost = parts.find(({ line_id }) => line_id === undefined)?.amounts;
  return stripe.tax.transactions.createReversal(
    {
      mode: "partial",
      original_transaction: sale,
      reference: id,
      ...(line_items.length > 0 && { line_items }),
      ...(shipping_cost && { shipping_cost }),
    },
    { idempotencyKey: `${id}-tax` },
  );
}

/** A lost reply is replayed by its idempotency key. Once Stripe has forgotten that, the unique `reference` bars a double. */
export function stripeTax(env: Env): QuoteService | undefined {
  const connect = stripeConnection(env);
  if (!connect) return undefined;
  const record = async (doing: string, write: (stripe: Stripe) => Promise<{ id: string }>): Promise<Recording> => {
    const stripe = await connect();
    try {
      return { recorded: (await write(stripe)).id };
    } catch (error) {
      const failure = failureOf(stripe, error);
      return {
        failure:
          failure.refused || failure.locked ? faultOf(failure, doing) : `Stripe did not answer when asked to ${doing}.`,
      };
    }
  };
  return {
    quote: async (question) => calculateTax(await connect(), question),
    books: {
      recordSale: ({ id, calculation, at }) =>
        record("record an order's tax", (stripe) =>
          stripe.tax.transactions.createFromCalculation(
            { calculation, reference: id, posted_at: Math.floor(at / SECOND) },
            { idempotencyKey: `${id}-tax` },
          ),
        ),
      recordRefund: (refund) => record("record a refund's tax", (stripe) => reverse(stripe, refund)),
      undoRefund: ({ id, refund }) =>
        record("take back a failed refund's tax", (stripe) =>
          stripe.tax.transactions.createReversal(
            { mode: "full", original_transaction: refund, reference: id },
            { idempotencyKey: `${id}-tax` },
          ),
        ),
    },
  };
}
