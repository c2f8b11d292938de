import type { NewsReceipt } from "../../contracts/merchant/shop/news.ts";
import type { QuoteOutcome, QuoteQuestion } from "../commerce/outside/quote.ts";
import { paymentTimeout } from "../env.ts";
import { askLedger } from "../ledger/connection.ts";
import { logFault } from "../log.ts";
import { isFailure, type ShopFailure } from "../shops/connector.ts";
import { inTime, openSession } from "../shops/link.ts";
import type { CallContext } from "./context.ts";

export { WEBHOOK_PATH } from "../shops/link.ts";

/** Hands the shop's webhook to the ledger, whose connector checks its signature. */
export function receiveShopWebhook(context: CallContext): Promise<NewsReceipt> {
  const { headers, body } = context.incoming;
  return askLedger(context, "receiveShopWebhook", [...headers], new TextDecoder().decode(body));
}

function unquotedFor({ failure, message }: ShopFailure): QuoteOutcome {
  return failure === "slow" || failure === "down" ? { failure: "unreachable" } : { failure: "refused", fault: message };
}

export async function quoteFromShop(context: CallContext, question: QuoteQuestion): Promise<QuoteOutcome> {
  const lines = question.lines.map(({ variant_id }) => ({ variant_id }));
  const shop = await askLedger(context, "openShop", lines);
  if (isFailure(shop)) return unquotedFor(shop);
  const limit = paymentTimeout(context.env);
  const session = openSession(shop.link, shop.keys, limit);
  const asking = session.connector.quote?.(question, shop.references);
  if (!asking) return { failure: "unreachable" };
  const result = await inTime(asking, limit).catch((error: unknown): ShopFailure => {
    logFault("quote_fault", error, { request_id: context.requestId });
    return {
      failure: "garbled",
      message: "The store could not use the shop's quote. Its log has a `quote_fault` line.",
    };
  });
  const doubted =
    "answer" in result
      ? (result.answer.prices ?? [])
      : "declined" in result && result.declined === "refused"
        ? lines
        : [];
  await askLedger(context, "noteShopQuote", session.contactAfter(result), doubted);
  if ("declined" in result) return { failure: result.declined, fault: result.fault };
  return isFailure(result) ? unquotedFor(result) : result;
}
