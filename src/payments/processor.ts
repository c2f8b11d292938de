import type { Dispute } from "../../contracts/merchant/disputes.ts";
import type { Settings } from "../../contracts/merchant/settings.ts";
import type { PaymentHandlers } from "../../contracts/shopping/envelope.ts";
import type { PaymentInstrumentInput } from "../../contracts/shopping/payment.ts";
import type { Env } from "../env.ts";

/** One try at paying for a checkout. It is durable before a processor hears of it, and holds no credential. */
export interface Attempt {
  /** Every idempotency key sent to the processor derives from this. */
  id: string;
  checkoutId: string;
  /** Minor units at the ISO 4217 exponent; never zero. */
  amount: number;
  currency: string;
  /** The processor's own id for the payment, once it is known. */
  reference?: string | undefined;
}

export interface ChargeRequest {
  attempt: Attempt;
  /** Where the buyer comes back to from a challenge or a hosted page. */
  returnUrl: string;
  /** Where the buyer goes once they have paid on a hosted page, if not to `returnUrl`. */
  paidUrl?: string | undefined;
  buyerEmail: string | undefined;
  /**
   * Stores the processor's id for the payment. Call it before the step that can move money: the ledger holds
   * outgoing requests until the write is durable, so an attempt with no reference was never charged.
   */
  remember(reference: string): void;
}

/** What a charge showed of the merchant's set-up for one way to pay. */
export interface SetUp {
  /** A handler's id, or the processor's own page. */
  way: string;
  /** For the merchant: what the processor refused. Absent if the way works. The payer is not to blame for it. */
  fault?: string | undefined;
}

export type PaymentOutcome = PaymentState & { setUp?: SetUp | undefined };

type PaymentState =
  | { kind: "paid"; reference: string }
  /** Nothing was charged, and nothing can be any more. The reason is shown to the agent. */
  | { kind: "declined"; reason: string }
  /** The buyer must act: at `url`, or with none on the store's own page. */
  | { kind: "challenge"; reference: string; url?: string | undefined }
  | { kind: "pending"; reference: string }
  /** No answer. The ledger asks again with `lookUp`. */
  | { kind: "unknown" };

export interface RefundRequest {
  /** The same on every retry, for as long as it takes. */
  id: string;
  /** The reference of the `paid` outcome. */
  reference: string;
  amount: number;
  currency: string;
}

/** `pending` covers a refund under way and an unknown result alike: the ledger calls `refund` again. */
export type RefundOutcome =
  | { kind: "refunded" }
  /** `obstacle` tells the merchant what stands in the way, if the processor has not accepted the refund. */
  | { kind: "pending"; obstacle?: string }
  | { kind: "failed"; reason: string };

export interface KnownRefund {
  /** The processor's own id. */
  reference: string;
  /** The id of the `RefundRequest`, if the store asked for it. */
  requestId: string | undefined;
  amount: number;
  outcome: RefundOutcome;
}

/** What became of a payment after it was made. Amounts are minor units at the ISO 4217 exponent. */
export interface PaymentReview {
  /** Absent if the payment is not this store's. */
  checkoutId: string | undefined;
  /** Oldest first. */
  refunds: KnownRefund[];
  disputes: Dispute[];
}

export type ReviewSubject = "refunds" | "disputes";

/** What a processor's verified webhook is about. The ledger then asks the processor, and trusts only that answer. */
export type ProcessorNotice =
  | { kind: "payment"; checkoutId: string }
  | { kind: "review"; reference: string; subject: ReviewSubject; refundId?: string | undefined }
  | { kind: "ignored" }
  | { kind: "forged" };

/** A payment processor. A method that throws counts as `unknown`, or for a refund as `pending`. */
export interface Processor {
  /** Stored with each attempt and order, so it never changes. */
  name: string;
  handlers: PaymentHandlers;
  charge(request: ChargeRequest, instrument: PaymentInstrumentInput): Promise<PaymentOutcome>;
  /** Opens the processor's own payment page for a buyer who brings no instrument. */
  host?(request: ChargeRequest): Promise<PaymentOutcome>;
  /** Finds how an attempt ended, without its credential. Before it answers `declined`, it makes a late charge impossible. */
  lookUp(attempt: Attempt & { reference: string }): Promise<PaymentOutcome>;
  /** Calls the payment off if it still can, and answers as `lookUp` does. */
  abandon(attempt: Attempt & { reference: string }): Promise<PaymentOutcome>;
  refund(request: RefundRequest): Promise<RefundOutcome>;
  /** Reads a payment's refunds or its disputes, whoever began them. `fault` tells the merchant why it may not. */
  review?(reference: string, subject: ReviewSubject): Promise<PaymentReview | { fault: string }>;
  /** Reads a request to `POST /payments/{name}/webhook`. */
  readNotice?(headers: Headers, body: string): Promise<ProcessorNotice>;
}

/** Returns nothing when the store is not set up for this processor. */
export type ProcessorFactory = (env: Env, settings: Settings) => Processor | undefined;
