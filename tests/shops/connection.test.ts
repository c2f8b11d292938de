import { randomBytes } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { output, tillhouse } from "../cli/run.ts";
import { agentFor, line, readyCheckout } from "../support/agent.ts";
import { item } from "../support/shop.ts";
import { startStore } from "../support/store.ts";
import { openConnectedStore } from "./connected-store.ts";
import { page } from "./hooks-system.ts";

const shop = await openConnectedStore({ vars: { PAYMENT_TIMEOUT_MS: "1500" } });
const { store, merchant, stripe, system, alertsOf } = shop;

const WARNING = "<br />\n<b>Warning</b>: Undefined array key [0] in <b>/srv/shop.php</b> on line <b>3</b><br />\n";
const checkOf = async (wanted) => (await merchant.getChecklist()).checks.find(({ id }) => id === wanted);

test.each([
  ["a wrong secret", { secret: `whsec_${randomBytes(24).toString("base64")}` }, "refused the store's signature"],
  ["a short secret", { secret: "whsec_abc" }, "24 or more random bytes"],
  ["a URL with a query", { url: `${system.url}?key=1` }, "query"],
  ["a wrong path", { url: `${system.url}/other` }, "HTTP 400"],
])("connecting with %s is refused, and the working connection stays", async (_, change, message) => {
  await expect(merchant.connectShop({ ...system.connection, ...change })).rejects.toThrow(message);
  expect(await merchant.syncShop({})).toMatchObject({ state: "ok", url: system.url });
});

test("a shop in another currency is refused", async () => {
  await shop.newItem();
  system.intercept = () => page(200, '{"currency":"EUR"}');
  await expect(merchant.connectShop(system.connection)).rejects.toThrow("sells in EUR");
});

test("a shop that changes its currency sets no price and prices no checkout", async () => {
  system.intercept = ({ path }) => (path === "/ping" ? page(200, '{"currency":"EUR"}') : undefined);
  expect(await merchant.syncShop({})).toMatchObject({ state: "refused", message: expect.stringContaining("EUR") });
  const { id, item } = await shop.newCheckout();
  expect((await shop.pay(id)).status).toBe("incomplete");
  expect((await system.tell(store, { variants: [{ id: item, price: 1 }] })).status).toBe(409);
  system.intercept = undefined;
  expect((await merchant.syncShop({})).state).toBe("ok");
  expect((await shop.newCheckout()).checkout.status).toBe("ready_for_complete");
});

test.each([
  ["slow", "hang"],
  ["down", page(502, "<html>Bad gateway</html>")],
  ["challenged", page(403, "<!DOCTYPE html><title>Just a moment</title>", { "cf-mitigated": "challenge" })],
  ["unauthorized", page(401, "{}")],
  ["garbled", page(200, "Fatal error: out of memory")],
])("a shop that is %s is shown so, and gets its order afterwards", async (state, reply) => {
  const { id } = await shop.newCheckout();
  system.intercept = ({ path }) => (path === "/stock" ? undefined : reply);
  const { order } = await shop.pay(id);
  await expect
    .poll(() => merchant.getShop())
    .toMatchObject({ state, waiting: { orders: 1, last_error: expect.stringContaining("keeps trying") } });
  expect((await checkOf("shop")).passed).toBe(false);
  system.intercept = undefined;
  await shop.drained();
  expect([system.orders.has(order.id), stripe.chargesOf(id).length]).toEqual([true, 1]);
  expect((await merchant.syncShop({})).state).toBe("ok");
  expect([await alertsOf("shop_connection"), await alertsOf("shop_pending", order.id)]).toEqual([[], []]);
});

test("PHP's warnings around the replies are read past, and reported", async () => {
  system.intercept = (_, proceed) => page(200, WARNING + proceed().body + WARNING);
  const { id } = await shop.takenOrder();
  expect(system.orders.get(id).order.total).toBe(2900);
  expect((await merchant.getShop()).state).toBe("noisy");
});

test("news that is unsigned, stale or misshapen is refused and changes nothing", async () => {
  const id = await shop.newItem();
  const news = { variants: [{ id, stock: 1 }] };
  expect((await system.tell(store, news, { by: randomBytes(24) })).status).toBe(401);
  expect((await system.tell(store, news, { at: Date.now() - 600_000 })).status).toBe(401);
  expect((await fetch(`${store.url}/shop/webhook`, { method: "POST", body: JSON.stringify(news) })).status).toBe(401);
  expect((await system.tell(store, "{")).status).toBe(400);
  expect(await system.tell(store, { variants: [{ id, stock: 1, price: 12.5 }] })).toMatchObject({
    status: 400,
    body: { path: "$.variants[0].price" },
  });
  expect((await shop.stockOf(id)).stock).toBe(10);
});

test("doctor shows what waits, no backup or log has the secret, and a restored store sends the order", async () => {
  system.intercept = ({ path }) => (path === "/order" ? page(422, '{"code":"closed"}') : undefined);
  const { id, item: sold } = await shop.newOrder();
  await expect.poll(() => alertsOf("shop_pending", id)).toHaveLength(1);
  const doctor = await tillhouse(["doctor", store.url], { store });
  expect(doctor.stdout).toMatch(/Last sync: \d{4}-.*failed +Nothing waits for the shop\s+Waiting: 1 order.*closed/s);

  const folder = mkdtempSync(join(tmpdir(), "tillhouse-shop-"));
  const file = join(folder, "backup.jsonl");
  const restored = await startStore({ mode: "live", vars: stripe.vars });
  onTestFinished(() => restored.stop().then(() => rmSync(folder, { recursive: true })));
  await output(["backup", file], { store });
  const stored = readdirSync(store.dataDir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => readFileSync(join(parentPath, name), "latin1"));
  const shown = JSON.stringify([await merchant.getSettings(), await merchant.getShop(), store.logs]);
  for (const text of [stored.join(), readFileSync(file, "utf8"), shown]) {
    expect([text.includes(system.url), text.includes(system.secret.slice(6))]).toEqual([true, false]);
  }

  await expect(merchant.disconnectShop({})).rejects.toThrow("1 order(s)");
  expect((await merchant.disconnectShop({ force: true })).state).toBe("not_connected");
  expect(await alertsOf("shop_unsent", id)).toHaveLength(1);
  expect((await system.tell(store, {})).status).toBe(404);

  await output(["restore", file], { store: restored });
  system.intercept = undefined;
  expect(await restored.merchant.getShop()).toMatchObject({ state: "needs_keys", waiting: { orders: 1 } });
  await agentFor(restored, { profile: shop.agent.profileUrl }).createCheckout(
    readyCheckout({ line_items: [line(sold)] }),
  );
  const unpriced = async () => (await restored.merchant.listAlerts({ kind: "quote_refused" })).items;
  expect(await unpriced()).toMatchObject([{ message: expect.stringContaining("tillhouse connect") }]);
  await restored.merchant.connectShop(system.connection);
  expect(await unpriced()).toEqual([]);
  await expect.poll(() => system.orders.has(id)).toBe(true);
});

test("a merchant with no processor and no tables can sell through the shop's checkout", async () => {
  const bare = await startStore({ mode: "live", settings: { currency: "USD", shop: { checkout: "shop" } } });
  onTestFinished(() => bare.stop());
  const failed = async () =>
    (await bare.merchant.getChecklist()).checks.flatMap(({ id, passed }) => (passed ? [] : id));
  expect(await failed()).toEqual(expect.arrayContaining(["payments", "shipping", "tax"]));
  await bare.merchant.connectShop({ ...system.connection, hooks: [] });
  expect((await failed()).filter((id) => ["payments", "stripe", "shipping", "tax", "shop"].includes(id))).toEqual([]);

  await bare.stock(item("mug", 900));
  const checkout = await agentFor(bare, { profile: shop.agent.profileUrl }).createCheckout({
    line_items: [line("mug")],
  });
  expect(checkout).toMatchObject({ status: "requires_escalation", continue_url: `${system.url}/cart?item=mug%3A1` });
});
