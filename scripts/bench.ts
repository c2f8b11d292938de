import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { VARIANTS_A_PRODUCT } from "./bench/catalog.ts";
import { runElsewhere } from "./bench/elsewhere.ts";
import { startPlatform } from "./bench/platform.ts";
import { asText, reportOf } from "./bench/report.ts";
import { type Plan, runImports, runSuite } from "./bench/suite.ts";
import { build } from "./build.ts";

interface Options extends Pick<Plan, "rounds" | "seconds" | "size"> {
  json?: boolean;
  imports?: boolean;
  url?: string;
  items: string;
  code: string;
}

function atLeast(least: number, step = 1): (text: string) => number {
  return (text) => {
    if (Number(text) >= least && Number(text) % step === 0) return Number(text);
    throw new InvalidArgumentError(`It must be ${least} or more, in steps of ${step}.`);
  };
}

const options = new Command("npm run bench --")
  .description("Loads the built Worker on workerd over loopback, beside a bare Worker that makes one durable insert.")
  .option("--json", "print the figures, the ratios and each round as JSON")
  .option("--rounds <n>", "rounds to take the median of", atLeast(3), 3)
  .option("--seconds <n>", "length of each scenario in a round", atLeast(1), 2)
  .option("--size <n>", "variants and orders in the smaller store", atLeast(100, VARIANTS_A_PRODUCT), 10_000)
  .option("--imports", "run only the import scenarios, once")
  .option("--url <origin>", "run only the create scenario, against another UCP server on loopback")
  .option("--items <ids>", "with --url: the item ids to buy", "tempo-runner-blue-9,oat-cookies-12,canvas-tote-natural")
  .option("--code <code>", "with --url: the discount code to send", "WELCOME10")
  .parse()
  .opts<Options>();

async function main(): Promise<void> {
  await using cleanup = new AsyncDisposableStack();
  const folder = cleanup.adopt(await mkdtemp(join(tmpdir(), "tillhouse-bench-")), (path) =>
    rm(path, { recursive: true }),
  );
  const platform = cleanup.adopt(await startPlatform(), ({ stop }) => stop());
  const plan = { ...options, folder, platform, cleanup, progress: console.error };
  if (!options.url) await build();
  const rounds = await (options.url
    ? runElsewhere(plan, options.url, options.items.split(","), options.code)
    : (options.imports ? runImports : runSuite)(plan));
  const report = reportOf(rounds);
  console.log(options.json ? JSON.stringify(report, null, 2) : asText(report));
}

await main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
