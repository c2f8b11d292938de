import * as v from "valibot";
import { exponentOf } from "../../commerce/money.ts";
import type { ShopAccess, ShopFacts } from "../connector.ts";
import { type Api, apiOf, homeOf, ShopError } from "./api.ts";

const Options = v.array(v.object({ id: v.string(), value: v.optional(v.unknown()) }));

type Way = { permalinks: string; auth: string };
type Options = ReadonlyMap<string, unknown>;

async function optionsIn(api: Api, group: string): Promise<Options> {
  const options = await api.rest("GET", `settings/${group}`, Options);
  return new Map(options.map(({ id, value }) => [id.replace(/^woocommerce_/, ""), value]));
}

/**
 * WooCommerce takes Basic authentication only over HTTPS, and some hosts drop that header. Its other way, OAuth 1.0a,
 * works everywhere and never sends the secret. With plain permalinks there is no `/wp-json/`.
 */
function waysTo({ url, facts: { notes } }: ShopAccess): Way[] {
  const auths = url.toLowerCase().startsWith("https:") ? ["basic", "oauth"] : ["oauth"];
  const ways = ["pretty", "plain"].flatMap((permalinks) => auths.map((auth) => ({ permalinks, auth })));
  const known = (way: Way): number => Number(way.permalinks === notes?.permalinks && way.auth === notes.auth);
  return ways.toSorted((a, b) => known(b) - known(a));
}

async function reach(access: ShopAccess): Promise<{ way: Way; api: Api; general: Options }> {
  const errors: ShopError[] = [];
  for (const way of waysTo(access)) {
    const api = apiOf({ ...access, facts: { notes: way } });
    try {
      return { way, api, general: await optionsIn(api, "general") };
    } catch (error) {
      if (!(error instanceof ShopError) || ["slow", "down"].includes(error.failure)) throw error;
      errors.push(error);
    }
  }
  const message = `${homeOf(access)} runs WordPress, but WooCommerce is not active there. Check the URL and the plugin.`;
  if (errors.some(({ code }) => code === "rest_no_route")) throw new ShopError({ failure: "refused", message });
  throw errors.find(({ failure }) => failure === "unauthorized") ?? errors[0];
}

export async function check(access: ShopAccess): Promise<ShopFacts> {
  if (![access.key, access.secret].every((text) => text && /^[!-~]+$/.test(text))) {
    const message = "WooCommerce needs a consumer key (ck_…) and a consumer secret (cs_…). Copy both again.";
    throw new ShopError({ failure: "unauthorized", message });
  }
  const { way, api, general } = await reach(access);
  const currency = String(general.get("currency"));
  if (exponentOf(currency) === undefined) {
    const message = `The shop's currency, "${currency.slice(0, 20)}", is not an ISO 4217 currency, so agents cannot pay in it.`;
    throw new ShopError({ failure: "refused", message });
  }
  const tax = general.get("calc_taxes") === "yes" ? await optionsIn(api, "tax") : undefined;
  const products = await optionsIn(api, "products");
  const billed = "The shop taxes by billing address. An agent's order is billed to the address that it ships to.";
  return {
    currency,
    tax_included: tax?.get("prices_include_tax") === "yes",
    notes: {
      ...way,
      weight_unit: String(products.get("weight_unit")),
      manage_stock: String(products.get("manage_stock")),
    },
    warnings: tax?.get("tax_based_on") === "billing" ? [billed] : [],
  };
}
