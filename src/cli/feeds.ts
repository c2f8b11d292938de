import { setTimeout as sleep } from "node:timers/promises";
import { Argument, type Command } from "commander";
import { isRefusal } from "../../contracts/errors.ts";
import { FEED_NAMES, type FeedFinding, type FeedList } from "../../contracts/merchant/feeds/published.ts";
import type { FeedFetch, FeedSource } from "../../contracts/merchant/feeds/source.ts";
import { connectToExisting, type StoreOptions, storeCommand } from "./connection.ts";
import { awaitIndex, type MerchantClient } from "./merchant-client.ts";
import { type Finding, finding } from "./probe.ts";
import { counted, explain, harmless, printJson, progressLine } from "./terminal.ts";

const POLL_MS = 250;
const LISTED_PRODUCTS = 10;

type Options = StoreOptions & { json?: boolean };

function print(lines: readonly string[]): void {
  console.log(harmless(lines.join("\n")));
}

function addressLines({ closed, feeds }: FeedList): string[] {
  return [
    closed ? "Feeds out (the catalog is closed, so keep these addresses secret):" : "Feeds out:",
    ...feeds.flatMap(({ name, url, warnings }) => [
      `  ${name.padEnd(8)}${url}`,
      ...warnings.map((warning) => `  ${"".padEnd(8)}warning: ${warning}`),
    ]),
  ];
}

function fetchLine({ ended_at, result, problem, contents, changes }: FeedFetch): string {
  const size = contents && `${counted(contents.products, "product")} and ${counted(contents.variants, "variant")}`;
  const done = changes && `: ${changes.added} added, ${changes.changed} changed, ${changes.removed} hidden`;
  const skipped = contents?.skipped ? `, ${counted(contents.skipped, "row")} skipped` : "";
  return `${ended_at}, ${result}. ${problem ?? (size ? `${size}${done ?? ""}${skipped}.` : "")}`.trim();
}

function sourceLines({ host, fetching, next_fetch_at, last_fetch, last_import }: FeedSource): string[] {
  if (host === undefined) return ["Feed in: none. Set `feed.url` in the settings to have one imported on a schedule."];
  const told = last_fetch?.contents ? last_fetch : last_import;
  const notes = [...(told?.contents?.notes ?? []), ...(told?.changes?.warnings ?? [])];
  return [
    `Feed in, from ${host}:`,
    `  Last fetch   ${last_fetch ? fetchLine(last_fetch) : "none yet"}`,
    ...(last_import && last_fetch?.result !== "imported" ? [`  Last import  ${fetchLine(last_import)}`] : []),
    `  Next fetch   ${fetching ? "under way" : next_fetch_at}`,
    ...(notes.length > 0 ? ["  Notes:", ...notes.map((note) => `    ${note}`)] : []),
  ];
}

/** The doctor's view of the feed that the store imports, if it has one. */
export async function feedFindings(merchant: MerchantClient): Promise<Finding[]> {
  const check = "The imported feed is current";
  try {
    const { host, last_fetch, next_fetch_at } = await merchant.getFeedSource();
    if (host === undefined) return [];
    if (!last_fetch) return [finding(check, `The first fetch from ${host} is under way.`, "warning")];
    const advice = `Last fetch from ${host}: ${fetchLine(last_fetch)} Next: ${next_fetch_at ?? "under way"}.`;
    return [{ check, result: last_fetch.problem ? "failed" : "ok", advice }];
  } catch (error) {
    // A store of an earlier release has no such route.
    return isRefusal(error) && error.code === "not_found" ? [] : [finding(check, explain(error))];
  }
}

async function findingsOf(merchant: MerchantClient, name: string): Promise<FeedFinding[]> {
  const findings: FeedFinding[] = [];
  let cursor: string | undefined;
  do {
    const page = await merchant.getFeedReport({ name, cursor, limit: "100" });
    findings.push(...page.items);
    cursor = page.next_cursor;
  } while (cursor);
  return findings;
}

function reportLines(name: string, warnings: readonly string[], products: readonly FeedFinding[]): string[] {
  const rejected = products.filter(({ problems }) => problems.some((problem) => problem.rejected)).length;
  const cases = products.flatMap(({ problems, ...product }) => problems.map((problem) => ({ ...product, ...problem })));
  const byProblem = Map.groupBy(
    cases.toSorted((a, b) => Number(b.rejected) - Number(a.rejected)),
    (each) => `${each.rejected ? "Rejected" : "Listed, but"}: ${each.message}`,
  );
  return [
    `${name}: ${rejected === 0 ? "no product" : counted(rejected, "product")} would be rejected, whole or in part.`,
    ...warnings.map((warning) => `  warning: ${warning}`),
    ...[...byProblem].flatMap(([heading, all]) => [
      `  ${heading}`,
      ...all
        .slice(0, LISTED_PRODUCTS)
        .map(({ product_id, title, variants }) => `    ${title} (${product_id}, ${counted(variants, "variant")})`),
      ...(all.length > LISTED_PRODUCTS
        ? [`    And ${(all.length - LISTED_PRODUCTS).toLocaleString("en")} more; --json lists them all.`]
        : []),
    ]),
  ];
}

async function report(only: string | undefined, options: Options): Promise<void> {
  await using store = await connectToExisting(options);
  await awaitIndex(store.merchant, () => {});
  const reports = [];
  for (const { name, warnings } of (await store.merchant.listFeeds()).feeds) {
    if ((only ?? name) === name) reports.push({ name, warnings, products: await findingsOf(store.merchant, name) });
  }
  if (options.json) return printJson(reports);
  print([reports.map(({ name, warnings, products }) => reportLines(name, warnings, products).join("\n")).join("\n\n")]);
}

async function fetchNow(options: Options & { acceptSmaller?: boolean; force?: boolean }): Promise<void> {
  await using store = await connectToExisting(options);
  let source = await store.merchant.fetchFeed({ accept_smaller: options.acceptSmaller, force: options.force });
  {
    using progress = progressLine();
    while (source.fetching) {
      progress.show(() => "Fetching the feed");
      await sleep(POLL_MS);
      source = await store.merchant.getFeedSource();
    }
    await awaitIndex(store.merchant, (pending) =>
      progress.show(() => `Indexing, ${counted(pending, "product")} to go`),
    );
  }
  if (source.last_fetch?.problem) process.exitCode = 1;
  if (options.json) printJson(source);
  else print(sourceLines(source));
}

export function addFeedsCommand(program: Command): void {
  const feeds = program.command("feeds").description("the feeds that the store publishes, and the one that it imports");
  const subcommand = (name: string, description: string): Command =>
    storeCommand(feeds, name).description(description).option("--json", "print JSON");

  subcommand("status", "print the feeds' addresses, and the state of the imported feed").action(
    async (options: Options) => {
      await using store = await connectToExisting(options);
      const [list, source] = [await store.merchant.listFeeds(), await store.merchant.getFeedSource()];
      if (options.json) printJson({ ...list, source });
      else print([...addressLines(list), "", ...sourceLines(source)]);
    },
  );
  subcommand("report", "name the products that Google or OpenAI would reject, and say why")
    .addArgument(new Argument("[name]", "one feed; left out, each").choices(FEED_NAMES))
    .action(report);
  subcommand("new-secret", "replace the feeds' secret addresses").action(async (options: Options) => {
    await using store = await connectToExisting(options);
    const list = await store.merchant.replaceFeedSecret();
    if (options.json) return printJson(list);
    const lines = list.feeds.map(({ name, secret_url }) => `  ${name.padEnd(8)}${secret_url}`);
    print(["The old secret addresses no longer work. The new ones:", ...lines]);
  });
  subcommand("fetch", "fetch and import `feed.url` now, and wait for the result")
    .option("--accept-smaller", "import the feed that was held as incomplete")
    .option("--force", "import it even if it has not changed")
    .action(fetchNow);
}
