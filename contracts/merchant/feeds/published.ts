import * as v from "valibot";
import { about, Id, integer, Label, listOf, maybe, named } from "../../primitives.ts";
import { merchantOperation, pageOf, pageQuery } from "../operation.ts";

export const FEED_NAMES = ["google", "openai"] as const;
export type FeedName = (typeof FEED_NAMES)[number];

export const FeedsOutSettings = named(
  "FeedsOutSettings",
  "What the feeds for Google and OpenAI say beyond the catalog.",
  v.strictObject({
    brand: maybe("The brand of products that have none, for a store that makes what it sells.", Label),
    google_checkout: maybe("Buyers may pay on Google, through UCP. Left out, true.", v.boolean()),
    google_checkout_except: maybe(
      "Ids of products or variants, and categories, that are listed on Google but not sold there.",
      listOf(Label, 1000),
    ),
  }),
);

export const Feed = named(
  "Feed",
  "One product feed that the store publishes.",
  v.object({
    name: about("`google` or `openai`. Expect others.", v.string()),
    url: about("The address to give the platform: the secret one while the catalog is closed.", v.string()),
    secret_url: about("Serves the feed to anybody who has it, even while the catalog is closed.", v.string()),
    warnings: about("What in the settings would keep the platform from taking the feed.", v.array(v.string())),
  }),
);
export type Feed = v.InferOutput<typeof Feed>;

export const FeedList = named(
  "FeedList",
  "The store's product feeds.",
  v.object({
    closed: about("The catalog needs credentials, and so do the feeds' plain addresses.", v.boolean()),
    feeds: v.array(Feed),
  }),
);
export type FeedList = v.InferOutput<typeof FeedList>;

export const FeedProblem = named(
  "FeedProblem",
  "One reason that a platform would reject variants of a product, or show less of them.",
  v.object({
    code: about("Such as `missing_image`, `missing_brand` or `invalid_gtin`. Expect others.", v.string()),
    rejected: about("False where the variants are listed all the same.", v.boolean()),
    message: about("What is wrong, and what to do.", v.string()),
    variants: about("How many variants have the problem.", integer(1)),
    variant_ids: about("The first 20 of them.", v.array(v.string())),
  }),
);
export type FeedProblem = v.InferOutput<typeof FeedProblem>;

export const FeedFinding = named(
  "FeedFinding",
  "A product that is on sale, and its problems in one feed.",
  v.object({ product_id: v.string(), title: v.string(), problems: v.array(FeedProblem) }),
);
export type FeedFinding = v.InferOutput<typeof FeedFinding>;

export const FeedReportQuery = v.object({ name: about("`google` or `openai`.", Id), ...pageQuery });
export type FeedReportQuery = v.InferOutput<typeof FeedReportQuery>;

const feeds = merchantOperation.route({ tags: ["Feeds"] });

export const listFeeds = feeds
  .route({
    method: "GET",
    path: "/merchant/feeds",
    operationId: "list_feeds",
    summary: "List the feeds that the store publishes",
    successDescription: "Each feed's addresses.",
  })
  .output(FeedList);

export const replaceFeedSecret = feeds
  .route({
    method: "POST",
    path: "/merchant/feeds/secret",
    operationId: "replace_feed_secret",
    summary: "Replace the feeds' secret addresses",
    description: "The old ones stop working within seconds.",
    successDescription: "The new addresses.",
  })
  .output(FeedList);

export const getFeedReport = feeds
  .route({
    method: "GET",
    path: "/merchant/feeds/{name}/report",
    operationId: "get_feed_report",
    summary: "List the products that a platform would reject",
    description: "A page covers a stretch of the catalog, so it may be empty and still have a `next_cursor`.",
    successDescription: "A page of products with their problems.",
  })
  .input(FeedReportQuery)
  .output(pageOf("FeedFinding", FeedFinding));
