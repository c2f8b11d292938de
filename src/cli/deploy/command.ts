import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type Command, Option } from "commander";
import * as v from "valibot";
import { buildCheckout, wholeNumber } from "../serve.ts";
import { explain } from "../terminal.ts";
import { type Account, signIn } from "./account.ts";
import { configFor, readTemplate } from "./config.ts";
import { addDomain, bindingOf, findStore, storeNames } from "./deployed-store.ts";
import { openWrangler, type Wrangler } from "./wrangler.ts";

interface DeployOptions {
  dryRun?: boolean;
  name?: string;
  account?: string;
  domain?: string;
  mode?: string;
  email?: boolean;
  rateLimit?: number;
  secret?: string;
  data: string;
}

const TOKEN = "TILLHOUSE_TOKEN";
const Upload = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ type: v.literal("deploy"), version_id: v.string(), targets: v.optional(v.array(v.string()), []) }),
);

class NothingUploaded extends Error {}

/** No message repeats what was typed, since that may be a secret in the wrong place. */
function checkOptions({ name, domain, secret, dryRun, mode, email, rateLimit }: DeployOptions): void {
  if (name !== undefined && !/^[a-z0-9]([a-z0-9-]{0,52}[a-z0-9])?$/.test(name))
    throw new Error("--name takes up to 54 lowercase letters, digits and hyphens, such as my-store.");
  if (domain !== undefined && !/^([a-z0-9]([a-z0-9-]*[a-z0-9])?\.)+[a-z][a-z0-9-]+$/.test(domain))
    throw new Error("--domain takes a host name alone, in lowercase, such as store.example.com.");
  if (secret !== undefined && !/^[A-Z][A-Z0-9_]*$/.test(secret))
    throw new Error("--secret takes a name, such as STRIPE_SECRET_KEY, and then asks for the value.");
  if (secret && (dryRun || domain || mode || email || rateLimit !== undefined))
    throw new Error("--secret sets one secret and uploads nothing. Run it by itself, or with --name and --account.");
}

/** The token is on disk before it is uploaded, so no failure can leave a store whose token nobody has. */
function newToken(file: string): string {
  const token = randomBytes(32).toString("base64url");
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  writeFileSync(file, `${token}\n`, { mode: 0o600, flush: true });
  return token;
}

async function refuseSecondStore(account: Account, name: string): Promise<void> {
  const others = await storeNames(account);
  if (others.length === 0) return;
  const choices = others.map((other) => `--name ${other}`).join(" or ");
  throw new Error(
    `This account has a store under another name. Pass ${choices} for it, or --name ${name} for a new one.`,
  );
}

/** Returns the Worker's workers.dev address, if it has one. */
async function upload(wrangler: Wrangler, config: string, token: string | undefined): Promise<string | undefined> {
  const secrets = token ? ["--secrets-file", wrangler.write("secrets.json", JSON.stringify({ [TOKEN]: token }))] : [];
  await wrangler.run("deploy", "--config", config, ...secrets);
  const lines = existsSync(wrangler.outputFile) ? readFileSync(wrangler.outputFile, "utf8").split("\n") : [];
  const done = lines.map((line) => v.safeParse(Upload, line)).find(({ success }) => success);
  // Wrangler also ends well when the merchant declines one of its questions.
  if (!done?.success) throw new NothingUploaded("Nothing was uploaded.");
  return done.output.targets.find((target) => target.endsWith(".workers.dev"))?.replace(/^(https:\/\/)?/, "https://");
}

async function deploy(options: DeployOptions): Promise<void> {
  checkOptions(options);
  const { domain, mode, email, rateLimit, secret } = options;
  const template = readTemplate();
  const name = options.name ?? template.name;
  using wrangler = openWrangler();
  const writeConfig = (config: object): string => wrangler.write("wrangler.json", JSON.stringify(config));
  if (!secret) buildCheckout();
  if (options.dryRun) {
    const config = writeConfig(
      configFor(template, { name, accountId: undefined, mode, email: true, rateLimit }, undefined),
    );
    await wrangler.run("deploy", "--config", config, "--dry-run");
    return console.log(`\n"${name}" is ready to deploy. Nothing was uploaded, and no account was asked.`);
  }

  const account = await signIn(wrangler, options.account ?? template.account_id);
  const store = await findStore(account, name);
  if (!store && !options.name) await refuseSecondStore(account, name);
  const tokenFile = resolve(options.data, "deployed", `${name}.${account.id}.token`);
  if (secret) {
    if (!store) throw new Error(`There is no store "${name}" in this account. Run tillhouse deploy first.`);
    return await wrangler.run("secret", "put", secret, "--config", writeConfig({ name, account_id: account.id }));
  }

  const wishes = { name, accountId: account.id, mode, email, rateLimit };
  // A new store gets the email binding unasked, which spares a later deploy, but does not fail for want of it.
  const unasked = !store && !email;
  const config = writeConfig(configFor(template, { ...wishes, email: email || unasked }, store));
  const token = bindingOf(store, TOKEN) ? undefined : newToken(tokenFile);
  const workersDev = await upload(wrangler, config, token).catch((error: unknown) => {
    if (!unasked || error instanceof NothingUploaded) throw error;
    console.log("\nTrying again without the binding that sends email. Add it later with --email.");
    return upload(wrangler, writeConfig(configFor(template, wishes, store)), token);
  });
  const fault = domain && (await addDomain(account, name, domain).then(() => undefined, explain));
  const host = (!fault && domain) || store?.domains[0];
  const origin = host ? `https://${host}` : (workersDev ?? "");
  const kept = existsSync(tokenFile) ? `unchanged; it was saved in ${tokenFile}` : "unchanged";
  console.log(`
${store ? "Upgraded" : "Deployed"} "${name}".

  Console  ${origin}/console${origin ? "" : " on the store's own route"}
  Token    ${token ? `in ${tokenFile}` : kept}
${token ? "\nSign in with that token, and keep a copy in your password manager. The console's checklist has the next steps." : ""}`);
  if (fault)
    throw new Error(
      `${domain} was not added. ${fault}\nIt must be a host with no DNS record yet, in a domain that this account manages.`,
    );
}

export function addDeployCommand(program: Command): void {
  program
    .command("deploy")
    .description("put the store on Cloudflare, or upgrade the one that is there")
    .option("--dry-run", "build and check everything, with no account and no upload")
    .option("--name <worker>", "the Worker's name; left out, tillhouse")
    .addOption(new Option("--account <id>", "the Cloudflare account, if you have several").env("CLOUDFLARE_ACCOUNT_ID"))
    .option("--domain <host>", "also serve the store at this host, such as store.example.com")
    .addOption(
      new Option("--mode <mode>", "a new store is live, and an upgrade keeps its mode").choices(["live", "sandbox"]),
    )
    .option("--email", "add the binding that sends order confirmations, to a store that lacks it")
    .option("--rate-limit <requests>", "requests a minute for each caller; 0 for no limit", wholeNumber(0, 1e9))
    .option("--secret <name>", "ask for a secret, such as STRIPE_SECRET_KEY, and set it in place of deploying")
    .option("--data <folder>", "where a new store's token is saved", ".tillhouse")
    .action(deploy);
}
