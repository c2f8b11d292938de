import type { MandateKeys } from "../../../contracts/merchant/orders.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import type { Owner } from "../callers.ts";
import { withoutPostalCode } from "../tax/place.ts";
import type { Draft } from "./draft.ts";
import type { BasketKind, Quote } from "./quote.ts";

/** A payment that has begun and not ended. While it lasts, the checkout's stock and discount uses are held. */
export interface OpenPayment {
  id: string;
  processor: string;
  started_at: number;
  reference?: string | undefined;
  /** Set while the buyer must act. */
  challenge?: { url?: string | undefined } | undefined;
  /** Whether the call that began it was authenticated. The order inherits this. */
  authenticated: boolean;
  /** How the payer pays, if they are unapproved and so spent from their budgets to begin. */
  budgeted?: "token" | "page" | undefined;
  mandate?: string | undefined;
  mandate_keys?: MandateKeys | undefined;
}

/** A cart or a checkout, as it is stored. Times are milliseconds since 1970. */
export interface Basket {
  kind: BasketKind;
  id: string;
  /** Opens the buyer's page. */
  secret: string;
  /** Goes up by one with each change that a caller can see. It is the id of the change's event. */
  revision: number;
  /** An event stream has been opened on it. Until then nobody holds an event id, so no past revision is kept. */
  watched?: true;
  owner: Owner;
  /** The origin that the store was reached on, for links in messages that no request prompts. */
  origin: string;
  expires_at: number;
  phase: "open" | "paying" | "completed" | "canceled";
  draft: Draft;
  quote: Quote;
  /** The outcome of the last try at paying, or why the checkout closed. The next change clears them. */
  notices: Message[];
  /** The total that the agent last saw. It may pay no other. */
  shown: { total: number; currency: string };
  /** A checkout's cart, or a cart's newest checkout. */
  linked_id?: string | undefined;
  payment?: OpenPayment | undefined;
  /** How many payments by an unapproved platform's tokens did not go through. */
  declines?: number | undefined;
  /** A budget of declines ran out, so an unapproved platform must leave the payment to the buyer. */
  handed_over?: true | undefined;
  /** Codes in the draft that were not looked up, because the caller had no guesses left. */
  unchecked_codes?: string[] | undefined;
  /** A second secret, for the buyer who pays on the page. Set where the agent, which has the link, may not see the order. */
  receipt?: string | undefined;
  order?: { id: string; number: number; secret: string } | undefined;
}

export function isClosed({ phase }: Basket): boolean {
  return phase === "completed" || phase === "canceled";
}

export function shownOf({ total, currency }: Quote): Basket["shown"] {
  return { total, currency };
}

/** A basket with nothing left that points at a person. */
export function anonymous(basket: Basket): Basket {
  const { lines, line_count, codes } = basket.draft;
  const { quote, payment } = basket;
  return {
    ...basket,
    draft: { lines, line_count, codes, consent: {} },
    quote: {
      ...quote,
      shipping: quote.shipping && { ...quote.shipping, destination: undefined },
      pickup: quote.pickup && {},
      tax_detail: quote.tax_detail && withoutPostalCode(quote.tax_detail),
      outside: undefined,
    },
    payment: payment && { ...payment, mandate: undefined },
  };
}
