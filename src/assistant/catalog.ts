import { LOOKUP, SEARCH } from "../../contracts/shopping/capabilities.ts";
import type { SearchRequest, SearchResponse } from "../../contracts/shopping/catalog.ts";
import { type ErrorResponse, isErrorResponse } from "../../contracts/shopping/envelope.ts";
import { needsAuthentication } from "../commerce/store-info.ts";
import { asBuyer } from "../procedures/clients.ts";
import type { CallContext } from "../procedures/context.ts";
import { callAsAgentNow, replyFor } from "../procedures/edge.ts";
import type { Answer, Turn } from "./turn.ts";
import { describeProducts } from "./wording.ts";

export type Found = SearchResponse | ErrorResponse;

/**
 * UCP's A2A binding asks an agent for the checkout capability alone. One without the catalog's may
 * still talk about products, and is told what the storefront would show, unless the catalog is closed to it.
 */
function browsesAsVisitor({ caller, config }: CallContext, capability: string): boolean {
  if (caller?.kind !== "agent" || caller.capabilities.includes(capability)) return false;
  return caller.authenticated || !needsAuthentication("catalog", config);
}

/** "The last one" must be something that was asked for, so beside full matches the partial ones are left out. */
function withoutFill(found: Found): Found {
  if (isErrorResponse(found) || !found.messages?.some(({ code }) => code === "partial_matches_follow")) return found;
  return {
    ...found,
    products: found.products.filter(({ match }) => match !== "partial"),
    pagination: { has_next_page: false },
    messages: found.messages.filter(({ code }) => code !== "partial_matches_follow"),
  };
}

export async function search({ context }: Turn, request: SearchRequest): Promise<Found> {
  return withoutFill(
    await (browsesAsVisitor(context, SEARCH)
      ? asBuyer({ ...context }, {}).searchCatalog(request)
      : callAsAgentNow("searchCatalog", request, context)),
  );
}

/** The variants that an id can mean, best first. An id that the catalog does not know is left for the checkout to explain. */
export async function variantIdsOf({ context }: Turn, id: string): Promise<string[]> {
  const { caller, config } = context;
  if (caller?.kind === "agent" && !caller.authenticated && needsAuthentication("catalog", config)) return [id];
  // UCP relaxes a selection that no variant has, which leaves all of them. With none, it would select one.
  const request = { id, selected: [{ name: "", label: "" }] };
  const found = browsesAsVisitor(context, LOOKUP)
    ? await asBuyer({ ...context }, {}).getProduct(request)
    : await callAsAgentNow("getProduct", request, context);
  const ids = isErrorResponse(found) ? [id] : found.product.variants.map((variant) => variant.id);
  return ids.includes(id) ? [id] : ids;
}

/** Shows a page of products and remembers it, so that "the second one" means something. */
export async function list(turn: Turn, request: SearchRequest, found: Found): Promise<Answer> {
  const { context, memory } = turn;
  const page = isErrorResponse(found) ? undefined : found;
  const products = page?.products ?? [];
  const next = page?.pagination?.has_next_page ? page.pagination.cursor : undefined;
  memory.listed = { search: request, products: products.map(({ id }) => id), next };
  const text = describeProducts(products, found.messages ?? [], context.config.settings.locale);
  const answer = { text: next === undefined ? text : `${text}\nSay "more" for the next page.` };
  if (browsesAsVisitor(context, SEARCH)) return answer;
  const reply = await replyFor("searchCatalog", found, context);
  return { ...answer, data: { [page ? "catalog" : "error"]: reply } };
}
