import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { runningStore } from "./local-data.ts";
import { type MerchantClient, merchantClient, type StoreAddress } from "./merchant-client.ts";
import { buildCheckout, varsFromEnvironment } from "./serve.ts";

export interface StoreOptions {
  url?: string | undefined;
  token?: string | undefined;
  data: string;
}

export interface Connection extends AsyncDisposable {
  merchant: MerchantClient;
}

/** A command that talks to a store. */
export function storeCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .optionsGroup("Store:")
    .addOption(new Option("--url <url>", "the store's origin; left out, the local store").env("TILLHOUSE_URL"))
    .addOption(new Option("--token <token>", "the merchant token").env("TILLHOUSE_TOKEN"))
    .option("--data <folder>", "the local store's data", ".tillhouse")
    .optionsGroup("Options:");
}

export function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|.+\.localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

export function storeUrl(written: string): URL {
  const url = URL.parse(written);
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw new Error(`"${written}" is not a store's URL. Write it in full, such as https://store.example.`);
}

/** Checks that a token can be sent, without ever showing it. */
export function addressOf(url: URL, token: string | undefined): StoreAddress {
  if (!token?.trim()) throw new Error(`${url.origin} needs the merchant token. Pass --token or set TILLHOUSE_TOKEN.`);
  if (/[^ -~]/.test(token.trim())) throw new Error("The token has a character that no token has. Copy it again.");
  if (url.protocol === "http:" && !isLoopback(url)) {
    console.error(`warning: ${url.origin} is not HTTPS, so the token travels unencrypted.`);
  }
  return { url: url.origin, token: token.trim() };
}

/** Reaches the store that the options name. A local store that is not running runs until the connection is disposed of. */
export async function connect({ url, token, data }: StoreOptions): Promise<Connection> {
  const address = url ? addressOf(storeUrl(url), token) : runningStore(resolve(data));
  if (address) return { merchant: merchantClient(address), [Symbol.asyncDispose]: async () => {} };
  buildCheckout();
  const { startLocalStore } = await import("./local-store.ts");
  const store = await startLocalStore({ port: 0, dataDir: data, vars: varsFromEnvironment(), onLog: () => {} });
  return { merchant: merchantClient(store), [Symbol.asyncDispose]: store.stop };
}

/** For commands on which a forgotten --url would otherwise succeed, against a demo store made on the spot. */
export function connectToExisting(options: StoreOptions): Promise<Connection> {
  if (options.url || existsSync(options.data)) return connect(options);
  throw new Error(`There is no local store in ${options.data}. Name the store with --url, or its folder with --data.`);
}

export function storeName({ url, data }: StoreOptions): string {
  return url ? storeUrl(url).origin : `the local store in ${data}`;
}
