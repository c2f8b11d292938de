import type { LookupResponse, ProductResponse, SearchResponse } from "../../contracts/shopping/catalog.ts";
import type { ErrorResponse } from "../../contracts/shopping/envelope.ts";
import { placeProduct, withPolicies } from "../commerce/policies.ts";
import type { CallContext } from "./context.ts";

/** A catalog reply with the merchant's policies for its products. */
export function withProductPolicies<R extends SearchResponse | LookupResponse | ProductResponse | ErrorResponse>(
  { config: { settings } }: CallContext,
  reply: R,
): R {
  return withPolicies(reply, settings, () => {
    if ("product" in reply) return placeProduct(reply.product, "$.product", settings);
    const products = "products" in reply ? reply.products : [];
    return products.flatMap((product, index) => placeProduct(product, `$.products[${index}]`, settings));
  });
}
