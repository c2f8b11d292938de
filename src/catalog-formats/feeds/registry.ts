import type { FeedName } from "../../../contracts/merchant/feeds/published.ts";
import { googleFeed } from "./google.ts";
import { openAiFeed } from "./openai.ts";
import type { FeedWriter } from "./writer.ts";

/** Raise this when a writer's output changes, so that no copy of the older output passes for current. */
export const FEED_REVISION = 1;

export const FEEDS: Record<FeedName, FeedWriter> = { google: googleFeed, openai: openAiFeed };
