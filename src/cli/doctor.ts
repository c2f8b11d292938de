import type { Command } from "commander";
import { addressOf, storeUrl } from "./connection.ts";
import { type AgentIdentity, agentFindings } from "./doctor-agent.ts";
import { feedFindings } from "./feeds.ts";
import { merchantClient } from "./merchant-client.ts";
import { type Finding, finding } from "./probe.ts";
import { shopFindings } from "./shop/status.ts";
import { explain, harmless, printJson } from "./terminal.ts";

interface DoctorOptions extends AgentIdentity {
  token?: string;
  json?: boolean;
}

/** The doctor is pointed at other people's stores too, so the environment's token goes only to the environment's store. */
function tokenFor(url: URL, { token }: DoctorOptions): string | undefined {
  const { TILLHOUSE_URL = "", TILLHOUSE_TOKEN } = process.env;
  return token ?? (URL.parse(TILLHOUSE_URL)?.origin === url.origin ? TILLHOUSE_TOKEN : undefined);
}

async function merchantFindings(url: URL, token: string | undefined): Promise<Finding[]> {
  const check = "The go-live checklist";
  if (!token)
    return [finding(check, "Not read. Pass --token to check payments, policies, shipping and tax.", "warning")];
  try {
    const merchant = merchantClient(addressOf(url, token));
    const { mode, checks, recommendations = [] } = await merchant.getChecklist();
    return [
      ...checks.map(({ title, passed, advice }) =>
        finding(title, !passed && advice, mode === "live" ? "failed" : "warning"),
      ),
      ...recommendations.map(({ title, passed, advice }) => finding(title, !passed && advice, "warning")),
      ...(await feedFindings(merchant)),
      ...(await shopFindings(merchant)),
    ];
  } catch (error) {
    return [finding(check, explain(error))];
  }
}

export function addDoctorCommand(program: Command): void {
  program
    .command("doctor")
    .description("check a running store the way an agent would, and say what to fix")
    .argument("<url>", "the address that agents are given")
    .option("--token <token>", "the merchant token, to read the go-live checklist too")
    .option("--profile <url>", "an agent's profile, to shop with in a live store")
    .option("--api-key <key>", "that agent's API key, if browsing needs one")
    .option("--json", "print the findings as JSON")
    .action(async (written: string, options: DoctorOptions) => {
      const url = storeUrl(written);
      const findings = await Array.fromAsync(agentFindings(url, options));
      findings.push(...(await merchantFindings(url, tokenFor(url, options))));
      if (findings.some(({ result }) => result === "failed")) process.exitCode = 1;
      if (options.json) return printJson(findings);
      for (const { result, check, advice } of findings) {
        console.log(harmless(`${result.padEnd(9)}${check}${advice ? `\n${" ".repeat(9)}${advice}` : ""}`));
      }
    });
}
