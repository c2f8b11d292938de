import * as v from "valibot";
import { Amount, about, CurrencyCode, integer, maybe, named, Timestamp } from "../../primitives.ts";
import { merchantOperation } from "../operation.ts";
import { Day } from "../tax.ts";

/** How long counts are kept, and so the longest period. */
export const INSIGHT_DAYS = 90;
export const DEFAULT_INSIGHT_DAYS = 30;
/** How often a search or question must recur before its text is kept. */
export const SIGHTINGS_TO_KEEP = 3;
/** In a live store, repeats closer than this are one sighting: they may be one buyer trying again. */
export const MINUTES_BETWEEN_SIGHTINGS = 10;
export const MAX_RECENT_CALLS = 100;

const Count = integer(0);
const platform = about(
  "A profile URL; `storefront`; `unverified` for platforms that did not prove their name to a live store; or `other` once a day has had too many.",
  v.string(),
);

export const InsightsQuery = v.object({
  days: maybe(
    `How many days, ending today, from 1 to ${INSIGHT_DAYS}; ${DEFAULT_INSIGHT_DAYS} unless set.`,
    v.pipe(v.string(), v.regex(/^([1-9]|[1-8][0-9]|90)$/, `must be a number from 1 to ${INSIGHT_DAYS}`)),
  ),
});
export type InsightsQuery = v.InferOutput<typeof InsightsQuery>;

export const DailyActivity = named(
  "DailyActivity",
  "What one platform began on one day.",
  v.object({ day: Day, platform, searches: Count, carts: Count, checkouts: Count }),
);
export type DailyActivity = v.InferOutput<typeof DailyActivity>;

export const DailySales = named(
  "DailySales",
  "One platform's orders of one day, in one currency. Test orders from before going live are left out.",
  v.object({
    day: Day,
    platform,
    currency: CurrencyCode,
    orders: Count,
    total: about("What was paid, with tax and shipping.", Amount),
    refunded: about("What has since been refunded of these orders, pending refunds included.", Amount),
  }),
);
export type DailySales = v.InferOutput<typeof DailySales>;

export const SearchCount = named(
  "SearchCount",
  "A query that recurs.",
  v.object({
    query: about("In lower case.", v.string()),
    count: Count,
    found_nothing: about("How many of these searches had no full match within their filters.", Count),
  }),
);
export type SearchCount = v.InferOutput<typeof SearchCount>;

const QuestionCount = named(
  "QuestionCount",
  "A question that recurs, and that the store could not answer in full.",
  v.object({ question: about("In lower case.", v.string()), count: Count }),
);

export const StallCount = named(
  "StallCount",
  "Checkouts that expired or were canceled for one reason.",
  v.object({
    reason: about(
      "The code of the error that stood in the way, such as `out_of_stock`; `address_missing`, `address_invalid` or `email_missing`; or `not_paid` if nothing did.",
      v.string(),
    ),
    subject: maybe("The item that was out of stock, or the country that could not be shipped to.", v.string()),
    count: Count,
  }),
);
export type StallCount = v.InferOutput<typeof StallCount>;

const CallMessage = named(
  "CallMessage",
  "A reply's message or a refusal, with anything that looks personal or secret masked.",
  v.object({ type: v.string(), code: v.optional(v.string()), path: v.optional(v.string()), content: v.string() }),
);

export const RecentCall = named(
  "RecentCall",
  "One operation that an agent called. Nothing of its headers or body is kept.",
  v.object({
    at: Timestamp,
    request_id: v.string(),
    operation: about("Its operation id, such as `create_checkout`.", v.string()),
    transport: about("`rest`, `rpc`, `mcp` or `a2a`.", v.string()),
    platform: maybe("Its profile URL without the query. Absent if the call was not admitted.", v.string()),
    release: v.optional(v.string()),
    outcome: about("The status of the checkout, or else `ok`, `error` or `refused`.", v.string()),
    messages: v.array(CallMessage),
  }),
);
export type RecentCall = v.InferOutput<typeof RecentCall>;

export const Insights = named(
  "Insights",
  "What agents looked for, bought and left. Counts may be a few seconds behind.",
  v.object({
    from: about("The first day, in the store's `time_zone`.", Day),
    to: about("Today.", Day),
    activity: v.array(DailyActivity),
    sales: v.array(DailySales),
    top_searches: about("The most frequent first, as in each list below.", v.array(SearchCount)),
    failed_searches: about("The queries that most often found nothing.", v.array(SearchCount)),
    unanswered_questions: v.array(QuestionCount),
    stalled_checkouts: v.array(StallCount),
    recent_calls: maybe(`In a sandbox only: the last ${MAX_RECENT_CALLS}, newest first.`, v.array(RecentCall)),
  }),
);
export type Insights = v.InferOutput<typeof Insights>;

export const getInsights = merchantOperation
  .route({
    method: "GET",
    path: "/merchant/insights",
    operationId: "get_insights",
    tags: ["Insights"],
    summary: "See what agents looked for, bought and left",
    description: "A search or question that is rare, or that looks personal, is counted without its text.",
    successDescription: "The counts of the period.",
  })
  .input(InsightsQuery)
  .output(Insights);
