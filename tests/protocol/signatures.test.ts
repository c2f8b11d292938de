import { createHash } from "node:crypto";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isRefusal } from "../../contracts/errors.ts";
import { generateSigningKey, publicKeyOf, thumbprintOf } from "../../src/protocol/keys.ts";
import { signRequest, signResponse, verifyRequest, verifyResponse } from "../../src/protocol/signatures.ts";
import { newKey, publicHalf, signText } from "../support/keys.ts";

const key = newKey();
const NOW = Math.floor(Date.now() / 1000);
const bytes = (text) => new TextEncoder().encode(text);
const digestOf = (body) => `sha-256=:${createHash("sha256").update(body).digest("base64")}:`;
const COVERED = '"@method" "@authority" "@path" "@query" "ucp-agent" "idempotency-key" "content-digest" "content-type"';

function request(extra = {}) {
  const body = bytes('{"note":"café"}');
  const headers = new Headers({
    "UCP-Agent": 'profile="https://agent.example/p", other="x"',
    "Idempotency-Key": "k1",
    "Content-Type": "application/json",
    "Content-Digest": digestOf(body),
    ...extra,
  });
  return { method: "POST", url: new URL("https://shop.example:8443/carts/a%2Fb?x=1"), headers, body };
}

/** Builds the signature base from the RFC's text, with none of the code under test. */
function signedByHand({ message = request(), covered = COVERED, signer = key, label = "sig1", ...options } = {}) {
  const { method, url, headers } = message;
  const values = { "@method": method, "@authority": url.host, "@path": url.pathname, "@query": url.search };
  const lines = covered.split(" ").map((name) => {
    const [, field, member] = /^"([^"]+)"(?:;key="(.+)")?$/.exec(name);
    const value = values[field] ?? headers.get(field);
    return `${name}: ${member ? new RegExp(`${member}=([^,]+)`).exec(value)[1] : value}`;
  });
  const input = `(${covered});keyid="${signer.kid}"${options.parameters ?? ""}`;
  const signature = signText([...lines, `"@signature-params": ${input}`].join("\n"), signer, options.encoding);
  headers.append("Signature-Input", `${label}=${input}`);
  headers.append("Signature", `${label}=:${signature.toString("base64")}:`);
  return message;
}

const outcomeOf = (message, keys = [key]) =>
  verifyRequest(message, keys.map(publicHalf), NOW * 1000).then(
    () => "verified",
    (error) => (isRefusal(error) ? error.code : Promise.reject(error)),
  );

describe.each([
  ["ES256", 64],
  ["ES384", 96],
  ["Ed25519", 64],
])("%s", (kind, length) => {
  const signer = newKey(kind);

  test("a signature built from the RFC's text verifies", async () => {
    expect(await outcomeOf(signedByHand({ signer }), [key, signer])).toBe("verified");
  });

  test(`ours covers what UCP requires, names no alg and is ${length} raw bytes`, async () => {
    const message = request();
    await signRequest(message, signer);
    expect(message.headers.get("signature-input")).toMatch(
      new RegExp(`^sig1=\\(${COVERED}\\);created=\\d+;keyid=[^;]+$`),
    );
    expect(Buffer.from(message.headers.get("signature").split(":")[1], "base64")).toHaveLength(length);
    expect(await outcomeOf(message, [signer])).toBe("verified");
  });
});

test.each([
  ["the method", (m) => Object.assign(m, { method: "PUT" }), "signature_invalid"],
  ["the host", (m) => Object.assign(m.url, { hostname: "other.example" }), "signature_invalid"],
  ["the path", (m) => Object.assign(m.url, { pathname: "/carts/a/b" }), "signature_invalid"],
  ["the query", (m) => Object.assign(m.url, { search: "?x=2" }), "signature_invalid"],
  ["the agent", (m) => m.headers.set("UCP-Agent", 'profile="https://other.example/p"'), "signature_invalid"],
  ["the idempotency key", (m) => m.headers.set("Idempotency-Key", "k2"), "signature_invalid"],
  ["the body", (m) => Object.assign(m, { body: bytes("{}") }), "digest_mismatch"],
  ["the body to nothing", (m) => Object.assign(m, { body: bytes("") }), "digest_mismatch"],
  [
    "the body and its digest",
    (m) => Object.assign(m, { body: bytes("{}") }).headers.set("Content-Digest", digestOf("{}")),
    "signature_invalid",
  ],
  ["Content-Digest to nothing", (m) => m.headers.delete("Content-Digest"), "signature_missing"],
  ["Signature to nothing", (m) => m.headers.delete("Signature"), "signature_missing"],
])("changing %s is refused", async (_name, change, code) => {
  const message = signedByHand();
  change(message);
  expect(await outcomeOf(message)).toBe(code);
});

test.each(COVERED.split(" "))("a sound signature that leaves out %s is refused", async (component) => {
  const covered = COVERED.split(" ").filter((name) => name !== component);
  expect(await outcomeOf(signedByHand({ covered: covered.join(" ") }))).toBe("signature_invalid");
});

test("covering one member of UCP-Agent does not count as covering it", async () => {
  const covered = COVERED.replace('"ucp-agent"', '"ucp-agent";key="other"');
  expect(await outcomeOf(signedByHand({ covered }))).toBe("signature_invalid");
});

test.each([
  ["made just now", `;created=${NOW}`, "verified"],
  ["from a clock a little ahead", `;created=${NOW + 200}`, "verified"],
  ["from the future", `;created=${NOW + 600}`, "signature_invalid"],
  ["two days old", `;created=${NOW - 2 * 86_400}`, "signature_invalid"],
  ["that has expired", `;created=${NOW - 900};expires=${NOW - 600}`, "signature_invalid"],
  ["that names its algorithm", ';alg="ecdsa-p256-sha256"', "verified"],
  ["that names another algorithm", ';alg="ed25519"', "signature_invalid"],
  ["tagged for another purpose", ';tag="other"', "signature_invalid"],
])("a signature %s: %s gives %s", async (_name, parameters, outcome) => {
  expect(await outcomeOf(signedByHand({ parameters }))).toBe(outcome);
});

test.each([
  ["is absent", [], "key_not_found"],
  ["is for encryption", [{ ...key, use: "enc" }], "key_not_found"],
  ["may not verify", [{ ...key, key_ops: ["encrypt"] }], "key_not_found"],
  ["is another key under that id", [newKey("ES256", key.kid)], "signature_invalid"],
  ["is not on its curve", [{ ...key, y: key.x }], "signature_invalid"],
  ["is RSA", [{ kid: key.kid, kty: "RSA" }], "algorithm_unsupported"],
  ["stands beside one of an unknown kind", [{ kid: "pq", kty: "AKP" }, key], "verified"],
])("when the published key %s", async (_name, keys, outcome) => {
  expect(await outcomeOf(signedByHand(), keys)).toBe(outcome);
});

test("a DER signature is refused with a hint", async () => {
  await expect(verifyRequest(signedByHand({ encoding: "der" }), [key], Date.now())).rejects.toThrow(/not DER/);
});

test("one good signature among several is enough", async () => {
  const message = signedByHand({ signer: newKey(), label: "proxy" });
  expect(await outcomeOf(signedByHand({ message }))).toBe("verified");
});

test("a Web Bot Auth signature verifies if it covers Signature-Agent and its keyid is the thumbprint", async () => {
  const signer = { ...key, kid: await thumbprintOf(key) };
  const webBotAuth = (options) =>
    signedByHand({
      message: request({ "Signature-Agent": 'sig1="https://agent.example/p";type=jwks_uri' }),
      covered: `${COVERED} "signature-agent";key="sig1"`,
      parameters: `;created=${NOW};expires=${NOW + 60};tag="web-bot-auth"`,
      signer,
      ...options,
    });
  expect(await outcomeOf(webBotAuth(), [signer])).toBe("verified");
  expect(await outcomeOf(webBotAuth({ covered: COVERED }), [signer])).toBe("signature_invalid");
  expect(await outcomeOf(webBotAuth({ signer: key }), [key])).toBe("signature_invalid");
});

test("a garbled signature header is a refusal, never a fault", async () => {
  const pieces = ["sig1", "=", "(", ")", " ", ";", ",", ":", '"', "?1", "1.5", "é", "keyid", "created", "tag", "req"];
  const garble = fc.array(fc.constantFrom(...pieces, ...COVERED.split(" "), '"@status"'), {
    minLength: 1,
    maxLength: 4,
  });
  const names = fc.constantFrom("Signature-Input", "Signature", "Content-Digest");
  const property = fc.asyncProperty(names, fc.nat(200), fc.nat(20), garble, async (name, at, cut, inserted) => {
    const message = signedByHand();
    const text = message.headers.get(name);
    message.headers.set(name, text.slice(0, at) + inserted.join("") + text.slice(at + cut));
    expect(await outcomeOf(message)).toMatch(/^(verified|signature_\w+|digest_mismatch|key_not_found)$/);
  });
  await fc.assert(property, { seed: 9421, numRuns: 1000 });
}, 60_000);

test("a reply signed with a new store key verifies under its published half, which has no secret", async () => {
  const storeKey = await generateSigningKey();
  const published = publicKeyOf(storeKey);
  const reply = { status: 200, headers: new Headers({ "Content-Type": "application/json" }), body: bytes("{}") };
  await signResponse(reply, storeKey);
  expect(published).not.toHaveProperty("d");
  await expect(verifyResponse(reply, [published], Date.now())).resolves.toBeUndefined();
  await expect(verifyResponse({ ...reply, status: 201 }, [published], Date.now())).rejects.toThrow(/does not match/);
});
