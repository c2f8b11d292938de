import type { Filters } from "../../../contracts/shopping/catalog.ts";
import { categoryFilterKey, nameKey } from "../../commerce/catalog/names.ts";
import type { Language } from "../language/languages.ts";
import { EVERY_PRODUCT, MARK } from "../marks.ts";
import type { Reading } from "../reading/query.ts";
import { headOf, type Term } from "../reading/terms.ts";

/**
 * Where a product that has every term has the one that names the kind. The store's own products say how much is
 * needed: where jackets are sold, a glove that mentions a jacket is no full match for "red jacket".
 */
export const STANDING = { kind: 0, name: 1, description: 2, partial: 3 } as const;

/** An FTS5 expression. No product is in two tiers. `sold` keeps one to a store that has, or lacks, the kind asked for. */
export type Tier = [expression: string, standing: number, boost: number, sold?: 0 | 1];

export interface Tiers {
  /** The most promising first. */
  tiers: Tier[];
  /** The full matches, for each standing that may be enough. */
  full: [string, string, string];
  /** Some product is of the kind asked for, by its category, or at all. Only with several terms. */
  probes?: { category: string; kind: string } | undefined;
  code: string | undefined;
}

/** The boost for being named outright, where being of the kind asked for earns 1. */
const EXACT = 4;
/** With more terms, asking for all but one makes too long an expression. */
const MAX_TERMS_LESS_ONE = 6;

export function phraseOf(form: string, mark = ""): string {
  return `"${mark}${form.replaceAll(" ", ` ${mark}`)}"`;
}

const joined = (parts: readonly string[], by: string): string =>
  parts.length === 1 ? (parts[0] ?? "") : `(${parts.join(` ${by} `)})`;
const any = (parts: readonly string[]): string => joined([...new Set(parts)], "OR");
const all = (parts: readonly string[]): string => joined(parts, "AND");
const but = (...parts: string[]): string => joined(parts, "NOT");

export function inNames({ forms }: Term): string {
  return any(forms.map((form) => phraseOf(form, MARK.name)));
}

export function anywhere(term: Term): string {
  return term.size ? inNames(term) : any(term.forms.map((form) => phraseOf(form)));
}

export function nounOf(form: string, { nounFirst }: Language): string {
  return form.split(" ").at(nounFirst ? 0 : -1) ?? form;
}

function asKind({ forms }: Term, mark: string, language: Language): string {
  return any(
    forms.map((form) => {
      const noun = phraseOf(nounOf(form, language), mark);
      return form.includes(" ") ? all([noun, phraseOf(form, MARK.name)]) : noun;
    }),
  );
}

/** The products that a "not" rules out whole. One that offers the colour or size as an option loses only those variants. */
function refused(term: Term): string {
  if (term.qualifier) return but(inNames(term), `options : ${inNames(term)}`);
  return any(
    term.forms.flatMap((form) =>
      [MARK.name, ""].map((mark) =>
        but(`text : ${phraseOf(form, mark)}`, phraseOf(form.split(" ")[0] ?? "", mark + MARK.absent)),
      ),
    ),
  );
}

function narrowing(
  excluded: readonly Term[],
  { categories = [], brands = [] }: Filters,
): (expression: string) => string {
  const required = [
    categories.map((category) => phraseOf(categoryFilterKey(category), MARK.categoryFilter)),
    brands.map((brand) => phraseOf(nameKey(brand), MARK.brandFilter)),
  ].flatMap((choices) => (choices.length > 0 ? any(choices) : []));
  return (expression) => but(all([expression, ...required]), ...excluded.map(refused));
}

/** Products that lack a term. Each has a word of substance, so "red xylophone" does not bring everything red. */
function partialTiers(head: Term, rest: readonly Term[], kind: string, named: string): Tier[] {
  const [some, every] = [any(rest.map(anywhere)), all(rest.map(anywhere))];
  const nouns = rest.filter(({ qualifier }) => !qualifier);
  const most =
    rest.length > 2 && rest.length <= MAX_TERMS_LESS_ONE
      ? any(rest.map((left) => all(rest.filter((term) => term !== left).map(anywhere))))
      : undefined;
  const someOfRest = most ? [but(most, every), but(some, most)] : rest.length > 1 ? [but(some, every)] : [];
  const tier = (expression: string, boost = 0): Tier => [expression, STANDING.partial, boost];
  const mentioned = but(anywhere(head), inNames(head));
  const others = nouns.length > 0 ? but(any(nouns.map(inNames)), anywhere(head)) : undefined;
  return [
    ...someOfRest.flatMap((part) => [tier(all([kind, part]), 1), tier(all([named, part]))]),
    ...(others && rest.length > 1 ? [tier(but(every, anywhere(head)))] : []),
    ...(others && most ? [tier(all([others, but(most, every)]))] : []),
    tier(but(kind, some), 1),
    // Only now, or products that merely mention the kind could crowd out those that are of it.
    [all([mentioned, every]), STANDING.partial, 0, 1],
    tier(but(named, some)),
    ...(others ? [tier(rest.length > 1 ? but(others, most ?? every) : others)] : []),
    [but(mentioned, every), STANDING.partial, 0, 0],
  ];
}

export function tiersOf(reading: Reading, filters: Filters, language: Language): Tiers {
  const narrow = narrowing(reading.excluded, filters);
  const head = headOf(reading.terms, language);
  if (!head) {
    const every = narrow(phraseOf(EVERY_PRODUCT));
    return { tiers: [[every, STANDING.kind, 0]], full: [every, every, every], code: undefined };
  }
  const rest = reading.terms.filter((term) => term !== head);
  const code = reading.codes.length > 0 ? any(reading.codes.map((code) => phraseOf(code, MARK.code))) : undefined;
  const kind = asKind(head, MARK.kind, language);
  const named = but(inNames(head), kind);
  const withRest = (expression: string): string => all([expression, ...rest.map(anywhere)]);
  const namesAll = all([kind, ...rest.map(inNames)]);
  const title = phraseOf(reading.title, MARK.title);
  // A product's code or whole title names it, whatever the words seem to say: a "no" in there refuses nothing.
  const wholeTitle = rest.length + reading.excluded.length > 0 ? [title] : [];
  const exact = [...(code ? [code] : []), ...wholeTitle];
  const filtered = narrowing([], filters);
  const tiers: Tier[] =
    wholeTitle.length > 0
      ? [[namesAll, STANDING.kind, 1]]
      : [
          [all([title, kind]), STANDING.kind, 1],
          [but(kind, title), STANDING.kind, 1],
        ];
  if (rest.length > 0) tiers.push([but(withRest(kind), all(rest.map(inNames))), STANDING.kind, 1]);
  tiers.push([withRest(named), STANDING.name, 0]);
  tiers.push([withRest(but(anywhere(head), inNames(head))), STANDING.description, 0, 0]);
  if (rest.length > 0) tiers.push(...partialTiers(head, rest, kind, named));

  const fullWith = (expression: string): string => any([narrow(withRest(expression)), ...exact.map(filtered)]);
  return {
    tiers: [
      ...exact.map((one, at): Tier => [filtered(but(one, ...exact.slice(0, at))), STANDING.kind, EXACT]),
      ...tiers.map(([expression, ...how]): Tier => [narrow(but(expression, ...exact)), ...how]),
    ],
    full: [fullWith(kind), fullWith(inNames(head)), fullWith(anywhere(head))],
    probes: rest.length > 0 ? { category: asKind(head, MARK.category, language), kind } : undefined,
    code,
  };
}
