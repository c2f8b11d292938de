import type { Filters, SearchRequest } from "../../../contracts/shopping/catalog.ts";
import type { Place } from "../cursors.ts";
import type { Language } from "../language/languages.ts";
import { withListings } from "../listings.ts";
import type { Reading } from "../reading/query.ts";
import { suggestionsSql } from "../spelling.ts";
import { fromOffers, hasOffer, lowestPrice, offerConditions, offerHas } from "./offers.ts";
import { scoringOf, weightOf } from "./scores.ts";
import { chain, matchExists, newValues, type Values } from "./statement.ts";
import { STANDING, type Tiers, tiersOf } from "./tiers.ts";

/**
 * Only so many of the most promising matches are scored, so a search costs much the same in any catalog. The other
 * full matches follow in the order of their tiers. It must be more than the largest page.
 */
export const SCORED = 150;
/** With fewer full matches than this, partial ones are added. It is not the page size, which may differ from page to page. */
const ENOUGH = 10;
/** Beside a few full matches, partial ones bring the results up to this many. With none, up to `SCORED`. */
const FILLED = 40;

/** A place is a tier and a product's number. A rank is one integer that sorts the results; these are its parts. */
const TIER = 2 ** 32;
const CODE = 2 ** 30;
const STANDING_STEP = 2 ** 42;
const PARTIAL = 2 ** 46;
const UNSCORED = 2 ** 48;

export interface Search extends Place {
  reading: Reading;
  language: Language;
  filters: Filters;
  sort: SearchRequest["sort"];
  limit: number;
  /** Ask for words that are like the terms which no product has. */
  suggest: boolean;
}

/** The statement's first row, as JSON. */
export interface Summary {
  language: string;
  ready: number;
  closest: number;
  lenience: number;
  coded: number;
  total: number;
  boundary: number;
  weights: number[];
  /** For each term that no product has, words like it with their counts. */
  suggestions: ([word: string, products: number][] | null)[];
}

/** The later rows. `data` is null for a product that belongs to the next page. */
export type HitRow = [data: string | null, rank: number, number: number, partial: number, missing: number];

/** The order by price, if any: the request's, or else that of "the cheapest". */
export function priceOrder({ sort, reading }: Pick<Search, "sort" | "reading">): Reading["superlative"] {
  return sort === "relevance" ? undefined : (sort ?? reading.superlative);
}

function byStanding({ full }: Tiers, { bind }: Values): string {
  return `CASE lenience WHEN 0 THEN ${bind(full[0])} WHEN 1 THEN ${bind(full[1])} ELSE ${bind(full[2])} END`;
}

/** One row of what is settled before any product is read. */
function planSql(search: Search, tiers: Tiers, passes: string, values: Values): string {
  const { bind } = values;
  const { reading, bookmark } = search;
  const { probes, code } = tiers;
  const weights = reading.terms.map((term, index) => {
    if (!probes) return `1 AS w${index}`;
    return `${bookmark ? bind(bookmark.weights[index] || 1) : weightOf(term, values)} AS w${index}`;
  });
  const lenience = bookmark
    ? bind(bookmark.lenience)
    : probes
      ? `CASE WHEN ${matchExists(probes.category, values)} THEN ${STANDING.kind}
          WHEN ${matchExists(probes.kind, values)} THEN ${STANDING.name} ELSE ${STANDING.description} END`
      : STANDING.description;
  // Partial matches would break an order by price, so there they come only in place of full ones.
  const enough = priceOrder(search) ? 1 : ENOUGH;
  const decides = search.closest === undefined && probes !== undefined;
  const found = decides
    ? `(SELECT count(*) FROM (SELECT 1 FROM words WHERE words MATCH ${byStanding(tiers, values)} AND ${passes} LIMIT ${enough}))`
    : 0;
  const closest = decides ? `(found < ${enough} AND NOT coded)` : Number(search.closest ?? false);
  // Each LIMIT keeps SQLite from working a column out again wherever it is used.
  return `SELECT ${["*", `${closest} AS closest`, ...weights].join()} FROM (SELECT *, ${found} AS found
    FROM (SELECT ${lenience} AS lenience, ${code ? matchExists(code, values) : 0} AS coded LIMIT 1) LIMIT 1)`;
}

/** The products that this page may hold, in the order of their places. */
function poolSql(search: Search, { tiers }: Tiers, passes: string, { bind }: Values): string {
  const { bookmark, offset, limit, closest } = search;
  const place = `tier.key * ${TIER} + words.rowid`;
  let [within, size] = ["true", `(SELECT iif(closest AND found, ${FILLED}, ${SCORED}) FROM plan)`];
  if (priceOrder(search)) size = `(SELECT iif(closest, ${SCORED}, -1) FROM plan)`;
  else if (search.reading.terms.length === 0)
    [within, size] = [`words.rowid > ${bind(bookmark?.number ?? 0)}`, bind((bookmark ? 0 : offset) + limit + 1)];
  else if (bookmark) {
    const after = closest ? UNSCORED : bookmark.rank - UNSCORED;
    // There is room for products that have come in among the scored ones.
    [within, size] = [`(${place} <= ${bind(bookmark.boundary)} OR ${place} > ${bind(after)})`, bind(3 * SCORED)];
  } else if (offset > 0 && !closest) size = bind(offset + SCORED);
  return `SELECT ${place} AS place, words.rowid AS number, tier.value ->> 1 AS standing, tier.value ->> 2 AS boost
    FROM plan CROSS JOIN json_each(${bind(JSON.stringify(tiers))}) AS tier CROSS JOIN words ON words MATCH tier.value ->> 0
    WHERE (closest OR tier.value ->> 1 <= lenience) AND tier.value ->> 3 IS NOT (lenience = ${STANDING.description})
      AND ${within} AND ${passes} LIMIT ${size}`;
}

/** Gives each product of the pool its `rank`, and says whether it is `partial` and which terms are `missing`. */
function rankedSql(search: Search, offers: readonly string[], values: Values): string {
  const { reading, language } = search;
  const order = priceOrder(search);
  const price = `${order === "price_desc" ? "-" : ""}${lowestPrice("hit.number", offers)}`;
  if (reading.terms.length === 0)
    return `SELECT ${order ? price : "number"} AS rank, number, 0 AS partial, 0 AS missing FROM pool AS hit`;

  const { positions, score, missing, isOption } = scoringOf(reading, language, values);
  // "Red, size M" is met only by one variant that is both, and that passes the filters.
  const choices = reading.terms.flatMap((term, index) =>
    term.qualifier ? { term, isOption: isOption[index] ?? "false" } : [],
  );
  const needed = offers.length > 0 ? 1 : 2;
  const fits = (): string[] => choices.map(({ term, isOption }) => `(NOT ${isOption} OR ${offerHas(term, values)})`);
  const lacksVariant =
    choices.length < needed
      ? "false"
      : `CASE WHEN ${chain(
          choices.map(({ isOption }) => isOption),
          "+",
        )} >= ${needed}
          THEN NOT EXISTS ${fromOffers("1", "hit.number", [...offers, ...fits()])} ELSE false END`;
  const partial = `(standing > lenience OR ${lacksVariant})`;
  // "The cheapest helmet" is a helmet, though something that mentions one costs less.
  const byPrice = `${PARTIAL} * ${partial} + ${price}${search.sort ? "" : ` + ${STANDING_STEP} * standing`}`;
  const byScore = `CASE WHEN place > boundary THEN ${UNSCORED} + place
    ELSE ${PARTIAL} * ${partial} - ${CODE} * (coded AND place < ${TIER}) - ${score} END`;
  return `SELECT ${order ? byPrice : byScore} AS rank, number, ${partial} AS partial, ${missing} AS missing
    FROM plan CROSS JOIN extent CROSS JOIN (SELECT pool.*, title_words, title_end, labels_end, options_end, kinds, title,
      ${positions.join()} FROM pool CROSS JOIN texts USING (number) LIMIT -1) AS hit`;
}

function totalSql(search: Search, tiers: Tiers, passes: string, values: Values): string {
  const { bookmark, reading, offset, limit } = search;
  if (bookmark?.total) return values.bind(bookmark.total);
  // The vocabulary knows how many products have one token, without a row being read for each.
  const token = tiers.probes || passes !== "true" ? undefined : /^"([^" ]+)"$/.exec(tiers.full[2])?.[1];
  const counted = token
    ? `SELECT ifnull(sum(doc), 0) FROM vocabulary WHERE term = ${values.bind(token)}`
    : `SELECT count(*) FROM words WHERE words MATCH ${byStanding(tiers, values)} AND ${passes}`;
  const room = reading.terms.length === 0 ? values.bind(offset + limit + 1) : SCORED;
  return priceOrder(search)
    ? "pooled"
    : `CASE WHEN closest OR (pooled < ${room} AND ${!bookmark}) THEN pooled ELSE (${counted}) END`;
}

/** One statement for a whole page: a row with its summary, and a row for each product. */
export function pageStatement(search: Search): [sql: string, values: (string | number)[]] {
  const values = newValues();
  const { bind } = values;
  const { reading, filters, language, bookmark, offset, limit } = search;
  const tiers = tiersOf(reading, filters, language);
  const offers = offerConditions(filters, reading.excluded, values);
  const passes = hasOffer("words.rowid", filters, offers, values);
  const boundary = bookmark
    ? bind(bookmark.boundary)
    : offset > 0
      ? `(SELECT max(place) FROM (SELECT place FROM pool ORDER BY place LIMIT ${SCORED}))`
      : "max(place)";
  const after = bookmark ? `WHERE (rank, number) > (${bind(bookmark.rank)}, ${bind(bookmark.number)})` : "";
  const page = `SELECT * FROM (${rankedSql(search, offers, values)}) ${after}
    ORDER BY rank, number LIMIT ${bind(limit + 1)} OFFSET ${bind(bookmark ? 0 : offset)}`;
  const suggestions = reading.terms.map((term) => (search.suggest ? suggestionsSql(term, language, values) : "NULL"));
  const sql = `WITH plan AS MATERIALIZED (${planSql(search, tiers, passes, values)}),
    pool AS MATERIALIZED (${poolSql(search, tiers, passes, values)}),
    extent AS MATERIALIZED (SELECT count(*) AS pooled, ifnull(${boundary}, 0) AS boundary FROM pool)
    SELECT json_object('language', language, 'ready', ready, 'closest', closest, 'lenience', lenience, 'coded', coded,
      'total', ${totalSql(search, tiers, passes, values)}, 'boundary', boundary,
      'weights', json_array(${reading.terms.map((_, index) => `w${index}`).join()}),
      'suggestions', json_array(${suggestions.join()})), NULL, NULL, NULL, NULL FROM edition, plan, extent
    UNION ALL SELECT * FROM (${withListings(page, bind(limit), ["rank", "page.number", "partial", "missing"])})`;
  return [sql, values.bound()];
}
