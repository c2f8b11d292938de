import type { Done } from "../../contracts/merchant/operation.ts";
import { askLedger } from "../ledger/connection.ts";
import type { CallContext } from "./context.ts";

/** Hands a processor's webhook to the ledger, whose processor checks its signature. */
export function receivePaymentWebhook(context: CallContext, processor: string): Promise<Done> {
  const { headers, body } = context.incoming;
  return askLedger(context, "receivePaymentWebhook", processor, [...headers], new TextDecoder().decode(body));
}
