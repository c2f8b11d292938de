import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { UCP_VERSION } from "../../contracts/shopping/capabilities.ts";
import { packageRoot } from "./local-runtime.ts";

interface ServeOptions {
  port: number;
  data: string;
  rateLimit?: number;
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

/** An installed package ships its build, and has neither this script nor a bundler. */
export function buildCheckout(): void {
  const script = join(packageRoot(), "scripts", "build.ts");
  if (existsSync(script) && spawnSync(process.execPath, [script], { stdio: "inherit" }).status !== 0) {
    throw new Error("The build failed. Mend the error above and start again.");
  }
}

export function varsFromEnvironment(): Record<string, string> {
  const isPassed = (name: string): boolean => name === "TILLHOUSE_TOKEN" || name.startsWith("STRIPE_");
  return Object.fromEntries(
    Object.entries(process.env).flatMap(([name, value]) => (value && isPassed(name) ? [[name, value]] : [])),
  );
}

function welcome(origin: string, tokenSource: string): string {
  return `Tillhouse is serving a sandbox store.

  Playground  ${origin}/playground
  API docs    ${origin}/docs
  Console     ${origin}/console  (the token is in ${tokenSource})

Search it as an agent would:

  curl ${origin}/catalog/search \\
    -H 'UCP-Agent: profile="${origin}/sandbox/agents/${UCP_VERSION}.json"' \\
    -H 'Content-Type: application/json' \\
    -d '{"query": "blue running shoes"}'

Press Ctrl+C to stop.
`;
}

async function serve({ port, data, rateLimit }: ServeOptions): Promise<void> {
  buildCheckout();
  // Miniflare is slow to load, and no other command needs it.
  const { startLocalStore } = await import("./local-store.ts");
  // Exit hooks end workerd and free the data folder. Miniflare's own handlers would report a stop as a failure.
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(0));
  const vars = varsFromEnvironment();
  const { url } = await startLocalStore({ port, dataDir: data, vars, rateLimit });
  const tokenSource = vars.TILLHOUSE_TOKEN ? "TILLHOUSE_TOKEN" : join(data, "token");
  console.log(welcome(`http://localhost:${new URL(url).port}`, tokenSource));
}

export function addServeCommand(program: Command): void {
  program
    .command("serve")
    .description("run a sandbox store on this machine")
    .option("--port <number>", "the port to listen on; 0 takes any free one", wholeNumber(0, 65_535), 8787)
    .option("--data <folder>", "where the store keeps its data", ".tillhouse")
    .option("--rate-limit <requests>", "requests a minute for each caller; no limit unless set", wholeNumber(1, 1e9))
    .action(serve);
}
