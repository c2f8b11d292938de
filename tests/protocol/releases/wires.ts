import { createHash, createPublicKey, verify } from "node:crypto";
import { flattenedVerify } from "jose";
import { expect } from "vitest";
import { instrument, payWith, totalOf } from "../../support/agent.ts";

/** RFC 9421, checked with no code of the store's. `derived` holds the `@` components. */
export function expectSigned({ headers, text }, derived, keys) {
  const [, parameters, list, kid] = /^\w+=(\((.*)\).*keyid="([^"]+)".*)$/.exec(headers["signature-input"]);
  const covered = list.replaceAll('"', "").split(" ");
  expect(covered).toEqual(expect.arrayContaining([...Object.keys(derived), "content-digest", "content-type"]));
  expect(headers["content-digest"]).toBe(`sha-256=:${createHash("sha256").update(text).digest("base64")}:`);
  const lines = covered.map((name) => `"${name}": ${derived[name] ?? headers[name]}`);
  const base = Buffer.from([...lines, `"@signature-params": ${parameters}`].join("\n"));
  const key = createPublicKey({ format: "jwk", key: keys.find((candidate) => candidate.kid === kid) });
  const signature = Buffer.from(headers.signature.split(":")[1], "base64");
  expect(verify("sha256", base, { key, dsaEncoding: "ieee-p1363" }, signature)).toBe(true);
}

function expectMessageSignature(webhook, keys) {
  const { host, pathname } = new URL(webhook.url);
  expectSigned(webhook, { "@method": "POST", "@authority": host, "@path": pathname }, keys);
}

async function expectDetachedJws({ headers, text }, keys) {
  const [header, payload, signature] = headers["request-signature"].split(".");
  expect(payload).toBe("");
  const keyOf = ({ kid }) => keys.find((key) => key.kid === kid);
  const verified = await flattenedVerify({ protected: header, payload: text, signature }, keyOf);
  expect(verified.protectedHeader).toMatchObject({ alg: "ES256", b64: false });
}

const august = {
  release: "2026-08-25",
  keys: "keys",
  ap2: "dev.ucp.common.payment.ap2_mandate",
  hasCarts: true,
  consent: { "dev.ucp.consent.analytics": { granted: true, source: "platform" } },
  destination: { type: "shipping_address" },
  description: (plain) => ({ plain }),
  /** The sign of a discount or a refund. */
  deduction: -1,
  lineDiscount: (line) => -totalOf(line, "items_discount"),
  updateRepeatsId: false,
  /** What each create and update must hold besides. */
  always: {},
  payWith,
  capabilityNames: ({ capabilities }) => Object.keys(capabilities),
  webhookExtras: {},
  expectWebhookSignature: expectMessageSignature,
};

const april = {
  ...august,
  release: "2026-04-08",
  keys: "signing_keys",
  ap2: "dev.ucp.shopping.ap2_mandate",
  consent: { analytics: true },
  destination: {},
  description: (plain) => plain,
};

const january = {
  ...april,
  release: "2026-01-23",
  hasCarts: false,
  deduction: 1,
  lineDiscount: (line) => line.discount,
  updateRepeatsId: true,
  webhookExtras: { event_id: expect.any(String), created_time: expect.stringMatching(/^\d{4}-\d\d-\d\dT/) },
  expectWebhookSignature: expectDetachedJws,
};

const first = {
  ...january,
  release: "2026-01-11",
  always: { currency: "USD", payment: {} },
  payWith: (token) => ({ payment_data: { ...instrument(token), brand: "visa", last_digits: "4242" } }),
  capabilityNames: ({ capabilities }) => capabilities.map(({ name }) => name),
};

/** What each release's specification has an agent send and expect. */
export const WIRES = [august, april, january, first];

export const ROUTES = WIRES.flatMap((wire) => ["REST", "MCP"].map((transport) => ({ ...wire, transport })));
