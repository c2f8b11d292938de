import * as v from "valibot";
import { about, CurrencyCode, Id, integer, Label, listOf, maybe, named, Timestamp, WebUrl } from "../../primitives.ts";
import { ImportResult, StockMode } from "../imports.ts";
import { merchantOperation } from "../operation.ts";

export const DEFAULT_FEED_MINUTES = 60;
export const DEFAULT_FEED_SHRINK_PERCENT = 40;

export const FeedSettings = named(
  "FeedSettings",
  "A product export that the store fetches and imports by itself.",
  v.strictObject({
    url: about("An HTTPS address. It may hold a secret, or a user name and password.", WebUrl),
    every_minutes: maybe(`The time between fetches. Left out, ${DEFAULT_FEED_MINUTES}.`, integer(1, 10_080)),
    replace: maybe("Hide the products and variants that the feed lacks. Left out, true.", v.boolean()),
    max_shrink_percent: maybe(
      `A feed that loses more of its variants than this waits to be accepted. Left out, ${DEFAULT_FEED_SHRINK_PERCENT}.`,
      integer(0, 100),
    ),
    stock: v.optional(StockMode),
    currency: maybe("The currency of its prices. Left out, the file's or else the store's.", CurrencyCode),
    format: maybe("As the import command's `--format`. Left out, it is detected.", Id),
    decimal: v.optional(named("DecimalMark", "The mark before a number's fraction.", v.picklist([".", ","]))),
    encoding: maybe("The text encoding, such as `windows-1251`.", Id),
    sheet: maybe("The sheet of a workbook.", Label),
    map: maybe("What columns hold, each as `COLUMN=FIELD`.", listOf(Label, 200)),
  }),
);
export type FeedSettings = v.InferOutput<typeof FeedSettings>;

export const FeedContents = named(
  "FeedContents",
  "What a feed was found to hold.",
  v.object({
    format: v.string(),
    products: integer(0),
    variants: integer(0),
    skipped: about("Rows that could not be imported.", integer(0)),
    notes: about("The first skipped rows and warnings.", v.array(v.string())),
  }),
);
export type FeedContents = v.InferOutput<typeof FeedContents>;

export const FeedFetch = named(
  "FeedFetch",
  "One fetch of the feed. Only `imported` changes the catalog.",
  v.object({
    started_at: Timestamp,
    ended_at: Timestamp,
    result: about(
      "`imported`, `unchanged`, `unreachable`, `refused` for a file that cannot be read, or `held` for one that looks incomplete. Expect others.",
      v.string(),
    ),
    problem: maybe("What is wrong, and what to do. It never quotes the feed's URL.", v.string()),
    contents: v.optional(FeedContents),
    changes: v.optional(ImportResult),
  }),
);
export type FeedFetch = v.InferOutput<typeof FeedFetch>;

export const FeedSource = named(
  "FeedSource",
  "The state of the feed that the store imports. With no `feed` in the settings it has no `host`.",
  v.object({
    host: maybe("The host of `feed.url`.", v.string()),
    fetching: about("A fetch is under way, or about to start.", v.boolean()),
    next_fetch_at: v.optional(Timestamp),
    last_fetch: v.optional(FeedFetch),
    last_import: v.optional(FeedFetch),
  }),
);
export type FeedSource = v.InferOutput<typeof FeedSource>;

export const FeedFetchRequest = named(
  "FeedFetchRequest",
  "How to fetch the feed this once.",
  v.strictObject({
    accept_smaller: maybe("The feed that was held is whole. Import it, unless it has shrunk again.", v.boolean()),
    force: maybe("Import the feed even if it has not changed.", v.boolean()),
  }),
);
export type FeedFetchRequest = v.InferOutput<typeof FeedFetchRequest>;

const feeds = merchantOperation.route({ tags: ["Feeds"] });

export const getFeedSource = feeds
  .route({
    method: "GET",
    path: "/merchant/feed-source",
    operationId: "get_feed_source",
    summary: "Get the state of the imported feed",
    successDescription: "The last fetch, the last import and the next fetch.",
  })
  .output(FeedSource);

export const fetchFeed = feeds
  .route({
    method: "POST",
    path: "/merchant/feed-source/fetch",
    operationId: "fetch_feed",
    summary: "Fetch the feed now",
    description: "Returns at once. Get the feed's state until `fetching` is false to learn the result.",
    successStatus: 202,
    successDescription: "The feed's state.",
  })
  .input(FeedFetchRequest)
  .output(FeedSource);
