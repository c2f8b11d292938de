// Compiled by packaging.test.ts and never run. An unused @ts-expect-error is itself an error.
import { expectTypeOf } from "vitest";
import {
  type Checkout,
  connect,
  type ErrorResponse,
  isErrorResponse,
  type Order,
  type Product,
  StoreError,
  unwrap,
} from "../../src/client/index.ts";
import { connectMerchant, type MerchantOrder } from "../../src/client/merchant/index.ts";

// @ts-expect-error The profile is required.
await connect("https://shop.example", {});
const store = await connect("https://shop.example", { profile: "https://agent.example/profile.json" });
const line = { item: { id: "a" }, quantity: 1 };

const reply = await store.createCheckout({ line_items: [line] }, { timeout: 1000 });
expectTypeOf(reply).toEqualTypeOf<Checkout | ErrorResponse>();
// @ts-expect-error A reply may be an ErrorResponse.
reply.status;
if (isErrorResponse(reply)) expectTypeOf(reply).toEqualTypeOf<ErrorResponse>();
else expectTypeOf(reply).toEqualTypeOf<Checkout>();

const checkout = unwrap(reply);
expectTypeOf(checkout).toEqualTypeOf<Checkout>();
expectTypeOf(unwrap(await store.getOrder({ id: "o" }))).toEqualTypeOf<Order>();
expectTypeOf(unwrap(await store.getCart({ id: "c" })).id).toEqualTypeOf<string>();
expectTypeOf(unwrap(await store.searchCatalog({ query: "shoes" })).products).toBeArray();

// @ts-expect-error The field is line_items.
await store.createCheckout({ lineItems: [line] });
// @ts-expect-error A quantity is a number.
await store.createCart({ line_items: [{ item: { id: "a" }, quantity: "1" }] });
// @ts-expect-error The id is required.
await store.completeCheckout({ payment: {} });
// @ts-expect-error There is no such operation.
await store.deleteOrder({ id: "o" });
// @ts-expect-error There is no such status.
checkout.status === "paid";

for await (const order of store.watchOrder({ id: "o" }, { lastEventId: "3" })) {
  expectTypeOf(order).toEqualTypeOf<Order>();
}
// @ts-expect-error A stream takes no idempotency key.
store.watchCheckout({ id: "c" }, { idempotencyKey: "k" });

declare const error: unknown;
if (error instanceof StoreError) {
  error.code === "rate_limited";
  // @ts-expect-error There is no such code.
  error.code === "rate_limit";
}

for await (const product of store.searchCatalog({ query: "shoes" })) expectTypeOf(product).toEqualTypeOf<Product>();
await store.amendCheckout({ id: "c", buyer: { email: null }, shipping_option_id: "express" });
// @ts-expect-error A cart has no shipping.
await store.amendCart({ id: "c", shipping_option_id: "express" });

const merchant = connectMerchant("https://shop.example", { token: "t" });
for await (const order of merchant.listOrders({ limit: 10 })) expectTypeOf(order).toEqualTypeOf<MerchantOrder>();
expectTypeOf((await merchant.listOrders()).items).toEqualTypeOf<MerchantOrder[]>();
expectTypeOf((await merchant.getSettings()).currency).toEqualTypeOf<string>();
// @ts-expect-error The id is required.
await merchant.refundOrder();
// @ts-expect-error There is no such status.
await merchant.listOrders({ status: "lost" });
