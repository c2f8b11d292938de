import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";

const root = join(import.meta.dirname, "../..");

test("right usage compiles, and a wrong field, operation or code does not", () => {
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  const options = { cwd: root, encoding: "utf8" };
  const { status, stdout } = spawnSync(process.execPath, [tsc, "-p", "tests/client", "--listFiles"], options);
  expect(stdout.split("\n").filter((line) => line.includes("error TS"))).toEqual([]);
  expect(stdout).toContain("usage.types.ts");
  expect(status).toBe(0);
}, 120_000);

test("the bundle holds no server code and needs nothing of Node's", async () => {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ["src/client/index.ts"],
    bundle: true,
    platform: "browser",
    format: "esm",
    write: false,
    metafile: true,
  });
  const inputs = Object.keys(metafile.inputs);
  const ours = inputs.filter((path) => !path.includes("node_modules/"));
  const allowed =
    /^(src\/client\/|contracts\/(shopping\/|common\/)?[\w-]+\.ts|src\/protocol\/(keys|signatures|mandates\/(authorization|failure|jws))\.ts)/;
  expect(ours).toContain("src/client/connect.ts");
  expect(ours.filter((path) => !allowed.test(path))).toEqual([]);
  expect(inputs.filter((path) => /node_modules\/(hono|stripe|@orpc\/(server|openapi))\//.test(path))).toEqual([]);
}, 60_000);
