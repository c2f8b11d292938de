import { isRefusal } from "../../contracts/errors.ts";
import type { Product, Variant } from "../../contracts/shopping/catalog.ts";
import { isErrorResponse } from "../../contracts/shopping/envelope.ts";
import { inStock } from "../answers/variants.ts";
import { keysIn, shortened } from "../answers/words.ts";
import { exponentOf, formatMoney } from "../commerce/money.ts";
import { needsAuthentication } from "../commerce/store-info.ts";
import { asBuyer } from "../procedures/clients.ts";
import type { CallContext } from "../procedures/context.ts";
import type { Answer, Turn } from "./turn.ts";

/** The variants that the contract's own examples buy. A store that sells them is the demo. */
export const DEMO_VARIANTS = ["tempo-runner-blue-9", "oat-cookies-12"] as const;
const DEMO_SEARCHES = ["Show me cookies available in stock.", "Find me a pair of blue running shoes under $150"];
const PRODUCTS_READ = 50;

/** Something that can be bought now, and words that find it. */
export interface Sample {
  product: Product;
  variant: Variant;
  query: string;
  /** A round price above the variant's, in minor units. */
  limit: number;
}

/** What examples are made from. There are no samples in the demo, which needs none, nor in a closed or empty catalog. */
export interface Samples {
  demo: boolean;
  samples: Sample[];
}

export const NO_SAMPLES: Samples = { demo: false, samples: [] };

function roundedAbove(amount: number, currency: string): number {
  const step = 10 ** Math.max(String(amount).length - 1, exponentOf(currency) ?? 0);
  return (Math.floor(amount / step) + 1) * step;
}

/** A feed files a hoodie under Google's "Coats & Jackets" too, so a category that the title bears out comes first. */
function kindOf({ title, categories = [] }: Product): string {
  const kinds = categories.map(({ value }) => value.split(">").at(-1)?.trim() ?? "");
  const inTitle = keysIn(title);
  return kinds.findLast((kind) => keysIn(kind).some((key) => inTitle.includes(key))) ?? kinds.at(-1) ?? "";
}

/** One product from each of the largest categories. */
function samplesAmong(products: readonly Product[]): Sample[] {
  const shelves = [...Map.groupBy(products, (product) => kindOf(product) || product.title)].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  return shelves.slice(0, 2).flatMap(([name, [product]]) => {
    const variant = product?.variants.find(inStock);
    if (!product || !variant) return [];
    const query = shortened(name, 60).replace(/…$/, "").toLowerCase();
    return { product, variant, query, limit: roundedAbove(variant.price.amount, variant.price.currency) };
  });
}

/** Samples from what any visitor may see, or what an authenticated caller may. A page is still served if the index is not. */
export async function samplesOf(context: CallContext): Promise<Samples> {
  const { caller, config } = context;
  if (needsAuthentication("catalog", config) && !(caller?.kind === "agent" && caller.authenticated)) return NO_SAMPLES;
  const visitor = asBuyer({ ...context });
  try {
    const demo = config.sandbox ? await visitor.lookupCatalog({ ids: [...DEMO_VARIANTS] }) : undefined;
    if (demo && !isErrorResponse(demo) && demo.products.length === DEMO_VARIANTS.length)
      return { demo: true, samples: [] };
    const found = await visitor.searchCatalog({ filters: { available: true }, pagination: { limit: PRODUCTS_READ } });
    return { demo: false, samples: samplesAmong(isErrorResponse(found) ? [] : found.products) };
  } catch (error) {
    if (isRefusal(error)) return NO_SAMPLES;
    throw error;
  }
}

/** Searches that find something in this store. */
export function searchesFor({ demo, samples }: Samples): string[] {
  if (demo) return DEMO_SEARCHES;
  const [first, second = first] = samples;
  if (!first || !second) return ["What do you sell?"];
  const limit = formatMoney(second.limit, second.variant.price.currency, "en-US")
    .replace(/\.0+$/, "")
    .replace(/\s/g, " ");
  return [`Show me ${first.query}`, `Find ${second.query} under ${limit}`];
}

/** Questions that this store can answer. */
export function questionsFor({ settings }: CallContext["config"]): string[] {
  const returns = settings.policies?.some(({ type }) => /(?:^|\.)return$/.test(type));
  return [
    ...(returns ? ["What is your return policy?"] : []),
    ...(settings.shipping.length > 0 ? ["How much is shipping?"] : []),
    ...(settings.questions ?? []).slice(0, 1).map(({ question }) => question),
  ];
}

export async function help({ context }: Turn): Promise<Answer> {
  const [search] = searchesFor(await samplesOf(context));
  const tries = [search, "add the cheapest one", "make that 2", ...questionsFor(context.config).slice(0, 1)];
  const quoted = tries.map((sentence) => `"${sentence?.replace(/\.$/, "")}"`).join(", ");
  return {
    text: `I have changed nothing. I can search this store, answer questions about it and fill a checkout. Try ${quoted} or "check out". To pay, send a payment data part or open the checkout's link.`,
  };
}
