import { expect, test } from "vitest";
import { sendToShop } from "../../src/shops/requests.ts";

const NOTICE = "<br />\n<b>Notice</b>: Undefined index [0] {x} in <b>/srv/a.php</b><br />\n";

function send(body, init = {}) {
  const line = { storeOrigin: "https://store.example", timeoutMs: 1000, fetch: async () => new Response(body, init) };
  return sendToShop(line, { url: "https://shop.example/api" });
}

test.each([
  ["before it", `${NOTICE}[{"id":1}]`],
  ["after it", `[{"id":1}]${NOTICE}`],
  ["in plain text", `\nWarning: bad value [] in a.php on line 3\n[{"id":1}]\n<!-- cached -->`],
  ["that is a byte-order mark", '\uFEFF[{"id":1}]'],
])("a reply is read with noise %s", async (_, body) => {
  expect(await send(body)).toMatchObject({ status: 200, json: [{ id: 1 }] });
});

test.each([
  ["a list that was cut short", `${NOTICE}[\n{"id":1}\n,{"id":`, {}, "garbled"],
  ["brackets in a fatal error", "Fatal error: bad value [] in a.php", {}, "garbled"],
  ["an empty reply", "", {}, "garbled"],
  ["a page with JSON in it", "<!doctype html><script>[]</script>", {}, "challenged"],
  ["a host's script challenge", '<script src="/aes.js"></script><script>[]</script>', {}, "challenged"],
  ["a page after a warning", `${NOTICE}<html><pre>[]</pre></html>`, {}, "challenged"],
  ["a redirect", "", { status: 301, headers: { location: "https://www.shop.example/" } }, "garbled"],
  ["a rate limit", "{}", { status: 429 }, "slow"],
])("%s is not taken for an answer", async (_, body, init, failure) => {
  expect(await send(body, init)).toMatchObject({ failure });
});
