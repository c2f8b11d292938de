import { pipeline } from "node:stream/promises";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { MerchantOrder, OrderQuery } from "../../contracts/merchant/orders.ts";
import { toDecimal } from "../commerce/money.ts";
import { marked } from "../exports/csv.ts";
import { ordersCsv } from "../exports/orders.ts";
import { everyItem } from "../exports/pages.ts";
import { connect, type StoreOptions, storeCommand } from "./connection.ts";
import type { MerchantClient } from "./merchant-client.ts";
import { checkWritable, writePrivateFile } from "./private-file.ts";
import { harmless } from "./terminal.ts";

interface OrdersOptions extends StoreOptions, Pick<OrderQuery, "status" | "platform" | "email" | "location"> {
  pickup?: boolean;
  since?: number;
  csv?: boolean;
  json?: boolean;
  out?: string;
  force?: boolean;
}

function moment(text: string): number {
  const time = /^\d{4}-\d\d-\d\d(T.+(Z|[+-]\d\d:\d\d))?$/.test(text) ? Date.parse(text) : Number.NaN;
  if (Number.isNaN(time)) throw new InvalidArgumentError("Write it as 2027-01-31 or 2027-01-31T09:00:00Z.");
  return time;
}

async function* ordersOf(merchant: MerchantClient, options: OrdersOptions): AsyncGenerator<MerchantOrder> {
  const { status, platform, email, location, since = 0 } = options;
  const query = { status, platform, email, location, pickup: options.pickup?.toString() };
  for await (const order of everyItem((page) => merchant.listOrders({ ...page, ...query }))) {
    if (Date.parse(order.created_at) < since) return;
    yield order;
  }
}

async function* ordersJson(orders: AsyncIterable<MerchantOrder>): AsyncGenerator<string> {
  let separator = "";
  yield "[";
  for await (const order of orders) {
    yield `${separator}\n${JSON.stringify(order)}`;
    separator = ",";
  }
  yield "\n]\n";
}

async function* ordersTable(orders: AsyncIterable<MerchantOrder>): AsyncGenerator<string> {
  let none = true;
  for await (const { id, label, created_at, status, total, currency, buyer, pickup } of orders) {
    none = false;
    const amount = `${toDecimal(total, currency)} ${currency}`.padStart(14);
    const cells = [
      label,
      created_at.slice(0, 10),
      (pickup ? `pickup ${pickup.status}` : status).padEnd(14),
      amount,
      id,
      buyer.email,
    ];
    yield `${harmless(cells.join("  ")).replaceAll("\n", " ").trim()}\n`;
  }
  if (none) yield "No orders.\n";
}

async function exportOrders(options: OrdersOptions): Promise<void> {
  const { out, force, csv } = options;
  if (out) checkWritable(out, force);
  await using store = await connect(options);
  const orders = ordersOf(store.merchant, options);
  const json = options.json || (!csv && out?.toLowerCase().endsWith(".json"));
  if (out) {
    await writePrivateFile(out, json ? ordersJson(orders) : marked(ordersCsv(orders)));
    return console.log(`Saved the orders to ${out}.`);
  }
  const render = json ? ordersJson : csv ? ordersCsv : ordersTable;
  await pipeline(render(orders), process.stdout, { end: false });
}

export function addOrdersCommand(program: Command): void {
  storeCommand(program, "orders")
    .description("list orders, newest first, or export them as CSV or JSON")
    .addOption(new Option("--csv", "one row for each line of each order").conflicts("json"))
    .option("--json", "the orders as the merchant API gives them")
    .option("--out <file>", "write to a file: CSV, unless it ends in .json")
    .option("--force", "replace the file if it exists")
    .option("--status <status>", "only orders with this status, such as unfulfilled")
    .option("--platform <url>", "only orders of the agent with this profile URL")
    .option("--email <address>", "only this buyer's orders")
    .option("--pickup", "only orders that the buyer collects")
    .option("--no-pickup", "only the other orders")
    .option("--location <id>", "only orders that are collected at this location")
    .option("--since <date>", "only orders placed at or after this date (UTC) or time", moment)
    .action(exportOrders);
}
