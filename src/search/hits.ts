import type { Product, Variant } from "../../contracts/shopping/catalog.ts";
import { asSearchHit } from "../commerce/catalog/variant-selection.ts";
import { optionText } from "./documents.ts";
import { squeezed } from "./language/tokens.ts";
import { GAP } from "./marks.ts";
import { priceOrder, type Search } from "./ranking/page.ts";
import { headOf, type Term } from "./reading/terms.ts";

/** More than any options can earn. */
const NAMED_BY_CODE = 1000;

/** How a product stands to the query's terms. */
export interface Standing {
  partial: boolean;
  unmatched: Term[];
}

function has(options: string, { forms }: Term): boolean {
  return forms.some((form) => options.includes(` ${form} `));
}

/** "Blue" suits the label Blue better than Light Blue, and "large" suits Large better than X-Large. */
function fitOf(options: string, term: Term): number {
  if (!has(options, term)) return 0;
  return term.forms.some((form) => options.includes(`${GAP} ${form} ${GAP}`)) ? 3 : 2;
}

/** The product as a search returns it: with the variants that suit the request, best first, and marked full or partial. */
export function hitOf(listing: Product, { partial, unmatched }: Standing, search: Search): Product | undefined {
  const { reading, language, filters } = search;
  const { terms, excluded, codes } = reading;
  const fit = (variant: Variant): number => {
    if (listing.variants.length === 1 || terms.length + excluded.length === 0) return 0;
    const options = optionText(variant, language);
    if (excluded.some((term) => has(options, term))) return -1;
    const names = codes.length > 0 ? [variant.id, variant.sku, variant.barcodes?.[0]?.value] : [];
    const isNamed = names.some((name) => name !== undefined && codes.includes(squeezed(name)));
    return isNamed ? NAMED_BY_CODE : terms.reduce((sum, term) => sum + fitOf(options, term), 0);
  };
  const product = asSearchHit(listing, fit, filters, priceOrder(search) !== undefined);
  const [first] = product?.variants ?? [];
  if (!product || !first || terms.length === 0) return product;
  if (!partial) return { ...product, match: "full" };
  const offered = listing.variants.map((variant) => optionText(variant, language)).join("");
  const shown = optionText(first, language);
  const lacking = terms.filter((term) => unmatched.includes(term) || (has(offered, term) && !has(shown, term)));
  // With every word in it, a product is partial because it is another kind of thing.
  const words = lacking.length > 0 ? lacking : [headOf(terms, language) ?? []].flat();
  return { ...product, match: "partial", unmatched: words.map(({ text }) => text) };
}
