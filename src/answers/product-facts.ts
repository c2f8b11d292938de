import type { Product, Variant } from "../../contracts/shopping/catalog.ts";
import type { Link, Message } from "../../contracts/shopping/envelope.ts";
import { formatMoney } from "../commerce/money.ts";
import { type Finding, known, unknown } from "./finding.ts";
import { ASKING_WORDS } from "./product-names.ts";
import {
  COLOURS,
  describeOptions,
  inStock,
  labelsOf,
  nameKeys,
  optionWords,
  priceOf,
  SIZES,
  valuesOf,
  variantsWith,
} from "./variants.ts";
import { contentWords, inWords, keyOf, shortened, stemOf, wordSet, wordsIn } from "./words.ts";

/** A product with all of its variants, and the one that was meant, if any. */
export interface Subject {
  product: Product;
  variant?: Variant | undefined;
}

const PRICE = /\b(?:how much(?! .*\b(?:weigh|hold|carry))|prices?|priced|costs?|on sale|cheaper|expensive)\b/;
const STOCK =
  /\b(?:stock|available|availability|sold out|left|do you (?:have|sell|carry)|have you got|can i (?:buy|get))\b/;
const OPTIONS =
  /\b(?:sizes|colou?rs|options|variants|flavou?rs|(?:what|which|other) (?:size|colou?r))\b|\b(?:what|which) .*\bcomes? in$/;
const OVERVIEW =
  /\b(?:tell me|describe|details|information|info|compare|difference|versus|vs|better|what(?:'s| is| are) .*like$)/;
const IN_OPTION =
  /\b(?:comes?|available|have (?:it|them|this|that|these|those|one)|get (?:it|them|one)) in (?!stock\b)|\b(?:what|how) about\b/;
const SAFETY = /\b(?:allerg\w*|gluten|nuts?|peanuts?|dairy|lactose|toxic|safe|safety|bpa|pregnan\w*|certified)\b/;

/** Questions whose answer is in other words than their own. */
const TELLTALES: [RegExp, RegExp][] = [
  [/\bwhere\b.*\bmade\b|\borigin\b/, /\b(?:(?:hand)?made|manufactured|built|crafted|sewn) in\b|\borigin\b/i],
  [
    /\b(?:made (?:of|from|out)|materials?|fabric)\b/,
    /\b(?:made (?:of|from|with)|materials?|cotton|wool|lambswool|leather|steel|alloy|alumin\w+|iron|polyester|nylon|silk|linen|canvas|fleece|wood(?:en)?|plastic|rubber|ceramic|glass|carbon|brass|wax|acrylic|blend|denim|suede|cashmere|merino|viscose|spandex|elastane|bamboo|porcelain|stoneware|silicone|titanium|copper|silver|vinyl)\b/i,
  ],
  [/\b(?:weigh[st]?|heavy)\b/, /\bweigh|\d ?(?:g|grams?|kg|oz|ounces?|lbs?|pounds?)\b/i],
  [
    /\b(?:how (?:big|large|long|wide|tall)|dimensions?|measurements?|capacity|hold)\b/,
    /\b(?:dimensions?|length|width|height|capacity)\b|\d[ -]?(?:(?:mm|cm|inch(?:es)?|ml|lit(?:re|er)s?)\b|")/i,
  ],
  [/\b(?:wash\w*|clean|care)\b/, /\b(?:wash\w*|dishwasher|dry clean\w*|wipe)\b/i],
  [/\b(?:water ?proof|rain|wet)\b/, /\b(?:water[ -]?(?:proof|resist|repel)\w*|rain)\b/i],
  [
    /\b(?:runs? (?:small|large|big)|true to size)\b/,
    /\b(?:runs? (?:small|large|big)|true to size|size (?:up|down))\b/i,
  ],
];

/** Whether a question has the form of one about goods, whatever it names. */
export function isAboutGoods(question: string): boolean {
  const text = wordsIn(question).join(" ");
  return [PRICE, STOCK, OPTIONS, OVERVIEW, IN_OPTION, ...TELLTALES.map(([asking]) => asking)].some((form) =>
    form.test(text),
  );
}

export function linkTo({ id, url, title }: Product): Link[] {
  return url === undefined ? [] : [{ type: "product", id, url, title }];
}

function priceRange(variants: readonly Variant[], locale: string): string {
  const sorted = variants.toSorted((a, b) => a.price.amount - b.price.amount);
  const ends = [...sorted.slice(0, 1), ...sorted.slice(-1)].map((variant) => priceOf(variant, locale));
  return [...new Set(ends)].join(" to ");
}

function aboutPrice(product: Product, variants: readonly Variant[], locale: string): string {
  const [first, another] = variants;
  const before = first?.list_price;
  const alike = variants.every(({ list_price }) => list_price?.amount === before?.amount);
  const sale = before && alike ? `, down from ${formatMoney(before.amount, before.currency, locale)}` : "";
  const gone = variants.some(inStock) ? "" : " It is out of stock.";
  return `${first && !another ? first.title : product.title} costs ${priceRange(variants, locale)}${sale}.${gone}`;
}

function aboutStock(variants: readonly Variant[]): string {
  const stateOf = (variant: Variant): string =>
    variant.availability?.status === "backorder" ? "On backorder" : inStock(variant) ? "In stock" : "Out of stock";
  const states = [...Map.groupBy(variants, stateOf)];
  return states.map(([state, own]) => (own[0]?.options ? `${state}: ${labelsOf(own)}.` : `${state}.`)).join(" ");
}

function aboutOptions({ title, variants }: Product, text: string): string | undefined {
  const wanted = [/\bsizes?\b/i, /\bcolou?rs?\b/i].filter((name) => name.test(text));
  const values = [...valuesOf(variants)];
  const asked = values.filter(([name]) => wanted.some((option) => option.test(name)));
  if (values.length === 0) return `${title} comes one way only, with no options to choose.`;
  const available = valuesOf(variants.filter(inStock));
  const lists = (asked.length > 0 ? asked : values).map(([name, labels]) => {
    const marked = labels.map((label) => (available.get(name)?.includes(label) ? label : `${label} (out of stock)`));
    return `${name}: ${inWords(marked, 30)}.`;
  });
  return `${title} comes in these. ${lists.join(" ")}`;
}

/** "Does it come in black?" A colour or size that no variant has is a no only where the product has options. */
function aboutChoice(product: Product, words: readonly string[], locale: string): Finding {
  const { title, variants } = product;
  const fitting = variantsWith(variants, words);
  const asked = words.join(" ");
  if (fitting.some(inStock))
    return known(`Yes, ${title} comes in ${asked}, for ${priceRange(fitting, locale)}. ${aboutStock(fitting)}`);
  if (fitting.length > 0) return known(`${title} in ${asked} is out of stock.`);
  if (valuesOf(variants).size === 0)
    return unknown(`${title} comes one way only, and I cannot tell if that is ${asked}.`);
  return known(`No, ${title} is not listed in that. ${describeOptions(variants)}`);
}

/** "Can it go in the dishwasher" asks about the dishwasher. */
const LIGHT_VERBS = wordSet("go goes put use used fit fits work works keep take takes hold holds wear worn inside");

/** The description's own sentences on a subject. They are quoted, never turned into a yes or a no. */
function fromDescription(product: Product, text: string, words: readonly string[]): Finding {
  const weighty = words.filter((word) => !LIGHT_VERBS.has(word));
  const stems = (weighty.length > 0 ? weighty : words).map(stemOf);
  const telltale = TELLTALES.find(([asking]) => asking.test(text))?.[1];
  const sentences = (product.description.plain ?? "").split(/(?<=[.!?])\s+|\n+/);
  const scored = sentences.map((sentence) => {
    const own = wordsIn(sentence).map(stemOf);
    const shared = stems.filter((stem) => own.includes(stem)).length;
    return { sentence, score: (2 * shared > stems.length ? shared : 0) + Number(telltale?.test(sentence) ?? false) };
  });
  const best = Math.max(1, ...scored.map(({ score }) => score));
  const quotes = scored.filter(({ score }) => score === best).map(({ sentence }) => `"${shortened(sentence, 300)}"`);
  if (quotes.length > 0) return known(`The description of ${product.title} says: ${quotes.slice(0, 2).join(" ")}`);
  const tag = product.tags?.find((own) => wordsIn(own).map(stemOf).join(" ") === stems.join(" "));
  if (tag) return known(`The store tags ${product.title} as "${tag}".`);
  return unknown(`I do not know: the store's details of ${product.title} do not say.`);
}

function overview({ title, description, variants, brand }: Product, locale: string): string {
  const prose = description.plain === title ? "" : shortened(description.plain ?? "", 400);
  const stock = variants.some(inStock) ? "" : ", and is out of stock";
  const lead = `${title}${brand ? `, by ${brand},` : ""} costs ${priceRange(variants, locale)}${stock}.`;
  return [lead, prose, describeOptions(variants)].filter(Boolean).join(" ");
}

function factOf({ product, variant }: Subject, text: string, naming: readonly string[], locale: string): Finding {
  const name = nameKeys(product);
  const said = contentWords(text).filter((word) => !ASKING_WORDS.has(word) && !naming.includes(word));
  const words = said.filter((word) => !name.has(keyOf(word)));
  const isChoice = (word: string): boolean =>
    COLOURS.has(word) || SIZES.has(keyOf(word)) || /^\d/.test(word) || optionWords(product, [word]).length > 0;
  const descriptive = TELLTALES.some(([asking]) => asking.test(text));
  const choice = !descriptive && words.every(isChoice) ? words : [];
  if (PRICE.test(text) && choice.length === words.length) {
    const fitting = choice.length === 0 && variant ? [variant] : variantsWith(product.variants, choice);
    return fitting.length > 0 ? known(aboutPrice(product, fitting, locale)) : aboutChoice(product, choice, locale);
  }
  const options = OPTIONS.test(text) && choice.length === words.length && aboutOptions(product, text);
  if (options && choice.length === 0) return known(options);
  if (choice.length > 0 || (words.length > 0 && / in /.test(IN_OPTION.exec(text)?.[0] ?? "")))
    return aboutChoice(product, words, locale);
  if (product.brand && /\bwho (?:makes|made)\b|\bbrand\b/.test(text))
    return known(`${product.title} is by ${product.brand}.`);
  if (words.length > 0 || descriptive) return fromDescription(product, text, words.length > 0 ? words : said);
  if (!STOCK.test(text)) return known(overview(product, locale));
  const variants = variant ? [variant] : product.variants;
  return known(`${variant?.title ?? product.title}, ${priceRange(variants, locale)}. ${aboutStock(variants)}`);
}

const NO_DECLARATION: Message = {
  type: "warning",
  code: "disclaimer",
  presentation: "disclosure",
  content: "A product's description is no allergen or safety declaration. Check its label, or ask the merchant.",
};

/** What the catalog says to a question about one product. `naming` holds the words that only named products. */
export function aboutProduct(subject: Subject, question: string, naming: readonly string[], locale: string): Finding {
  const text = wordsIn(question).join(" ");
  const messages = SAFETY.test(text) ? [NO_DECLARATION] : [];
  return { ...factOf(subject, text, naming, locale), links: linkTo(subject.product), messages };
}

/** For a name that fits too many products to answer for each. */
export function aboutSeveral(products: readonly Product[], question: string, locale: string): Finding {
  const shown = products.slice(0, 5);
  const names = shown.map(
    ({ title, variants }) =>
      `${title} (${priceRange(variants, locale)}${variants.some(inStock) ? "" : ", out of stock"})`,
  );
  const text = `Several products fit that, among them ${inWords(names)}. Ask about one by its name.`;
  const asked = wordsIn(question).join(" ");
  return { text, known: PRICE.test(asked) || STOCK.test(asked), links: shown.flatMap(linkTo) };
}
