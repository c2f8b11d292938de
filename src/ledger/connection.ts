import { type ErrorCode, type ProtocolError, type Refusal, refusal } from "../../contracts/errors.ts";
import type { Env } from "../env.ts";
import { logFault } from "../log.ts";
import type { Encoded } from "./idempotency.ts";
import type { Operations } from "./operations.ts";

export type LedgerOperation = keyof Operations;
export type ArgumentsOf<N extends LedgerOperation> =
  Parameters<Operations[N]> extends [unknown, ...infer Rest] ? Rest : never;
type Decoded<T> = [T] extends [Encoded<infer Value>] ? Value : T;
export type ResultOf<N extends LedgerOperation> = Decoded<Awaited<ReturnType<Operations[N]>>>;

export interface LedgerRequest {
  name: LedgerOperation;
  args: unknown[];
  requestId: string;
  /** The `StoreConfig` under which the caller was admitted. */
  revision?: string | undefined;
}

export const STALE = "stale";
const CONFIG_CHANGED = "config_changed";

export function ledgerUnavailable(): Refusal {
  return refusal("unavailable", "The store's storage is busy or down. Retry with the same idempotency key.", {
    retry_after: 1,
  });
}

/** The ledger did nothing, because the settings or keys changed after the caller was admitted. */
export function isStale(error: Refusal): boolean {
  return error.data?.reason === CONFIG_CHANGED;
}

const ids = new WeakMap<Env["LEDGER"], DurableObjectId>();

async function exchange({ LEDGER }: Env, call: LedgerRequest): Promise<string> {
  try {
    const id = ids.get(LEDGER) ?? LEDGER.idFromName("store");
    ids.set(LEDGER, id);
    return await LEDGER.get(id).call(JSON.stringify(call));
  } catch (error) {
    logFault("ledger_unreachable", error, { operation: call.name, request_id: call.requestId });
    throw ledgerUnavailable();
  }
}

/** Makes one call to the ledger. It throws only refusals. */
export async function askLedger<N extends LedgerOperation>(
  { env, requestId, revision }: { env: Env } & Pick<LedgerRequest, "requestId" | "revision">,
  name: N,
  ...args: ArgumentsOf<N>
): Promise<ResultOf<N>> {
  const answer = await exchange(env, { name, args, requestId, revision });
  if (answer === STALE)
    throw refusal("unavailable", "The store's settings just changed. Try again.", {
      reason: CONFIG_CHANGED,
      retry_after: 1,
    });
  const decoded: { result: ResultOf<N> } | { refused: ProtocolError & { code: ErrorCode } } = JSON.parse(answer);
  if ("result" in decoded) return decoded.result;
  const { code, content, ...details } = decoded.refused;
  throw refusal(code, content, details);
}
