/**
 * The full-text table holds each stem as it is, and again behind a mark that says where it stands. Finding "lock" in
 * titles then reads only those products, however many descriptions have the word.
 */
export const MARK = {
  /** In the title, brand, a category, a tag or an option. */
  name: "@",
  /** What the product is, by its title or a category. */
  kind: "^",
  /** What it is by a category. */
  category: "&",
  /** Said to be absent: "no sugar", "sugar-free". */
  absent: "!",
  /** A whole SKU, barcode or id. */
  code: "#",
  title: "=",
  /** A name's word as it is written, forwards and backwards, for mending typos. */
  spelling: "<",
  backwards: ">",
  brandFilter: "$",
  categoryFilter: "%",
} as const;

/** Every product has this token. */
export const EVERY_PRODUCT = "*";
/** Stands between two texts, so that no phrase runs from one into the next. */
export const GAP = "|";
export const TOKEN_CHARACTERS = `${Object.values(MARK).join("")}${EVERY_PRODUCT}${GAP}._+`;
