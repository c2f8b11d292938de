import * as v from "valibot";
import { about, Id, integer, listOf, maybe, named, Timestamp, WebUrl } from "../../primitives.ts";
import { merchantOperation } from "../operation.ts";

function oneOf(...words: string[]): v.GenericSchema<string> {
  return v.pipe(v.string(), v.regex(new RegExp(`^(${words.join("|")})$`), `must be ${words.join(" or ")}`));
}

export const ShopSettings = named(
  "ShopSettings",
  "How the store works with a connected shop.",
  v.strictObject({
    pricing: maybe(
      "Whose tax, shipping rates and coupons price a checkout: the `shop`'s, or the store's own `tables`. Left out, `shop`.",
      oneOf("shop", "tables"),
    ),
    checkout: maybe(
      "Where a cart's `continue_url` leads: to the `store`'s page, or to the `shop`'s own checkout. Left out, `store`.",
      oneOf("store", "shop"),
    ),
    sweep_minutes: maybe("How often the shop is asked what has changed. Left out, 15.", integer(1, 1440)),
    require_stock_check: maybe(
      "Take no payment while the shop cannot confirm its stock. Left out, the last known count decides.",
      v.boolean(),
    ),
    test_orders: maybe(
      "Send the shop orders that no real money paid for. Left out, only a shop on loopback gets them.",
      v.boolean(),
    ),
  }),
);
export type ShopSettings = v.InferOutput<typeof ShopSettings>;

export const HOOK_NAMES = ["quote", "stock", "order"] as const;

export const ShopConnection = named(
  "ShopConnection",
  "Where the merchant's shop is, and its keys. No reply, log or backup ever holds the keys.",
  v.strictObject({
    connector: about("`woocommerce`, or `hooks` for any other system.", oneOf("woocommerce", "hooks")),
    url: about("The shop's home page, or the URL that the hooks' paths are added to.", WebUrl),
    key: maybe("WooCommerce's consumer key.", Id),
    secret: about("WooCommerce's consumer secret, or the `whsec_` secret that signs the hooks.", Id),
    hooks: maybe(
      "Which of `quote`, `stock` and `order` the system answers. Left out, all three.",
      listOf(oneOf(...HOOK_NAMES), HOOK_NAMES.length),
    ),
    cart_url: maybe("For `hooks`: the page that opens a cart in the system's own checkout.", WebUrl),
    replace: maybe("Also hide the store's products that the shop lacks.", v.boolean()),
  }),
  { connector: "woocommerce", url: "https://shop.example", key: "ck_example", secret: "cs_example" },
);
export type ShopConnection = v.InferOutput<typeof ShopConnection>;

const ShopSync = named(
  "ShopSync",
  "One reading of the shop's catalog and orders.",
  v.object({
    started_at: Timestamp,
    finished_at: maybe("Absent while it runs.", Timestamp),
    full: about("It reads the whole catalog, not only what has changed.", v.boolean()),
    products: about("How many it has read.", integer(0)),
    variants: integer(0),
    warnings: about("What was left out, and why.", v.array(v.string())),
  }),
);
export type ShopSync = v.InferOutput<typeof ShopSync>;

export const ShopStatus = named(
  "ShopStatus",
  "How the store stands with the merchant's shop.",
  v.object({
    state: about(
      "`not_connected`, `ok`, `noisy`, `slow`, `down`, `challenged`, `unauthorized`, `garbled`, `refused` or `needs_keys`. Expect others.",
      v.string(),
    ),
    message: about("What the state means, and what to do.", v.string()),
    since: maybe("When the state began.", Timestamp),
    connector: v.optional(v.string()),
    url: v.optional(v.string()),
    abilities: about("Of `catalog`, `quote`, `stock`, `order` and `cart`, what the shop offers.", v.array(v.string())),
    connected_at: v.optional(Timestamp),
    webhook_url: maybe("Where the shop sends its news.", v.string()),
    last_webhook_at: v.optional(Timestamp),
    last_sync: v.optional(ShopSync),
    running_sync: v.optional(ShopSync),
    next_sync_at: v.optional(Timestamp),
    waiting: named(
      "ShopBacklog",
      "What has yet to pass between the store and the shop. None of it is ever given up.",
      v.object({
        orders: about("Paid orders that the shop has not taken.", integer(0)),
        updates: about("Refunds, cancellations and shipments that the shop has not been told of.", integer(0)),
        notices: about("Products and orders that the shop says have changed, not yet read.", integer(0)),
        oldest_at: v.optional(Timestamp),
        last_error: maybe("Why the oldest order or update waits.", v.string()),
      }),
    ),
    warnings: about("What the merchant should know about the set-up.", v.array(v.string())),
  }),
);
export type ShopStatus = v.InferOutput<typeof ShopStatus>;

export const ShopSyncRequest = named(
  "ShopSyncRequest",
  "How much to read.",
  v.strictObject({ full: maybe("Read the whole catalog, not only what has changed.", v.boolean()) }),
);
export type ShopSyncRequest = v.InferOutput<typeof ShopSyncRequest>;

const shop = merchantOperation.route({ tags: ["Shop"], successDescription: "The connection's state." });

export const getShop = shop
  .route({ method: "GET", path: "/merchant/shop", operationId: "get_shop", summary: "Get the shop's state" })
  .output(ShopStatus);

export const connectShop = shop
  .route({
    method: "PUT",
    path: "/merchant/shop",
    operationId: "connect_shop",
    summary: "Connect the shop",
    description:
      "Checks the keys, registers webhooks and starts to read the catalog. Call it again to change the keys, or after a restore: what waits is kept.",
  })
  .input(ShopConnection)
  .output(ShopStatus);

export const syncShop = shop
  .route({
    method: "POST",
    path: "/merchant/shop/sync",
    operationId: "sync_shop",
    summary: "Sync with the shop now",
    description:
      "Reads what has changed, and retries all that waits. It replies within about 20 seconds; `running_sync` is there until the reading has ended.",
  })
  .input(ShopSyncRequest)
  .output(ShopStatus);

export const disconnectShop = shop
  .route({
    method: "POST",
    path: "/merchant/shop/disconnect",
    operationId: "disconnect_shop",
    summary: "Disconnect the shop",
    description: "Removes the webhooks and forgets the keys. The catalog stays. While orders wait it is 409.",
  })
  .input(
    named(
      "ShopDisconnection",
      "What to do about orders that wait.",
      v.strictObject({ force: maybe("Never send them. An alert names each.", v.boolean()) }),
    ),
  )
  .output(ShopStatus);
