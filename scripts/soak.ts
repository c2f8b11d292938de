import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { Command, InvalidArgumentError } from "commander";
import { build } from "./build.ts";
import { CHECKS } from "./soak/audit.ts";
import { type Plan, soak } from "./soak/run.ts";

const FULL: Plan = { seed: 1, purchases: 100_000, kills: 200, agents: 24, minutes: 180 };
const SHORT: Plan = { seed: 1, purchases: 250, kills: 2, agents: 12, minutes: 4 };
const EXAMPLES_SHOWN = 5;

function count(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

function positive(text: string): number {
  if (count(text) === 0) throw new InvalidArgumentError("Give 1 or more.");
  return Number(text);
}

const { short, out, ...chosen } = new Command("npm run soak --")
  .description("Buys from a local store while everything around it fails, then checks that nothing was lost.")
  .option("--short", `${SHORT.purchases} purchases and ${SHORT.kills} kills`)
  .option("--seed <n>", `decides what agents do and which calls fail (${FULL.seed})`, count)
  .option("--purchases <n>", `orders to place (${FULL.purchases})`, positive)
  .option("--kills <n>", `times that workerd is killed (${FULL.kills})`, count)
  .option("--agents <n>", `agents buying at once (${FULL.agents})`, positive)
  .option("--minutes <n>", `fail if the run takes longer (${FULL.minutes})`, positive)
  .option("--out <file>", "also write the plan, counts and violations there, as JSON")
  .parse()
  .opts<Partial<Plan> & { short?: true; out?: string }>();
const plan = { ...(short ? SHORT : FULL), ...chosen };

await build();
const began = Date.now();
const { evidence, tally } = await soak(plan);

const seconds = Math.round((Date.now() - began) / 1000);
const counts = [...tally].sort();
const checks = Object.entries(CHECKS).map(([name, check]) => [name, check(evidence)] as const);

console.log(`\nSeed ${plan.seed}, ${seconds} s`);
for (const [what, times] of counts) console.log(`${String(times).padStart(8)}  ${what}`);
console.log();
for (const [name, violations] of checks) {
  console.log(violations.length === 0 ? `ok    ${name}` : `FAIL  ${name} (${violations.length})`);
  for (const violation of violations.slice(0, EXAMPLES_SHOWN)) console.log(`        ${violation}`);
  if (violations.length > 0) process.exitCode = 1;
}
if (out) {
  const machine = `${cpus().length} × ${cpus()[0]?.model}`;
  const results = { plan, machine, seconds, counts: Object.fromEntries(counts), checks: Object.fromEntries(checks) };
  writeFileSync(out, `${JSON.stringify(results, null, 2)}\n`);
}
