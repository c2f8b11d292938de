import { join } from "node:path";
import { UCP_VERSION } from "../../contracts/shopping/capabilities.ts";
import manifest from "../../package.json" with { type: "json" };
import { run } from "../tools.ts";
import type { Api } from "./api.ts";
import { type Files, runtimeOf, writeFiles } from "./files.ts";
import { generatorBin } from "./openapi-python-client.ts";
import { modelsModule } from "./python-models.ts";
import { operationsModule } from "./python-operations.ts";

const NOTICE = "# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.\n";

/** The client is written once, for `await`. These turn it into the one that blocks. */
const WITHOUT_AWAIT: [RegExp, string][] = [
  [/^from anyio import sleep$/m, "from time import sleep"],
  [/^from anyio import Lock$/m, "from threading import Lock"],
  [/\basync (def|for|with)\b/g, "$1"],
  [/\bawait /g, ""],
  [/\b(Stop)?Async(?=[A-Z])/g, "$1"],
  [/\b__a(enter|exit|iter|next)__\b/g, "__$1__"],
  [/\ba(close|closing|iter_bytes|next)\b/g, "$1"],
  [/\b(connect\w*)_async\b/g, "$1"],
];

/** Writes the Python package into `target`, over the low-level client's `__init__`, README and project file. */
export function writePythonClient(shopping: Api, merchant: Api, target: string): void {
  const files: Files = new Map([
    ...runtimeOf("python"),
    ["tillhouse/_core/versions.py", `VERSION = "${manifest.version}"\nUCP_VERSION = "${UCP_VERSION}"\n`],
    ["tillhouse/shopping.py", modelsModule(shopping, `The types of the agents' API, in UCP ${UCP_VERSION}.`)],
    ["tillhouse/merchant.py", modelsModule(merchant, "The types of the merchant's API.")],
    ["tillhouse/_async/store_operations.py", operationsModule(shopping, "AsyncStoreOperations", "shopping")],
    ["tillhouse/_async/merchant_operations.py", operationsModule(merchant, "AsyncMerchantOperations", "merchant")],
  ]);
  for (const [name, text] of [...files]) {
    if (name === "pyproject.toml") files.set(name, text.replace('"0.0.0"', `"${manifest.version}"`));
    if (!name.endsWith(".py")) continue;
    files.set(name, NOTICE + text);
    if (!name.includes("_async")) continue;
    const blocking = WITHOUT_AWAIT.reduce((code, [pattern, plain]) => code.replace(pattern, plain), text);
    files.set(name.replace("_async", "_sync"), NOTICE + blocking);
  }
  writeFiles(target, files);

  const modules = [...files.keys()].filter((name) => name.endsWith(".py"));
  const ruff = join(generatorBin(), "ruff");
  run(ruff, ["check", "--no-cache", "--fix-only", "--select", "F401,I", ...modules], { cwd: target });
  run(ruff, ["format", "--no-cache", ...modules], { cwd: target });
}
