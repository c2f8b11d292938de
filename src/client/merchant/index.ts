/** The public surface of `tillhouse/merchant`. */
export type { Alert } from "../../../contracts/merchant/alerts.ts";
export type { Discount } from "../../../contracts/merchant/discounts.ts";
export type { MerchantOrder, OrderStatus } from "../../../contracts/merchant/orders.ts";
export type { CatalogProduct, CatalogProductInput } from "../../../contracts/merchant/products.ts";
export type { Settings, SettingsInput } from "../../../contracts/merchant/settings.ts";
export { StoreError, type StoreErrorCode, VerificationError } from "../errors.ts";
export type { CallOptions } from "../options.ts";
export type { Paged } from "../paging.ts";
export {
  connectMerchant,
  type Merchant,
  type MerchantInputs,
  type MerchantOptions,
  type MerchantOutputs,
} from "./connect.ts";
export { type Notice, verifyNotice } from "./notices.ts";
