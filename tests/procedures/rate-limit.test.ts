import { afterAll, beforeAll, expect, test } from "vitest";
import { connect } from "../../src/client/index.ts";
import { newKey, publicHalf } from "../support/keys.ts";
import { startReceiver } from "../support/receiver.ts";
import { startStore } from "../support/store.ts";
import { callerOver, TRANSPORTS } from "../support/transports.ts";

const LIMIT = 5;
/** The local limiter starts afresh on the minute, so a run of calls may get two allowances. */
const ENOUGH = 2 * LIMIT + 2;
const signingKey = newKey();
let store;
beforeAll(async () => {
  store = await startStore({ rateLimit: LIMIT });
});
afterAll(() => store?.stop());

/** A platform on a host of its own, whose profile the store holds, and an address of its own. */
async function newPlatform(onTestFinished) {
  const receiver = await startReceiver();
  onTestFinished(receiver.stop);
  const profile = receiver.profile({ keys: [publicHalf(signingKey)] });
  const platform = { profile, headers: { "CF-Connecting-IP": crypto.randomUUID() } };
  await callerOver("rest", store, platform)("getCart", { id: "c" });
  return platform;
}

async function flood(transport, credentials) {
  const outcomes = [];
  while (outcomes.length < ENOUGH && outcomes.at(-1)?.status !== 429) {
    outcomes.push(await callerOver(transport, store, credentials)("getCart", { id: "c" }));
  }
  return outcomes;
}

test.for(TRANSPORTS)("over %s a caller past the limit gets 429 and Retry-After", async (transport, context) => {
  const outcomes = await flood(transport, { ...(await newPlatform(context.onTestFinished)), signingKey });
  expect(outcomes.slice(0, LIMIT).map(({ status }) => status)).toEqual(Array(LIMIT).fill(200));
  expect(outcomes.at(-1)).toMatchObject({ status: 429, code: "rate_limited", retryAfter: "60" });
});

test("calls that only name a platform, or sign badly, do not use up its allowance", async ({ onTestFinished }) => {
  const platform = await newPlatform(onTestFinished);
  expect((await flood("rest", platform)).at(-1).status).toBe(429);
  const badlySigned = { ...platform, signingKey: newKey("ES256", signingKey.kid) };
  expect((await flood("rest", badlySigned)).at(-1).status).toBe(429);
  expect((await flood("rest", { ...platform, signingKey })).length).toBeGreaterThan(LIMIT);
});

test("each call of a batch counts, and the client reports the wait", async ({ onTestFinished }) => {
  const platform = await newPlatform(onTestFinished);
  const client = await connect(store.url, { ...platform, signingKey, transport: "rpc", retries: 0 });
  const outcomes = await Promise.allSettled(Array.from({ length: ENOUGH }, () => client.getCart({ id: "c" })));
  const refused = outcomes.flatMap(({ reason }) => reason ?? []);
  expect(ENOUGH - refused.length).toBeGreaterThanOrEqual(LIMIT);
  expect(refused[0]).toMatchObject({ name: "StoreError", code: "rate_limited", status: 429, retryAfter: 60 });
});
