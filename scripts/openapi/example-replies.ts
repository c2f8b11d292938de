import { EXAMPLE_ORIGIN } from "../../contracts/headers.ts";
import { UCP_VERSION } from "../../contracts/shopping/capabilities.ts";
import type { Cart } from "../../contracts/shopping/cart.ts";
import type { Product } from "../../contracts/shopping/catalog.ts";
import type { Checkout } from "../../contracts/shopping/checkout.ts";
import type { OperationName } from "../../contracts/shopping/contract.ts";
import type { Order } from "../../contracts/shopping/order.ts";
import type { Reply } from "../../src/protocol/releases/release.ts";

const ucp = { version: UCP_VERSION, status: "success" } as const;
const price = { amount: 12900, currency: "USD" };
const item = { id: "tempo-runner-blue-9", title: "Tempo Runner (Blue / 9)", price: price.amount };
const subtotal = { type: "subtotal", amount: 12900 };
const line = { id: "li_1", item, quantity: 1, totals: [subtotal, { type: "total", amount: 12900 }] };
const bill = [
  subtotal,
  { type: "fulfillment", amount: 599 },
  { type: "tax", amount: 935 },
  { type: "total", amount: 14434 },
];
const address = {
  street_address: "1 Example Street",
  address_locality: "Sacramento",
  address_region: "CA",
  postal_code: "95814",
  address_country: "US",
};
const placed = { id: "ord_example", label: "#1001", permalink_url: `${EXAMPLE_ORIGIN}/order/ord_example/SECRET` };

const variant = {
  id: item.id,
  title: item.title,
  description: { plain: "Color: Blue, Size: 9" },
  price,
  availability: { available: true },
};

const product: Product = {
  id: "tempo-runner",
  title: "Tempo Runner",
  description: { plain: "A light running shoe for daily miles." },
  price_range: { min: price, max: price },
  variants: [variant],
};

const cart: Cart = { ucp, id: "cart_example", currency: "USD", line_items: [line], totals: line.totals };

const checkout: Checkout = {
  ucp: { ...ucp, payment_handlers: { "com.example.pay": [{ id: "example_pay", version: UCP_VERSION }] } },
  id: "chk_example",
  status: "ready_for_complete",
  currency: "USD",
  line_items: [line],
  totals: bill,
  buyer: { email: "buyer@example.com" },
  fulfillment: {
    methods: [
      {
        id: "shipping",
        type: "shipping",
        line_item_ids: [line.id],
        destinations: [{ id: "dest_1", type: "shipping_address", ...address }],
        selected_destination_id: "dest_1",
        groups: [
          {
            id: "parcel",
            line_item_ids: [line.id],
            options: [{ id: "standard", title: "Standard", totals: [{ type: "total", amount: 599 }] }],
            selected_option_id: "standard",
          },
        ],
      },
    ],
  },
  links: [{ type: "refund_policy", url: "https://shop.example/refunds" }],
};
const open = { ...checkout, continue_url: `${EXAMPLE_ORIGIN}/checkout/chk_example/SECRET` };

const order: Order = {
  ucp,
  ...placed,
  checkout_id: checkout.id,
  currency: "USD",
  line_items: [{ ...line, quantity: { original: 1, total: 1, fulfilled: 0 }, status: "processing" }],
  totals: bill,
  fulfillment: {
    expectations: [
      { id: "parcel", line_items: [{ id: line.id, quantity: 1 }], method_type: "shipping", destination: address },
    ],
  },
};

const canceledOrder: Order = {
  ...order,
  line_items: [{ ...line, quantity: { original: 1, total: 0, fulfilled: 0 }, status: "removed" }],
  fulfillment: {},
  adjustments: [
    {
      id: "adj_1",
      type: "refund",
      occurred_at: "2027-01-31T09:00:00Z",
      status: "completed",
      totals: [{ type: "total", amount: -14434 }],
    },
  ],
};

const location = {
  id: "san-francisco",
  name: "San Francisco shop",
  address: {
    ...address,
    street_address: "100 Example Street",
    address_locality: "San Francisco",
    postal_code: "94103",
  },
  geo: { latitude: 37.7765, longitude: -122.4172 },
  timezone: "America/Los_Angeles",
  hours: [{ day: "monday" as const, opens: "09:00", closes: "18:00" }],
};

/** One purchase, as the reference shows it. Each release's document gets these through that release's translation. */
export const EXAMPLE_REPLIES: [OperationName, Reply][] = [
  ["searchCatalog", { ucp, products: [product], pagination: { has_next_page: false } }],
  ["lookupCatalog", { ucp, products: [{ ...product, variants: [{ ...variant, inputs: [{ id: product.id }] }] }] }],
  ["getProduct", { ucp, product }],
  ["createCart", cart],
  ["getCart", cart],
  ["updateCart", cart],
  ["cancelCart", cart],
  ["createCheckout", open],
  ["getCheckout", open],
  ["updateCheckout", open],
  ["completeCheckout", { ...checkout, status: "completed", order: placed }],
  ["cancelCheckout", { ...checkout, status: "canceled" }],
  ["watchCheckout", open],
  ["getOrder", order],
  ["watchOrder", order],
  ["cancelOrder", canceledOrder],
  ["searchLocations", { ucp, locations: [location], pagination: { has_next_page: false } }],
  ["lookupLocations", { ucp, locations: [{ ...location, inputs: [{ id: location.id }] }] }],
  [
    "askBusiness",
    {
      ucp,
      answer: { plain: "Return policy: Return anything unused within 30 days.\nThe store does not ship to Canada." },
      links: checkout.links,
    },
  ],
];
