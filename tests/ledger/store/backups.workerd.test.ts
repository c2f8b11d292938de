import { runDurableObjectAlarm, runInDurableObject } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { afterEach, beforeAll, expect, test, vi } from "vitest";
import { describe, listed, storedTables } from "../../../src/ledger/backup/tables.ts";
import { CHECKOUT, call, HOUR, PAYMENT, pass, select, withStorage } from "../../support/inside-workerd.ts";

vi.spyOn(console, "log").mockImplementation(() => {});
afterEach(() => vi.useRealTimers());

function ledgerNamed(id) {
  const stub = () => env.LEDGER.getByName(id);
  async function ask(name, ...args) {
    const { result, refused } = JSON.parse(await stub().call(JSON.stringify({ name, args, requestId: "test" })));
    if (refused) throw Object.assign(new Error(refused.content), refused);
    return result;
  }
  const inside = (work) => runInDurableObject(stub(), (_ledger, { storage }) => work(storage));
  return {
    ask,
    inside,
    ring: () => runDurableObjectAlarm(stub()),
    size: () => inside(({ sql }) => sql.databaseSize),
    schema: () =>
      inside(({ sql }) =>
        sql
          .exec("SELECT type, name, tbl_name FROM sqlite_schema WHERE name NOT GLOB '_*' ORDER BY name")
          .toArray()
          .filter(({ tbl_name }) => !tbl_name.startsWith("snapshot_of_")),
      ),
  };
}
const store = ledgerNamed("store");

const linesIn = (storage) =>
  storedTables({ storage }).flatMap((table) =>
    storage.sql
      .exec(`SELECT * FROM ${table} ORDER BY ${listed(describe({ storage }, table).key)}`)
      .toArray()
      .filter((row) => table !== "meta" || !["snapshot", "restore"].includes(row.key))
      .map((row) => JSON.stringify({ table, row })),
  );

async function read({ id }, between = async () => {}) {
  const lines = [];
  for (let cursor = "0"; cursor !== undefined; ) {
    await between();
    const page = await store.ask("readSnapshot", id, Number(cursor));
    lines.push(...page.lines);
    cursor = page.next_cursor;
  }
  return lines;
}

async function buy() {
  const { id } = (await call("POST", "/checkout-sessions", CHECKOUT)).body;
  expect((await call("POST", `/checkout-sessions/${id}/complete`, PAYMENT())).body.status).toBe("completed");
}

const triggers = async () => (await select("SELECT count(*) AS n FROM sqlite_schema WHERE type = 'trigger'")).n;

beforeAll(async () => {
  await buy();
  // Several pages of a table with rowids, and of one without.
  await withStorage(({ sql }) => {
    const numbers = "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2500)";
    sql.exec(`${numbers} INSERT INTO history SELECT 'h' || i, 1, 'é"' || hex(zeroblob(500)) FROM n`);
    sql.exec(`${numbers} INSERT INTO discount_uses SELECT 'c' || (i % 50), 'd' || i, NULL FROM n`);
  });
});

test("a backup is the store at one instant, whatever changes between its pages, and takes little room", async () => {
  let seed = 7;
  const pick = () => {
    seed = (seed * 48271) % 2147483647;
    return 1 + (seed % 2600);
  };
  const changes = [
    "UPDATE history SET data = data || '!' WHERE id = 'h' || ?1",
    "DELETE FROM history WHERE id = 'h' || ?1",
    "INSERT OR REPLACE INTO history VALUES ('h' || ?1, 1, 'replaced')",
    "INSERT OR REPLACE INTO history (rowid, id, revision, data) VALUES (CAST(?1 AS INTEGER), 'g' || ?1, 1, 'reused')",
    "INSERT OR REPLACE INTO discount_uses VALUES ('c' || (?1 % 50), 'd' || ?1, 'replaced')",
    "INSERT INTO discount_uses VALUES ('c' || (?1 % 50), 'd' || ?1, NULL) ON CONFLICT DO UPDATE SET buyer = 'merged'",
    "UPDATE OR REPLACE discount_uses SET checkout_id = 'c7' WHERE discount_id = 'd' || ?1",
    "DELETE FROM discount_uses WHERE discount_id = 'd' || ?1",
  ];
  const size = await store.size();
  const snapshot = await store.ask("takeSnapshot");
  const expected = await withStorage(linesIn);
  let pages = 0;
  const lines = await read(snapshot, async () => {
    pages += 1;
    await buy();
    await withStorage(({ sql }) => {
      for (let round = 0; round < 20; round++) for (const change of changes) sql.exec(change, String(pick()));
    });
  });
  expect(pages).toBeGreaterThan(3);
  expect(lines).toEqual(expected);
  expect(lines).toHaveLength(snapshot.header.lines);
  expect((await store.size()) - size).toBeLessThan(size / 3);
  expect(await read(snapshot)).toEqual(expected);
  expect((await store.ask("readSnapshot", snapshot.id, 2777)).lines[0]).toBe(expected[2777]);

  await store.ask("deleteSnapshot", snapshot.id);
  expect(await triggers()).toBe(0);
});

test("a snapshot ends, and says so, once too much has changed; selling goes on", async () => {
  const { id } = await store.ask("takeSnapshot");
  await withStorage(({ sql }) => void sql.exec("UPDATE snapshot_space SET bytes = 250000000 - 500"));
  await buy();
  await withStorage(({ sql }) => void sql.exec("UPDATE history SET revision = revision WHERE id GLOB 'h1*'"));
  expect((await select("SELECT count(*) AS n FROM snapshot_of_history")).n).toBeLessThan(2);
  await expect(store.ask("readSnapshot", id, 0)).rejects.toThrow(/Over 250 MB/);
  expect(await triggers()).toBe(0);
});

test("an abandoned snapshot keeps orders from being archived for a day, and then leaves nothing", async () => {
  await store.ask("takeSnapshot");
  await buy();
  await expect(store.ask("archiveOrders", { before: "2020-01-01" })).rejects.toMatchObject({ code: "conflict" });
  await pass(25 * HOUR);
  expect([await triggers(), (await select("SELECT count(*) AS n FROM snapshot_of_revenue")).n]).toEqual([0, 0]);
  expect(await store.ask("archiveOrders", { before: "2020-01-01" })).toMatchObject({ archived: 0 });
});

async function chunked() {
  const snapshot = await store.ask("takeSnapshot");
  const lines = await read(snapshot);
  await store.ask("deleteSnapshot", snapshot.id);
  return { header: snapshot.header, lines, chunks: lines.join("\n").match(/.{1,400000}/gs) };
}

test("a restore takes chunks in any order and again, holds the backup once, and ends with the usual tables", async () => {
  const copy = ledgerNamed("copy");
  const { header, lines, chunks } = await chunked();
  const [schema, empty] = [await copy.schema(), await copy.size()];
  const { id } = await copy.ask("startRestore", header);
  const send = (index, text = chunks[index]) => copy.ask("addToRestore", { id, index, text });

  await send(1);
  await expect(copy.ask("commitRestore", id)).rejects.toThrow(/chunk 0 is missing/);
  await send(0, '{"table":"shop_keys","row":{"nonce":"a","sealed":"b"}}\n');
  await expect(copy.ask("commitRestore", id)).rejects.toThrow(/line 2 is not a ledger row/);
  for (const index of chunks.keys()) await send(index);
  await expect(send(0, "other")).rejects.toMatchObject({ code: "conflict" });
  expect((await copy.size()) - empty).toBeLessThan(1.2 * (await store.size()));
  expect([(await copy.ask("listRevenue", {})).items, (await copy.ask("listHolds", {})).items]).toEqual([[], []]);

  await copy.ask("commitRestore", id);
  await copy.ask("commitRestore", id);
  const sold = (all) => all.filter((line) => !line.startsWith('{"table":"meta"'));
  expect(sold(await copy.inside(linesIn))).toEqual(sold(lines));
  expect(await copy.schema()).toEqual(schema);
});

test.each(["expires", "is given up", "is replaced"])("a restore that %s leaves the store as it was", async (fate) => {
  const copy = ledgerNamed(fate);
  const { header, chunks } = await chunked();
  const before = [await copy.schema(), await copy.inside(linesIn)];
  const size = await copy.size();
  const { id } = await copy.ask("startRestore", header);
  for (const [index, text] of chunks.slice(0, -1).entries()) await copy.ask("addToRestore", { id, index, text });

  if (fate === "expires") vi.setSystemTime(Date.now() + 25 * HOUR);
  else await copy.ask("deleteRestore", fate === "is given up" ? id : (await copy.ask("startRestore", header)).id);
  await expect(copy.ask("commitRestore", id)).rejects.toMatchObject({ code: "not_found" });
  for (let ring = 0; ring < 5; ring++) await copy.ring();
  expect([await copy.schema(), await copy.inside(linesIn)]).toEqual(before);
  expect(await copy.size()).toBeLessThan(size + 100_000);
});
