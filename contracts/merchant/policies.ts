import * as v from "valibot";
import { about, Id, Label, listOf, maybe, named, WebUrl } from "../primitives.ts";
import { StoreContact } from "./contact.ts";

const Prose = v.pipe(v.string(), v.regex(/\S/, "must not be blank"), v.maxLength(2000));

const PolicyText = named(
  "PolicyText",
  "One of the store's terms, in the words that agents are to quote.",
  v.strictObject({
    type: about(
      "`return`, `warranty`, `shipping`, `payment`, `privacy`, `terms`, or a name in your own domain, such as `com.example.policy.price_match`.",
      v.pipe(
        Id,
        v.regex(
          /^(return|warranty|shipping|payment|privacy|terms|[a-z][a-z0-9]*(\.[a-z][a-z0-9_]*)+)$/,
          "must be return, warranty, shipping, payment, privacy, terms, or a reverse-domain name",
        ),
      ),
    ),
    text: about("Plain text. It is public.", Prose),
    url: maybe("The page with the full terms. Left out, the page of that kind in `links`.", WebUrl),
    products: maybe("Ids of the products or variants that it is for.", listOf(Id, 500, 1)),
    categories: maybe("Categories that it is for. With neither list, it is for all others.", listOf(Label, 50, 1)),
    disclose: maybe("Agents must show it beside each item that it is for, as for a final sale.", v.boolean()),
  }),
);
export type PolicyText = v.InferOutput<typeof PolicyText>;

const StoreQuestion = named(
  "StoreQuestion",
  "A question that buyers ask, and the merchant's answer.",
  v.strictObject({
    question: Label,
    also: maybe("Other ways of asking it.", listOf(Label, 10)),
    answer: about("Plain text, quoted whole. It is public.", Prose),
    url: v.optional(WebUrl),
  }),
);
export type StoreQuestion = v.InferOutput<typeof StoreQuestion>;

/** The members of `Settings` that ask and `policies` read. */
export const policySettings = {
  policies: v.optional(listOf(PolicyText, 50)),
  questions: v.optional(listOf(StoreQuestion, 200)),
  contact: v.optional(StoreContact),
  ask: maybe("Offer UCP's ask. Left out, it is offered once there is a policy or a question.", v.boolean()),
};
