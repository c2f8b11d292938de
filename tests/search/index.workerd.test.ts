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

const headers = { authorization: `Bearer ${env.TILLHOUSE_TOKEN}` };
const merchant = async (method, path, body) => (await call(method, `/merchant${path}`, body, { headers })).body;
const one = (sql) => env.SEARCH.prepare(sql).first("value");

test("a new price leaves a product's words alone, new words replace the old, and many are merged into one piece", async () => {
  const save = async (title, price) => {
    await merchant("PUT", "/products", { id: "kite", title, variants: [{ id: "kite-1", price }] });
    await merchant("POST", "/index/sync");
    return one("SELECT unmerged AS value FROM edition");
  };
  const written = await save("Box kite", 100);
  expect(await save("Box kite", 200)).toBe(written);
  expect((await search({ query: "kite" })).products).toMatchObject([{ price_range: { min: { amount: 200 } } }]);
  expect(await save("Paper glider", 200)).toBe(written + 1);
  expect([idsOf(await search({ query: "kite" })), idsOf(await search({ query: "glider" }))]).toEqual([[], ["kite"]]);

  const pieces = () => one("SELECT count(DISTINCT segid) AS value FROM words_idx");
  expect(await pieces()).toBeGreaterThan(1);
  await env.SEARCH.prepare("UPDATE edition SET unmerged = 200").run();
  expect([await save("Paper glider", 300), await pieces()]).toEqual([0, 1]);
  expect(idsOf(await search({ query: "glider" }))).toEqual(["kite"]);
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
