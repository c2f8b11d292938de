import { isRefusal, refusal } from "../../contracts/errors.ts";
import { MAX_LOOKUP_IDS, MAX_PAGE_SIZE } from "../../contracts/limits.ts";
import { LOOKUP, SEARCH } from "../../contracts/shopping/capabilities.ts";
import type {
  Filters,
  LookupRequest,
  LookupResponse,
  Product,
  ProductRequest,
  ProductResponse,
  SearchRequest,
  SearchResponse,
} from "../../contracts/shopping/catalog.ts";
import type { ErrorResponse, Message } from "../../contracts/shopping/envelope.ts";
import { asDetail, asLookupHit, lookupKeys } from "../commerce/catalog/variant-selection.ts";
import { note, unrecoverable } from "../commerce/messages.ts";
import { envelope, errorResponse, productPath } from "../commerce/store-info.ts";
import { askLedger } from "../ledger/connection.ts";
import { logFault } from "../log.ts";
import { cursorOf, placeAt } from "../search/cursors.ts";
import { productsNamed } from "../search/listings.ts";
import { notesOn, priceFilterIgnored } from "../search/notes.ts";
import { findProducts } from "../search/search.ts";
import { isMissingTable } from "../search/tables.ts";
import type { CallContext } from "./context.ts";

const DEFAULT_PAGE_SIZE = 10;
/** A SKU or barcode may be on several products. */
const MAX_LOOKUP_PRODUCTS = 2 * MAX_LOOKUP_IDS;

export function pageSizeOf(pagination: SearchRequest["pagination"]): number {
  return Math.min(pagination?.limit ?? DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE);
}

/** Reads from whichever replica is nearest. An index that has gone missing is made again. */
export async function fromIndex<T>(
  context: CallContext,
  read: (session: D1DatabaseSession) => Promise<T>,
  retry = true,
): Promise<T> {
  const { env, requestId } = context;
  try {
    return await read(env.SEARCH.withSession(retry ? "first-unconstrained" : "first-primary"));
  } catch (error) {
    if (isRefusal(error)) throw error;
    if (retry && isMissingTable(error)) {
      await askLedger({ env, requestId }, "syncIndex");
      return fromIndex(context, read, false);
    }
    logFault("index_failed", error, { request_id: requestId });
    throw refusal("unavailable", "The catalog is not answering. Try again shortly.", { retry_after: 1 });
  }
}

/** The store converts no currency, so a price filter in another one is set aside, and the reply says so. */
function usableFilters(
  { filters, context }: Pick<SearchRequest, "filters" | "context">,
  { config }: CallContext,
): { filters: Filters | undefined; messages: Message[] } {
  const { currency } = config.settings;
  if (!filters?.price || (context?.currency ?? currency).toUpperCase() === currency) return { filters, messages: [] };
  return { filters: { ...filters, price: undefined }, messages: [priceFilterIgnored(currency)] };
}

function linked(product: Product, { origin }: CallContext): Product {
  return { ...product, url: product.url ?? origin + productPath(product.id) };
}

function ifAny(messages: Message[]): Message[] | undefined {
  return messages.length > 0 ? messages : undefined;
}

export async function searchCatalog(context: CallContext, request: SearchRequest): Promise<SearchResponse> {
  if ((request.query ?? request.filters ?? request.sort) === undefined && context.caller?.kind === "agent") {
    throw refusal("invalid_request", "Send $.query, $.filters, or both. An empty query lists the catalog.", {
      path: "$.query",
    });
  }
  const { settings } = context.config;
  const { query, sort, pagination } = request;
  const { filters, messages } = usableFilters(request, context);
  const question = {
    query,
    filters,
    sort,
    limit: pageSizeOf(pagination),
    place: placeAt(pagination?.cursor),
    currency: request.context?.currency,
  };
  const results = await fromIndex(context, (session) => findProducts(session, question, settings));
  const { products, next, total } = results;
  return {
    ucp: envelope(SEARCH, [SEARCH]),
    products: products.map((product) => linked(product, context)),
    pagination: { has_next_page: next !== undefined, cursor: next && cursorOf(next), total_count: total },
    messages: ifAny([...messages, ...notesOn(results, settings)]),
  };
}

export async function lookupCatalog(context: CallContext, request: LookupRequest): Promise<LookupResponse> {
  const ids = [...new Set(request.ids)];
  const { filters, messages } = usableFilters(request, context);
  const { products, more } = await fromIndex(context, (session) => productsNamed(session, ids, MAX_LOOKUP_PRODUCTS));
  if (more)
    throw refusal("request_too_large", "These ids name more than one reply can hold. Send fewer at a time.", {
      path: "$.ids",
    });
  const known = new Set(products.flatMap(lookupKeys));
  return {
    ucp: envelope(LOOKUP, [LOOKUP]),
    products: products.flatMap((product) => asLookupHit(linked(product, context), ids, filters) ?? []),
    messages: ifAny([...messages, ...ids.filter((id) => !known.has(id)).map((id) => note("not_found", id))]),
  };
}

export async function getProduct(
  context: CallContext,
  request: ProductRequest,
): Promise<ProductResponse | ErrorResponse> {
  const { filters, messages } = usableFilters(request, context);
  const { products } = await fromIndex(context, (session) => productsNamed(session, [request.id], DEFAULT_PAGE_SIZE));
  const named =
    products.find(({ id }) => id === request.id) ??
    products.find(({ variants }) => variants.some(({ id }) => id === request.id)) ??
    products[0];
  const product = named && asDetail(linked(named, context), { ...request, filters });
  if (product) return { ucp: envelope(LOOKUP, [LOOKUP]), product, messages: ifAny(messages) };
  const content = named
    ? "No variant of this product passes the filters."
    : "No product or variant has this id. Search the catalog for one.";
  return errorResponse(LOOKUP, [LOOKUP], context.origin, [unrecoverable("not_found", content)]);
}
