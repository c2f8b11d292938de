import { TOKEN_CHARACTERS } from "./marks.ts";

/** Raise this when the tables or the way text is indexed change. Every store then indexes its products again. */
export const LAYOUT = 3;

/** The copy of the catalog, alike in every layout so far. It serves lookups and a plain search while the rest is refilled. */
const CATALOG_TABLES: Record<string, string> = {
  // Narrow, so that filtering many matches reads few pages. `offers` is a JSON list of [price, available, options].
  products: `TABLE products (number INTEGER PRIMARY KEY, min_price INTEGER, max_price INTEGER, size INTEGER, offers TEXT)`,
  listings: "TABLE listings (number INTEGER PRIMARY KEY, data TEXT NOT NULL)",
  names: "TABLE names (name TEXT NOT NULL, number INTEGER NOT NULL, PRIMARY KEY (number, name)) WITHOUT ROWID",
};

const WORD_TABLES: Record<string, string> = {
  // Text is cut and stemmed before it gets here.
  words: `VIRTUAL TABLE words USING fts5(text, options, content = '', contentless_delete = 1,
    tokenize = "ascii tokenchars '${TOKEN_CHARACTERS}'")`,
  vocabulary: "VIRTUAL TABLE vocabulary USING fts5vocab(words, row)",
  // What scoring reads. `body` is the title, labels, options and description; the numbers say where the first three end.
  // `digest` is of all the product's words and names, which are written again only when it changes.
  texts: `TABLE texts (number INTEGER PRIMARY KEY, title_words INTEGER, title_end INTEGER, labels_end INTEGER,
    options_end INTEGER, kinds TEXT, title TEXT, body TEXT, digest TEXT)`,
  // For feeds: a JSON list, in the order of the listing's variants.
  weights: "TABLE weights (number INTEGER PRIMARY KEY, grams TEXT NOT NULL)",
  // `whole` says that the first filling is over, so that no product is missing. `version` changes with every write.
  // `unmerged` counts the products whose words were written since the index was last merged.
  edition: `TABLE edition (layout INTEGER NOT NULL, name TEXT NOT NULL, language TEXT NOT NULL, ready INTEGER NOT NULL,
    whole INTEGER NOT NULL, version TEXT NOT NULL, unmerged INTEGER NOT NULL DEFAULT 0)`,
};
const RETIRED_TABLES = ["categories"];

export interface Edition {
  layout: number;
  /** The name under which a ledger last filled this index. */
  name: string;
  language?: string;
  unmerged?: number;
}

/** The index is lost, or of another layout. */
export function isMissingTable(error: unknown): boolean {
  return error instanceof Error && /no such (table|column|fts5 table)/.test(error.message);
}

export async function indexEdition(db: Pick<D1Database, "prepare">): Promise<Edition | undefined> {
  try {
    return (await db.prepare("SELECT * FROM edition").first<Edition>()) ?? undefined;
  } catch (error) {
    if (isMissingTable(error)) return undefined;
    throw error;
  }
}

const PAGES_A_MERGE = 100;

/**
 * Each write leaves the words in one more piece, and a search looks in every piece. This merges a little of them into
 * one, and returns whether more is left.
 */
export async function mergeWords(db: D1Database): Promise<boolean> {
  const count = db.prepare("SELECT total_changes() AS changes");
  const merge = db.prepare(`INSERT INTO words (words, rank) VALUES ('merge', -${PAGES_A_MERGE})`);
  const results = await db.batch<{ changes: number }>([count, merge, count]);
  const [before = 0, after = 0] = results.flatMap((each) => each.results.map(({ changes }) => changes));
  // By FTS5's own rule, fewer than two changes mean that there was nothing to merge.
  if (after - before >= 2) return true;
  await db.prepare("UPDATE edition SET unmerged = 0").run();
  return false;
}

/** Empties the index. With `keepCatalog` only the words go, and the index is not ready until all are back. */
export async function resetIndex(
  db: D1Database,
  name: string,
  language: string,
  { keepCatalog, noProducts }: { keepCatalog: boolean; noProducts: boolean },
): Promise<void> {
  const tables = keepCatalog ? WORD_TABLES : { ...CATALOG_TABLES, ...WORD_TABLES };
  await db.batch([
    ...[...RETIRED_TABLES, ...Object.keys(tables).reverse()].map((table) =>
      db.prepare(`DROP TABLE IF EXISTS ${table}`),
    ),
    ...Object.values(tables).map((definition) => db.prepare(`CREATE ${definition}`)),
    db.prepare("CREATE INDEX IF NOT EXISTS names_by_name ON names (name)"),
    db
      .prepare("INSERT INTO edition VALUES (?, ?, ?, NOT EXISTS (SELECT 1 FROM listings), ?, ?, 0)")
      .bind(LAYOUT, name, language, Number(noProducts), crypto.randomUUID()),
  ]);
}
