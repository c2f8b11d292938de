import * as v from "valibot";
import { MAX_LOOKUP_IDS, MAX_PAGE_SIZE } from "../limits.ts";
import { Amount, about, CurrencyCode, Id, integer, listOf, maybe, named, Text } from "../primitives.ts";
import { Context } from "./buyer.ts";
import { LOOKUP, SEARCH } from "./capabilities.ts";
import { Description, Envelope, Message, Policy, resultOf } from "./envelope.ts";
import { operation } from "./operation.ts";

const Price = named(
  "Price",
  "An amount in the currency's minor units: 1999 is 19.99 USD, and 1999 JPY.",
  v.object({ amount: Amount, currency: CurrencyCode }),
);
const PriceRange = named("PriceRange", "The cheapest and dearest variant.", v.object({ min: Price, max: Price }));

const Media = named(
  "Media",
  "A picture. The first is the featured one.",
  v.object({ type: v.string(), url: v.string(), alt_text: v.optional(v.string()) }),
);

export const SelectedOption = named(
  "SelectedOption",
  "One value of one option, such as Color: Blue.",
  v.object({ name: Text, label: Text }),
);
export type SelectedOption = v.InferOutput<typeof SelectedOption>;

const OptionValue = named(
  "OptionValue",
  "A value that an option can take. Product detail adds how it stands beside the other selections.",
  v.object({
    label: v.string(),
    available: maybe("A variant with this value can be bought.", v.boolean()),
    exists: maybe("A variant with this value exists.", v.boolean()),
  }),
);

const InputMatch = named(
  "InputMatch",
  "A looked-up id that led to this variant.",
  v.object({
    id: v.string(),
    match: maybe("`exact` if it names the variant, `featured` if it names the product.", v.string()),
  }),
);

export const Variant = named(
  "Variant",
  "The thing that is bought. Its id goes into a line item.",
  v.object({
    id: v.string(),
    sku: v.optional(v.string()),
    barcodes: v.optional(
      v.array(named("Barcode", "A trade number.", v.object({ type: v.string(), value: v.string() }))),
    ),
    title: v.string(),
    description: Description,
    price: Price,
    list_price: v.optional(Price),
    availability: v.optional(
      named(
        "Availability",
        "Whether a variant can be bought now.",
        v.object({
          available: v.optional(v.boolean()),
          status: maybe("`in_stock`, `backorder` or `out_of_stock`.", v.string()),
        }),
      ),
    ),
    options: v.optional(v.array(SelectedOption)),
    media: v.optional(v.array(Media)),
    inputs: maybe("In a lookup, the ids that led here.", v.array(InputMatch)),
  }),
);
export type Variant = v.InferOutput<typeof Variant>;

export const Product = named(
  "Product",
  "A product and the variants that suit the request, best first.",
  v.object({
    id: v.string(),
    handle: v.optional(v.string()),
    title: v.string(),
    description: Description,
    url: v.optional(v.string()),
    categories: v.optional(
      v.array(
        named(
          "Category",
          "A value for the category filter.",
          v.object({ value: v.string(), taxonomy: v.optional(v.string()) }),
        ),
      ),
    ),
    price_range: PriceRange,
    media: v.optional(v.array(Media)),
    options: v.optional(
      v.array(
        named(
          "ProductOption",
          "A way in which variants differ.",
          v.object({ name: v.string(), values: v.array(OptionValue) }),
        ),
      ),
    ),
    selected: maybe("In product detail, the selections in force.", v.array(SelectedOption)),
    variants: v.array(Variant),
    tags: v.optional(v.array(v.string())),
    brand: maybe("Beyond UCP: a value for the brand filter.", v.string()),
    match: maybe("Beyond UCP, in a search by words: `full`, or `partial` if it is only close.", v.string()),
    unmatched: maybe("Beyond UCP: the query's words that a partial match does not meet.", v.array(v.string())),
  }),
);
export type Product = v.InferOutput<typeof Product>;

export const Filters = named(
  "Filters",
  "Conditions that must all hold.",
  v.object({
    categories: maybe("Any one of these, in any case or number.", listOf(Text, 50)),
    price: v.optional(
      named(
        "PriceFilter",
        "Inclusive bounds in minor units.",
        v.object({ min: v.optional(Amount), max: v.optional(Amount) }),
      ),
    ),
    available: maybe("Beyond UCP: true keeps only variants that can be bought now.", v.boolean()),
    brands: maybe("Beyond UCP: any one of these.", listOf(Text, 50)),
    options: maybe("Beyond UCP: for each option named, any one of its labels.", listOf(SelectedOption, 20)),
  }),
);
export type Filters = v.InferOutput<typeof Filters>;

const narrowing = { filters: v.optional(Filters), context: v.optional(Context) };
const reply = { ucp: Envelope, messages: v.optional(v.array(Message)), policies: v.optional(v.array(Policy)) };

export const PageRequest = named(
  "PageRequest",
  "Which page to return.",
  v.object({
    cursor: maybe("From the previous page.", Text),
    limit: maybe(`Results a page: 10 unless set, and at most ${MAX_PAGE_SIZE}.`, integer(1)),
  }),
);

export const SearchRequest = named(
  "SearchRequest",
  "A query, filters, or both.",
  v.object({
    query: maybe('Words, a SKU or a sentence. "Under $50" and "not leather" are understood.', v.string()),
    ...narrowing,
    pagination: v.optional(PageRequest),
    sort: v.optional(
      named("SearchOrder", "Beyond UCP: the order of results.", v.picklist(["relevance", "price_asc", "price_desc"])),
    ),
  }),
  { query: "blue running shoes", filters: { price: { max: 15000 } } },
);
export type SearchRequest = v.InferOutput<typeof SearchRequest>;

export const Page = named(
  "Page",
  "The way to the next page.",
  v.object({
    has_next_page: v.boolean(),
    cursor: v.optional(v.string()),
    total_count: maybe("The results on all pages, partial matches included.", integer(0)),
  }),
);

export const SearchResponse = named(
  "SearchResponse",
  "One page of products, best first.",
  v.object({
    ...reply,
    products: v.array(Product),
    pagination: v.optional(Page),
  }),
);
export type SearchResponse = v.InferOutput<typeof SearchResponse>;

export const LookupRequest = named(
  "LookupRequest",
  "Ids to resolve.",
  v.object({
    ids: about("Product ids, variant ids, handles, SKUs or barcodes.", listOf(Text, MAX_LOOKUP_IDS, 1)),
    ...narrowing,
  }),
  { ids: ["tempo-runner", "oat-cookies-12"] },
);
export type LookupRequest = v.InferOutput<typeof LookupRequest>;

export const LookupResponse = named(
  "LookupResponse",
  "The products found. Each unknown id has a `not_found` note.",
  v.object({ ...reply, products: v.array(Product) }),
);
export type LookupResponse = v.InferOutput<typeof LookupResponse>;

export const ProductRequest = named(
  "ProductRequest",
  "A product, and the options chosen so far.",
  v.object({
    id: about("A product id or a variant id.", Id),
    selected: v.optional(listOf(SelectedOption, 20)),
    preferences: maybe("Option names, the one to give up last first.", listOf(Text, 20)),
    ...narrowing,
  }),
  { id: "tempo-runner", selected: [{ name: "Color", label: "Blue" }] },
);
export type ProductRequest = v.InferOutput<typeof ProductRequest>;

export const ProductResponse = named(
  "ProductResponse",
  "One product in detail.",
  v.object({ ...reply, product: Product }),
);
export type ProductResponse = v.InferOutput<typeof ProductResponse>;

const tags = ["Catalog"];

export const searchCatalog = operation
  .meta({ capability: SEARCH, area: "catalog" })
  .route({
    method: "POST",
    path: "/catalog/search",
    operationId: "search_catalog",
    tags,
    summary: "Search the catalog",
    description:
      "Finds products. Full matches come first, then close ones with `match: partial`; a `partial_match` note means that none is full. A `query_read` note says how the query was read. To buy, put a variant's id into a cart or checkout.",
    successDescription: "A page of products, which may be empty.",
  })
  .input(SearchRequest)
  .output(resultOf("Search", SearchResponse));

export const lookupCatalog = operation
  .meta({ capability: LOOKUP, area: "catalog" })
  .route({
    method: "POST",
    path: "/catalog/lookup",
    operationId: "lookup_catalog",
    tags,
    summary: "Look up products by id",
    description: `Resolves up to ${MAX_LOOKUP_IDS} ids that you already hold to their present price and availability. Each variant lists the ids that led to it.`,
    successDescription: "The products that were found.",
  })
  .input(LookupRequest)
  .output(resultOf("Lookup", LookupResponse));

export const getProduct = operation
  .meta({ capability: LOOKUP, area: "catalog" })
  .route({
    method: "POST",
    path: "/catalog/product",
    operationId: "get_product",
    tags,
    summary: "Get a product and choose its options",
    description:
      "Returns one product with the variants that fit the selected options, and says which other option values exist and are in stock. Use it to settle on a size or colour.",
    successDescription: "The product, or `not_found`.",
  })
  .input(ProductRequest)
  .output(resultOf("Product", ProductResponse));
