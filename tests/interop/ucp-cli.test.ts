import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { buyer, codesOf, line, payWith, shipTo, totalOf } from "../support/agent.ts";
import { expectOfficial } from "../support/official.ts";
import { startReceiver } from "../support/receiver.ts";
import { startStore } from "../support/store.ts";

const CLI = join(import.meta.dirname, "../../node_modules/@shopify/ucp-cli/dist/bin.js");

let store, receiver;

beforeAll(async () => {
  [store, receiver] = await Promise.all([startStore(), startReceiver()]);
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop()]));

/** The CLI under its own profile for a release. It inherits no variable, and each of its default hosts is replaced. */
async function cliFor(release) {
  const home = mkdtempSync(join(tmpdir(), "ucp-cli-"));
  onTestFinished(() => rmSync(home, { recursive: true, force: true }));
  const profileUrl = receiver.serve((response) =>
    response
      .writeHead(200, { "content-type": "application/json" })
      .end(readFileSync(join(home, "profiles/interop/profile.json"))),
  );
  const env = {
    UCP_HOME: home,
    UCP_BUSINESS: store.url,
    UCP_DEFAULT_CATALOG: store.url,
    UCP_AGENT_PROFILE_URL: profileUrl,
    UCP_TEST_ALLOW_INSECURE_LOCALHOST: "true",
    UCP_STRICT_SCHEMA: "1",
    NO_UPDATE_NOTIFIER: "1",
  };
  async function ucp(command, input) {
    const args = [CLI, ...command.split(" "), ...(input ? ["--input", JSON.stringify(input)] : []), "--format", "json"];
    const { stdout } = await promisify(execFile)(process.execPath, args, { env, maxBuffer: 1 << 26 }).catch((error) => {
      throw new Error(`ucp ${command} failed:\n${error.stdout.slice(0, 2000)}${error.stderr}`);
    });
    return JSON.parse(stdout);
  }
  // With a profile URL alone, the CLI would assume 2026-08-25.
  await ucp(`profile init --name interop --version ${release} --profile-url ${profileUrl} --activate`);
  return ucp;
}

test.each(["2026-08-25", "2026-04-08"])("Shopify's CLI goes from discovery to the order in %s", async (release) => {
  const ucp = await cliFor(release);
  const discovered = (await ucp("discover")).result;
  expect(discovered.protocol.version).toBe(release);
  expect(Object.keys(discovered.negotiated["dev.ucp.shopping"].tools)).toHaveLength(17);

  async function reply(kind, command, input) {
    const { result, ucp: envelope } = await ucp(command, input);
    const whole = { ucp: envelope, ...result };
    expect(whole.ucp.version).toBe(release);
    return expectOfficial(release, kind, whole);
  }

  const filters = { price: { max: 15000 } };
  const [product] = (await reply("search", "catalog search", { query: "blue running shoes", filters })).products;
  const variant = product.variants[0];
  expect((await reply("lookup", "catalog lookup", { ids: [variant.id] })).products[0].id).toBe(product.id);
  expect((await reply("product", `catalog get_product ${product.id}`)).product.title).toBe(product.title);

  const contents = { line_items: [line(variant.id, 2)], discounts: { codes: ["WELCOME10"] } };
  const cart = await reply("cart", "cart create", { line_items: [line(variant.id)] });
  expect(totalOf(await reply("cart", `cart update ${cart.id}`, contents), "subtotal")).toBe(variant.price.amount * 2);

  const { id, status } = await reply("checkout", "checkout create", { cart_id: cart.id, line_items: [] });
  expect(status).toBe("incomplete");
  const ready = await reply("checkout", `checkout update ${id}`, { ...contents, buyer, fulfillment: shipTo() });
  expect(ready.status).toBe("ready_for_complete");
  expect(totalOf(ready, "items_discount")).toBe(-variant.price.amount / 5);

  expect(codesOf(await reply("checkout", `checkout complete ${id}`, payWith("fail_token")))).toContain(
    "payment_failed",
  );
  const { order } = await reply("checkout", `checkout complete ${id}`, payWith());
  expect(await reply("order", `order get ${order.id}`)).toMatchObject({ checkout_id: id, totals: ready.totals });
});
