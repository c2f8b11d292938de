import type { Settings } from "../../contracts/merchant/settings.ts";
import type { Filters, Product, SearchRequest } from "../../contracts/shopping/catalog.ts";
import type { Place } from "./cursors.ts";
import { hitOf } from "./hits.ts";
import { languageOf, searchLanguage } from "./language/languages.ts";
import { thesaurusOf } from "./language/synonyms.ts";
import type { Session } from "./listings.ts";
import { plainSearch } from "./plain-search.ts";
import { type HitRow, pageStatement, type Search, type Summary } from "./ranking/page.ts";
import { type Reading, readQuery } from "./reading/query.ts";
import { type Correction, correct } from "./spelling.ts";
import { indexEdition, isMissingTable, LAYOUT } from "./tables.ts";

export interface Question extends Pick<SearchRequest, "query" | "filters" | "sort"> {
  /** The currency that the shopper thinks in. */
  currency?: string | undefined;
  limit: number;
  place: Place;
}

export interface Results {
  products: Product[];
  /** Unknown while the index is being refilled. */
  total: number | undefined;
  next: Place | undefined;
  /** Some product, on this page or an earlier one, is a full match. */
  anyFull: boolean;
  reading: Reading;
  corrections: Correction[];
}

type StoreSettings = Pick<Settings, "currency" | "locale" | "search">;

/** The request's filters and those in its words must both hold. */
function withRead(filters: Filters = {}, { price, available }: Reading): Filters {
  const tighter = (pick: typeof Math.min, ...bounds: (number | undefined)[]): number | undefined => {
    const given = bounds.filter((bound) => bound !== undefined);
    return given.length > 0 ? pick(...given) : undefined;
  };
  return {
    ...filters,
    price: {
      min: tighter(Math.max, price.min, filters.price?.min),
      max: tighter(Math.min, price.max, filters.price?.max),
    },
    available: filters.available || available,
  };
}

function searchOf(question: Question, settings: StoreSettings, code: string): Search {
  const { query = "", filters, sort, limit, place, currency } = question;
  const language = languageOf(code);
  const thesaurus = thesaurusOf(language, settings.search?.synonyms);
  const reading = readQuery(query, { language, thesaurus }, settings.currency, currency?.toUpperCase());
  return { ...place, reading, language, filters: withRead(filters, reading), sort, limit, suggest: true };
}

async function readPage(session: Session, search: Search): Promise<{ summary: Summary | undefined; rows: HitRow[] }> {
  const [sql, values] = pageStatement(search);
  const [[summary] = [], ...rows] = await session
    .prepare(sql)
    .bind(...values)
    .raw<HitRow>();
  return { summary: summary ? JSON.parse(summary) : undefined, rows };
}

function resultsOf(search: Search, summary: Summary, rows: readonly HitRow[], corrections: Correction[]): Results {
  const { reading } = search;
  const guessed = corrections.flatMap(({ term, sure }) => (sure ? [] : term));
  const shown = rows.filter(([data]) => data !== null);
  const products = shown.flatMap(([data, , , partial, missing]) => {
    const unmatched = reading.terms.filter((term, index) => guessed.includes(term) || (missing >>> index) & 1);
    const standing = { partial: partial === 1 || guessed.length > 0, unmatched };
    return (data && hitOf(JSON.parse(data), standing, search)) || [];
  });
  const anyFull = search.bookmark?.anyFull || products.some(({ match }) => match !== "partial");
  const [, rank = 0, number = 0] = shown.at(-1) ?? [];
  const { total, boundary, lenience, weights } = summary;
  const bookmark = { rank, number, boundary, total, lenience, anyFull, weights };
  const next = { closest: summary.closest === 1, offset: search.offset + shown.length, bookmark };
  return { products, total, next: shown.length < rows.length ? next : undefined, anyFull, reading, corrections };
}

async function whileRefilling(session: Session, search: Search): Promise<Results> {
  return { ...(await plainSearch(session, search)), total: undefined, reading: search.reading, corrections: [] };
}

/** One round trip to D1, and a second for a query with a word to mend. An index that is lost throws. */
export async function findProducts(session: Session, question: Question, settings: StoreSettings): Promise<Results> {
  let search = searchOf(question, settings, searchLanguage(settings));
  if (search.reading.unsearchable)
    return { products: [], total: 0, next: undefined, anyFull: false, reading: search.reading, corrections: [] };
  let { summary, rows } = await readPage(session, search).catch(async (error: unknown) => {
    const isOlder = isMissingTable(error) && ((await indexEdition(session))?.layout ?? LAYOUT) < LAYOUT;
    if (!isOlder) throw error;
    return { summary: undefined, rows: [] };
  });
  // For a moment after the setting changes, it and the index may disagree.
  if (summary?.ready && summary.language !== search.language.code) {
    search = searchOf(question, settings, summary.language);
    ({ summary, rows } = await readPage(session, search));
  }
  if (!summary?.ready) return whileRefilling(session, search);

  const { reading, language } = search;
  const { suggestions } = summary;
  const mended = reading.terms.map((term, index) => correct(term, suggestions[index] ?? [], language));
  const corrections = mended.filter((correction) => correction !== undefined);
  if (corrections.length > 0) {
    const terms = reading.terms.map((term, index) => mended[index]?.term ?? term);
    search = { ...search, reading: { ...reading, terms }, suggest: false };
    ({ summary, rows } = await readPage(session, search));
  }
  return summary?.ready ? resultsOf(search, summary, rows, corrections) : whileRefilling(session, search);
}
