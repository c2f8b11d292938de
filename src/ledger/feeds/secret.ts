import type { LedgerContext } from "../context.ts";
import { newSecret } from "../ids.ts";
import { readMeta, transact, writeMeta } from "../storage.ts";
import { configChanged } from "../store/settings.ts";

/** Nothing until the merchant has first asked for the feeds' addresses. */
export function feedSecret(ledger: LedgerContext): string | undefined {
  return readMeta<string>(ledger, "feed_secret");
}

export function issueFeedSecret(ledger: LedgerContext, replace: boolean): string {
  const present = feedSecret(ledger);
  if (present !== undefined && !replace) return present;
  const secret = newSecret();
  transact(ledger, () => {
    writeMeta(ledger, "feed_secret", secret);
    configChanged(ledger);
  });
  return secret;
}
