/** Marks the store's own API keys, so that one can be told from any other bearer token. */
export const API_KEY_PREFIX = "thk_";
/** The same for OAuth access tokens: a linked buyer's, and a platform's own. */
export const BUYER_TOKEN_PREFIX = "thb_";
export const PLATFORM_TOKEN_PREFIX = "thp_";

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));
const encoder = new TextEncoder();

/** SHA-256, in hex. */
export async function sha256(content: string | Uint8Array<ArrayBuffer>): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", typeof content === "string" ? encoder.encode(content) : content);
  let hex = "";
  for (const byte of new Uint8Array(digest)) hex += HEX[byte];
  return hex;
}
