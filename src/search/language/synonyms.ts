import { BROADER, SYNONYMS } from "./english.ts";
import { type Language, stemsOf } from "./languages.ts";

/** From a phrase, as stems with spaces between them, to the phrases that mean the same. */
export type Thesaurus = ReadonlyMap<string, readonly string[]>;

type Groups = readonly (readonly string[])[];

const NONE: Groups = [];
const built = new WeakMap<Groups, { language: Language; thesaurus: Thesaurus }>();

/** The merchant's groups and, in English, the general ones. They apply to queries, so a change needs no new index. */
export function thesaurusOf(language: Language, own: Groups = NONE): Thesaurus {
  const kept = built.get(own);
  if (kept?.language === language) return kept.thesaurus;
  const general = (list: string): Groups =>
    language.code === "en" ? list.split(/[|\n]/).map((group) => group.split(",")) : [];
  const thesaurus = new Map<string, string[]>();
  const add = (group: readonly string[], bothWays: boolean): void => {
    const phrases = group.map((phrase) => stemsOf(phrase, language).join(" ")).filter((phrase) => phrase !== "");
    for (const phrase of bothWays ? phrases : phrases.slice(0, 1)) {
      const others = phrases.filter((other) => other !== phrase);
      thesaurus.set(phrase, [...new Set([...(thesaurus.get(phrase) ?? []), ...others])]);
    }
  };
  for (const group of [...own, ...general(SYNONYMS)]) add(group, true);
  for (const group of general(BROADER)) add(group, false);
  built.set(own, { language, thesaurus });
  return thesaurus;
}
