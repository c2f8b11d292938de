import { afterAll, describe, expect, test, vi } from "vitest";
import { safeFetch } from "../../src/protocol/safe-fetch.ts";

// Every test injects its own fetch. Should the guard ever ignore it, this one still opens no connection.
vi.stubGlobal("fetch", () => Promise.reject(new Error("The real fetch was called.")));
afterAll(() => vi.unstubAllGlobals());

const PUBLIC = "https://shop.example";
const LOCAL = "http://localhost:8787";

async function attempt(outbound, answer = () => new Response("ok")) {
  const send = vi.fn(async (_url, init) => answer(init));
  const result = await safeFetch(
    { url: "https://agent.example/p", storeOrigin: PUBLIC, maxBytes: 1024, ...outbound },
    send,
  );
  return { result, calls: send.mock.calls };
}

const FORBIDDEN = { result: { failure: "forbidden" }, calls: [] };

const SPECIAL_HOSTS = [
  ["private IPv4", ["10.0.0.1", "172.16.0.1", "172.31.255.255", "192.168.1.1", "100.64.0.1"]],
  ["link-local", ["169.254.0.1", "[fe80::1]"]],
  ["reserved IPv4", ["0.0.0.0", "192.0.0.8", "192.0.2.1", "198.18.0.1", "203.0.113.1", "224.0.0.1", "240.0.0.1"]],
  ["reserved IPv6", ["[::]", "[fc00::1]", "[fd12::1]", "[ff02::1]", "[2001:db8::1]", "[100::1]"]],
  ["IPv4 inside IPv6", ["[::ffff:10.0.0.1]", "[::10.0.0.1]", "[64:ff9b::10.0.0.1]", "[2002:a00:1::]"]],
  ["respelt IPv4", ["167772161", "0xa.1", "012.0.0.1", "10.1", "10.0.0.1.", "①0.0.0.1"]],
  ["private names", ["intranet", "printer.local", "db.internal", "DB.INTERNAL.", "router.home.arpa"]],
];
const LOOPBACK_HOSTS = ["localhost", "LOCALHOST.", "127.0.0.1", "127.9.9.9", "2130706433", "0x7f.1", "[::1]"];

describe("which URLs are called", () => {
  test.each(SPECIAL_HOSTS)("never a %s host, even by a local store", async (_kind, hosts) => {
    for (const host of hosts) {
      for (const storeOrigin of [PUBLIC, LOCAL]) {
        expect(await attempt({ url: `https://${host}/p`, storeOrigin }), host).toMatchObject(FORBIDDEN);
      }
    }
  });

  test.each(LOOPBACK_HOSTS)("%s only by a store that is itself on loopback", async (host) => {
    for (const url of [`http://${host}:9/p`, `https://${host}/p`]) {
      expect(await attempt({ url })).toMatchObject(FORBIDDEN);
      expect((await attempt({ url, storeOrigin: LOCAL })).result).toMatchObject({ status: 200 });
    }
  });

  test.each([
    "http://agent.example/p",
    "http://localhost.agent.example/p",
    "http://127.0.0.1.agent.example/p",
    "https://user:secret@agent.example/p",
    "https://agent.example@10.0.0.1/p",
    "ftp://localhost/p",
    "file:///profile.json",
    "data:application/json,{}",
    "//agent.example/p",
  ])("never %s", async (url) => {
    expect(await attempt({ url, storeOrigin: LOCAL })).toMatchObject(FORBIDDEN);
  });

  test.each(["https://agent.example/p?v=1", "https://agent.example:8443/p", "https://10.agent.example/p"])(
    "%s, once",
    async (url) => {
      expect(await attempt({ url })).toMatchObject({ result: { status: 200, text: "ok" }, calls: [[url, {}]] });
    },
  );
});

describe("the exchange", () => {
  test("a redirect is returned, not followed", async () => {
    const { result, calls } = await attempt({}, () => Response.redirect("https://other.example/", 302));
    expect(result.status).toBe(302);
    expect(calls).toMatchObject([[expect.anything(), { redirect: "manual" }]]);
  });

  test("a body may be as large as the cap and no larger", async () => {
    expect((await attempt({}, () => new Response("x".repeat(1024)))).result.text).toHaveLength(1024);
    expect((await attempt({}, () => new Response("x".repeat(1025)))).result).toMatchObject({ failure: "too_large" });
  });

  test.each([
    ["past the cap", 1024, { failure: "too_large" }],
    ["that nobody wants", 0, { status: 200, text: "" }],
  ])("an endless body %s is canceled", async (_name, maxBytes, outcome) => {
    const cancel = vi.fn();
    const endless = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(100)), cancel });
    expect((await attempt({ maxBytes }, () => new Response(endless))).result).toMatchObject(outcome);
    expect(cancel).toHaveBeenCalled();
  });

  test.each([
    ["headers", ({ signal }) => new Promise((_resolve, reject) => signal.addEventListener("abort", reject))],
    ["a body", () => new Response(new ReadableStream({ start: (stream) => stream.enqueue(Buffer.from("{}")) }))],
  ])("the clock stops the wait for %s", async (_name, answer) => {
    const { result } = await attempt({ timeoutMs: 20 }, answer);
    expect(result).toEqual({ failure: "unreachable", reason: expect.stringContaining("did not answer") });
  });

  test("a network error's own text is not passed on", async () => {
    const { result } = await attempt({}, () => Promise.reject(new Error("refused by edge-7")));
    expect(result.failure).toBe("unreachable");
    expect(result.reason).not.toContain("edge-7");
  });
});
