/** The public surface of `tillhouse/client`. */
export type { AskResponse } from "../../contracts/common/ask.ts";
export type { ProtocolError } from "../../contracts/errors.ts";
export type { Cart } from "../../contracts/shopping/cart.ts";
export type { Product, Variant } from "../../contracts/shopping/catalog.ts";
export type { Checkout, CheckoutStatus } from "../../contracts/shopping/checkout.ts";
export { type ErrorResponse, isErrorResponse, type Message, type Policy } from "../../contracts/shopping/envelope.ts";
export type { Order } from "../../contracts/shopping/order.ts";
export type { BusinessProfile, PublicKey } from "../../contracts/shopping/profile.ts";
export { generateSigningKey, publicKeyOf } from "../protocol/keys.ts";
export type { SigningKey } from "../protocol/store-config.ts";
export type { CartChanges, CheckoutChanges } from "./amendment.ts";
export { connect, type Inputs, type Outputs, type Store } from "./connect.ts";
export { NoResourceError, StoreError, type StoreErrorCode, unwrap, VerificationError } from "./errors.ts";
export type { MandateOptions } from "./mandate.ts";
export type { CallOptions, ConnectOptions, WatchOptions } from "./options.ts";
export type { Paged } from "./paging.ts";
export type { OrderWebhook } from "./verification.ts";
export type { Updates } from "./watch.ts";
