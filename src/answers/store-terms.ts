import type { PolicyText, StoreQuestion } from "../../contracts/merchant/policies.ts";
import type { Settings } from "../../contracts/merchant/settings.ts";
import type { Link } from "../../contracts/shopping/envelope.ts";
import { type Goods, governing, isGeneral, kindOf, LINK_TYPES, pageOf } from "../commerce/policies.ts";
import type { StoreInfo } from "../commerce/store-info.ts";
import { strictUri } from "../commerce/text.ts";
import { type Finding, joined, known, unknown } from "./finding.ts";
import { contentWords, inWords, stemOf } from "./words.ts";

/** Goods with the name that an answer calls them by. */
export interface NamedGoods extends Goods {
  title: string;
}

const SAME_MEANING = new Map(
  Object.entries({
    deliver: "ship",
    delivery: "ship",
    postage: "ship",
    refund: "return",
    guarantee: "warranty",
    shop: "store",
    present: "gift",
    telephone: "phone",
    located: "location",
  }).map(([word, usual]) => [stemOf(word), stemOf(usual)]),
);

function meaningsOf(text: string): Set<string> {
  const stems = contentWords(text).map(stemOf);
  return new Set(stems.map((stem) => SAME_MEANING.get(stem) ?? stem));
}

/** "com.example.policy.price_match" is the price match policy. */
function nameOf(kind: string): string {
  if (kind === "terms") return "terms of service";
  return `${kind.replace(/^.*\./, "").replaceAll("_", " ")} policy`.replace("policy policy", "policy");
}

function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function pagesOf({ links }: Settings, ...types: (string | undefined)[]): Link[] {
  return links.filter(({ type }) => types.includes(type)).map((link) => ({ ...link, url: strictUri(link.url) }));
}

function quoted(policy: PolicyText, settings: Settings, titles: readonly string[]): Finding {
  const kind = kindOf(policy);
  const title = capitalized(nameOf(kind));
  const url = pageOf(policy, settings);
  const links = url === undefined ? [] : [{ type: LINK_TYPES.get(kind) ?? "policy", url, title }];
  return known(`${title}${titles.length > 0 ? ` for ${inWords(titles, 5)}` : ""}: ${policy.text}`, links);
}

/** The merchant's own words on one kind of policy, for the goods in question or for the store. */
export function aboutPolicy(kind: string, settings: Settings, goods: readonly NamedGoods[]): Finding {
  const { policies = [] } = settings;
  const none = unknown(`I do not know the store's ${nameOf(kind)}.`, pagesOf(settings, LINK_TYPES.get(kind)));
  if (goods.length > 0) {
    const groups = Map.groupBy(goods, (each) => governing(policies, kind, each));
    return joined(
      [...groups].map(([policy, own]) => {
        const titles = own.map(({ title }) => title);
        return policy ? quoted(policy, settings, titles) : none;
      }),
    );
  }
  const general = governing(policies, kind);
  const finding = general ? quoted(general, settings, []) : none;
  // The exceptions are not listed, since one may be for a product that is hidden.
  const excepted = policies.some((policy) => kindOf(policy) === kind && !isGeneral(policy));
  const caution = "Some products have terms of their own, so ask about the one that you mean.";
  return excepted ? { ...finding, text: `${finding.text} ${caution}` } : finding;
}

export function aboutAllPolicies(settings: Settings, goods: readonly NamedGoods[]): Finding {
  const kinds = [...new Set((settings.policies ?? []).map(kindOf))];
  const none = unknown("I have none of the store's policies in words.", pagesOf(settings, ...LINK_TYPES.values()));
  return joined([...kinds.map((kind) => aboutPolicy(kind, settings, goods)).filter((finding) => finding.known), none]);
}

/** A policy of the merchant's own naming whose name the question holds. */
export function ownKindIn(question: string, { policies = [] }: Settings): string | undefined {
  const asked = meaningsOf(question);
  return policies.map(kindOf).find((kind) => {
    const name = meaningsOf(nameOf(kind).replace(/ ?policy$/, ""));
    return kind.includes(".") && name.size > 0 && name.isSubsetOf(asked);
  });
}

/** How alike two questions are, from 0 to 1. One word in common is not enough unless there is little else to them. */
function likeness(asked: ReadonlySet<string>, listed: ReadonlySet<string>, strictly: boolean): number {
  const shared = asked.intersection(listed).size;
  const [ofAsked, ofListed] = [shared / asked.size, shared / listed.size];
  const alike =
    (ofListed === 1 && (shared > 1 || ofAsked >= 1 / 2)) ||
    (ofAsked === 1 && ofListed >= (strictly ? 2 / 3 : 1 / 2)) ||
    (!strictly && shared > 1 && Math.min(ofAsked, ofListed) >= 1 / 2) ||
    Math.min(ofAsked, ofListed) > 2 / 3;
  return alike ? (ofAsked + ofListed) / 2 : 0;
}

const wordings = new WeakMap<StoreQuestion, Set<string>[]>();

/**
 * The merchant's answer to the likest of their questions, `strictly` where the store has another way to answer.
 * The question is quoted too, so that a bare "Yes" is never taken for the answer to a different one.
 */
export function fromQuestions(question: string, { questions = [] }: Settings, strictly: boolean): Finding | undefined {
  const asked = meaningsOf(question);
  const scored = questions.map((entry) => {
    const own = wordings.get(entry) ?? [entry.question, ...(entry.also ?? [])].map(meaningsOf);
    wordings.set(entry, own);
    return { entry, score: Math.max(...own.map((listed) => likeness(asked, listed, strictly))) };
  });
  const [best] = scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
  if (!best) return undefined;
  const { question: title, answer, url } = best.entry;
  return known(`To "${title}" the store says: ${answer}`, url ? [{ type: "faq", url: strictUri(url), title }] : []);
}

export function aboutPayment({ settings, paymentHandlers, sandbox }: StoreInfo): Finding {
  const handlers = Object.values(paymentHandlers).flat();
  const cards = handlers.some(({ available_instruments }) =>
    available_instruments?.some(({ type }) => type === "card"),
  );
  const ways = [
    ...(cards ? ["cards"] : []),
    ...("com.google.pay" in paymentHandlers ? ["Google Pay"] : []),
    ...(sandbox ? ["test payments, in which no money moves"] : []),
  ];
  const policy = aboutPolicy("payment", settings, []);
  if (ways.length === 0) return policy;
  const rest = policy.known ? "" : " I know of no other way to pay.";
  return joined([policy, known(`The store charges in ${settings.currency}, and takes ${inWords(ways)}.${rest}`)]);
}

/** No discount is ever read for an answer, so none can be let slip, confirmed or denied. */
export const ABOUT_DISCOUNTS: Finding = known(
  "I do not give out or check discount codes. If you have one, apply it to your cart or checkout, where any automatic offer shows too.",
);
