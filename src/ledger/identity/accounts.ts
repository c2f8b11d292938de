import { type PostalAddress, postalAddress } from "../../../contracts/shopping/buyer.ts";
import {
  type Account,
  type Contact,
  MAX_SAVED_ADDRESSES,
  type SavedAddress,
} from "../../commerce/identity/saved-details.ts";
import type { OrderRecord } from "../../commerce/orders/order.ts";
import type { LedgerContext } from "../context.ts";
import { newId } from "../ids.ts";
import { record, row, rows, run } from "../storage.ts";
import { storeOf } from "../store/settings.ts";
import { endLinks } from "./links.ts";
import { hashOf } from "./secrets.ts";

export function readAccount(ledger: LedgerContext, id: string | undefined): Account | undefined {
  return id === undefined ? undefined : record<Account>(ledger, "SELECT data FROM buyers WHERE id = ?", id);
}

/** Anybody can sign in as anybody in a sandbox, so its accounts are apart from a live store's. */
export function accountAt(ledger: LedgerContext, email: string): Account | undefined {
  const sql = "SELECT data FROM buyers WHERE email = ? AND sandbox = ?";
  return record<Account>(ledger, sql, email, Number(storeOf(ledger).sandbox));
}

export function newAccount(email: string): Account {
  return { id: newId("buyer"), email, contact: {}, addresses: [] };
}

export function writeAccount(ledger: LedgerContext, account: Account): void {
  const sql = "INSERT INTO buyers VALUES (?, ?, ?, ?) ON CONFLICT (id) DO UPDATE SET data = excluded.data";
  run(ledger, sql, account.id, account.email, Number(storeOf(ledger).sandbox), JSON.stringify(account));
}

/** Where an order was shipped. The id follows from the address, so that one typed twice is saved once. */
export function addressOf({ destination, shipping }: OrderRecord, { email }: Account): SavedAddress | undefined {
  if (!shipping || !destination?.street_address) return undefined;
  const given: Partial<Record<string, string>> = destination;
  const fields = Object.keys(postalAddress).flatMap((name) => (given[name] ? [[name, given[name]]] : []));
  const { phone_number: _phone, ...place }: PostalAddress = Object.fromEntries(fields);
  const spelling = JSON.stringify([email, place])
    .toLowerCase()
    .replace(/[\s.]+/g, "");
  return { ...Object.fromEntries(fields), id: `addr_${hashOf(spelling).slice(0, 16)}` };
}

export function contactOf({ buyer }: OrderRecord, { email, contact }: Account): Contact {
  if (buyer.email?.trim().toLowerCase() !== email) return contact;
  const { first_name, last_name } = buyer.first_name || buyer.last_name ? buyer : contact;
  return { first_name, last_name, phone_number: buyer.phone_number || contact.phone_number };
}

/** Anybody can give a buyer's email address at a checkout, so only an order through their link changes their account. */
export function saveDetailsOf(ledger: LedgerContext, order: OrderRecord): void {
  const account = readAccount(ledger, order.owner.buyer_id);
  if (!account) return;
  const used = addressOf(order, account);
  const others = account.addresses.filter(({ id }) => id !== used?.id);
  const addresses = [...(used ? [used] : []), ...others].slice(0, MAX_SAVED_ADDRESSES);
  writeAccount(ledger, { ...account, contact: contactOf(order, account), addresses });
}

export function accountIdsAt(ledger: LedgerContext, email: string | null): string[] {
  return rows<{ id: string }>(ledger, "SELECT id FROM buyers WHERE email = ?", email).map(({ id }) => id);
}

function deleteAccount(ledger: LedgerContext, id: string): boolean {
  endLinks(ledger, id, null);
  run(ledger, "DELETE FROM sign_ins WHERE email IN (SELECT email FROM buyers WHERE id = ?)", id);
  return row(ledger, "DELETE FROM buyers WHERE id = ? RETURNING id", id) !== undefined;
}

/** Deletes accounts with their links and tokens, and signs their owner out. Returns how many there were. */
export function eraseAccounts(ledger: LedgerContext, ids: readonly string[], email: string | null): number {
  run(ledger, "DELETE FROM sign_ins WHERE email = ?", email);
  return ids.filter((id) => deleteAccount(ledger, id)).length;
}

/** Nobody proved an email address in the sandbox, so nothing that was linked there reaches a live store. */
export function forgetSandboxBuyers(ledger: LedgerContext): void {
  for (const { id } of rows<{ id: string }>(ledger, "SELECT id FROM buyers WHERE sandbox")) deleteAccount(ledger, id);
  run(ledger, "DELETE FROM sign_ins");
}
