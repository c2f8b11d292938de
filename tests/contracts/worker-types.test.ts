import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../support/suite.ts";

const WORKER_CODE = `
import type Stripe from "stripe";
import { readFileSync } from "node:fs";
export type Client = Stripe;
export const allowed = new HTMLRewriter();
export const refused = [process.env, Buffer.from(""), __dirname, readFileSync];
`;

test("the type checker refuses Node's globals and modules in Worker code, though Stripe's types ask for them", () => {
  const folder = mkdtempSync(join(root, "dist", "types-"));
  const project = { extends: join(root, "tsconfig.json"), include: ["code.ts"], exclude: [] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(project));
  writeFileSync(join(folder, "code.ts"), WORKER_CODE);
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  const { stdout } = spawnSync(process.execPath, [tsc, "-p", folder], { encoding: "utf8" });
  rmSync(folder, { recursive: true });
  const refused = [...stdout.matchAll(/error TS\d+: [^']*'(.+?)'/g)].map(([, name]) => name);
  expect(refused).toEqual(["node:fs", "process", "Buffer", "__dirname"]);
});
