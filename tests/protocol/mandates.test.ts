import { createHash, randomUUID } from "node:crypto";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { signMandate } from "../../src/client/mandate.ts";
import { checkoutJwtOf } from "../../src/protocol/mandates/authorization.ts";
import { enforceConstraint } from "../../src/protocol/mandates/constraints.ts";
import { authorizeCheckout, verifyMandate } from "../../src/protocol/mandates.ts";
import { newKey, publicHalf, signText } from "../support/keys.ts";

const ORIGIN = "https://shop.example";
const NOW = Math.floor(Date.now() / 1000);
const [storeKey, agentKey, holderKey] = [newKey(), newKey(), newKey("Ed25519")];
const terms = { id: "chk_1", totals: [{ amount: 500 }], line_items: [{ item: { id: "tea" }, quantity: 2 }] };
const authorized = async (checkout, key = storeKey) => ({
  ...checkout,
  ap2: { merchant_authorization: await authorizeCheckout(checkout, key) },
});
const checkout = await authorized(terms);
const foreignCheckout = await authorized(terms, newKey("ES256", storeKey.kid));

const encode = (value) => Buffer.from(JSON.stringify(value)).toString("base64url");
const hashOf = (text) => createHash("sha256").update(text).digest("base64url");
const cnf = { jwk: publicHalf(holderKey) };

function jwt(header, claims, key) {
  const input = `${encode({ alg: key.kty === "OKP" ? "EdDSA" : "ES256", ...header })}.${encode(claims)}`;
  return `${input}.${signText(input, key).toString("base64url")}`;
}

/** An RFC 9901 presentation, made with none of the code under test. The checkout is a disclosure. */
function mandate({ disclosed = { checkout }, claims, binding, issuer = agentKey, holder = holderKey } = {}) {
  const disclosures = Object.entries(disclosed).map((entry) => encode([randomUUID(), ...entry]));
  const payload = { iat: NOW, exp: NOW + 600, cnf, _sd: disclosures.map(hashOf), ...claims };
  const issued = [jwt({ kid: issuer.kid }, payload, issuer), ...disclosures, ""].join("~");
  const proof = { iat: NOW, aud: ORIGIN, nonce: "n", sd_hash: hashOf(issued), ...binding };
  return issued + jwt({ typ: "kb+jwt" }, proof, holder);
}

/** AP2's chain: the buyer's open mandate, then the agent's closed one. */
function delegated(constraints) {
  const open = encode([randomUUID(), { vct: "mandate.checkout.open.1", cnf, constraints, exp: NOW + 600 }]);
  const issued = `${jwt({ kid: agentKey.kid }, { delegate_payload: [{ "...": hashOf(open) }] }, agentKey)}~${open}~`;
  const checkout_jwt = checkoutJwtOf(checkout);
  const closed = encode([
    randomUUID(),
    { vct: "mandate.checkout.1", checkout_jwt, checkout_hash: hashOf(checkout_jwt) },
  ]);
  const proof = { iat: NOW, aud: ORIGIN, nonce: "n", sd_hash: hashOf(issued) };
  const hop = jwt({ typ: "kb+sd-jwt" }, { ...proof, delegate_payload: [{ "...": hashOf(closed) }] }, holderKey);
  return `${issued}~${hop}~${closed}~`;
}

const verdictOn = (token, agentKeys = [publicHalf(agentKey)]) =>
  verifyMandate({ mandate: token, agentKeys, storeKeys: [publicHalf(storeKey)], origin: ORIGIN, now: NOW * 1000 });

test("the store's authorization is a detached JWS over the canonical checkout, less ap2", async () => {
  const signer = newKey("Ed25519", "k");
  const jws = await authorizeCheckout({ b: [1, { z: "é", a: 1e21 }], ap2: { x: 1 }, a: undefined, B: true }, signer);
  const header = encode({ alg: "EdDSA", kid: "k" });
  const payload = Buffer.from('{"B":true,"b":[1,{"a":1e+21,"z":"é"}]}').toString("base64url");
  expect(jws).toBe(`${header}..${signText(`${header}.${payload}`, signer).toString("base64url")}`);
});

test("a good mandate gives back the checkout that the buyer agreed to", async () => {
  const parties = { issuerKey: agentKey, issuer: "https://agent.example/p", audience: ORIGIN };
  expect(await verdictOn(mandate())).toEqual({ checkout });
  expect(await verdictOn(await signMandate(checkout, parties))).toEqual({ checkout });
  expect(await verdictOn(await signMandate(checkout, { ...parties, holderKey }))).toEqual({ checkout });
});

const otherJwt = checkoutJwtOf(await authorized({ ...terms, id: "chk_2" }));
const swapped = mandate().split("~").with(1, mandate().split("~")[1]).join("~");

describe.each(
  Object.entries({
    mandate_expired: {
      "past its exp": mandate({ claims: { exp: NOW } }),
      "with no exp, bound two hours ago": mandate({ claims: { exp: undefined }, binding: { iat: NOW - 7200 } }),
    },
    mandate_invalid_signature: {
      "signed by a stranger": mandate({ issuer: newKey("ES256", agentKey.kid) }),
      "bound by a stranger": mandate({ holder: newKey("Ed25519") }),
      "with no key binding": mandate().replace(/[^~]+$/, ""),
      "with no holder": mandate({ claims: { cnf: undefined } }),
      "with no nonce": mandate({ binding: { nonce: undefined } }),
      "bound to another SD-JWT": mandate({ binding: { sd_hash: hashOf("other") } }),
      "with another mandate's disclosure": swapped,
      "not yet valid": mandate({ claims: { nbf: NOW + 3600 } }),
      "with the algorithm none": mandate().replace(/^[^.]+(\.[^.]+\.)[^~]+/, `${encode({ alg: "none" })}$1`),
      "that is no token": "yes",
    },
    mandate_scope_mismatch: {
      "for another store": mandate({ binding: { aud: "https://shop.example.net" } }),
      "with no checkout": mandate({ disclosed: {} }),
      "with two different checkouts": mandate({
        disclosed: { checkout, checkout_jwt: otherJwt, checkout_hash: hashOf(otherJwt) },
      }),
      "with the wrong checkout_hash": mandate({ disclosed: { checkout_jwt: otherJwt, checkout_hash: hashOf("x") } }),
      "open for another merchant": delegated([
        { type: "checkout.allowed_merchants", allowed: [{ website: "https://other.example" }] },
      ]),
      "with an unknown constraint": delegated([{ type: "checkout.weather" }]),
    },
    merchant_authorization_invalid: {
      "over an altered checkout": mandate({ disclosed: { checkout: { ...checkout, totals: [{ amount: 1 }] } } }),
      "over another store's checkout": mandate({ disclosed: { checkout: foreignCheckout } }),
    },
    merchant_authorization_missing: { "over an unsigned checkout": mandate({ disclosed: { checkout: terms } }) },
  }),
)("%s", (code, cases) => {
  test.each(Object.entries(cases))("is the verdict on a mandate %s", async (_name, token) => {
    expect(await verdictOn(token)).toMatchObject({ code });
  });
});

test("an agent with no usable key is told so", async () => {
  expect(await verdictOn(mandate(), [{ kid: "r", kty: "RSA" }])).toMatchObject({ code: "agent_missing_key" });
});

test("an open mandate is honoured within its constraints", async () => {
  const merchants = { type: "checkout.allowed_merchants", allowed: [{ website: `${ORIGIN}/` }] };
  const teas = (quantity) => ({
    type: "checkout.line_items",
    items: [{ quantity, acceptable_items: [{ id: "tea" }] }],
  });
  expect(await verdictOn(delegated([merchants, teas(2)]))).toEqual({ checkout: terms });
  expect(await verdictOn(delegated([merchants, teas(1)]))).toMatchObject({ code: "mandate_scope_mismatch" });
});

test("lines fit an open mandate exactly when some assignment of units fills every allowance", async () => {
  const ids = ["a", "b", "c", "d"];
  const allowance = fc.record({ quantity: fc.integer({ min: 1, max: 3 }), accepts: fc.subarray(ids) });
  const fits = ([unit, ...rest], slots) =>
    unit === undefined ||
    slots.some(
      (slot, at) =>
        slot.quantity > 0 &&
        slot.accepts.includes(unit) &&
        fits(rest, slots.with(at, { ...slot, quantity: slot.quantity - 1 })),
    );
  const outcomes = new Set();
  const picks = fc.array(fc.constantFrom(...ids), { minLength: 12, maxLength: 12 });
  const property = fc.property(fc.array(allowance, { minLength: 1, maxLength: 4 }), picks, (slots, pool) => {
    const units = pool.slice(
      0,
      slots.reduce((sum, { quantity }) => sum + quantity, 0),
    );
    const line_items = [...Map.groupBy(units, String)].map(([id, { length }]) => ({ item: { id }, quantity: length }));
    const items = slots.map(({ quantity, accepts }) => ({ quantity, acceptable_items: accepts.map((id) => ({ id })) }));
    const enforce = () => enforceConstraint({ type: "checkout.line_items", items }, { line_items }, ORIGIN);
    const expected = fits(units, slots);
    outcomes.add(expected);
    if (expected) expect(enforce).not.toThrow();
    else expect(enforce).toThrow(/not those that the mandate allows/);
  });
  await fc.assert(property, { seed: 2, numRuns: 3000 });
  expect(outcomes.size).toBe(2);
}, 60_000);

test("whatever an agent signs, the answer is a verdict and never a fault", async () => {
  const names = ["_sd", "_sd_alg", "cnf", "exp", "aud", "checkout", "checkout_jwt", "delegate_payload", "constraints"];
  const odd = fc.dictionary(fc.constantFrom(...names), fc.jsonValue({ maxDepth: 2 }), { maxKeys: 2 });
  const property = fc.asyncProperty(odd, odd, async (claims, binding) => {
    const verdict = await verdictOn(mandate({ claims, binding }));
    if (!("code" in verdict)) expect(verdict).toEqual({ checkout });
  });
  await fc.assert(property, { seed: 9901, numRuns: 400 });
}, 60_000);
