import { type OpenQuestion, type OutsideQuote, type QuoteOutcome, SHOP_SERVICE } from "../commerce/outside/quote.ts";
import { SECOND } from "../commerce/time.ts";
import { paymentTimeout } from "../env.ts";
import type { Call } from "../ledger/call.ts";
import { log, logFault } from "../log.ts";
import { quoteServiceNamed } from "../payments/quote-services.ts";
import type { CallContext } from "./context.ts";
import { quoteFromShop } from "./shop.ts";

const LONGEST_WAIT = 5 * SECOND;

async function ask(context: CallContext, { question }: OpenQuestion): Promise<QuoteOutcome> {
  if (question.service === SHOP_SERVICE) return quoteFromShop(context, question);
  const { env, config, requestId } = context;
  const service = quoteServiceNamed(question.service, env, config.settings);
  if (!service)
    return { failure: "refused", fault: `The store has no usable secret key for the service "${question.service}".` };
  const { promise: late, resolve } = Promise.withResolvers<QuoteOutcome>();
  const timer = setTimeout(resolve, Math.min(paymentTimeout(env), LONGEST_WAIT), { failure: "unreachable" });
  try {
    return await Promise.race([service.quote(question), late]);
  } catch (error) {
    logFault("quote_fault", error, { request_id: requestId });
    return { failure: "unreachable" };
  } finally {
    clearTimeout(timer);
  }
}

function isOpen(reply: object): reply is OpenQuestion {
  return "fingerprint" in reply && "question" in reply;
}

/**
 * Makes a call that prices a basket. Only the ledger knows the amounts, so where it lacks an outside quote it
 * changes nothing and replies with the question. The service is asked here, and the call is made again with its answer.
 */
export async function withOutsideQuotes<Reply extends object, Sent extends Pick<Call, "quotes">>(
  context: CallContext,
  call: Sent,
  send: (call: Sent) => Promise<Reply | OpenQuestion>,
): Promise<Reply> {
  const quotes: OutsideQuote[] = [];
  let reply = await send(call);
  while (isOpen(reply)) {
    const outcome = await ask(context, reply);
    if ("failure" in outcome) log("quote_failed", { reason: outcome.failure, request_id: context.requestId });
    quotes.push({ fingerprint: reply.fingerprint, ...outcome });
    reply = await send({ ...call, quotes });
  }
  return reply;
}
