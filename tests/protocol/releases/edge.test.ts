import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { buyer, payWith, readyCheckout } from "../../support/agent.ts";
import { startReceiver } from "../../support/receiver.ts";
import { startStore } from "../../support/store.ts";
import { connect } from "./connection.ts";
import { ROUTES, WIRES } from "./wires.ts";

const SOURCE = join(import.meta.dirname, "../../../src");

/** The ways in which code could learn of, or act on, a release or a transport. */
const TELLS = [
  // A payment handler declares a version of its own, which may be the date of a release.
  /(?<!version:)"(2026-01-11|2026-01-23|2026-04-08)"/,
  /(releases\/20|\/versions\/)/,
  /\b(release|version|UCP_VERSION)\s*([<>]=?|[!=]==)\s*(["'`]|UCP_VERSION)/,
  /["'`]\/?(rest|mcp|a2a|rpc)["'`]/i,
  /\.transport\b/,
];

function tellsIn(source) {
  const { code } = transformSync(source, { loader: "ts", minifyWhitespace: true });
  return TELLS.flatMap((tell) => tell.exec(code)?.[0].slice(-60) ?? []);
}

let store, receiver;

beforeAll(async () => {
  [store, receiver] = await Promise.all([startStore(), startReceiver()]);
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop()]));

test.each([
  'if (caller.release < "2026-08-25") run();',
  "if (profile.version !== UCP_VERSION) run();",
  'if (OLD.has("2026-01-23")) run();',
  'import { april2026 } from "../protocol/releases/2026-04-08.ts"; run(april2026);',
  'if (via === "mcp") run();',
])("the scan notices %s", (source) => {
  expect(tellsIn(source)).not.toEqual([]);
});

test("no code behind the edge names a release or a transport", () => {
  const files = globSync("{assistant,commerce,ledger,search,payments}/**/*.ts", { cwd: SOURCE });
  expect(files.length).toBeGreaterThan(20);
  const found = files.flatMap((file) => tellsIn(readFileSync(join(SOURCE, file), "utf8")).map((tell) => [file, tell]));
  expect(found).toEqual([]);
});

test("the merchant gets the same order whichever release and transport placed it", async () => {
  const orders = [];
  for (const route of ROUTES) {
    const { loosely } = connect(store, route);
    const body = readyCheckout({ discounts: { codes: ["WELCOME10"] }, buyer: { ...buyer, consent: route.consent } });
    const { id } = await loosely("create_checkout", { body });
    const { order } = await loosely("complete_checkout", { id, body: payWith() });
    const kept = await store.merchant.getMerchantOrder({ id: order.id });
    orders.push([kept.status, kept.buyer, kept.line_items, kept.totals, kept.fulfillment]);
  }
  expect(orders[0][1].consent["dev.ucp.consent.analytics"].granted).toBe(true);
  expect(orders).toEqual(ROUTES.map(() => orders[0]));
});

test.each(WIRES)(
  "in $release, a completion sent over MCP is replayed or refused over REST, never paid twice",
  async (wire) => {
    const profile = receiver.profile({ release: wire.release });
    const [rest, mcp] = ["REST", "MCP"].map((transport) => connect(store, { ...wire, transport }, { profile }));
    const { id } = await rest.loosely("create_checkout", { body: readyCheckout() });
    const payment = { id, body: payWith(), key: crypto.randomUUID() };
    const { order } = await mcp.loosely("complete_checkout", payment);
    await rest.send("complete_checkout", payment);
    expect(await rest.loosely("get_order", { id: order.id })).toEqual(await mcp.loosely("get_order", { id: order.id }));
    expect((await store.merchant.listOrders({ platform: profile })).items).toHaveLength(1);
  },
);
