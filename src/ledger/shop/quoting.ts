import type { Done } from "../../../contracts/merchant/operation.ts";
import type { References } from "../../shops/connector.ts";
import type { Contact, ShopKeys, ShopLink } from "../../shops/link.ts";
import type { LedgerContext } from "../context.ts";
import { transact } from "../storage.ts";
import { standingClash } from "./facts.ts";
import { noteContact } from "./health.ts";
import { readKeys } from "./keys.ts";
import { linkOf, referencesFor, rereadProducts } from "./records.ts";

type Lines = { variant_id: string }[];

/** What the Worker needs to ask the shop for a quote, which so takes none of the ledger's six connections. */
export async function openShop(
  ledger: LedgerContext,
  lines: Lines,
): Promise<{ link: ShopLink; keys: ShopKeys; references: References } | null> {
  const link = linkOf(ledger);
  const keys = link && !standingClash(ledger) && (await readKeys(ledger, link));
  return link && keys ? { link, keys, references: referencesFor(ledger, lines) } : null;
}

/** `doubted` are the lines whose price or stock the shop's answer has put in doubt. */
export function noteShopQuote(ledger: LedgerContext, contact: Contact, doubted: Lines): Done {
  transact(ledger, () => {
    noteContact(ledger, contact);
    if (doubted.length > 0) rereadProducts(ledger, doubted);
  });
  return { done: true };
}
