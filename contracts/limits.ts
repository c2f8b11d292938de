/** The bounds that hold for every caller; `src/commerce/trust/levels.ts` has the rest. `docs/limits.md` lists them for users. */
export const MAX_BODY_BYTES = 1024 * 1024;
export const MAX_NESTING = 32;
export const MAX_LINE_ITEMS = 500;
export const MAX_LOOKUP_IDS = 100;
export const MAX_PROFILE_BYTES = 256 * 1024;
export const MAX_IMPORT_VARIANTS = 250_000;
export const MAX_PRODUCT_VARIANTS = 2048;
export const MAX_DISCOUNT_CODES = 10;
export const MAX_DESTINATIONS = 20;
export const MAX_BATCH_CALLS = 20;
export const MAX_PAGE_SIZE = 100;
export const MAX_PRICE = 1_000_000_000_000;
export const MAX_ID_LENGTH = 255;
export const MAX_TEXT_LENGTH = 500;
export const MAX_URL_LENGTH = 2048;
export const MAX_DESCRIPTION_LENGTH = 20_000;
export const MAX_CHECKOUT_EVENTS = 100;
/** Nine tenths of a Durable Object's 10 GB. The rest is kept for orders under way. */
export const MAX_LEDGER_BYTES = 9_000_000_000;
/** Unapproved callers stop sooner, which leaves room for approved platforms. */
export const MAX_LEDGER_BYTES_UNAPPROVED = 8_000_000_000;
/** What an open snapshot may keep of the rows that change meanwhile. It fits in the room that a full store has left. */
export const MAX_SNAPSHOT_BYTES = 250_000_000;
/** A Durable Object's 2 MB, less room for a row's numbers and header. A local store would take more. */
export const MAX_ROW_BYTES = 1_990_000;
export const MAX_UNKNOWN_PLATFORMS = 500;
export const MAX_STOCK = 1_000_000_000;
/** An imported feed, unpacked. */
export const MAX_FEED_BYTES = 1024 ** 3;
