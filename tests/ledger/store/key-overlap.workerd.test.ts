import { env, exports } from "cloudflare:workers";
import { afterEach, expect, test, vi } from "vitest";

const HOUR = 3_600_000;

afterEach(() => vi.useRealTimers());

const json = async (path, init) => (await exports.default.fetch(`http://localhost${path}`, init)).json();

async function keysAt(time) {
  vi.setSystemTime(time);
  // The health check reads the ledger, so the profile after it is not from an older copy.
  await json("/health");
  return (await json("/.well-known/ucp")).keys;
}

test("a rotated key stays in the profile for seven days, and then leaves it", async () => {
  const start = Date.now();
  const [old] = await keysAt(start);
  const headers = { Authorization: `Bearer ${env.TILLHOUSE_TOKEN}` };
  const { keys } = await json("/merchant/signing-keys/rotate", { method: "POST", headers, body: "{}" });
  expect(await keysAt(start + 167 * HOUR)).toEqual([keys[0], old]);
  expect(await keysAt(start + 169 * HOUR)).toEqual([keys[0]]);
});
