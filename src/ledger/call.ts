import type { ErrorResponse } from "../../contracts/shopping/envelope.ts";
import type { Caller } from "../commerce/callers.ts";
import { unrecoverable } from "../commerce/messages.ts";
import type { OutsideQuote } from "../commerce/outside/quote.ts";
import { capabilitiesOf, errorResponse } from "../commerce/store-info.ts";
import type { Idempotency } from "./idempotency.ts";

/** Who makes a call, and how. */
export interface Call {
  caller: Caller;
  origin: string;
  idempotency?: Idempotency | undefined;
  /** The revisions of the basket that the call may change. Left out, any. */
  ifMatch?: readonly number[] | undefined;
  /** What the outside service has said during this call. */
  quotes?: readonly OutsideQuote[] | undefined;
}

/** Another platform's record gets the same answer as none, so that an id proves nothing. */
export function notFound({ caller, origin }: Call, capability: string, what: string): ErrorResponse {
  const message = unrecoverable("not_found", `No ${what} of yours has this id. It may have expired.`);
  return errorResponse(capability, capabilitiesOf(caller), origin, [message]);
}
