import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { startFakeCloudflare } from "../cli/fake-cloudflare.ts";
import { startCommand } from "../cli/run.ts";

let cloudflare: Awaited<ReturnType<typeof startFakeCloudflare>>;
let home: string;
beforeEach(async () => {
  cloudflare = await startFakeCloudflare();
  home = mkdtempSync(join(tmpdir(), "tillhouse-merchant-"));
});
afterEach(() => {
  cloudflare.stop();
  rmSync(home, { recursive: true });
  expect(cloudflare.unknown).toEqual([]);
});

/** The real command and the real wrangler, on a computer that has only the stand-in's login. */
function deploy(args = [], { input = "", env = {} } = {}) {
  const own = { HOME: home, XDG_CONFIG_HOME: join(home, "config"), TMPDIR: home, no_proxy: "127.0.0.1" };
  const { child, result } = startCommand(["deploy", ...args], {
    cwd: home,
    env: { ...own, ...cloudflare.env, ...env },
  });
  child.stdin.end(input);
  return result;
}

const bindings = (name = "tillhouse") =>
  Object.fromEntries(cloudflare.workers.get(name).bindings.map((binding) => [binding.name, binding]));

/** As `wrangler deploy` and `wrangler secret put` leave it, after the edits to wrangler.toml that the manual offered. */
const fromCheckout = (...more) => ({
  migration_tag: "v1",
  enabled: false,
  domains: [{ hostname: "store.example.com" }],
  limits: { cpu_ms: 300_000 },
  bindings: [
    { type: "durable_object_namespace", name: "LEDGER", class_name: "Ledger" },
    { type: "d1", name: "SEARCH", database_id: "their-index" },
    { type: "secret_text", name: "TILLHOUSE_TOKEN", text: "their-token" },
    { type: "send_email", name: "EMAIL" },
    { type: "ratelimit", name: "RATE_LIMITER", namespace_id: "8787", simple: { limit: 50, period: 10 } },
    { type: "plain_text", name: "PAYMENT_TIMEOUT_MS", text: "5000" },
    ...more,
  ],
});

test("a first deploy survives a failed upload, and a second keeps the token, the ledger and the index", async () => {
  cloudflare.failing = "PUT workers/scripts/tillhouse";
  expect((await deploy(["--email"])).code).toBe(1);
  cloudflare.failing = undefined;
  const first = await deploy(["--rate-limit", "90"]);
  expect(first.stdout, first.stderr).toContain("Console  https://tillhouse.example.workers.dev/console");
  const file = /Token +in (.*)/.exec(first.stdout)[1];
  const token = readFileSync(file, "utf8").trim();
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(first.stdout + first.stderr).not.toContain(token);
  expect(bindings()).toMatchObject({
    TILLHOUSE_TOKEN: { type: "secret_text", text: token },
    TILLHOUSE_MODE: { text: "live" },
    EMAIL: { type: "send_email" },
    RATE_LIMITER: { simple: { limit: 90, period: 60 } },
  });
  const modules = readdirSync(join(import.meta.dirname, "../../dist/modules")).map((name) => `modules/${name}`);
  expect(cloudflare.uploads[0].parts.toSorted()).toEqual(["metadata", "worker.js", ...modules].sort());
  expect(cloudflare.uploads[0].migrations).toMatchObject({ steps: [{ new_sqlite_classes: ["Ledger"] }] });

  const before = bindings();
  rmSync(join(home, ".tillhouse"), { recursive: true });
  const second = await deploy(["--domain", "store.example.com"]);
  expect(second.stdout, second.stderr).toMatch(/Upgraded.*https:\/\/store.example.com\/console.*unchanged/s);
  expect(bindings()).toEqual(before);
  expect(cloudflare.uploads[1].migrations).toBeUndefined();
  expect(cloudflare.databases).toHaveLength(1);
  expect(readdirSync(home).filter((name) => name.includes("tillhouse"))).toEqual([]);
});

test("a store that was deployed from a checkout keeps all that was set on it, and no host is taken over", async () => {
  const theirs = fromCheckout({ type: "plain_text", name: "TILLHOUSE_MODE", text: "sandbox" });
  cloudflare.workers.set("shop", structuredClone(theirs));
  cloudflare.takenHosts.push("www.example.com");
  expect((await deploy()).stderr).toContain("Pass --name shop");
  const { stdout, stderr, code } = await deploy(["--name", "shop", "--domain", "www.example.com"]);
  expect(stdout, stderr).toContain("https://store.example.com/console");
  expect([code, stderr]).toEqual([1, expect.stringContaining("www.example.com was not added")]);
  expect(cloudflare.workers.get("shop")).toEqual({ ...theirs, bindings: expect.arrayContaining(theirs.bindings) });
  expect([cloudflare.uploads.length, cloudflare.databases.length]).toEqual([1, 0]);
});

test.each([
  ["somebody else's Worker", { ...fromCheckout(), bindings: [] }, [], "not a Tillhouse store"],
  ["a later release", fromCheckout({ type: "plain_text", name: "TILLHOUSE_VERSION", text: "99.0.0" }), [], "later"],
  ["a live store, as a sandbox", fromCheckout(), ["--mode", "sandbox"], "is live"],
  ["a store that cannot be examined", fromCheckout(), [], "unknown error", "GET workers/scripts/tillhouse/settings"],
])("nothing is uploaded over %s", async (_what, worker, args, said, failing = undefined) => {
  cloudflare.workers.set("tillhouse", worker);
  cloudflare.failing = failing;
  expect(await deploy(args)).toMatchObject({ code: 1, stderr: expect.stringContaining(said) });
  expect(cloudflare.uploads).toEqual([]);
});

test("a secret is read from the input, and one typed as an argument is not repeated", async () => {
  cloudflare.workers.set("tillhouse", fromCheckout());
  const set = await deploy(["--secret", "STRIPE_SECRET_KEY"], { input: "sk_test_1\n" });
  expect(bindings().STRIPE_SECRET_KEY, set.stderr).toMatchObject({ type: "secret_text", text: "sk_test_1" });
  const slip = await deploy(["--secret", "STRIPE_SECRET_KEY=sk_test_2"]);
  expect(slip.code).toBe(1);
  expect(set.stdout + set.stderr + slip.stderr).not.toContain("sk_test");
});

test("a login's only account is used even if it cannot send email, and one of several has to be named", async () => {
  cloudflare.refusesEmail = true;
  const env = { CLOUDFLARE_ACCOUNT_ID: undefined };
  expect(await deploy([], { env })).toMatchObject({ code: 0, stdout: expect.stringContaining("tillhouse.acct.token") });
  expect(bindings()).not.toHaveProperty("EMAIL");
  cloudflare.accounts.push({ id: "other", name: "Another" });
  expect((await deploy([], { env })).stderr).toContain("--account other  (Another)");
  expect(cloudflare.uploads).toHaveLength(1);
});

test("with no login, a dry run passes and a deploy says how to sign in", async () => {
  const env = { CLOUDFLARE_API_TOKEN: undefined, CLOUDFLARE_ACCOUNT_ID: undefined };
  expect(await deploy(["--dry-run"], { env })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("env.LEDGER"),
  });
  expect((await deploy([], { env })).stderr).toContain("not signed in");
  expect(cloudflare.uploads).toEqual([]);
});
