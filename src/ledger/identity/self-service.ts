import type { OrderSummary, Scope } from "../../../contracts/common/identity.ts";
import { MANAGE_CHECKOUT, ORDERS_A_PAGE } from "../../../contracts/common/identity.ts";
import { refusal } from "../../../contracts/errors.ts";
import { type Account, MAX_SAVED_ADDRESSES, type SavedAddress } from "../../commerce/identity/saved-details.ts";
import { permissionsOf, scopesIn } from "../../commerce/identity/scopes.ts";
import { buyerLink } from "../../commerce/store-info.ts";
import type { LedgerContext } from "../context.ts";
import { transact } from "../storage.ts";
import { accountAt, addressOf, contactOf, newAccount, writeAccount } from "./accounts.ts";
import { orderOf, ordersOf, summaryOf } from "./buyer-orders.ts";
import { clientName, findClient, storedClient } from "./clients.ts";
import { type Authorization, issueCode, scopesWithEarlier } from "./grants.ts";
import { endLinks, linksOf } from "./links.ts";
import { readSession } from "./sign-ins.ts";

// What a buyer who has signed in can see and do. Nothing is stored of them until they allow or save something.

export interface AddressChoice {
  address: SavedAddress;
  ticked: boolean;
}

export interface AccountOverview {
  links: { client_id: string; name: string; permissions: Scope[]; since: number }[];
  addresses: AddressChoice[];
  orders: OrderSummary[];
}

function signedIn(ledger: LedgerContext, cookie: string): Account {
  const session = readSession(ledger, cookie);
  if (session?.state !== "signed_in") throw refusal("unauthorized", "You have been signed out.");
  return accountAt(ledger, session.email) ?? newAccount(session.email);
}

/** The saved addresses, then those of recent orders. A stranger may have placed such an order, so the buyer picks. */
function addressChoices(ledger: LedgerContext, account: Account, ticksPast: boolean): AddressChoice[] {
  const choices = new Map(account.addresses.map((address) => [address.id, { address, ticked: true }]));
  for (const order of ordersOf(ledger, account, ORDERS_A_PAGE)) {
    const address = addressOf(order, account);
    if (address && !choices.has(address.id) && choices.size < MAX_SAVED_ADDRESSES)
      choices.set(address.id, { address, ticked: ticksPast });
  }
  return [...choices.values()];
}

/** A name and phone number come from the newest order to an address that the buyer has kept. */
function withAddresses(ledger: LedgerContext, account: Account, ids: readonly string[]): Account {
  const addresses = addressChoices(ledger, account, false).flatMap(({ address }) =>
    ids.includes(address.id) ? address : [],
  );
  const newest = ordersOf(ledger, account, ORDERS_A_PAGE).find((order) =>
    ids.includes(addressOf(order, account)?.id ?? ""),
  );
  return { ...account, addresses, contact: newest ? contactOf(newest, account) : account.contact };
}

export function previewConsent(
  ledger: LedgerContext,
  cookie: string,
  request: Authorization,
): { permissions: Scope[]; addresses: AddressChoice[] } {
  const account = signedIn(ledger, cookie);
  const permissions = permissionsOf(scopesWithEarlier(ledger, account.id, request));
  const isNew = accountAt(ledger, account.email) === undefined;
  return {
    permissions,
    addresses: permissions.includes(MANAGE_CHECKOUT) ? addressChoices(ledger, account, isNew) : [],
  };
}

/** Returns the authorization code. `addressIds` is null where the buyer was shown no addresses. */
export function consent(
  ledger: LedgerContext,
  cookie: string,
  request: Authorization,
  addressIds: string[] | null,
): string {
  return transact(ledger, () => {
    const account = signedIn(ledger, cookie);
    writeAccount(ledger, addressIds ? withAddresses(ledger, account, addressIds) : account);
    return issueCode(ledger, account.id, request, scopesWithEarlier(ledger, account.id, request));
  });
}

/** A sandbox client's test buyer allows everything, and keeps every address. */
export function consentAsTestBuyer(ledger: LedgerContext, issuer: string, request: Authorization): string {
  const email = findClient(ledger, issuer, request.client_id)?.test_buyer?.toLowerCase();
  if (!email) throw refusal("conflict", "This client has no test buyer.");
  return transact(ledger, () => {
    const account = accountAt(ledger, email) ?? newAccount(email);
    const all = addressChoices(ledger, account, true).map(({ address }) => address.id);
    writeAccount(ledger, withAddresses(ledger, account, all));
    // A test asks for exactly the scopes that it wants to try.
    return issueCode(ledger, account.id, request, request.scopes);
  });
}

export function getAccount(ledger: LedgerContext, cookie: string): AccountOverview {
  const account = signedIn(ledger, cookie);
  const links = [...Map.groupBy(linksOf(ledger, account.id), ({ client }) => client)].map(([client_id, own]) => ({
    client_id,
    name: clientName(ledger, storedClient(ledger, client_id)),
    permissions: permissionsOf(own.flatMap(({ scope }) => scopesIn(scope))),
    since: Math.min(...own.map(({ created_at }) => created_at)),
  }));
  const orders = ordersOf(ledger, account, ORDERS_A_PAGE).map(summaryOf);
  return { links, addresses: addressChoices(ledger, account, false), orders };
}

export function saveAddresses(ledger: LedgerContext, cookie: string, ids: string[]): null {
  writeAccount(ledger, withAddresses(ledger, signedIn(ledger, cookie), ids));
  return null;
}

export function unlinkClient(ledger: LedgerContext, cookie: string, clientId: string): null {
  transact(ledger, () => endLinks(ledger, signedIn(ledger, cookie).id, clientId));
  return null;
}

/** The path of an order's own page, if the order is this buyer's. */
export function findOrderPage(ledger: LedgerContext, cookie: string, id: string): string | null {
  const order = orderOf(ledger, signedIn(ledger, cookie), id);
  return order ? buyerLink("", "order", order) : null;
}
