import { afterAll, beforeAll, expect, test } from "vitest";
import { bundleWith, CASES, commandResult } from "../catalog-formats/runtime-cases.ts";
import { startBrowser } from "../support/browser.ts";
import { startReceiver } from "../support/receiver.ts";

const PAGE = '<input type="file"><script type="module" src="SCRIPT"></script>';

let receiver;
let browser;
let tab;
beforeAll(async () => {
  [receiver, browser] = await Promise.all([startReceiver(), startBrowser()]);
  const serve = (type, body) =>
    receiver.serve((response) =>
      response
        .writeHead(200, { "content-type": type, "content-security-policy": "default-src 'none'; script-src 'self'" })
        .end(body),
    );
  const script = serve("text/javascript", await bundleWith("globalThis.preview = preview;"));
  tab = await browser.newTab();
  await tab.page.goto(serve("text/html", PAGE.replace("SCRIPT", script)));
});
afterAll(() => Promise.all([receiver?.stop(), browser?.stop()]));

test.each(CASES)("a page under a strict policy reads $name as the command does", async (file) => {
  const input = tab.page.locator("input");
  await input.setInputFiles({ name: "products", mimeType: "application/octet-stream", buffer: file.bytes });
  const text = await input.evaluate(
    async ({ files }, options) => JSON.stringify(await globalThis.preview(files[0], options)),
    file.options,
  );
  expect(text).toContain(file.holds);
  expect(JSON.parse(text)).toEqual(await commandResult(file));
  expect([...tab.outside, ...tab.errors]).toEqual([]);
});
