import type { ErrorResponse } from "../../contracts/shopping/envelope.ts";
import type { Caller } from "../commerce/callers.ts";
import { deadEnd } from "../commerce/messages.ts";
import { capabilitiesOf, errorResponse } from "../commerce/shopfront.ts";
import type { Ticket } from "./replies.ts";

/** Who makes a call, and how. */
export interface Visit {
  caller: Caller;
  origin: string;
  ticket?: Ticket | undefined;
}

/** Another platform's record gets the same answer as none, so that an id proves nothing. */
export function notFound({ caller, origin }: Visit, capability: string, what: string): ErrorResponse {
  const message = deadEnd("not_found", `No ${what} of yours has this id. It may have expired.`);
  return errorResponse(capability, capabilitiesOf(caller), origin, [message]);
}
