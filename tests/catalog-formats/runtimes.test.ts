import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { preview } from "./preview.ts";
import { bundleWith, CASES, commandResult } from "./runtime-cases.ts";

// A recent compatibility date brings Node's globals by itself, so they are turned off for the second Worker.
describe.each([[[]], [["no_nodejs_compat", "no_nodejs_compat_v2"]]])("workerd with the flags %j", (flags) => {
  let worker;
  beforeAll(async () => {
    const script = await bundleWith(`export default {
      async fetch(request) {
        if (request.method === "GET") return Response.json([typeof Buffer, typeof process]);
        return Response.json(await preview(await request.blob(), JSON.parse(request.headers.get("options"))));
      },
    };`);
    const reader = { modules: true, script, compatibilityDate: "2026-12-01", compatibilityFlags: flags };
    worker = new Miniflare(convertV4MiniflareOptions({ cf: false, workers: [reader] }));
  });
  afterAll(() => worker?.dispose());

  if (flags.length > 0)
    test("has no Node global", async () => {
      expect(await (await worker.dispatchFetch("http://localhost/")).json()).toEqual(["undefined", "undefined"]);
    });

  test.each(CASES)("reads $name as the command does", async (file) => {
    const headers = { options: JSON.stringify(file.options) };
    const response = await worker.dispatchFetch("http://localhost/", { method: "POST", body: file.bytes, headers });
    const text = await response.text();
    expect(text).toContain(file.holds);
    expect(JSON.parse(text)).toEqual(await commandResult(file));
  });
});

test.each(CASES.filter(({ bytes }) => bytes.length < 10_000))("$name may arrive a byte at a time", async (file) => {
  const trickle = {
    size: file.bytes.length,
    stream: (start, end) =>
      ReadableStream.from(Array.from(file.bytes.subarray(start, end), (byte) => Uint8Array.of(byte))),
  };
  const blob = new Blob([file.bytes]);
  expect(await preview(blob, file.options, trickle)).toEqual(await preview(blob, file.options));
});
