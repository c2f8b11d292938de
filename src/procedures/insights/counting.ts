import type { AskResponse } from "../../../contracts/common/ask.ts";
import { MAX_RECENT_CALLS, type RecentCall } from "../../../contracts/merchant/reports/insights.ts";
import type { Product, SearchRequest } from "../../../contracts/shopping/catalog.ts";
import { phraseOf } from "../../commerce/insights/phrases.ts";
import { addTo, countedAs, type Tally } from "../../commerce/insights/tally.ts";
import type { Env } from "../../env.ts";
import { askLedger } from "../../ledger/connection.ts";
import type { InsightBatch } from "../../ledger/insights/counts.ts";
import type { CallContext } from "../context.ts";

const SENT_AFTER_MS = 5000;

interface Waiting {
  tally: Tally;
  /** Only the last few are sent, so none is put into words before then. */
  calls: (() => RecentCall)[];
  sendAt: number;
}

const waiting = new WeakMap<Env["LEDGER"], Waiting>();

/** What this isolate has counted and not yet sent. */
export function takeWaiting({ LEDGER }: Env): InsightBatch {
  const { tally, calls = [] } = waiting.get(LEDGER) ?? {};
  waiting.delete(LEDGER);
  return { counts: [...(tally?.values() ?? [])], calls: calls.map((call) => call()) };
}

/** A batch that the ledger does not take is dropped: a retry could count it twice, and add to an overload. */
async function sendSoon(env: Env, requestId: string): Promise<void> {
  await scheduler.wait(SENT_AFTER_MS);
  const batch = takeWaiting(env);
  if (batch.counts.length + batch.calls.length > 0)
    await Promise.allSettled([askLedger({ env, requestId }, "storeInsights", batch)]);
}

/** The first call to count something sends the batch, after its own reply. If its timer is lost, a later call does. */
function waitingFor({ env, requestId, keepAlive }: CallContext): Waiting {
  const batch = waiting.get(env.LEDGER) ?? { tally: new Map(), calls: [], sendAt: 0 };
  waiting.set(env.LEDGER, batch);
  if (keepAlive && batch.sendAt + SENT_AFTER_MS < Date.now()) {
    batch.sendAt = Date.now() + SENT_AFTER_MS;
    keepAlive(sendSoon(env, requestId));
  }
  return batch;
}

/** A further page is no new search, and nor is a page of the store's own listing the catalog. */
export function countSearch(context: CallContext, request: SearchRequest, products: readonly Product[]): void {
  const { caller, config } = context;
  const query = request.query?.trim() ?? "";
  if (!caller || request.pagination?.cursor || (query === "" && caller.kind === "buyer")) return;
  const { tally } = waitingFor(context);
  addTo(tally, "searches", countedAs(caller, config.sandbox));
  const phrase = phraseOf(query);
  if (phrase === undefined) return;
  addTo(tally, "query", phrase);
  if (products.every(({ match }) => match === "partial")) addTo(tally, "missed", phrase);
}

export function countIfUnanswered(context: CallContext, question: string, { messages = [] }: AskResponse): void {
  const unanswered = messages.some(({ code }) => code === "unanswered" || code === "partly_answered");
  const phrase = unanswered ? phraseOf(question) : undefined;
  if (phrase !== undefined) addTo(waitingFor(context).tally, "question", phrase);
}

export function keepCall(context: CallContext, call: () => RecentCall): void {
  const { calls } = waitingFor(context);
  if (calls.push(call) > MAX_RECENT_CALLS) calls.shift();
}
