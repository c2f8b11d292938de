import { randomBytes } from "node:crypto";
import { type Command, Option } from "commander";
import { HOOK_NAMES, type ShopConnection, type ShopStatus } from "../../../contracts/merchant/shop/connection.ts";
import { connect, connectToExisting, type StoreOptions, storeCommand, storeName } from "../connection.ts";
import type { MerchantClient } from "../merchant-client.ts";
import { counted, harmless, printJson, progressLine } from "../terminal.ts";
import { isWell, shopLines } from "./status.ts";

export interface ConnectOptions extends StoreOptions {
  json?: boolean;
}

interface HooksOptions extends ConnectOptions {
  secret?: string;
  hooks: string;
  cartUrl?: string;
}

function report(status: ShopStatus, { json }: ConnectOptions): void {
  if (!isWell(status) && status.state !== "not_connected") process.exitCode = 1;
  if (json) printJson(status);
  else console.log(harmless(shopLines(status).join("\n")));
}

/** Follows a sync until it has ended and is searchable, or the shop has failed. The store goes on by itself either way. */
async function followSync(merchant: MerchantClient, first: ShopStatus): Promise<ShopStatus> {
  using progress = progressLine();
  let status = first;
  while (isWell(status) && status.running_sync && Date.parse(status.next_sync_at ?? "") < Date.now() + 10_000) {
    const { products } = status.running_sync;
    progress.show(() => `Read ${counted(products, "product")} from the shop`);
    await new Promise((resolve) => setTimeout(resolve, 250));
    status = await merchant.getShop();
  }
  while ((await merchant.syncIndex()).pending > 0) progress.show(() => "Updating the search index");
  return status;
}

export async function connectAndReport(options: ConnectOptions, connection: ShopConnection): Promise<void> {
  if (!/^https?:$/.test(URL.parse(connection.url)?.protocol ?? ""))
    throw new Error(`"${connection.url}" is not a shop's URL. Write it in full, such as https://shop.example.`);
  await using store = await connect(options);
  const connected = await store.merchant.connectShop({ ...connection, url: new URL(connection.url).href });
  if (!options.json) console.log(`Connected ${storeName(options)} to the shop.`);
  report(await followSync(store.merchant, connected), options);
}

function subcommand(parent: Command, name: string, description: string): Command {
  return storeCommand(parent, name).description(description).option("--json", "print the shop's state as JSON");
}

/** Returns the `connect` command, for a connector to add its own subcommand to. */
export function addConnectCommands(program: Command): Command {
  const parent = program.command("connect").description("keep the store in step with the shop that you already have");
  subcommand(parent, "hooks", "connect any system that answers signed hooks")
    .argument("<hooks-url>", "the URL that the hooks' paths are added to")
    .addOption(new Option("--secret <secret>", "the whsec_ secret that signs them").env("TILLHOUSE_HOOKS_SECRET"))
    .option("--hooks <names>", "those that the system answers", HOOK_NAMES.join())
    .option("--cart-url <url>", "the page that opens a cart in the system's own checkout")
    .action((url: string, options: HooksOptions) => {
      const { secret, hooks, cartUrl: cart_url } = options;
      if (!secret) {
        const fresh = `whsec_${randomBytes(24).toString("base64")}`;
        throw new Error(
          `Give the system a secret, then pass it in TILLHOUSE_HOOKS_SECRET or --secret. Here is a new one: ${fresh}`,
        );
      }
      const names = hooks.split(",").flatMap((name) => name.trim() || []);
      return connectAndReport(options, { connector: "hooks", url, secret, hooks: names, cart_url });
    });
  subcommand(parent, "status", "show the last sync, and what waits").action(async (options: ConnectOptions) => {
    await using store = await connectToExisting(options);
    report(await store.merchant.getShop(), options);
  });
  subcommand(parent, "sync", "read the shop's changes now, and retry what waits")
    .option("--full", "read the whole catalog")
    .action(async (options: ConnectOptions & { full?: boolean }) => {
      await using store = await connectToExisting(options);
      report(await followSync(store.merchant, await store.merchant.syncShop({ full: options.full })), options);
    });
  subcommand(parent, "off", "disconnect the shop and forget its keys; the catalog stays")
    .option("--force", "even while orders wait, which are then never sent")
    .action(async (options: ConnectOptions & { force?: boolean }) => {
      await using store = await connectToExisting(options);
      report(await store.merchant.disconnectShop({ force: options.force }), options);
    });
  return parent;
}
