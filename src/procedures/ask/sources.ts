import { MAX_ID_LENGTH } from "../../../contracts/limits.ts";
import { CART, CHECKOUT, ORDER } from "../../../contracts/shopping/capabilities.ts";
import type { Product } from "../../../contracts/shopping/catalog.ts";
import { isErrorResponse } from "../../../contracts/shopping/envelope.ts";
import type { AccessArea } from "../../../contracts/shopping/operation.ts";
import type { Order } from "../../../contracts/shopping/order.ts";
import { isAboutGoods, type Subject } from "../../answers/product-facts.ts";
import { candidateNames, productsNamedBy, titledAcrossRuns } from "../../answers/product-names.ts";
import type { BasketSummary } from "../../answers/purchases.ts";
import type { Caller } from "../../commerce/callers.ts";
import { scopesFor } from "../../commerce/identity/scopes.ts";
import { capabilitiesOf, needsAuthentication } from "../../commerce/store-info.ts";
import { askLedger } from "../../ledger/connection.ts";
import { getProduct, searchCatalog } from "../catalog.ts";
import type { CallContext } from "../context.ts";
import { isGated } from "../identity/access.ts";

const MOST_RUNS = 2;
const CANDIDATES = 25;

/** The ids of carts, checkouts and orders, as the ledger makes them. */
export const RECORD_ID = /\b(?:cart|chk|ord)_[a-z0-9]{20,60}\b/g;

export function mayRead({ caller, config }: CallContext, area: AccessArea): boolean {
  if (caller?.kind !== "agent") return true;
  const scopes = scopesFor(area, false);
  if (isGated(scopes, config) && !scopes.every((scope) => caller.link?.scopes.includes(scope))) return false;
  return caller.authenticated || !needsAuthentication(area, config);
}

/** UCP relaxes a selection that no variant has, which leaves all of them. With none, it would select one. */
export const EVERY_VARIANT = [{ name: "", label: "" }];

/** A product's page ends in its id or handle, here and in most shops. */
function keyIn(reference: string): string {
  const last = /^https?:\/\//.test(reference) && URL.parse(reference)?.pathname.split("/").findLast(Boolean);
  try {
    return last ? decodeURIComponent(last) : reference;
  } catch {
    return reference;
  }
}

async function detailOf(context: CallContext, id: string): Promise<Product | undefined> {
  const found = await getProduct(context, { id, selected: EVERY_VARIANT });
  return isErrorResponse(found) ? undefined : found.product;
}

/** The product on sale that a reference names, with all of its variants. */
export async function subjectAt(context: CallContext, reference: string): Promise<Subject | undefined> {
  const id = keyIn(reference);
  if (!mayRead(context, "catalog") || id === "" || id.length > MAX_ID_LENGTH) return undefined;
  const found = await detailOf(context, id);
  if (!found || found.id === id) return found && { product: found };
  const variant = found.variants.find((own) => [own.id, own.sku, own.barcodes?.[0]?.value].includes(id));
  const product = variant?.id === id ? await detailOf(context, found.id) : found;
  return product && { product, variant };
}

/** The products that a question names, and the words that name them. */
export async function subjectsIn(
  context: CallContext,
  question: string,
): Promise<{ products: Product[]; naming: string[] }> {
  const aboutGoods = isAboutGoods(question);
  const runs = mayRead(context, "catalog") ? candidateNames(question).slice(0, MOST_RUNS) : [];
  const named = await Promise.all(
    runs.map(async (run) => {
      const hitsFor = async (words: readonly string[]): Promise<Product[]> =>
        (await searchCatalog(context, { query: words.join(" "), pagination: { limit: CANDIDATES } })).products;
      // The last word may be what is asked of the product, as in "is the Ridge Trail waterproof".
      const hits = await Promise.all([run, ...(run.length > 1 ? [run.slice(0, -1)] : [])].map(hitsFor));
      const products = [...new Map(hits.flat().map((product) => [product.id, product])).values()];
      return titledAcrossRuns(question, products) ?? productsNamedBy(run, products, aboutGoods) ?? [];
    }),
  );
  // In "is the Brooks B17 made of leather", leather names no second product.
  const [first, ...others] = named.flat().sort((a, b) => b.words.length - a.words.length);
  const compared = /\b(?:and|or|versus|vs|than)\b/i.test(question);
  const kept = first ? [first, ...(compared ? others : [])] : [];
  const products = new Map(kept.flatMap((name) => name.products).map((product) => [product.id, product]));
  return { products: [...products.values()], naming: kept.flatMap(({ words }) => words) };
}

/** The caller's own record, by the same rules as a read of it. Another's is as unknown as one that never was. */
export async function recordAt(
  context: CallContext,
  caller: Caller,
  id: string,
): Promise<Order | BasketSummary | undefined> {
  const allowed = (area: AccessArea, capability: string): boolean =>
    mayRead(context, area) && capabilitiesOf(caller).includes(capability);
  if (id.startsWith("ord_")) {
    if (!allowed("order", ORDER)) return undefined;
    const order = await askLedger(context, "getOrder", { caller, origin: context.origin }, id);
    return isErrorResponse(order) ? undefined : order;
  }
  const open = id.startsWith("cart_") ? allowed("cart", CART) : allowed("checkout", CHECKOUT);
  return (open && (await askLedger(context, "summarizeBasket", caller, id))) || undefined;
}
