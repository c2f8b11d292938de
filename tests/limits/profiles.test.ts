import { gzipSync } from "node:zlib";
import { expect, test, vi } from "vitest";
import { agentFor } from "../support/agent.ts";
import { agentProfile } from "../support/receiver.ts";
import { openShop } from "../support/shop.ts";

const { store, agent, receiver } = await openShop();
const LIMIT = 256 * 1024;

const callAs = (answer) =>
  agentFor(store, { profile: receiver.serve(answer) }).send("POST", "/carts", { line_items: [] });
const ofSize = (bytes) => JSON.stringify(agentProfile()).padEnd(bytes);
const TOO_LARGE = { status: 422, body: { code: "profile_malformed", content: expect.stringContaining("256 KiB") } };

test.each([
  ["with a length", (text) => (response) => response.end(text)],
  ["in chunks", (text) => (response) => response.write(text, () => response.end())],
  ["compressed", (text) => (response) => response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(text))],
])("a profile sent %s may be 256 KiB and not a byte more", async (_name, frame) => {
  expect((await callAs(frame(ofSize(LIMIT)))).status).toBe(201);
  expect(await callAs(frame(ofSize(LIMIT + 1)))).toMatchObject(TOO_LARGE);
});

test("an endless profile is cut off, and its connection closed", async () => {
  let closed = false;
  const reply = await callAs((response) => {
    const pour = () => closed || response.write(" ".repeat(65_536), () => setTimeout(pour, 5));
    response.on("close", () => {
      closed = true;
    });
    pour();
  });
  expect(reply).toMatchObject(TOO_LARGE);
  await vi.waitUntil(() => closed, { timeout: 30_000 });
});

test("a profile of nothing but brackets is malformed, and overflows no stack", async () => {
  const deep = `{"ucp": ${"[".repeat(100_000)}${"]".repeat(100_000)}}`;
  expect(await callAs((response) => response.end(deep))).toMatchObject({
    status: 422,
    body: { code: "profile_malformed" },
  });
});

test("a host that never answers, or that drips, times out with 424 and holds up nobody else", async () => {
  const silent = callAs(() => {});
  const dripping = callAs((response) => {
    const drip = setInterval(() => response.write(" "), 200);
    response.on("close", () => clearInterval(drip));
  });
  expect((await agent.buy()).status).toBe("completed");
  for (const reply of await Promise.all([silent, dripping])) {
    expect(reply).toMatchObject({ status: 424, body: { code: "profile_unreachable" } });
  }
});

test("a caller that gives up on a slow profile does not strand the others waiting for it", async () => {
  const answers = [];
  const profile = receiver.serve((response) => answers.push(response));
  const quitter = new AbortController();
  const abandoned = fetch(`${store.url}/carts/x`, {
    headers: { "ucp-agent": `profile="${profile}"` },
    signal: quitter.signal,
  });
  await vi.waitUntil(() => answers.length > 0, { timeout: 30_000 });
  const patient = agentFor(store, { profile }).send("POST", "/carts", { line_items: [] });
  await agent.call("GET", "/.well-known/ucp");
  quitter.abort();
  await expect(abandoned).rejects.toThrow();
  await agent.call("GET", "/.well-known/ucp");
  receiver.serve(agentProfile(), new URL(profile).pathname);
  for (const response of answers) response.end(JSON.stringify(agentProfile()));
  expect((await patient).status).toBe(201);
});
