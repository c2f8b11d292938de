import type { Language } from "../language/languages.ts";
import { MARK } from "../marks.ts";
import type { Reading } from "../reading/query.ts";
import { headOf, type Term } from "../reading/terms.ts";
import { chain, type Values } from "./statement.ts";
import { nounOf } from "./tiers.ts";

/** What each thing adds to a score, where having every term in the title is 1. */
export const WORTH = {
  label: 0.8,
  description: 0.4,
  /** Of what the query's own word would earn. */
  synonym: 0.8,
  /** Of a term's weight. */
  qualifier: 0.7,
  remark: 0.7,
  /** For each unit of a tier's boost. */
  kind: 0.15,
  kindByTitle: 0.05,
  kindByCategory: 0.35,
  /** The query's words stand side by side in the title. */
  order: 0.08,
  shortTitle: 0.1,
  /** The title starts with the terms. */
  early: 0.05,
};
const NOWHERE = 1e9;
const PRECISION = 100_000;

/** SQL for a term's weight: the rarer, the heavier. A phrase goes by its longest word. */
export function weightOf(term: Term, { bind }: Values): string {
  const tokens = term.forms.map((form) => form.split(" ").reduce((a, b) => (b.length > a.length ? b : a)));
  const share = Math.round(100 * (term.qualifier ? WORTH.qualifier : 1) * (term.remark ? WORTH.remark : 1));
  return `(SELECT CAST(1 + ${bind(share)} * ln(1 + (SELECT ifnull(max(number), 0) FROM products) / (1 + total(doc))) AS INTEGER)
    FROM json_each(${bind(JSON.stringify([...new Set(tokens)]))}) CROSS JOIN vocabulary ON term = value)`;
}

export interface Scoring {
  /** Columns to select from `texts`: where each term first stands. */
  positions: string[];
  /** The rest is SQL on those columns, on the row of `texts`, on the weights `w0`, `w1`... and on the tier's `boost`. */
  score: string;
  /** A bit for each term that the product lacks. */
  missing: string;
  /** For each term: only an option has it. */
  isOption: string[];
}

export function scoringOf({ terms, pairs }: Reading, language: Language, { bind }: Values): Scoring {
  const positions: string[] = [];
  const found = terms.map((term, index) => {
    const text = term.size ? "substr(body, 1, options_end)" : "body";
    const column = (name: string, forms: readonly string[]): string => {
      const each = forms.map((form) => `ifnull(nullif(instr(${text}, ${bind(` ${form} `)}), 0), ${NOWHERE})`);
      positions.push(`${each.length > 1 ? `min(${each.join()})` : each.join()} AS ${name}${index}`);
      return name + index;
    };
    const level = (at: string): string => `CASE WHEN ${at} < title_end THEN 1 + ${WORTH.early} * 20 / (20 + ${at})
      WHEN ${at} < options_end THEN ${WORTH.label} WHEN ${at} < ${NOWHERE} THEN ${WORTH.description} ELSE 0 END`;
    const own = column(
      "own",
      term.forms.filter((form) => !term.synonyms.includes(form)),
    );
    const synonyms = term.forms.filter((form) => term.synonyms.includes(form));
    if (synonyms.length === 0) return { at: own, level: level(own) };
    const other = column("other", synonyms);
    return { at: `min(${own}, ${other})`, level: `max(${level(own)}, ${WORTH.synonym} * ${level(other)})` };
  });
  const hasAny = (column: string, forms: readonly string[]): string[] =>
    forms.map((form) => `(instr(${column}, ${bind(` ${form} `)}) > 0)`);
  const nouns = (headOf(terms, language)?.forms ?? []).map((form) => nounOf(form, language));
  const shelves = nouns.map((noun) => MARK.category + noun);
  const earned = found.map(({ level }, index) => `w${index} * ${level}`);
  const possible = terms.map((_, index) => `w${index}`);
  const parts = [
    `1.0 * ${chain(earned, "+")} / ${chain(possible, "+")}`,
    `${WORTH.kind} * boost`,
    `${WORTH.kindByTitle} * ${chain(hasAny("kinds", nouns), "OR")}`,
    `${WORTH.kindByCategory} * ${chain(hasAny("kinds", shelves), "OR")}`,
    `${WORTH.shortTitle} * 5 / (5 + title_words)`,
    ...(pairs.length > 0 ? [`${WORTH.order} * ${chain(hasAny("title", pairs), "+")} / ${pairs.length}`] : []),
  ];
  return {
    positions,
    score: `CAST(${PRECISION} * ${chain(parts, "+")} AS INTEGER)`,
    missing: chain(
      found.map(({ at }, index) => `(${at} = ${NOWHERE}) * ${2 ** index}`),
      "+",
    ),
    isOption: found.map(({ at }) => `(${at} BETWEEN labels_end AND options_end)`),
  };
}
