import { type Command, Option } from "commander";
import { connectToExisting, type StoreOptions, storeCommand, storeName } from "../connection.ts";
import { counted, printJson } from "../terminal.ts";

interface EraseOptions extends StoreOptions {
  email?: string;
  order?: string;
  json?: boolean;
}

export function addEraseCommand(program: Command): void {
  storeCommand(program, "erase")
    .description("erase a buyer's personal data for good; lines and amounts stay")
    .addOption(new Option("--email <address>", "the buyer's email address").conflicts("order"))
    .option("--order <id>", "the order of a buyer who gave no email address")
    .option("--json", "print the counts as JSON")
    .action(async (options: EraseOptions) => {
      if (!options.email && !options.order) throw new Error("Name the buyer with --email or --order.");
      await using store = await connectToExisting(options);
      const erased = await store.merchant.eraseBuyer({ email: options.email, order_id: options.order });
      if (options.json) return printJson(erased);
      if (erased.orders + erased.baskets === 0) return console.log(`That buyer has no data at ${storeName(options)}.`);
      console.log(
        `Erased the buyer from ${counted(erased.orders, "order")} and ${erased.baskets} of the carts and checkouts. Earlier backups and exports still hold the data.`,
      );
    });
}
