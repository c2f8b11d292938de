import { expect, test } from "vitest";
import { agentFor } from "../support/agent.ts";
import { openShop } from "../support/shop.ts";

const LIMIT = 20;
const { store, merchant, agent, receiver } = await openShop({ rateLimit: LIMIT });

// On Cloudflare the edge sets this header. Locally it lets one machine stand for several callers.
const from = (address, options = {}) =>
  agentFor(store, {
    profile: agent.profileUrl,
    ...options,
    headers: { "cf-connecting-ip": address, ...options.headers },
  });
const ask = (caller) => caller.send("GET", "/carts/none");

/** Windows are fixed, so twice the limit passes it even across two of them. */
async function flood(send) {
  const replies = [];
  for (let n = 0; n <= 2 * LIMIT; n++) replies.push(await send(n));
  return replies.map(({ status }) => status);
}

test("a caller gets its whole allowance and then 429, and others are not affected", async () => {
  const statuses = await flood(() => ask(from("192.0.2.1")));
  expect(statuses.slice(0, LIMIT)).toEqual(Array(LIMIT).fill(200));
  expect(statuses).toContain(429);
  expect((await ask(from("192.0.2.2"))).status).toBe(200);
});

test("a new profile URL for each call buys no more calls, and no more fetches", async () => {
  const before = receiver.requests.length;
  const statuses = await flood(() => ask(from("192.0.2.3", { profile: receiver.profile() })));
  expect(statuses).toContain(429);
  expect(receiver.requests.length - before).toBe(statuses.filter((status) => status === 200).length);
});

test("naming a platform does not spend the allowance that its key has", async () => {
  const { key } = await merchant.issueApiKey({ profile_url: agent.profileUrl });
  expect(await flood(() => ask(from("192.0.2.4", { headers: { "x-api-key": "wrong" } })))).toContain(429);
  expect((await ask(from("192.0.2.4", { headers: { "x-api-key": key } }))).status).toBe(200);
});

test("guessing the merchant's token is limited, even for a right guess, and does not lock the merchant out", async () => {
  const askWith = (token) =>
    from("192.0.2.5", { headers: { authorization: `Bearer ${token}` } }).send("GET", "/merchant/settings");
  expect(await flood((n) => askWith(`guess-${n}`))).toContain(429);
  expect(await flood(() => askWith(store.token))).toContain(429);
  expect((await merchant.getSettings()).currency).toBe("USD");
});

test("the addresses of one IPv6 network are one caller", async () => {
  expect(await flood((n) => ask(from(`2001:db8:0:1::${n + 1}`)))).toContain(429);
  expect((await ask(from("2001:db8:0:2::1"))).status).toBe(200);
});
