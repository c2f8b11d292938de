import type { Scope } from "../../../contracts/common/identity.ts";
import type { Caller } from "../../commerce/callers.ts";
import type { LedgerContext } from "../context.ts";
import { row, rows, run } from "../storage.ts";

/** One consent that was turned into tokens. A buyer may have several with one client, such as one for each device. */
export type LinkRow = {
  id: string;
  buyer: string;
  client: string;
  /** As OAuth writes them, with spaces between. */
  scope: string;
  /** The hash of the part that all its refresh tokens share. */
  family: string;
  /** The hash of the one refresh token that is still good. */
  refresh: string;
  created_at: number;
  expires_at: number;
};

export function linksOf(ledger: LedgerContext, buyerId: string): LinkRow[] {
  const sql = "SELECT * FROM oauth_links WHERE buyer = ? AND expires_at > ? ORDER BY expires_at DESC";
  return rows<LinkRow>(ledger, sql, buyerId, Date.now());
}

export function endLink(ledger: LedgerContext, { id, client }: Pick<LinkRow, "id" | "client">): void {
  run(ledger, "DELETE FROM oauth_links WHERE id = ?", id);
  run(ledger, "DELETE FROM oauth_tokens WHERE client = ? AND link = ?", client, id);
}

/** Ends a buyer's links with one client, or with all, and voids the codes that would start another. */
export function endLinks(ledger: LedgerContext, buyerId: string, clientId: string | null): void {
  for (const table of ["oauth_links", "oauth_tokens"])
    run(ledger, `DELETE FROM ${table} WHERE buyer = ? AND client = coalesce(?, client)`, buyerId, clientId);
}

/** The buyer whom an agent may act for in this way. The link is read again, since an event stream outlasts its admission. */
export function linkedBuyerId(ledger: LedgerContext, caller: Caller, scope: Scope): string | undefined {
  const link = caller.kind === "agent" ? caller.link : undefined;
  if (!link?.scopes.includes(scope)) return undefined;
  return row(ledger, "SELECT 1 FROM oauth_links WHERE id = ?", link.id) && link.buyer_id;
}
