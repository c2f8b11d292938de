import { env } from "cloudflare:workers";
import { expect, test } from "vitest";
import { respond } from "../support/inside-workerd.ts";

const setWhole = (whole) => env.SEARCH.prepare("UPDATE edition SET whole = ?").bind(whole).run();

test("an index that is being filled gives no feed, breaks off one under way, and leaves no copy of it", async () => {
  const begun = await respond("GET", "/feeds/google.xml");
  expect(begun.status).toBe(200);
  await setWhole(0);
  await expect(begun.text()).rejects.toThrow("broken off");
  const refused = await respond("GET", "/feeds/google.xml");
  expect([refused.status, refused.headers.get("retry-after")]).toEqual([503, "10"]);

  await setWhole(1);
  const whole = await (await respond("GET", "/feeds/google.xml")).text();
  expect(whole).toMatch(/<\/item>\n<\/channel>\n<\/rss>\n$/);
  // The copy serves the next crawler, with no look at the products.
  await env.SEARCH.exec("DROP TABLE weights");
  expect(await (await respond("GET", "/feeds/google.xml")).text()).toBe(whole);
});
