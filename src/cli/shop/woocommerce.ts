import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { type Command, Option } from "commander";
import { wordPressHome } from "../../commerce/wordpress.ts";
import { storeCommand } from "../connection.ts";
import { type ConnectOptions, connectAndReport } from "./connect.ts";

interface WooCommerceOptions extends ConnectOptions {
  key?: string;
  secret?: string;
  replace?: boolean;
}

const WHERE =
  "Make REST API keys with Read/Write permission in the shop, under WooCommerce > Settings > Advanced > REST API.";

/** What is typed is not shown, so the keys reach neither the screen nor the shell's history. */
async function askForKeys({ key, secret }: WooCommerceOptions): Promise<[string, string]> {
  if (key && secret) return [key, secret];
  if (!process.stdin.isTTY) throw new Error(`${WHERE} Pass them in WOO_KEY and WOO_SECRET, or --key and --secret.`);
  console.error(`${WHERE} What you paste here is not shown.`);
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output, terminal: true });
  const lines = terminal[Symbol.asyncIterator]();
  const ask = async (prompt: string): Promise<string> => {
    process.stderr.write(prompt);
    const { done, value } = await lines.next();
    process.stderr.write("\n");
    if (done || !value.trim()) throw new Error("No key was given, so nothing was changed.");
    return value;
  };
  try {
    return [key || (await ask("Consumer key (ck_…): ")), secret || (await ask("Consumer secret (cs_…): "))];
  } finally {
    terminal.close();
  }
}

export function addWooCommerceCommand(connect: Command): void {
  storeCommand(connect, "woocommerce")
    .description("connect a WooCommerce shop: its catalog, prices and orders")
    .argument("<shop-url>", "the shop's home page")
    .addOption(new Option("--key <key>", "the consumer key; left out, it is asked for").env("WOO_KEY"))
    .addOption(new Option("--secret <secret>", "the consumer secret; left out, it is asked for").env("WOO_SECRET"))
    .option("--replace", "also hide the store's products that the shop lacks")
    .option("--json", "print the shop's state as JSON")
    .action(async (written: string, options: WooCommerceOptions) => {
      const url = wordPressHome(written);
      const [key, secret] = await askForKeys(options);
      if (key.trim().startsWith("cs_") || secret.trim().startsWith("ck_"))
        throw new Error("The consumer key starts with ck_ and the consumer secret with cs_. Copy both again.");
      const { replace } = options;
      await connectAndReport(options, {
        connector: "woocommerce",
        url,
        key: key.trim(),
        secret: secret.trim(),
        replace,
      });
    });
}
