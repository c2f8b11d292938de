import { LRUCache } from "lru-cache";
import type { AgentCaller } from "../commerce/callers.ts";
import { HOUR } from "../commerce/time.ts";
import { askLedger } from "../ledger/connection.ts";
import { originOf } from "../protocol/standing.ts";
import type { CallContext } from "./context.ts";

/** When this isolate last told the ledger of each origin. */
const reported = new LRUCache<string, number>({ max: 2000 });

/** Tells the ledger of a platform that the merchant does not know, once an hour, and without making the call wait. */
export function reportUnknownPlatform(
  { env, requestId, origin, incoming, keepAlive }: CallContext,
  caller: AgentCaller,
): void {
  const from = originOf(caller.platform);
  const key = `${caller.trust} ${from}`;
  if (from === origin || from === incoming.url.origin || (reported.get(key) ?? 0) > Date.now() - HOUR) return;
  reported.set(key, Date.now());
  keepAlive?.(askLedger({ env, requestId }, "noteUnknownPlatform", caller).catch(() => reported.delete(key)));
}
