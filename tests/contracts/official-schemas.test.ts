import { describe, expect, test } from "vitest";
import { officialErrors, RELEASES } from "../support/official.ts";
import { hasShared } from "../support/shared.ts";

describe.skipIf(!hasShared).each(RELEASES)("the check against the official %s schemas", (release) => {
  const checkout = {
    ucp: { version: release, payment_handlers: {} },
    ...(release === "2026-01-11" && { ucp: { version: release, capabilities: [] }, payment: { handlers: [] } }),
    id: "chk_1",
    status: "incomplete",
    currency: "USD",
    line_items: [],
    links: [],
    totals: [
      { type: "subtotal", amount: 0 },
      { type: "total", amount: 0 },
    ],
  };

  test("passes a minimal checkout", () => {
    expect(officialErrors(release, "checkout", checkout)).toEqual([]);
  });

  test.each([
    ["the checkout itself", { status: "pending" }, "/status"],
    ["a format", { expires_at: "tomorrow" }, "/expires_at"],
    ["the discount extension", { discounts: { applied: [{ title: "Sale" }] } }, "/discounts"],
    ["the fulfillment extension", { fulfillment: { methods: [{}] } }, "/fulfillment"],
    ["the consent extension", { buyer: { consent: "yes" } }, "/buyer/consent"],
    ["the AP2 extension", { ap2: { merchant_authorization: 7 } }, "/ap2"],
  ])("finds a fault in %s", (_name, fault, path) => {
    expect(officialErrors(release, "checkout", { ...checkout, ...fault }).join()).toContain(path);
  });
});
