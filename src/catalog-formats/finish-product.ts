import * as v from "valibot";
import { refusalForIssue } from "../../contracts/issues.ts";
import { MAX_DESCRIPTION_LENGTH, MAX_PRODUCT_VARIANTS, MAX_TEXT_LENGTH } from "../../contracts/limits.ts";
import { CatalogProduct } from "../../contracts/merchant/products.ts";
import { clipped } from "./cells/text.ts";
import { type DraftProduct, ImportError, type ImportLog, quoted } from "./format.ts";

const MAX_CATEGORIES = 50;
const MAX_TAGS = 250;
const MAX_IMAGES = 250;

/**
 * Holds a draft to the rules that every format shares, and to the contract.
 * `taken` has the row of each variant id so far, and gains this product's.
 */
export function finishProduct(
  draft: DraftProduct,
  taken: Map<string, number>,
  log: ImportLog,
): CatalogProduct | undefined {
  const drafts = draft.variants.filter(({ id, row }) => {
    const earlier = taken.get(id);
    if (earlier === undefined) taken.set(id, row);
    else log.skip(row, `It has the id ${quoted(id)}, as row ${earlier} does. Give it an id or an option of its own.`);
    return earlier === undefined;
  });
  const firstRow = drafts[0]?.row;
  if (firstRow === undefined) return undefined;
  if (drafts.length > MAX_PRODUCT_VARIANTS) {
    throw new ImportError(
      `Row ${firstRow}: ${quoted(draft.title)} has ${drafts.length} variants, and the limit is ${MAX_PRODUCT_VARIANTS}. Split it into several products.`,
    );
  }
  const fitted = (text: string, length: number = MAX_TEXT_LENGTH): string => {
    if (text.length > length) log.warn(firstRow, `A text of over ${length} characters was cut short.`);
    return clipped(text, length);
  };
  const capped = <T>(items: T[], count: number, what: string): T[] => {
    if (items.length > count) log.warn(firstRow, `Only the first ${count} ${what} were kept.`);
    return items.slice(0, count);
  };
  const labels = (texts: string[] = []): string[] => [...new Set(texts.filter(Boolean).map((text) => fitted(text)))];
  const images = [...Map.groupBy(draft.images ?? [], ({ url }) => url)].map(([url, [image]]) => ({
    url,
    alt: image?.alt && fitted(image.alt),
  }));
  const parsed = v.safeParse(CatalogProduct, {
    ...draft,
    title: fitted(draft.title),
    description: fitted(draft.description ?? "", MAX_DESCRIPTION_LENGTH),
    brand: draft.brand && fitted(draft.brand),
    categories: capped(labels(draft.categories), MAX_CATEGORIES, "categories"),
    tags: capped(labels(draft.tags), MAX_TAGS, "tags"),
    images: capped(images, MAX_IMAGES, "images"),
    variants: drafts.map(({ row: _, unknown: __, ...variant }) => ({
      ...variant,
      hidden: variant.hidden || variant.price === 0,
    })),
  });
  if (!parsed.success) {
    const [issue] = parsed.issues;
    for (const { row } of drafts) log.skip(row, `In its product, ${refusalForIssue(issue).message}`);
    return undefined;
  }
  for (const { row, price } of drafts) if (price === 0) log.warn(row, "The price is zero, so the variant is hidden.");
  return parsed.output;
}
