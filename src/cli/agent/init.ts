import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import type { Command } from "commander";
import * as v from "valibot";
import { PublicKey } from "../../../contracts/shopping/profile.ts";
import { generateSigningKey, importPrivateKey } from "../../protocol/keys.ts";
import type { SigningKey } from "../../protocol/store-config.ts";
import { isLoopback } from "../connection.ts";
import { checkWritable } from "../private-file.ts";
import { printJson } from "../terminal.ts";
import { type ProfileChoices, platformProfile } from "./profile.ts";

interface InitOptions extends ProfileChoices {
  key: string;
  force?: boolean;
  json?: boolean;
}

const PrivateKey = v.intersect([PublicKey, v.object({ d: v.string() })]);

export function addAgentCommands(program: Command): void {
  program
    .command("agent")
    .description("set up an agent that buys from UCP stores")
    .command("init")
    .description("write an agent's profile and its signing key")
    .argument("[folder]", "where the profile goes; you will host this folder", "agent")
    .option("--key <file>", "the private key; one that exists is used, and never replaced", "agent-key.json")
    .option("--webhook-url <url>", "where stores send news of your orders")
    .option("--ap2", "list AP2 mandates; a store that offers them will want one with every payment")
    .option("--force", "replace the profile")
    .option("--json", "print the files' names and the key's id as JSON")
    .action(init);
}

async function init(folder: string, options: InitOptions): Promise<void> {
  const profile = join(folder, "profile.json");
  if (options.webhookUrl !== undefined) checkWebhookUrl(options.webhookUrl);
  if (isInside(folder, options.key)) {
    throw new Error(`${options.key} would be hosted with the profile. Name another folder, or a --key outside it.`);
  }
  if (existsSync(profile)) checkWritable(profile, options.force);

  const isNew = !existsSync(options.key);
  const key = isNew ? await generateSigningKey() : await readKey(options.key);
  for (const path of [options.key, profile]) mkdirSync(dirname(path), { recursive: true });
  if (isNew) writeFileSync(options.key, pretty(key), { mode: 0o600, flag: "wx", flush: true });
  writeFileSync(profile, pretty(platformProfile(key, options)));

  if (options.json) return printJson({ profile, key: options.key, kid: key.kid, new_key: isNew });
  console.log(`Wrote ${profile}, your agent's public profile.
${isNew ? "Wrote" : "Used"} ${options.key}, its private key. Keep it secret, and out of version control.

Next:
1. Host the profile at an HTTPS URL that will not change, such as https://YOUR-DOMAIN/.well-known/ucp.
   Any static host will do. It must answer with no redirect and no sign-in, and with the headers
   "Content-Type: application/json" and "Cache-Control: public, max-age=300".
   A store that runs on this machine also takes a URL on http://127.0.0.1.
2. Give your client that URL as its profile, and the key's JSON as its signing key.

The URL is your agent's name: its carts, checkouts and orders belong to it.`);
}

function checkWebhookUrl(written: string): void {
  const url = URL.parse(written);
  if (url?.username || url?.password)
    throw new Error("The profile is public, so --webhook-url cannot hold a password.");
  if (url && (url.protocol === "https:" || (url.protocol === "http:" && isLoopback(url)))) return;
  throw new Error("--webhook-url must be an HTTPS URL, such as https://agent.example/webhooks.");
}

function isInside(folder: string, file: string): boolean {
  const path = relative(resolve(folder), resolve(file));
  return !isAbsolute(path) && path.split(sep)[0] !== "..";
}

/** No error quotes the file, since a parser's would show a part of the key. */
async function readKey(path: string): Promise<SigningKey> {
  const text = readFileSync(path, "utf8");
  try {
    const key = v.parse(PrivateKey, JSON.parse(text));
    await importPrivateKey(key);
    return key;
  } catch {
    throw new Error(`${path} is not a private P-256, P-384 or Ed25519 JWK with a kid. Name a new file with --key.`);
  }
}

function pretty(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
