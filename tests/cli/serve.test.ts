import { execSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { agentFor } from "../support/agent.ts";
import { startReceiver } from "../support/receiver.ts";
import { merchantClient } from "../support/store.ts";

const scratch = mkdtempSync(join(tmpdir(), "tillhouse-serve-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));
const newFolder = () => join(scratch, crypto.randomUUID());

function serve(data, flags = [], env = {}) {
  const child = spawn(process.execPath, ["src/cli/launch.js", "serve", "--port", "0", "--data", data, ...flags], {
    env: { PATH: process.env.PATH, ...env },
  });
  const exited = once(child, "close").then(([code]) => code);
  const run = {
    stdout: "",
    stderr: "",
    exited,
    async ready() {
      await vi.waitUntil(() => run.stdout.includes("Ctrl+C") || child.exitCode !== null, { timeout: 50_000 });
      expect(child.exitCode, run.stderr).toBeNull();
      return JSON.parse(readFileSync(join(data, "store.json"), "utf8"));
    },
    stop(signal = "SIGTERM") {
      child.kill(signal);
      return exited;
    },
  };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].on("data", (text) => {
      run[stream] += text;
    });
  }
  onTestFinished(() => run.stop());
  return run;
}

test("serve prints the playground first, links that open and a curl that works, but not the token", async ({
  skip,
}) => {
  const run = serve(newFolder());
  const { token } = await run.ready();
  const links = run.stdout.match(/http:\S+/g).slice(0, 3);
  expect(links.map((link) => new URL(link).pathname)).toEqual(["/playground", "/docs", "/console"]);
  for (const link of links) expect((await fetch(link)).headers.get("content-type"), link).toContain("text/html");
  expect(run.stdout).not.toContain(token);
  skip(spawnSync("curl", ["--version"]).status !== 0, "curl is not installed");
  const [curl] = /curl .*?[^\\]\n/s.exec(run.stdout);
  expect(JSON.parse(execSync(curl, { stdio: "pipe" })).products.length).toBeGreaterThan(0);
});

test("Ctrl+C stops it cleanly, and the next start has the same private token and the same orders", async () => {
  const data = newFolder();
  const first = serve(data);
  const store = await first.ready();
  const { order } = await agentFor(store).buy();
  for (const file of ["token", "store.json"]) expect(statSync(join(data, file)).mode & 0o777).toBe(0o600);

  expect(await first.stop("SIGINT")).toBe(0);
  expect(existsSync(join(data, "store.json"))).toBe(false);
  await expect.poll(() => fetch(store.url).catch(() => "closed")).toBe("closed");

  writeFileSync(join(data, "serve.pid"), "2147483646");
  const { url } = await serve(data).ready();
  expect((await merchantClient(url, store.token).listOrders({})).items).toMatchObject([{ id: order.id }]);
});

test("TILLHOUSE_TOKEN is used, and a second store is kept off the same data", async () => {
  const data = newFolder();
  const token = "a-token-from-the-environment-0123456789";
  const { url } = await serve(data, [], { TILLHOUSE_TOKEN: token }).ready();
  expect((await merchantClient(url, token).getChecklist()).mode).toBe("sandbox");

  const second = serve(data);
  expect(await second.exited).toBe(1);
  expect(second.stderr).toContain("already serves");
  expect(JSON.parse(readFileSync(join(data, "store.json"), "utf8")).url).toBe(url);
});

test("a busy port is one clear line", async () => {
  const occupant = await startReceiver();
  onTestFinished(() => occupant.stop());
  const { port } = new URL(occupant.url);
  const run = serve(newFolder(), ["--port", port]);
  expect(await run.exited).toBe(1);
  expect(run.stderr + run.stdout).toMatch(new RegExp(`^error: Port ${port} is in use\\..*--port\\.\\n$`));
});

test("a port that is no port is refused", async () => {
  const run = serve(newFolder(), ["--port", "70000"]);
  expect(await run.exited).toBe(1);
  expect(run.stderr).toContain("from 0 to 65535");
});

test("--rate-limit answers a caller past it with 429 and Retry-After", async () => {
  const agent = agentFor(await serve(newFolder(), ["--rate-limit", "3"]).ready());
  const replies = [];
  // Windows are fixed, so seven calls pass the limit even if they straddle two.
  for (let n = 0; n < 7; n++) replies.push(await agent.send("POST", "/carts", { line_items: [] }));
  expect(replies.slice(0, 3).map(({ status }) => status)).toEqual([201, 201, 201]);
  const limited = replies.find(({ status }) => status === 429);
  expect(limited.body.code).toBe("rate_limited");
  expect(Number(limited.headers.get("retry-after"))).toBeGreaterThan(0);
});
