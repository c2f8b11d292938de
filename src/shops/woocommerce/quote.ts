import * as v from "valibot";
import { hasClosedRegions } from "../../commerce/addresses/regions.ts";
import { codeKey } from "../../commerce/discounts.ts";
import { sum } from "../../commerce/money.ts";
import type { QuoteAnswer, QuoteQuestion } from "../../commerce/outside/quote.ts";
import type { References } from "../connector.ts";
import type { Api } from "./api.ts";
import { answerFrom, type Delivery } from "./bill.ts";
import { adding, type Cart, openCart, type ShippingRate, type Step } from "./cart.ts";
import { shopPlace } from "./states.ts";
import { itemOf, Whole, Words } from "./values.ts";

export type Quoted = { answer: QuoteAnswer } | { declined: "address" | "refused"; fault?: string };

const PICKUP = /^(legacy_)?local_pickup|^pickup_location/;

const Coupons = v.array(v.object({ usage_limit_per_user: v.nullable(Whole, 0), used_by: v.array(Words) }));
const Customers = v.array(v.object({ id: Whole }));

/** The shop's cart checks a limit for each buyer only when its own checkout is paid, so it is checked here. */
async function mayUse(api: Api, code: string, email: string | undefined): Promise<boolean> {
  const [coupon] = await api.rest("GET", "coupons", Coupons, { code });
  if (!coupon?.usage_limit_per_user) return true;
  if (!email) return false;
  const accounts = await api.rest("GET", "customers", Customers, { email, role: "all" });
  const names = [email.toLowerCase(), ...accounts.map(({ id }) => String(id))];
  return coupon.used_by.filter((user) => names.includes(user.toLowerCase())).length < coupon.usage_limit_per_user;
}

/** The ways to send the whole cart, cheapest first. Parcels that share no rate each go by their cheapest. */
function deliveriesOf(cart: Cart, included: boolean): Delivery[] {
  const cost = (rates: ShippingRate[]): number => sum(rates.map(({ price, taxes }) => price + (included ? taxes : 0)));
  const parcels = cart.shipping_rates.map(({ shipping_rates }) =>
    shipping_rates.filter(({ method_id }) => !PICKUP.test(method_id)).toSorted((a, b) => cost([a]) - cost([b])),
  );
  if (parcels.length === 0 || parcels.some((rates) => rates.length === 0)) return [];
  const shared = [...Map.groupBy(parcels.flat(), ({ rate_id }) => rate_id).values()].filter(
    (rates) => rates.length === parcels.length,
  );
  return (shared.length > 0 ? shared : [parcels.flatMap((rates) => rates.slice(0, 1))])
    .map((rates) => ({ id: rates[0]?.rate_id ?? "", rates, cost: cost(rates) }))
    .toSorted((a, b) => a.cost - b.cost);
}

const refusal = (fault: string): Quoted => ({ declined: "refused", fault });

/** Fills a cart in the shop as a buyer would, and reads its bill. */
export async function quote(api: Api, question: QuoteQuestion, references: References): Promise<Quoted> {
  const { lines, ships, shipping_option, tax_included, codes = [] } = question;
  const email = v.is(v.pipe(v.string(), v.email()), question.email) ? question.email : undefined;
  const written = await shopPlace(api, question.address);
  const stateless = written?.state === "" && hasClosedRegions(written.country);
  if (stateless && (ships || written.postcode !== "" || written.country === "AU")) return { declined: "address" };
  const place = stateless ? undefined : written;
  if (!place && codes.length === 0) return { answer: { tax: [], shipping: [], coupons: [] } };

  const additions: Step[] = [];
  const ids = new Map<string, number>();
  for (const [variant, same] of Map.groupBy(lines, ({ variant_id }) => variant_id)) {
    const item = itemOf(references[variant]);
    if (!item)
      return refusal(
        `The variant "${variant}" is not in the shop, which cannot price it. Add it there, or hide it here.`,
      );
    ids.set(variant, item.id);
    additions.push(adding(item, sum(same.map(({ quantity }) => quantity))));
  }
  const address = place && { ...place, address_1: question.address?.street_address ?? "" };
  const addressing: Step = { action: "update-customer", body: { billing_address: address, shipping_address: address } };
  const steps: Step[] = address ? [addressing, ...additions] : [...additions];
  if (email && codes.length > 0) steps.push({ action: "update-customer", body: { billing_address: { email } } });
  for (const code of new Map(codes.map((each) => [codeKey(each), each.trim()])).values()) {
    if (code && (await mayUse(api, code, email))) steps.push({ action: "apply-coupon", body: { code } });
  }

  const run = await openCart(api);
  const filled = await run(steps);
  if (filled.refused.has(addressing)) return { declined: "address" };
  const [reason] = additions.flatMap((step) => filled.refused.get(step) ?? []);
  if (reason !== undefined || !filled.cart) return refusal(`The shop would not put an item in its cart: ${reason}`);

  const deliveries = ships ? deliveriesOf(filled.cart, tax_included) : [];
  const chosen = shipping_option === undefined ? deliveries[0] : deliveries.find(({ id }) => id === shipping_option);
  const choices = (chosen?.rates ?? []).flatMap(({ rate_id, selected }, index): Step[] => {
    const package_id = filled.cart?.shipping_rates[index]?.package_id;
    return selected ? [] : [{ action: "select-shipping-rate", body: { package_id, rate_id } }];
  });
  const { cart = filled.cart } = await run(choices);
  const answer = answerFrom(cart, { question, ids, deliveries, chosen, taxed: place });
  return typeof answer === "string" ? refusal(answer) : { answer };
}
