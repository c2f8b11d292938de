import { type ArgumentsOf, askLedger, type ResultOf } from "../../ledger/connection.ts";
import type { CallContext } from "../context.ts";

export type { AccountOverview, AddressChoice } from "../../ledger/identity/self-service.ts";

type SessionOperation =
  | "readSession"
  | "checkCode"
  | "signOut"
  | "previewConsent"
  | "consent"
  | "getAccount"
  | "saveAddresses"
  | "unlinkClient"
  | "findOrderPage";

/** What a buyer's pages may ask. Each takes the browser's cookie first, and the ledger checks it. */
export function askForBuyer<N extends SessionOperation>(
  context: CallContext,
  name: N,
  ...args: ArgumentsOf<N>
): Promise<ResultOf<N>> {
  return askLedger(context, name, ...args);
}
