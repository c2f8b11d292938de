import { MINUTE } from "../time.ts";

/** How long an unpaid page within its budgets keeps stock from everyone. */
const FIRM_PERIOD = 10 * MINUTE;
/** Past the shared budget, how long it keeps stock from other unapproved buyers. A rush of real buyers needs this. */
const GRACE_PERIOD = 3 * MINUTE;
const ALWAYS_HOLDABLE = 3;
const ADDRESS_SHARE = 1 / 10;
const SHARED_SHARE = 1 / 2;

/** Units of a variant with counted stock, or a use of a limited discount, that an unpaid page would hold. */
export interface Claim {
  item: string;
  quantity: number;
  /** All that is not yet sold or used. */
  supply: number;
  /** What other unpaid pages keep from other buyers now: from the same address, and from any. */
  heldByAddress: number;
  heldByAll: number;
}

/** Until when a hold keeps what it holds. After that it gives way to any buyer who needs it, and otherwise lasts. */
export interface HoldTerms {
  /** From approved platforms. */
  firmUntil: number;
  /** From everyone else. */
  graceUntil: number;
}

export const GIVES_WAY: HoldTerms = { firmUntil: 0, graceUntil: 0 };

export function holdTerms(claims: readonly Claim[], now: number): HoldTerms {
  const fits = (held: "heldByAddress" | "heldByAll", share: number): boolean =>
    claims.every((claim) => claim[held] + claim.quantity <= Math.max(ALWAYS_HOLDABLE, claim.supply * share));
  if (!fits("heldByAddress", ADDRESS_SHARE)) return GIVES_WAY;
  if (!fits("heldByAll", SHARED_SHARE)) return { firmUntil: 0, graceUntil: now + GRACE_PERIOD };
  return { firmUntil: now + FIRM_PERIOD, graceUntil: now + FIRM_PERIOD };
}
