import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Store, startStore } from "../support/store.ts";

const AGENT_DOCUMENTS = ["", "-3.0", "-2026-08-25", "-2026-04-08", "-2026-01-23"].map((end) => `/openapi${end}.json`);
const DOCUMENTS = [...AGENT_DOCUMENTS, "/openapi-merchant.json", "/openapi-merchant-3.0.json"];

function storeIn(mode) {
  let store: Store;
  beforeAll(async () => {
    store = await startStore({ mode });
  });
  afterAll(() => store?.stop());
  const get = (path) => fetch(store.url + path);
  return { store: () => store, get, text: async (path) => (await get(path)).text() };
}

describe("a sandbox", () => {
  const { store, get, text } = storeIn("sandbox");

  test.each(DOCUMENTS)("%s names the store's own origin and no other", async (path) => {
    const body = await text(path);
    expect(JSON.parse(body).servers).toEqual([{ url: store().url }]);
    expect(body).not.toContain("localhost:8787");
  });

  test("every link in llms.txt answers", async () => {
    const links = [...(await text("/llms.txt")).matchAll(/(?<=\]\(|`)http:[^)`]+/g)].map(([link]) => link);
    expect(links.length).toBeGreaterThan(3);
    for (const link of links) {
      expect(new URL(link).origin).toBe(store().url);
      expect((await fetch(link)).status, link).toBe(200);
    }
  });

  test("the walk-through in llms.txt buys something", async () => {
    const guide = await text("/llms.txt");
    const headers = { "UCP-Agent": /^AGENT='UCP-Agent: (.+)'$/m.exec(guide)[1], "Content-Type": "application/json" };
    let reply = {};
    for (const [, url, body] of guide.matchAll(/^curl (\S+) .*\n {2}-d '(.+)'$/gm)) {
      reply = await (await fetch(url.replace("$ID", reply.id), { method: "POST", headers, body })).json();
    }
    expect(reply.status).toBe("completed");
  });

  test("the settings schema is served", async () => {
    expect(JSON.parse(await text("/settings.schema.json")).title).toBe("Settings");
  });

  test("the store's name stays text in the page", async () => {
    await store().configure({ name: "</title><script>alert(1)</script>" });
    expect(await text("/docs")).toContain("&lt;/title&gt;&lt;script&gt;");
  });

  test("only enabled releases are published, the newest as openapi.json", async () => {
    await store().configure({ releases: ["2026-04-08"] });
    await expect.poll(async () => JSON.parse(await text("/openapi.json")).info.version).toBe("2026-04-08");
    for (const path of ["/docs", "/llms.txt"]) expect(await text(path)).not.toMatch(/2026-08-25|2026-01-23/);
    for (const end of ["2026-08-25", "2026-01-23", "3.0", "unknown"]) {
      const response = await get(`/openapi-${end}.json`);
      expect([response.status, (await response.json()).code]).toEqual([404, "not_found"]);
    }
  });
});

describe("a live store", () => {
  const { text } = storeIn("live");

  test.each([...AGENT_DOCUMENTS, "/llms.txt"])("%s offers nothing that only a sandbox has", async (path) => {
    const body = await text(path);
    expect(body).toContain("## Checkout states");
    expect(body.match(/.{0,40}(sandbox|mock_payment|(success|fail)_token|localhost:8787).{0,40}/gi)).toBeNull();
  });
});
