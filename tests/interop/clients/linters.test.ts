import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generatorBin } from "../../../scripts/clients/openapi-python-client.ts";
import { run } from "../../../scripts/tools.ts";
import { root } from "../../support/suite.ts";
import { GO_CLIENT, mypy, PYTHON_CLIENT, scratchFolder } from "./toolchains.ts";

const scratch = scratchFolder();
const PYTHON_EXAMPLE = join(root, "docs/examples/python/purchase.py");
const GO_EXAMPLE = join(root, "docs/examples/go");

test.each(["src/client/python", "generated/python", "docs/examples/python"])("ruff passes %s", (folder) => {
  const ruff = (...args) =>
    run(join(generatorBin(), "ruff"), [...args, "--no-cache", "--config", join(PYTHON_CLIENT, "pyproject.toml")], {
      cwd: join(root, folder),
    });
  expect(ruff("check")).toBe("All checks passed!\n");
  expect(ruff("format", "--check")).toMatch(/^\d+ files? already formatted/);
});

test("mypy --strict passes the Python client and its example", () => {
  expect(mypy(scratch, [join(PYTHON_CLIENT, "tillhouse"), PYTHON_EXAMPLE])).toMatch(/^Success/);
});

test("mypy finds a wrong key in a dict, a wrong type, and a field that a reply lacks", () => {
  const mistakes = [
    'store.create_checkout(buyer={"mail": "a@example.com"})',
    "store.search_catalog(query=1)",
    'store.get_order("a").total',
  ];
  const program = ["import tillhouse", "store: tillhouse.Store", ...mistakes];
  writeFileSync(join(scratch, "mistakes.py"), program.join("\n"));
  expect(() => mypy(scratch, ["mistakes.py"])).toThrow(/py:3: error.*py:4: error.*py:5: error/s);
});

test("go vet and gofmt pass the Go client and its example", () => {
  expect(run("gofmt", ["-l", join(root, "src/client/go"), GO_CLIENT, GO_EXAMPLE])).toBe("");
  for (const cwd of [GO_CLIENT, GO_EXAMPLE]) run("go", ["vet", "./..."], { cwd });
});
