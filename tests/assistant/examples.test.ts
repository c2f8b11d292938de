import { afterAll, beforeAll, expect, test } from "vitest";
import { agentFor } from "../support/agent.ts";
import { replaceCatalog } from "../support/shop.ts";
import { type Store, startStore } from "../support/store.ts";
import { shopperFor } from "../transports/a2a/shopper.ts";

const PAGES = ["/llms.txt", "/openapi.json", "/openapi-2026-04-08.json", "/.well-known/agent-card.json", "/playground"];
const DEMO = /tempo.runner|oat-cookies|cookies|running shoe|WELCOME10/i;

const product = (id, title, category, more = {}) => ({
  id,
  title,
  categories: [category],
  variants: [{ id: `${id}'s-$&-1`, price: 4200 }],
  ...more,
});

let store: Store;
beforeAll(async () => {
  store = await startStore();
  const hidden = [1, 2, 3].map((n) => product(`secret-${n}`, "Secret Lute", "Lutes", { hidden: true }));
  const sold = [product("kazoo", "Tin Kazoo", "Kid's Kazoos"), product("drum", "Hand Drum", "Music > Drums")];
  await replaceCatalog(store, [...hidden, ...sold]);
});
afterAll(() => store?.stop());

const textAt = async (path) => (await fetch(store.url + path)).text();

test.each(PAGES)("%s speaks of the store's own products, and of no others", async (path) => {
  const text = await textAt(path);
  expect(text).toMatch(/kazoo|drum/i);
  expect(text.match(DEMO) ?? text.match(/secret-|lute\b/i)).toBeNull();
});

test("the walk-through in llms.txt finds and buys one of them", async () => {
  const agent = agentFor(store);
  const replies = [];
  for (const [, url, body] of (await textAt("/llms.txt")).matchAll(/^curl (\S+) .*\n {2}-d '([^']+)'$/gm))
    replies.push(await agent.call("POST", url.replace(store.url, "").replace("$ID", replies.at(-1)?.id), body));
  expect([replies[0].products.length, replies[2].status]).toEqual([1, "completed"]);
});

test("the card's and the help's examples work as they are written", async () => {
  const { skills } = JSON.parse(await textAt("/.well-known/agent-card.json"));
  const examples = Object.fromEntries(skills.map(({ id, examples }) => [id, examples]));
  const shopper = await shopperFor(store);
  for (const search of examples.search) expect((await shopper.say(search)).catalog.products, search).toHaveLength(1);
  for (const question of examples.ask) expect((await shopper.say(question)).ask.messages, question).toBeUndefined();
  let reply = await shopper.say("help");
  for (const [, sentence] of reply.text.matchAll(/"([^"]+)"/g)) reply = await shopper.say(sentence);
  expect(reply.checkout.line_items).toMatchObject([{ quantity: 2 }]);
});

test("asking to buy what the checkout holds adds no more of it", async () => {
  const shopper = await shopperFor(store);
  await shopper.say("add 3 hand drums");
  for (const sentence of ["ok, buy them", "order the drums"])
    expect((await shopper.say(sentence)).checkout.line_items, sentence).toMatchObject([{ quantity: 3 }]);
});

test("a list that goes on says how long it is", async () => {
  await store.stock(...Array.from({ length: 12 }, (_, n) => product(`bell-${n}`, `Bell ${n}`, "Bells")));
  const shopper = await shopperFor(store);
  expect((await shopper.say("show me bells")).text).toMatch(/^Showing 10 of 12 results/);
});

test("a closed catalog lends no example, and answers no question in conversation", async () => {
  await store.configure({ authenticate: ["catalog"] });
  const shopper = await shopperFor(store);
  expect((await shopper.say("help")).text).not.toMatch(/kazoo|drum/i);
  expect(JSON.stringify(await shopper.say("How much is the Hand Drum?"))).not.toMatch(/42|drum/i);
  for (const path of PAGES) expect((await textAt(path)).match(/kazoo|drum|tempo.runner/i), path).toBeNull();
});
