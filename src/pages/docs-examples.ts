import { shortened } from "../answers/words.ts";
import { DEMO_VARIANTS, type Sample, type Samples } from "../assistant/examples.ts";
import { percentOf } from "../commerce/money.ts";

type Reviver = (name: string, value: unknown) => unknown;

const CURL_BODY = /(?<=-d ')[^']+(?=')/g;
const EVENT_DATA = /(?<=^data: ).+/gm;
/** In a code sample of any language: a list of codes or of selected options, and a field's text or number. */
const CODE_LIST = /\b(codes|selected)("?[:=] ?(?:\[\][\w.]+)?)(?:\[[^\]]*\]|\{(?:[^{}]|\{[^}]*\})*\})/gi;
const CODE_TEXT = /"(?:[^"\\\n]|\\.)*"/g;
const CODE_LIMIT = /(?<=\bmax"?: (?:new\(int64\()?)\d+/gi;
/** The figures in the contract's examples: a price, its tax, and their total with shipping. */
const EXAMPLE = { price: 12900, percent: 7.25, tax: 935, shipping: 599, total: 14434, limit: 15000 };

function namesFrom(first: Sample | undefined, second: Sample | undefined): Map<unknown, string> {
  const [option] = first?.variant.options ?? [];
  const describe = (plain: string | undefined): string => shortened(plain ?? "…", 120);
  return new Map([
    [DEMO_VARIANTS[0], first?.variant.id ?? "VARIANT_ID"],
    [DEMO_VARIANTS[1], second?.variant.id ?? "OTHER_VARIANT_ID"],
    ["tempo-runner", first?.product.id ?? "PRODUCT_ID"],
    ["Tempo Runner", first?.product.title ?? "A product"],
    ["Tempo Runner (Blue / 9)", first?.variant.title ?? "A variant"],
    ["A light running shoe for daily miles.", describe(first?.product.description.plain)],
    ["Color: Blue, Size: 9", describe(first?.variant.description.plain)],
    ["blue running shoes", first?.query ?? "WORDS"],
    ["Color", option?.name ?? "Color"],
    ["Blue", option?.label ?? "Blue"],
  ]);
}

function amountsFrom({ variant, limit }: Sample): Map<unknown, number> {
  const price = variant.price.amount;
  const tax = percentOf(price, EXAMPLE.percent);
  const total = price + tax + EXAMPLE.shipping;
  return new Map([
    [EXAMPLE.price, price],
    [EXAMPLE.tax, tax],
    [EXAMPLE.total, total],
    [-EXAMPLE.total, -total],
    [EXAMPLE.limit, limit],
  ]);
}

/** Puts the store's own products, or placeholders, where the contract's examples have the demo's. */
function reviverFor({ samples: [first, second = first] }: Samples): Reviver {
  const names = namesFrom(first, second);
  const amounts = first ? amountsFrom(first) : new Map<unknown, number>();
  return (name, value) => {
    const isList = Array.isArray(value);
    if (isList && name === "codes") return [];
    if (isList && name === "selected" && !first?.variant.options) return [];
    if (isList && name === "ids") return value.map((id) => names.get(id) ?? id);
    if (name === "currency" && value === "USD") return first?.variant.price.currency ?? value;
    if (name === "amount" || name === "price" || name === "max") return amounts.get(value) ?? value;
    return /^(?:id|title|plain|query|name|label)$/.test(name) ? (names.get(value) ?? value) : value;
  };
}

/** A product's words must end neither the shell's quotes nor the Markdown fence. */
function inCommands(text: string, revive: Reviver): string {
  return text.replace(CURL_BODY, (body) =>
    JSON.stringify(JSON.parse(body, revive)).replaceAll("'", "\\u0027").replaceAll("`", "\\u0060"),
  );
}

/** All three languages read a JSON string as it is meant. */
function inCode(source: string, revive: Reviver): string {
  return source
    .replace(CODE_LIST, (list, name: string, between: string) => {
      const kept = revive(name.toLowerCase(), [list]);
      return Array.isArray(kept) && kept.length > 0 ? list : name + between + (list.endsWith("]") ? "[]" : "{}");
    })
    .replace(CODE_LIMIT, (amount) => String(revive("max", Number(amount))))
    .replace(CODE_TEXT, (text) => JSON.stringify(revive("id", JSON.parse(text))));
}

function inExample(example: unknown, revive: Reviver): unknown {
  if (typeof example !== "string") return JSON.parse(JSON.stringify(example), revive);
  return example.replace(EVENT_DATA, (data) => JSON.stringify(JSON.parse(data, revive)));
}

/** An OpenAPI document for agents, with examples that work in this store. */
export function documentWithExamples(text: string, samples: Samples): string {
  if (samples.demo) return text;
  const revive = reviverFor(samples);
  const document: { info: { description: string } } = JSON.parse(text, (name, value) => {
    if (name === "source" && typeof value === "string" && value.includes("tillhouse")) return inCode(value, revive);
    return name === "example" || name === "examples" ? inExample(value, revive) : value;
  });
  document.info.description = inCommands(document.info.description, revive);
  return JSON.stringify(document);
}

/** `llms.txt` with a search that finds something in this store. A live store's has no walk-through, so it gains one line. */
export function guideWithExamples(text: string, samples: Samples): string {
  if (samples.demo) return text;
  const [first] = samples.samples;
  const guide = inCommands(text, reviverFor(samples));
  if (!first) return guide;
  const quoted = (value: object): string => `\`${JSON.stringify(value).replaceAll("`", "\\u0060")}\``;
  const example = ` Here ${quoted({ query: first.query })} finds ${quoted({ id: first.variant.id })}, among others.`;
  return guide.replace(/^2\. \*\*Search\.\*\*.*$/m, (step) => step + example);
}
