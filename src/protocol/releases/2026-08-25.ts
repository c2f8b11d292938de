import {
  AP2,
  ASK,
  CART,
  CHECKOUT,
  CONSENT,
  DISCOUNT,
  FULFILLMENT,
  IDENTITY,
  LOCATION_LOOKUP,
  LOCATION_SEARCH,
  LOOKUP,
  ORDER,
  SEARCH,
} from "../../../contracts/shopping/capabilities.ts";
import { signRequest } from "../signatures.ts";
import { capabilitiesOf, published, publishedAt } from "./publication.ts";
import type { Release } from "./release.ts";

const version = "2026-08-25";

/** The release that the contract speaks, so nothing is translated. */
export const august2026: Release = {
  version,
  capabilities: capabilitiesOf(version, {
    [SEARCH]: { page: "shopping/catalog/search", schema: "shopping/catalog_search" },
    [LOOKUP]: { page: "shopping/catalog/lookup", schema: "shopping/catalog_lookup" },
    [CART]: { page: "shopping/cart", schema: "shopping/cart" },
    [CHECKOUT]: { page: "shopping/checkout", schema: "shopping/checkout" },
    [ORDER]: { page: "shopping/order", schema: "shopping/order" },
    [FULFILLMENT]: { page: "shopping/extensions/fulfillment", schema: "shopping/fulfillment" },
    [DISCOUNT]: { page: "shopping/extensions/discount", schema: "shopping/discount" },
    [CONSENT]: { page: "shopping/extensions/buyer-consent", schema: "shopping/buyer_consent" },
    [IDENTITY]: { page: "common/identity-linking", schema: "common/identity_linking" },
    [AP2]: { page: "payment/extensions/ap2-mandates", schema: "common/payment_ap2_mandate" },
    [ASK]: { page: "common/ask", schema: "common/ask" },
    [LOCATION_SEARCH]: { page: "common/location/search", schema: "common/location_search" },
    [LOCATION_LOOKUP]: { page: "common/location/lookup", schema: "common/location_lookup" },
  }),
  permalink: published(version, "dev.ucp.shopping.permalink", { page: "permalink", schema: "shopping/permalink" }),
  overview: publishedAt(version, "specification/overview"),
  bindings: {
    rest: publishedAt(version, "services/shopping/rest.openapi.json"),
    mcp: publishedAt(version, "services/shopping/mcp.openrpc.json"),
    embedded: publishedAt(version, "services/shopping/embedded.openrpc.json"),
  },
  commonBindings: {
    rest: publishedAt(version, "services/common/rest.openapi.json"),
    mcp: publishedAt(version, "services/common/mcp.openrpc.json"),
  },
  keysMember: "keys",
  requestUp: (_operation, input) => input,
  responseDown: (_operation, reply) => reply,
  errorDown: (error) => error,
  rpcErrorDown: (error) => error,
  webhookDown: (order) => order,
  signWebhook: signRequest,
};
