import type { Done } from "../../../contracts/merchant/operation.ts";
import type { References, ShopFailure } from "../../shops/connector.ts";
import type { Contact, ShopKeys, ShopLink } from "../../shops/link.ts";
import type { LedgerContext } from "../context.ts";
import { transact } from "../storage.ts";
import { standingClash } from "./facts.ts";
import { NEEDS_KEYS, noteContact } from "./health.ts";
import { readKeys } from "./keys.ts";
import { linkOf, referencesFor, rereadProducts } from "./records.ts";

type Lines = { variant_id: string }[];

/** What the Worker needs to ask the shop for a quote, which so takes none of the ledger's six connections. */
export async function openShop(
  ledger: LedgerContext,
  lines: Lines,
): Promise<{ link: ShopLink; keys: ShopKeys; references: References } | ShopFailure> {
  const link = linkOf(ledger);
  if (!link) return { failure: "down", message: "No shop is connected." };
  const keys = await readKeys(ledger, link);
  if (!keys) return { failure: "unauthorized", message: NEEDS_KEYS };
  return standingClash(ledger) ?? { link, keys, references: referencesFor(ledger, lines) };
}

/** `doubted` are the lines whose price or stock the shop's answer has put in doubt. */
export function noteShopQuote(ledger: LedgerContext, contact: Contact, doubted: Lines): Done {
  transact(ledger, () => {
    noteContact(ledger, contact);
    if (doubted.length > 0) rereadProducts(ledger, doubted);
  });
  return { done: true };
}
