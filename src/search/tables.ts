/** Raise this when the tables or the way text is indexed change. Every store then rebuilds its index. */
const LAYOUT = 1;

const TABLES: Record<string, string> = {
  // Narrow, so that filtering many matches reads few pages. `offers` is a JSON list of [price, available].
  products: `TABLE products (number INTEGER PRIMARY KEY, min_price INTEGER, max_price INTEGER, size INTEGER, offers TEXT)`,
  listings: "TABLE listings (number INTEGER PRIMARY KEY, data TEXT NOT NULL)",
  names: "TABLE names (name TEXT NOT NULL, number INTEGER NOT NULL, PRIMARY KEY (number, name)) WITHOUT ROWID",
  categories:
    "TABLE categories (name TEXT NOT NULL, number INTEGER NOT NULL, PRIMARY KEY (number, name)) WITHOUT ROWID",
  words: `VIRTUAL TABLE words USING fts5(title, options, tags, category, description,
    content = '', contentless_delete = 1, tokenize = 'porter unicode61')`,
  edition: "TABLE edition (layout INTEGER NOT NULL, name TEXT NOT NULL)",
};

export function isMissingTable(error: unknown): boolean {
  return error instanceof Error && error.message.includes("no such table");
}

/** The name under which a ledger last filled this index. */
export async function indexEdition(db: D1Database): Promise<string | undefined> {
  try {
    return (
      (await db.prepare("SELECT name FROM edition WHERE layout = ?").bind(LAYOUT).first<string>("name")) ?? undefined
    );
  } catch (error) {
    if (isMissingTable(error)) return undefined;
    throw error;
  }
}

export async function resetIndex(db: D1Database, edition: string): Promise<void> {
  await db.batch([
    ...Object.entries(TABLES).flatMap(([name, definition]) => [
      db.prepare(`DROP TABLE IF EXISTS ${name}`),
      db.prepare(`CREATE ${definition}`),
    ]),
    db.prepare("CREATE INDEX names_by_name ON names (name)"),
    db.prepare("CREATE INDEX categories_by_name ON categories (name)"),
    db.prepare("INSERT INTO edition VALUES (?, ?)").bind(LAYOUT, edition),
  ]);
}
