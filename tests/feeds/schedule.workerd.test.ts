import { expect, test, vi } from "vitest";
import { call, HOUR, pass, select } from "../support/inside-workerd.ts";

const headers = { authorization: "Bearer test-merchant-token-0123456789abcdef" };
const merchant = async (method, path, body = undefined) => (await call(method, path, body, { headers })).body;

test("a feed is fetched on its schedule, a sale in it ends on its date, and no scratch file is left", async () => {
  const end = new Date(Date.now() + 1.5 * HOUR).toISOString();
  const feed = `id,title,availability,price,sale_price,sale_price_effective_date\nmug,Mug,in stock,10.00,8.00,2020-01-01/${end}\n`;
  const fetched = vi.spyOn(globalThis, "fetch").mockImplementation(async () => new Response(feed));
  async function after(time) {
    await pass(time);
    while ((await merchant("GET", "/merchant/feed-source")).fetching) await pass(0);
    return [fetched.mock.calls.length, (await merchant("GET", "/merchant/products/mug")).variants[0].price];
  }
  const settings = await merchant("GET", "/merchant/settings");
  await merchant("PUT", "/merchant/settings", { ...settings, feed: { url: "http://localhost/feed.csv" } });

  expect(await after(0)).toEqual([1, 800]);
  expect(await after(0.9 * HOUR)).toEqual([1, 800]);
  expect(await after(0.9 * HOUR)).toEqual([2, 1000]);
  await expect.poll(() => select("SELECT count(*) AS chunks FROM feed_chunks")).toEqual({ chunks: 0 });
});
