import { env } from "cloudflare:workers";
import { afterAll, expect, test, vi } from "vitest";
import manual from "../../docs/cost.md?raw";
import { call, HOUR, PAYMENT, pass, withStorage } from "../support/inside-workerd.ts";

const ORDERS = 64;
const PRODUCTS = 200;

vi.spyOn(console, "log").mockImplementation(() => {});
vi.stubGlobal("fetch", async () => new Response(null, { status: 204 }));
afterAll(() => vi.useRealTimers());

const headers = { authorization: `Bearer ${env.TILLHOUSE_TOKEN}` };
async function merchant(method, path, body = undefined) {
  const reply = await call(method, `/merchant${path}`, body, { headers });
  expect(reply.status, JSON.stringify(reply.body)).toBeLessThan(300);
  return reply.body;
}
const ledgerBytes = () => withStorage(({ sql }) => sql.databaseSize);
const delivered = () => vi.waitFor(async () => expect((await merchant("GET", "/webhooks")).items).toEqual([]), 20_000);

/** The runtime's own counts for some work and its clearing up: the ledger's rows read and written, and D1's written. */
async function metered(times, work) {
  const statements = vi.spyOn(await withStorage(({ sql }) => Object.getPrototypeOf(sql)), "exec");
  const batches = vi.spyOn(Object.getPrototypeOf(env.SEARCH), "batch");
  await work();
  await delivered();
  for (let week = 0; week < 5; week++) await pass(7 * 24 * HOUR);
  const each = (counts) => Math.ceil(counts.reduce((sum, count) => sum + count, 0) / times);
  const inLedger = await withStorage(() =>
    ["rowsRead", "rowsWritten"].map((count) => each(statements.mock.results.map(({ value }) => value[count]))),
  );
  const results = (await Promise.all(batches.mock.results.map(({ value }) => value))).flat();
  for (const spy of [statements, batches]) spy.mockRestore();
  return [...inLedger, each(results.map(({ meta }) => meta.rows_written))];
}

function expectDocumented(label, measured) {
  const row = manual.split("\n").find((line) => line.startsWith(`| ${label} |`)) ?? "";
  const figures = row
    .split("|")
    .slice(2, -1)
    .map((cell) => Number(cell.replaceAll(",", "")));
  const fits = (figure, at) => Math.abs(measured[at] - figure) <= figure / 4;
  expect.soft(figures.length === measured.length && figures.every(fits), `${label}: ${measured}`).toBe(true);
}

async function importAt(price) {
  const products = Array.from({ length: PRODUCTS }, (_, number) => ({
    id: `shirt-${number}`,
    title: `Linen shirt ${number}`,
    description: Array.from({ length: 40 }, (_, word) => `word${number * word}`).join(" "),
    variants: ["S", "M", "L", "XL"].map((label) => ({
      id: `shirt-${number}-${label}`,
      options: [{ name: "Size", label }],
      price,
      stock: 1000,
    })),
  }));
  const { id } = await merchant("POST", "/imports", { currency: "USD", replace: true });
  await merchant("POST", `/imports/${id}/products`, { products });
  await merchant("POST", `/imports/${id}/commit`);
  while ((await merchant("POST", "/index/sync")).pending > 0);
}

async function checkout(number) {
  const destination = {
    street_address: `${number} Example Street`,
    address_locality: "Sacramento",
    address_region: "CA",
    postal_code: "95814",
    address_country: "US",
  };
  const body = {
    line_items: [0, 1, 2].map((step) => ({ item: { id: `shirt-${3 * number + step}-M` }, quantity: 1 })),
    buyer: { first_name: "Test", last_name: "Buyer", email: `${crypto.randomUUID()}@example.com` },
    discounts: { codes: ["WELCOME10"] },
  };
  const { id } = (await call("POST", "/checkout-sessions", body)).body;
  await call("PUT", `/checkout-sessions/${id}`, {
    ...body,
    fulfillment: { methods: [{ destinations: [destination] }] },
  });
  return id;
}

async function purchase(number) {
  const { order } = (await call("POST", `/checkout-sessions/${await checkout(number)}/complete`, PAYMENT())).body;
  await merchant("POST", `/orders/${order.id}/shipments`, { carrier: "Example Post", tracking_number: `EX${number}` });
  await merchant("POST", `/orders/${order.id}/deliveries`, {});
}

const repeated = (step) => async () => {
  for (let number = 0; number < ORDERS; number++) await step(number);
};

test("the manual has the rows that each thing costs, and the room that an order takes", async () => {
  const webhook = { url: "http://127.0.0.1/orders", secret: `whsec_${"A".repeat(32)}` };
  await merchant("PUT", "/settings", { ...(await merchant("GET", "/settings")), webhook });
  expectDocumented("Importing a new product", await metered(PRODUCTS, () => importAt(2000)));
  expectDocumented("Importing it with new prices", await metered(PRODUCTS, () => importAt(2100)));
  expectDocumented("Importing it unchanged", await metered(PRODUCTS, () => importAt(2100)));
  expectDocumented("An abandoned checkout", await metered(ORDERS, repeated(checkout)));

  const before = await ledgerBytes();
  const bytesEach = async () => [Math.ceil(((await ledgerBytes()) - before) / ORDERS)];
  expectDocumented("An order", await metered(ORDERS, repeated(purchase)));
  expectDocumented("A delivered order", await bytesEach());
  expect(await merchant("POST", "/order-archives", { before: "2100-01-01" })).toMatchObject({ archived: ORDERS });
  expectDocumented("The same, archived", await bytesEach());
});
