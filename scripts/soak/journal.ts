/** What the agents were told and what befell them, as the run goes. */
export class Journal {
  readonly tally = new Map<string, number>();
  /** By checkout. */
  readonly acknowledged = new Map<string, { orderId: string; total: number }>();
  readonly canceledCheckouts = new Set<string>();
  /** The orders for which the store took on one refund. */
  readonly promisedRefunds = new Set<string>();
  /** Replies that no outside fault can excuse. */
  readonly wrongReplies: string[] = [];

  count(what: string): void {
    this.tally.set(what, (this.tally.get(what) ?? 0) + 1);
  }
}
