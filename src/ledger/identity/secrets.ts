import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import * as base64url from "jose/base64url";

// Web Crypto's digest would put an await between reading a code and spending it.

/** All that is stored of a token, a code or a secret. */
export function hashOf(secret: string): string {
  return bytesToHex(sha256(utf8ToBytes(secret)));
}

/** PKCE's S256 (RFC 7636, 4.2). */
export function challengeOf(verifier: string): string {
  return base64url.encode(sha256(utf8ToBytes(verifier)));
}
