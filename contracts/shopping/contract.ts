import { askBusiness } from "../common/ask.ts";
import { listBuyerOrders } from "../common/identity.ts";
import { lookupLocations, searchLocations } from "../common/locations.ts";
import { cancelCart, createCart, getCart, updateCart } from "./cart.ts";
import { getProduct, lookupCatalog, searchCatalog } from "./catalog.ts";
import {
  cancelCheckout,
  completeCheckout,
  createCheckout,
  getCheckout,
  updateCheckout,
  watchCheckout,
} from "./checkout.ts";
import { cancelOrder, getOrder, watchOrder } from "./order.ts";
import { getProfile } from "./profile.ts";

/** Everything that an agent can call. A key is the operation's name in the TypeScript client and at `/rpc`. */
export const shoppingContract = {
  getProfile,
  searchCatalog,
  lookupCatalog,
  getProduct,
  createCart,
  getCart,
  updateCart,
  cancelCart,
  createCheckout,
  getCheckout,
  updateCheckout,
  completeCheckout,
  cancelCheckout,
  watchCheckout,
  getOrder,
  cancelOrder,
  watchOrder,
  listBuyerOrders,
  askBusiness,
  searchLocations,
  lookupLocations,
};

export type ShoppingContract = typeof shoppingContract;
export type OperationName = keyof ShoppingContract;

export function isOperationName(name: string): name is OperationName {
  return Object.hasOwn(shoppingContract, name);
}
