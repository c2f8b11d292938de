import { Hono } from "hono";
import { expect, test } from "vitest";
import { readSession, SESSION_SECONDS, startSession } from "../../src/pages/console/session.ts";

const START = Date.UTC(2027, 0, 1);
const END = START + SESSION_SECONDS * 1000;

async function cookieFrom(url) {
  const app = new Hono().get("/", async (c) => {
    await startSession(c, "secret", START);
    return c.body(null);
  });
  return (await app.request(url)).headers.get("set-cookie");
}

async function isOpen(cookie, secret, now) {
  const app = new Hono().get("/", async (c) => c.json((await readSession(c, secret, now)) !== undefined));
  return (await app.request("/", { headers: { cookie: cookie.split(";")[0] } })).json();
}

test("a session ends at its expiry, even for a browser that keeps the cookie", async () => {
  const cookie = await cookieFrom("http://localhost/");
  expect([await isOpen(cookie, "secret", END - 1), await isOpen(cookie, "secret", END)]).toEqual([true, false]);
});

test("a session holds only under its own secret and with its own expiry", async () => {
  const cookie = await cookieFrom("http://localhost/");
  expect(await isOpen(cookie, "another", START)).toBe(false);
  expect(await isOpen(cookie.replace(String(END), String(END + 1)), "secret", START)).toBe(false);
});

test("a session begun over HTTPS never travels without it", async () => {
  expect(await cookieFrom("https://shop.example/")).toContain("; Secure");
  expect(await cookieFrom("http://localhost/")).not.toContain("Secure");
});
