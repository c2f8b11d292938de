import * as v from "valibot";
import { listOf, maybe, named } from "../primitives.ts";

export const Synonym = v.pipe(v.string(), v.maxLength(60), v.regex(/\S/, "must have a word in it"));

export const SearchSettings = named(
  "SearchSettings",
  "How the catalog's words are matched.",
  v.strictObject({
    language: maybe(
      "The language that the catalog is written in. Left out, that of `locale`. A change rebuilds the index.",
      v.pipe(v.string(), v.regex(/^[a-z]{2,3}(-[A-Za-z0-9]{2,8}){0,3}$/, "must be a language code, such as en or de")),
    ),
    synonyms: maybe("Groups of words or phrases that mean the same.", listOf(listOf(Synonym, 10, 2), 500)),
  }),
  { language: "en", synonyms: [["fixie", "fixed gear bike"]] },
);
