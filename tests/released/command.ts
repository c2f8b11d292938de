import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { output, tillhouse } from "../cli/run.ts";
import { openBusyStore } from "../stored-format/busy-store.ts";
import { startStore } from "../support/store.ts";
import { pinnedLines, pinnedPath } from "./releases.ts";

/** A line for each command and flag that `--help` names, and for each flag's default, variable and choices. */
export async function commandFlags() {
  const listed = (await output(["--help"])).split("Commands:")[1];
  const commands = [...listed.matchAll(/^ {2}([a-z-]+)/gm)].map(([, name]) => name).filter((name) => name !== "help");
  const lines = [];
  for (const command of ["", ...commands]) {
    const help = await output([command, "--help"].filter(Boolean));
    const name = `tillhouse ${command}`.trim();
    lines.push(name);
    for (const entry of help.split(/\n(?= {2}-|\n)/).map((text) => text.replace(/\s+/g, " ").trim())) {
      const [, short, long, value] = /^(?:(-\w), )?(--[\w-]+)( <)?/.exec(entry) ?? [];
      if (!long) continue;
      const [, choices = ""] = /choices: ((?:"[^"]+"(?:, )?)+)/.exec(entry) ?? [];
      const facts = [...(entry.match(/(default|env): [^,)]+/g) ?? []), ...(choices.match(/"[^"]+"/g) ?? [])];
      const flag = `${name} ${long}${value ? " VALUE" : ""}`;
      lines.push(flag, ...facts.map((fact) => `${flag} ${fact}`), ...(short ? [`${name} ${short}`] : []));
    }
  }
  return lines;
}

/** What a program reads of a run: its status, and the CSV or JSON that it printed or wrote. */
function resultOf(args, { code, stdout }, folder) {
  const file = args.includes("--out") && join(folder, args[args.indexOf("--out") + 1]);
  const text = file && existsSync(file) ? readFileSync(file, "utf8") : stdout;
  if (code !== 0) return { code };
  if (/^[[{]/.test(text)) return { code, [args[0] === "doctor" ? "findings" : "json"]: JSON.parse(text) };
  return file || args.includes("--csv") ? { code, csv: text.split("\r\n") } : { code };
}

/** Runs a release's `command/lines.txt` in order. Each line names its store: the busy fixture, or a new demo. */
export async function runCommandLines(release) {
  const cwd = mkdtempSync(join(tmpdir(), "tillhouse-command-"));
  cpSync(pinnedPath(release, "command"), cwd, { recursive: true });
  const [busy, demo] = await Promise.all([openBusyStore("format-1-busy"), startStore()]);
  const results = [];
  try {
    for (const line of pinnedLines(release, "command/lines.txt")) {
      const [where, ...words] = line.split(" ");
      const store = where === "busy:" ? busy.store : demo;
      const args = words.map((word) => word.replace("$STORE", store.url).replace("$TOKEN", store.token));
      const { stdout, code } = await tillhouse(args, { store, cwd });
      results.push({ line, ...resultOf(args, { code, stdout: stdout.replaceAll(store.url, "$STORE") }, cwd) });
    }
  } finally {
    await Promise.all([busy.stop(), demo.stop()]);
    rmSync(cwd, { recursive: true });
  }
  return results;
}
