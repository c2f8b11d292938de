import { once } from "node:events";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test, vi } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { allProducts, tillhouse } from "../cli/run.ts";
import { line } from "../support/agent.ts";
import { openShop } from "../support/shop.ts";

const SECRET = "s3cr3t0fTheFeed";
const requests = [];
let answer;
const server = createServer((request, response) => {
  requests.push(request);
  answer(request, response);
});
await once(server.listen(0, "127.0.0.1"), "listening");
afterAll(() => void server.close().closeAllConnections());
const origin = `http://127.0.0.1:${server.address().port}`;
const url = `${origin}/export?key=${SECRET}`;

const { store, merchant, agent } = await openShop();

const rowsOf = (count, price) =>
  Array.from({ length: count }, (_, n) => [`mug-${n}`, `Mug ${n}`, "in stock", 9, price]);
const HEADER = ["id", "title", "availability", "quantity", "price"];
const table = (count, price = "10.00 USD") => `${[HEADER, ...rowsOf(count, price)].join("\n")}\n`;
const serve = (body, headers = {}, status = 200) => {
  answer = (_, response) => response.writeHead(status, headers).end(body);
};

async function settled() {
  await vi.waitUntil(async () => !(await merchant.getFeedSource()).fetching, { timeout: 50_000, interval: 25 });
  return (await merchant.getFeedSource()).last_fetch;
}
const fetchNow = (options = {}) => merchant.fetchFeed(options).then(settled);
const alerts = async () => (await merchant.listAlerts({ kind: "feed" })).items.map(({ message }) => message);
const mug = async () => (await merchant.getCatalogProduct({ id: "mug-0" })).variants[0];

test("an address that the guard refuses is refused in the settings, and there is then nothing to fetch", async () => {
  await expect(store.configure({ feed: { url: "http://shop.example/feed.csv" } })).rejects.toMatchObject({
    message: "$.feed.url cannot be fetched: it is not an HTTPS URL.",
  });
  await expect(merchant.fetchFeed({})).rejects.toMatchObject({ code: "conflict" });
});

test("a feed is imported as soon as it is set, and then asked for only if it has changed", async () => {
  serve(table(10), { etag: '"one"' });
  await store.configure({ feed: { url, every_minutes: 30 } });
  const first = await settled();
  expect(first).toMatchObject({ result: "imported", contents: { variants: 10 }, changes: { added: 10 } });
  const { next_fetch_at } = await merchant.getFeedSource();
  expect(Date.parse(next_fetch_at) - Date.parse(first.ended_at)).toBe(30 * 60_000);

  serve("", {}, 304);
  expect((await fetchNow()).result).toBe("unchanged");
  expect(requests.at(-1).headers["if-none-match"]).toBe('"one"');
  serve(table(10));
  expect([(await fetchNow()).result, (await fetchNow({ force: true })).result]).toEqual(["unchanged", "imported"]);
});

test("a new price arrives, and the count that came with it does not undo a sale", async () => {
  await agent.buy({ line_items: [line("mug-0", 2)] });
  serve(gzipSync(table(10, "12.50 USD")));
  await fetchNow();
  expect(await mug()).toMatchObject({ price: 1250, stock: 7 });
});

const dearer = table(10, "99.00 USD");
const cutOff = (_, response) => response.writeHead(200).write(dearer, () => response.destroy());

test.each([
  ["an error", () => serve("", {}, 500), "unreachable", "HTTP 500"],
  ["a lost connection", () => (answer = cutOff), "unreachable", "whole"],
  [
    "a cut body in gzip encoding",
    () => serve(gzipSync(dearer).subarray(0, -12), { "content-encoding": "gzip" }),
    "unreachable",
    "whole",
  ],
  ["a redirect loop", () => serve("", { location: url }, 302), "unreachable", "redirects over"],
  ["a redirect to another scheme", () => serve("", { location: "ftp://127.0.0.1/" }, 302), "unreachable", "HTTPS"],
  ["no bytes", () => serve(""), "refused", "empty"],
  ["a header alone", () => serve(table(0)), "refused", "no products"],
  ["a login page", () => serve("<!DOCTYPE html><html><p>Sign in"), "refused", "web page"],
  ["an error that quotes the URL", () => serve(`Bad key,${SECRET}\n`), "refused", "Bad key"],
  ["a cut gzip file", () => serve(gzipSync(dearer).subarray(0, -12)), "refused", "cut short"],
  [
    "cut XML",
    () => serve("<rss><channel><item><id>mug-0</id><title>M</title><price>1</price></item>"),
    "refused",
    "XML",
  ],
  ["an ambiguous price", () => serve(table(10, '"1,250 USD"')), "refused", "feed.decimal"],
  ["another currency", () => serve(table(10, "99.00 EUR")), "refused", "EUR"],
  ["only zero prices", () => serve(table(10, "0.00 USD")), "refused", "Nothing in it is on sale"],
  ["a table cut in its last price", () => serve(dearer.slice(0, -9)), "held", "cut short"],
  ["far fewer rows", () => serve(table(5, "99.00 USD")), "held", "5, down from 10"],
])("%s changes nothing and raises an alert", async (_name, prepare, result, words) => {
  const before = await allProducts(store);
  prepare();
  expect(await fetchNow()).toMatchObject({ result, problem: expect.stringContaining(words) });
  expect(await allProducts(store)).toEqual(before);
  expect(await alerts()).toEqual([expect.stringContaining(words)]);
  expect(JSON.stringify([await alerts(), await merchant.getFeedSource(), store.logs])).not.toContain(SECRET);
});

test("the doctor reports a held feed, and accepting it covers that size and no smaller", async () => {
  const doctor = await tillhouse(["doctor", store.url, "--json"], { store });
  expect(JSON.parse(doctor.stdout)).toContainEqual(
    expect.objectContaining({ result: "failed", advice: expect.stringContaining("--accept-smaller") }),
  );
  serve(table(2));
  expect((await fetchNow({ accept_smaller: true })).result).toBe("held");
  const { code, stdout } = await tillhouse(["feeds", "fetch", "--accept-smaller"], { store });
  expect([code, stdout]).toEqual([0, expect.stringContaining("8 hidden")]);
  expect(await alerts()).toEqual([]);
  await expect(merchant.fetchFeed({ accept_smaller: true })).rejects.toMatchObject({ code: "conflict" });
});

test("a workbook is read, behind a password that does not follow a redirect to another origin", async () => {
  const cells = [HEADER, ...rowsOf(3, "7.25 USD")].map((row) => row.map((value) => ({ value })));
  const workbook = await writeExcelFile(cells).toBuffer();
  const elsewhere = `${origin.replace("127.0.0.1", "localhost")}/file`;
  answer = ({ url }, response) =>
    url === "/file" ? response.end(workbook) : response.writeHead(302, { location: elsewhere }).end();
  await store.configure({ feed: { url: url.replace("//", "//shop:p%40ss@") } });
  expect((await settled()).result).toBe("imported");
  expect(requests.slice(-2).map(({ headers }) => headers.authorization)).toEqual([
    `Basic ${btoa("shop:p@ss")}`,
    undefined,
  ]);
  expect((await mug()).price).toBe(725);
});

test("a changed address calls off a fetch that hangs", async () => {
  const hung = Promise.withResolvers();
  answer = (_, response) => response.writeHead(200).write(dearer, hung.resolve);
  await merchant.fetchFeed({});
  await hung.promise;
  serve(table(3, "8.00 USD"));
  await store.configure({ feed: { url } });
  expect([(await settled()).result, (await mug()).price]).toEqual(["imported", 800]);
});

test("a fetch that is killed midway goes on after the restart, beside the merchant's own import", async () => {
  const begun = Promise.withResolvers();
  answer = (_, response) => response.writeHead(200).write(table(3000, "1.00 USD"), begun.resolve);
  const upload = await merchant.startImport({ currency: "USD" });
  await merchant.fetchFeed({});
  await begun.promise;
  // Rows of one product at both ends of the file, in different chunks of storage.
  const grouped = table(3000, "6.00 USD,").replace("price", "price,item_group_id").replace("USD,", "USD,set");
  serve(`${grouped}last,Mug last,in stock,1,6.00 USD,set\n`);
  await store.restart();
  expect(await settled()).toMatchObject({ result: "imported", contents: { products: 3000, variants: 3001 } });
  expect((await merchant.getCatalogProduct({ id: "set" })).variants.map(({ id }) => id)).toEqual(["mug-0", "last"]);
  expect((await merchant.getImport({ id: upload.id })).state).toBe("open");
});

test("taking the setting away ends the schedule and its alert", async () => {
  serve("", {}, 404);
  await fetchNow();
  await store.configure({ feed: undefined });
  expect([await merchant.getFeedSource(), await alerts()]).toEqual([{ fetching: false }, []]);
});
