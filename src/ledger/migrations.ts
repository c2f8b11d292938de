import type { LedgerContext } from "./context.ts";
import { run, scalar } from "./storage.ts";

/** The stored format. A released migration is never edited: add the next one. Times are milliseconds since 1970. */
const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE meta (key TEXT PRIMARY KEY, data TEXT NOT NULL);
  CREATE TABLE api_keys (id TEXT PRIMARY KEY, hash TEXT NOT NULL, profile_url TEXT NOT NULL, created_at INTEGER NOT NULL);

  CREATE TABLE products (
    number INTEGER PRIMARY KEY AUTOINCREMENT, id TEXT NOT NULL UNIQUE, title TEXT NOT NULL, folded_title TEXT NOT NULL,
    image_url TEXT, hidden INTEGER NOT NULL, demo INTEGER NOT NULL DEFAULT 0, data TEXT NOT NULL
  );
  CREATE TABLE variants (
    id TEXT PRIMARY KEY, product INTEGER NOT NULL, position INTEGER NOT NULL, price INTEGER NOT NULL, stock INTEGER,
    reserved INTEGER NOT NULL DEFAULT 0, hidden INTEGER NOT NULL, data TEXT NOT NULL
  ) WITHOUT ROWID;
  CREATE INDEX variants_by_product ON variants (product, position);
  CREATE TABLE discounts (id TEXT PRIMARY KEY, code TEXT UNIQUE, uses INTEGER NOT NULL DEFAULT 0, data TEXT NOT NULL);

  CREATE TABLE baskets (id TEXT PRIMARY KEY, due_at INTEGER, data TEXT NOT NULL);
  CREATE INDEX baskets_by_due ON baskets (due_at) WHERE due_at IS NOT NULL;
  CREATE TABLE orders (
    number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, status TEXT NOT NULL, platform TEXT NOT NULL, email TEXT,
    data TEXT NOT NULL
  );
  CREATE INDEX orders_by_status ON orders (status);
  CREATE INDEX orders_by_platform ON orders (platform);
  CREATE INDEX orders_by_email ON orders (email);
  CREATE TABLE history (id TEXT NOT NULL, revision INTEGER NOT NULL, data TEXT NOT NULL, PRIMARY KEY (id, revision));
  CREATE TABLE revenue (
    platform TEXT NOT NULL, currency TEXT NOT NULL, orders INTEGER NOT NULL, total INTEGER NOT NULL,
    refunded INTEGER NOT NULL, PRIMARY KEY (platform, currency)
  ) WITHOUT ROWID;

  CREATE TABLE replies (
    key TEXT PRIMARY KEY, expires_at INTEGER NOT NULL, fingerprint TEXT NOT NULL, subject TEXT, data TEXT
  );
  CREATE TABLE memos (key TEXT PRIMARY KEY, expires_at INTEGER NOT NULL, data TEXT NOT NULL);
  CREATE TABLE outbox (
    sequence INTEGER PRIMARY KEY, id TEXT NOT NULL, kind TEXT NOT NULL, order_id TEXT NOT NULL,
    revision INTEGER NOT NULL, receiver TEXT NOT NULL, created_at INTEGER NOT NULL, give_up_at INTEGER,
    attempts INTEGER NOT NULL DEFAULT 0, last_error TEXT, failed INTEGER NOT NULL DEFAULT 0, due_at INTEGER
  );
  CREATE INDEX outbox_by_order ON outbox (order_id, kind);
  CREATE INDEX outbox_by_receiver ON outbox (receiver, due_at) WHERE due_at IS NOT NULL;
  `,
  `
  CREATE TABLE alerts (
    number INTEGER PRIMARY KEY, id TEXT NOT NULL, kind TEXT NOT NULL, subject TEXT NOT NULL, data TEXT NOT NULL,
    UNIQUE (kind, subject)
  );
  ALTER TABLE outbox ADD COLUMN data TEXT;
  UPDATE outbox SET receiver = receiver || ' ' || id WHERE kind = 'refund';

  UPDATE orders SET status = CASE WHEN status = 'unfulfilled' THEN 'canceled'
      WHEN json_array_length(data, '$.in_transit') > 0 THEN 'shipped' ELSE 'delivered' END
    WHERE status IN ('unfulfilled', 'partly_shipped') AND data ->> 'total' = (
      SELECT -sum(value ->> '$.totals[0].amount') FROM json_each(data, '$.adjustments')
      WHERE value ->> 'type' = 'refund' AND value ->> 'status' != 'failed'
    );

  CREATE TABLE discount_uses (
    checkout_id TEXT NOT NULL, discount_id TEXT NOT NULL, buyer TEXT, PRIMARY KEY (checkout_id, discount_id)
  ) WITHOUT ROWID;
  CREATE INDEX discount_uses_by_buyer ON discount_uses (buyer, discount_id);
  WITH used AS (
    SELECT b.id AS checkout_id, d.id AS discount_id,
      coalesce(o.email, lower(trim(b.data ->> '$.draft.buyer.email'))) AS email
    FROM baskets AS b CROSS JOIN json_each(b.data, '$.quote.discount_ids') AS listed
    JOIN discounts AS d ON d.id = listed.value LEFT JOIN orders AS o ON o.id = b.data ->> '$.order.id'
    WHERE b.data ->> '$.phase' IN ('paying', 'completed') AND o.status IS NOT 'canceled'
  ), parts AS (
    SELECT *, substr(email, 1, min(instr(email, '@'), instr(email || '+', '+')) - 1) AS name,
      substr(email, instr(email, '@')) AS domain FROM used
  )
  INSERT OR IGNORE INTO discount_uses SELECT checkout_id, discount_id,
    iif(domain IN ('@gmail.com', '@googlemail.com'), replace(name, '.', '') || '@gmail.com', name || domain) FROM parts;

  DROP TABLE IF EXISTS staged_products;
  DROP TABLE IF EXISTS staged_variants;
  DROP TABLE IF EXISTS snapshot_lines;
  DROP TABLE IF EXISTS snapshot_parts;
  DELETE FROM meta WHERE key = 'import';
  ALTER TABLE products ADD COLUMN as_of INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE variants ADD COLUMN as_of INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE variants ADD COLUMN counted INTEGER;
  ALTER TABLE variants ADD COLUMN counted_at INTEGER NOT NULL DEFAULT 0;
  CREATE INDEX variants_by_sku ON variants (data ->> 'sku') WHERE data ->> 'sku' IS NOT NULL;
  CREATE INDEX variants_by_tax_class ON variants (data ->> 'tax_class') WHERE data ->> 'tax_class' IS NOT NULL;
  CREATE TABLE sales (
    variant_id TEXT NOT NULL, order_id TEXT NOT NULL, sold INTEGER NOT NULL, unshipped INTEGER NOT NULL,
    known_at INTEGER, shipped_at INTEGER, forwarded INTEGER NOT NULL DEFAULT 0, PRIMARY KEY (variant_id, order_id)
  ) WITHOUT ROWID;
  CREATE INDEX sales_forwarded ON sales (variant_id, known_at) WHERE forwarded;
  INSERT INTO sales (variant_id, order_id, sold, unshipped, known_at)
    SELECT value ->> 'variant_id', orders.id,
      sum((value ->> 'quantity') - (value ->> 'canceled') - (value ->> 'returned')),
      sum(iif(value ->> 'digital', 0, (value ->> 'quantity') - (value ->> 'canceled') - (value ->> 'shipped'))),
      data ->> 'created_at'
    FROM orders, json_each(data, '$.lines') GROUP BY 1, 2;
  -- Format 1 kept no count. The likeliest is the stock before any sale, with returns restocked as by default.
  UPDATE variants SET counted = stock + (SELECT coalesce(sum(sold), 0) FROM sales WHERE variant_id = variants.id)
    WHERE stock IS NOT NULL AND product IN (SELECT number FROM products WHERE NOT demo);

  CREATE TABLE order_packs (number INTEGER PRIMARY KEY, data TEXT NOT NULL);

  CREATE TABLE shop_items (
    variant_id TEXT PRIMARY KEY, reference TEXT NOT NULL, product_id TEXT NOT NULL, product_reference TEXT NOT NULL,
    read_at INTEGER NOT NULL
  ) WITHOUT ROWID;
  CREATE INDEX shop_items_by_product ON shop_items (product_reference);
  CREATE TABLE shop_orders (order_id TEXT PRIMARY KEY, reference TEXT, data TEXT NOT NULL);
  CREATE INDEX shop_orders_by_reference ON shop_orders (reference);
  CREATE TABLE shop_notices (
    number INTEGER PRIMARY KEY AUTOINCREMENT, kind TEXT NOT NULL, reference TEXT NOT NULL, UNIQUE (kind, reference)
  );

  CREATE TABLE insights (
    day TEXT NOT NULL, kind TEXT NOT NULL, name TEXT NOT NULL, count INTEGER NOT NULL, PRIMARY KEY (day, kind, name)
  ) WITHOUT ROWID;
  CREATE INDEX insights_by_name ON insights (kind, name);

  CREATE TABLE buyers (
    id TEXT PRIMARY KEY, email TEXT NOT NULL, sandbox INTEGER NOT NULL, data TEXT NOT NULL, UNIQUE (email, sandbox)
  );
  CREATE INDEX orders_by_buyer ON orders (data ->> '$.owner.buyer_id') WHERE data ->> '$.owner.buyer_id' IS NOT NULL;
  CREATE TABLE oauth_clients (id TEXT PRIMARY KEY, profile_url TEXT NOT NULL, data TEXT NOT NULL);
  CREATE TABLE oauth_links (
    id TEXT PRIMARY KEY, buyer TEXT NOT NULL, client TEXT NOT NULL, scope TEXT NOT NULL, family TEXT NOT NULL UNIQUE,
    refresh TEXT NOT NULL, created_at INTEGER NOT NULL, expires_at INTEGER NOT NULL
  );
  CREATE INDEX oauth_links_by_buyer ON oauth_links (buyer);
  CREATE INDEX oauth_links_by_expiry ON oauth_links (expires_at);
  CREATE TABLE oauth_tokens (
    hash TEXT PRIMARY KEY, kind TEXT NOT NULL, client TEXT NOT NULL, buyer TEXT, link TEXT,
    expires_at INTEGER NOT NULL, data TEXT NOT NULL
  );
  CREATE INDEX oauth_tokens_by_link ON oauth_tokens (client, link);
  CREATE INDEX oauth_tokens_by_expiry ON oauth_tokens (expires_at);
  `,
];

/** Working space. It is no part of the stored format, and no backup holds it. */
const SCRATCH: Record<string, string> = {
  format: "(version INTEGER NOT NULL)",
  index_queue: "(sequence INTEGER PRIMARY KEY AUTOINCREMENT, product INTEGER NOT NULL UNIQUE)",
  imports: `(number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, source TEXT, applying INTEGER NOT NULL,
    due_at INTEGER NOT NULL, data TEXT NOT NULL)`,
  import_products: `(sequence INTEGER PRIMARY KEY, import INTEGER NOT NULL, id TEXT NOT NULL, variants INTEGER NOT NULL,
    applied INTEGER NOT NULL DEFAULT 0, data TEXT NOT NULL, UNIQUE (import, id))`,
  import_variants: `(import INTEGER NOT NULL, id TEXT NOT NULL, product_id TEXT NOT NULL, position INTEGER NOT NULL,
    data TEXT NOT NULL, PRIMARY KEY (import, product_id, position), UNIQUE (import, id)) WITHOUT ROWID`,
  snapshot_space: "(bytes INTEGER NOT NULL)",
  snapshot_places: "(line INTEGER PRIMARY KEY, data TEXT NOT NULL)",
  // These four name callers' addresses and origins. Each UNIQUE is there for its index.
  budgets: `(name TEXT NOT NULL, account TEXT NOT NULL, spent INTEGER NOT NULL, resets_at INTEGER NOT NULL,
    PRIMARY KEY (name, account), UNIQUE (resets_at, name, account)) WITHOUT ROWID`,
  open_attempts: "(checkout_id TEXT PRIMARY KEY, data TEXT NOT NULL) WITHOUT ROWID",
  held_items: `(item TEXT NOT NULL, checkout_id TEXT NOT NULL, quantity INTEGER NOT NULL, account TEXT,
    firm_until INTEGER NOT NULL, grace_until INTEGER NOT NULL, PRIMARY KEY (item, checkout_id),
    UNIQUE (checkout_id, item)) WITHOUT ROWID`,
  unknown_platforms: `(origin TEXT PRIMARY KEY, profile_url TEXT NOT NULL, signed INTEGER NOT NULL,
    first_seen INTEGER NOT NULL, last_seen INTEGER NOT NULL)`,
  feed_chunks: "(file TEXT NOT NULL, number INTEGER NOT NULL, bytes BLOB NOT NULL, PRIMARY KEY (file, number))",
  shop_keys: "(nonce BLOB NOT NULL, sealed BLOB NOT NULL)",
  shop_figures: `(variant_id TEXT NOT NULL, field TEXT NOT NULL, as_of INTEGER NOT NULL,
    PRIMARY KEY (variant_id, field)) WITHOUT ROWID`,
  rare_phrases: `(hash INTEGER NOT NULL UNIQUE, count INTEGER NOT NULL, sightings INTEGER NOT NULL,
    seen_at INTEGER NOT NULL)`,
  recent_calls: "(at INTEGER NOT NULL, data TEXT NOT NULL)",
  sign_ins: `(id TEXT PRIMARY KEY, email TEXT NOT NULL, code TEXT, tries INTEGER NOT NULL, sent_at INTEGER NOT NULL,
    open_until INTEGER NOT NULL, expires_at INTEGER NOT NULL, UNIQUE (email, id), UNIQUE (expires_at, id)) WITHOUT ROWID`,
  restore_chunks: "(number INTEGER PRIMARY KEY, text TEXT NOT NULL)",
  restore_digests: "(number INTEGER PRIMARY KEY, digest BLOB NOT NULL)",
  restore_pieces: "(text TEXT NOT NULL)",
};

export const FORMAT_VERSION = MIGRATIONS.length;

/** A snapshot and a restore make further tables as they need them. */
export function isScratch(table: string): boolean {
  return Object.hasOwn(SCRATCH, table) || /^(snapshot|restore)_/.test(table);
}

export function formatVersion(ledger: LedgerContext): number {
  return scalar(ledger, "SELECT max(version) AS value FROM format") ?? 0;
}

/** Brings the tables up to `target`. Call it inside a transaction. */
export function migrate(ledger: LedgerContext, target: number = FORMAT_VERSION): void {
  for (const [table, columns] of Object.entries(SCRATCH)) run(ledger, `CREATE TABLE IF NOT EXISTS ${table} ${columns}`);
  const present = formatVersion(ledger);
  if (present > FORMAT_VERSION) throw new RangeError("The ledger was written by a newer Tillhouse. Deploy that one.");
  for (const [index, statements] of MIGRATIONS.slice(present, target).entries()) {
    run(ledger, statements.trim());
    run(ledger, "INSERT INTO format (version) VALUES (?)", present + index + 1);
  }
}
