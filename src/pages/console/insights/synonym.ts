import { Hono } from "hono";
import * as v from "valibot";
import { refusal } from "../../../../contracts/errors.ts";
import { Synonym } from "../../../../contracts/merchant/search.ts";
import { fold } from "../../../commerce/text.ts";
import { searchCatalog } from "../../../procedures/catalog.ts";
import { type App, contextOf } from "../../../transports/http.ts";
import { edit, FORM_METHODS, storeOf } from "../forms/editor.tsx";
import { unfit } from "../forms/entries.ts";
import { type Field, text } from "../forms/fields.ts";
import { INSIGHTS } from "./heading.ts";

/** The full list of synonyms is edited as lines with commas, so a comma inside one would split it. */
const read: Field["read"] = (typed) => {
  if (typed.includes(",")) throw unfit("must be one word or phrase, with no comma");
  return typed || undefined;
};

const FIELDS = [
  text("word", "When shoppers search for", { read, hint: "Keep only the words that name the thing." }),
  text("meaning", "Also find", { read, hint: "Your catalog's name for it. Each then finds the other." }),
];

/** Adds one pair to the synonyms, once the catalog's name is seen to find something. */
export const synonymForm = new Hono<App>().on(FORM_METHODS, "/", async (c) => {
  const store = await storeOf(c);
  const { settings, merchant } = store;
  return edit(c, {
    heading: { section: "Insights", title: "Add a synonym", back: { href: INSIGHTS, label: "Insights" }, form: true },
    store,
    groups: [{ fields: FIELDS }],
    record: { word: c.req.query("word")?.replace(/ ?, ?/g, " ") },
    schema: v.object({ word: Synonym, meaning: Synonym }),
    save: async ({ word, meaning }) => {
      const mistake = (problem: string): Error =>
        refusal("invalid_request", `$.meaning ${problem}.`, { path: "$.meaning" });
      if (fold(word) === fold(meaning)) throw mistake("must be another word than the one searched for");
      const { products } = await searchCatalog(contextOf(c), { query: meaning, pagination: { limit: 1 } });
      if (products.every(({ match }) => match === "partial"))
        throw mistake("matches no product. Use words from a product's title or type");
      const groups = settings.search?.synonyms ?? [];
      const synonyms = [...groups, [word, meaning]];
      if (!groups.some((group) => group.includes(word) && group.includes(meaning)))
        await merchant.editSettings({
          before: settings,
          after: { ...settings, search: { ...settings.search, synonyms } },
        });
      return `${INSIGHTS}?done=synonym`;
    },
  });
});
