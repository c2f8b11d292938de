import { LOOKUP, SEARCH } from "../../contracts/shopping/capabilities.ts";
import type { Product, SearchRequest, SearchResponse } from "../../contracts/shopping/catalog.ts";
import { type ErrorResponse, isErrorResponse } from "../../contracts/shopping/envelope.ts";
import { byWholeTitle } from "../answers/product-names.ts";
import { keysIn } from "../answers/words.ts";
import { needsAuthentication } from "../commerce/store-info.ts";
import { EVERY_VARIANT } from "../procedures/ask/sources.ts";
import { asBuyer } from "../procedures/clients.ts";
import type { CallContext } from "../procedures/context.ts";
import { callAsAgentNow, replyFor } from "../procedures/edge.ts";
import { countSearch } from "../procedures/insights/counting.ts";
import type { Answer, Turn } from "./turn.ts";
import { describeProducts, isPartial } from "./wording.ts";

export type Found = SearchResponse | ErrorResponse;

/**
 * UCP's A2A binding asks an agent for the checkout capability alone. One without the catalog's may
 * still talk about products, and is told what the storefront would show, unless the catalog is closed to it.
 */
function browsesAsVisitor({ caller, config }: CallContext, capability: string): boolean {
  if (caller?.kind !== "agent" || caller.capabilities.includes(capability)) return false;
  return caller.authenticated || !needsAuthentication("catalog", config);
}

export function search({ context }: Turn, request: SearchRequest): Promise<Found> {
  context.countsOwnSearches = true;
  return browsesAsVisitor(context, SEARCH)
    ? asBuyer({ ...context }, {}).searchCatalog(request)
    : callAsAgentNow("searchCatalog", request, context);
}

/** The variants that an id can mean, best first. An id that the catalog does not know is left for the checkout to explain. */
export async function variantIdsOf({ context }: Turn, id: string): Promise<string[]> {
  const { caller, config } = context;
  if (caller?.kind === "agent" && !caller.authenticated && needsAuthentication("catalog", config)) return [id];
  const request = { id, selected: EVERY_VARIANT };
  const found = browsesAsVisitor(context, LOOKUP)
    ? await asBuyer({ ...context }, {}).getProduct(request)
    : await callAsAgentNow("getProduct", request, context);
  const ids = isErrorResponse(found) ? [id] : found.product.variants.map((variant) => variant.id);
  return ids.includes(id) ? [id] : ids;
}

export function fullMatches(found: Found): Product[] {
  if (isErrorResponse(found) || isPartial(found.messages ?? [])) return [];
  return found.products.filter(({ match }) => match !== "partial");
}

/** The page up to its first partial match. In a conversation those would only muddle "the cheapest one". */
async function withoutPartial(turn: Turn, request: SearchRequest, found: Found): Promise<Found> {
  const limit = fullMatches(found).length;
  if (isErrorResponse(found) || limit === 0 || limit === found.products.length) return found;
  // Asked for again, and not cut, since the policies name products by their places.
  const page = await search(turn, { ...request, pagination: { ...request.pagination, limit } });
  return isErrorResponse(page) ? page : { ...page, pagination: { has_next_page: false } };
}

/** Remembers a page of products, so that "the second one" means something. One by itself, or by its title, is "it". */
export function remember({ memory }: Turn, request: SearchRequest, products: readonly Product[], next?: string): void {
  memory.listed = { search: request, products: products.map(({ id }) => id), next };
  const titled = byWholeTitle(products, keysIn(request.query ?? "")).filter(({ title }) => keysIn(title).length > 1);
  const [only, another] = titled.length > 0 ? titled : products;
  memory.focus = only && !another ? { id: only.id, words: [] } : undefined;
  memory.last = "listed";
}

export async function list(turn: Turn, request: SearchRequest, all: Found): Promise<Answer> {
  const { context } = turn;
  const found = await withoutPartial(turn, request, all);
  const page = isErrorResponse(found) ? undefined : found;
  const products = page?.products ?? [];
  const next = page?.pagination?.has_next_page ? page.pagination.cursor : undefined;
  remember(turn, request, products, next);
  if (page) countSearch(context, request, products);
  const text = describeProducts(
    products,
    found.messages ?? [],
    context.config.settings.locale,
    page?.pagination?.total_count,
  );
  const answer = { text: next === undefined ? text : `${text}\nSay "more" for the next page.` };
  if (browsesAsVisitor(context, SEARCH)) return answer;
  const reply = await replyFor("searchCatalog", found, context);
  return { ...answer, data: { [page ? "catalog" : "error"]: reply } };
}

/** The last list as it stands now, in the order that it was shown. A product that has left it leaves a gap. */
export async function shown(turn: Turn): Promise<(Product | undefined)[]> {
  const { listed } = turn.memory;
  if (!listed?.products.length) return [];
  const found = await search(turn, listed.search);
  return listed.products.map((id) =>
    isErrorResponse(found) ? undefined : found.products.find((hit) => hit.id === id),
  );
}
