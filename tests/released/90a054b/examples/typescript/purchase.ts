// Buys a pair of shoes from a sandbox store. The first card is declined and the second one pays.
import { connect, unwrap } from "tillhouse/client";

const url = process.env.STORE_URL ?? "http://localhost:8787";
const store = await connect(url, { profile: `${url}/sandbox/agents/2026-08-25.json` });

const { products } = unwrap(await store.searchCatalog({ query: "blue running shoes" }));
const variant = products.flatMap((product) => product.variants).find(({ availability }) => availability?.available);
if (!variant) throw new Error("Nothing that matches is in stock.");

const address = {
  street_address: "1 Example Street",
  address_locality: "Sacramento",
  address_region: "CA",
  postal_code: "95814",
  address_country: "US",
};
let checkout = unwrap(
  await store.createCheckout({
    line_items: [{ item: { id: variant.id }, quantity: 1 }],
    buyer: { email: "buyer@example.com" },
    fulfillment: { methods: [{ type: "shipping", destinations: [address] }] },
  }),
);

for (const token of ["fail_token", "success_token"]) {
  const card = { id: "card", handler_id: "mock_payment_handler", type: "card", credential: { type: "token", token } };
  checkout = unwrap(await store.completeCheckout({ id: checkout.id, payment: { instruments: [card] } }));
  // A decline is an outcome and not an exception: the checkout comes back with a message.
  const decline = checkout.messages?.find(({ code }) => code === "payment_failed");
  if (!decline) break;
  console.log(`Declined: ${decline.content}`);
}

if (!checkout.order) throw new Error(`The checkout is ${checkout.status}. Send the buyer to ${checkout.continue_url}`);
const order = unwrap(await store.getOrder({ id: checkout.order.id }));
console.log(`Ordered ${order.line_items[0]?.item.title}: ${order.id}`);
