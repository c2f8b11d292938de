import type { RefundDetail } from "../../contracts/merchant/tax.ts";
import type { QuoteOutcome, QuoteQuestion } from "../commerce/outside/quote.ts";

/** The service's id for what it recorded, or what to tell the merchant. The outbox tries again until it has the first. */
export type Recording = { recorded: string } | { failure: string };

interface Entry {
  /** Ours, and the same on every retry. The service records each id at most once. */
  id: string;
}

/** The books of a service that files tax as well as working it out. */
export interface TaxBooks {
  /** `calculation` is the `reference` of the answer that the order was priced with. */
  recordSale(sale: Entry & { calculation: string; at: number }): Promise<Recording>;
  recordRefund(refund: Entry & { sale: string; detail: RefundDetail; included: boolean }): Promise<Recording>;
  /** Takes back a recorded refund that failed afterwards. */
  undoRefund(undoing: Entry & { refund: string }): Promise<Recording>;
}

/** Anything outside the store that prices a basket. One that throws, or is too slow, counts as `unreachable`. */
export interface QuoteService {
  /** Runs in the Worker, outside any transaction. It must change nothing that matters, since it may be asked again. */
  quote(question: QuoteQuestion): Promise<QuoteOutcome>;
  books?: TaxBooks;
}
