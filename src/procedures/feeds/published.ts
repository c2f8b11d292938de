import { refusal } from "../../../contracts/errors.ts";
import {
  FEED_NAMES,
  type FeedFinding,
  type FeedList,
  type FeedReportQuery,
} from "../../../contracts/merchant/feeds/published.ts";
import type { Page } from "../../../contracts/merchant/operation.ts";
import type { Seller } from "../../catalog-formats/feeds/offers.ts";
import { FEEDS } from "../../catalog-formats/feeds/registry.ts";
import { findingOf } from "../../catalog-formats/feeds/rules.ts";
import { needsAuthentication } from "../../commerce/store-info.ts";
import { askLedger } from "../../ledger/connection.ts";
import { pageSize } from "../../ledger/paging.ts";
import { objectionTo } from "../../protocol/safe-fetch.ts";
import { reloadChangedConfig } from "../config.ts";
import type { CallContext } from "../context.ts";
import { wholeCatalog } from "./catalog.ts";

/** How many of the index's pages one page of a report may cover. */
const SCANNED_PAGES = 10;

export function sellerOf({ origin, config }: CallContext): Seller {
  return { origin, settings: config.settings };
}

export async function listFeeds(context: CallContext, replaceSecret: boolean): Promise<FeedList> {
  const secret = await askLedger(context, "issueFeedSecret", replaceSecret);
  const config = await reloadChangedConfig(context);
  const { origin } = context;
  const closed = needsAuthentication("catalog", config);
  const objection = objectionTo(origin, "https://crawler.invalid");
  const unreachable = objection
    ? [`No platform can reach ${origin}: ${objection}. Deploy, or set \`public_url\`.`]
    : [];
  return {
    closed,
    feeds: FEED_NAMES.map((name) => {
      const { file, warnings } = FEEDS[name];
      const secret_url = `${origin}/feeds/${secret}/${file}`;
      const url = closed ? secret_url : `${origin}/feeds/${file}`;
      return { name, url, secret_url, warnings: [...unreachable, ...warnings({ origin, settings: config.settings })] };
    }),
  };
}

export async function getFeedReport(context: CallContext, query: FeedReportQuery): Promise<Page<FeedFinding>> {
  const name = FEED_NAMES.find((known) => known === query.name);
  if (!name) throw refusal("not_found", `The store has no such feed. It has ${FEED_NAMES.join(" and ")}.`);
  if (!/^\d{0,15}$/.test(query.cursor ?? ""))
    throw refusal("invalid_request", "$.cursor must be a next_cursor from this list.", { path: "$.cursor" });
  const items: FeedFinding[] = [];
  let last = Number(query.cursor ?? 0);
  let scanned = 0;
  for await (const page of (await wholeCatalog(context)).pages(last)) {
    for (const listed of page) {
      const finding = findingOf(FEEDS[name], listed, sellerOf(context));
      if (finding && items.length === pageSize(query)) return { items, next_cursor: String(last) };
      if (finding) items.push(finding);
      last = listed.number;
    }
    if (++scanned === SCANNED_PAGES) return { items, next_cursor: String(last) };
  }
  return { items };
}
