/** The UCP release that the contract, and all code behind the edge, speaks. */
export const UCP_VERSION = "2026-08-25";

export const SHOPPING_SERVICE = "dev.ucp.shopping";
export const COMMON_SERVICE = "dev.ucp.common";
export const SEARCH = "dev.ucp.shopping.catalog.search";
export const LOOKUP = "dev.ucp.shopping.catalog.lookup";
export const CART = "dev.ucp.shopping.cart";
export const CHECKOUT = "dev.ucp.shopping.checkout";
export const ORDER = "dev.ucp.shopping.order";
export const FULFILLMENT = "dev.ucp.shopping.fulfillment";
export const DISCOUNT = "dev.ucp.shopping.discount";
export const CONSENT = "dev.ucp.shopping.buyer_consent";
export const AP2 = "dev.ucp.common.payment.ap2_mandate";
export const IDENTITY = "dev.ucp.common.identity_linking";
export const ASK = "dev.ucp.common.ask";
export const LOCATION_SEARCH = "dev.ucp.common.location.search";
export const LOCATION_LOOKUP = "dev.ucp.common.location.lookup";

/** Each capability that the store implements, with the capabilities that it extends. */
export const PARENTS: Readonly<Record<string, readonly string[]>> = {
  [SEARCH]: [],
  [LOOKUP]: [],
  [CART]: [],
  [CHECKOUT]: [],
  [ORDER]: [],
  [FULFILLMENT]: [CHECKOUT],
  [DISCOUNT]: [CART, CHECKOUT],
  [CONSENT]: [CART, CHECKOUT],
  [AP2]: [CHECKOUT],
  [ASK]: [],
  [LOCATION_SEARCH]: [],
  [LOCATION_LOOKUP]: [],
  [IDENTITY]: [],
};
