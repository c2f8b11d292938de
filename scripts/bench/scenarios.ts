import { randomUUID } from "node:crypto";
import type { CheckoutCreateRequest } from "../../contracts/shopping/checkout.ts";
import { signRequest } from "../../src/protocol/signatures.ts";
import type { SigningKey } from "../../src/protocol/store-config.ts";
import { searchQuery, seeded } from "./catalog.ts";
import type { Step } from "./load.ts";

/** Who buys, and what. */
export interface Shopper {
  profileUrl: string;
  /** Three ids for the next checkout. */
  items(): string[];
  code: string;
}

const ADDRESS = {
  street_address: "1 Example Street",
  address_locality: "Sacramento",
  address_region: "CA",
  postal_code: "95814",
  address_country: "US",
};
const PAYMENT = JSON.stringify({
  payment: {
    instruments: [
      {
        id: "card_1",
        handler_id: "mock_payment_handler",
        type: "card",
        credential: { type: "token", token: "success_token" },
      },
    ],
  },
});

function headersOf({ profileUrl }: Shopper): Record<string, string> {
  return {
    "content-type": "application/json",
    "ucp-agent": `profile="${profileUrl}"`,
    "idempotency-key": randomUUID(),
    "request-id": randomUUID(),
  };
}

/** Servers on early releases insist on `currency` and `payment`. */
function checkoutOf({ items, code }: Shopper): CheckoutCreateRequest & { currency: string } {
  return {
    currency: "USD",
    payment: { instruments: [] },
    line_items: items().map((id) => ({ item: { id }, quantity: 1 })),
    buyer: { first_name: "Test", last_name: "Buyer", email: `${randomUUID().slice(0, 8)}@example.com` },
    discounts: { codes: [code] },
    fulfillment: { methods: [{ type: "shipping", destinations: [ADDRESS] }] },
  };
}

function isPriced(body: string): boolean {
  return body.includes('"status":"ready_for_complete"') && body.includes('"items_discount"') && body.includes('"tax"');
}

export function createRequest(shopper: Shopper): ReturnType<Step["request"]> {
  return {
    method: "POST",
    path: "/checkout-sessions",
    headers: headersOf(shopper),
    body: JSON.stringify(checkoutOf(shopper)),
  };
}

export function create(shopper: Shopper): Step[] {
  return [{ request: () => createRequest(shopper), check: (status, body) => status === 201 && isPriced(body) }];
}

/** For the floor and for other servers, whose totals are their own. `base` is the REST endpoint's path. */
export function createElsewhere(shopper: Shopper, base = ""): Step[] {
  const request = (): ReturnType<Step["request"]> => ({ ...createRequest(shopper), path: `${base}/checkout-sessions` });
  return [
    {
      request,
      check: (status, body) =>
        status < 300 && /"status": ?"(ready_for_complete|incomplete|requires_escalation)"/.test(body),
    },
  ];
}

export function createOverMcp(shopper: Shopper): Step[] {
  const request = (): ReturnType<Step["request"]> => {
    const meta = { "ucp-agent": { profile: shopper.profileUrl }, "idempotency-key": randomUUID() };
    const params = { name: "create_checkout", arguments: { meta, checkout: checkoutOf(shopper) } };
    const headers = { "content-type": "application/json", accept: "application/json" };
    return {
      method: "POST",
      path: "/mcp",
      headers,
      body: JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/call", params }),
    };
  };
  return [{ request, check: (status, body) => status === 200 && isPriced(body) }];
}

/** The requests are signed beforehand, so that signing takes no time from the store. */
export async function createSigned(shopper: Shopper, url: string, key: SigningKey, count: number): Promise<Step[]> {
  const pool: ReturnType<Step["request"]>[] = [];
  while (pool.length < count) {
    const request = createRequest(shopper);
    const headers = new Headers(request.headers);
    await signRequest({ ...request, url: new URL(request.path, url), headers }, key);
    pool.push({ ...request, headers: Object.fromEntries(headers) });
  }
  // With the pool used up, an empty body makes the run fail where a replay would flatter it.
  return create(shopper).map((step) => ({
    ...step,
    request: () => pool.pop() ?? { ...createRequest(shopper), body: "" },
  }));
}

/** Create, choose express shipping, pay. */
export function purchase(shopper: Shopper, onOrder: () => void): Step[] {
  const express = {
    methods: [{ type: "shipping", destinations: [ADDRESS], groups: [{ selected_option_id: "express" }] }],
  };
  return [
    {
      request(thread) {
        thread.body = checkoutOf(shopper);
        return {
          method: "POST",
          path: "/checkout-sessions",
          headers: headersOf(shopper),
          body: JSON.stringify(thread.body),
        };
      },
      check(status, body, thread) {
        thread.checkoutId = /"id":"(chk_\w+)"/.exec(body)?.[1];
        return status === 201 && isPriced(body);
      },
    },
    {
      request: ({ checkoutId, body }) => ({
        method: "PUT",
        path: `/checkout-sessions/${checkoutId}`,
        headers: headersOf(shopper),
        body: JSON.stringify({ ...body, fulfillment: express }),
      }),
      check: (status, body) => status === 200 && isPriced(body) && body.includes('"selected_option_id":"express"'),
    },
    {
      request: ({ checkoutId }) => ({
        method: "POST",
        path: `/checkout-sessions/${checkoutId}/complete`,
        headers: headersOf(shopper),
        body: PAYMENT,
      }),
      check(status, body) {
        onOrder();
        return status === 200 && body.includes('"status":"completed"');
      },
    },
  ];
}

/** Every run asks the same queries in the same order. */
export function search(shopper: Shopper): Step[] {
  const random = seeded(11);
  return [
    {
      request: () => ({
        method: "POST",
        path: "/catalog/search",
        headers: headersOf(shopper),
        body: JSON.stringify({ query: searchQuery(random) }),
      }),
      check: (status, body) => status === 200 && body.includes('"has_next_page"'),
    },
  ];
}
