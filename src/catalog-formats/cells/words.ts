import type { Cell } from "../format.ts";
import { headerKey } from "../tables/columns.ts";

/** A spreadsheet saves true and false in its own language. */
export const YES =
  "true|yes|y|1|x|wahr|vrai|verdadero|verdadeiro|vero|waar|ja|oui|si|sim|истина|да|так|tak|ano|evet|是|はい";
export const NO = "false|no|n|0|falsch|faux|falso|onwaar|nein|non|nee|nej|nei|nao|ложь|нет|ні|nie|ne|hayır|否|いいえ";

export const SHOWN =
  "active|published|publish|visible|live|enabled|online|public|listed|approved|aktiv|sichtbar|actif|activo|ativo|attivo|actief";
export const HIDDEN =
  "draft|archived|hidden|inactive|unpublished|disabled|private|pending|staging|unlisted|deleted|retired|not for sale|" +
  "entwurf|inaktiv|brouillon|inactif|borrador|inactivo|rascunho|inativo|bozza|inactief|черновик";

export const IN_STOCK =
  "in stock|available|limited availability|low stock|auf lager|vorrätig|lieferbar|verfügbar|en stock|disponible|" +
  "disponibile|disponível|em estoque|op voorraad|в наличии|在庫あり|有货";
export const SOLD_OUT =
  "out of stock|sold out|sold|oos|no stock|not in stock|unavailable|not available|discontinued|ausverkauft|vergriffen|" +
  "nicht auf lager|nicht vorrätig|nicht lieferbar|nicht verfügbar|épuisé|rupture de stock|en rupture|indisponible|agotado|" +
  "sin stock|esgotado|indisponível|esaurito|non disponibile|uitverkocht|niet op voorraad|нет в наличии|在庫切れ|売り切れ|缺货|售罄|품절";

/** A keyword as it is compared. A minus sign counts: WooCommerce writes a draft as -1. */
export function wordKey(cell: Cell): string {
  return headerKey(
    String(cell)
      .replace(/^'?-(?=\d)/, "minus")
      .replace(/(?<=\d)[.,]0+$/, ""),
  );
}

/** Builds a test for a cell that is one of some words, which are split by `|`. */
export function oneOf(...lists: string[]): (cell: Cell) => boolean {
  let keys: Set<string> | undefined;
  return (cell) => {
    keys ??= new Set(lists.flatMap((list) => list.split("|").map(wordKey)));
    return String(cell).length <= 40 && keys.has(wordKey(cell));
  };
}

export const isYes = oneOf(YES);
export const isNo = oneOf(NO);
export const meansShown = oneOf(SHOWN);
export const meansHidden = oneOf(HIDDEN);
export const meansInStock = oneOf(IN_STOCK);
export const meansSoldOut = oneOf(SOLD_OUT);
