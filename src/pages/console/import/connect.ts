import { Hono } from "hono";
import { HOOK_NAMES, ShopConnection } from "../../../../contracts/merchant/shop/connection.ts";
import { wordPressHome } from "../../../commerce/wordpress.ts";
import type { App } from "../../../transports/http.ts";
import { edit, FORM_METHODS, type Group, storeOf } from "../forms/editor.tsx";
import { unfit } from "../forms/entries.ts";
import { type Field, link, text, tick, ticks, urlIn } from "../forms/fields.ts";
import type { ConsoleContext } from "../frame.tsx";
import { SHOP } from "./tabs.ts";

/** A key is never sent back to the browser, not even beside an error. */
function key(name: string, label: string, start: string): Field {
  return text(name, label, {
    control: { kind: "input", type: "password" },
    secret: /^/,
    hint: `It starts with ${start}`,
    read(typed) {
      if (typed.startsWith(start)) return typed;
      throw unfit(`must start with ${start}`);
    },
  });
}

function wooCommerce(): Group {
  return {
    note: "In your shop open WooCommerce, Settings, Advanced, REST API, and add a key with Read/Write permission.",
    fields: [
      link("url", "Shop address", {
        wide: true,
        placeholder: "https://shop.example",
        read: (typed) => wordPressHome(urlIn(typed).href),
      }),
      // Every form has a `key` of its own.
      { ...key("consumer_key", "Consumer key", "ck_"), path: ["key"] },
      key("secret", "Consumer secret", "cs_"),
      tick("replace", "Hide this store's products that the shop lacks"),
    ],
  };
}

function hooks(): Group {
  const labels = { quote: "Tax and shipping quotes", stock: "Stock checks", order: "Paid orders" };
  return {
    note: "For a system that answers the store's signed hooks. Whoever set it up has these details.",
    fields: [
      link("url", "Address of the hooks", { wide: true }),
      key("secret", "Signing secret", "whsec_"),
      link("cart_url", "Cart page", { hint: "Optional. It opens a cart in the system's own checkout." }),
      ticks(
        "hooks",
        "It answers",
        HOOK_NAMES.map((name) => [name, labels[name]]),
        [...HOOK_NAMES],
      ),
    ],
  };
}

async function connectPage(c: ConsoleContext, connector: string, title: string, group: Group): Promise<Response> {
  const store = await storeOf(c);
  const present = await store.merchant.getShop();
  const answered = connector === "hooks" ? HOOK_NAMES.filter((name) => present.abilities.includes(name)) : undefined;
  return edit(c, {
    heading: { section: "Import", title, form: true, back: { href: SHOP, label: "Shop" } },
    store,
    groups: [group],
    record: { connector, ...(present.connector === connector && { url: present.url, hooks: answered }) },
    schema: ShopConnection,
    button: "Connect",
    save: async (connection) => {
      await store.merchant.connectShop(connection);
      return `${SHOP}?done=connect`;
    },
  });
}

export const shopConnection = new Hono<App>()
  .on(FORM_METHODS, "/woocommerce", (c) => connectPage(c, "woocommerce", "Connect WooCommerce", wooCommerce()))
  .on(FORM_METHODS, "/hooks", (c) => connectPage(c, "hooks", "Connect another system", hooks()));
