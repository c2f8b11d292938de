import { Command } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { addAgentCommands } from "./agent/init.ts";
import { addArchiveCommand } from "./data/archive.ts";
import { addBackupCommands } from "./data/backup.ts";
import { addEraseCommand } from "./data/erase.ts";
import { addDeployCommand } from "./deploy/command.ts";
import { addDoctorCommand } from "./doctor.ts";
import { addFeedsCommand } from "./feeds.ts";
import { addImportCommand } from "./import.ts";
import { addOrdersCommand } from "./orders.ts";
import { addServeCommand } from "./serve.ts";
import { addSettingsCommand } from "./settings.ts";
import { addConnectCommands } from "./shop/connect.ts";
import { addWooCommerceCommand } from "./shop/woocommerce.ts";
import { addTaxCommands } from "./tax.ts";
import { explain } from "./terminal.ts";

// Under launch.js, a killed launcher must not leave an import to run on to its commit.
process.once("disconnect", () => process.exit(1));
process.channel?.unref();

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit(0);
});

const program = new Command("tillhouse")
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError("Add --help to see the options.");
addServeCommand(program);
addDeployCommand(program);
addImportCommand(program);
addWooCommerceCommand(addConnectCommands(program));
addFeedsCommand(program);
addSettingsCommand(program);
addOrdersCommand(program);
addTaxCommands(program);
addBackupCommands(program);
addArchiveCommand(program);
addEraseCommand(program);
addDoctorCommand(program);
addAgentCommands(program);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`error: ${explain(error)}`);
  process.exitCode = 1;
}
