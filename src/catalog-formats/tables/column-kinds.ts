import { fold } from "../../commerce/text.ts";
import { isNo, isYes, meansHidden, meansInStock, meansShown, meansSoldOut } from "../cells/words.ts";
import type { Cell, Row } from "../format.ts";

/** What an unread column may say that the store must not miss. */
export interface ColumnKind {
  subject: "a sale" | "visibility" | "stock";
  /** Whether a cell would change what is sold, or for how much. A column with no such cell is harmless. */
  matters(cell: Cell, row: Row): boolean;
  /** The fields that could hold such a cell, likeliest first. */
  fieldsFor(cell: Cell): string[];
}

const isNumber = (cell: Cell): boolean => /^\P{N}{0,4}\p{N}[\p{N}.,' ]*\P{N}{0,6}$/u.test(String(cell));
const isDate = (cell: Cell): boolean => /^\d+[-/.]\d+[-/.]\d+|^\d{5}$/.test(String(cell));

function saleFields(cell: Cell): string[] {
  if (String(cell).includes("%")) return ["discount_percent"];
  const prices = ["sale_price", "local_price", "list_price", "discount_percent", "discount_amount"];
  return [...(isYes(cell) || isNo(cell) ? ["on_sale"] : []), ...(isNumber(cell) ? prices : [])];
}

const SALE: ColumnKind = {
  subject: "a sale",
  // A "no" may switch off a sale price that is read.
  matters: (cell, row) =>
    (isNumber(cell) && /[1-9]/.test(String(cell))) || isYes(cell) || (isNo(cell) && "sale_price" in row.cells),
  fieldsFor: saleFields,
};
const SALE_DATE: ColumnKind = { subject: "a sale", matters: isDate, fieldsFor: () => ["sale_end", "sale_start"] };
const SHOWS: ColumnKind = {
  subject: "visibility",
  matters: (cell) => !isYes(cell) && !meansShown(cell) && !meansInStock(cell) && !isDate(cell),
  fieldsFor: (cell) => (meansSoldOut(cell) ? ["in_stock", "status"] : ["published", "status", "visibility"]),
};
const HIDES: ColumnKind = {
  subject: "visibility",
  matters: (cell) => !isNo(cell) && !meansShown(cell),
  fieldsFor: () => ["hidden"],
};
const STOCK: ColumnKind = {
  subject: "stock",
  matters: (cell) => isNumber(cell) || isNo(cell) || meansSoldOut(cell),
  fieldsFor: (cell) => [
    ...(isNumber(cell) || meansSoldOut(cell) ? ["stock"] : []),
    ...(!isNumber(cell) || isYes(cell) || isNo(cell) ? ["in_stock"] : []),
  ],
};
const SELLS_OUT: ColumnKind = { subject: "stock", matters: isYes, fieldsFor: () => ["sold_out"] };

/** Under any header, these words give a column away. */
export const TELLING_CELLS: readonly ColumnKind[] = [
  { ...STOCK, matters: meansSoldOut, fieldsFor: () => ["in_stock", "status"] },
  { ...SHOWS, matters: meansHidden },
];

export const KIND_OF_FIELD: Readonly<Record<string, ColumnKind>> = {
  sale_price: SALE,
  local_price: SALE,
  discount_percent: SALE,
  discount_amount: SALE,
  sale_start: SALE_DATE,
  sale_end: SALE_DATE,
  published: SHOWS,
  status: SHOWS,
  visibility: SHOWS,
  hidden: HIDES,
  stock: STOCK,
  in_stock: STOCK,
  availability: STOCK,
  sold_out: SELLS_OUT,
};

const pattern = (...parts: string[]): RegExp => new RegExp(fold(parts.join("|")));
const SALE_WORDS = pattern(
  String.raw`\b(sale|discount\w*|promo\w*|offer|deal|clearance|markdown|reduced|reduction|special|off|now)\b`,
  String.raw`(sale|special|final|current|new|your|actual|offer) ?price|\b(remise|solde\w*|oferta|rebaj\w*|reapris|akcio\w*)\b`,
  "rabat|angebot|aktions|sonderpreis|descuento|desconto|\\bscont|offerta|korting|actieprijs|aanbieding|tilbud|indirim|slev",
  "скид|акци|распрод|знижк|εκπτ|προσφορ|セール|割引|促销|折扣|特价|特價|할인|diskon|khuyen mai|تخفيض|تخفیف|خصم",
);
const NOT_A_SALE =
  /\b(for sale|not|tax|code|id|rank|count|qty|quantity|units?|point|one off|cut off|text|label|order|instructions?)\b/;
const WHEN = /\b(start\w*|end\w*|from|to|until|date\w*|expir\w*|begin\w*)\b/;
const FILLER =
  "is|product|item|variant|on|in|the|to|for|web|website|site|store|shop|online|catalog|catalogue|yes|no|y|n|0|1|listing";
const only = (words: string): string => `^((${FILLER}) )*(${words})( (${FILLER}))*$`;
const HIDING_WORDS = pattern(
  only("hide|hide from|private|deleted|retired|draft|not for sale|do not sell"),
  "hidden|archived|disabled|inactive|discontinued|unpublish|versteckt|inaktiv|oculto|masque|nascost|verborgen|скрыт|非公開|下架",
);
const SHOWING_WORDS = pattern(
  only("active|enabled?|status|state|live|online|listed|show|display|for sale|sell|sellable|public|allow purchases"),
  String.raw`publish(?!er|ing)|visib|\b(aktiv|actif|activo|ativo|attivo|actief|aktywny|estado|statut|stato|publie)\b`,
  "sichtbar|veroffentlicht|publicado|pubblicato|zichtbaar|gepubliceerd|opublikow|опубл|видим|актив|^статус$|公開|上架|^状态$",
);
const NOT_VISIBILITY = /\b(at|date|year|by|scope|price|attribute|image|condition)\b/;
const SELLING_OUT_WORDS = /sold ?out|out of stock|ausverkauft|agotado|epuise|esgotado|uitverkocht/;
const STOCK_WORDS = pattern(
  String.raw`stock|inventor|\bqty|quantit|on ?hand|availab|\b(soh|qoh|units|remaining|left|count|stoc|stok|stany?|anzahl|aantal)$`,
  String.raw`bestand\b|lager(\b|bestand|menge|saldo|status)|vorrat|verfugbar|lieferbar|voorraad|estoque|existencia|inventari`,
  "cantidad|disponib|giacenz|magazzino|magazyn|ilosc|sklad|остат|налич|склад|запас|количеств|наявн|αποθεμ|在庫|库存|庫存|数量|재고|مخزون",
);
const NOT_STOCK = pattern(
  String.raw`\b(low|min\w*|max\w*|threshold|alert|reorder|safety|cost|price|value|id|code|sku|no|number|keeping|location|bin|per)\b`,
  String.raw`\b(pack|case|box|carton|increments?|step|incoming|order\w*|sold|photo|image|date|from|sizes?|colou?rs?|policy)\b`,
  String.raw`\b(track\w*|manage\w*|show|display|backorder\w*|continue|thread|page|piece|word|review|rating|view)s?\b|mindest|melde`,
);

/** What a header suggests that its column says. */
export function kindOfHeader(header: string): ColumnKind | undefined {
  const words = fold(header.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2"))
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
  if (SALE_WORDS.test(words) && !NOT_A_SALE.test(words)) return WHEN.test(words) ? SALE_DATE : SALE;
  if (SELLING_OUT_WORDS.test(words)) return /\b(when|if|message|text)\b/.test(words) ? undefined : SELLS_OUT;
  if (HIDING_WORDS.test(words) && !NOT_VISIBILITY.test(words)) return HIDES;
  if (STOCK_WORDS.test(words) && !NOT_STOCK.test(words)) return STOCK;
  return SHOWING_WORDS.test(words) && !NOT_VISIBILITY.test(words) ? SHOWS : undefined;
}
