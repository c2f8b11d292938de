import type { Context } from "../../contracts/shopping/buyer.ts";
import type { Order } from "../../contracts/shopping/order.ts";
import { goodsOf } from "../commerce/policies.ts";
import type { StoreInfo } from "../commerce/store-info.ts";
import { aboutContact } from "./contact.ts";
import { type Finding, joined, unknown } from "./finding.ts";
import { aboutLocations, aboutPickup } from "./locations.ts";
import { type NamedPlace, namedPlace, namesDestination, placesIn } from "./places.ts";
import { aboutProduct, aboutSeveral, isAboutGoods, linkTo, type Subject } from "./product-facts.ts";
import { aboutBasket, aboutOrder, type BasketSummary } from "./purchases.ts";
import { type Topic, topicOf, topicsOf } from "./questions.ts";
import { aboutShipping } from "./shipping.ts";
import {
  ABOUT_DISCOUNTS,
  aboutAllPolicies,
  aboutPayment,
  aboutPolicy,
  fromQuestions,
  type NamedGoods,
  ownKindIn,
  pagesOf,
} from "./store-terms.ts";
import { aboutTax } from "./tax.ts";
import { contentWords } from "./words.ts";

/** With more products than this in question, the answer names some and asks which. */
export const MOST_SUBJECTS = 3;

/** All that an answer may draw on. Whoever gathers it has checked that the caller may see each thing. */
export interface Knowledge {
  store: StoreInfo;
  subjects: Subject[];
  /** The words by which the question named its subjects. */
  naming: string[];
  /** The products in the baskets and orders. */
  bought: Subject[];
  baskets: BasketSummary[];
  orders: Order[];
  context: Context | undefined;
  /** The whole text, whose other parts may say where the buyer is. */
  query: string;
  /** What the conversation was last about. */
  lastTopic: Topic | undefined;
}

export const CAN_ANSWER = "I can answer questions about this store's products, shipping, tax, payment and policies.";

const FOLLOW_UP = /^(?:(?:and|ok|okay|so|but),? )?(?:what|how) about\b|^(?:and|or)\b|^(?:to|in|for)\b/i;
const NO_ORDER = "I have no order of yours to look at. Send its id in `ids`, as the platform that placed it.";
const NO_BASKET = "I have no cart or checkout of yours to look at. Send its id in `ids`.";

/** The goods in question. A product stands beside any of its variants that a policy singles out. */
function goodsIn({ subjects, bought, store }: Knowledge): NamedGoods[] {
  const isNamed = (id: string): boolean =>
    store.settings.policies?.some(({ products }) => products?.includes(id)) ?? false;
  return (subjects.length > 0 ? subjects : bought).flatMap(({ product, variant }) => {
    const own = (variant ? [variant] : product.variants).filter(({ id }) => isNamed(id));
    const singled = own.map(({ id, title }) => ({ ...goodsOf(product, id), title }));
    const allSingled = own.length === (variant ? 1 : product.variants.length);
    return allSingled ? singled : [{ ...goodsOf(product), title: product.title }, ...singled];
  });
}

function placesFor(question: string, { store, query, context }: Knowledge): NamedPlace[] {
  const own = placesIn(question, store.settings);
  if (own.length > 0 || namesDestination(question)) return own;
  const elsewhere = placesIn(query, store.settings);
  return elsewhere.length > 0 ? elsewhere : [namedPlace(context)].filter((place) => place !== undefined);
}

function dontKnow({ store }: Knowledge): Finding {
  return unknown(`I do not know that. ${CAN_ANSWER}`, pagesOf(store.settings, "faq", "contact"));
}

function onTopic(topic: Topic, question: string, knowledge: Knowledge): Finding {
  const { store, orders, baskets } = knowledge;
  const { settings } = store;
  const ofOrders = orders.map((order) => aboutOrder(order, settings.locale));
  const ofBaskets = baskets.map((basket) => aboutBasket(basket, settings.locale));
  switch (topic) {
    case "discount":
      return ABOUT_DISCOUNTS;
    case "return":
      return joined([aboutPolicy(topic, settings, goodsIn(knowledge)), ...(/refund/i.test(question) ? ofOrders : [])]);
    case "warranty":
      return aboutPolicy(topic, settings, goodsIn(knowledge));
    case "privacy":
    case "terms":
      return aboutPolicy(topic, settings, []);
    case "policies":
      return contentWords(question).some(
        (word) => !/^(?:polic|store|shop)/.test(word) && !knowledge.naming.includes(word),
      )
        ? dontKnow(knowledge)
        : aboutAllPolicies(settings, goodsIn(knowledge));
    case "tax":
      return joined([aboutTax(settings, placesFor(question, knowledge)), ...ofOrders, ...ofBaskets]);
    case "order":
      if (orders.length > 0) return joined(ofOrders);
      if (/\b(?:can|could|may) (?:i|we) (?:pick|collect)\b/i.test(question)) return aboutPickup(question, store);
      if (
        /\b(?:how (?:long|soon|much)|can you|do you)\b/i.test(question) &&
        topicOf(question.replace(/\border\b/gi, "")) === "shipping"
      )
        return onTopic("shipping", question, knowledge);
      return joined([...ofBaskets, unknown(NO_ORDER)]);
    case "shipping":
      if (orders.length > 0 && !namesDestination(question)) return joined(ofOrders);
      return aboutShipping(settings, placesFor(question, knowledge), goodsIn(knowledge));
    case "pickup":
      if (orders.some(({ fulfillment }) => fulfillment.expectations?.some(({ location_id }) => location_id)))
        return joined(ofOrders);
      return aboutPickup(question, store);
    case "basket":
      return joined([...ofBaskets, ...ofOrders, unknown(NO_BASKET)]);
    case "payment":
      return aboutPayment(store);
    case "business": {
      const found = [aboutLocations(question, store), aboutContact(question, settings)].filter(
        (each) => each !== undefined,
      );
      return found.length > 0 ? joined(found) : dontKnow(knowledge);
    }
    case "customs":
      return dontKnow(knowledge);
  }
}

/** A question's topics. "And to France?" has that of the one before it. */
export function topicsFor(question: string, knowledge: Knowledge): Topic[] {
  const { lastTopic, naming, store } = knowledge;
  // A product's name is no topic, even that of the Return Trip Bag.
  const unnamed = question.replace(/[\p{L}\p{N}]+/gu, (word) => (naming.includes(word.toLowerCase()) ? "" : word));
  const topics = topicsOf(unnamed);
  if (topics.length > 0 || !lastTopic || !FOLLOW_UP.test(question)) return topics;
  const byPlace = lastTopic === "shipping" || lastTopic === "tax";
  return (byPlace ? placesIn(question, store.settings) : naming).length > 0 ? [lastTopic] : [];
}

/** Answers one question from what is known, or says that it cannot. */
export function answerPart(question: string, knowledge: Knowledge): Finding {
  const { store, subjects, naming, orders, baskets } = knowledge;
  const { settings } = store;
  const topics = topicsFor(question, knowledge);
  const ownKind = ownKindIn(question, settings);
  const links = subjects.slice(0, MOST_SUBJECTS).flatMap(({ product }) => linkTo(product));
  const findings = ownKind
    ? [aboutPolicy(ownKind, settings, goodsIn(knowledge))]
    : topics.map((topic) => onTopic(topic, question, knowledge));
  const otherwise = findings.some(({ known }) => known);
  const listed = fromQuestions(question, settings, otherwise || subjects.length > 0);
  if (findings.length > 0) {
    const about = topics.some((topic) => topic === "return" || topic === "warranty") ? links : [];
    const finding = joined([...(listed ? [listed] : []), ...findings]);
    return { ...finding, links: [...(finding.links ?? []), ...about] };
  }
  if (listed && (naming.length === 0 || subjects.length > MOST_SUBJECTS)) return listed;
  const products = subjects.map(({ product }) => product);
  if (subjects.length > MOST_SUBJECTS) return aboutSeveral(products, question, settings.locale);
  if (subjects.length > 0) {
    const facts = subjects.map((subject) => aboutProduct(subject, question, naming, settings.locale));
    return joined([...facts, ...(listed ? [listed] : [])]);
  }
  const aboutRecord = /\b(?:status|where|when|track\w*|total|how much|what(?:'s| is) in|paid|tell me)\b/i.test(
    question,
  );
  if (aboutRecord && orders.length + baskets.length > 0) return onTopic("basket", question, knowledge);
  return isAboutGoods(question)
    ? unknown("I do not know of such a product. Name it as the catalog does, or search for it.")
    : dontKnow(knowledge);
}
