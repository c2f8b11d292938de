import type { ImportProduct, ImportVariant, StockMode } from "../../../contracts/merchant/imports.ts";
import type { CatalogProduct, CatalogVariant } from "../../../contracts/merchant/products.ts";
import { type Count, type CountOutcome, type Sale, type StockLevel, stockAfterCount } from "./stock-counts.ts";

interface Kept<Facts> {
  facts: Facts;
  /** Hidden only because a source lacked it, so it comes back when a source has it again. */
  dropped: boolean;
  /** When the source of the facts was read, if it said. Nothing older replaces them. */
  as_of: number;
}

export interface KeptVariant extends Kept<CatalogVariant>, Omit<StockLevel, "stock"> {
  position: number;
}

export interface KeptProduct extends Kept<Omit<CatalogProduct, "variants">> {
  demo: boolean;
  variants: KeptVariant[];
}

export interface MergeTerms {
  mode: StockMode;
  /** When the source was read. */
  at: number;
  /** The source itself gave `at`, so its facts are stamped with it. */
  dated: boolean;
  /** The source lists all of a product's variants. */
  whole: boolean;
  newCurrency: boolean;
}

export type SalesOf = (variantIds: string[]) => readonly Sale[];

export interface Merged {
  product: KeptProduct;
  /** One for each count of something that the store had. */
  counts: (CountOutcome & { count: Count; before: number | undefined })[];
}

function keeping<T extends object>(given: T, present: T, fields: readonly (keyof T)[]): T {
  const merged = { ...given };
  for (const field of fields) merged[field] = present[field];
  return merged;
}

function stamp({ dated, at }: MergeTerms, before: Kept<unknown> | undefined): number {
  return dated ? at : (before?.as_of ?? 0);
}

/** Hides what a source lacks, unless the store has later news of it. */
export function drop<K extends Kept<{ hidden: boolean }>>(kept: K, terms: MergeTerms): K {
  if (terms.at < kept.as_of) return kept;
  const dropped = kept.dropped || !kept.facts.hidden;
  return { ...kept, facts: { ...kept.facts, hidden: true }, dropped, as_of: stamp(terms, kept) };
}

function productFacts(
  before: KeptProduct | undefined,
  given: ImportProduct,
  terms: MergeTerms,
): Omit<KeptProduct, "variants"> {
  if (before && terms.at < before.as_of) return before;
  const { absent = [], variants: _own, ...stated } = given;
  const facts = before ? keeping(stated, before.facts, absent) : stated;
  const hidden = stated.hidden || (facts.hidden && !before?.dropped && !before?.demo);
  return { facts: { ...facts, hidden }, dropped: false, demo: false, as_of: stamp(terms, before) };
}

/** All but the stock, which stays as it was until the counts are taken. */
function variantFacts(
  before: KeptVariant | undefined,
  given: ImportVariant,
  position: number,
  terms: MergeTerms,
): KeptVariant {
  const { absent = [], ...stated } = given;
  if (!before) {
    return { facts: stated, position, dropped: false, as_of: stamp(terms, before), counted: undefined, counted_at: 0 };
  }
  if (terms.at < before.as_of) return before;
  const kept = absent
    .filter((field) => field !== "count")
    .filter((field) => field !== "list_price" || !terms.newCurrency);
  const facts = keeping<CatalogVariant>(stated, before.facts, [...kept, "stock"]);
  // A zero price hides a variant, so a real one brings it back.
  facts.hidden = stated.hidden || (facts.hidden && !before.dropped && before.facts.price > 0);
  const counts = !absent.includes("stock") && !absent.includes("count") && terms.mode !== "keep";
  if (!counts || terms.at < before.counted_at) facts.shared_stock = before.facts.shared_stock;
  const regrouped = Boolean(facts.shared_stock) !== Boolean(before.facts.shared_stock);
  return {
    ...before,
    facts,
    position,
    dropped: false,
    as_of: stamp(terms, before),
    counted: regrouped ? undefined : before.counted,
  };
}

function levelOf({ facts, counted, counted_at }: KeptVariant): StockLevel {
  return { stock: facts.stock, counted, counted_at };
}

function withLevel(variant: KeptVariant, { stock, ...count }: StockLevel): KeptVariant {
  return { ...variant, ...count, facts: { ...variant.facts, stock } };
}

/** Of several counts for one shared stock, the lowest is the safe one. */
function lowest(counts: readonly Count[]): Count | undefined {
  return counts.toSorted((a, b) => (a.units ?? Number.MAX_VALUE) - (b.units ?? Number.MAX_VALUE))[0];
}

function takeCounts(
  product: KeptProduct,
  before: { own: readonly KeptVariant[]; known: (id: string) => boolean },
  counts: ReadonlyMap<string, Count>,
  { mode }: MergeTerms,
  salesOf: SalesOf,
): Merged {
  const outcomes: Merged["counts"] = [];
  const levelFor = (members: readonly KeptVariant[], present: StockLevel | undefined): StockLevel | undefined => {
    const count = lowest(members.flatMap(({ facts }) => counts.get(facts.id) ?? []));
    if (!count) return present;
    const known = members.map(({ facts }) => facts.id).filter(before.known);
    const outcome = stockAfterCount(present, count, mode, () => (known.length > 0 ? salesOf(known) : []));
    if (present || known.length > 0) outcomes.push({ ...outcome, count, before: present?.stock });
    return outcome.level;
  };
  const sharing = product.variants.filter(({ facts }) => facts.shared_stock);
  const sharedBefore = before.own.find(({ facts }) => facts.shared_stock);
  const shared = sharing[0] && (levelFor(sharing, sharedBefore && levelOf(sharedBefore)) ?? levelOf(sharing[0]));
  const variants = product.variants.map((variant) => {
    const level = variant.facts.shared_stock
      ? shared
      : levelFor([variant], before.known(variant.facts.id) ? levelOf(variant) : undefined);
    return level ? withLevel(variant, level) : variant;
  });
  return { product: { ...product, variants }, counts: outcomes };
}

/** What a product becomes when a source gives it. `arriving` are the given variants that other products have now. */
export function mergeProduct(
  before: KeptProduct | undefined,
  given: ImportProduct,
  arriving: readonly KeptVariant[],
  terms: MergeTerms,
  salesOf: SalesOf,
): Merged {
  const own = before?.variants ?? [];
  const known = new Map([...own, ...arriving].map((variant) => [variant.facts.id, variant]));
  const listed = new Set(given.variants.map(({ id }) => id));
  const others = own.filter(({ facts }) => !listed.has(facts.id));
  // A source that names only some of the variants says nothing of their order.
  const ordered = terms.whole || others.every(({ facts }) => facts.hidden);
  const positions = new Map(own.map(({ facts, position }) => [facts.id, position]));
  const end = Math.max(-1, ...positions.values()) + 1;
  const variants = given.variants.map((variant, index) =>
    variantFacts(known.get(variant.id), variant, ordered ? index : (positions.get(variant.id) ?? end + index), terms),
  );
  const counts = new Map<string, Count>();
  for (const { id, stock, absent = [] } of given.variants) {
    if (!absent.includes("stock")) counts.set(id, { units: stock, exact: !absent.includes("count"), at: terms.at });
  }
  const product = {
    ...productFacts(before, given, terms),
    variants: [...variants, ...others.map((variant) => (terms.whole ? drop(variant, terms) : variant))],
  };
  return takeCounts(product, { own, known: (id) => known.has(id) }, counts, terms, salesOf);
}

/** What a product becomes when a source gives only counts for some of its variants. */
export function mergeCounts(
  before: KeptProduct,
  given: readonly { id: string; stock: number }[],
  terms: MergeTerms,
  salesOf: SalesOf,
): Merged {
  const counts = new Map(given.map(({ id, stock }) => [id, { units: stock, exact: true, at: terms.at }]));
  return takeCounts(before, { own: before.variants, known: () => true }, counts, terms, salesOf);
}
