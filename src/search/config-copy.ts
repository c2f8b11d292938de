import { compactDecrypt } from "jose/jwe/compact/decrypt";
import { CompactEncrypt } from "jose/jwe/compact/encrypt";
import type { Env } from "../env.ts";

/** D1 takes rows of up to 2 MB. */
const MAX_CHARACTERS = 1_900_000;

/**
 * The copy holds the store's secrets, so it is encrypted. The key follows from the merchant's token and every other
 * variable and binding, so a copy from before a change of mode or processor cannot be read, and is not believed.
 */
async function keyOf(env: Env): Promise<Uint8Array> {
  const setUp = Object.entries(env).map(([name, value]) => (typeof value === "string" ? `${name}=${value}` : name));
  const material = new TextEncoder().encode(JSON.stringify(["config copy", ...setUp.sort()]));
  return new Uint8Array(await crypto.subtle.digest("SHA-256", material));
}

/** Keeps the store's configuration beside the index, where a replica serves it. With no token there is no secret key. */
export async function writeConfigCopy(env: Env, config: object): Promise<void> {
  const { SEARCH: db, TILLHOUSE_TOKEN: token } = env;
  const plain = new TextEncoder().encode(token ? JSON.stringify(config) : "");
  const sealed = await new CompactEncrypt(plain)
    .setProtectedHeader({ alg: "dir", enc: "A256GCM" })
    .encrypt(await keyOf(env));
  await db.batch([
    db.prepare("CREATE TABLE IF NOT EXISTS config (id INTEGER PRIMARY KEY, sealed TEXT)"),
    db
      .prepare("INSERT OR REPLACE INTO config VALUES (1, ?)")
      .bind(token && sealed.length < MAX_CHARACTERS ? sealed : null),
  ]);
}

/** The copy's JSON. It throws where there is none that this Worker can read. */
export async function readConfigCopy(env: Env): Promise<string> {
  const session = env.SEARCH.withSession("first-unconstrained");
  const sealed = await session.prepare("SELECT sealed FROM config WHERE id = 1").first<string>("sealed");
  const { plaintext } = await compactDecrypt(sealed ?? "", await keyOf(env));
  return new TextDecoder().decode(plaintext);
}
