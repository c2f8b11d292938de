import { generateSigningKey, publicKeyOf } from "../../src/protocol/keys.ts";
import { payWith } from "../support/agent.ts";
import { MANAGE, READ } from "../support/linking.ts";
import { agentProfile } from "../support/receiver.ts";

/** The checker names this profile in its requests. It is registered inline, so it is never fetched. */
const CHECKER = "https://spck.dev/agent";

const item = (id, price, variant = {}) => ({
  id,
  title: `Checker ${id}`,
  variants: [{ id, price, digital: true, taxable: false, ...variant }],
});

/** The checker's address has a country and nothing else, and many of its checkouts have none. Tax would need a state. */
const PRODUCTS = [
  item("first", 3500, { stock: 5000 }),
  item("second", 1200),
  item("promoted", 2000),
  item("sold-out", 900, { stock: 0 }),
  item("parcel", 3500, { digital: false, taxable: true, stock: 5000 }),
  ...Array.from({ length: 14 }, (_, index) => ({ ...item(`page-${index}`, 100), title: `Zither ${index}` })),
];

const DISCOUNTS = [
  { id: "five", title: "Five off", code: "FIVE", type: "fixed", amount: 500 },
  { id: "item", title: "Item sale", code: "ITEM20", type: "percentage", percent: 20, products: ["second"] },
  { id: "automatic", title: "Promotion", type: "percentage", percent: 5, products: ["promoted"] },
];

export async function stockForChecker(store) {
  await store.stock(...PRODUCTS);
  for (const discount of DISCOUNTS) await store.merchant.saveDiscount(discount);
}

/** The checker follows no redirect and reads no page, so its clients have a test buyer. */
async function identityFor(store, receiver, release) {
  const redirect_uri = "https://platform.example/callback";
  const loopback_redirect = "http://127.0.0.1:7777/callback";
  const register = (changes) =>
    store.merchant.registerOauthClient({
      profile_url: CHECKER,
      redirect_uris: [redirect_uri, loopback_redirect],
      test_buyer: "checker@example.com",
      ...changes,
    });
  const device = await register({ authentication: "none" });
  const server = await register({ pkce_optional: release < "2026-04-08" });
  return {
    client_id: device.id,
    redirect_uri,
    loopback_redirect,
    scopes: [READ, MANAGE],
    scope_01era: "ucp:scopes:checkout_session",
    public_none: true,
    serves_public_clients: true,
    resource_metadata: true,
    confidential: { client_id: server.id, client_secret: server.secret },
    gated: { method: "GET", path: "/orders", scopes: [READ] },
    gated_multi: { method: "POST", path: "/orders/any/cancel", scopes: [READ, MANAGE], have_scopes: [READ] },
    profile_binding: { registered: CHECKER, mismatched: receiver.profile({ release }) },
  };
}

/**
 * Puts a release at the store's root and returns the checker's configuration. Two options stay off because they name
 * outside hosts: `discovery.live_url_checks` and `negotiation.validates_profile_url`.
 */
export async function configureChecker(store, receiver, { release, releases, dialect, product, ap2 }) {
  const [key, rotated] = await Promise.all([generateSigningKey(), generateSigningKey()]);
  const keys = [publicKeyOf(key), publicKeyOf(rotated), { kid: "rsa", kty: "RSA", n: "AQAB", e: "AQAB" }];
  const also = ap2 ? [ap2] : [];
  await store.configure({
    releases,
    dialect,
    sign_replies: true,
    ap2: Boolean(ap2),
    checkout: { require_email: false },
    platforms: [{ profile_url: CHECKER, profile: agentProfile({ release, keys, also }) }],
  });
  return {
    product_id: product,
    currency: "USD",
    out_of_stock_id: "sold-out",
    fulfillment_option_id: "standard",
    complete_payment: payWith("success_token"),
    fail_payment: payWith("fail_token"),
    payment: { escalation_payment: payWith("escalate_token") },
    discount: {
      valid_code: "WELCOME10",
      second_valid_code: "FIVE",
      invalid_code: "NO_SUCH_CODE",
      case_insensitive: true,
      rejected_messages: true,
      item: { code: "ITEM20", product_id: "second", quantity: 2 },
      automatic: { product_id: "promoted", quantity: 1 },
    },
    catalog: {
      variant_id: product,
      max_batch: 100,
      configurable_product_id: "tempo-runner",
      paginated_query: "zither",
      paginated_total: 14,
    },
    cart: { second_product_id: "second" },
    unavailable: { business_outcome: true },
    eligibility: { unrecognized: "com.example.unknown" },
    discovery: { supported_versions: releases.length > 1 },
    negotiation: {
      harness: true,
      unsupported_version_profile_url: receiver.profile({ release: "2099-01-01" }),
      incompatible_caps_profile_url: receiver.profile({ release, capabilities: ["com.example.other"] }),
      unreachable_profile_url: `${receiver.url}/nowhere`,
      malformed_profile_url: receiver.serve({ not: "a profile" }),
    },
    identity: await identityFor(store, receiver, release),
    signature: { responses: true, request_private_jwk: key, rotated_private_jwk: rotated, unsupported_alg_kid: "rsa" },
    webhooks: { simulate: true, signed: true, retries: true, wait_seconds: 45 },
    ...(ap2 && { ap2: true, ap2_mandates: { platform_profile_no_keys_url: receiver.profile({ release, also }) } }),
  };
}
