import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { routesOf } from "../../../scripts/openapi/document.ts";
import { run } from "../../../scripts/tools.ts";
import { replaceCatalog } from "../../support/shop.ts";
import { startStore } from "../../support/store.ts";
import { root } from "../../support/suite.ts";
import { mypy, PYTHON_ENV, python, scratchFolder, tsc } from "./toolchains.ts";

const scratch = scratchFolder();
const AGENT = "openapi.json";
const MERCHANT = "openapi-merchant.json";

/** Saves each operation's sample in one language, under the name that `fileOf` gives it. */
function saveSamples(language, documents, fileOf) {
  const folder = join(scratch, language);
  for (const name of documents) {
    for (const { operation } of routesOf(JSON.parse(readFileSync(join(root, "generated", name), "utf8")))) {
      const sample = operation["x-codeSamples"].find(({ lang }) => lang === language);
      const path = join(folder, fileOf(`${name === AGENT ? "agent" : "merchant"}_${operation.operationId}`));
      mkdirSync(join(path, ".."), { recursive: true });
      writeFileSync(path, sample.source);
    }
  }
  return folder;
}

test("every operation's TypeScript sample compiles", () => {
  expect(tsc(saveSamples("typescript", [AGENT, MERCHANT], (name) => `${name}.ts`))).toBe("");
});

test("every operation's Python sample passes mypy", () => {
  const folder = saveSamples("python", [AGENT, MERCHANT], (name) => `${name}.py`);
  expect(mypy(folder, ["."])).toMatch(/^Success/);
});

test("every agent operation's Go sample passes go vet", () => {
  const folder = saveSamples("go", [AGENT], (name) => `${name}/main.go`);
  const example = join(root, "docs/examples/go");
  for (const name of ["go.mod", "go.sum"]) {
    writeFileSync(join(folder, name), readFileSync(join(example, name), "utf8").replace("../../..", root));
  }
  expect(run("go", ["vet", "./..."], { cwd: folder })).not.toMatch(/warning/);
});

test("a store's own samples find, buy and cancel its own product", async () => {
  const store = await startStore();
  onTestFinished(() => store.stop());
  const id = 'the "$&" \\ kazoo';
  await replaceCatalog(store, [{ id: "kazoo", title: "Tin Kazoo", variants: [{ id, price: 99_000 }] }]);
  const routes = routesOf(await (await fetch(`${store.url}/openapi.json`)).json());
  const sources = Object.fromEntries(
    routes.map(({ operation }) => [operation.operationId, operation["x-codeSamples"][1].source]),
  );
  const step = (name) => sources[name].replace('"chk_example"', "reply.id").replace('"ord_example"', "reply.order.id");
  const program = [
    ...["search_catalog", "lookup_catalog"].map((name) => `${step(name)}\nassert reply.products`),
    `${step("get_product")}\nassert not reply.product.selected`,
    `${step("create_checkout")}\nassert not reply.discounts or not reply.discounts.codes`,
    ...["update_checkout", "complete_checkout", "cancel_order"].map(step),
  ];
  await promisify(execFile)(python(), ["-c", program.join("\n")], { env: { ...process.env, ...PYTHON_ENV } });
  expect((await store.merchant.listOrders({})).items).toMatchObject([{ status: "canceled" }]);
});
