import { fold } from "../commerce/text.ts";
import { flagAt, textAt } from "./cells/values.ts";
import type { DraftProduct, ReadContext, Row, Rows } from "./format.ts";

const NAMES =
  "e?-?gift[ -]?(cards?|certificates?|vouchers?)|geschenk(gutschein|karte)|cartes?[ -]cadeaux?|tarjetas? (de )?regalo|" +
  "(carta|buono) regalo|cartao[ -]presente|cadeau(bon|kaart)";
/** The name must end the title, but for an amount or a note, so that a "gift card holder" is an ordinary product. */
const TITLE = new RegExp(`\\b(${NAMES})(\\P{L}*|\\P{L}*\\d\\P{L}*[a-z]{3}|\\s*\\(.*\\))$`, "u");
const COMES_WITH_ONE = /\b(with|for|and|free|incl\w*)\b|[+&]/;
const CATEGORY = new RegExp(`(^|> ?)(${NAMES})( (&|and) (certificates|vouchers))?$`);
/** "Gift Cards & Certificates" in Google's product taxonomy. */
const GOOGLE_CATEGORY = "53";

export function looksLikeGiftCard({ title, categories = [] }: DraftProduct, rows: readonly Row[]): boolean {
  const name = fold(title);
  const found = TITLE.exec(name);
  return (
    (found !== null && !COMES_WITH_ONE.test(name.slice(0, found.index))) ||
    categories.some((category) => CATEGORY.test(fold(category))) ||
    rows.some((row) => textAt(row, "google_category") === GOOGLE_CATEGORY)
  );
}

/** Hides a gift card: the store would take money for it, less any discount, and issue nothing. The file's own word wins. */
export function hidingGiftCard(draft: DraftProduct, rows: Rows, context: ReadContext): DraftProduct {
  const stated = rows.map((row) => flagAt(context, row, "gift_card"));
  const marked = stated.includes(true);
  if (!marked && (stated.includes(false) || !looksLikeGiftCard(draft, rows))) return draft;
  context.warn(
    rows[0].number,
    marked
      ? "The store issues no gift cards, so this one is hidden."
      : 'This looks like a gift card, and the store issues none, so it is hidden. If it is not one, put "no" in a column named "Gift card".',
  );
  return { ...draft, hidden: true };
}
