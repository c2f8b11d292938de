import { execFile, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { run } from "../../scripts/tools.ts";
import { startStore } from "../support/store.ts";
import { root } from "../support/suite.ts";
import { tsc } from "./client-types.ts";
import { missingFrom, PINNED_RELEASES, pinnedPath } from "./releases.ts";

let store;
beforeAll(async () => {
  // The pinned programs import `tillhouse/client`, which is the package as it would ship.
  run(process.execPath, [join(root, "scripts/package.ts")]);
  store = await startStore();
});
afterAll(() => store?.stop());

async function execute(program, ...args) {
  const env = { ...process.env, STORE_URL: store.url, no_proxy: "*" };
  return (await promisify(execFile)(program, args, { cwd: root, env })).stdout;
}

describe.each(PINNED_RELEASES)("written for %s", (release) => {
  test("the README's purchase completes, with its discount and an order page", async ({ skip }) => {
    skip(!process.env.CI && spawnSync("curl", ["--version"]).status !== 0, "curl is not installed");
    const typed = readFileSync(pinnedPath(release, "readme-purchase.sh"), "utf8");
    const script = typed.replace("localhost:8787", `localhost:${new URL(store.url).port}`);
    const { status, order } = JSON.parse(await execute("sh", "-ec", script));
    expect(status).toBe("completed");
    expect((await fetch(order.permalink_url)).status).toBe(200);
    expect(await store.merchant.getMerchantOrder({ id: order.id })).toMatchObject({ discount_codes: ["WELCOME10"] });
  });

  test("the TypeScript example is declined, pays and reads its order", async () => {
    const printed = await execute(process.execPath, pinnedPath(release, "examples/typescript/purchase.ts"));
    const [, id] = /^Declined: .+\nOrdered .+: (\S+)\n$/.exec(printed) ?? [];
    expect(await store.merchant.getMerchantOrder({ id }), printed).toMatchObject({ id, status: "unfulfilled" });
  });

  test("the client exports every function and class", async () => {
    const names = 'Object.keys(await import("tillhouse/client")).join(" ")';
    const printed = await execute(process.execPath, "--input-type=module", "-e", `console.log(${names})`);
    expect(missingFrom(printed.trim().split(" "), release, "typescript/exports.txt")).toEqual([]);
  });

  test("the example and every use of the client's types compile", () => {
    const listed = tsc("-p", pinnedPath(release, "typescript"), "--listFiles");
    expect(listed).toMatch(/purchase\.ts/);
    expect(listed).toMatch(/compatible\.ts/);
  });
});
