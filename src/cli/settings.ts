import { readFile } from "node:fs/promises";
import type { Command } from "commander";
import iconv from "iconv-lite";
import * as v from "valibot";
import { refusalForIssue } from "../../contracts/issues.ts";
import { Settings } from "../../contracts/merchant/settings.ts";
import { encodingOf } from "../catalog-formats/decoding/encoding.ts";
import { blobFile } from "../catalog-formats/memory-storage.ts";
import { connect, type StoreOptions, storeCommand } from "./connection.ts";
import { iconvDecoder } from "./iconv-decoder.ts";
import { explain, harmless, printJson } from "./terminal.ts";

async function settingsIn(file: string): Promise<Settings> {
  const bytes = await readFile(file);
  // PowerShell redirects output as UTF-16, and Notepad adds a byte-order mark.
  const encoding = await encodingOf(blobFile(new Blob([bytes])), {
    decoderFor: iconvDecoder,
    warn: (message) => console.error(`warning: ${message}`),
  });
  let json: unknown;
  try {
    json = JSON.parse(iconv.decode(bytes, encoding));
  } catch (error) {
    throw new Error(`${file} is not JSON. ${explain(error)}`);
  }
  // To the schema, a list is an object with nothing set, which would reset every setting.
  if (!json || typeof json !== "object" || Array.isArray(json)) throw new Error(`${file} must hold one JSON object.`);
  const parsed = v.safeParse(Settings, json, { abortPipeEarly: true });
  if (parsed.success) return parsed.output;
  const mistakes = parsed.issues.map((issue) => refusalForIssue(issue).message);
  throw new Error([`${file} has mistakes, so nothing was changed:`, ...mistakes].join("\n  "));
}

export function addSettingsCommand(program: Command): void {
  storeCommand(program, "settings")
    .description("print the store's settings, or replace them with a JSON file")
    .argument("[file]", "the new settings; a field left out returns to its default")
    .option("--dry-run", "check the file against the schema, without a store")
    .action(async (file: string | undefined, options: StoreOptions & { dryRun?: boolean }) => {
      const settings = file === undefined ? undefined : await settingsIn(file);
      if (options.dryRun && !settings) throw new Error("--dry-run needs a file to check.");
      if (options.dryRun) return console.log(`${file} fits the schema. Nothing was changed.`);
      await using store = await connect(options);
      if (!settings) return printJson(await store.merchant.getSettings());
      await store.merchant.replaceSettings(settings);
      console.log(`The settings in ${file} are in force.`);
      for (const warning of (await store.merchant.checkTax()).warnings) console.error(harmless(`warning: ${warning}`));
    });
}
