import {
  component,
  createSignature,
  isSignatureError,
  type SignatureComponent,
  type SignatureParameters,
  type Verifier,
  verifySignature,
} from "http-message-sig";
import { type Dictionary, type InnerList, isInnerList, parseDictionary, serializeDictionary } from "structured-headers";
import { isRefusal, type Refusal, refusal } from "../../contracts/errors.ts";
import type { PublicKey } from "../../contracts/shopping/profile.ts";
import type { Incoming } from "./incoming.ts";
import { ALGORITHMS, algorithmOf, importPrivateKey, importPublicKey, thumbprintOf, verifyingKeys } from "./keys.ts";
import type { SigningKey } from "./store-config.ts";

export const MAX_SIGNATURES = 8;
export const CLOCK_SKEW_SECONDS = 300;
/** Shorter than the life of an idempotency record, so that a dated signature never outlives its replay guard. */
export const MAX_SIGNATURE_AGE_SECONDS = 24 * 60 * 60;

const WEB_BOT_AUTH = "web-bot-auth";
const BODY_FIELDS = ["content-digest", "content-type"];
const BOUND_FIELDS = ["ucp-agent", "idempotency-key"];
const WEBHOOK_FIELDS = ["webhook-id", "webhook-timestamp"];

type RequestHead = Omit<Incoming, "body">;
interface ResponseHead {
  status: number;
  headers: Headers;
}
type Head = RequestHead | ResponseHead;
type Bytes = Uint8Array<ArrayBuffer>;
interface Outgoing {
  body?: string | Bytes | undefined;
}

/** Whether the message claims an RFC 9421 signature. The `Request-Signature` of 2026-01-23 is not one. */
export function isSigned(headers: Headers): boolean {
  return Boolean(headers.get("signature-input") || headers.get("signature"));
}

/** Adds Content-Digest, Signature-Input and Signature to the request's headers. Set the other headers first. */
export async function signRequest(request: RequestHead & Outgoing, key: SigningKey): Promise<void> {
  const present = [...BOUND_FIELDS, "signature-agent", ...WEBHOOK_FIELDS].filter((name) => request.headers.has(name));
  await sign(request, [...targetOf(request.url), ...present], key);
}

/** Adds Content-Digest, Signature-Input and Signature to the reply's headers. Set Content-Type and Cache-Control first. */
export async function signResponse(response: ResponseHead & Outgoing, key: SigningKey): Promise<void> {
  // The digest is of the bytes as sent (RFC 9530), and Cloudflare compresses any reply that does not forbid it.
  response.headers.append("Cache-Control", "no-transform");
  await sign(response, ["@status"], key);
}

/** Throws a refusal unless one of the request's signatures verifies. `now` is in milliseconds. */
export async function verifyRequest(incoming: Incoming, keys: readonly PublicKey[], now: number): Promise<void> {
  const present = BOUND_FIELDS.filter((name) => incoming.headers.has(name));
  await verify(incoming, [...targetOf(incoming.url), ...present], keys, now);
}

/** Throws a refusal unless one of the reply's signatures verifies. `now` is in milliseconds. */
export async function verifyResponse(
  response: ResponseHead & { body: Bytes },
  keys: readonly PublicKey[],
  now: number,
): Promise<void> {
  await verify(response, ["@status"], keys, now);
}

function targetOf(url: URL): string[] {
  return ["@method", "@authority", "@path", ...(url.search ? ["@query"] : [])];
}

async function sign(message: Head & Outgoing, covered: string[], key: SigningKey): Promise<void> {
  const { headers, body } = message;
  if (body?.length) {
    const digest = await crypto.subtle.digest(
      "SHA-256",
      typeof body === "string" ? new TextEncoder().encode(body) : body,
    );
    headers.set("Content-Digest", serializeDictionary({ "sha-256": digest }));
  }
  const components = body?.length ? [...covered, ...BODY_FIELDS] : covered;
  const { algorithm, cryptoKey } = await importPrivateKey(key);
  const fields = await createSignature(describe(message, components), {
    components,
    parameters: { created: Math.floor(Date.now() / 1000), keyid: key.kid },
    signer: {
      algorithm: algorithm.http,
      // Web Crypto's ECDSA output is already the raw r and s that RFC 9421 asks for.
      sign: async (base) => new Uint8Array(await crypto.subtle.sign(algorithm.webCrypto, cryptoKey, base.slice())),
    },
  });
  headers.set("Signature-Input", fields.signatureInput);
  headers.set("Signature", fields.signature);
}

async function verify(
  message: Head & { body: Bytes },
  required: string[],
  keys: readonly PublicKey[],
  now: number,
): Promise<void> {
  const { headers, body } = message;
  for (const name of ["Signature-Input", "Signature", ...(body.length > 0 ? ["Content-Digest"] : [])]) {
    if (!headers.get(name)) throw refusal("signature_missing", `A signed message needs the ${name} header.`);
  }
  // Checked for an empty body too, or the body could be cut from a signed message.
  if (headers.has("content-digest")) await verifyDigest(headers, body);
  await verifyHead(message, body.length > 0 ? [...required, ...BODY_FIELDS] : required, keys, now);
}

async function verifyDigest(headers: Headers, body: Bytes): Promise<void> {
  const claimed = dictionaryOf(headers, "Content-Digest", "digest_mismatch").get("sha-256")?.[0];
  if (!(claimed instanceof ArrayBuffer)) {
    throw refusal("digest_mismatch", "Content-Digest must hold the body's SHA-256, as sha-256=:BASE64:.");
  }
  const actual = new Uint8Array(await crypto.subtle.digest("SHA-256", body));
  if (new Uint8Array(claimed).join() !== actual.join()) {
    throw refusal("digest_mismatch", "Content-Digest is not the SHA-256 of the body. Hash the exact bytes you send.");
  }
}

/** RFC 9421 without the body: passes when some signature covers `required` and verifies under one of the keys. */
export async function verifyHead(
  message: Head,
  required: readonly string[],
  keys: readonly PublicKey[],
  now: number,
): Promise<void> {
  const inputs = dictionaryOf(message.headers, "Signature-Input", "signature_invalid");
  if (inputs.size > MAX_SIGNATURES) {
    throw refusal("signature_invalid", `A message may carry at most ${MAX_SIGNATURES} signatures.`);
  }
  const failures: Refusal[] = [];
  for (const [label, input] of inputs) {
    if (!isInnerList(input) || (input[1].get("tag") ?? WEB_BOT_AUTH) !== WEB_BOT_AUTH) continue;
    try {
      return await verifyOne(message, label, input, required, keys, now);
    } catch (error) {
      failures.push(asRefusal(error, label));
    }
  }
  // An unknown key outranks the other failures, because a fresh profile may cure it.
  throw (
    failures.find(({ code }) => code === "key_not_found") ??
    failures[0] ??
    refusal("signature_invalid", `Signature-Input lists no signature that is untagged or tagged "${WEB_BOT_AUTH}".`)
  );
}

async function verifyOne(
  message: Head,
  label: string,
  [covered, parameters]: InnerList,
  required: readonly string[],
  keys: readonly PublicKey[],
  now: number,
): Promise<void> {
  const names = covered.map(([name]) => String(name));
  const requiredComponents: SignatureComponent[] = [...required];
  if (message.headers.has("signature-agent")) {
    const whole = covered.some(([name, options]) => name === "signature-agent" && options.size === 0);
    requiredComponents.push(component("signature-agent", whole ? {} : { key: label }));
  }
  await verifySignature(describe(message, [...names, "signature", "signature-input"]), {
    label,
    policy: {
      algorithms: ALGORITHMS.map(({ http }) => http),
      requiredComponents,
      requiredParameters: ["keyid"],
      now: Math.floor(now / 1000),
      clockSkew: CLOCK_SKEW_SECONDS,
      ...(parameters.has("created") && { maxAge: MAX_SIGNATURE_AGE_SECONDS }),
    },
    resolveVerifier: (candidate) => verifierFor(candidate.parameters, keys),
  });
}

async function verifierFor({ keyid, tag }: SignatureParameters, keys: readonly PublicKey[]): Promise<Verifier> {
  const key = verifyingKeys(keys).find(({ kid }) => kid === keyid);
  if (!key)
    throw refusal("key_not_found", "The signer's profile has no signing key whose kid is the signature's keyid.");
  if (!algorithmOf(key)) throw refusal("algorithm_unsupported", "Sign with an ES256, ES384 or Ed25519 key.");
  const { algorithm, cryptoKey } = await importPublicKey(key).catch(() => {
    throw refusal("signature_invalid", "The key in the signer's profile is not a valid JWK. Check its x and y.");
  });
  if (tag === WEB_BOT_AUTH && keyid !== (await thumbprintOf(key))) {
    throw refusal("signature_invalid", `With the tag "${WEB_BOT_AUTH}", keyid must be the key's RFC 7638 thumbprint.`);
  }
  return {
    algorithm: algorithm.http,
    // Some runtimes throw on a signature of the wrong length, where others answer false.
    verify: (base, signature) =>
      crypto.subtle.verify(algorithm.webCrypto, cryptoKey, signature.slice(), base.slice()).catch(() => false),
  };
}

function asRefusal(error: unknown, label: string): Refusal {
  if (!isSignatureError(error)) throw error;
  if (isRefusal(error.cause)) return error.cause;
  const reason =
    error.code === "VerificationFailed"
      ? "it does not match the message and the key. An ECDSA signature is raw r and s, not DER"
      : error.message.slice(0, 200);
  return refusal("signature_invalid", `Signature "${label.slice(0, 64)}" was refused: ${reason}.`);
}

function dictionaryOf(headers: Headers, name: string, code: "digest_mismatch" | "signature_invalid"): Dictionary {
  try {
    return parseDictionary(headers.get(name) ?? "");
  } catch {
    throw refusal(code, `${name} is not an RFC 8941 dictionary.`);
  }
}

/** Only the named fields are passed on: the library refuses a message with a non-ASCII value in any field. */
function describe(message: Head, names: readonly string[]): Parameters<typeof verifySignature>[0] {
  const fields = [...message.headers]
    .filter(([name]) => names.includes(name))
    .map(([name, value]) => ({ name, value }));
  if ("status" in message) return { kind: "response", status: message.status, fields };
  const { origin, pathname, search } = message.url;
  const requestTarget = pathname + search;
  return { kind: "request", method: message.method, targetUri: origin + requestTarget, requestTarget, fields };
}
