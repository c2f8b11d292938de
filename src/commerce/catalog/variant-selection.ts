import type { Filters, Product, ProductRequest, SelectedOption, Variant } from "../../../contracts/shopping/catalog.ts";
import { fold } from "../text.ts";
import { categoryFilterKey, categoryFilterKeys, nameKey, optionChoices, optionKey } from "./names.ts";

function isAvailable(variant: Variant): boolean {
  return variant.availability?.available ?? true;
}

/**
 * The names that a category answers to in a discount: itself, and in a path such as "Shoes > Trail" each step and each
 * beginning. Money hangs on these, so they are stricter than a filter's.
 */
export function categoryKeys(product: Product): string[] {
  const keys = (product.categories ?? []).flatMap(({ value }) => {
    const steps = fold(value).split(/\s*>\s*/);
    return steps.flatMap((step, index) => [step, steps.slice(0, index + 1).join(">")]);
  });
  return [...new Set(keys)];
}

export function categoryKey(category: string): string {
  return fold(category).replace(/\s*>\s*/g, ">");
}

/** The product's variants that pass the filters. */
function passing(product: Product, variants: readonly Variant[], filters: Filters | undefined): Variant[] {
  const { categories = [], brands = [], options, price, available } = filters ?? {};
  const shelved = categories.length > 0 ? categoryFilterKeys(product.categories) : [];
  if (categories.length > 0 && !categories.some((category) => shelved.includes(categoryFilterKey(category)))) return [];
  if (brands.length > 0 && (product.brand === undefined || !brands.map(nameKey).includes(nameKey(product.brand))))
    return [];
  const choices = optionChoices(options);
  return variants.filter(
    (variant) =>
      variant.price.amount >= (price?.min ?? 0) &&
      variant.price.amount <= (price?.max ?? Number.POSITIVE_INFINITY) &&
      (!available || isAvailable(variant)) &&
      choices.every((keys) => variant.options?.some((option) => keys.includes(optionKey(option)))),
  );
}

function availableFirst(variants: readonly Variant[]): Variant[] {
  return variants.toSorted((a, b) => Number(isAvailable(b)) - Number(isAvailable(a)));
}

/**
 * A search hit. `fit` says how well a variant suits the query, and is below zero for one that the query refuses.
 * The best comes first, and among equals the cheapest if `byPrice`, then one in stock.
 */
export function asSearchHit(
  product: Product,
  fit: (variant: Variant) => number,
  filters: Filters | undefined,
  byPrice: boolean,
): Product | undefined {
  const variants = availableFirst(passing(product, product.variants, filters))
    .map((variant) => ({ variant, score: fit(variant) }))
    .filter(({ score }) => score >= 0)
    .sort((a, b) => b.score - a.score || (byPrice ? a.variant.price.amount - b.variant.price.amount : 0))
    .map(({ variant }) => variant);
  return variants.length > 0 ? { ...product, variants } : undefined;
}

function namesOf(variant: Variant): (string | undefined)[] {
  return [variant.id, variant.sku, variant.barcodes?.[0]?.value];
}

/** Every id by which a lookup finds the product. */
export function lookupKeys(product: Product): string[] {
  return [...new Set([product.id, product.handle, ...product.variants.flatMap(namesOf)])].filter(
    (key) => key !== undefined,
  );
}

/** A lookup hit: only the variants that an id led to, each with those ids. */
export function asLookupHit(
  product: Product,
  ids: readonly string[],
  filters: Filters | undefined,
): Product | undefined {
  const candidates = passing(product, product.variants, filters);
  const [featured] = availableFirst(candidates);
  const variants = candidates.flatMap((variant) => {
    const inputs = ids.flatMap((id) => {
      if (namesOf(variant).includes(id)) return { id, match: "exact" };
      const namesProduct = (id === product.id || id === product.handle) && !candidates.some((other) => other.id === id);
      return variant === featured && namesProduct ? { id, match: "featured" } : [];
    });
    return inputs.length > 0 ? { ...variant, inputs } : [];
  });
  return variants.length > 0 ? { ...product, variants } : undefined;
}

function same(a: SelectedOption, b: SelectedOption): boolean {
  return fold(a.name) === fold(b.name) && fold(a.label) === fold(b.label);
}

function matching(variants: readonly Variant[], selected: readonly SelectedOption[]): Variant[] {
  return variants.filter((variant) =>
    selected.every((choice) => variant.options?.some((option) => same(option, choice))),
  );
}

/** Keeps selections in order of preference, dropping each that no variant can honour beside the ones already kept. */
function relax(
  product: Product,
  selected: readonly SelectedOption[],
  preferences: readonly string[],
): SelectedOption[] {
  const order = preferences.map(fold);
  const rank = ({ name }: SelectedOption): number =>
    order.includes(fold(name)) ? order.indexOf(fold(name)) : order.length;
  const kept: SelectedOption[] = [];
  for (const choice of selected.toSorted((a, b) => rank(a) - rank(b))) {
    if (matching(product.variants, [...kept, choice]).length > 0) kept.push(choice);
  }
  return selected.filter((choice) => kept.includes(choice));
}

/** Product detail: the selections in force, the variants that fit them, and how each option value stands beside them. */
export function asDetail(
  product: Product,
  { id, selected = [], preferences = [], filters }: ProductRequest,
): Product | undefined {
  const asked =
    id === product.id && product.variants.length > 1
      ? undefined
      : product.variants.find((variant) => variant.id === id);
  const wanted = asked ? (asked.options ?? []) : relax(product, selected, preferences);
  const fitting = availableFirst(passing(product, matching(product.variants, wanted), filters));
  const featured = asked ?? fitting[0];
  if (!featured || !fitting.includes(featured)) return undefined;
  // With nothing asked for, the featured variant's own options are the selection.
  const inForce = (featured.options ?? []).filter(
    (option) => selected.length === 0 || wanted.some((choice) => same(option, choice)),
  );
  const options = product.options?.map(({ name, values }) => {
    const others = matching(
      product.variants,
      inForce.filter((choice) => choice.name !== name),
    );
    return {
      name,
      values: values.map(({ label }) => {
        const variants = others.filter((variant) =>
          variant.options?.some((option) => option.name === name && option.label === label),
        );
        return { label, available: variants.some(isAvailable), exists: variants.length > 0 };
      }),
    };
  });
  return {
    ...product,
    options,
    selected: inForce,
    variants: [featured, ...matching(fitting, inForce).filter((variant) => variant !== featured)],
  };
}
