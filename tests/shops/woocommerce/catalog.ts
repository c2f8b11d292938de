import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { csv, read, scratch } from "../../catalog-formats/files.ts";
import { output, tillhouse } from "../../cli/run.ts";
import {
  connection,
  large,
  medium,
  merchant,
  mug,
  small,
  store,
  sweep,
  tee,
  told,
  until,
  variantOf,
  which,
  woo,
} from "./shop.ts";

async function webhooks() {
  const { webhook_url } = await merchant.getShop();
  return (await woo.call("GET", "webhooks?per_page=100")).filter(({ delivery_url }) => delivery_url === webhook_url);
}

describe(`connecting to ${which}`, () => {
  test("the command refuses keys that are missing, swapped or wrong, and changes nothing", async () => {
    const connect = (WOO_KEY, WOO_SECRET) =>
      tillhouse(["connect", "woocommerce", woo.url], { store, env: { WOO_KEY, WOO_SECRET } });
    const tries = [await connect("", ""), await connect(woo.secret, woo.key), await connect(woo.key, "cs_wrong")];
    expect(tries.map(({ code }) => code)).toEqual([1, 1, 1]);
    expect(tries.map(({ stderr }) => stderr)).toEqual(
      ["Advanced > REST API", "starts with ck_", "refused the keys"].map((words) => expect.stringContaining(words)),
    );
    expect(await merchant.getShop()).toMatchObject({ state: "not_connected" });
  });

  test("connecting twice reads the catalog under the shop's ids, and leaves one set of webhooks", async () => {
    const env = { WOO_KEY: woo.key, WOO_SECRET: woo.secret };
    const printed = await output(["connect", "woocommerce", `${woo.front.url}/wp-admin/admin.php?page=wc-settings`], {
      store,
      env,
    });
    expect(printed).toMatch(/State +ok/);
    await merchant.connectShop(connection);
    expect(await sweep()).toMatchObject({ state: "ok" });
    expect(await merchant.getCatalogProduct({ id: String(tee.id) })).toMatchObject({
      title: "Tee & Co",
      variants: [
        { id: String(small.id), price: 1733, list_price: 2199, stock: 500, options: [{ name: "Size", label: "S" }] },
        { id: String(medium.id), price: 2199, stock: 7, shared_stock: true },
        { id: String(large.id), stock: 7, shared_stock: true },
      ],
    });
    expect((await webhooks()).map(({ status }) => status)).toEqual(Array(6).fill("active"));
    const backup = join(scratch, "backup.jsonl");
    await output(["backup", backup], { store });
    const shown = JSON.stringify([printed, store.logs, await merchant.getSettings(), await merchant.getShop()]);
    for (const text of [shown, readFileSync(backup, "utf8")])
      expect([woo.front.url, woo.key, woo.secret].map((part) => text.includes(part))).toEqual([true, false, false]);
  });

  test("the shop's CSV export gives a product and its variations the same ids", async () => {
    const { products } = await read(
      csv([
        [
          "ID",
          "Type",
          "SKU",
          "Name",
          "Published",
          "Regular price",
          "Parent",
          "Attribute 1 name",
          "Attribute 1 value(s)",
        ],
        [tee.id, "variable", "", tee.name, 1, "", "", "Size", "S, M, L"],
        ...[small, medium, large].map(({ id, regular_price, attributes: [{ name, option }] }) => {
          return [id, "variation", `tee-${option}`, tee.name, 1, regular_price, `id:${tee.id}`, name, option];
        }),
      ]),
    );
    const ids = ({ id, variants }) => [id, ...variants.map((variant) => variant.id)];
    expect(products.map(ids)).toEqual([ids(await merchant.getCatalogProduct({ id: String(tee.id) }))]);
  });

  test("stock and a price changed there are seen here", async () => {
    await woo.call("PUT", `products/${tee.id}/variations/${small.id}`, { stock_quantity: 400 });
    await woo.call("PUT", `products/${tee.id}/variations/${large.id}`, { regular_price: "23.50" });
    await told(async () => {
      expect(await variantOf(tee, small)).toMatchObject({ stock: 400 });
      expect(await variantOf(tee, large)).toMatchObject({ price: 2350 });
    });
  });

  test("a webhook that the shop did not sign is refused", async () => {
    const { webhook_url } = await merchant.getShop();
    const send = async (body, signature) => {
      const headers = {
        "x-wc-webhook-topic": "product.updated",
        ...(signature && { "x-wc-webhook-signature": signature }),
      };
      return (await fetch(webhook_url, { method: "POST", headers, body })).status;
    };
    const body = JSON.stringify({ id: mug.id });
    expect([await send(body), await send(body, "AAAA"), await send("webhook_id=7")]).toEqual([401, 401, 200]);
  });

  test("with its webhooks disabled, a sweep finds the change, and a whole reading turns them on again", async () => {
    for (const { id } of await webhooks()) await woo.call("PUT", `webhooks/${id}`, { status: "disabled" });
    await woo.call("PUT", `products/${tee.id}/variations/${small.id}`, { stock_quantity: 300 });
    await sweep();
    expect(await variantOf(tee, small)).toMatchObject({ stock: 300 });
    await sweep(true);
    expect((await webhooks()).map(({ status }) => status)).toEqual(Array(6).fill("active"));
  });

  test("a product moved to the trash there is hidden here, and so is one deleted with no webhook", async () => {
    const make = (name) => woo.create("products", { name, regular_price: "3" });
    const [trashed, deleted] = [await make("Trashed"), await make("Deleted")];
    const hidden = async ({ id }) => (await merchant.getCatalogProduct({ id: String(id) })).hidden;
    await sweep();
    expect([await hidden(trashed), await hidden(deleted)]).toEqual([false, false]);
    await woo.call("DELETE", `products/${trashed.id}`);
    await told(async () => expect(await hidden(trashed)).toBe(true));
    await woo.call("DELETE", `products/${deleted.id}?force=true`);
    await sweep(true);
    await until(async () => expect(await hidden(deleted)).toBe(true));
  });
});
