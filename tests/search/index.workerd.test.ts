import { abortAllDurableObjects } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { expect, test } from "vitest";
import { call, pass } from "../support/inside-workerd.ts";

const search = async (request, options = undefined) => (await call("POST", "/catalog/search", request, options)).body;
const idsOf = ({ products }) => products.map(({ id }) => id);
const isPlain = ({ messages = [] }) => messages.some(({ code }) => code === "index_rebuilding");

test("a search is one round trip to the index, and two with a typo", async () => {
  await search({ query: "shoes" });
  const trips = async (query) => {
    let count = 0;
    const prepare = (sql) => {
      count += 1;
      return env.SEARCH.prepare(sql);
    };
    const reply = await search({ query }, { bindings: { SEARCH: { withSession: () => ({ prepare }) } } });
    expect(reply.products.length).toBeGreaterThan(0);
    return count;
  };
  expect([await trips("blue running shoes under $150"), await trips("golden shoes"), await trips("cokies")]).toEqual([
    1, 1, 2,
  ]);
});

test("an index of the first layout answers searches and lookups, and is rebuilt when the ledger starts", async () => {
  const [shoes, everything] = [
    await search({ query: "running shoes" }),
    await search({ query: "", pagination: { limit: 6 } }),
  ];
  const { name } = await env.SEARCH.prepare("SELECT name FROM edition").first();
  await env.SEARCH.batch([
    ...["vocabulary", "words", "texts", "edition"].map((table) => env.SEARCH.prepare(`DROP TABLE ${table}`)),
    env.SEARCH.prepare("CREATE VIRTUAL TABLE words USING fts5(title, options, tags, category, description)"),
    env.SEARCH.prepare("CREATE TABLE edition (layout INTEGER NOT NULL, name TEXT NOT NULL)"),
    env.SEARCH.prepare("INSERT INTO edition VALUES (1, ?)").bind(name),
  ]);

  const meanwhile = await search({ query: "running shoes" });
  expect(isPlain(meanwhile)).toBe(true);
  expect(idsOf(meanwhile)).toEqual(expect.arrayContaining(idsOf(shoes).slice(0, 4)));
  expect((await call("POST", "/catalog/lookup", { ids: ["tempo-runner"] })).body.products).toHaveLength(1);
  const begun = await search({ query: "", pagination: { limit: 3 } });

  await abortAllDurableObjects();
  await pass(0);
  await expect.poll(() => search({ query: "running shoes" })).toEqual(shoes);
  const ended = await search({ query: "", pagination: { limit: 3, cursor: begun.pagination.cursor } });
  expect([...idsOf(begun), ...idsOf(ended)]).toEqual(idsOf(everything));
  expect(ended.pagination.total_count).toBe(everything.pagination.total_count);
});

test("an index whose words are only partly back still finds every product", async () => {
  await env.SEARCH.batch(["DELETE FROM texts", "UPDATE edition SET ready = 0"].map((sql) => env.SEARCH.prepare(sql)));
  const reply = await search({ query: "cookies under $100" });
  expect([isPlain(reply), idsOf(reply)]).toEqual([true, expect.arrayContaining(["oat-cookies"])]);
});
